import numpy as np
from scipy import constants

from kessenikh_lib import wave_impedance, wave_impedance_exact
from tests.page.facts.notebook_07 import by_hand, estimate, leaves_the_band
from tests.page.facts.wire import a_by_power
from tests.page.plots import curves, labels, near
from tests.page.prose import at_most

ZETA0 = np.sqrt(constants.mu_0 / constants.epsilon_0)


def numbers(names):
    thin = np.geomspace(1e-12, 1e-3, 10)
    gap = 100 * max(wave_impedance(thin) / wave_impedance_exact(thin) - 1)
    for ka in [1e-12, 1e-6, 1e-3]:  # "about a tenth of a wavelength"
        near(ka * np.exp(1 / (a_by_power(ka) + ka)) / (2 * np.pi), 0.1, 0.12)
    assert leaves_the_band(wave_impedance) < min(map(leaves_the_band, [by_hand, estimate]))
    return [
        "estimate stay within 10 % of it",
        r"away, and the impedance $60 \ln(b/a)$ ohms of",
        "The paper finds $W = 60/A$ ohms",
        "$k'$ is below about 0.001",
        ("curves differ by under {} %", at_most(gap, "1")),
        ("paper's rounding of {} Ω to 60", ZETA0 / (2 * np.pi)),
        "and two factors of 2 that cancel",
        "wavenumber in free space | 1",
        "emf and its width | 1",
        ("impedance of free space, {} Ω | `ZETA0`", ZETA0),
        (r"$\gamma$ | $e^{{}\ldots} = {}$, not", np.euler_gamma, np.exp(np.euler_gamma)),
        "in Gaussian units with $c = 1$",
        "of $1/k$, so there $k = 1$ and $a = k'$",
        "numbered by notebook, like 4.1",
        "Papaleksi on 15 March 1940",
        "1940 and received on 17 March",
        "стр. 121—126 (1934)",
        "вып. 4, 1 (1935)",
        "ЖТФ, 9, 1557 (1939)",
    ]


def plot_0_1(figure):
    (axes,) = figure.axes
    curves(
        axes,
        120,
        lambda ka: 60 / a_by_power(ka),
        lambda ka: ZETA0 / (2 * np.pi) / (a_by_power(ka) + ka),
    )
    labels(axes, ("eq. 14", 1), ("corrected", 2))
