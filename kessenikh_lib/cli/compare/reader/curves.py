"""Read a file's named curves, and check their points. Nothing is dropped without a note."""

from typing import NamedTuple

import numpy as np

from kessenikh_lib.arguments import WAVE_KA_RANGE, FloatArray
from kessenikh_lib.cli.compare.reader import EXPORT_WANTED, DigitisedCurve, PointsError, names
from kessenikh_lib.cli.compare.reader.blocks import split_blocks
from kessenikh_lib.cli.compare.reader.cells import Sheet, read_sheet
from kessenikh_lib.cli.compare.reader.layouts import Series, find_layout
from kessenikh_lib.cli.compare.reader.numerals import MISSING_VALUES
from kessenikh_lib.cli.compare.variables import VARIABLES, Variable

MOST_CURVES = 40
LEAST_OHMS, MOST_OHMS = 60, 5000
"""A curve reaches the first, as W' does for k' below 0.4, and no point is beyond the second."""
LEAST_RANGE = 0.01
"""A column is flat if its ohms differ by less than this share of the highest."""
_BETWEEN_KA_AND_OHMS = 20  # k' is expected below this, and ohms above
_CLEAR_RISE = 1.2  # a curve whose ohms grow by this factor with k' is not merely scattered
_LOG_AXIS_REMEDY = "calibrate that axis as logarithmic, with values such as 0.001, and export again"


class _Points(NamedTuple):
    """A curve as the file has it, with the line number of each point."""

    name: str
    ohms_column: int
    lines: FloatArray
    x: FloatArray
    ohms: FloatArray


def read_curves(
    content: bytes, file_name: str, variable: Variable | None = None
) -> tuple[list[DigitisedCurve], list[str]]:
    """Return a file's curves, and a note for each line or column that is not used.

    ``variable`` is what the user says that x is. Without it, x is k'.
    """
    sheet = read_sheet(content)
    blocks, unused_rows = split_blocks(sheet.rows)
    found: list[_Points] = []
    notes = []
    for block in blocks:
        layout = find_layout(block, is_only_block=len(blocks) == 1)
        if len(found) + len(layout.series) > MOST_CURVES:
            raise PointsError(f"it has too many curves: give at most {MOST_CURVES} at a time")
        unused_rows += layout.unused_rows
        for column, label in layout.unused_columns.items():
            notes.append(f"column {column + 1}, '{label:.40}', is not used")
        if variable is None:
            _refuse_another_variable(layout.x_labels)
        for series in layout.series:
            points = _read_points(sheet, series, layout.series)
            if points.lines.size:
                found.append(points)
            else:
                notes.append(f"the column '{series.name:.40}' has no points")
    if not found:
        raise PointsError("it has no points: give one to a line, as k' and ohms")

    curves = []
    for points in found:
        name = _curve_name(points.name, file_name, is_only_curve=len(found) == 1)
        shares_x = sum(np.array_equal(points.x, each.x) for each in found) > 1
        named = points._replace(name=name)
        curves.append(_checked_curve(named, variable or VARIABLES["ka"], shares_x))
        if left_out := [f"{line:.0f}" for line in points.lines[points.x <= 0]]:
            notes.append(f"x is not positive on line {', '.join(left_out):.60}: left out")
    for line, cells in sorted(unused_rows):
        notes.append(f"line {line} is taken for words: '{' '.join(cells).strip():.40}'")
    return curves, list(dict.fromkeys(notes))


def _curve_name(given: str, file_name: str, is_only_curve: bool) -> str:
    """Return the given name, or the file's if there is none or only that says solid or dashed."""
    if is_only_curve and names.role_of(file_name) and not names.role_of(given):
        return file_name
    return file_name if given.lower() in ("", "y") else given


