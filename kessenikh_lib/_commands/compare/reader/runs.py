"""Notice two curves in one list of points, by its running over the same k' twice."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from kessenikh_lib._commands.compare.reader import DigitisedCurve
from kessenikh_lib.arguments import FloatArray

_Run: TypeAlias = NDArray[np.intp]  # the places of some points in the list

_SAME_CURVE = 0.01  # of the highest point: a few points that are nearer than this were added later
_WHOLE_CURVE = 5  # so many points, and a quarter of the list, are more than a few
_IN_ORDER = 0.75  # the share of points that must be in runs, or else the list has no order
_MOST_RUNS = 10


def second_start(curve: DigitisedCurve, after_empty_lines: _Run) -> int | None:
    """Return the place of the point at which a second curve seems to start, or None."""
    count = curve.ka.size
    for runs in _ways_to_cut(curve, after_empty_lines):
        if sum(run.size for run in runs) < _IN_ORDER * count:
            continue
        for one, other in combinations(runs[:_MOST_RUNS], 2):
            gaps = _gaps_in_overlap(curve, one, other)
            shorter = min(one.size, other.size)
            if 2 * gaps.size < shorter:
                continue
            is_whole = shorter >= max(_WHOLE_CURVE, count / 4)
            if is_whole or np.median(gaps) > _SAME_CURVE * abs(curve.ohms).max():
                return int(other[0])
    return None


def _ways_to_cut(curve: DigitisedCurve, after_empty_lines: _Run) -> Iterator[list[_Run]]:
    """Yield lists of runs, in each of which the points follow a curve in order."""
    _, ka, ohms = curve
    paragraphs = np.split(np.arange(ka.size), after_empty_lines)
    yield [run for run in paragraphs if run.size > 1]
    yield _ordered_runs(ka)
    # Where a curve is steep, scatter upsets the order of k', but not that of this sum.
    yield _ordered_runs(ka / ka.max() - ohms / max(abs(ohms).max(), 1))
    yield [run for run in _first_and_second_visits(ka) if 3 * run.size > ka.size > 2]


def _ordered_runs(values: FloatArray) -> list[_Run]:
    """Return the stretches of three or more values that only rise or only fall."""
    starts, direction = [0], 0.0
    for place, (before, value) in enumerate(pairwise(values), start=1):
        step = np.sign(value - before)
        if step * direction < 0:
            starts.append(place)
            direction = 0
        else:
            direction = step or direction
    return [run for run in np.split(np.arange(values.size), starts[1:]) if run.size > 2]


def _first_and_second_visits(ka: FloatArray) -> list[_Run]:
    """Return the points at which a k' comes for the first time, and those for the second."""
    seen, visits = Counter[float](), []
    for value in ka:
        seen[value] += 1
        visits.append(seen[value])
    return [np.flatnonzero(np.equal(visits, visit)) for visit in (1, 2)]


def _gaps_in_overlap(curve: DigitisedCurve, one: _Run, other: _Run) -> FloatArray:
    """Return the ohms between one run and each point of the other that is within its k'."""
    _, ka, ohms = curve
    one = one[np.argsort(ka[one])]
    inside = other[(ka[one[0]] <= ka[other]) & (ka[other] <= ka[one[-1]])]
    beside = np.interp(np.log(ka[inside]), np.log(ka[one]), ohms[one])
    return np.asarray(abs(ohms[inside] - beside))
