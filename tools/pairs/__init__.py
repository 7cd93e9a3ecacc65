"""Keep each notebook's .ipynb and .py in step, without ever losing an edit.

Nothing else writes one file from the other. The .ipynb records a digest of each cell at every sync,
which tells the cells that were edited in either file since. If the edits clash, or the other file
cannot hold one, the cells of both files are left as they are.
"""

import json
import re
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from kessenikh_lib._files import write_all
from tools import NOTEBOOKS
from tools.pairs import merge
from tools.pairs.cells import Cell, digests, joint_digest, label, locks, record, repair

Notebook = Any  # nbformat's nodes are dictionaries with attributes
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# A git conflict. Group 1 is our lines, and group 2 theirs. A diff3 ancestor's lines are skipped.
_CONFLICT = re.compile(
    r"^<{7} [^\n]*\n(.*?)(?:^\|{7}[^\n]*\n.*?)?^={7}\n(.*?)^>{7} [^\n]*\n?", re.M | re.S
)
# With these keys in a notebook's metadata, JupyterLab would read and write the .py as well.
_PAIRING_KEYS = ("jupytext", "jupytext_formats", "nbrmd_formats")
_MISSING = "{} and its .py are missing, but contents.txt lists them: put them back"


class PairError(Exception):
    """A pair of files cannot be synchronised. The message says how to fix that."""


def listed_names(folder: Path) -> list[str]:
    """Return the names, without a suffix, that a folder's contents.txt lists."""
    return (folder / "contents.txt").read_text(encoding="utf-8-sig").split()


def find_pairs() -> list[Path]:
    """List the .ipynb path of each notebook in notebooks/contents.txt, solutions last.

    Missing notebooks are listed too, so that reading them gives an error. But if all the solutions
    are missing, as in a class's repository, they are left out.
    """
    paths = [NOTEBOOKS / f"{name}.ipynb" for name in listed_names(NOTEBOOKS)]
    chapters = [path for path in paths if path.parent == NOTEBOOKS]
    solutions = [path for path in paths if path.parent != NOTEBOOKS]
    return chapters if all(map(_is_missing, solutions)) else chapters + solutions


def read(path: Path) -> Notebook:
    """Read an .ipynb or a .py as a notebook, or raise PairError."""
    try:
        return _parse(path.read_text(encoding="utf-8-sig"), path.suffix)
    except ValueError as problem:
        raise _unreadable(path, str(problem)) from None


def digest(notebook: Notebook) -> str:
    """Return a hash of the type, source and tags of each cell."""
    return joint_digest(notebook.cells)


def problem_with(path: Path) -> str | None:
    """Return the reason why this pair should not be committed as it is, or None."""
    script = path.with_suffix(".py")
    if _is_missing(path):
        return _MISSING.format(path)
    if not (path.exists() and script.exists()):
        return f"{path.stem} lacks one side of its pair: run `make`"
    notebook = read(path)
    if _shared(notebook) != _shared(read(script)):
        return f"{path.name} and {script.name} have drifted apart: run `make`"
    counts = [c.execution_count for c in notebook.cells if c.cell_type == "code" and c.source]
    if counts != list(range(1, len(counts) + 1)):
        return f"{path.name} was not executed from top to bottom: run `make`"
    return None


def sync(path: Path) -> Notebook:
    """Copy the edits of the .ipynb and of the .py into each other, and return the notebook."""
    script_path = path.with_suffix(".py")
    if _is_missing(path):
        raise PairError(_MISSING.format(path))
    _unpair(path)
    script = read(script_path) if script_path.exists() else nbformat.v4.new_notebook()
    if path.exists():
        notebook = _resolve_conflict(path, script) or read(path)
    else:
        notebook = nbformat.v4.new_notebook()
    seen = {"record": _last_sync(notebook), "digests": digests(notebook.cells)}
    try:
        text = _take_edits(notebook, script, _last_seen(path, seen["record"]))
    except merge.MergeError as problem:
        raise PairError(f"{path} and its .py were left as they are: {problem}") from None
    texts = {path: _as_ipynb(path, notebook)}
    if text:
        _note(path).parent.mkdir(exist_ok=True)
        # The .py goes first: if the run stops there, the next one still finds every edit.
        texts = {script_path: text, **texts, _note(path): json.dumps(seen)}
    _write(texts)
    return notebook


def save(path: Path, notebook: Notebook) -> None:
    """Write the .ipynb of a notebook whose cells are those of the last sync."""
    _write({path: _as_ipynb(path, notebook)})


def main() -> None:
    """Synchronise every pair that can be, and end with a message for each of the others."""
    problems = []
    for path in find_pairs():
        try:
            sync(path)
        except (PairError, OSError) as problem:
            problems.append(str(problem))
    if problems:
        sys.exit("\n\n".join(problems))


def _is_missing(path: Path) -> bool:
    return not (path.exists() or path.with_suffix(".py").exists())


