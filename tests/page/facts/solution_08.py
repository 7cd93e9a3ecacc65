import numpy as np
from scipy.integrate import quad

from kessenikh_lib import integral_a
from kessenikh_lib.bessel import theta
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import cut_current, cut_integrand
from tests.page.equations import Equation
from tests.routes.wire import EMF, KA, ON_THE_CUT, WIRE, K, current

THIN, L = 1e-100, -np.log(GAMMA * 1e-100)
# The folded integral with the printed sign, drawn on in a straight line to the feed.
AT_THE_FEED = 2 * cut_current(KA, 1e-6, printed=True) - cut_current(KA, 2e-6, printed=True)
WITHOUT_PHASE = ON_THE_CUT | {"z": 1.1, "wave": 1.1, "J": current(1.1) * np.exp(-1.1j * K)}
EQUATIONS = {
    "untagged 1": Equation(WITHOUT_PHASE),
    "untagged 2": Equation(WIRE | {"I": EMF * AT_THE_FEED}),
    "untagged 3": Equation(
        {"L": L, "t": 2.8, "theta": theta(2 * THIN * np.exp(2.8)), "within": 2e-6},
        harmless=[r"- t)^3} «-» \ldots ", r"3}{L^3} «-» \ldots"],
    ),
    "untagged 4": Equation(
        {"L": L, "A": integral_a(THIN), "within": 5e-7},
        harmless=[r"}{6L^3} «-» \ldots,", r"^2}{6L} «-» \ldots"],
    ),
}


def numbers(names):
    def moment(n):
        return quad(lambda t: t**n * 4 * np.exp(2 * t) / (1 + 4 * np.exp(2 * t)) ** 1.5, -50, 50)[0]

    assert np.isclose(moment(2), np.pi**2 / 6), "the variance of t"
    assert np.isclose(-1e7 * cut_integrand(KA, 1e7).imag, 2 * KA / np.pi), "the factor of sin uz"
    assert cut_current(1, 1e-6, printed=True).real < -1 / ZETA0, "a negative conductance"
    return [
        ("Since $A < {}$, a", integral_a(1e100)),
        ("$t$ has the mean {}", moment(1)),
    ]
