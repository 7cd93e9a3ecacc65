"""What a student handed in for one exercise, and how it stands, whether it is checked or open."""

from typing import NamedTuple

from tools.marks import unjudged
from tools.marks.course import course, has_own_words, is_handed_out
from tools.marks.records import Cell, File, Submission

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
    if files := unjudged.files(label, submission):
        return Standing("error", f"No work was read, but {files[0].name} may hold some.")
    return Standing("unanswered", "No work was handed in.")


def grade(label: str, submission: Submission) -> Grade:
    """Return what the workbook starts with, for one student and one exercise.

    That is 1 if the answer is right and nothing that was asked for is missing, and 0 if nothing
    that the student handed in could earn more. Any other grade is left to the teacher.
    """
    mark, reason = standing(label, submission)
    if mark not in SHARES:
        return Grade(None, f"{mark}: {reason}")
    if submission.warnings:
        return Grade(None, f"{mark}, but the whole row is in doubt: see the warning.")
    if mark == "right":
        if label in course().asks_for_words and not _has_words(label, submission):
            return Grade(None, "right, but the exercise asks for words, and none were found.")
    elif work := unjudged.work(label, submission):
        return Grade(None, f"{mark}, but {work}\n{reason}")
    return Grade(SHARES[mark])


def _has_words(label: str, submission: Submission) -> bool:
    return any(has_own_words(cell) or cell.attachments for _, cell in cells_of(label, submission))
