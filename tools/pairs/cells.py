"""What the two files of a pair share of a cell, and the .ipynb's record of their last sync."""

import hashlib
import json
import re
import textwrap
from difflib import SequenceMatcher
from typing import Any

Cell = Any  # nbformat's nodes are dictionaries with attributes
# JupyterLab will not delete, or edit, a cell whose metadata sets such a key to false.
LOCKS = ("deletable", "editable")


class MergeError(Exception):
    """A merge would lose something. The message names the cells, and says what to do."""


def digests(cells: list[Cell]) -> list[str]:
    """Return a hash for each cell, of its type, source and tags."""
    return [_fingerprint(_content(cell)) for cell in cells]


def joint_digest(cells: list[Cell]) -> str:
    """Return one hash of the type, source and tags of all the cells."""
    return _fingerprint([_content(cell) for cell in cells])


def locks(cell: Cell) -> list[str]:
    """Return those of `LOCKS` that hold for the cell."""
    return [key for key in LOCKS if cell.metadata.get(key) is False]


def record(cells: list[Cell]) -> list[list[str]]:
    """Return each cell's id, digest, type and locks, for the .ipynb to store at a sync."""
    # Git cannot merge changes to adjacent lines, so each digest is stored between two other lines.
    return [
        [cell.id, digest, cell.cell_type, *locks(cell)]
        for cell, digest in zip(cells, digests(cells), strict=True)
    ]


def record_entries(last_sync: Any) -> list[list[str]]:
    """Return the record's entry for each cell, or none if it has another form."""
    is_sound = isinstance(last_sync, list) and all(
        isinstance(entry, list) and len(entry) >= 3 for entry in last_sync
    )
    return last_sync if is_sound else []


def unchanged(old: list[Cell], new: list[Cell]) -> dict[int, int]:
    """Map the index of each new cell that was neither edited nor moved to its old index."""
    blocks = SequenceMatcher(None, digests(old), digests(new), autojunk=False).get_matching_blocks()
    return {block.b + i: block.a + i for block in blocks for i in range(block.size)}


def label(cells: list[Cell], index: int) -> str:
    """Return a cell's number and first words, by which to find it in either file."""
    start = textwrap.shorten(cells[index].source, 50, placeholder=" ...")
    return f'cell {index + 1} ("{start}")'


def repair(cells: list[Cell]) -> None:
    """Give each cell the keys that its type needs, a unique id, and Unix line endings.

    Some editors leave a key out, set it to null, or keep it when a cell changes its type.
    """
    taken = {cell.get("id") for cell in cells}
    seen, previous_id = set(), ""
    for cell in cells:
        cell.source = re.sub(r"\r\n?", "\n", "".join(cell.get("source") or ""))
        metadata = cell.get("metadata") or {}
        cell.metadata = {key: value for key, value in metadata.items() if value is not None}
        if not cell.get("attachments"):
            cell.pop("attachments", None)
        outputs, count = cell.pop("outputs", None), cell.pop("execution_count", None)
        if cell.cell_type == "code":
            cell.update(outputs=outputs or [], execution_count=count)
        if not _is_valid_id(cell.get("id")) or cell.id in seen:
            cell.id = _fingerprint([previous_id, _content(cell)])  # the same on every machine
            while cell.id in taken:
                cell.id = _fingerprint(cell.id)
        taken.add(cell.id)
        seen.add(cell.id)
        previous_id = cell.id


def _is_valid_id(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch(r"[A-Za-z0-9_-]{1,64}", value) is not None


def _fingerprint(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def _content(cell: Cell) -> tuple[str, str, list[str]]:
    return cell.cell_type, cell.source.rstrip(), cell.metadata.get("tags", [])
