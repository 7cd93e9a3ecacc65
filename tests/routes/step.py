"""The response to a step of 1 V, by a route that the library does not take."""

import numpy as np
from scipy import constants, special

from kessenikh_lib import step_current
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import gauss_panels, log_panels
from tests.routes.limits import error, span


def at_tau(tau):
    """Return the library's current."""
    return step_current(np.divide(tau, constants.c), diameter=2)


def faded_rule(start):
    """Return a rule from ``start`` to infinity, for an integrand that oscillates like cos y."""
    y, dy = np.hstack([log_panels(start, 2), gauss_panels(np.arange(2.0, 402, 2))])
    return y, dy * special.erfc((y - 200) / 25) / 2


def on_the_real_axis(tau):
    """Return the current by eq. 10.4, which has no modified Bessel function and no contour."""
    start = 1e-7
    y, dy = faded_rule(start)
    body = special.j0(y) / (y * abs(special.hankel1(0, y / tau)) ** 2) @ dy
    # Below the start J0(y) is 1, and by the Wronskian the integral is the phase of H0.
    tail = np.pi / 2 * np.arctan2(special.j0(start / tau), -special.y0(start / tau))
    return 4 / (np.pi * ZETA0) * (body + tail)


def tau_range():
    return span(at_tau, 1e-3, 1e12)


def step_accuracy():
    return error(at_tau(7), on_the_real_axis(7), "1e-8")
