"""What a student handed in for one exercise, and how it stands, whether it is checked or open."""

from typing import NamedTuple

from tools.marks.course import is_handed_out, notebook_number
from tools.marks.records import Cell, Fate, File, Submission

SHARES = {"right": 1, "wrong": 0, "unanswered": 0}  # any other mark is left to the teacher


class Standing(NamedTuple):
    """A verdict's mark and reason. An open exercise is "open", "unanswered" or "error"."""

    mark: str
    reason: str


class Grade(NamedTuple):
    """The share of an exercise's points that is filled in, or None and why it is left open."""

    share: int | None
    cause: str = ""


def cells_of(label: str, submission: Submission) -> list[tuple[File, Cell]]:
    """Return the cells under an exercise, and any others that answer it, each with its notebook."""
    return [
        (notebook, cell)
        for notebook in submission.notebooks
        for cell in notebook.cells
        if label in (cell.section, *cell.answers) and (cell.source or cell.attachments)
    ]


def is_own(cell: Cell) -> bool:
    """Return whether a cell holds anything that the student put there."""
    return bool(cell.attachments) or not is_handed_out(cell)


def standing(label: str, submission: Submission) -> Standing:
    """Return the verdict on a checked exercise, or whether an open one has work on it."""
    if verdict := submission.verdicts.get(label):
        return Standing(verdict.mark, verdict.reason)
    if any(is_own(cell) for _, cell in cells_of(label, submission)):
        return Standing("open", "There is work to read.")
    for file in submission.files:
        if _may_hold_unread_work(file, notebook_number(label), submission):
            return Standing("error", f"No work was read, but {file.name} may hold some.")
    return Standing("unanswered", "No work was handed in.")


def grade(label: str, submission: Submission) -> Grade:
    """Return what the workbook starts with, for one student and one exercise."""
    mark, reason = standing(label, submission)
    return Grade(SHARES[mark]) if mark in SHARES else Grade(None, f"{mark}: {reason}")


def _may_hold_unread_work(file: File, number: int, submission: Submission) -> bool:
    if file.numbers:
        return number in file.numbers and file.fate not in (Fate.MARKED, Fate.UNTOUCHED)
    if file.fate is Fate.PICTURE:  # one that a cell names belongs to that cell
        cells = (cell for notebook in submission.notebooks for cell in notebook.cells)
        return not any(file.name.name in cell.source for cell in cells)
    return file.fate is Fate.MARKED  # a notebook that names no exercise
