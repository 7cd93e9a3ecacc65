"""Read and write the two files of a pair: the .ipynb, and the .py in jupytext's percent format."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from kessenikh_lib._files import write_all
from tools.pairs.cells import Cell, MergeError, digests, joint_digest, label, record, repair

Notebook = Any  # nbformat's nodes are dictionaries with attributes
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# Group 1 is our lines, and group 2 theirs. A diff3 ancestor's lines are skipped.
GIT_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(.*?)(?:^\|{7}[^\n]*\n.*?)?^={7}\n(.*?)^>{7} [^\n]*\n?", re.M | re.S
)
# With these keys in a notebook's metadata, JupyterLab would read and write the .py as well.
_PAIRING_KEYS = ("jupytext", "jupytext_formats", "nbrmd_formats")


class PairError(Exception):
    """A pair of files cannot be synchronised. The message says how to fix that."""


def read(path: Path) -> Notebook:
    """Read an .ipynb or a .py as a notebook, or raise PairError."""
    try:
        return parse(path.read_text(encoding="utf-8-sig"), path.suffix)
    except ValueError as problem:
        raise _unreadable(path, str(problem)) from None


def save(path: Path, notebook: Notebook) -> None:
    """Write the .ipynb of a notebook whose cells are those of the last sync."""
    write({path: as_ipynb(path, notebook)})


def digest(notebook: Notebook) -> str:
    """Return a hash of the type, source and tags of each cell."""
    return joint_digest(notebook.cells)


def is_missing(path: Path) -> bool:
    """Return whether the pair has neither of its files."""
    return not (path.exists() or path.with_suffix(".py").exists())


def parse(text: str, suffix: str) -> Notebook:
    """Parse ``text`` as a notebook, or raise ValueError."""
    if GIT_CONFLICT.search(text):
        raise ValueError("git left conflict markers in it")
    try:
        if suffix == ".py":
            notebook = jupytext.reads(text, fmt="py:percent")
        else:  # `nbformat.reads` validates before the cells can be repaired, and invents random ids
            content = nbformat.from_dict(json.loads(text))
            repair(content.cells)
            notebook = nbformat.v4.to_notebook(content)
    except (AttributeError, KeyError, TypeError, nbformat.ValidationError):
        raise ValueError("it is not a notebook") from None
    if not notebook.cells:  # a full disk can empty a file, and that must not be copied as an edit
        raise ValueError("it is empty")
    return notebook


def unpair(path: Path) -> None:
    """Remove jupytext's pairing from an .ipynb, since JupyterLab opens it even if a sync fails."""
    with suppress(FileNotFoundError, ValueError, LookupError, TypeError):  # `read` reports damage
        content = json.loads(path.read_bytes())
        if keys := [key for key in _PAIRING_KEYS if key in content["metadata"]]:
            for key in keys:
                del content["metadata"][key]
            write({path: json.dumps(content, indent=1, ensure_ascii=False)})


def as_ipynb(path: Path, notebook: Notebook) -> str:
    """Record the cells' digests in the notebook, and return its text, the same on every run."""
    repair(notebook.cells)
    for key in (*_PAIRING_KEYS, "language_info"):
        notebook.metadata.pop(key, None)
    notebook.metadata.update(kernelspec=KERNEL, kessenikh={"agreed": record(notebook.cells)})
    notebook.update(nbformat=4, nbformat_minor=5)
    try:
        nbformat.validate(notebook)
    except nbformat.ValidationError as error:
        raise _unreadable(path, f"it is not valid: {error.message}") from None
    return str(nbformat.v4.writes(notebook))


def as_script(cells: list[Cell], metadata: dict[str, Any]) -> str:
    """Return the text of a .py, or raise MergeError if a cell would not read back from it."""
    script = nbformat.v4.new_notebook()
    script.update(cells=cells, metadata=metadata)
    options = script.metadata.setdefault("jupytext", {"notebook_metadata_filter": "-all"})
    options.pop("cell_metadata_filter", None)  # it lists only the keys that the old text had
    text = str(jupytext.writes(script, fmt="py:percent")).rstrip("\n") + "\n"
    read_back = digests(jupytext.reads(text, fmt="py:percent").cells)
    for i, cell_digest in enumerate(digests(cells)):
        if read_back[i : i + 1] != [cell_digest]:
            raise MergeError(
                f"{label(cells, i)} of the .ipynb would come back changed from a .py. "
                "Change that cell in the .ipynb. The usual causes are a line that starts with "
                '`%%` in text or with `# %%` in code, and a `"""` that is not closed.'
            )
    return text


def write(texts: dict[Path, str]) -> None:
    """Replace each file that differs, in one step, so that an interruption cannot leave half."""
    files = {path: (text.rstrip("\n") + "\n").encode("utf-8") for path, text in texts.items()}
    write_all({p: new for p, new in files.items() if not p.exists() or p.read_bytes() != new})


def _unreadable(path: Path, cause: str) -> PairError:
    other = path.with_suffix(".ipynb" if path.suffix == ".py" else ".py")
    return PairError(
        f"{path} cannot be read ({cause}), and was not touched. It may hold edits that "
        f"{other.name} lacks, so keep it. Fix it in a text editor; or rename it, run `make` "
        f"to get a new one from {other.name}, and copy those edits in."
    )
