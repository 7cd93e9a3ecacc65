"""From a table's rows to named curves. Every row gives a point, a name, a note or a refusal."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from kessenikh_lib._commands.compare.reader import PointsError
from kessenikh_lib._commands.compare.reader.cells import Row, Table, is_number, read_table
from kessenikh_lib.arguments import WAVE_KA_RANGE, FloatArray

MOST_OHMS = 1e6
_ABSCISSA = re.compile(r"(?i)(\w+[ _])?([xх]|[kк]a?)\d*['′’]?([ ,_].*)?")  # x, k', solid x
_IN_A_TITLE = re.compile(r"\d\d?|(19|20)\d\d")  # the number of a figure or a curve, or a year
_COMMENT = re.compile(r"#(?![A-ZА-Я/0]{3,}[!?]?$)")  # and no spreadsheet's #N/A
_SMALL = 20  # k' is expected below this, and ohms above


class Curve(NamedTuple):
    """The points in the order of the file."""

    name: str
    ka: FloatArray
    ohms: FloatArray


class _Block(NamedTuple):
    """Rows of numbers, and the rows of words above them."""

    heads: list[Row]
    rows: list[Row]


def read_curves(content: bytes, default_name: str) -> tuple[list[Curve], list[str]]:
    """The curves of a file, and a note for each line that gave neither a point nor a name."""
    table = read_table(content)
    blocks, unused = _blocks(table.rows)
    curves, notes = [], []
    for heads, rows in blocks:
        # The heading is the last row that begins with x. A row of units may follow it.
        end = max((n + 1 for n, row in enumerate(heads) if _is_heading(row)), default=len(heads))
        block = _Block(heads[:end], rows)
        _refuse_ambiguous_commas(table, block)
        groups, names, used = _layout(block, alone=len(blocks) == 1)
        unused += heads[: end - used] + heads[end:]
        _refuse_unnamed_curves(table, rows, groups[0][0])
        for x, *ys in groups:
            for y, points in _points(table, rows, x, ys).items():
                name = names.get(y) or default_name
                if points:
                    curves.append(_checked(name, *np.transpose(points)))
                else:
                    notes.append(f"the column '{name:.40}' has no points")
    if not curves:
        raise PointsError("it has no points: give one to a line, as k' and ohms")
    notes += (
        f"line {n} is taken for words: '{' '.join(c).strip():.40}'" for n, c in sorted(unused)
    )
    return curves, notes


def _is_words(row: Row) -> bool:
    first = next(filter(None, row.cells))
    if is_number(first) or re.match(r"[-+]?\d*[.,]\d", first):
        return False
    numbers = filter(is_number, row.cells)
    return bool(_COMMENT.match(first)) or all(map(_IN_A_TITLE.fullmatch, numbers))


def _bare(row: Row) -> list[str]:
    """The cells without the sign of a comment."""
    cells = row.cells[1:] if row.cells[0] == "#" else row.cells
    return [cell.lstrip("# ") for cell in cells]


def _is_heading(row: Row) -> bool:
    cells = list(filter(None, _bare(row)))
    return len(cells) > 1 and bool(_ABSCISSA.fullmatch(cells[0]))


def _blocks(rows: list[Row]) -> tuple[list[_Block], list[Row]]:
    """Words among the points start a new curve only if they look like a heading."""
    after_a_gap = {row.line for above, row in pairwise(rows) if not above.cells}
    runs = [(words, list(run)) for words, run in groupby((r for r in rows if r.cells), _is_words)]
    blocks = [_Block([], [])]
    unused: list[Row] = []
    for words, run in runs:
        if not words:
            blocks[-1].rows.extend(run)
            continue
        starts = {cell for row in run for cell in _bare(row)[:1]}
        as_before = any(starts & set(_bare(row)[:1]) for row in blocks[-1].heads[-1:])
        apart = run[0].line in after_a_gap
        if not blocks[-1].rows or apart or as_before or any(map(_is_heading, run)):
            blocks.append(_Block(run, []))
        else:
            for row in run:  # a comment, or else a bad point
                (unused if _COMMENT.match(row.cells[0]) else blocks[-1].rows).append(row)
    unused += (row for block in blocks if not block.rows for row in block.heads)
    return [block for block in blocks if block.rows], unused


def _refuse_ambiguous_commas(table: Table, block: _Block) -> None:
    """Without a decimal mark anywhere, "0,001,395" may be two numbers or three."""
    if table.separator == "," and not table.decimal_marks:
        named = max([2, *(len(_bare(row)) for row in block.heads[-1:])])
        for line, cells in block.rows:
            if "." not in "".join(cells) and (len(cells) > named or cells[0] == "0"):
                raise PointsError(
                    f"line {line} is ambiguous, since commas may be both decimal marks and "
                    "separators: save with semicolons between the columns, or with decimal points"
                )


def _layout(block: _Block, alone: bool) -> tuple[list[list[int]], dict[int, str], int]:
    """Each column of k' with its columns of ohms, their names, and how many heads gave those."""
    filled = sorted({n for row in block.rows for n, cell in enumerate(row.cells) if cell})
    above, last = [[], [], *map(_bare, block.heads)][-2:]
    first, width = filled[0], max(filled[-1] + 1, filled[0] + 2)
    if len(last) > first + 1 and _ABSCISSA.fullmatch(last[first]):
        width = max(width, len(last))
    elif width == first + 2 and len(last) != width:  # a title, and no names of columns
        words = " ".join(last).split()
        name = "" if alone and len(words) > 1 else " ".join(words)
        return [[first, first + 1]], {first + 1: name}, bool(name)
    elif len(last) >= width - 1 > first and not any(last[first + 1 :: 2]):  # names over pairs
        pairs = range(first, width, 2)
        return [[x, x + 1] for x in pairs], {x + 1: last[x] for x in pairs}, 1

    labels = dict(enumerate(last))
    if unnamed := [n for n in filled[1:] if not labels.get(n)]:
        line = next(row.line for row in block.rows if row.cell(unnamed[-1]))
        raise PointsError(
            f"line {line} is ambiguous, since column {unnamed[-1] + 1} has no name: "
            "head the columns like x,solid,dashed or x,solid,x,dashed"
        )
    groups: list[list[int]] = []
    for column in (n for n in range(first, width) if n == first or labels.get(n)):
        if not groups or (width > first + 2 and _ABSCISSA.fullmatch(labels[column])):
            groups.append([])
        groups[-1].append(column)
    names, used = {y: labels[y] for _, *ys in groups for y in ys}, 1
    for x, *ys in groups:
        if not ys:
            raise PointsError(f"column {x + 1} has no ohms beside it: keep only k' and ohms")
        if len(ys) == 1 and names[ys[0]].lower() == "y":  # the name is in the row above
            names[ys[0]], used = "".join(above[x : x + 1]), 1 + bool(above)
    return groups, names, used


