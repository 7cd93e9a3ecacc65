"""The admittance on the path that is not folded."""

import numpy as np

from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber
from tools.reference import baselines


def unfolded_admittance(ka, kalpha):
    """Eq. 9 at the feed, on the path of Fig. 2."""

    def integrand(h):
        return current_spectrum(ka, radial_wavenumber(h)) / (1 + (h * kalpha) ** 2)

    path = [0, 0.01, 0.5, 1 - 0.3j, *np.geomspace(2, 1e10 * max(1, 1 / kalpha), 30)]
    return 2j * ka / baselines.ZETA0 * integrate_along(integrand, path)
