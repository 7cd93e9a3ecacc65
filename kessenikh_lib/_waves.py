"""The infinite wire's current as a sum of decaying waves (eqs. 4.6 and 11.2). Here k = 1."""

from collections.abc import Callable

import numpy as np

from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.bessel import scaled_hankel
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.quadrature import batches, log_panels

DECAYED = 36
"""exp(-36) is a float's last digit: a wave that has decayed so far adds nothing."""

NEGLIGIBLE = 1e-13
"""Where tails are cut off. A short dipole's conductance is 1e-6 of the terms that sum to it."""

AT_A_TIME = 512
"""So many points are computed together, and their tables stay in the processor's cache."""

_PANEL = 1.5  # in ln s: the widest on which the Gauss rule keeps the stated accuracy


def rates(slowest: float, fastest: float) -> tuple[FloatArray, FloatArray]:
    """Rates of decay s, and their steps ds."""
    return log_panels(slowest, fastest, width=_PANEL)


def decay_rates(a: float, slowest: float, fastest: float) -> tuple[FloatArray, ComplexArray]:
    """Rates s and weights w such that the current is exp(iz) times the sum of w exp(-sz)."""
    slowest /= max(1, a**2)
    s, ds = rates(slowest, fastest)
    kappa = np.sqrt(s * (s - 2j))
    hankels = scaled_hankel(0, kappa * a) * scaled_hankel(0, kappa.conj() * a).conj()
    # Below the slowest rate the Hankel functions are logarithms, and the integral an arctangent.
    logarithm = np.log(GAMMA * a * np.sqrt(-2j * slowest) / 2)
    end = 0.5j * np.pi * np.arctan(-np.pi / (2 * logarithm))
    return np.r_[0, s], -4j / (np.pi * ZETA0) * np.r_[end, ds / (kappa**2 * hankels)]


def at_the_feed(s: FloatArray, weights: ComplexArray, alpha: FloatArray | float) -> ComplexArray:
    """The admittance. The mean of exp(ihz) over the source of eq. 2 is 1/(1 - i h alpha)."""
    return np.asarray(1 / (1 + np.multiply.outer(alpha, s - 1j)) @ weights)


def fading(exponent: FloatArray) -> FloatArray:
    """exp(-exponent), kept from underflow, which is slow."""
    return np.asarray(np.exp(-np.minimum(exponent, DECAYED)))


def for_each_wire(
    compute: Callable[..., ComplexArray], ka: FloatArray, *lengths: FloatArray
) -> ComplexArray:
    """``compute`` for each distinct ka, a few hundred lengths at a time. ka = 0 gives 0."""
    radii, flat = ka.ravel(), [each.ravel() for each in lengths]
    result = np.zeros(ka.size, dtype=np.complex128)
    for wire in batches(radii, 1):
        if (radius := radii[wire[0]]) > 0:
            for part in np.array_split(wire, 1 + wire.size // AT_A_TIME):
                result[part] = compute(radius, *(each[part] for each in flat))
    return result.reshape(ka.shape)[()]
