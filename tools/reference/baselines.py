"""The same quantities by general-purpose routines, one point at a time.

The benchmark times the library against these, and the tests check it against them. They import
nothing from the library.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import mpmath as mp
import numpy as np
from scipy import constants, integrate, special

ZETA0 = constants.value("characteristic impedance of vacuum")


def big_n(x: Any) -> Any:
    """Compute the paper's N, as a student would type it."""
    return special.k0(x) ** 2 + np.pi**2 * special.i0(x) ** 2


def plain_quad_a(ka: float) -> float:
    """Hand eq. 14 as printed to `quad`. The result is wrong by several per cent or more."""

    def integrand(u: float) -> Any:
        return ka / ((u * u + 2 * ka * u) * big_n(np.sqrt(u * u + 2 * ka * u)))

    with np.errstate(over="ignore"):
        return integrate.quad(integrand, 0, np.inf, full_output=1)[0]


def careful_quad_a(ka: float) -> float:
    """Integrate eq. 14 by `quad` in t = ln u, where the slow end becomes a tail in 1/t^2."""

    def integrand(t: float) -> Any:
        log_x = (t + np.log(np.exp(t) + 2 * ka)) / 2
        small = (log_x + np.euler_gamma - np.log(2)) ** 2 + np.pi**2
        return ka / (np.exp(t) + 2 * ka) / (small if log_x < -20 else big_n(np.exp(log_x)))

    edges = [-np.inf, -70, np.log(np.hypot(25, ka) - ka)]
    return sum(integrate.quad(integrand, *e, epsabs=0, epsrel=1e-13)[0] for e in pairwise(edges))


def mpmath_piece(ka: float, low: float = 0, high: float = np.inf) -> float:
    """Integrate eq. 14 from u = ``low`` to ``high``, by mpmath at 20 digits, in t = ln u."""
    with mp.workdps(20):
        k = mp.mpf(ka)

        def integrand(t: Any) -> Any:
            if t < -400:  # K0 is a logarithm to all digits here, and exp(t) could exhaust memory
                return 0.5 / (((t + mp.log(k / 2)) / 2 + mp.euler) ** 2 + mp.pi**2)
            u = mp.exp(t)
            x = mp.sqrt(u**2 + 2 * k * u)
            return u * k / (x**2 * (mp.besselk(0, x) ** 2 + mp.pi**2 * mp.besseli(0, x) ** 2))

        def log_u(x: Any) -> Any:
            return mp.log(x**2 / (mp.hypot(x, k) + k))

        x_low = mp.sqrt(mp.mpf(low) * (low + 2 * k))
        start, end = mp.log(low), min(mp.log(high), log_u(x_low + 20))
        knees = [mp.log(k) + shift for shift in (-40, -15, -4, 4, 12)]
        knees += [log_u(x_low + x) for x in (1e-8, 1e-3, 0.1, 1, 4)]
        edges = [start, *sorted(t for t in knees if start < t < end), end]
        scale = integrand(max(start, min(end, log_u(1))))  # mpmath's tolerance is absolute
        return float(
            scale * mp.quad(lambda t: integrand(t) / scale, edges, method="gauss-legendre")
        )


def quad_current(ka: float, kz: float) -> complex:
    """Compute the current to 1e-9, by `quad` up the line h = 1 + is, in t = ln s."""

    def integrand(t: float) -> Any:
        s = np.exp(t)
        if t < -100:
            logarithm = (t - 0.5j * np.pi) / 2 + np.log(ka / np.sqrt(2)) + np.euler_gamma
            return 0.5j / (1 + (2 / np.pi * logarithm) ** 2)
        x = ka * np.sqrt(s * (s - 2j))
        return np.exp(-s * kz) / ((s - 2j) * special.hankel1e(0, x) * special.hankel2e(0, x))

    integral = _along(integrand, [-np.inf, -100, np.log(30 / kz)], 1e-9)
    return complex(-4j / (np.pi * ZETA0) * np.exp(1j * kz) * integral)


def quad_fields(ka: float, krho: float, kz: float) -> tuple[complex, ...]:
    """Evaluate eqs. 8, 5 and the corrected 7 to 1e-7 for kz >= 0, by `quad` on a polygon."""
    distance = np.hypot(krho - ka, kz)
    dip, far = 1j * min(0.3, 1 / distance), 1 + 30 / distance
    tail = np.geomspace(0.1, far, 2 + int(np.log10(far))) * (1 + 1j)
    path = [*(-2 - tail[::-1].conj()), -2, -1 + dip, 1 - dip, 2, *(2 + tail)]

    def component(order: int, factor: Callable[[complex, complex], complex]) -> complex:
        def integrand(t: float) -> Any:
            index = min(int(t), len(path) - 2)
            step = path[index + 1] - path[index]
            h = path[index] + (t - index) * step
            kappa = 1j * np.sqrt(h * h - 1)
            ratio = special.hankel1e(order, kappa * krho) / special.hankel1e(0, kappa * ka)
            wave = np.exp(1j * h * kz + 1j * kappa * (krho - ka))
            return factor(h, kappa) * ratio * wave * step / (2 * np.pi)

        return _along(integrand, range(len(path)), 1e-8)

    return (
        component(1, lambda h, kappa: 1j * h / kappa),
        component(0, lambda h, kappa: -1),
        component(1, lambda h, kappa: 1j / kappa) / ZETA0,
    )


def quad_step_current(tau: float) -> float:
    """Compute the current after a step of 1 V to 1e-8, by `quad` on eq. 10.5 in t = ln x."""

    def integrand(t: float) -> Any:
        if t < -60:  # both K0 are logarithms, and I0 is 1
            k0 = np.log(2) - np.euler_gamma - t
            return (k0 - log_tau) / (k0 * (k0**2 + np.pi**2))
        x = np.exp(t)
        i0, k0 = special.i0e(x), special.k0e(x)  # scaled by exp(-x) and exp(x)
        return i0 * special.k0(x * tau) / (k0 * ((k0 * np.exp(-2 * x)) ** 2 + (np.pi * i0) ** 2))

    log_tau = np.log(tau)
    edges = pairwise([-np.inf, -60, np.log(30 / tau)])
    integral = sum(integrate.quad(integrand, *e, epsabs=0, epsrel=1e-8)[0] for e in edges)
    return float(2 * np.pi / ZETA0 * integral)


def _along(function: Callable[[float], Any], edges: Sequence[float], tolerance: float) -> complex:
    options: Any = {"epsabs": 1e-3 * tolerance, "epsrel": tolerance, "limit": 2000}
    pieces = (integrate.quad(function, *e, complex_func=True, **options) for e in pairwise(edges))
    return complex(sum(piece[0] for piece in pieces))
