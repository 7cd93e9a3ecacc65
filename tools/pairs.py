"""Keep the two sides of each notebook in step, without ever losing an edit.

`jupytext --sync` trusts file times, and so can overwrite the side that was edited. Here the .ipynb
records a digest of each cell as the sides last agreed. The side that differs from those was edited,
and wins. If both differ, nothing is written.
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

from tools import NOTEBOOKS, _command

Notebook = Any  # nbformat's nodes are dictionaries with attributes
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# Our lines and theirs. Some settings of git put the common ancestor's between them.
_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(.*?)(?:^\|{7}[^\n]*\n.*?)?^={7}\n(.*?)^>{7} [^\n]*\n?", re.M | re.S
)
_MISSING = "{} and its .py are missing, but contents.txt lists them: put them back"


class PairError(Exception):
    """A pair needs a person's decision. The message names the fix."""


def find_pairs() -> list[Path]:
    """List the .ipynb path of each notebook in notebooks/contents.txt, solutions last.

    A missing notebook is listed too, so that it fails. The exception is a checkout from which all
    the solutions were removed.
    """
    names = (NOTEBOOKS / "contents.txt").read_text(encoding="utf-8-sig").split()
    paths = [NOTEBOOKS / f"{name}.ipynb" for name in names]
    chapters = [path for path in paths if path.parent == NOTEBOOKS]
    solutions = [path for path in paths if path.parent != NOTEBOOKS]
    return chapters if all(map(_is_missing, solutions)) else chapters + solutions


def read(path: Path) -> Notebook:
    """Read either side of a pair as a notebook, or raise PairError."""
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
    """Carry an edit on one side over to the other, and return the notebook."""
    script = path.with_suffix(".py")
    if _is_missing(path):
        raise PairError(_MISSING.format(path))
    text = read(script) if script.exists() else None
    for cell in text.cells if text else []:
        cell.pop("id", None)  # jupytext draws these at random
    notebook = (_settle_conflict(path, text) or read(path)) if path.exists() else text
    assert notebook is not None
    if text and (digest(notebook) == digest(text) or _is_as_agreed(notebook, notebook)):
        # This also copies the spacing between cells, which JupyterLab compares on opening a pair.
        notebook = combine_inputs_with_outputs(text, notebook, fmt="py:percent")
    elif text is None or _is_as_agreed(text, notebook):
        _write(script, as_script(notebook))
    else:
        raise PairError(
            f"{path} and {script.name} were both edited, so neither was touched. "
            "Bring all your edits into one of them, rename the other, and run `make` again."
        )
    save(path, notebook)
    return notebook


def save(path: Path, notebook: Notebook) -> None:
    """Write the .ipynb side, without the metadata that changes from run to run."""
    previous = ""
    for cell in notebook.cells:
        # A cell keeps its id for life, so that inserting one changes no other.
        previous = cell.setdefault("id", _fingerprint([previous, _content(cell)]))
    # Git cannot merge changes to adjacent lines. The id and the type keep the digests apart.
    agreed = [[c.id, _fingerprint(_content(c)), c.cell_type] for c in notebook.cells]
    notebook.metadata.pop("jupytext", None)
    notebook.metadata.pop("language_info", None)
    notebook.metadata.update(kernelspec=KERNEL, kessenikh={"agreed": agreed})
    notebook.nbformat_minor = 5
    _write(path, jupytext.writes(notebook, fmt="ipynb"))


def as_script(notebook: Notebook) -> str:
    """Return the text of the .py side."""
    bare = notebook.copy()
    bare["metadata"] = {"jupytext": {"notebook_metadata_filter": "-all", "main_language": "python"}}
    return str(jupytext.writes(bare, fmt="py:percent"))


def _is_missing(path: Path) -> bool:
    return not (path.exists() or path.with_suffix(".py").exists())


def _parse(text: str, suffix: str) -> Notebook:
    """Parse ``text`` as a notebook, or raise ValueError."""
    try:
        notebook = jupytext.reads(text, fmt="py:percent" if suffix == ".py" else "ipynb")
        cells = _digests(notebook)
    except (AttributeError, KeyError, TypeError, ValidationError):
        raise ValueError("it is not a notebook") from None
    if not cells:  # as a full disk leaves it; taken for an edit, it would empty the other side
        raise ValueError("it is empty")
    return notebook


def _fingerprint(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def _content(cell: Any) -> tuple[str, str, list[str]]:
    return cell.cell_type, cell.source.rstrip(), cell.metadata.get("tags", [])


def _digests(notebook: Notebook) -> list[str]:
    return [_fingerprint(_content(cell)) for cell in notebook.cells]


def _is_as_agreed(side: Notebook, notebook: Notebook) -> bool:
    """Return whether ``side`` has just the cells that ``notebook`` recorded at the last sync."""
    agreed = notebook.metadata.get("kessenikh", {}).get("agreed", [])
    if isinstance(agreed, str):  # version 1.0 kept one digest for the whole notebook
        return digest(side) == agreed
    return _digests(side) == [entry[1] for entry in agreed]


def _settle_conflict(path: Path, text: Notebook | None) -> Notebook | None:
    """Resolve git's conflict markers in an .ipynb, if no cell is lost. Else return None.

    Outputs, execution counts and digests can conflict where the cells themselves do not.
    """
    try:
        marked = path.read_text(encoding="utf-8-sig")
        if not _CONFLICT.search(marked):
            return None
        ours, theirs = (_parse(_CONFLICT.sub(side, marked), ".ipynb") for side in (r"\1", r"\2"))
    except ValueError:
        return None
    if any(cell.get("attachments") for cell in ours.cells + theirs.cells):
        return None  # a pasted picture is in no digest, and not in the .py
    if digest(ours) == digest(theirs):
        if ours.metadata.get("kessenikh") != theirs.metadata.get("kessenikh"):
            ours.metadata.pop("kessenikh", None)  # it no longer tells which side was edited
        return ours
    if text and {*_digests(ours), *_digests(theirs)} == {*_digests(text)}:
        return combine_inputs_with_outputs(text, ours, fmt="py:percent")
    return None


def _write(path: Path, text: str) -> None:
    """Replace the file in one step, so that an interruption cannot leave half of it."""
    # Imported late: conftest.py loads this module, and must set NumPy's threads before NumPy loads.
    from kessenikh_lib._files import write_all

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