def _read_points(sheet: Sheet, series: Series, all_series: list[Series]) -> _Points:
    """Read a curve's cells. It may lack a point in a row where another curve has one."""
    _, x, ohms, rows = series
    columns_sharing_x = {each.ohms_column for each in all_series if each.x_column == x}
    has_several_columns = len({each.ohms_column for each in all_series}) > 1
    blanks = ("", *MISSING_VALUES) if has_several_columns else ("",)
    points = []
    for row in rows:
        has_x_alone = row.cell(x) not in blanks and all(
            row.cell(column) in blanks for column in columns_sharing_x
        )
        if row.cell(ohms) not in blanks or has_x_alone:  # `sheet.number` refuses an x alone
            points.append((row.line, sheet.number(row, x), sheet.number(row, ohms)))
    return _Points(series.name, ohms, *np.reshape(points, (-1, 3)).T)


def _refuse_another_variable(x_labels: list[str]) -> None:
    """Refuse a heading that says that x is a ratio such as a/lambda, where --x is not given."""
    for label in x_labels:
        if (ratio := names.ratio_in(label)) in VARIABLES:
            raise PointsError(f"its heading says that x is {label}, and not k': add --x {ratio}")


def _checked_curve(points: _Points, variable: Variable, shares_x: bool) -> DigitisedCurve:
    """Convert x to k', leave out the points with x <= 0, and refuse what cannot be Fig. 4."""
    name, column, lines, x, ohms = points
    quoted = f"'{name:.40}'"
    if variable.power > 0 and x.min() > _BETWEEN_KA_AND_OHMS > abs(ohms).max():
        raise PointsError(f"the columns of {quoted} look swapped: put k' first, then ohms")
    if np.mean(x > 0) < 0.5:
        raise PointsError(
            f"x is not positive in {quoted}, as if the axis were lg k': {_LOG_AXIS_REMEDY}"
        )
    lines, x, ohms = lines[x > 0], x[x > 0], ohms[x > 0]
    with np.errstate(over="ignore"):
        ka = variable.to_ka(x)

    # A spline that is extended to another curve's x can run anywhere.
    if_extrapolated = f". If your digitiser extrapolated it: {EXPORT_WANTED}" if shares_x else ""
    if (too_high := abs(ohms) > MOST_OHMS).any():
        rule = f"ohms must be within {MOST_OHMS:g} of zero"
        raise _bad_point_error(lines[too_high], rule, if_extrapolated)
    _refuse_what_is_no_curve(ohms, f"column {column + 1}, {quoted},")
    rises_with_ka = ohms[ka.argmax()] > _CLEAR_RISE * ohms[ka.argmin()] > 0
    if rises_with_ka and variable.power < 0:
        raise PointsError(
            f"{quoted} falls, so x is not {variable.name}: check --x{if_extrapolated}"
        )
    if rises_with_ka and np.mean(x >= 1) >= 0.5:
        raise PointsError(
            f"{quoted} rises, so x is not {variable.name}: add --x lambda/a or --x lambda/d. "
            f"If the axis were -lg k': {_LOG_AXIS_REMEDY}"
        )
    low, high = WAVE_KA_RANGE
    if (outside := (ka < low) | (ka > high)).any():
        raise _bad_point_error(lines[outside], f"k' must be from {low:g} to {high:g}")
    return DigitisedCurve(name, ka, ohms, lines.astype(int))


def _refuse_what_is_no_curve(ohms: FloatArray, column: str) -> None:
    """Refuse a column that cannot be a wave impedance, such as one of errors."""
    if ohms.max() < LEAST_OHMS:
        cause = f"it stays below {LEAST_OHMS} ohms"
    elif ohms.size > 1 and np.ptp(ohms) < LEAST_RANGE * ohms.max():
        cause = "it is flat"
    else:
        return
    raise PointsError(
        f"{column} is no curve, since {cause}: keep only x and each curve's ohms, "
        "as in x,solid,dashed"
    )


def _bad_point_error(bad_lines: FloatArray, rule: str, advice: str = "") -> PointsError:
    return PointsError(f"line {bad_lines[0]:.0f}: {rule}: fix it, or delete the point{advice}")
