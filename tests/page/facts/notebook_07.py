import numpy as np

from kessenikh_lib import partition_by_hand, wave_impedance, wave_impedance_log
from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.constants import GAMMA
from tests.page.equations import Equation
from tests.page.facts.wire import KA, WIRE, K, a_by_power
from tests.page.plots import curves, near
from tests.page.prose import at_most

ESTIMATE = WIRE | {"wavelength": 2 * np.pi / K, "W_prime": wave_impedance_log(KA), "within": 2e-4}
THINNEST = {"gamma": GAMMA, "k_prime": 1e-100, "within": 1e-4}

EQUATIONS = {
    "7.1": Equation(ESTIMATE),
    "untagged 1": Equation({"y": 0.75, "v": 1.25}),
    "7.2": Equation(
        THINNEST | {"W": wave_impedance(1e-100), "W_prime": wave_impedance_log(1e-100)}
    ),
}


def numbers(names):
    gap = relative_gap(estimate, wave_impedance)
    widest = 100 * abs(gap(np.geomspace(1e-100, 0.06, 400))).max()
    return [
        "The wave impedance $W = 60/A$ by eq. 14",
        "band they agree within 10 %",
        (
            "remark holds within {} % up to $k' = {}$",
            at_most(widest, "10"),
            ka_where(gap, -0.1, 1e-3, 1),
        ),
        "and $60/A_0$ is a",
        r"is small there, so $I_0 \approx 1$ and",
        "it in ohms, within 0.5 %",
        ("can never be below {} Ω", wave_impedance(1e100)),
        "at which $W'$ is 25 % below",
        "a pure number, within 2 %",
        ("Where is $W' = {}$ Ω", 0.75 * wave_impedance(1e100)),
        "it must reach, and two values of",
    ]


def estimate(ka):
    return 60 * (np.log(2 / ka) - np.euler_gamma)


def fig_4(figure):
    (axes,) = figure.axes
    curves(
        axes, lambda ka: 60 / a_by_power(ka), estimate, lambda ka: 60 / partition_by_hand(ka).total
    )
    assert [line.get_linestyle() for line in axes.lines] == ["-", "--", "None"]
    for label, line in zip(axes.texts, axes.lines, strict=True):
        assert label.get_color() in (line.get_color(), "black")
    solid = axes.lines[0].get_ydata()
    assert solid[-2] - solid[-1] < (solid[0] - solid[1]) / 3, "it begins to level off"


def plot_7_1(figure):
    (axes,) = figure.axes
    curves(axes, 0, lambda ka: 100 * (estimate(ka) * a_by_power(ka) / 60 - 1))
    (band,) = axes.patches
    near(band.get_patch_transform().transform(band.get_path().vertices)[:, 1].max(), 10)
