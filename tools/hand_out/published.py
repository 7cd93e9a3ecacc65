"""Which committed files a class gets: those that published.txt names, and no others."""

import os
import sys
from collections.abc import Container, Iterable
from pathlib import PureWindowsPath

LIST = "published.txt"
SOLUTIONS = "notebooks/solutions/"
# The course as shipped: what `git ls-files --stage` printed at the last release. It does not depend
# on the teacher's history. A file that it lacks, or has otherwise, counts as the teacher's own.
SHIPPED = "tools/shipped.txt"
# No line of the list can publish these, in any letter case.
_FORBIDDEN = {
    SOLUTIONS: "it holds the solutions",
    "work/": "`git pull` would put your copies in place of the students' answers",
}
# The parts of the project that no class needs. The tests hold answers, build/ may hold marks,
# GitHub may refuse a push with a workflow, and a student's `make` would add to handed_out.txt.
_TEACHERS_PARTS = [
    *_FORBIDDEN,
    *("tests/", "build/", ".ci/", ".github/", "notebooks/handed_out.txt", LIST, SHIPPED),
]


def entries(content: bytes) -> list[str]:
    """Return the paths that the list names, as git spells them. A `\\` is read as a `/`."""
    if b"\0" in content:
        sys.exit(f"{LIST} cannot be read: save it as UTF-8, and commit it")
    text = os.fsdecode(content).removeprefix("\ufeff")
    lines = (line.strip() for line in text.splitlines())
    return [PureWindowsPath(line).as_posix() for line in lines if line and line[0] != "#"]


def named_by(entry: str, files: Iterable[str]) -> set[str]:
    """Return the file that ``entry`` names, or all those in the folder that it names."""
    return {file for file in files if _lies_in(file, entry)}


def pair_of(name: str) -> list[str]:
    """Return the two files of the notebook that contents.txt calls ``name``."""
    return [f"notebooks/{name}{suffix}" for suffix in (".ipynb", ".py")]


def has_notebook(files: Container[str], name: str) -> bool:
    """Return whether either file of this notebook is among ``files``."""
    return any(file in files for file in pair_of(name))


def is_solution(name: str) -> bool:
    """Return whether the notebook that contents.txt calls ``name`` is a solution."""
    return teachers_part(f"notebooks/{name}") == SOLUTIONS


def forbidden(files: Iterable[str]) -> list[str]:
    """Return a reason to refuse, for each folder that must not be published and has ``files``."""
    parts = set(map(teachers_part, files))
    return [
        f"{LIST} takes in {folder}, but {reason}. List the other files one by one, and commit."
        for folder, reason in _FORBIDDEN.items()
        if folder in parts
    ]


def teachers_part(file: str) -> str | None:
    """Return the part of the project that holds ``file``, if it is one that no class needs."""
    return next((part for part in _TEACHERS_PARTS if _lies_in(file.lower(), part)), None)


def _lies_in(file: str, path: str) -> bool:
    return f"{file}/".startswith(path.removesuffix("/") + "/")
