"""Merge the cells of a pair's two files, by comparing each with the record of their last sync.

The files share each cell's type, source, tags and locks. All else stays in the file that holds it:
outputs and pasted pictures in the .ipynb, and the layout of the text in the .py.
"""

import re
from copy import deepcopy
from difflib import get_close_matches
from typing import Any
from urllib.parse import quote

from nbformat import NotebookNode

from tools.pairs.cells import (
    LOCKS,
    Cell,
    MergeError,
    digests,
    joint_digest,
    label,
    locks,
    record_entries,
    unchanged,
)
from tools.pairs.conflicts import GONE_BACK, ConflictError

# The metadata in which jupytext notes the layout of a .py.
_LAYOUT = ("title", "cell_depth", "cell_marker", "lines_to_next_cell")


def merge(
    notebook: list[Cell], script: list[Cell], last_sync: Any, last_seen: list[str]
) -> tuple[list[Cell], list[Cell]]:
    """Return new cells for the .ipynb and for the .py, which hold the edits of both.

    ``last_sync`` is the record in the .ipynb. If a sync has already met this record, ``last_seen``
    has the digests that the .ipynb's cells had then.
    """
    entries = record_entries(last_sync)
    base = [entry[1] for entry in entries]
    for cells in (notebook, script):
        if joint_digest(cells) == last_sync:  # format 1 has one digest for the whole notebook
            base = digests(cells)
    wanted = _agreed_cells(notebook, script, [base, last_seen] if last_seen else [base])
    for_notebook, for_script = _updated(notebook, wanted), _updated(script, wanted)
    _place_pictures(notebook, for_notebook)

    old_locks = {entry[0]: set(entry[3:]) for entry in entries}
    for in_notebook, in_script in zip(for_notebook, for_script, strict=True):
        _merge_locks(in_notebook, in_script, old_locks.get(in_notebook.get("id"), set()))
    return for_notebook, for_script


def script_cells(notebook: list[Cell]) -> list[Cell]:
    """Return the cells of a .py that is made from the .ipynb alone."""
    return _updated([], notebook)


def copy_layout(script: list[Cell], notebook: list[Cell]) -> None:
    """Note the layout of the .py in the .ipynb, so that a missing .py can be made as it was."""
    for in_script, in_notebook in zip(script, notebook, strict=True):
        _copy_metadata(in_script, in_notebook, _LAYOUT)


def _agreed_cells(notebook: list[Cell], script: list[Cell], bases: list[list[str]]) -> list[Cell]:
    """Merge from each version that both files may stem from. Those that succeed must agree.

    An .ipynb with an old record was either saved from a tab that stayed open during a sync, or put
    back by git. Only the user knows whether it is then meant to undo an edit.
    """
    merges, conflicts = [], []
    for base in bases:
        try:
            merges.append(_edited_cells(notebook, script, base))
        except ConflictError as conflict:
            conflicts.append(conflict)
    if not merges:
        raise conflicts[-1]
    if len(set(map(joint_digest, merges))) > 1:
        raise ConflictError(GONE_BACK)
    return merges[0]


def _edited_cells(notebook: list[Cell], script: list[Cell], base: list[str]) -> list[Cell]:
    """Return the cells that both files should have, each from the file in which it was edited."""
    if not script:
        return notebook
    if digests(notebook) in (base, digests(script)):
        return script
    if digests(script) == base:
        return notebook
    if not base:
        raise ConflictError("the .ipynb has no record of which file was edited")
    if not (_is_edited_in_place(notebook, base) and _is_edited_in_place(script, base)):
        raise ConflictError("both were edited, and a cell was added, removed or moved")
    versions = list(zip(base, digests(notebook), digests(script), strict=True))
    if clashes := [f"cell {i + 1}" for i, three in enumerate(versions) if len(set(three)) == 3]:
        raise ConflictError(f"both were edited in {', '.join(clashes)}")
    return [script[i] if old == new else notebook[i] for i, (old, new, _) in enumerate(versions)]


def _is_edited_in_place(cells: list[Cell], base: list[str]) -> bool:
    """Return whether there are as many cells as before, and none stands in another's place."""
    if len(cells) != len(base):
        return False
    changes = [(old, new) for old, new in zip(base, digests(cells), strict=True) if old != new]
    return {old for old, _ in changes}.isdisjoint(new for _, new in changes)


