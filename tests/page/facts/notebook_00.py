import numpy as np
from scipy import constants

from kessenikh_lib import partition_by_hand, radiated_power, wire_fields
from tests.page.equations import Equation
from tests.page.facts import notebook_05
from tests.page.facts.notebook_02 import DIPOLE
from tests.page.plots import curves, labels, near
from tests.routes import reactance
from tests.routes.wire import (
    EMF,
    KA,
    ON_THE_CUT,
    ON_THE_PATH,
    WIRE,
    K,
    a_by_power,
    current,
)
from tests.stated import at_most

ZETA0 = np.sqrt(constants.mu_0 / constants.epsilon_0)

ALONG_THE_WIRE = {"z": 1.1, "wave": 1.1, "J": current(1.1)}
FIELD = {"rho": 0.5, "z": 1.1, "E_z": K * EMF * wire_fields(KA, K * 0.5, K * 1.1)[1]}
EQ_14 = {"k_prime": KA, "A": a_by_power(KA), "W": 60 / a_by_power(KA), "u": 0.7}
EQ_14["x"] = lambda u: np.sqrt(u) * np.sqrt(u + 2 * KA)

EQUATIONS = {
    "untagged 1": Equation(DIPOLE),
    "untagged 2": Equation(ON_THE_PATH | FIELD | {"h": 0.5}),
    "untagged 3": Equation(ON_THE_PATH | ALONG_THE_WIRE),
    "untagged 4": Equation(ON_THE_CUT | ALONG_THE_WIRE),
    "untagged 5": Equation(EQ_14),
    "untagged 6": Equation(WIRE | {"W_corrected": 1 / (4 * radiated_power(KA))}),
    "untagged 7": Equation(reactance.thin_case()),
}


def thin_wire_error():
    """Return the most by which eq. 14 is off for k' up to 0.001, in per cent."""
    wires = np.geomspace(1e-12, 1e-3, 10)
    return 100 * max(abs(60 / a_by_power(ka) * 4 * radiated_power(ka) - 1) for ka in wires)


def check_the_tenth_of_a_wavelength():
    for ka in [1e-12, 1e-6, 1e-3]:
        near(ka * np.exp(1 / (a_by_power(ka) + ka)) / (2 * np.pi), 0.1, 0.12)


def numbers(names):
    check_the_tenth_of_a_wavelength()
    for ka in [1e-12, 1e-6, 1e-3]:
        near(partition_by_hand(ka).total, a_by_power(ka), 0.07, "good to several per cent")
        near(reactance.one_arm(ka, 1).real * 4 * radiated_power(ka), 0.96, 0.04, "R, beside W")
    return [
        ("it also has a reactance near {} Ω", reactance.LIMIT),
        ("$W' = 60 \\left( \\ln(\\lambda/\\pi a) - {} \\right)$ ohms", np.euler_gamma),
        (r"where $\gamma = {}$. So", np.exp(np.euler_gamma)),
        (r"So $R$ is about ${} \ln(1/\gamma k')$ ohms", ZETA0 / (2 * np.pi)),
        ("or {} Ω, whatever the radius", reactance.LIMIT),
        r"away, and the impedance $60 \ln(b/a)$ ohms of",
        "$k'$ is at most 0.001",
        ("curves differ by under {} %", at_most(thin_wire_error(), "1")),
        ("The paper's {} Ω is a rounding", ZETA0 / (2 * np.pi)),
        "wavenumber in free space | 1",
        "emf and its width | 1",
        ("impedance of free space, {} Ω | `ZETA0`", ZETA0),
        (r"$\gamma$ | $e^{{}\ldots} = {}$, not", np.euler_gamma, np.exp(np.euler_gamma)),
        "numbered by notebook, like 4.1",
    ]


plot_0_1 = notebook_05.plot_5_1


def plot_0_2(figure):
    (axes,) = figure.axes
    curves(
        axes,
        120,
        lambda ka: 60 / a_by_power(ka),
        lambda ka: ZETA0 / (2 * np.pi) / (a_by_power(ka) + ka),
    )
    labels(axes, ("eq. 14", 1), ("corrected", 2))
