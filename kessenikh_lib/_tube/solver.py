"""How the open ends of a tube reflect the wire's waves (eqs. 11.4 to 11.8). Here k = 1."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import optimize

from kessenikh_lib._waves import DECAYED, NEGLIGIBLE, decay_rates, fading, rates
from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.bessel import scaled_hankel
from kessenikh_lib.constants import ZETA0

KA_RANGE = (1e-8, 1.0)
KL_RANGE = (0.1, 1e4)

THICKEST_RESONANT = 0.3
"""No tube with a larger ka resonates, for a source that is narrow enough."""

_SCAN = np.linspace(1, np.pi, 200)
"""The kl among which it is sought. At the first of them every tube in range is still capacitive."""

FEWEST_RADII = 3
"""The least l/a. We leave out the field inside the tube, which fades as exp(-4.8 l/a) or so."""

FEWEST_WIDTHS = 10
"""The least l/alpha. The share exp(-l/alpha) of the source lies beyond the ends, and is lost."""

_SLOWEST = 1e-9
"""Waves that decay more slowly than this hardly fade along the longest dipole, and count as one."""

_FASTEST = DECAYED / KL_RANGE[0]
"""A wave that decays faster than this dies between the feed and the end of the shortest dipole."""

_RAY_STEP = 0.18
"""In ln t. The nearest pole is pi/4 from the ray, so the error is exp(-pi^2/(2 step)), or 1e-12."""

_PIVOTS = 1 + 1j * np.r_[0, np.geomspace(0.3, 100, 13)]
"""Waves at which `_separated` is exact. Spread so, they leave 2e-6 of the least conductance."""


class Waves:
    """The waves exp(ihz), with all that an end does to them whatever the radius."""

    def __init__(self, h: ComplexArray) -> None:
        ln_t = np.arange(np.log(NEGLIGIBLE), np.log(np.abs(h).max() / NEGLIGIBLE), _RAY_STEP)
        t = np.exp(ln_t - 0.25j * np.pi)
        self.h, self.separated = h, _separated(h)
        self._kappa, self._cauchy = np.sqrt(1 - t**2), t * _RAY_STEP / (t**2 - h[:, None] ** 2)

    def factor(self, a: float) -> ComplexArray:
        """P(h), by Cauchy's formula along the ray arg t = -pi/4."""
        x = a * self._kappa
        first, second = scaled_hankel(0, x), scaled_hankel(0, x.conj()).conj()
        kernel = 0.5j * np.pi * first * (first * np.exp(2j * x) + second)  # i pi J0 H0
        integral = self._cauchy @ np.log(kernel)
        return np.asarray((1 + self.h) * np.exp(self.h * integral / (1j * np.pi)))


class Trips(NamedTuple):
    """Eqs. 11.7 and 11.8 without the phase exp(il), so that each part varies slowly with l and k.

    The first axis counts the dipoles. The others count the few columns of `_separated`.
    """

    round_trip: ComplexArray
    """From one end to the other, and reflected there."""
    sent: ComplexArray
    """From the source to an end."""
    arriving: ComplexArray
    """From an end to the feed."""
    lost: ComplexArray
    """What the source's tail past that end would have sent to the feed."""

    def reflected(self, length: FloatArray) -> ComplexArray:
        """All that falls on an end."""
        phase = np.exp(1j * length)[:, None]
        system = np.eye(_PIVOTS.size) - phase[:, None] ** 2 * self.round_trip
        return np.asarray(phase * np.linalg.solve(system, self.sent[..., None])[..., 0])

    def echo(self, length: FloatArray) -> ComplexArray:
        """What the two ends add to the infinite wire's admittance."""
        from_an_end = np.sum(self.reflected(length) * self.arriving, axis=1) - self.lost
        return np.asarray(2 * np.exp(1j * length) * from_an_end)