def _unreadable(path: Path, cause: str) -> PairError:
    other = path.with_suffix(".ipynb" if path.suffix == ".py" else ".py")
    return PairError(
        f"{path} cannot be read ({cause}), and was not touched. It may hold edits that "
        f"{other.name} lacks, so keep it. Fix it in a text editor; or rename it, run `make` "
        f"to get a new one from {other.name}, and copy those edits in."
    )


def _parse(text: str, suffix: str) -> Notebook:
    """Parse ``text`` as a notebook, or raise ValueError."""
    if _CONFLICT.search(text):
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


def _shared(notebook: Notebook) -> list[tuple[str, list[str]]]:
    """Return what the two files must agree on: each cell's digest and locks."""
    cells = notebook.cells
    return list(zip(digests(cells), map(locks, cells), strict=True))


def _last_sync(notebook: Notebook) -> Any:
    match notebook.metadata:
        case {"kessenikh": {"agreed": agreed}}:
            return agreed
    return None


def _note(path: Path) -> Path:
    """Return the file that notes which version of the .ipynb was last copied into the .py.

    A tab of JupyterLab that stays open during a sync saves the old record again. Without the note,
    the tab's earlier edits would then look like edits of the .py, and clash with its later ones.
    """
    return path.parent / ".ipynb_checkpoints" / f"{path.stem}-synced.json"


def _last_seen(path: Path, last_sync: Any) -> list[str]:
    """Return the digests in the note, if it is about an .ipynb with this record."""
    with suppress(OSError, ValueError):
        match json.loads(_note(path).read_bytes()):
            case {"record": noted, "digests": [*seen]} if noted and noted == last_sync:
                return seen
    return []


def _take_edits(notebook: Notebook, script: Notebook, last_seen: list[str]) -> str | None:
    """Merge the script's edits into the notebook. Return the .py's new text, if it must change."""
    if _shared(notebook) != _shared(script):
        # Raise now if the notebook has no faithful .py, since a garbled one looks like an edit.
        _as_script(merge.script_cells(notebook.cells), {})
    notebook.cells, cells = merge.merge(
        notebook.cells, script.cells, _last_sync(notebook), last_seen
    )
    text = None
    if _shared(notebook) != _shared(script):
        text = _as_script(cells, script.metadata)
        script = jupytext.reads(text, fmt="py:percent")
    merge.copy_layout(script.cells, notebook.cells)
    return text


def _unpair(path: Path) -> None:
    """Remove jupytext's pairing from an .ipynb, since JupyterLab opens it even if a sync fails."""
    with suppress(FileNotFoundError, ValueError, LookupError, TypeError):  # `read` reports damage
        content = json.loads(path.read_bytes())
        if keys := [key for key in _PAIRING_KEYS if key in content["metadata"]]:
            for key in keys:
                del content["metadata"][key]
            _write({path: json.dumps(content, indent=1, ensure_ascii=False)})


def _as_ipynb(path: Path, notebook: Notebook) -> str:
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


def _as_script(cells: list[Cell], metadata: dict[str, Any]) -> str:
    """Return the text of a .py, or raise MergeError if a cell would not read back from it."""
    script = nbformat.v4.new_notebook()
    script.update(cells=cells, metadata=metadata)
    options = script.metadata.setdefault("jupytext", {"notebook_metadata_filter": "-all"})
    options.pop("cell_metadata_filter", None)  # it lists only the keys that the old text had
    text = str(jupytext.writes(script, fmt="py:percent")).rstrip("\n") + "\n"
    read_back = digests(jupytext.reads(text, fmt="py:percent").cells)
    for i, cell_digest in enumerate(digests(cells)):
        if read_back[i : i + 1] != [cell_digest]:
            raise merge.MergeError(
                f"{label(cells, i)} of the .ipynb would come back changed from a .py. "
                "Change that cell in the .ipynb. The usual causes are a line that starts with "
                '`%%` in text or with `# %%` in code, and a `"""` that is not closed.'
            )
    return text


def _resolve_conflict(path: Path, script: Notebook) -> Notebook | None:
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
        if _last_sync(ours) != _last_sync(theirs):
            ours.metadata.pop("kessenikh", None)  # two records of the last sync: trust neither
        return ours
    # Git may have merged the .py cleanly, so that it has the cells of both versions.
    if {*digests(ours.cells + theirs.cells)} == {*digests(script.cells)}:
        ours.metadata.kessenikh = {"agreed": record(ours.cells)}  # so the .py is the edit
        return ours
    return None


def _write(texts: dict[Path, str]) -> None:
    """Replace each file that differs, in one step, so that an interruption cannot leave half."""
    files = {path: (text.rstrip("\n") + "\n").encode("utf-8") for path, text in texts.items()}
    write_all({p: new for p, new in files.items() if not p.exists() or p.read_bytes() != new})
