"""One wire on which the equations are tried, and routes that several pages share.

Nothing is 1 here, so that a missing factor shows. Currents are Gaussian unless they say otherwise.
"""

from functools import cache

import numpy as np
from scipy import special

from kessenikh_lib import integral_a, radiated_power, wire_current, wire_fields
from kessenikh_lib.bessel import inverse_n
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber

K, RADIUS, EMF, ALPHA = 1.3, 0.2, 1.7, 0.3
KA = K * RADIUS
GAUSSIAN = ZETA0 / (4 * np.pi)  # the Gaussian current for each ampere

WIRE = {
    **{"k": K, "a": RADIUS, "k_prime": KA, "emf": EMF, "alpha": ALPHA},
    **{"gamma": GAMMA, "zeta_0": ZETA0, "A": integral_a(KA)},
    "N": lambda x: 1 / inverse_n(x),
}
ON_THE_PATH = WIRE | {
    "around": K,
    "wave": 1.1,
    "h": lambda p: p / 1j,
    "kappa": lambda h: K * radial_wavenumber(h / K),
    "F": lambda kappa: current_spectrum(KA, kappa / K) / K,
}
ON_THE_CUT = WIRE | {"x": lambda u, a: a * np.sqrt(u) * np.sqrt(u + 2 * K)}


def current(z):
    """Of the point source."""
    return GAUSSIAN * EMF * wire_current(KA, K * z)


def spread(of_point_source, z):
    """The same for the source of eq. 2, as a sum of point sources, at a z behind it."""
    s, weights = special.roots_laguerre(60)
    return of_point_source(z - ALPHA * s) @ weights


def spectrum(ka, kappa):
    """F, straight from its definition."""
    return special.hankel1e(1, kappa * ka) / (kappa * special.hankel1e(0, kappa * ka))


def per_log_u(ka, u):
    """The integrand of eq. 14 times u. By eq. 4.4, N is the squared size of pi H0(-ix)/2."""
    x = np.sqrt(u) * np.sqrt(u + 2 * ka)
    return ka / (u + 2 * ka) / abs(np.pi / 2 * special.hankel1(0, -1j * x)) ** 2


@cache
def a_by_power(ka):
    """A, from the power that the wire radiates: nothing in common with eq. 14."""
    return 2 * ZETA0 / np.pi * radiated_power(ka) - ka


def amperes(ka, kz):
    """The current for 1 V, by Ampere's law from the field, whose path is not folded."""
    return 2 * np.pi * ka * wire_fields(ka, ka, kz)[2]
