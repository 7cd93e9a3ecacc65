"""What no class should get. Each function returns a paragraph that says why, or else ""."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from tools import _exercises, pairs
from tools.hand_out import published
from tools.hand_out.published import LIST
from tools.hand_out.wording import report

_KEY = "kessenikh_lib/exercises/answers.py"
_LABEL = re.compile(r"""["'](\d+\.\d+)["']""")  # also in a comment, which students can read too
_ONCE_PUBLISHED = (
    f"To keep such a file published, add its path to {LIST}. To take it away, delete it, or run\n"
    "`git rm --cached FILE`. Then commit. The class's history keeps what it once had, so if that\n"
    "is private, give the class a new repository and delete the old one."
)
_ANSWERS = (
    "Put the `...` or the prompt back, or delete the cell. If it is your own text, lock it: see\n"
    "docs/teaching.md, 'Change the course'. Then run `make`, and commit.\n"
    "To publish the cells as they are, add --allow-answers."
)
_IN_KEY = (
    "The class and the book's readers get that key. An exam belongs on a branch of its own, with\n"
    f"its lines of the key. To publish the notebook instead, add both its files to {LIST}."
)


def no_longer_listed(files: Iterable[str]) -> str:
    """Refuse to take from the class, unasked, ``files`` that the teacher still has."""
    return report(f"The class has these files, but {LIST} lacks them:", files, _ONCE_PUBLISHED)


def out_of_step(course: Path, names: Iterable[str] | None = None) -> str:
    """Refuse the pairs with these names, or else the course's, that differ or cannot be read."""
    found = []
    for name in pairs.listed_names(course / "notebooks") if names is None else names:
        try:
            is_in_step = len({pairs.digest(pairs.read(path)) for path in sides(course, name)}) == 1
        except pairs.PairError:
            is_in_step = False
        if not is_in_step:
            files = (path.relative_to(course).as_posix() for path in sides(course, name))
            found.append(" and ".join(files))
    advice = "Run `make`, and commit both files of each pair."
    return report("These are damaged, or differ from their pair:", found, advice)


def answers(course: Path) -> str:
    """Refuse each cell that holds an answer, also in a notebook that the course no longer sets."""
    folder, found = course / "notebooks", []
    for name in {*pairs.listed_names(folder), *(path.stem for path in folder.glob("*.ipynb"))}:
        cells: dict[int, Any] = {}
        for notebook in _readable_sides(course, name):
            cells |= _exercises.answers(notebook)
        found += [f"notebooks/{name}, {_exercises.described(*cell)}" for cell in cells.items()]
    return report("These cells hold answers:", found, _ANSWERS)


def withheld_but_in_key(course: Path, listed: Collection[str]) -> str:
    """Refuse each notebook that is not among the ``listed`` files, if the key has a line for it.

    A line is for a notebook that states or checks its exercise, or whose name starts with its
    number. But it gives nothing away if a published notebook sets the same exercise.
    """
    folder, key = course / "notebooks", course / _KEY
    names = {path.stem for path in [*folder.glob("*.ipynb"), *folder.glob("*.py")]}
    names |= {name for name in pairs.listed_names(folder) if not published.is_solution(name)}
    withheld = {name for name in names if not published.has_notebook(listed, name)}
    if not withheld or not key.exists():
        return ""
    secret = set(_LABEL.findall(key.read_text("utf-8", "replace")))
    for name in names - withheld:
        secret -= _labels(course, name)
    found = []
    for name in withheld:
        numbered = {label for label in secret if re.match(rf"0*{label.split('.')[0]}(?!\d)", name)}
        if labels := numbered | (secret & _labels(course, name)):
            found.append(f"notebooks/{name}: {', '.join(sorted(labels))}")
    return report(f"{LIST} withholds these notebooks, but {_KEY} answers them:", found, _IN_KEY)


def sides(course: Path, name: str) -> list[Path]:
    """Return the files that the course has of a notebook's pair."""
    paths = (course / path for path in published.pair_of(name))
    return [path for path in paths if path.exists()]


def _readable_sides(course: Path, name: str) -> list[pairs.Notebook]:
    notebooks = []
    for path in sides(course, name):
        with suppress(pairs.PairError):
            notebooks.append(pairs.read(path))
    return notebooks


def _labels(course: Path, name: str) -> set[str]:
    """Return the exercises that a notebook states or checks."""
    notebooks = _readable_sides(course, name)
    return {label for notebook in notebooks for label in _exercises.labels(notebook)}
