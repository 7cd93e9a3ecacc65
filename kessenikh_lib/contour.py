"""The deformed contour: eq. 10 along the cut, and a count of poles (notebook 4)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from kessenikh_lib.arguments import ComplexArray, FloatArray, real, single
from kessenikh_lib.bessel import inverse_n, theta
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import gauss_panels, log_panels

_FIRST = 1e-16  # the u below which exp(iuz) is 1, and u^2 is nothing beside 2u
_HALF_PERIODS, _AVERAGINGS = 60, 20  # enough for the alternating tail to settle to 1e-9
_CLEAR = 0.2  # how far the swung path keeps from the cuts
_LARGEST_TURN = 1  # radians between two points: well below pi, where the sense of a turn is lost


def cut_integrand(ka: float, u: ArrayLike, *, printed: bool = False) -> ComplexArray:
    """The integrand of eq. 10 without exp(iuz), for k = 1: 1/((u^2 + 2u)(K0^2 + i pi I0 K0)).

    ``printed`` takes the paper's minus sign before i pi I0 K0.
    """
    u = real("u", u)
    x = real("ka", ka) * np.sqrt(u * (u + 2))
    k0, i0 = special.k0e(x), special.i0e(x)
    imaginary = np.pi * i0 / (k0 * ((k0 * np.exp(-2 * x)) ** 2 + (np.pi * i0) ** 2))
    return np.asarray((inverse_n(x) + (1j if printed else -1j) * imaginary) / (u * (u + 2)))


def cut_current(ka: float, kz: float, *, printed: bool = False) -> complex:
    """Eq. 10 integrated along the cut itself, in amperes a volt, to a relative 1e-9.

    It shares no path with `wire_current`, which is the one to use for results. ``ka`` is from 1e-6
    to 10 and ``kz`` from 1e-6 to 1e3. ``printed`` takes the paper's sign.
    """
    ka, kz = single("ka", ka, 1e-6, 10), single("kz", kz, 1e-6, 1e3)
    half_period = np.pi / kz

    def integrand(u: FloatArray) -> ComplexArray:
        return np.asarray(cut_integrand(ka, u, printed=printed) * np.exp(1j * u * kz))

    # Up to u = _FIRST the Wronskian gives the integral in terms of theta.
    angle = theta(np.asarray(ka * np.sqrt(2 * _FIRST)))
    end = (angle + (-1j if printed else 1j) * np.log(np.cos(angle))) / np.pi
    u, du = log_panels(_FIRST, half_period, width=0.5)
    head = end + integrand(u) @ du
    # The half-periods that follow alternate in sign: averaging the partial sums finds their limit.
    u, du = gauss_panels(half_period * np.arange(1, _HALF_PERIODS + 2))
    sums = np.cumsum((integrand(u) * du).reshape(_HALF_PERIODS, -1).sum(axis=1))
    for _ in range(_AVERAGINGS):
        sums = (sums[1:] + sums[:-1]) / 2
    return complex(np.pi / ZETA0 * np.exp(1j * kz) * (head + sums[-1]))


def count_zeros(function: Callable[[ComplexArray], ComplexArray], loop: ArrayLike) -> int:
    """The zeros of an analytic ``function`` inside ``loop``, by the argument principle.

    ``loop`` lists points anticlockwise, close enough for the phase to be followed between them.
    """
    values = function(np.asarray(loop, dtype=np.complex128))
    turns = np.angle(np.roll(values, -1) / values)
    if not np.all(np.abs(turns) < _LARGEST_TURN):
        raise ValueError("loop must have more points: the phase jumps between two of them")
    return round(float(turns.sum()) / (2 * np.pi))


def swung_path(degrees: float, kz: float) -> tuple[ComplexArray, ComplexArray]:
    """Nodes h and weights dh for eq. 9a, with the left half of the path swung up by ``degrees``.

    At 0 this is the path of Fig. 2, and at 180 that of Fig. 3. On it kappa is the principal root.
    A flat tail only oscillates, so the weights fade out smoothly, which leaves its sum unchanged.
    """
    degrees, kz = single("degrees", degrees, 0, 180), single("kz", kz, 1, 10)
    above, below = 1 - _CLEAR + 1j * _CLEAR, 1 - _CLEAR - 1j * _CLEAR
    t, dt = gauss_panels(np.linspace(0, 90 / kz, 400))
    dt = dt * special.erfc(t * kz / 9 - 5) / 2
    swung = -np.exp(-1j * np.radians(degrees))
    across, step = gauss_panels(np.linspace(above, below, 4))
    return (
        np.r_[above + swung * t[::-1], across, below + t],
        np.r_[-swung * dt[::-1], step, dt],
    )
