"""Simulated files in which both curves share their x: Engauge's default export, and eye readings.

Every point is made from our own curves: none is the paper's.
"""

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline

from kessenikh_lib import wave_impedance_log
from kessenikh_lib.cli.compare.models import hand_trace


def straight(x, y, at):
    return make_interp_spline(x, y, k=1)(at)


def cubic(x, y, at):
    return CubicSpline(x, y)(at)


def by_click_number(x, y, at):
    """Interpolate as Engauge does: x and y are natural splines in the number of the click."""
    last = x.size - 1
    spline = CubicSpline(np.arange(x.size), np.column_stack([x, y]), bc_type="natural")
    # Beyond an end, it searches twice as far as the last step's pace suggests.
    low = np.where(at > x[-1], last, np.minimum(0, 2 * (at - x[0]) / (x[1] - x[0])))
    high = np.where(at < x[0], 0, last + np.maximum(0, 2 * (at - x[-1]) / (x[-1] - x[-2])))
    for _ in range(32):
        middle = (low + high) / 2
        is_past = spline(middle)[:, 0] > at
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    return spline(middle)[:, 1]


JOINS = {"straight lines": straight, "Engauge's spline": by_click_number, "a cubic spline": cubic}


def _printed_curves(rng):
    """Return the two curves of a print, as functions of k'."""
    hand = hand_trace(2e-4 * 1000 ** rng.uniform(), rng.integers(5, 41))
    return [lambda ka: hand.ohms_at(np.log(ka)), wave_impedance_log]


def _ka_at(axes, across):
    """Return the k' at places from 0, the first point of a curve, to 1, its last."""
    if axes.scale == "log":
        return axes.first * (axes.last / axes.first) ** across
    return axes.first + (axes.last - axes.first) * across


def _table(ka, columns, x_digits, decimals):
    rows = zip(ka, *columns, strict=True)
    lines = [f"{x:.{x_digits}g},{a:.{decimals}f},{b:.{decimals}f}\n" for x, a, b in rows]
    return "".join(["x,solid,dashed\n", *lines])


def exported(axes, join, clicks, scatter, rng):
    """Return a default export. ``clicks`` has a count for each curve, and either may end early."""
    clicked = []
    for curve, count in zip(_printed_curves(rng), clicks, strict=True):
        across = np.linspace(0, rng.choice([1, rng.uniform(0.6, 1)]), count)
        across = abs(across + rng.normal(0, rng.uniform(0, 0.2) / count, count))
        ohms = curve(_ka_at(axes, across)) + rng.normal(0, scatter * axes.height, count)
        across += rng.normal(0, scatter, count)
        clicked.append((np.sort(across), ohms[np.argsort(across)]))
    shared = np.sort(np.concatenate([across for across, _ in clicked]))
    columns = [join(across, ohms, shared) for across, ohms in clicked]
    # Engauge writes two digits beyond the one that a pixel changes.
    return _table(_ka_at(axes, shared), columns, rng.integers(4, 7), rng.integers(2, 4))


def read_by_eye(axes, spacing, count, decimals, scatter, rng):
    """Return both curves as read at shared x, which are "even", "round" or "irregular"."""
    is_irregular = spacing == "irregular"
    ka = _ka_at(axes, np.sort(rng.random(count)) if is_irregular else np.linspace(0, 1, count))
    if spacing == "round":
        ka = np.unique([float(f"{each:.1g}") for each in ka])
    errors = rng.normal(0, scatter * axes.height, (2, ka.size))
    return _table(ka, [curve(ka) for curve in _printed_curves(rng)] + errors, 5, decimals)
