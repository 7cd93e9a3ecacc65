"""Find the workbooks that are in the output folder, and read what they hold now."""

import json
import re
import warnings
from collections import Counter
from contextlib import closing
from datetime import date, time, timedelta
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils.datetime import to_excel

from tools.marks.output import workbook
from tools.marks.output.entries import POINTS, Key, Record, Typed, Value, Version

FIRST_NAME = "grades.xlsx"
NAME = re.compile(r"grades(-[2-9]|-[1-9]\d+)?\.xlsx")
SAVED_AS = re.compile(r"(?i)grades.*\.(xls[xmb]?|f?ods|numbers)")  # by the teacher
DECIMALS = 12  # LibreOffice saves fewer digits than we write
MAX_TEXT = 60  # characters that are kept of a text that stands in place of a number
Row = tuple[Any, ...]


class Earlier(NamedTuple):
    """What the folder's workbooks hold."""

    versions: dict[Key, list[Version]]  # of each cell, the oldest first
    read: list[str]  # the workbooks that those are from
    problems: list[str]  # a line for each workbook that was not read


NONE = Earlier({}, [], [])


def names_in(folder: Path) -> list[str]:
    """Return the names of the folder's workbooks, in the order in which they were written."""
    names = [path.name for path in folder.glob("*") if path.is_file()]
    return sorted(filter(NAME.fullmatch, names), key=_number)


def name_after(name: str) -> str:
    """Return the name of the workbook that follows this one."""
    return f"grades-{_number(name) + 1}.xlsx"


def saved_otherwise(folder: Path) -> list[str]:
    """Return the names of the workbooks that the teacher saved under another name or format."""
    names = sorted(path.name for path in folder.glob("*"))
    return [name for name in names if SAVED_AS.fullmatch(name) and not NAME.fullmatch(name)]


def read_all(folder: Path) -> Earlier:
    """Read the folder's workbooks. One that cannot be read may overrule all those before it."""
    books: dict[str, dict[Key, Version]] = {}
    problems = []
    for name in names_in(folder):
        try:
            books[name] = read(folder / name)
        except ValueError as cause:
            also = f", or from {', '.join(books)} before it" if books else ""
            problems.append(f"nothing is carried over from {name}{also}: {cause}")
            books.clear()
    problems += [
        f"nothing is carried over from {name}: only {FIRST_NAME}, grades-2.xlsx and so on are read"
        for name in saved_otherwise(folder)
    ]
    versions: dict[Key, list[Version]] = {}
    for book in books.values():
        for key, version in book.items():
            versions.setdefault(key, []).append(version)
    return Earlier(versions, list(books), problems)


def read(path: Path) -> dict[Key, Version]:
    """Return each cell of points and of grades. Raises ValueError, with the cause, if it cannot."""
    sheets = _sheets(path)
    if workbook.RECORD_SHEET not in sheets:
        raise ValueError("it has no record of the work that you graded, as one of 1.4.0 has none")
    records = _records(sheets[workbook.RECORD_SHEET])
    values = _table(sheets, workbook.GRADES_SHEET, workbook.NAME_HEADING, records)
    points = _table(sheets, workbook.POINTS_SHEET, workbook.EXERCISE_HEADING, records)
    values |= {
        (POINTS, label): points[name, label]
        for name, label in points
        if name == workbook.POINTS_ROW_NAME
    }
    return {
        key: Version(path.name, values.get(key), record, is_missing=key not in values)
        for key, record in records.items()
    }


def _number(name: str) -> int:
    return int(re.sub(r"\D", "", name) or 1)


def _sheets(path: Path) -> dict[str, list[Row]]:
    """Return the rows that are not empty, by sheet. A formula gives its stored result."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),  # of what openpyxl could not save again
            path.open("rb") as file,
            closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as book,
        ):
            return {
                sheet.title: [row for row in sheet.values if row.count(None) < len(row)]
                for sheet in book.worksheets
            }
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise ValueError(f"it cannot be read ({error})") from None


def _records(rows: list[Row]) -> dict[Key, Record]:
    try:
        return {
            (name, label): Record(start, work, [Typed(*one) for one in typed], dict(seen))
            for name, label, start, work, typed, seen in (json.loads(row[0]) for row in rows)
        }
    except (TypeError, ValueError):
        raise ValueError(f"its hidden sheet '{workbook.RECORD_SHEET}' is damaged") from None


def _table(
    sheets: dict[str, list[Row]], title: str, corner: str, records: dict[Key, Record]
) -> dict[Key, Value]:
    """Return a sheet's values, by the name in the column headed ``corner`` and by exercise.

    The teacher may have sorted the rows, even with their heading, and added rows and columns.
    """
    rows, labels = sheets.get(title, []), {label for _, label in records}
    headings = next((row for row in rows if corner in row and labels.intersection(row)), None)
    if headings is None:
        raise ValueError(f"it has no sheet '{title}' with the headings that we wrote")
    name_column, names = (
        headings.index(corner),
        {workbook.POINTS_ROW_NAME, *(name for name, _ in records)},
    )
    cells = [
        ((row[name_column], label), _value(content))
        for row in rows
        if row is not headings and name_column < len(row) and row[name_column] in names
        for label, content in zip_longest(headings, row)
        if label in labels
    ]
    for (name, label), count in Counter(key for key, _ in cells).items():
        if count > 1:
            raise ValueError(f"it has {count} cells for {name} under {label}")
    return dict(cells)


def _value(content: Any) -> Value:
    if isinstance(content, date | time | timedelta):  # a number, in a cell that shows it as a date
        content = to_excel(content)
    if isinstance(content, int | float) and not isinstance(content, bool):
        return round(float(content), DECIMALS)
    return None if content is None else str(content)[:MAX_TEXT]
