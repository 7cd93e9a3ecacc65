"""The curves of W against k', and where they meet or part (notebooks 7 and 8)."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from kessenikh_lib.arguments import FloatArray, real
from kessenikh_lib.constants import PAPER_OHMS
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1, partition_by_hand

Curve = Callable[[float], FloatArray | float]
"""A function of ka."""

BAND_U0_OVER_KA = (2e-4, 0.2)
"""The least and the greatest u0/ka that we think the author may have chosen."""
BAND_SPLITS = np.geomspace(*BAND_U0_OVER_KA, 13)
BAND_STEPS = (5, 6, 7, 10, 15, 40)  # W changes as 1/n^2, so these are about evenly spaced
BAND_CHOICES = tuple(product(BAND_SPLITS, BAND_STEPS))
"""The pairs of u0/ka and n whose curves make the hand method's band."""


def ka_where(curve: Curve, value: float, low: float, high: float) -> float:
    """Return the ka between ``low`` and ``high`` at which ``curve`` passes through ``value``.

    ``curve`` is a function of ka, such as `wave_impedance`. See notebook 7.
    """
    value, low, high = map(float, real("each of value, low and high", [value, low, high]))

    def excess(log_ka: float) -> float:
        return float(curve(math.exp(log_ka))) - value

    ends = math.log(low), math.log(high)
    if excess(ends[0]) * excess(ends[1]) > 0:
        raise ValueError(f"the curve is on one side of {value:g} at both ka = {low:g} and {high:g}")
    return math.exp(optimize.brentq(excess, *ends))


def relative_gap(curve: Curve, reference: Curve) -> Curve:
    """Return the function ``curve / reference - 1`` of ka, for two functions of ka (notebook 7)."""
    return lambda ka: curve(ka) / reference(ka) - 1


def hand_impedance(
    ka: ArrayLike, u0_over_ka: float = U0_OVER_KA, n: int = STEPS, u1: float = U1
) -> FloatArray:
    """Return W in ohms by the hand method, for each positive ``ka``."""
    wires = real("ka", ka)
    totals = [partition_by_hand(each, u0_over_ka * each, u1, n).total for each in wires.flat]
    return np.asarray(PAPER_OHMS / np.reshape(totals, wires.shape))[()]


def hand_band(ka: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Return the least and greatest `hand_impedance` for u0/ka of 2e-4 to 0.2 and n of 5 to 40."""
    curves = [hand_impedance(ka, u0_over_ka, n) for u0_over_ka, n in BAND_CHOICES]
    return np.min(curves, axis=0), np.max(curves, axis=0)
