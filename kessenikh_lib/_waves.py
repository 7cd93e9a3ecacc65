"""The infinite wire's current as a sum of decaying waves (eqs. 4.6 and 11.2). Here k = 1."""

from collections.abc import Callable

import numpy as np

from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.bessel import scaled_hankel
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.quadrature import batches, log_panels

LARGEST_EXPONENT = 36
"""exp(-36) is a float's last digit, so a wave that has decayed by more adds nothing."""

TAIL_CUTOFF = 1e-13
"""The relative size at which an integral's tail is cut off.

It is so small because a short dipole's conductance is 1e-6 of the terms that sum to it.
"""

CHUNK_SIZE = 512
"""The number of points computed together: few enough for their arrays to stay in the CPU cache."""

_PANEL_WIDTH = 1.5  # in ln s: the widest on which the Gauss rule keeps the stated accuracy


def rates(slowest: float, fastest: float) -> tuple[FloatArray, FloatArray]:
    """Return the quadrature nodes s, which are rates of decay, and their weights ds."""
    return log_panels(slowest, fastest, width=_PANEL_WIDTH)


def decay_rates(a: float, slowest: float, fastest: float) -> tuple[FloatArray, ComplexArray]:
    """Return rates s and weights w such that the current is exp(iz) times the sum of w exp(-sz)."""
    slowest /= max(1, a**2)
    s, ds = rates(slowest, fastest)
    kappa = np.sqrt(s * (s - 2j))
    hankels = scaled_hankel(0, kappa * a) * scaled_hankel(0, kappa.conj() * a).conj()
    # Below the slowest rate the Hankel functions are logarithms, and the integral an arctangent.
    logarithm = np.log(GAMMA * a * np.sqrt(-2j * slowest) / 2)
    end = 0.5j * np.pi * np.arctan(-np.pi / (2 * logarithm))
    return np.r_[0, s], -4j / (np.pi * ZETA0) * np.r_[end, ds / (kappa**2 * hankels)]


def feed_admittance(
    s: FloatArray, weights: ComplexArray, alpha: FloatArray | float
) -> ComplexArray:
    """Return the admittance for a source of width ``alpha``, from the waves of `decay_rates`.

    The mean of exp(ihz) over the source of eq. 2 is 1/(1 - i h alpha).
    """
    return np.asarray(1 / (1 + np.multiply.outer(alpha, s - 1j)) @ weights)


def decay_factor(exponent: FloatArray) -> FloatArray:
    """Return exp(-exponent), with a floor that prevents underflow, which is slow."""
    return np.asarray(np.exp(-np.minimum(exponent, LARGEST_EXPONENT)))


def for_each_wire(
    compute: Callable[..., ComplexArray], ka: FloatArray, *lengths: FloatArray
) -> ComplexArray:
    """Call ``compute(ka, *lengths)`` for each distinct ka, in chunks. Where ka = 0, return 0."""
    radii, flat = ka.ravel(), [each.ravel() for each in lengths]
    result = np.zeros(ka.size, dtype=np.complex128)
    for wire in batches(radii, 1):
        if (radius := radii[wire[0]]) > 0:
            for part in np.array_split(wire, 1 + wire.size // CHUNK_SIZE):
                result[part] = compute(radius, *(each[part] for each in flat))
    return result.reshape(ka.shape)[()]