def _earlier_versions(old: list[Cell], new: list[Cell]) -> dict[int, int]:
    """Map new indices to old ones: unchanged cells, then similar ones, then those in one place."""
    found = unchanged(old, new)
    left = {j: cell.source.split() for j, cell in enumerate(old) if j not in found.values()}
    for cutoff in (1, 0.6):
        for i, cell in enumerate(new):
            if i not in found and (
                closest := get_close_matches(cell.source.split(), left.values(), 1, cutoff)
            ):
                found[i] = next(j for j, words in left.items() if words == closest[0])
                del left[found[i]]
    return {i: i for i in left if len(old) == len(new)} | found


def _updated(old: list[Cell], wanted: list[Cell]) -> list[Cell]:
    """Return the ``wanted`` cells, each with all else that its version among the ``old`` held."""
    earlier, cells = _earlier_versions(old, wanted), []
    for i, model in enumerate(wanted):
        if i in earlier:
            cell = deepcopy(old[earlier[i]])
        else:
            cell = NotebookNode(source="", metadata=NotebookNode())
            _copy_metadata(model, cell, (*LOCKS, *_LAYOUT))
        cell.cell_type = model.cell_type
        if cell.source.rstrip() != model.source.rstrip():  # a .py may drop final blank lines
            cell.source = model.source
        _copy_metadata(model, cell, ("tags",))
        cells.append(cell)
    return cells


def _copy_metadata(source: Cell, target: Cell, keys: tuple[str, ...]) -> None:
    for key in keys:
        if source.metadata.get(key, []) == []:  # JupyterLab may leave an empty list of tags
            target.metadata.pop(key, None)
        else:
            target.metadata[key] = source.metadata[key]


def _merge_locks(in_notebook: Cell, in_script: Cell, before: set[str]) -> None:
    """Put on both cells a lock that either has gained, and take off one that either has lost."""
    one, other = set(locks(in_notebook)), set(locks(in_script))
    merged = (one & other) | ((one | other) - before)
    for cell in (in_notebook, in_script):
        for key in LOCKS:
            if key in merged:
                cell.metadata[key] = False
            else:
                cell.metadata.pop(key, None)


def _place_pictures(old: list[Cell], new: list[Cell]) -> None:
    """Give each pasted picture to the new cell that links to it, or raise MergeError.

    Only the .ipynb holds the pictures. Some editors call every one of them image.png.
    """
    same, before, after = unchanged(old, new), digests(old), digests(new)
    # If one of several cells with the same text has changed, we cannot tell which it was.
    changed = {digest for j, digest in enumerate(before) if j not in same.values()}
    changed |= {digest for i, digest in enumerate(after) if i not in same}
    loose = [j for j, digest in enumerate(before) if digest in changed]
    to_place = [picture for j in loose for picture in _pictures(old[j])]
    for i, cell in enumerate(new):
        if after[i] not in changed:
            continue
        cell.attachments = dict(p for p in cell.get("attachments", {}).items() if p not in to_place)
        owners = [j for j in loose if before[j] == after[i]] or loose
        offered = [picture for j in owners for picture in _pictures(old[j])]
        for name, data in offered:
            if not _links_to(cell, name):
                continue
            if any(other == name and other_data != data for other, other_data in offered):
                raise MergeError(
                    f"{label(new, i)} of the .py could show any of several pictures called {name}. "
                    "Undo that edit of the .py, and make it in JupyterLab."
                )
            cell.attachments[name] = data
    shown = [picture for cell in new for picture in _pictures(cell)]
    for j in loose:
        if lost := [name for name, data in _pictures(old[j]) if (name, data) not in shown]:
            raise MergeError(
                f"{label(old, j)} of the .ipynb shows a pasted picture that would be lost. Put its "
                f"link, attachment:{lost[0]}, back in the .py. You can remove it in JupyterLab."
            )


def _pictures(cell: Cell) -> list[tuple[str, Any]]:
    """Return the name and the data of each pasted picture that the cell shows."""
    pasted = cell.get("attachments", {})
    return [(name, data) for name, data in pasted.items() if _links_to(cell, name)]


def _links_to(cell: Cell, name: str) -> bool:
    link = rf"attachment:({re.escape(name)}|{re.escape(quote(name))})(?![\w.-])"
    return cell.cell_type != "code" and re.search(link, cell.source) is not None
