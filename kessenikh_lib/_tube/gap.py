"""A real feed: a gap across which the field is uniform. Here k = 1."""

import numpy as np
from scipy import optimize, special

from kessenikh_lib._waves import TAIL_CUTOFF, decay_rates, feed_admittance
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import gauss_panels, log_panels

DEFAULT_GAP = 1 / 500
"""A dipole's default gap in wavelengths: 4 cm on the 20 m band, and 4 mm on the 2 m band."""


def equivalent_source(a: float, gap: float) -> tuple[float, complex]:
    """Return the width alpha of the paper's source that matches the gap, and its admittance.

    They match if they have the same susceptance at their middle, on the infinite wire. So alpha
    runs from gap/4 on a thin wire (the same mean of abs(z)) to 0.328 gap on a thick one (the same
    mean of ln abs(z)).
    """
    s, weights = decay_rates(a, TAIL_CUTOFF, 1 / (TAIL_CUTOFF * min(a, gap)))
    exponent = (1j - s) * gap / 2  # ihz of each of the infinite wire's waves, at the gap's edge
    gap_susceptance = np.sum(weights * np.expm1(exponent) / exponent).imag

    def mismatch(alpha_over_gap: float) -> float:
        return float(feed_admittance(s, weights, alpha_over_gap * gap).imag - gap_susceptance)

    alpha = gap * optimize.brentq(mismatch, 0.2, 0.4, xtol=TAIL_CUTOFF)
    return alpha, complex(feed_admittance(s, weights, alpha))


def inner_susceptance(a: float, alpha: float) -> float:
    """Return omega C, in siemens, for the inside of an open tube, which the model leaves out.

    This is eq. 8.4 with the inner term of eq. 11.3 in the place of F.
    """
    (fast, d_fast), (slow, d_slow) = gauss_panels([0, 1]), log_panels(1, 1e8 / min(a, alpha))
    x, y = a * np.sqrt(1 - fast**2), a * np.sqrt(slow**2 - 1)
    ratio = np.r_[special.j1(x) / (x * special.j0(x)), special.i1e(y) / (y * special.i0e(y))]
    spectrum = 1 / (1 + (np.r_[fast, slow] * alpha) ** 2)
    return float(2 * a**2 / ZETA0 * np.sum(ratio * spectrum * np.r_[d_fast, d_slow]))
