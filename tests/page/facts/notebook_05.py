import numpy as np
from scipy.integrate import quad

from kessenikh_lib import (
    gap_admittance,
    integral_a,
    wave_impedance,
    wave_impedance_exact,
    wire_current,
)
from kessenikh_lib.bessel import theta
from kessenikh_lib.constants import ZETA0
from tests.page.equations import Equation
from tests.page.plots import curves, near
from tests.routes.wire import GAUSSIAN, KA, ON_THE_CUT, WIRE, a_by_power, current, per_log_u
from tests.stated import at_most

AT_THE_FEED = ON_THE_CUT | {"J": current(1e-10)}
GAUSSIAN_OHMS = {
    "W": wave_impedance_exact(KA) / GAUSSIAN,
    "Y": 2 * GAUSSIAN * gap_admittance(KA, 1e-10).real,
}
PAPER = WIRE | {"A": a_by_power(KA), "Y": 1 / wave_impedance(KA)}
ANGLE = PAPER | {"x": 0.7, "theta": lambda x: theta(x)}
# Integration by parts leaves minus the slope of the first factor: here by a complex step.
ANGLE["g"] = lambda x: -np.imag(KA / np.sqrt((x * (1 + 1e-20j)) ** 2 + KA**2)) / 1e-20

EQUATIONS = {
    "5.1": Equation(WIRE | {"x": 0.7}),
    # The true current has the term of notebook 8 as well.
    "11": Equation(AT_THE_FEED, correction=("J =", r"J - ka\mathcal{E}/4 =")),
    "12": Equation(AT_THE_FEED | GAUSSIAN_OHMS),
    "13": Equation(ON_THE_CUT | PAPER),
    "14": Equation(PAPER | {"x": lambda u: np.sqrt(u) * np.sqrt(u + 2 * KA)}),
    "5.2": Equation(ANGLE),
    "5.3": Equation(ANGLE),
    "5.4": Equation(ANGLE),
}


def step_of_the_library(a_by_parts):
    """A coarser step would not give its digits."""
    assert (
        abs(a_by_parts(0.01, 0.25) - integral_a(0.01))
        < 1e-14
        < abs(a_by_parts(0.01, 0.5) - integral_a(0.01))
    )
    for ka in (1e-6, 1):
        near(a_by_parts(ka, 0.25), integral_a(ka), 1e-13)
    return 0.25


def numbers(names):
    wires = [1e-6, 1e-4, 1e-2, 1, 10]
    tries = [quad(names["integrand"], 0, np.inf, (ka,), full_output=1)[:2] for ka in wires]
    values, estimates = np.transpose(tries)
    errors = 100 * abs(values / integral_a(wires) - 1)
    bump = quad(lambda t: ANGLE["g"](np.exp(t)), -30, 30)[0]
    return [
        "The exponentials become 1",
        (r"rounds $\zeta_0/2\pi$ to {} Ω", ZETA0 / (2 * np.pi)),
        ("the error stays below {} while the", at_most(max(estimates), "0.001")),
        ("wrong by anything from {} % to {} %", min(errors), max(errors)),
        r"$u = 0$. There $I_0 \approx 1$, $K_0 \approx -\ln(\gamma x/2)$",
        "integral comes from, for $k' = 0.01$",
        "It rises from 0",
        r"the factor $k'/\sqrt{x^2 + k'^2}$ is 1, and",
        ("near $x = k'$ with area {}", bump),
        ("computes, with step {}", step_of_the_library(names["a_by_parts"])),
    ]


def plot_5_1(figure):
    """The titles are the ratios for the two-sided wire's current, once and twice over."""
    ratio = 1 / wire_current(1e-4, 1e-9).real / wave_impedance(1e-4)
    for axes, sources, current_, name in zip(
        figure.axes, [1, 2], ["$J$", "$2J$"], ["2W", "W"], strict=True
    ):
        heights = [line.get_ydata()[0] for line in axes.lines if line.get_marker() == "o"]
        words = [text.get_text() for text in axes.texts]
        arrows = [text for text in axes.texts if not text.get_text()]
        assert len(heights) == sources and sum(heights) == 0 and words.count(current_) == 2
        assert all(arrow.xy[1] > arrow.xyann[1] for arrow in arrows), (
            "the image pushes the same way"
        )
        assert axes.get_title().endswith(f"= {name}$")
        near(ratio / sources, int(name[:-1] or 1), 0.01)


def plot_5_2(figure):
    (axes,) = figure.axes
    curves(axes, lambda u: per_log_u(0.01, u))
    u, height = axes.lines[0].get_data()
    beyond_the_frame = theta(np.sqrt(2 * 0.01 * u[0])) / np.pi
    near(np.trapezoid(height, np.log(u)) + beyond_the_frame, a_by_power(0.01), 1e-5, "the area")
    assert height[0] > 0 and u[0] <= axes.get_xlim()[0]
