"""The power of a metal wire's surface wave, by a route that the library does not take."""

import numpy as np
from scipy import constants, special

from kessenikh_lib import far_field_pattern, radiated_power
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import log_panels
from kessenikh_lib.spectrum import bent_path, radial_wavenumber


def _wire(radius, frequency, conductivity):
    """Return ka, and the surface impedance over zeta0."""
    k = 2 * np.pi * frequency / constants.c
    return k * radius, (1 - 1j) * np.sqrt(k / (2 * ZETA0 * conductivity))


def _spectrum(ka, kappa, surface):
    h_phi = special.hankel1e(1, kappa * ka) / kappa
    return h_phi / (special.hankel1e(0, kappa * ka) + 1j * surface * h_phi)


def _fed(ka, surface):
    """Return the power that the generator gives to the lossy wire."""
    waves, dh = bent_path(1e-6, 1)
    lossy, perfect = (_spectrum(ka, radial_wavenumber(waves), each) for each in (surface, 0))
    return radiated_power(ka) + np.real(1j * ka / ZETA0 * (lossy - perfect) @ dh) / 2


def heat_share(radius, frequency, conductivity):
    """Return the share of that power which is not radiated, and so heats the wire."""
    ka, surface = _wire(radius, frequency, conductivity)
    angle, step = log_panels(1e-8, np.pi / 2)
    kappa = np.sin(angle)
    lossy, perfect = (_spectrum(ka, kappa, each) for each in (surface, 0))
    # Each wave's field outside is that of a perfect conductor, times lossy / perfect.
    pattern = abs(lossy / perfect) ** 2 * far_field_pattern(ka, angle)
    return 1 - pattern @ (4 * np.pi * kappa * step) / _fed(ka, surface)


def by_poynting(radius, frequency, conductivity):
    """Return the two waves' Poynting flux at the feed, over the power fed to the lossy wire."""
    ka, surface = _wire(radius, frequency, conductivity)

    # Cauchy's integrals round a wide circle in ln(kappa) give the pole and its residue.
    turn = np.exp(2j * np.pi * np.arange(256) / 256)
    kappa = 1j * np.sqrt(-2j * surface / (ka * np.log(abs(surface * ka)))) * np.exp(0.7 * turn)
    terms = _spectrum(ka, kappa, surface) * kappa * 0.7 * turn
    pole = np.mean(terms * kappa) / np.mean(terms)
    h = np.sqrt(1 - pole**2)
    current = 2 * np.pi * ka / ZETA0 * np.mean(terms) * pole / h

    rho, step = log_panels(ka, 40 / pole.imag)
    h_phi = current / (2 * np.pi * ka) * special.hankel1(1, pole * rho)
    h_phi /= special.hankel1(1, pole * ka)
    flux = ZETA0 * h.real * abs(h_phi) ** 2 / 2 @ (2 * np.pi * rho * step)
    return 2 * flux / _fed(ka, surface)
