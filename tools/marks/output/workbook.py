"""Lay out the workbook in which the teacher grades.

The sheet of grades holds only its headings and the students' rows, and each formula reads only its
own row and the sheet of points. So no sort can change a total, whichever rows it takes in. For the
same reason the rule for grades stands in a text box, and the record of the work on a hidden sheet.
"""

import io
import json
from collections.abc import Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range, xl_range_abs, xl_rowcol_to_cell

from kessenikh_lib._text import printable
from tools.marks import report
from tools.marks.output.answers import grade
from tools.marks.output.entries import (
    FIRST_POINTS,
    MAX_POINTS,
    MAX_SHARE,
    POINTS,
    Entry,
    Key,
    Version,
    entry,
)
from tools.marks.output.pages import exercise_path
from tools.marks.output.work_digests import work_digests
from tools.marks.records import Submission

GRADES_SHEET, POINTS_SHEET, RECORD_SHEET = "grades", "points", "record"
NAME_HEADING, EXERCISE_HEADING, POINTS_ROW_NAME = "student", "exercise", "points"
NAME, WARNINGS, TOTAL, TO_GRADE, FIRST_EXERCISE = range(5)  # the columns of the grades
POINTS_TOTAL, FIRST_POINTS_COLUMN = 1, 2  # those of the points, after the row's name
HEADING_ROW, FIRST_ROW = range(2)  # on both sheets

GRADE_RULE = "A grade is a share from 0 to 1: for 8 of 10, type 0.8."
HOW_TO_GRADE = f"{GRADE_RULE} Anything else adds nothing.\nSet the points on the sheet 'points'."
POINTS_RULE = f"An exercise's points are a number from 0 to {MAX_POINTS}."
HOW_TO_SET_POINTS = f"{POINTS_RULE}\nA student's total adds up each grade times its points."
BAD_POINTS = "check points"  # stands in place of each total
MAX_NOTE_CHARACTERS = 1000  # the student's page has the whole text
TO_GRADE_COLOUR, MISTAKE_COLOUR = "#FFE699", "#FF9999"


def starting_entries(
    students: list[Submission], labels: list[str], earlier: dict[Key, list[Version]]
) -> dict[Key, Entry]:
    """Return what each cell of points and of grades starts with."""
    entries = {
        (POINTS, label): entry(FIRST_POINTS, "", earlier.get((POINTS, label), []), MAX_POINTS)
        for label in labels
    }
    for submission in students:
        name = _writable(submission.student)
        for label, work in work_digests(submission, labels).items():
            share, cause = grade(label, submission)
            cell = entry(share, work, earlier.get((name, label), []), MAX_SHARE)
            entries[name, label] = cell._replace(cause=cause)
    return entries


