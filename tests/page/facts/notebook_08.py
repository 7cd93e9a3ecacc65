import numpy as np
from scipy.special import hankel1, j0, j1, y0, y1

from kessenikh_lib import gap_admittance, integral_a, radiated_power, wave_impedance, wire_fields
from kessenikh_lib.bessel import theta
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import cut_integrand
from kessenikh_lib.quadrature import integrate_along, log_panels
from kessenikh_lib.radiation import two_arm_power_ratio
from tests.page.equations import Equation
from tests.page.plots import curves, labels, near, points
from tests.routes.unfolded import unfolded_admittance
from tests.routes.wire import (
    ALPHA,
    EMF,
    KA,
    ON_THE_PATH,
    RADIUS,
    WIRE,
    K,
    a_by_power,
    amperes,
    spectrum,
)
from tests.stated import at_least, at_most


def arc(ka, kz, radius):
    """The arc's current for 1 V, with the true F. By Cauchy's theorem three chords will do."""

    def integrand(h):
        return np.exp(1j * h * kz) * spectrum(ka, np.sqrt(1 - h**2))

    corners = radius * np.array([-1 + 1e-14j, -1 + 1j, 1 + 1j, 1 + 1e-14j])
    return 1j * ka / ZETA0 * integrate_along(integrand, corners, panels=300)


def on_the_arc(z):
    return WIRE | {"R": 1e5, "z": z, "I_arc": EMF * arc(KA, K * z, 1e5 / K), "within": 1e-4}


def on_the_loop(z, radius=1e4):
    """Eq. 10 (corrected) out to u = R. Below the first u, the Wronskian gives its real part."""
    u, du = log_panels(1e-12, radius / K)
    summed = cut_integrand(KA, u) * np.exp(1j * (1 + u) * K * z) @ du
    loop = np.pi * EMF / ZETA0 * (summed + theta(KA * np.sqrt(2e-12)) / np.pi)
    # Only Rz counts. In a unit of length that makes R small, a wrong lower limit shows.
    return WIRE | {"R": 10, "z": z * radius / 10, "I_loop": loop, "within": 2e-3}


def power_a_steradian(angle):
    """From the full field at three distances, extrapolated in 1/r to infinity."""
    kr = np.array([250, 500, 1000])
    h_phi = wire_fields(KA, kr * np.sin(angle), kr * np.cos(angle))[2]
    return np.polyfit(1 / kr, ZETA0 * abs(EMF * kr * h_phi) ** 2 / 2, 2)[-1]


# No float comes near enough to h = k for the integrand's slow end, except on so thick a wire.
THICK = ON_THE_PATH | {"k_prime": 1e7, "F": lambda kappa: spectrum(1e7 / K, kappa)}
THICK["I"] = np.pi * EMF / ZETA0 * (integral_a(1e7) + 1e7)
KAPPA_A = 0.8 * RADIUS
FAST_WAVE = WIRE | {"kappa": 0.8, "F": spectrum(RADIUS, 0.8)}
FAST_WAVE |= {"J_0": j0(KAPPA_A), "J_1": j1(KAPPA_A), "Y_0": y0(KAPPA_A), "Y_1": y1(KAPPA_A)}
CONE = {"k_prime": KA, "vartheta_0": 1e-4, "t": lambda v: np.log(GAMMA * KA * v / 2)}
AMPERES_AT = {0: EMF * gap_admittance(KA, K * ALPHA)}

EQUATIONS = {
    "untagged 1": Equation(on_the_arc(1.3e-5), on_the_arc(3e-5)),
    "8.1": Equation(on_the_arc(1.3e-5), on_the_arc(3e-5)),
    "untagged 2": Equation(on_the_loop(2e-4), on_the_loop(5e-4)),
    "14, corrected": Equation(WIRE | {"W_corrected": 1 / (4 * radiated_power(KA))}),
    "untagged 3": Equation(THICK),
    "untagged 4": Equation(FAST_WAVE),
    "8.2": Equation(WIRE),
    "untagged 5": Equation(CONE | {"within": 1e-6}),
    "8.3": Equation(WIRE | {"vartheta": 1.1, "U": power_a_steradian(1.1)}),
    "8.4": Equation(ON_THE_PATH | {"wave": None, "I": lambda z: AMPERES_AT[z]}),
    "8.5": Equation(WIRE),
}


def pair_power(d):
    """The power of two short dipoles in line, ``d`` apart, over that of one."""
    cosine, weight = np.polynomial.legendre.leggauss(20 + int(d))
    return 0.75 * ((1 - cosine**2) * abs(1 + np.exp(1j * d * cosine)) ** 2) @ weight


