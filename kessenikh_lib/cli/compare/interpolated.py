"""Refuse curves to which a digitiser has added points of its own.

By default Engauge gives every curve a value at every curve's x, along a spline or straight lines
through its clicks, and past its ends too. Such points hide the scatter, and may lie far from the
printed curve, so a fit to them can be both sure and wrong.

A reader may also choose some x, and read every curve there. Those points are taken: the x are round
or regular, or the ohms are whole, or else each point has an error of its own.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.cli.compare.fitting import WeightedPoints, nearest_tabulated_trace
from kessenikh_lib.cli.compare.page import Page
from kessenikh_lib.cli.compare.reader import EXPORT_WANTED, DigitisedCurve, PointsError

_FEWEST_ROWS = 4  # an export has at least two clicks on each of two curves
_FEWEST_ROWS_FOR_SCATTER = 9
_MOST_IRREGULARITY = 0.2  # the range of the logarithms of the ratios of successive steps in x
_MOST_ERROR_IF_COMPUTED = 0.0005  # as a share of the page: less than a pixel
_ROUNDING_OHMS = 0.01
_MOST_OHMS_FROM_CHORD = 0.04  # what rounding leaves of a straight line
_LEAST_FINE_TO_COARSE = 0.4  # about 1 for independent errors, and 0.1 for a spline


def refuse_interpolated(page: Page, curves: Sequence[DigitisedCurve]) -> None:
    """Raise PointsError if neighbouring curves of a file share their x, and look interpolated."""
    for first, second in pairwise(curves):
        shared = _at_shared_x(first, second)
        share_most = shared[0].ka.size > min(first.ka.size, second.ka.size) / 2
        if share_most and _look_interpolated(page, shared):
            raise PointsError(
                f"'{first.name:.40}' and '{second.name:.40}' look interpolated to each other's x, "
                f"which would mislead the fit: {EXPORT_WANTED}. If you read every point yourself, "
                "round the ohms to whole numbers"
            )


def _at_shared_x(first: DigitisedCurve, second: DigitisedCurve) -> list[DigitisedCurve]:
    """Return both curves with only the points at the k' that they share, in rising order."""
    # Values of k' that differ only in their last bits count once, or a step could round to 0.
    places = [np.log(curve.ka).round(9) for curve in (first, second)]
    _, *indices = np.intersect1d(places[0], places[1], return_indices=True)
    return [
        DigitisedCurve(curve.name, curve.ka[rows], curve.ohms[rows], curve.lines[rows])
        for curve, rows in zip((first, second), indices, strict=True)
    ]


def _look_interpolated(page: Page, curves: Sequence[DigitisedCurve]) -> bool:
    ka, ohms = curves[0].ka, np.array([curve.ohms for curve in curves])
    x = page.variable.from_ka(ka)
    are_mostly_whole = np.mean(ohms == ohms.round()) > 0.5
    if ka.size < _FEWEST_ROWS or _look_chosen(x) or are_mostly_whole:
        return False
    nearest = [nearest_tabulated_trace(page, curve) for curve in curves]
    errors = [
        page.distances(curve, WeightedPoints(page, curve, trace).smooth.trace)
        for curve, trace in zip(curves, nearest, strict=True)
    ]
    if np.max(np.abs(errors)) < _MOST_ERROR_IF_COMPUTED:
        return False  # they were computed from our curves
    residuals = ohms - [trace.ohms_at(np.log(ka)) for trace in nearest]
    return ka.size < _FEWEST_ROWS_FOR_SCATTER or not _scatter_independently(x, ohms, residuals)


def _look_chosen(x: FloatArray) -> bool:
    """Return whether the x have at most two digits, or each step is one multiple of the last."""
    are_round = np.allclose(x, [float(f"{each:.2g}") for each in x], rtol=1e-9, atol=0)
    step_ratios = np.diff(np.log(abs(np.diff(x))))
    return are_round or bool(np.ptp(step_ratios) < _MOST_IRREGULARITY)


def _scatter_independently(x: FloatArray, ohms: FloatArray, residuals: FloatArray) -> bool:
    """Return whether each point has an error of its own. Each curve has a row of ``ohms``.

    Between straight lines, one curve or another lies on the chord of its neighbours at each x.
    A spline is much smoother from one point to the next than over every second point.
    """
    scales = [x, np.log(x)]  # the digitiser may have interpolated on either
    from_chord = min(np.median(_departures(each, ohms, degree=1).min(axis=0)) for each in scales)
    fine = min(_typical(_departures(each, ohms, degree=3)) for each in scales)
    coarse = _typical(_departures(np.log(x), residuals, degree=1, stride=2))
    return bool(from_chord > _MOST_OHMS_FROM_CHORD and fine > _LEAST_FINE_TO_COARSE * coarse)


def _departures(x: FloatArray, y: FloatArray, degree: int, stride: int = 1) -> FloatArray:
    """Return how far each run of ``degree`` + 2 points is from a polynomial of that degree.

    This is the run's divided difference, scaled so that independent errors keep their size.
    """
    length = (degree + 1) * stride + 1
    runs_x, runs_y = (sliding_window_view(v, length, axis=-1)[..., ::stride] for v in (x, y))
    gaps = runs_x[:, :, None] - runs_x[:, None, :]
    gaps[:, np.eye(degree + 2, dtype=bool)] = 1
    weights = 1 / gaps.prod(axis=-1)
    return np.asarray(abs(np.sum(weights * runs_y, axis=-1)) / np.linalg.norm(weights, axis=-1))


def _typical(sizes: FloatArray) -> float:
    """Return the geometric mean, which the few large errors of a steep part hardly move."""
    return float(np.exp(np.log(sizes + _ROUNDING_OHMS).mean()))
