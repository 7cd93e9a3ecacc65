"""The curves that the points are compared with, tabulated to give W from k' and k' from W."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from kessenikh_lib._hand import HandMethod
from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.comparison import BAND_CHOICES
from kessenikh_lib.impedance import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.partition import U1

MODEL_KEYS = ("eq14", "hand", "log", "exact")
"""As in the JSON: eq. 14, the hand method, W' and the corrected W."""

_LN_KA = np.linspace(math.log(1e-13), math.log(1e5), 4000)  # beyond any k' that is read
_WITHOUT_PARAMETERS = {
    "eq14": wave_impedance,
    "log": wave_impedance_log,
    "exact": wave_impedance_exact,
}


class Trace(NamedTuple):
    """A falling curve of W against ln k', which stays level beyond its ends."""

    ln_ka: FloatArray
    ohms: FloatArray

    def ohms_at(self, ln_ka: FloatArray) -> FloatArray:
        """Return the curve's W at each ln k'."""
        return np.asarray(np.interp(ln_ka, self.ln_ka, self.ohms))

    def ln_ka_at(self, ohms: FloatArray) -> FloatArray:
        """Return the ln k' at which the curve has each W."""
        return np.asarray(np.interp(ohms, self.ohms[::-1], self.ln_ka[::-1]))


class Traces(NamedTuple):
    """Several traces, which give their values together, with a row for each trace."""

    members: list[Trace]

    def ohms_at(self, ln_ka: FloatArray) -> FloatArray:
        """Return each curve's W at each ln k'."""
        return np.array([trace.ohms_at(ln_ka) for trace in self.members])

    def ln_ka_at(self, ohms: FloatArray) -> FloatArray:
        """Return the ln k' at which each curve has each W."""
        return np.array([trace.ln_ka_at(ohms) for trace in self.members])


@cache
def fixed_trace(key: str) -> Trace:
    """Return a model that has no free parameter: any but the hand method."""
    return Trace(_LN_KA, np.asarray(_WITHOUT_PARAMETERS[key](np.exp(_LN_KA))))


def hand_trace(u0_over_ka: float, steps: int) -> Trace:
    """Return the hand method's curve. It falls to 0 where its formulas lose their meaning."""
    hand = HandMethod(u0_over_ka, U1, steps)
    end = math.log(hand.ka_limit)
    # The curve is almost straight, except in its last few decades, so the nodes are denser there.
    nodes = end - (end - _LN_KA[0]) * np.linspace(1, 0.005, 40) ** 2
    spline = CubicSpline(nodes, hand.impedance(np.exp(nodes)))
    ln_ka = np.append(_LN_KA[end > _LN_KA], end)
    return Trace(ln_ka, spline(ln_ka))


@cache
def band_traces() -> list[Trace]:
    """Return the hand method's curves: one for each of the band's choices, in their order."""
    return [hand_trace(u0, steps) for u0, steps in BAND_CHOICES]


def solid_traces() -> list[Trace]:
    """Return the curves of every model but W', with the band for the hand method."""
    return [fixed_trace("eq14"), fixed_trace("exact"), *band_traces()]
