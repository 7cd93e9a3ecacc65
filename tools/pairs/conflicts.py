"""Edits that only a person can merge, and the advice on how to do that."""

from typing import Any

from tools.pairs.cells import Cell, MergeError, digests, label, locks, record_entries, unchanged

GONE_BACK = "one of them has gone back to an earlier version"
_INTO_NOTEBOOK = "Copy what you want from the .py into the .ipynb, rename the .py, and run `make`."
_INTO_SCRIPT = "Copy what you want from the .ipynb into the .py, rename the .ipynb, and run `make`."
_PICTURES = " Then paste its pictures into the new .ipynb, since a .py cannot hold them."


class ConflictError(MergeError):
    """The two files cannot be merged. The message is the cause alone."""


def explained(
    conflict: ConflictError, notebook: list[Cell], script: list[Cell], last_sync: Any
) -> str:
    """Return the cause of a conflict, the cells that differ, and the way to settle it.

    It is best settled in the .ipynb, which alone holds the pictures. But there JupyterLab lets
    nobody change or delete a locked cell, and text that is pasted brings no lock with it.
    """
    same = unchanged(notebook, script)
    in_notebook = [i for i in range(len(notebook)) if i not in same.values()]
    in_script = [i for i in range(len(script)) if i not in same]
    lines = [
        *(f"    in the .ipynb: {_described(notebook, i)}" for i in in_notebook),
        *(f"    in the .py: {_described(script, i)}" for i in in_script),
    ]
    synced = {entry[1] for entry in record_entries(last_sync)}
    # A locked cell that is new in the .ipynb is already where it should be.
    left_by_script = [notebook[i] for i in in_notebook if digests([notebook[i]])[0] in synced]
    needs_script = any(map(locks, [*left_by_script, *(script[i] for i in in_script)])) or any(
        locks(script[i]) != locks(notebook[j]) for i, j in same.items()
    )
    advice = _INTO_SCRIPT if needs_script else _INTO_NOTEBOOK
    if needs_script and any(cell.get("attachments") for cell in notebook):
        advice += _PICTURES
    return "\n".join([f"{conflict}. These cells differ:", *lines, advice])


def _described(cells: list[Cell], index: int) -> str:
    settings = " ".join(f"{lock}=false" for lock in locks(cells[index]))
    return label(cells, index) + (f", locked by `{settings}`" if settings else "")
