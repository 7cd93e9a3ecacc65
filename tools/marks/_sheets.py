"""The class's two sheets: each mark, and the sums by notebook."""

import csv
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._course import notebook_number

FORMULA = re.compile(r"\s*[-=+@].*|[\t\r].*", re.S)
NUMBER_OR_DATE = re.compile(r"(?![1-9]\d{0,10}$)\d[-\d.,:/ eE%]*")  # Excel keeps 11 plain digits


def write_marks(path: Path, rows: dict[str, dict[str, Verdict]]) -> None:
    """Write each mark, in the order of EXERCISES, so that a new exercise moves no column."""
    marks = {name: [row[label].mark for label in EXERCISES] for name, row in rows.items()}
    _write(path, list(EXERCISES), marks)


def write_scores(
    path: Path, rows: dict[str, dict[str, Verdict]], warnings: Mapping[str, int]
) -> None:
    """Write the right answers in each notebook, their total, and the errors with the warnings."""
    numbers, scores = sorted(set(map(notebook_number, EXERCISES))), {}
    for name, row in rows.items():
        right = Counter(notebook_number(label) for label in row if row[label].mark == "right")
        errors = sum(verdict.mark == "error" for verdict in row.values()) + warnings.get(name, 0)
        scores[name] = [*(right[number] for number in numbers), right.total(), errors]
    _write(path, [*(f"notebook {number}" for number in numbers), "total", "errors"], scores)


def _write(path: Path, columns: list[str], rows: Mapping[str, Sequence[object]]) -> None:
    """Write a sheet for Excel, with a byte-order mark, and an apostrophe to keep a name text."""
    with path.open("w", encoding="utf-8-sig", errors="backslashreplace", newline="") as file:
        csv.writer(file).writerow(["student", *columns])
        for name, values in rows.items():
            guard = "'" if FORMULA.fullmatch(name) or NUMBER_OR_DATE.fullmatch(name) else ""
            # In some countries Excel splits a line at each semicolon that is not in quotes.
            writer = csv.writer(file, quoting=csv.QUOTE_ALL if ";" in name else csv.QUOTE_MINIMAL)
            writer.writerow([guard + name, *values])
