"""From the bytes of a table to its cells and numbers, in any locale."""

import csv
import io
import re
from typing import NamedTuple

from kessenikh_lib._commands.compare.reader import PointsError
from kessenikh_lib._decoding import decode

_TO_ASCII = str.maketrans("−\u00a0\u202f\u2009٫．", "-   ..")
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eEеЕ][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:[ '’]\d{3}([.,]\d*)?|,\d{3}\.\d*|\.\d{3},\d*)")
_FRACTION_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MOST_COLUMNS = 200
_DECIMAL_COMMA = "\uf8ff"  # stands for one while the commas that separate are read


class Row(NamedTuple):
    """A line of the file, without the empty cells at its end."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """Return a cell's text, which is empty beyond the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    """Every row of a file, and how its numbers are written."""

    rows: list[Row]
    decimal_marks: set[str]
    """The decimal marks that some cell uses beyond doubt."""
    separator: str

    def number(self, row: Row, column: int) -> float:
        """Return the value of a cell."""
        cell, place = row.cell(column), f"line {row.line}"
        if not is_number(cell):
            found = f"'{cell:.20}' is not a number" if cell else "the cell is empty"
            raise PointsError(f"{place}, column {column + 1}: {found}: fix it, or delete the point")
        if _FRACTION_OR_THOUSANDS.fullmatch(cell) and cell[-4] not in (self.decimal_marks or {"."}):
            raise PointsError(
                f"{place}: '{cell}' is ambiguous, a fraction or thousands: "
                "save with decimal points and no thousands separator"
            )
        digits = re.sub(r"[ '’]|[.,](?=.*[.,])", "", cell)
        return float(re.sub("[еЕ]", "e", digits).replace(",", "."))


def is_number(cell: str) -> bool:
    """Return whether a cell is a number, with a decimal point or a decimal comma."""
    return len(cell) < 100 and bool(_NUMBER.fullmatch(cell) or _GROUPED.fullmatch(cell))


def read_sheet(content: bytes) -> Sheet:
    """Decode a file, and split it into cells."""
    text = decode(content).rstrip("\x1a")
    if re.search(r"[\x00-\x08\x0e-\x1f]|\A\s*(\{|<[?!]|%PDF)", text):
        raise PointsError("it is not a table of text: export the points as CSV")
    text = re.sub(r'\A"?sep=.+', "", text.replace("\ufeff", ""))  # a spreadsheet's own hint
    separator, text = _find_separator(text)

    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows: list[Row] = []
    try:
        for cells in reader:
            if any(re.search(r"\n[-+\d\s\".,;]*\d[-+\d\s\".,;]*(\n|\Z)", cell) for cell in cells):
                raise csv.Error
            cells = [c.replace(_DECIMAL_COMMA, ",").translate(_TO_ASCII).strip() for c in cells]
            while cells and not cells[-1]:
                cells.pop()
            if len(cells) > _MOST_COLUMNS:
                raise PointsError(f"line {reader.line_num} is too long: give one point to a line")
            rows.append(Row(reader.line_num, cells))
    except csv.Error:
        line = rows[-1].line + 1 if rows else 1
        raise PointsError(f"line {line}: a cell runs on too far: close its quotes") from None
    numbers = (
        c
        for row in rows
        for c in row.cells
        if is_number(c) and not _FRACTION_OR_THOUSANDS.fullmatch(c)
    )
    marks = {mark for cell in numbers for mark in re.findall("[.,]", cell)[-1:]}
    return Sheet(rows, marks, separator)


def _find_separator(text: str) -> tuple[str, str]:
    """Return the separator, and the text made ready for it. A title or a name may hold any."""
    lines = re.findall(r"(?m)^(?=.*\d)[-−+\d\"'.,;|eE٫\t \u00a0\u202f]+$", text)
    has_words = not lines  # such as each point's curve's name
    if has_words:
        lines = re.findall(r"(?m)^.*\d[.,]\d.*$", text) or text.split("\n")
    lines = [re.sub(r'"[^"\n]*"', "0", line.strip()) for line in lines]
    for mark in "\t;|":
        if sum(mark in line for line in lines) > (len(lines) / 2 if has_words else 0):
            return mark, text
    sample = "\n".join(lines)
    if ", " not in sample and re.search(r"[\d.] +[-−+\d.]", sample):
        return " ", re.sub(r"(?m)^ +| +$", "", text)
    if "." not in sample and re.search(r"\d,\d.*, |, .*\d,\d", sample):
        return ",", re.sub(r"(?<=\d),(?=\d)", _DECIMAL_COMMA, text)  # as in "0,001, 395,6"
    return ",", text