class Tube:
    """A tube of radius ``a``. Its methods take a half-length and an alpha for each dipole."""

    def __init__(self, a: float, fastest: float = _FASTEST) -> None:
        self.s, self.w = decay_rates(a, _SLOWEST, fastest)
        waves = _waves_up_to(fastest)
        self.h, self._modes = waves.h, waves.factor(a)[:, None] * waves.separated
        # The matrix of eq. 11.6 is returning @ modes.T.
        self._returning = -ZETA0 / (4 * np.pi) * self.w[:, None] * self._modes

    def trips(self, length: FloatArray, alpha: FloatArray) -> Trips:
        """The source's tails reach past the ends, where they drive nothing.

        So the waves that they would send back along an infinite wire are taken away.
        """
        once, tail = fading(np.outer(length, self.s)), fading(length / alpha)[:, None]
        inward, outward = self._share(alpha), self._share(-alpha)
        phase = np.exp(1j * length)[:, None]  # it varies slowly wherever the tail counts
        sent = (once - tail / phase) * outward + once * (1 - tail * phase * once) * inward
        if length.size == 1:  # the table of pairs would cost more than its one use saves
            round_trip = self._modes.T * once**2 @ self._returning
        else:
            pairs = self._modes[:, :, None] * self._returning[:, None, :]
            round_trip = (once**2 @ pairs.reshape(self.s.size, -1).view(float)).view(complex)
        return Trips(
            round_trip.reshape(-1, _PIVOTS.size, _PIVOTS.size),
            sent @ self._modes,
            once @ self._returning,
            np.sum(tail * once * inward, axis=1),
        )

    def echo(self, length: FloatArray, alpha: FloatArray) -> ComplexArray:
        """What the two ends add to the infinite wire's admittance."""
        return self.trips(length, alpha).echo(length)

    def leaving(self, length: FloatArray, alpha: FloatArray) -> ComplexArray:
        """The waves that leave each end: b of eq. 11.7, a row for each dipole."""
        missing = fading(length / alpha)[:, None] * self._share(alpha)
        return np.asarray(self.trips(length, alpha).reflected(length) @ self._returning.T - missing)

    def _share(self, alpha: FloatArray) -> ComplexArray:
        """What one half of the even source puts into each wave."""
        return np.asarray(self.w / (2 - 2j * np.outer(alpha, self.h)))


def first_resonance(a: float, alpha: float, infinite: complex) -> float:
    """The half-length, or nan. ``infinite`` is the infinite wire's admittance for this source."""
    tube, width = Tube(a), np.array([alpha])
    return first_zero(lambda length: (infinite + tube.echo(length, width)).imag)


def first_zero(inductive: Callable[[FloatArray], FloatArray]) -> float:
    """The least kl of `_SCAN` at which this function of kl turns positive, or nan."""
    found = np.flatnonzero(inductive(_SCAN) > 0)
    if not found.size:
        return np.nan
    below, above = _SCAN[found[0] - 1], _SCAN[found[0]]
    return optimize.brentq(lambda kl: float(inductive(np.array([kl]))[0]), below, above)


@lru_cache(maxsize=2)
def _waves_up_to(fastest: float) -> Waves:
    return Waves(1 + 1j * np.r_[0, rates(_SLOWEST, fastest)[0]])


def _separated(h: ComplexArray) -> ComplexArray:
    """A few columns f with 1/(h_m + h_n) = f @ f.T, which shrink the system to their number.

    For any p, 1/(x + y) = 2p/((x + p)(y + p)) + r(x) r(y)/(x + y), where r(x) = (x - p)/(x + p) is
    below 1 in size. Each pivot p in turn takes one such term out of what is left.
    """
    column = h[:, None]
    ratios = (column - _PIVOTS) / (column + _PIVOTS)
    before = np.cumprod(np.c_[np.ones(h.size), ratios[:, :-1]], axis=1)
    return np.asarray(np.sqrt(2 * _PIVOTS) / (column + _PIVOTS) * before)
