"""The infinite wire with a real gap, by a route that the library does not take."""

import numpy as np
from scipy import constants
from scipy.integrate import quad

from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber


def with_a_uniform_gap(frequency, diameter, gap):
    """Return R + jX by eq. 9a on the unfolded path, with the gap's own spectrum under it."""
    ka, half = np.pi * frequency / constants.c * np.array([diameter, gap])

    def envelope(h):
        return current_spectrum(ka, radial_wavenumber(h)) / (h * half)

    path = [0, 0.01, 0.5, 1 - 0.3j, *np.geomspace(2, 10 / half, 20)]
    near = integrate_along(lambda h: envelope(h) * np.sin(h * half), path)
    tail, _ = quad(lambda y: envelope(y / half).real / half, 10, np.inf, weight="sin", wvar=1)
    return np.conj(ZETA0 / (2j * ka * (near + tail)))
