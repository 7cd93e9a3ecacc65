"""How the open ends of a tube reflect the wire's waves (eqs. 11.4 to 11.8). Here k = 1."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import optimize

from kessenikh_lib._tube.limits import KL_RANGE
from kessenikh_lib._waves import LARGEST_EXPONENT, TAIL_CUTOFF, decay_factor, decay_rates, rates
from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.bessel import scaled_hankel
from kessenikh_lib.constants import ZETA0

_KL_SCAN = np.linspace(1, np.pi, 200)
"""The kl at which the first resonance is sought. At kl = 1 every tube in range is capacitive."""

_SLOWEST_RATE = 1e-9
"""Waves that decay more slowly than this hardly fade along the longest dipole, and count as one."""

_FASTEST_RATE = LARGEST_EXPONENT / KL_RANGE[0]
"""A wave that decays faster than this dies between the feed and the end of the shortest dipole."""

_RAY_STEP = 0.18
"""In ln t. The nearest pole is pi/4 from the ray, so the error is exp(-pi^2/(2 step)), or 1e-12."""

_PIVOTS = 1 + 1j * np.r_[0, np.geomspace(0.3, 100, 13)]
"""The h at which `_low_rank_factor` is exact. With these, the least conductance errs by 2e-6."""


class Waves:
    """The wavenumbers h, and those parts of their reflection that do not depend on the radius."""

    def __init__(self, h: ComplexArray) -> None:
        ln_t = np.arange(np.log(TAIL_CUTOFF), np.log(np.abs(h).max() / TAIL_CUTOFF), _RAY_STEP)
        t = np.exp(ln_t - 0.25j * np.pi)
        self.h, self.low_rank_factor = h, _low_rank_factor(h)
        self._kappa, self._cauchy = np.sqrt(1 - t**2), t * _RAY_STEP / (t**2 - h[:, None] ** 2)

    def factor(self, a: float) -> ComplexArray:
        """Return the Wiener-Hopf factor P(h) of eq. 11.4, by integration along arg t = -pi/4."""
        x = a * self._kappa
        first, second = scaled_hankel(0, x), scaled_hankel(0, x.conj()).conj()
        kernel = 0.5j * np.pi * first * (first * np.exp(2j * x) + second)  # i pi J0 H0
        integral = self._cauchy @ np.log(kernel)
        return np.asarray((1 + self.h) * np.exp(self.h * integral / (1j * np.pi)))


class Trips(NamedTuple):
    """The terms of eqs. 11.7 and 11.8 without their phase exp(il), so that they vary slowly.

    The first axis counts the dipoles. The others count the columns of `_low_rank_factor`.
    """

    round_trip: ComplexArray
    """Gamma d^2 of eq. 11.7: a wave runs from one end to the other, and is reflected there."""
    from_source: ComplexArray
    """w d / (1 + h^2 alpha^2) of eq. 11.7: what the source sends to an end."""
    to_feed: ComplexArray
    """d of eq. 11.8: a reflected wave runs from an end to the feed."""
    lost_tail: ComplexArray
    """What the source's tail beyond an end would have sent to the feed, on an infinite wire."""

    def incident(self, length: FloatArray) -> ComplexArray:
        """Solve eq. 11.7, and return the sum of all that falls on an end."""
        phase = np.exp(1j * length)[:, None]
        system = np.eye(_PIVOTS.size) - phase[:, None] ** 2 * self.round_trip
        return np.asarray(phase * np.linalg.solve(system, self.from_source[..., None])[..., 0])

    def echo(self, length: FloatArray) -> ComplexArray:
        """Return what the two ends add to the infinite wire's admittance (eq. 11.8)."""
        from_an_end = np.sum(self.incident(length) * self.to_feed, axis=1) - self.lost_tail
        return np.asarray(2 * np.exp(1j * length) * from_an_end)


