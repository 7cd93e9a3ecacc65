import re
from contextlib import chdir
from functools import cache
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy import constants
from scipy.special import expi, hankel1, i0, k0

from kessenikh_lib import integral_a, partition_by_hand, wave_impedance, wave_impedance_log
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.drawing.style import NARROW
from kessenikh_lib.energy import bound_impedance
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.quadrature import log_panels
from tests.page import text
from tests.page.equations import Equation
from tests.page.plots import curves, labels, near
from tests.routes.wire import KA, RADIUS, WIRE, K, a_by_power
from tests.stated import at_most
from tools import NOTEBOOKS

ESTIMATE = WIRE | {"wavelength": 2 * np.pi / K, "W_prime": wave_impedance_log(KA), "within": 2e-4}
THINNEST = {"gamma": GAMMA, "k_prime": 1e-100, "within": 1e-4}
LINE = WIRE | {"I": 1.7}


def line_field(rho):
    return 1.7 / (2 * np.pi * 1e-9) * hankel1(1, K * rho) / hankel1(1, K * 1e-9)


def axial_field(rho, step=1e-5):
    outer, inner = (r * line_field(r) for r in (rho + step, rho - step))
    return 1j * ZETA0 / (K * rho) * (outer - inner) / (2 * step)


def inductance(far=300 / K):
    """From the fields. Beyond ``far`` the excess for each metre of radius falls as 1/rho^2."""

    def excess(rho):
        magnetic = constants.mu_0 * abs(line_field(rho)) ** 2
        return 2 * np.pi * rho * (magnetic - constants.epsilon_0 * abs(axial_field(rho)) ** 2)

    rho, step = log_panels(RADIUS, far)
    return (excess(rho) @ step + far * excess(far)) / 1.7**2


# Beyond this x the difference of the two is rounding noise, and its true integral is negligible.
NEAR = {
    "H_0": lambda x: np.where(x < 1e7, hankel1(0, x), np.nan),
    "H_1": lambda x: np.where(x < 1e7, hankel1(1, x), np.nan),
}

EQUATIONS = {
    "7.1": Equation(ESTIMATE),
    "untagged 1": Equation({"y": 0.75, "v": 1.25}),
    "7.2": Equation(
        THINNEST | {"W": wave_impedance(1e-100), "W_prime": wave_impedance_log(1e-100)}
    ),
    # The wave h = 0 outside a thin wire, from Ampere's law at its surface and from eq. 6.
    "untagged 2": Equation(
        LINE | {"rho": 0.7, "H_varphi": line_field(0.7), "E_z": axial_field(0.7)}
    ),
    "7.3": Equation(LINE | {"c": constants.c, "L": inductance()} | NEAR),
    "7.4": Equation(ESTIMATE | {"b": RADIUS * np.exp(wave_impedance_log(KA) / 60), "within": 0.01}),
}


def ratio_asked_in_7_2():
    """Return W'/W at the answer key's k', so that the hint follows a change of the exercise."""
    ka = EXERCISES["7.2"].right()
    return wave_impedance_log(ka) / wave_impedance(ka)


def check_the_example(names):
    """The code in the text runs after the notebook's own cells, and draws the choices it names."""
    (code,) = re.findall(r"(?s)```python\n(.*?)```", text(NOTEBOOKS / "07_figure4.ipynb"))
    found = dict(names)
    with TemporaryDirectory() as folder, chdir(folder):
        exec(code, found)
        assert Path("my_figure4.pdf").read_bytes().startswith(b"%PDF")
    curves(found["mine"].axes[0], lambda ka: by_hand(ka, 0.1, 5), estimate)


def numbers(names):
    check_the_example(names)
    assert by_hand(0.1, 2e-4, 3) > 60 / a_by_power(0.1), "with n = 3 it can lie above"
    near(wave_impedance(1e-100), -60 * np.log(GAMMA * 1e-100), 1e-4)
    for ka in [1e-100, 1e-6, 1e-3]:  # "about a tenth of a wavelength"
        near(ka * np.exp(1 / (integral_a(ka) + ka)) / (2 * np.pi), 0.1, 0.12)
    return [
        "Solid: $W = 60/A$ by the paper's hand method, with its $u_1 = 2$",
        "our own $u_0 = 0.02 k'$ and $n = 10$ geometric",
        ("At $k' = 1$, where eq. 14 gives {} Ω, ours give {} Ω", 60 / a_by_power(1), by_hand(1)),
        ("give anything from {} to {} Ω", *spread_of_the_hand_method(1)),
        "need not: with $n = 3$",
        ("$W'$ is at most {} % too high", at_most(worst_excess_of_the_estimate(), "9.1")),
        ("and below $k' = {}$ eq. 14 is the closer", where_the_estimate_takes_over()),
        ("logarithm, which is {} in $W'$", np.exp(bound_impedance(1e-6) / 60) * GAMMA * 1e-6),
        ("but {} in eq. 7.2", np.exp(1 / integral_a(1e-100)) * GAMMA * 1e-100),
        r"is small there, so $I_0 \approx 1$ and",
        ("With {} Ω for", ZETA0 / (2 * np.pi)),
        "was from 0.0002 to 0.2 and $n$ from 5 to 40",
        ("can never be below {} Ω", wave_impedance(1e100)),
        ("Where is $W' = {}$ Ω", wave_impedance(1e100) * ratio_asked_in_7_2()),
    ]