def workbook(students: list[Submission], labels: list[str], entries: dict[Key, Entry]) -> bytes:
    """Return grades.xlsx: a row for each student, and a column for each of the ``labels``."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        layout = _Layout(book, labels, entries)
        layout.write_grades(book.add_worksheet(GRADES_SHEET), students)
        layout.write_points(book.add_worksheet(POINTS_SHEET))
        record = book.add_worksheet(RECORD_SHEET)
        for row, (key, cell) in enumerate(entries.items()):
            record.write_string(row, 0, json.dumps([*key, *cell.record]))
        record.hide()
    return file.getvalue()


class _Layout:
    """Writes the two sheets that the teacher sees.

    Each formula is stored with its value, for viewers that do not calculate.
    """

    def __init__(self, book: Any, labels: list[str], entries: dict[Key, Entry]) -> None:
        self.labels, self.entries = labels, entries
        self.points = [entries[POINTS, label].record.start for label in labels]
        self.last_points_column = FIRST_POINTS_COLUMN + len(labels) - 1
        heading = {"bold": True, "bottom": 1, "align": "center"}
        self.heading = book.add_format(heading)
        self.link = book.add_format(heading | {"font_color": "blue", "underline": 1})
        self.result = book.add_format({"align": "center"})
        self.text = book.add_format({"num_format": "@"})  # a name stays text when it is edited
        self.warning = book.add_format({"font_color": "#B03000", "text_wrap": True})
        self.mistake = book.add_format({"bg_color": MISTAKE_COLOUR})
        # With no format, typing 80% would give the cell one that reads the next 1 as 1%.
        number = {"num_format": "0.00", "align": "center"}
        self.number = book.add_format(number)
        self.to_grade = book.add_format(number | {"bg_color": TO_GRADE_COLOUR})

    def write_grades(self, sheet: Any, students: list[Submission]) -> None:
        """Fill the sheet of grades."""
        last_row, last_column = len(students), FIRST_EXERCISE + len(self.labels) - 1
        headings = [NAME_HEADING, "warnings", "total", "to grade"]
        self._write_headings(sheet, headings, HOW_TO_GRADE)
        for row, submission in enumerate(students, FIRST_ROW):
            self._write_student(sheet, row, submission)
        self._accept_only(
            sheet, (FIRST_ROW, FIRST_EXERCISE, last_row, last_column), MAX_SHARE, GRADE_RULE
        )
        sheet.autofilter(HEADING_ROW, NAME, last_row, last_column)
        sheet.set_column(NAME, NAME, 26)
        sheet.set_column(WARNINGS, WARNINGS, 50 if any(one.warnings for one in students) else 12)
        sheet.set_column(TOTAL, TO_GRADE, 12)
        sheet.freeze_panes(FIRST_ROW, WARNINGS)

    def write_points(self, sheet: Any) -> None:
        """Fill the sheet of points. Their total is a number only if each of them is allowed."""
        self._write_headings(sheet, [EXERCISE_HEADING, "total"], HOW_TO_SET_POINTS)
        sheet.write_string(FIRST_ROW, NAME, POINTS_ROW_NAME)
        for column, label in enumerate(self.labels, FIRST_POINTS_COLUMN):
            self._write_entry(sheet, FIRST_ROW, column, self.entries[POINTS, label])
        area = (FIRST_ROW, FIRST_POINTS_COLUMN, FIRST_ROW, self.last_points_column)
        cells = xl_range(*area)
        total = f'=IF({_count_not_allowed(cells, MAX_POINTS)}=0,SUM({cells}),"{BAD_POINTS}")'
        sheet.write_formula(
            FIRST_ROW, POINTS_TOTAL, total, self.result, self._total([1] * len(self.labels))
        )
        self._accept_only(sheet, area, MAX_POINTS, POINTS_RULE)
        sheet.set_column(NAME, POINTS_TOTAL, 12)

    def _write_headings(self, sheet: Any, headings: list[str], advice: str) -> None:
        """Write the headings at the foot of a tall row, and the advice above them."""
        sheet.set_row_pixels(HEADING_ROW, 68)
        look = {"width": 620, "height": 44, "line": {"none": True}, "object_position": 3}
        sheet.insert_textbox(HEADING_ROW, NAME, advice, look)
        sheet.write_row(HEADING_ROW, NAME, headings, self.heading)
        for column, label in enumerate(self.labels, len(headings)):
            address = f"external:{exercise_path(label)}"
            sheet.write_url(HEADING_ROW, column, address, self.link, label)

    def _write_student(self, sheet: Any, row: int, submission: Submission) -> None:
        name = _writable(submission.student)
        sheet.write_string(row, NAME, name, self.text)
        if problems := report.problems(submission):
            _write_note(sheet, row, NAME, problems)
        if submission.warnings:
            sheet.write_string(
                row, WARNINGS, _writable("\n".join(submission.warnings)), self.warning
            )
        for column, label in enumerate(self.labels, FIRST_EXERCISE):
            self._write_entry(sheet, row, column, self.entries[name, label])

        shares = [self.entries[name, label].record.start for label in self.labels]
        cells = xl_range(row, FIRST_EXERCISE, row, FIRST_EXERCISE + len(self.labels) - 1)
        points = xl_range_abs(FIRST_ROW, FIRST_POINTS_COLUMN, FIRST_ROW, self.last_points_column)
        out_of = xl_rowcol_to_cell(FIRST_ROW, POINTS_TOTAL, row_abs=True, col_abs=True)
        is_share = f"({cells}>=0)*({cells}<={MAX_SHARE})"
        earned = f"SUMPRODUCT({POINTS_SHEET}!{points},{cells},{is_share})"
        total = f'=IF(ISNUMBER({POINTS_SHEET}!{out_of}),{earned},"{BAD_POINTS}")'
        sheet.write_formula(row, TOTAL, total, self.result, self._total(shares))
        to_grade = f"={_count_not_allowed(cells, MAX_SHARE)}"
        sheet.write_formula(row, TO_GRADE, to_grade, self.result, shares.count(None))

    def _write_entry(self, sheet: Any, row: int, column: int, cell: Entry) -> None:
        if cell.record.start is None:
            sheet.write_blank(row, column, None, self.to_grade)
            _write_note(sheet, row, column, [*cell.notes, cell.cause])
        else:
            sheet.write_number(row, column, cell.record.start, self.number)

    def _accept_only(self, sheet: Any, area: tuple[int, ...], most: float, rule: str) -> None:
        """Refuse a typed value that is no number from 0 to ``most``, and colour a pasted one."""
        limits = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": most}
        sheet.data_validation(*area, limits | {"error_message": rule})
        first = xl_rowcol_to_cell(area[0], area[1])
        is_mistake = f"=AND(NOT(ISBLANK({first})),{_count_not_allowed(first, most)}>0)"
        sheet.conditional_format(
            *area, {"type": "formula", "criteria": is_mistake, "format": self.mistake}
        )

    def _total(self, shares: Sequence[float | None]) -> float | str:
        if None in self.points:
            return BAD_POINTS
        pairs = zip(self.points, shares, strict=True)
        return sum(points * share for points, share in pairs if points and share)


def _count_not_allowed(cells: str, most: float) -> str:
    """Return the formula that counts the cells of a row that hold no number from 0 to ``most``."""
    return f'COLUMNS({cells})-COUNTIFS({cells},">=0",{cells},"<={most}")'


def _write_note(sheet: Any, row: int, column: int, lines: list[str]) -> None:
    text = "\n".join(filter(None, lines))
    if len(text) > MAX_NOTE_CHARACTERS:
        text = f"{text[:MAX_NOTE_CHARACTERS]} … (the rest is on the student's page)"
    sheet.write_comment(row, column, _writable(text), {"width": 420, "height": 160})


def _writable(text: str) -> str:
    """Escape the characters that XML cannot hold, and keep the line breaks."""
    return "\n".join(map(printable, text.split("\n")))
