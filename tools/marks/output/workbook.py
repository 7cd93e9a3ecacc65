"""The workbook in which the teacher grades. It is written here, and never read back."""

import io
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range, xl_range_abs

from kessenikh_lib._text import printable
from tools.marks import report
from tools.marks.output.answers import grade
from tools.marks.output.pages import exercise_path
from tools.marks.records import Submission

FIRST_POINTS = 1  # of each exercise, until the teacher changes them
HEADINGS = ["student", "warnings", "total", "to grade"]
NAME, WARNINGS, TOTAL, TO_GRADE, FIRST_EXERCISE = range(5)  # the columns
HEADING_ROW, POINTS_ROW, FIRST_STUDENT_ROW = range(3)
POINTS_NOTE = (
    "Type each exercise's points in this row. A grade below is the share of those points that the "
    "student earned, from 0 to 1."
)
MAX_NOTE_CHARACTERS = 1000  # the student's page has the whole text


def workbook(students: list[Submission], labels: list[str]) -> bytes:
    """Return grades.xlsx: a row for each student, and a column for each of the ``labels``."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet("grades")
        _write_headings(book, sheet, labels)
        for row, submission in enumerate(students, FIRST_STUDENT_ROW):
            _write_student(book, sheet, row, submission, labels)
        sheet.set_column(NAME, NAME, 26)
        sheet.set_column(WARNINGS, WARNINGS, 50 if any(one.warnings for one in students) else 10)
        sheet.freeze_panes(FIRST_STUDENT_ROW, WARNINGS)
    return file.getvalue()


def _write_headings(book: Any, sheet: Any, labels: list[str]) -> None:
    left, right = (book.add_format({"bold": True, "align": side}) for side in ("left", "right"))
    link = book.add_format({"bold": True, "align": "right", "font_color": "blue", "underline": 1})
    for column, heading in enumerate(HEADINGS):
        sheet.write_string(HEADING_ROW, column, heading, left if column < TOTAL else right)
    for column, label in enumerate(labels, FIRST_EXERCISE):
        sheet.write_url(HEADING_ROW, column, f"external:{exercise_path(label)}", link, label)
        sheet.write_number(POINTS_ROW, column, FIRST_POINTS, right)
    sheet.write_string(POINTS_ROW, NAME, "points", left)
    _write_note(sheet, POINTS_ROW, NAME, POINTS_NOTE)
    sheet.write_formula(
        POINTS_ROW, TOTAL, f"=SUM({_points(labels)})", right, FIRST_POINTS * len(labels)
    )


def _write_student(
    book: Any, sheet: Any, row: int, submission: Submission, labels: list[str]
) -> None:
    text = book.add_format({"num_format": "@"})  # so that a name stays text when it is edited
    sheet.write_string(row, NAME, _writable(submission.student), text)
    if problems := report.problems(submission):
        _write_note(sheet, row, NAME, "\n".join(problems))
    if submission.warnings:
        warning = book.add_format({"font_color": "#B03000", "text_wrap": True})
        sheet.write_string(row, WARNINGS, _writable("\n".join(submission.warnings)), warning)
    grades = []
    for column, label in enumerate(labels, FIRST_EXERCISE):
        share, cause = grade(label, submission)
        if share is not None:
            grades.append(share)
            sheet.write_number(row, column, share)
        else:
            sheet.write_blank(row, column, None, book.add_format({"bg_color": "#FFE699"}))
            _write_note(sheet, row, column, cause)
    # Each formula is stored with its value, for viewers that do not calculate. A cell that holds
    # text, such as a mistyped number, adds nothing to the total and is still to grade.
    cells = xl_range(row, FIRST_EXERCISE, row, FIRST_EXERCISE + len(labels) - 1)
    sheet.write_formula(
        row, TOTAL, f"=SUMPRODUCT({_points(labels)},{cells})", None, FIRST_POINTS * sum(grades)
    )
    to_grade = f"=COLUMNS({cells})-COUNT({cells})"
    sheet.write_formula(row, TO_GRADE, to_grade, None, len(labels) - len(grades))


def _points(labels: list[str]) -> str:
    """Return the range of the cells that hold the exercises' points."""
    last = FIRST_EXERCISE + len(labels) - 1
    return str(xl_range_abs(POINTS_ROW, FIRST_EXERCISE, POINTS_ROW, last))


def _write_note(sheet: Any, row: int, column: int, text: str) -> None:
    if len(text) > MAX_NOTE_CHARACTERS:
        text = f"{text[:MAX_NOTE_CHARACTERS]} … (the rest is on the student's page)"
    sheet.write_comment(row, column, _writable(text), {"width": 420, "height": 160})


def _writable(text: str) -> str:
    """Escape the characters that XML cannot hold, and keep the line breaks."""
    return "\n".join(map(printable, text.split("\n")))
