"""Keep each notebook's .ipynb and .py in step, without ever losing an edit.

`jupytext --sync` trusts file times, and so can overwrite the file that was edited. Here the .ipynb
records a digest of each cell at every sync. The file whose cells no longer match those digests was
edited, and the other is updated from it. If both were edited, nothing is written.
"""

import hashlib
import json
import re
import sys
from pathlib import Path
from typing import Any

import jupytext
from jupytext.combine import combine_inputs_with_outputs
from nbformat import ValidationError

from kessenikh_lib._files import write_all
from tools import NOTEBOOKS, _command

Notebook = Any  # nbformat's nodes are dictionaries with attributes
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# A git conflict. Group 1 is our lines, and group 2 theirs. A diff3 ancestor's lines are skipped.
_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(.*?)(?:^\|{7}[^\n]*\n.*?)?^={7}\n(.*?)^>{7} [^\n]*\n?", re.M | re.S
)
_MISSING = "{} and its .py are missing, but contents.txt lists them: put them back"


class PairError(Exception):
    """A pair of files cannot be synchronised. The message says how to fix that."""


def find_pairs() -> list[Path]:
    """List the .ipynb path of each notebook in notebooks/contents.txt, solutions last.

    Missing notebooks are listed too, so that reading them gives an error. But if all the solutions
    are missing, as in a class's repository, they are left out.
    """
    names = (NOTEBOOKS / "contents.txt").read_text(encoding="utf-8-sig").split()
    paths = [NOTEBOOKS / f"{name}.ipynb" for name in names]
    chapters = [path for path in paths if path.parent == NOTEBOOKS]
    solutions = [path for path in paths if path.parent != NOTEBOOKS]
    return chapters if all(map(_is_missing, solutions)) else chapters + solutions


def read(path: Path) -> Notebook:
    """Read an .ipynb or a .py as a notebook, or raise PairError."""
    try:
        text = path.read_text(encoding="utf-8-sig")
        if _CONFLICT.search(text):
            raise ValueError("git left conflict markers in it")
        return _parse(text, path.suffix)
    except ValueError as problem:
        other = path.with_suffix(".ipynb" if path.suffix == ".py" else ".py")
        raise PairError(
            f"{path} cannot be read ({problem}), and was not touched. It may hold edits that "
            f"{other.name} lacks, so keep it. Fix it in a text editor; or rename it, run `make` "
            f"to get a new one from {other.name}, and copy those edits in."
        ) from None


def digest(notebook: Notebook) -> str:
    """Return a hash of the type, source and tags of each cell."""
    return _fingerprint([_content(cell) for cell in notebook.cells])


def problem_with(path: Path) -> str | None:
    """Return the reason why this pair should not be committed as it is, or None."""
    script = path.with_suffix(".py")
    if _is_missing(path):
        return _MISSING.format(path)
    if not (path.exists() and script.exists()):
        return f"{path.stem} lacks one side of its pair: run `make`"
    notebook = read(path)
    if digest(notebook) != digest(read(script)):
        return f"{path.name} and {script.name} have drifted apart: run `make`"
    counts = [c.execution_count for c in notebook.cells if c.cell_type == "code" and c.source]
    if counts != list(range(1, len(counts) + 1)):
        return f"{path.name} was not executed from top to bottom: run `make`"
    return None


def sync(path: Path) -> Notebook:
    """Copy an edit of the .ipynb or the .py into the other file, and return the notebook."""
    script_path = path.with_suffix(".py")
    if _is_missing(path):
        raise PairError(_MISSING.format(path))
    script = read(script_path) if script_path.exists() else None
    if script:
        for cell in script.cells:
            cell.pop("id", None)  # jupytext invents a random id for each cell of a .py
    notebook = (_resolve_conflict(path, script) or read(path)) if path.exists() else script
    assert notebook is not None
    last_sync = notebook.metadata.get("kessenikh", {}).get("agreed", [])
    if script and (digest(notebook) == digest(script) or _is_unedited(notebook, last_sync)):
        # This also copies the spacing between cells, which JupyterLab compares on opening a pair.
        notebook = combine_inputs_with_outputs(script, notebook, fmt="py:percent")
    elif script is None or _is_unedited(script, last_sync):
        _write(script_path, as_script(notebook))
    else:
        raise PairError(
            f"{path} and {script_path.name} were both edited, so neither was touched. "
            "Bring all your edits into one of them, rename the other, and run `make` again."
        )
    save(path, notebook)
    return notebook