def check_the_statements_in_words():
    # The narrow source: its conductance has a limit, and its susceptance goes as a logarithm.
    wide, narrow = (unfolded_admittance(0.3, kalpha) * ZETA0 / np.pi for kalpha in (1e-5, 1e-6))
    near(narrow.real, a_by_power(0.3) + 0.3)
    near((wide - narrow).imag, 2 * 0.3 / np.pi * np.log(10), 1e-4)
    near(2 * radiated_power(1e3), np.pi / ZETA0 * 1e3, 1e-3, "the flat slot")
    near(pair_power(1e-3), 4, what="two short dipoles")
    for ka in [1e-12, 1e-8, 1e-4, 1e-2]:
        near(two_arm_power_ratio(ka) - 2, integral_a(ka), 0.2, "the factor's excess over 2")


def numbers(names):
    check_the_statements_in_words()
    wires = np.array([1e-9, 1e-2, 1, 10])
    sides = [names["conductance"](ka) for ka in wires] / (integral_a(wires) + wires)
    return [
        r"running from $\pi$ to 0",
        "the integrand is 1, and",
        "active current for $k' = 0.3$, at two values of",
        ("no longer rounded to {} Ω", ZETA0 / (2 * np.pi)),
        ("two sides agree to {} digits", at_least(-np.log10(abs(sides - 1).max()), "12")),
        ("eq. 14 stops at {} Ω", wave_impedance(1e100)),
        ("and that never exceeds ${}$", integral_a(1e100)),
        "so here we take $u_0 = 0.001/k'$",
        "and so eq. 12 divides by 2",
        "Where does the 4 come from",
        ("at all would give a factor of {}", pair_power(1000)),
        "powers is a little over 2, so",
        ("It is about {} for $k' = 0.01$", two_arm_power_ratio(0.01)),
        ("and so tends to {} as", two_arm_power_ratio(1e-12)),
        ("thin wires it is under {} per cent", at_most(100 * 1e-3 / integral_a(1e-3), "1")),
    ]


def plot_8_1(figure):
    """The four parts join into one path, which meets no cut and runs from left to right."""
    (axes,) = figure.axes
    half_circle, loop, left, right, branch_points = map(points, axes.lines)
    radius = axes.get_xticks()[-1]
    near(abs(half_circle), radius)
    near(branch_points, [-1, 1])
    near([left[0], half_circle[-1], loop[-1]], [half_circle[0], loop[0], right[0]], 0.01)
    assert np.all(half_circle.imag > 0) and np.all(left.imag > 0) and np.all(right.imag < 0)
    near(np.ptp(np.unwrap(np.angle(loop - 1))), 2 * np.pi, 0.03, "the loop's turn round h = k")
    labels(axes, ("the arc", 0), ("the loop", 1))
    for arrow in axes.texts[:2]:
        assert arrow.xy[0] > arrow.xyann[0], "the arc runs from -R to R"


def plot_8_2(figure):
    (axes,) = figure.axes

    def share(radius):
        return lambda kz: arc(0.3, kz, radius).real * ZETA0 / np.pi

    def whole(kz):
        return amperes(0.3, kz).real * ZETA0 / np.pi

    a = a_by_power(0.3)
    curves(axes, whole, None, share(1e4), None, share(1e6), a)
    for line, radius in [(axes.lines[1], 1e4), (axes.lines[3], 1e6)]:
        kz, drawn = line.get_xydata()[line.get_xdata() < 100 / radius][::50].T
        near(drawn, [share(radius)(each) for each in kz], 1e-3)
        near(drawn[0], whole(1e-8) - a, 0.01, "what eq. 11 lacks at the feed")
    for label, line in zip(axes.texts[1:3], axes.lines[1:4:2], strict=True):
        assert label.get_color() == line.get_color()
    assert "10^4" in axes.texts[1].get_text() and "10^6" in axes.texts[2].get_text()


def plot_8_3(figure):
    (axes,) = figure.axes

    def pattern(ka):
        def milliwatts(degrees):
            sine = np.sin(np.radians(degrees))
            return 1e3 / (2 * ZETA0 * abs(np.pi * sine * hankel1(0, ka * sine)) ** 2)  # eq. 8.3

        return milliwatts

    curves(axes, *map(pattern, [1, 0.1, 1e-3]))
    labels(axes, ("= 1$", 0), ("= 0.1$", 1), ("= 0.001$", 2))
