"""A thin wire's R + jX, which several pages state. It is found on the path that is not folded."""

from functools import cache

import numpy as np

from kessenikh_lib.constants import GAMMA, ZETA0
from tests.helpers import close
from tests.routes.unfolded import unfolded_admittance
from tests.stated import at_least, at_most

LIMIT = -ZETA0 / 4


@cache
def one_arm(ka, width):
    """Return R + jX for exp(+j omega t), with a source whose alpha is ``width`` radii."""
    return np.conj(1 / (2 * unfolded_admittance(ka, width * ka)))


def thin_case(ka=1e-9, within=0.003):
    """Return the meanings of the symbols in the thin-wire formula."""
    z = one_arm(ka, 1)
    symbols = {"Z": z, "R": z.real, "X": z.imag, "k_prime": ka, "within": within}
    return symbols | {"j": 1j, "zeta_0": ZETA0, "gamma": GAMMA}


def bounds():
    """Return the entries for R's error in per cent, and for the highest and the lowest X.

    They are for k' up to 0.001, and alpha from 0.1 to 10 radii.
    """
    wires, widths = np.array([1e-9, 1e-6, 1e-4, 5e-4, 1e-3]), [0.1, 1, 10]
    z = np.array([[one_arm(ka, width) for ka in wires] for width in widths])
    close(z[:, 0].imag, LIMIT, 0.003)
    for ka, width in [(1e-3, 100), (1e-3, 1e-6), (0.1, 1)]:
        assert not -101 < one_arm(ka, width).imag < -88, "it fails if wide, narrow or thick"
    assert -101 < one_arm(1e-6, 1000).imag < -88, "wide means in wavelengths, and not in radii"
    r_error = max(
        abs(z.real / (-ohms * np.log(GAMMA * wires)) - 1).max()
        for ohms in (60, ZETA0 / (2 * np.pi))
    )
    return at_most(100 * r_error, "4"), at_most(z.imag.max(), "-88"), at_least(z.imag.min(), "-101")
