import numpy as np
from scipy.integrate import quad
from scipy.special import hankel1

from kessenikh_lib import gap_admittance, integral_a, radiated_power, wave_impedance, wire_fields
from kessenikh_lib.constants import GAMMA, ZETA0
from tests.page.equations import Equation
from tests.page.facts.notebook_00 import plot_0_1 as plot_8_3  # noqa: F401
from tests.page.facts.wire import (
    ALPHA,
    EMF,
    KA,
    ON_THE_CUT,
    ON_THE_PATH,
    WIRE,
    K,
    a_by_power,
    amperes,
    current,
)
from tests.page.plots import curves, labels, near
from tests.page.prose import at_least, at_most


def far_field(ka, angle, kr):
    return wire_fields(ka, kr * np.sin(angle), kr * np.cos(angle))[2]


WITHOUT_PHASE = ON_THE_CUT | {"z": 1.1, "wave": 1.1, "J": current(1.1) * np.exp(-1.1j * K)}
FAR = WIRE | {"r": 900 / K, "vartheta": 1.1, "within": 2e-3}
CONE = {"k_prime": KA, "vartheta_0": 1e-4, "t": lambda v: np.log(GAMMA * KA * v / 2)}
AMPERES_AT = {0: EMF * gap_admittance(KA, K * ALPHA)}

EQUATIONS = {
    "8.1": Equation(WITHOUT_PHASE),
    # Far out, K1 is K0.
    "untagged 1": Equation(
        ON_THE_CUT | {"u": 3000.0, "within": 5e-4}, harmless=[r"i I_0 K_«1»} \appro"]
    ),
    "untagged 2": Equation(*(WIRE | {"z": z, "wave": z} for z in [1e-3, 1.1])),
    "14, corrected": Equation(WIRE | {"W_exact": 1 / (4 * radiated_power(KA))}),
    "8.2": Equation(FAR | {"H_varphi": K * EMF * far_field(KA, 1.1, 900)}),
    "8.3": Equation(WIRE),
    "untagged 3": Equation(CONE | {"within": 1e-6}),
    "8.4": Equation(ON_THE_PATH | {"wave": None, "I": lambda z: AMPERES_AT[z]}),
    "8.5": Equation(WIRE),
}


def numbers(names):
    near(names["finite_source"](0.3, 0.01), gap_admittance(0.3, 0.01), 1e-9)
    wires = np.array([1e-9, 1e-2, 1, 10])
    sides = 2 * ZETA0 / np.pi * radiated_power(wires) / (integral_a(wires) + wires)
    moment = quad(lambda x: x * WIRE["N"](x) ** -1, 0, 30)[0]
    return [
        ("why $W$ stops at {} Ω", wave_impedance(1e100)),
        ("and that never exceeds ${}$", integral_a(1e100)),
        "Here they are with $u_0 = 0.001/k'$",
        r"tend to $\pi A/\zeta_0$ for 1 V",
        "near the feed, for $k' = 0.3$",
        ("the full field at $kr = {}$ agrees with", names["kr"]),
        ("two sides agree to {} digits", at_least(-np.log10(abs(sides - 1).max()), "12")),
        (r"The cell below finds $\int_0^\infty x \, dx/N = {}$", moment),
        (r"so $A \approx 1/2 - 1/({}k'^2)$. Hence", 1 / (300**2 * (0.5 - integral_a(300)))),
        ("the difference is under {} per cent", at_most(100 * 1e-3 / integral_a(1e-3), "1")),
        "of eq. 14 more than 5 % too",
        "high for a tube 25 mm across",
        "it in hertz, within 2 %",
        "it must reach, and two values of",
        "and evaluate it for 1 V and $k' = 0.1$, in amperes, within 0.5 %",
        "sided wire of radius 1 mm has",
        r"a source of width $\alpha = 0.1$ mm",
        "the generator see at 300 MHz",
        "it in farads, within 1 %",
        "a pure number, within 1 %",
    ]


def plot_8_1(figure):
    (axes,) = figure.axes
    a = a_by_power(0.3)
    curves(axes, lambda kz: amperes(0.3, kz).real * ZETA0 / np.pi, a, a + 0.3)
    for label, level in zip(axes.texts, [a, a + 0.3], strict=True):
        assert abs(label.get_position()[1] - level) < 0.1
    assert abs(axes.lines[0].get_ydata()[0] - (a + 0.3)) < 1e-3, "the limit is A + k'"


def plot_8_2(figure):
    (axes,) = figure.axes

    def pattern(ka):
        def milliwatts(degrees):
            sine = np.sin(np.radians(degrees))
            return 1e3 / (2 * ZETA0 * abs(np.pi * sine * hankel1(0, ka * sine)) ** 2)  # eq. 8.2

        return milliwatts

    curves(axes, *map(pattern, [1, 0.1, 1e-3]))
    labels(axes, ("= 1$", 0), ("= 0.1$", 1), ("= 0.001$", 2))
