"""One dipole at many frequencies. Sizes are in metres, and k in radians a metre.

Nearly all the cost of a dipole is in Bessel functions of ka. But they enter only through `Trips`
and the infinite wire's admittance, which are smooth in ln k. So we compute those at a few Chebyshev
points, and at each frequency only interpolate them and solve one small system.
"""

import math

import numpy as np
from numpy.polynomial import chebyshev

from kessenikh_lib._tube.gap import DEFAULT_GAP, equivalent_source
from kessenikh_lib._tube.solver import Trips, Tube
from kessenikh_lib._waves import AT_A_TIME
from kessenikh_lib.arguments import ComplexArray, FloatArray

_STRIP = 1.3
"""The parts are analytic so far from the real axis of ln k. At pi/2, exp(-sl) no longer decays."""

_FALL = 30
"""The error falls by exp(-30): a short dipole's conductance is 1e-6 of the terms that sum to it."""


def source_at(k: float, radius: float, gap: float) -> tuple[float, complex]:
    """`equivalent_source` in metres. Here, and below, a gap of 0 stands for the default."""
    return equivalent_source(k * radius, k * gap or 2 * np.pi * DEFAULT_GAP)


def over_lengths(k: float, arms: FloatArray, radius: float, gap: float) -> ComplexArray:
    """The admittance at one frequency, for each length of an arm."""
    alpha, infinite = source_at(k, radius, gap)
    tube, parts = Tube(k * radius), np.array_split(k * arms, 1 + arms.size // AT_A_TIME)
    return infinite + np.concatenate([tube.echo(part, np.array([alpha])) for part in parts])


def over_frequencies(k: FloatArray, arm: float, radius: float, gap: float) -> ComplexArray:
    """The admittance of one dipole at each k."""
    low, high = math.log(k.min()), math.log(k.max())
    middle, half = (low + high) / 2, max((high - low) / 2, np.finfo(float).eps)
    nodes = chebyshev.chebpts1(1 + math.ceil(_FALL / math.asinh(_STRIP / half)))
    if k.size <= nodes.size:
        infinite, trips = _slow_parts(k, arm, radius, gap)
        return infinite + trips.echo(k * arm)

    infinite, trips = _slow_parts(np.exp(middle + half * nodes), arm, radius, gap)
    to_series = np.linalg.inv(chebyshev.chebvander(nodes, nodes.size - 1))
    admittance = np.empty(k.size, dtype=np.complex128)
    for start in range(0, k.size, AT_A_TIME):
        some = slice(start, start + AT_A_TIME)
        weights = (
            chebyshev.chebvander((np.log(k[some]) - middle) / half, nodes.size - 1) @ to_series
        )
        between = Trips(*(np.tensordot(weights, part, 1) for part in trips))
        admittance[some] = weights @ infinite + between.echo(k[some] * arm)
    return admittance


def _slow_parts(
    ks: FloatArray, arm: float, radius: float, gap: float
) -> tuple[ComplexArray, Trips]:
    alphas, infinite = zip(*(source_at(k, radius, gap) for k in ks), strict=True)
    trips = [
        Tube(k * radius).trips(np.array([k * arm]), np.array([alpha]))
        for k, alpha in zip(ks, alphas, strict=True)
    ]
    return np.array(infinite), Trips(*map(np.concatenate, zip(*trips, strict=True)))
