"""Refuse a list of points that is not one curve: it holds two curves, or stray points.

A fit to such a list would run between the points, and could name a model that none of them follows.
Two curves that are hardly farther apart than their points scatter cannot be told from one.
"""

import math

import numpy as np
from numpy.typing import NDArray

from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.cli.compare import models
from kessenikh_lib.cli.compare.fitting import (
    MOST_SCATTER,
    USUAL_SCATTER,
    USUAL_SCATTER_POINTS,
    WeightedPoints,
    nearest_tabulated_trace,
)
from kessenikh_lib.cli.compare.page import Page
from kessenikh_lib.cli.compare.reader import DigitisedCurve, PointsError

LEAST_SCATTER_OF_TWO = 0.007
"""Points that scatter no more than this about a smooth curve are one curve."""
_MOST_POINTS_TRIED = 200
# Misread axes move both curves alike. These shifts allow for that, as shares of the page.
_SHIFTS = np.linspace(-0.02, 0.02, 9)

# These lengths are shares of the page, so they hold however dense the points are.
LEAST_STEP_BACK = 0.2  # far more than scatter can cause
LEAST_GAP, _LEAST_GAP_FOR_FEW = 0.008, 0.02  # between the passes of two curves
_FEW_POINTS = 3  # they may have been added later, and their median gap is uncertain


def require_one_curve(page: Page, curve: DigitisedCurve) -> None:
    """Raise PointsError unless the points, in whatever order, lie along one curve."""
    points = WeightedPoints(page, curve, nearest_tabulated_trace(page, curve))
    if points.scatter.size <= LEAST_SCATTER_OF_TWO:
        return
    if (start := _second_curve_start(page, curve)) is not None:
        raise PointsError(
            f"line {curve.lines[start]} is ambiguous, since k' starts again there or a little "
            "above, as if the list held two curves: head each with a line like x,solid, or sort "
            "the points of a single curve"
        )
    distances = page.distances(curve, points.smooth.trace)
    # A smooth line of another shape is far from our smooth curve too, but it is not rough.
    is_rough = min(points.scatter.size, _roughness(page, curve)) > MOST_SCATTER
    if is_rough or _two_are_likelier(page, curve, distances):
        raise PointsError(
            f"the points of '{curve.name:.40}' are not on one curve, and line "
            f"{curve.lines[abs(distances).argmax()]} is farthest off: delete any stray points, "
            "and keep two curves apart, as in x,solid,x,dashed or curve,x,y"
        )


def _roughness(page: Page, curve: DigitisedCurve) -> float:
    """Return the scatter that the points show about the chords between their neighbours."""
    across, up = page.across(np.log(curve.ka)), curve.ohms / page.height
    order = np.argsort(page.variable.power * across - up)  # along a curve that falls with k'
    places = (across + 1j * up)[order]
    if places.size < 3:
        return 0
    chords, steps = places[2:] - places[:-2], places[1:-1] - places[:-2]
    distances = (steps * np.exp(-1j * np.angle(chords))).imag
    return math.sqrt(np.mean(distances**2) / 1.5)  # the chord's ends add half to the variance


def _two_are_likelier(page: Page, curve: DigitisedCurve, from_smooth: FloatArray) -> bool:
    """Return whether W' and another model together are likelier than one smooth curve."""
    tried = np.random.default_rng(0).permutation(curve.ka.size)[:_MOST_POINTS_TRIED]
    sample = curve._replace(ka=curve.ka[tried], ohms=curve.ohms[tried])
    from_dashed = page.distances(sample, models.fixed_trace("log"))
    from_solid = page.distances(sample, models.Traces(models.solid_traces()))
    shifts = _SHIFTS[:, None, None]
    two = _log_likelihood(from_solid - shifts, from_dashed - shifts).max()
    one = _log_likelihood(from_smooth[tried], from_smooth[tried])
    return bool(two > one)


def _log_likelihood(first: FloatArray, second: FloatArray) -> FloatArray:
    """Return the log-likelihood of points that are as likely on one of two curves as on the other.

    The arguments are their distances from each curve, along the last axis.
    """
    squares = np.minimum(first**2, second**2).sum(axis=-1, keepdims=True)
    squares += USUAL_SCATTER_POINTS * USUAL_SCATTER**2
    variance = squares / (first.shape[-1] + USUAL_SCATTER_POINTS)
    log_densities = np.logaddexp(-(first**2) / (2 * variance), -(second**2) / (2 * variance))
    return np.asarray(np.sum(log_densities - np.log(2 * np.sqrt(variance)), axis=-1))


def _second_curve_start(page: Page, curve: DigitisedCurve) -> int | None:
    """Return the index at which a second pass over the same k' starts along another line."""
    ka, ohms = curve.ka, curve.ohms
    passes = _split_at_turns(page, curve)
    most_passes = np.clip(ka.size / 5, 2, 5)  # one for five points, but from two to five
    if len(passes) > most_passes:
        return None  # the list is shuffled, so its order tells nothing
    longest, *others = sorted(passes, key=len, reverse=True)
    line = longest[np.argsort(ka[longest])]
    line_ohms = np.interp(np.log(ka), np.log(ka[line]), ohms[line], left=np.nan, right=np.nan)
    for other in others:
        overlap = other[np.isfinite(line_ohms[other])]
        gaps = abs(ohms - line_ohms)[overlap] / page.height
        least_gap = LEAST_GAP if other.size > _FEW_POINTS else _LEAST_GAP_FOR_FEW
        if gaps.size > 1 and np.median(gaps) > least_gap:
            return int(max(longest[0], other[0]))
    return None


def _split_at_turns(page: Page, curve: DigitisedCurve) -> list[NDArray[np.intp]]:
    """Return the indices of each pass. A pass ends where the list heads back to its start."""
    places = np.column_stack([page.across(np.log(curve.ka)), curve.ohms / page.height])
    starts, farthest = [0], 0.0
    for index, place in enumerate(places):
        distance = float(np.linalg.norm(place - places[starts[-1]]))
        farthest = max(farthest, distance)
        if distance < farthest - LEAST_STEP_BACK:
            starts.append(index)
            farthest = 0
    return np.split(np.arange(len(places)), starts[1:])
