"""One dipole on which the equations of notebook 11 are tried, in SI and for 1 V."""

from functools import cache

import numpy as np
from scipy import constants
from scipy.special import hankel1e, jve

from kessenikh_lib import wire_current
from kessenikh_lib._tube.gap import equivalent_source
from kessenikh_lib._tube.solver import Waves
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.spectrum import radial_wavenumber
from tests.routes.finite_tube import tube_current
from tests.routes.wire import K

RADIUS, LENGTH, ALPHA = 0.02, 1.4, 0.05
KA = K * RADIUS


def kernel(kappa):
    """M."""
    x = kappa * RADIUS
    return 1j * np.pi * jve(0, x) * hankel1e(0, x) * np.exp(1j * x + abs(x.imag))


def factor(h):
    """P. Beyond the library's ray it is continued by P(h) P(-h) = kappa^2 M.

    That this is analytic above the path is shown by eq. 11.5, which otherwise fails for z > 0.
    """
    direct, kappa = np.real(h) + np.imag(h) > 0, K * radial_wavenumber(h / K)
    p = K * Waves(np.ravel(np.where(direct, h, -h) / K)).factor(KA).reshape(np.shape(h))
    return np.where(direct, p, kappa**2 * kernel(kappa) / p)[()]


TUBE = {
    **{"k": K, "a": RADIUS, "l": LENGTH, "alpha": ALPHA, "zeta_0": ZETA0, "P": factor},
    "I_infty": lambda z: wire_current(KA, K * z),
}


@cache
def inner_drop():
    """What the inside of a tube, 25 mm by 0.31 m, takes from X at 435 MHz, by finite elements."""
    k = 2 * np.pi * 435e6 / constants.c
    sizes = k * 0.0125, k * 0.155, equivalent_source(k * 0.0125, 2 * np.pi / 500)[0]
    outside, both = (1 / tube_current(*sizes, cut=cut)[1][0] for cut in (False, True))
    return (both - outside).imag
