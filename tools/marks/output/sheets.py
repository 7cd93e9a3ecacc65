"""The class's two sheets: each mark, and the sums by notebook."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping, Sequence

from tools.marks.course import course, has_own_words, notebook_number
from tools.marks.records import Submission

MONTH = (
    "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?"
    "|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?"
)
# What Excel does not keep as text: a formula, a truth value or an error, a number, a date or a
# time. It keeps up to 11 plain digits as they are.
NOT_TEXT = re.compile(
    r"\s*[-=+@#].*|[\t\r].*|\s*(true|false)\s*"
    rf"|(?![1-9]\d{{0,10}}$)(?=.*\d)([-+\d.,:/ e%$€£()]|{MONTH}|[ap]m)+",
    re.I | re.S,
)


def marks_sheet(students: list[Submission], checked: list[str]) -> str:
    """Return marks.csv, with a column for each of the ``checked`` exercises."""
    rows = {one.student: [one.verdicts[label].mark for label in checked] for one in students}
    return _sheet(checked, rows)


def scores_sheet(students: list[Submission], checked: list[str], labels: list[str]) -> str:
    """Return scores.csv. ``labels`` has all the exercises that were set, open ones too."""
    numbers = sorted(set(map(notebook_number, checked)))
    rows = {}
    for submission in students:
        marks = {label: verdict.mark for label, verdict in submission.verdicts.items()}
        right = Counter(notebook_number(label) for label in marks if marks[label] == "right")
        errors = list(marks.values()).count("error") + len(submission.warnings)
        sums = [right.total(), errors, len(checked), _words_filled_in(submission, labels)]
        rows[submission.student] = [right[number] for number in numbers] + sums
    columns = [f"notebook {number}" for number in numbers]
    return _sheet([*columns, "total", "errors", "out of", "words"], rows)


def _words_filled_in(submission: Submission, labels: list[str]) -> int:
    """Count the "Your words" cells that hold the student's words, with their heading or without."""
    cells = [cell for notebook in submission.notebooks for cell in notebook.cells]
    asked = course().asks_for_words.intersection(labels)
    return len({cell.section for cell in cells if cell.section in asked and has_own_words(cell)})


def _sheet(columns: list[str], rows: Mapping[str, Sequence[object]]) -> str:
    """Return a sheet for Excel, with a byte-order mark, and an apostrophe to keep a name text."""
    sheet = io.StringIO()
    csv.writer(sheet).writerow(["\ufeffstudent", *columns])
    for name, values in rows.items():
        # In some countries Excel splits a line at each semicolon that is not in quotes.
        writer = csv.writer(sheet, quoting=csv.QUOTE_ALL if ";" in name else csv.QUOTE_MINIMAL)
        writer.writerow([f"'{name}" if NOT_TEXT.fullmatch(name) else name, *values])
    return sheet.getvalue()