def save(path: Path, notebook: Notebook) -> None:
    """Write the .ipynb, with a digest of each cell and no metadata that varies between runs."""
    previous_id = ""
    for cell in notebook.cells:
        # Existing ids are kept. A new id includes the previous one, so identical cells differ.
        previous_id = cell.setdefault("id", _fingerprint([previous_id, _content(cell)]))
    # Git cannot merge changes to adjacent lines, so each digest is stored between two other lines.
    last_sync = [[c.id, _fingerprint(_content(c)), c.cell_type] for c in notebook.cells]
    notebook.metadata.pop("jupytext", None)
    notebook.metadata.pop("language_info", None)
    notebook.metadata.update(kernelspec=KERNEL, kessenikh={"agreed": last_sync})
    notebook.nbformat_minor = 5
    _write(path, jupytext.writes(notebook, fmt="ipynb"))


def as_script(notebook: Notebook) -> str:
    """Return the text of the notebook's .py file."""
    bare = notebook.copy()
    bare["metadata"] = {"jupytext": {"notebook_metadata_filter": "-all", "main_language": "python"}}
    return str(jupytext.writes(bare, fmt="py:percent"))


def _is_missing(path: Path) -> bool:
    return not (path.exists() or path.with_suffix(".py").exists())


def _parse(text: str, suffix: str) -> Notebook:
    """Parse ``text`` as a notebook, or raise ValueError."""
    try:
        notebook = jupytext.reads(text, fmt="py:percent" if suffix == ".py" else "ipynb")
        digests = _cell_digests(notebook)
    except (AttributeError, KeyError, TypeError, ValidationError):
        raise ValueError("it is not a notebook") from None
    if not digests:  # a full disk can empty a file, and that must not be copied as an edit
        raise ValueError("it is empty")
    return notebook


def _fingerprint(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def _content(cell: Any) -> tuple[str, str, list[str]]:
    return cell.cell_type, cell.source.rstrip(), cell.metadata.get("tags", [])


def _cell_digests(notebook: Notebook) -> list[str]:
    return [_fingerprint(_content(cell)) for cell in notebook.cells]


def _is_unedited(notebook: Notebook, last_sync: str | list[list[str]]) -> bool:
    """Return whether the cells still have the digests that `save` recorded at the last sync."""
    if isinstance(last_sync, str):  # version 1.0 kept one digest for the whole notebook
        return digest(notebook) == last_sync
    return _cell_digests(notebook) == [entry[1] for entry in last_sync]


def _resolve_conflict(path: Path, script: Notebook | None) -> Notebook | None:
    """Resolve git's conflict markers in an .ipynb, if that loses no cell. Otherwise return None.

    Outputs, execution counts and digests can conflict where the cells themselves do not.
    """
    try:
        text = path.read_text(encoding="utf-8-sig")
        if not _CONFLICT.search(text):
            return None
        ours, theirs = (_parse(_CONFLICT.sub(group, text), ".ipynb") for group in (r"\1", r"\2"))
    except ValueError:
        return None
    if any(cell.get("attachments") for cell in ours.cells + theirs.cells):
        return None  # a pasted picture could be lost, since neither the digests nor the .py hold it
    if digest(ours) == digest(theirs):
        if ours.metadata.get("kessenikh") != theirs.metadata.get("kessenikh"):
            ours.metadata.pop("kessenikh", None)  # two records of the last sync: trust neither
        return ours
    # Git may have merged the .py cleanly, so that it has the cells of both versions.
    if script and {*_cell_digests(ours), *_cell_digests(theirs)} == {*_cell_digests(script)}:
        return combine_inputs_with_outputs(script, ours, fmt="py:percent")
    return None


def _write(path: Path, text: str) -> None:
    """Replace the file in one step, so that an interruption cannot leave half of it."""
    content = (text.rstrip("\n") + "\n").encode("utf-8")
    if not path.exists() or path.read_bytes() != content:
        write_all({path: content})


if __name__ == "__main__":
    _command.parser("pairs", __doc__).parse_args()
    try:
        for pair in find_pairs():
            sync(pair)
    except PairError as error:
        sys.exit(str(error))