def _refuse_unnamed_curves(table: Table, rows: list[Row], x: int) -> None:
    """An empty line is harmless, unless the points after it run along the same k' again."""
    parts: list[list[float]] = []
    for above, row in pairwise([Row(-1, []), *rows]):
        if row.line > above.line + 1:
            parts.append([])
        if row.cell(x):
            parts[-1].append(table.number(row, x))
    ordered = all(len(p) > 1 and sorted(p) in (p, p[::-1]) for p in parts)
    if ordered and any(max(min(a), min(b)) < min(max(a), max(b)) for a, b in pairwise(parts)):
        raise PointsError(
            "it is ambiguous, since an empty line may part two curves: "
            "head each with a line like x,solid, or delete the empty line"
        )


def _points(
    table: Table, rows: list[Row], x: int, ys: list[int]
) -> dict[int, list[tuple[int, float, float]]]:
    """For each column of ohms: line, k' and ohms. One curve may end before another."""
    points: dict[int, list[tuple[int, float, float]]] = {y: [] for y in ys}
    for row in rows:
        filled = [y for y in ys if row.cell(y)]
        if filled or row.cell(x):
            for y in filled or ys:
                points[y].append((row.line, table.number(row, x), table.number(row, y)))
    return points


def _checked(name: str, lines: FloatArray, ka: FloatArray, ohms: FloatArray) -> Curve:
    low, high = WAVE_KA_RANGE
    remedy = "calibrate that axis as logarithmic, with values such as 0.001, and export again"
    if ka.min() > _SMALL > abs(ohms).max():
        raise PointsError(f"the columns of '{name:.40}' look swapped: put k' first, then ohms")
    if np.median(ka) < 0:
        raise PointsError(f"k' is negative in '{name:.40}', as if the axis were lg k': {remedy}")
    for bad, rule in [
        ((ka < low) | (ka > high), f"k' must be from {low:g} to {high:g}, and not its lg"),
        (abs(ohms) > MOST_OHMS, f"ohms must be within {MOST_OHMS:g} of zero"),
    ]:
        if bad.any():
            raise PointsError(f"line {lines[bad][0]:.0f}: {rule}: mend it, or delete the point")
    if np.median(ka) >= 1 and ohms[ka.argmax()] > 1.2 * ohms[ka.argmin()] > 0:
        raise PointsError(f"'{name:.40}' rises, as if the axis were -lg k': {remedy}")
    return Curve(name, ka, ohms)
