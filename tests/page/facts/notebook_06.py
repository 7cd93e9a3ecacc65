import numpy as np
from scipy import special
from scipy.integrate import quad

from kessenikh_lib import integral_a, partition_by_hand, partition_exact
from kessenikh_lib.bessel import inverse_n
from kessenikh_lib.constants import GAMMA
from tests.page.equations import Equation
from tests.page.plots import curves, near
from tests.routes.wire import a_by_power, per_log_u


def big_n(ka, u):
    return 1 / inverse_n(np.sqrt(u * (u + 2 * ka)))


def first_piece(ka, within):
    return {
        **{"k_prime": ka, "gamma": GAMMA, "u_0": 0.02 * ka, "within": within},
        **{"A_0": partition_exact(ka).a0, "t": lambda u: np.log(GAMMA**2 * ka * u)},
    }


def steps(n, within):
    v = np.geomspace(2e-4, 2, n + 1)
    mean_n = np.r_[np.nan, (big_n(0.01, v[1:]) + big_n(0.01, v[:-1])) / 2]
    pieces = {"v_": v.__getitem__, "bar_N_": mean_n.__getitem__, "A_1": partition_exact(0.01).a1}
    return pieces | {"k_prime": 0.01, "n": n, "within": within}


def last_piece(u1, within):
    return {"k_prime": 1e-4, "u_1": u1, "A_2": partition_exact(1e-4, u1=u1).a2, "within": within}


SMALL_X = {"k_prime": 0.01, "gamma": GAMMA}
EQUATIONS = {
    "6.1": Equation(
        *(SMALL_X | {"u": u, "N": big_n(0.01, u), "within": 10 * u} for u in [2e-4, 1e-7])
    ),
    "6.2": Equation(first_piece(0.01, 0.13), first_piece(1e-6, 0.04)),
    "6.3": Equation(steps(10, 0.01), steps(40, 5e-4)),
    "6.4": Equation(last_piece(2, 0.14), last_piece(20, 0.013)),
}


def numbers(names):
    near(np.divide([names[a] for a in ("a0", "a1", "a2")], partition_by_hand(0.01)), 1, 1e-12)
    for ka in [1e-4, 1e-5, 1e-6]:  # "it beats plain quad"
        plain = quad(
            lambda u, ka=ka: per_log_u(ka, u) / u if u < 99 else 0, 0, np.inf, full_output=1
        )
        assert abs(partition_by_hand(ka).total - integral_a(ka)) < abs(plain[0] - integral_a(ka))
    assert abs(partition_by_hand(0.01, 1e-10).total / integral_a(0.01) - 1) < 0.01, "on the sliders"
    return [
        r"for $u_0 \ll 2k'$ and for $u_1^2 + 2k'u_1 > 4$, and takes $u_1 = 2$",
        "We choose $u_0 = 0.02k'$",
        ("work through the case $k' = {}$", names["u0"] / 0.02),
        "From 0 to $u_0$",
        r"is so small that $I_0 \approx 1$ and",
        "beside it, and the 2 inside it",
        r"It needs $\gamma^2 k'u_0 < 1$",
        ("We take $n = {}$ steps in", len(names["mean_n"])),
        "For $u_1 = 2$ the paper",
        (r"the paper gives $A_2 \approx {} \cdot 2k'/\pi$", special.exp1(4)),
        "error is hand/quadrature − 1",
        "It fails towards $k' = 1$",
        "integrand of eq. 14 for $k' = 0.01$",
        "For $k' = 0.01$ and our cuts",
        "costs the most, the 2 somewhat less",
        "method's error for $k' = 0.01$",
        "get the error under 1 % with ten steps",
        "right idea, and at $k' = 10^{-4}$ and below",
        ("plain `quad` with just {} values of", len(names["big_n"])),
    ]


def by_hand(u, ka=0.01):
    """What eqs. 6.2 to 6.4 put in the place of the integrand, times u."""
    v = np.geomspace(0.02 * ka, 2, 11)
    if u <= v[0]:
        return 2 / np.log(GAMMA**2 * ka * u) ** 2
    if u >= v[-1]:
        return 2 * ka / np.pi * np.exp(-2 * u)
    return ka / (u + 2 * ka) / big_n(ka, np.array([v[v < u][-1], v[v >= u][0]])).mean()


def plot_6_1(figure):
    above, below = figure.axes
    curves(above, ("eq. 14", lambda u: per_log_u(0.01, u)), ("hand", by_hand), None, None)
    near([line.get_xdata()[0] for line in above.lines[2:]], [2e-4, 2])
    errors = np.subtract(partition_by_hand(0.01), partition_exact(0.01)) / a_by_power(0.01)
    near([bar.get_height() for bar in below.patches], 100 * errors)
    assert abs(errors[0]) > 0.9 * abs(errors).sum(), "nearly all of the error is in A0"


def plot_6_2(figure):
    def error(n):
        return lambda r: 100 * (partition_by_hand(0.01, 0.01 * r, n=n).total / a_by_power(0.01) - 1)

    curves(figure.axes[0], 0, *((f"n = {n}$", error(n)) for n in [5, 10, 20, 100]))
    assert 0 < error(100)(1e-8) < error(100)(1e-4) < error(100)(0.02), "a smaller u0 helps A0"
    assert error(1000)(0.02) > 0.9 * error(10)(0.02), "more steps cannot repair it"
