"""Sort a file's rows into blocks of points, each with the rows of words above it."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from kessenikh_lib._commands.compare.reader.cells import Row, Sheet, is_number
from kessenikh_lib._commands.compare.reader.names import is_x_label, role_in_title

_IN_A_TITLE = re.compile(r"\d\d?|(19|20)\d\d")  # the number of a figure or a curve, or a year
_COMMENT = re.compile(r"#(?![A-ZА-Я/0]{3,}[!?]?$)")  # and no spreadsheet's #N/A


class Block(NamedTuple):
    """Rows of points, and the rows of words above them."""

    heads: list[Row]
    rows: list[Row]


def split_blocks(sheet: Sheet) -> tuple[list[Block], list[Row]]:
    """Return the blocks, and the rows of words that belong to none."""
    rows = [row for row in sheet.rows if row.cells]
    spacing = {row.line: row.line - above.line for above, row in pairwise(rows)}
    usual = min(spacing.values(), default=1)  # 2 if each line's end was doubled
    after_a_gap = {line for line, step in spacing.items() if step > usual}
    word_lines = _lines_of_words(rows)
    runs = [list(run) for _, run in groupby(rows, lambda row: row.line in word_lines)]

    blocks = [Block([], [])]
    unused: list[Row] = []
    for run, following in pairwise([*runs, []]):
        if run[0].line not in word_lines:
            blocks[-1].rows.extend(run)
        elif run[0].line in after_a_gap or _starts_a_block(sheet, blocks[-1], run, following):
            blocks.append(Block(run, []))
        else:
            for row in run:  # a comment, or else a bad point
                (unused if _COMMENT.match(row.cells[0]) else blocks[-1].rows).append(row)
    unused += (row for block in blocks if not block.rows for row in block.heads)
    return [block for block in blocks if block.rows], unused


def labels_of(row: Row) -> list[str]:
    """Return the cells of a row of words, without the sign of a comment."""
    cells = row.cells[1:] if row.cells[0] == "#" else row.cells
    return [cell.lstrip("# ") for cell in cells]


def starts_with_x(row: Row) -> bool:
    """Return whether a row of words is a heading whose first column is x."""
    labels = list(filter(None, labels_of(row)))
    return len(labels) > 1 and is_x_label(labels[0])


def _lines_of_words(rows: list[Row]) -> set[int]:
    words = {row.line for row in rows if _looks_like_words(row)}
    # "solid,1,70" looks like a title, but is a point if other points start with that name.
    names = {(row.cells[0], len(row.cells)) for row in rows if row.line not in words}
    for row in rows:
        if (row.cells[0], len(row.cells)) in names and sum(map(is_number, row.cells)) > 1:
            words.discard(row.line)
    # WebPlotDigitizer's first row is of names, even if they are numbers. X,Y follows it.
    for names_row, heading in pairwise(rows):
        if names_row.line not in words:
            is_a_point = is_number(names_row.cell(0)) and is_number(names_row.cell(1))
            if heading.cells[:2] == ["X", "Y"] and not is_a_point:
                words.add(names_row.line)
            break
    return words


def _looks_like_words(row: Row) -> bool:
    first = next(filter(None, row.cells))
    if is_number(first) or re.match(r"[-+]?\d*[.,]\d", first):
        return False
    numbers = filter(is_number, row.cells)
    return bool(_COMMENT.match(first)) or all(map(_IN_A_TITLE.fullmatch, numbers))


def _starts_a_block(sheet: Sheet, block: Block, words: list[Row], following: list[Row]) -> bool:
    """Return whether words among the points are a heading or a title, and no mere remark."""
    if not block.rows or any(map(starts_with_x, words)):
        return True
    first_labels = {label for row in words for label in labels_of(row)[:1]}
    if any(first_labels & set(labels_of(row)[:1]) for row in block.heads[-1:]):
        return True
    title = " ".join(labels_of(words[-1]))
    if not following or is_number(title.partition(" ")[0]):
        return False  # the last line of the file, or a point that is commented out
    if _turns_back(sheet, block.rows, following[0]):
        return bool(_COMMENT.match(words[-1].cells[0]) or role_in_title(title))
    return bool(role_in_title(title)) and len(title.split()) <= 2


def _turns_back(sheet: Sheet, rows: list[Row], following: Row) -> bool:
    """Return whether the first column goes back over the values that it has run through."""
    ends = [rows[0], rows[-1], following]
    if not all(is_number(row.cell(0)) for row in ends):
        return False
    first, last, then = (sheet.number(row, 0) for row in ends)
    return (then - last) * (last - first) < 0
