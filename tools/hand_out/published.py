"""Which committed files a class gets: those that published.txt names, and no others."""

from collections.abc import Iterable
from pathlib import PureWindowsPath

LIST = "published.txt"
SOLUTIONS = "notebooks/solutions/"
# No line of the list can publish these, in any letter case.
_FORBIDDEN = {
    SOLUTIONS: "it holds the solutions",
    "work/": "`git pull` would put your copies in place of the students' answers",
}
# The parts of the project that no class needs. The tests hold answers, build/ may hold marks,
# GitHub may refuse a push with a workflow, and a student's `make` would add to handed_out.txt.
_TEACHERS_PARTS = [
    *_FORBIDDEN,
    *("tests/", "build/", ".ci/", ".github/", "notebooks/handed_out.txt", LIST),
]


def entries(text: str) -> list[str]:
    """Return the paths that the list names, as git spells them. A `\\` is read as a `/`."""
    lines = (line.strip() for line in text.splitlines())
    return [PureWindowsPath(line).as_posix() for line in lines if line and line[0] != "#"]


def named_by(entry: str, files: Iterable[str]) -> set[str]:
    """Return the file that ``entry`` names, or all those in the folder that it names."""
    return {file for file in files if _lies_in(file, entry)}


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