def estimate(ka):
    return 60 * (np.log(2 / ka) - np.euler_gamma)


def by_hand(ka, u0_over_ka=0.02, n=10):
    return 60 / partition_by_hand(ka, u0_over_ka * ka, n=n).total


def spread_of_the_hand_method(ka):
    """Return the lowest and the highest W of Plot 7.2's choices, by the formulas as printed."""

    def ohms(u0, n):
        u = np.geomspace(u0, 2, n + 1)
        x = np.sqrt(u**2 + 2 * ka * u)
        big_n = k0(x) ** 2 + (np.pi * i0(x)) ** 2
        a1 = np.sum(-np.diff(np.log(1 + 2 * ka / u)) / (big_n[1:] + big_n[:-1]))
        return 60 / (-2 / np.log(GAMMA**2 * ka * u0) + a1 - 2 * ka / np.pi * expi(-4))

    found = [ohms(u0, n) for u0 in ka * np.geomspace(2e-4, 0.2, 20) for n in range(5, 41, 5)]
    return min(found), max(found)


def corrected(ka):
    """From the radiated power."""
    return ZETA0 / (2 * np.pi) / (a_by_power(ka) + ka)


@cache
def worst_excess_of_the_estimate():
    """Return the most by which W' lies above the corrected W, in per cent."""
    wires = np.r_[np.geomspace(1e-12, 1e4, 33), np.geomspace(0.02, 0.03, 11)]
    worst = max(100 * (estimate(ka) / corrected(ka) - 1) for ka in wires)
    assert worst > 9.05, "the bound is reached"
    return worst


def where_the_estimate_takes_over():
    """Return the k' below which eq. 14 is closer to the corrected W than W' is."""

    def lead(ka):
        return abs(estimate(ka) - corrected(ka)) - abs(60 / a_by_power(ka) - corrected(ka))

    limit = ka_where(lead, 0, 1e-3, 0.1)
    assert all(lead(ka) > 0 for ka in np.geomspace(1e-12, 0.99 * limit, 30))
    return limit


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


def plot_7_3(figure):
    assert figure.get_figwidth() <= NARROW, "legible on a phone"
    (axes,) = figure.axes

    def percent(curve):
        return lambda ka: 100 * (curve(ka) / corrected(ka) - 1)

    curves(axes, 0, *map(percent, [lambda ka: 60 / a_by_power(ka), estimate, by_hand]))
    for label, line in zip(axes.texts, axes.lines[1:], strict=True):
        assert label.get_color() == line.get_color()
    labels(axes, ("eq. 14", 1), ("W'", 2), ("hand", 3))
    thin = [abs(line.get_ydata()[line.get_xdata() < 1e-3]) for line in axes.lines[1:]]
    assert thin[0].max() < min(thin[1].min(), thin[2].min()), "the most accurate for thin wires"
    assert np.all(axes.lines[3].get_ydata() < axes.lines[1].get_ydata()), "hand is below eq. 14"


def plot_7_1(figure):
    (axes,) = figure.axes
    curves(axes, by_hand, estimate)
    assert [line.get_linestyle() for line in axes.lines] == ["-", "--"]
    ka, solid = axes.lines[0].get_data()
    thin = ka <= 1e-3
    low = 1 - solid[thin] / wave_impedance(ka[thin])
    assert np.all((low > 0.02) & (low < 0.07)), "a few per cent below eq. 14"


def plot_7_2(figure):
    """The band is just what a finer set of choices fills, and lies below eq. 14."""
    assert figure.get_figwidth() <= NARROW, "legible on a phone"
    (axes,) = figure.axes
    curves(axes, 0)
    ka, percent = axes.collections[0].get_paths()[0].vertices.T
    u = np.linspace(2e-5, 2, 11)  # "equal steps can fall outside"
    equal = partition_by_hand(0.1, 2e-5)._replace(
        a1=sum(partition_by_hand(0.1, *step, n=1).a1 for step in pairwise(u))
    )
    assert equal.total < a_by_power(0.1)
    assert axes.get_ylim()[0] < percent.min() < percent.max() < 0
    for wire in np.unique(ka)[::13]:
        cuts = wire * np.geomspace(2e-4, 0.2, 20)
        totals = [partition_by_hand(wire, u0, n=n).total for u0 in cuts for n in range(5, 41, 5)]
        filled, drawn = 100 * (a_by_power(wire) / np.array(totals) - 1), percent[ka == wire]
        near([drawn.min(), drawn.max()], [filled.min(), filled.max()], 1e-3)
