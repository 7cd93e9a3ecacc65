"""One sync: copy the edits of each file of a pair into the other.

The .ipynb records a digest of each cell at every sync, which tells the cells that were edited in
either file since.
"""

from pathlib import Path
from typing import Any

import jupytext
import nbformat

from tools.pairs import files, merge
from tools.pairs.cells import MergeError, digests, locks, record
from tools.pairs.conflicts import GONE_BACK, ConflictError, explained
from tools.pairs.files import GIT_CONFLICT, Notebook, PairError, digest, is_missing, read
from tools.pairs.note import Note

_MISSING = "{} and its .py are missing, but contents.txt lists them: put them back"


def problem_with(path: Path) -> str | None:
    """Return the reason why this pair should not be committed as it is, or None."""
    script = path.with_suffix(".py")
    if is_missing(path):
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
    if is_missing(path):
        raise PairError(_MISSING.format(path))
    files.unpair(path)
    script, old_text = nbformat.v4.new_notebook(), ""
    if script_path.exists():
        script, old_text = read(script_path), script_path.read_text(encoding="utf-8-sig")
    if path.exists():
        notebook = _resolve_conflict(path, script) or read(path)
    else:
        notebook = nbformat.v4.new_notebook()
    note, saved_digests = Note(path, _last_sync(notebook)), digests(notebook.cells)
    try:
        if _shared(notebook) != _shared(script) and note.has_gone_back(old_text):
            raise ConflictError(GONE_BACK)
        new_text = _take_edits(notebook, script, note.last_seen)
    except MergeError as problem:
        reason = str(problem)
        if isinstance(problem, ConflictError):
            reason = explained(problem, notebook.cells, script.cells, _last_sync(notebook))
        raise PairError(f"{path} and its .py were left as they are: {reason}") from None
    texts = {path: files.as_ipynb(path, notebook)}
    if new_text:
        note.path.parent.mkdir(exist_ok=True)
        noted = note.updated(saved_digests, _last_sync(notebook), old_text, new_text)
        # The .py goes first: if the run stops there, the next one still finds every edit.
        texts = {script_path: new_text, **texts, note.path: noted}
    files.write(texts)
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


def _take_edits(notebook: Notebook, script: Notebook, last_seen: list[str]) -> str | None:
    """Merge the script's edits into the notebook. Return the .py's new text, if it must change."""
    if _shared(notebook) != _shared(script):
        # Raise now if the notebook has no faithful .py, since a garbled one looks like an edit.
        files.as_script(merge.script_cells(notebook.cells), {})
    notebook.cells, cells = merge.merge(
        notebook.cells, script.cells, _last_sync(notebook), last_seen
    )
    text = None
    if _shared(notebook) != _shared(script):
        text = files.as_script(cells, script.metadata)
        script = jupytext.reads(text, fmt="py:percent")
    merge.copy_layout(script.cells, notebook.cells)
    return text


def _resolve_conflict(path: Path, script: Notebook) -> Notebook | None:
    """Resolve git's conflict markers in an .ipynb, if that loses no cell. Otherwise return None.

    Outputs, execution counts and digests can conflict where the cells themselves do not.
    """
    try:
        text = path.read_text(encoding="utf-8-sig")
        if not GIT_CONFLICT.search(text):
            return None
        versions = (GIT_CONFLICT.sub(group, text) for group in (r"\1", r"\2"))
        ours, theirs = (files.parse(version, ".ipynb") for version in versions)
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
