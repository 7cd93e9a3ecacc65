"""Which columns of a block hold which curve. There is one function for each layout."""

import re
from itertools import groupby
from typing import NamedTuple

from kessenikh_lib._commands.compare.reader import PointsError, names
from kessenikh_lib._commands.compare.reader.blocks import Block, labels_of, starts_with_x
from kessenikh_lib._commands.compare.reader.cells import Row, is_number

MISSING = ("NA", "NaN", "nan", "#N/A")
"""What R, NumPy and spreadsheets write in a shared row, where one curve has no point."""
_CHOICE_COLUMNS = ("u0", "u1", "n")  # in the files of `kessenikh reproduce`: they are no curves


class Series(NamedTuple):
    """Where one curve's points are. Its name is empty if the file gives none."""

    name: str
    x: int
    y: int
    rows: list[Row]


class Layout(NamedTuple):
    """The curves of a block, the labels of its x columns, and the rows of words that were used."""

    series: list[Series]
    x_labels: list[str]
    used: list[Row]


class _Columns(NamedTuple):
    """A block's columns by what they hold, with the heading's label for each."""

    block: Block
    heading: Row | None
    labels: dict[int, str]
    numbers: list[int]
    """The columns of x and of ohms."""
    words: list[int]

    def label(self, column: int) -> str:
        return self.labels.get(column, "")

    @property
    def titles(self) -> list[Row]:
        """The rows of words above the heading, or all of them if there is none."""
        heads = self.block.heads
        return heads[: heads.index(self.heading)] if self.heading else heads


def find_layout(block: Block, is_only_block: bool) -> Layout:
    """Return the block's layout, or raise PointsError if that would take a guess."""
    columns = _sort_columns(block)
    if len(columns.numbers) == 2:
        series, titles = _one_curve(columns, is_only_block)
    elif len(_x_columns(columns)) == 1:
        series, titles = _shared_x(columns)
    else:
        series, titles = _several_x(columns)
    for column in columns.words:
        series = [part for each in series for part in _named_by_column(each, column, columns)]
    used = [*titles, columns.heading] if columns.heading else titles
    return Layout(series, [columns.label(each.x) for each in series], used)


def _one_curve(columns: _Columns, is_only_block: bool) -> tuple[list[Series], list[Row]]:
    """Read two columns. The name is the label of the ohms, or else a title."""
    x, y = columns.numbers
    if names.is_x_label(columns.label(y)) and not names.is_x_label(columns.label(x)):
        x, y = y, x
    rows, label = columns.block.rows, columns.label(y)
    if not names.is_ohms_label(label):
        return [Series(label, x, y, rows)], []

    others = [row for row in columns.block.heads if row != columns.heading]
    telling = [row for row in others if names.role_in_title(_text(row))]
    for title in (telling or columns.titles)[-1:]:
        # The title of a whole file is no curve's name, but WebPlotDigitizer's over X,Y is.
        if telling or not is_only_block or label == "Y" or len(_text(title).split()) == 1:
            return [Series(_text(title), x, y, rows)], [title]
    return [Series("" if is_only_block else label, x, y, rows)], []


def _shared_x(columns: _Columns) -> tuple[list[Series], list[Row]]:
    """Read one column of x, in any place, and a column of ohms for each curve."""
    (x,) = _x_columns(columns)
    ys = [n for n in columns.numbers if n != x and columns.label(n) not in _CHOICE_COLUMNS]
    _require_labels(columns, ys)
    series = [Series(columns.label(y), x, y, columns.block.rows) for y in ys]
    return _with_names_from_above(series, columns)


def _several_x(columns: _Columns) -> tuple[list[Series], list[Row]]:
    """Read groups of columns side by side, each with its own x: all first, or all last."""
    xs = _x_columns(columns)
    if not xs:
        return _pairs_under_names(columns)
    _require_labels(columns, columns.numbers)
    x_first = xs[0] == columns.numbers[0]
    series = []
    for y in (column for column in columns.numbers if column not in xs):
        before, after = [x for x in xs if x < y], [x for x in xs if x > y]
        x = before[-1] if x_first or not after else after[0]
        series.append(Series(columns.label(y), x, y, columns.block.rows))
    if lonely := set(xs) - {each.x for each in series}:
        raise PointsError(f"column {min(lonely) + 1} has no ohms beside it: keep only k' and ohms")
    return _with_names_from_above(series, columns)


def _pairs_under_names(columns: _Columns) -> tuple[list[Series], list[Row]]:
    """Read pairs of columns that have no heading, but a name over each pair."""
    xs, ys = columns.numbers[::2], columns.numbers[1::2]
    for title in columns.block.heads[-1:]:
        if len(xs) == len(ys) == len(found := _names_between_gaps(title)):
            rows = columns.block.rows
            return [Series(*each, rows) for each in zip(found, xs, ys, strict=True)], [title]
    raise _unnamed_column(columns, columns.numbers[-1])