class Tube:
    """A tube of radius ``a``. Its methods take a half-length and an alpha for each dipole."""

    def __init__(self, a: float, fastest: float = _FASTEST_RATE) -> None:
        self.s, self.w = decay_rates(a, _SLOWEST_RATE, fastest)
        waves = _waves_up_to(fastest)
        self.h = waves.h
        # The reflection matrix Gamma of eq. 11.6 is gamma_left @ gamma_right.T.
        self._gamma_right = waves.factor(a)[:, None] * waves.low_rank_factor
        self._gamma_left = -ZETA0 / (4 * np.pi) * self.w[:, None] * self._gamma_right

    def trips(self, length: FloatArray, alpha: FloatArray) -> Trips:
        """Return the terms of eqs. 11.7 and 11.8 for each dipole.

        Eq. 11.7 lets the source's tails run to infinity. Here they are cut off at the tube's ends,
        which adds the terms in ``tail``.
        """
        # From the feed to an end a wave gains d = exp(ihl) = phase * decay.
        decay = decay_factor(np.outer(length, self.s))
        phase = np.exp(1j * length)[:, None]  # it varies slowly wherever the tail counts
        tail = decay_factor(length / alpha)[:, None]  # the source's field at an end, over its peak

        # Seen from one end, the source has a near half and a far half. Their shares add up to the
        # w / (1 + h^2 alpha^2) of eq. 11.7.
        near_half, far_half = self._half_source(-alpha), self._half_source(alpha)
        from_near_half = (decay - tail / phase) * near_half
        from_far_half = decay * (1 - tail * phase * decay) * far_half
        return Trips(
            round_trip=self._round_trip(decay**2),
            from_source=(from_near_half + from_far_half) @ self._gamma_right,
            to_feed=decay @ self._gamma_left,
            lost_tail=np.sum(tail * decay * far_half, axis=1),
        )

    def echo(self, length: FloatArray, alpha: FloatArray) -> ComplexArray:
        """Return what the two ends add to the infinite wire's admittance (eq. 11.8)."""
        return self.trips(length, alpha).echo(length)

    def leaving(self, length: FloatArray, alpha: FloatArray) -> ComplexArray:
        """Return b of eq. 11.7, the waves that leave each end, with a row for each dipole."""
        lost_tail = decay_factor(length / alpha)[:, None] * self._half_source(alpha)
        reflected = self.trips(length, alpha).incident(length) @ self._gamma_left.T
        return np.asarray(reflected - lost_tail)

    def _half_source(self, alpha: FloatArray) -> ComplexArray:
        """Return w / (2 (1 - i h alpha)): what one half of the even source puts into each wave."""
        return np.asarray(self.w / (2 - 2j * np.outer(alpha, self.h)))

    def _round_trip(self, decay_squared: FloatArray) -> ComplexArray:
        """Return gamma_right.T @ diag(row) @ gamma_left for each row of ``decay_squared``."""
        if len(decay_squared) == 1:  # the table below would cost more than its one use saves
            matrices = self._gamma_right.T * decay_squared @ self._gamma_left
        else:
            products = self._gamma_right[:, :, None] * self._gamma_left[:, None, :]
            # view(float) shows each complex number as two floats, with no copy. As decay_squared
            # is real, the product is then one of real matrices, at half the cost of a complex one.
            table = products.reshape(self.s.size, -1).view(float)
            matrices = (decay_squared @ table).view(complex)
        return np.asarray(matrices).reshape(-1, _PIVOTS.size, _PIVOTS.size)


def first_resonance(a: float, alpha: float, infinite: complex) -> float:
    """Return the half-length at the first resonance, or nan if there is none.

    ``infinite`` is the infinite wire's admittance for this source.
    """
    tube, width = Tube(a), np.array([alpha])
    return first_zero(lambda length: (infinite + tube.echo(length, width)).imag)


def first_zero(inductive: Callable[[FloatArray], FloatArray]) -> float:
    """Return the least kl from 1 to pi at which ``inductive(kl)`` turns positive, or nan."""
    found = np.flatnonzero(inductive(_KL_SCAN) > 0)
    if not found.size:
        return np.nan
    below, above = _KL_SCAN[found[0] - 1], _KL_SCAN[found[0]]
    return optimize.brentq(lambda kl: float(inductive(np.array([kl]))[0]), below, above)


@lru_cache(maxsize=2)
def _waves_up_to(fastest: float) -> Waves:
    return Waves(1 + 1j * np.r_[0, rates(_SLOWEST_RATE, fastest)[0]])


def _low_rank_factor(h: ComplexArray) -> ComplexArray:
    """Return a matrix f of few columns with 1/(h_m + h_n) = f @ f.T.

    Eq. 11.7 then needs one unknown for each column, instead of one for each wave.
    For any p, 1/(x + y) = 2p/((x + p)(y + p)) + r(x) r(y)/(x + y), where r(x) = (x - p)/(x + p) is
    below 1 in size. Each pivot p in turn takes one such term out of what is left.
    """
    column = h[:, None]
    ratios = (column - _PIVOTS) / (column + _PIVOTS)
    before = np.cumprod(np.c_[np.ones(h.size), ratios[:, :-1]], axis=1)
    return np.asarray(np.sqrt(2 * _PIVOTS) / (column + _PIVOTS) * before)
