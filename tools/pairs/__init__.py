"""Keep each notebook's .ipynb and .py in step, without ever losing an edit.

In come the two files of a pair, of which either or both were edited. Out go both, with the edits of
both. If the edits clash, or the other file cannot hold one, no cell is changed, and a PairError
says what to do. Nothing else writes one file from the other.
"""

from pathlib import Path

from tools import NOTEBOOKS
from tools.pairs.files import KERNEL, Notebook, PairError, digest, is_missing, read, save
from tools.pairs.syncing import problem_with, sync

__all__ = [
    "KERNEL",
    "Notebook",
    "PairError",
    "digest",
    "find_pairs",
    "listed_names",
    "problem_with",
    "read",
    "save",
    "sync",
]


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
    return chapters if all(map(is_missing, solutions)) else chapters + solutions