def _named_by_column(series: Series, column: int, columns: _Columns) -> list[Series]:
    """Split a curve by a column that names each point's curve. An empty cell repeats the last."""
    parts: dict[str, list[Row]] = {}
    spellings: dict[str, str] = {}
    name = ""
    for row in series.rows:
        if cell := row.cell(column):
            name = spellings.setdefault(names.plain_form(cell), cell)
        parts.setdefault(name, []).append(row)
    names_curves = names.is_name_label(columns.label(column)) or any(map(names.role_of, parts))
    if not names_curves and (len(parts) in (1, len(series.rows)) or "" in parts):
        return [series]  # a unit, each point's own label, or remarks
    if len(parts) == len(series.rows) > 2:
        return [series]
    label = series.name if len(columns.numbers) > 2 else ""
    return [
        series._replace(name=f"{name} {label}".strip(), rows=rows) for name, rows in parts.items()
    ]


def _with_names_from_above(
    series: list[Series], columns: _Columns
) -> tuple[list[Series], list[Row]]:
    """Where the heading only says X,Y or gives units, take the names from the row above it."""
    if not all(names.is_ohms_label(each.name) for each in series):
        return series, []
    for title in columns.titles[-1:]:
        above = dict(enumerate(labels_of(title)))
        over_ohms = [above.get(each.y, "") for each in series]
        over_x = [above.get(each.x, "") for each in series]
        for found in (_names_between_gaps(title), over_ohms, over_x):
            if len(found) == len(series) and any(found) and len(above) > 1:
                named = zip(series, found, strict=True)
                return [each._replace(name=name) for each, name in named], [title]
    return series, []


def _names_between_gaps(row: Row) -> list[str]:
    """Return the names that empty cells separate. An unquoted name may hold a comma."""
    return [", ".join(cells) for filled, cells in groupby(labels_of(row), bool) if filled]


def _text(row: Row) -> str:
    return " ".join(" ".join(labels_of(row)).split())


def _x_columns(columns: _Columns) -> list[int]:
    """Return the columns of x: by their usual labels, or else the first and any labelled alike."""
    first = columns.label(columns.numbers[0])
    labelled = [column for column in columns.numbers if names.is_x_label(columns.label(column))]
    alike = [column for column in columns.numbers if first and columns.label(column) == first]
    return labelled or alike


def _require_labels(columns: _Columns, required: list[int]) -> None:
    if unnamed := [column for column in required if not columns.label(column)]:
        raise _unnamed_column(columns, unnamed[-1])


def _unnamed_column(columns: _Columns, column: int) -> PointsError:
    rows = columns.block.rows
    line = next((row for row in rows if row.cell(column)), rows[0]).line
    return PointsError(
        f"line {line} is ambiguous, since column {column + 1} has no name: "
        "head the columns like x,solid,dashed or x,solid,x,dashed"
    )


def _sort_columns(block: Block) -> _Columns:
    """Find the heading, and set aside an index column and the columns of words."""
    filled = sorted({n for row in block.rows for n, cell in enumerate(row.cells) if cell})
    if len(filled) == 1:
        filled.append(filled[0] + 1)  # for the refusal that names the empty cell
    counts_rows = len(filled) > 2 and _holds_row_numbers(block.rows, filled[0])
    heading = _find_heading(block, filled, counts_rows)
    labels = dict(enumerate(labels_of(heading))) if heading else {}
    if counts_rows and labels.get(filled[0]) and len(labels) == filled[-1]:
        labels = {n + 1: label for n, label in labels.items()}  # R gives the index no cell
    if counts_rows and _is_index(block.rows, filled[0], labels):
        labels.pop(filled.pop(0), None)

    words = [n for n in filled if _holds_words(block.rows, n, labels.get(n, ""))]
    if len(filled) - len(words) < 2:
        words = []  # these are bad cells, which get their own refusal
    numbers = sorted({*filled, *(n for n, label in labels.items() if label)} - set(words))
    return _Columns(block, heading, labels, numbers, words)


def _find_heading(block: Block, filled: list[int], counts_rows: bool) -> Row | None:
    """Return the row that labels the columns. A title may stand above it, and units below."""
    widths = [filled[-1] + 1, filled[-1]] if counts_rows else [filled[-1] + 1]
    fitting = [row for row in block.heads if len(labels_of(row)) in widths]
    for row in reversed(block.heads):
        if starts_with_x(row) or (row in fitting and any(map(names.is_x_label, labels_of(row)))):
            return row
    for row in block.heads[-1:]:
        is_over_pairs = len(_names_between_gaps(row)) * 2 == len(filled) > 2
        if len(labels_of(row)) == filled[-1] + 1 and not is_over_pairs:
            return row
    return None


def _holds_row_numbers(rows: list[Row], column: int) -> bool:
    return all(re.fullmatch(r"\d{1,9}", row.cell(column)) for row in rows)


def _is_index(rows: list[Row], column: int, labels: dict[int, str]) -> bool:
    """Return whether a first column of whole numbers only counts the rows."""
    if labels:
        return names.is_index_label(labels.get(column, ""))
    counts = [int(row.cell(column)) for row in rows]
    return len(counts) > 1 and counts[0] <= 1 and counts == [*range(counts[0], counts[-1] + 1)]


def _holds_words(rows: list[Row], column: int, label: str) -> bool:
    cells = {row.cell(column) for row in rows} - {"", *MISSING}
    is_word = [not is_number(cell) and not re.match(r"[-+]?\d*[.,]\d", cell) for cell in cells]
    return names.is_name_label(label) or (bool(cells) and all(is_word))
