import numpy as np
from scipy.special import hankel1

from kessenikh_lib import wave_impedance, wire_fields
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.thin_wire import thin_wire_current
from tests.page.equations import Equation
from tests.page.plots import curves, labels, near, points
from tests.routes import reactance
from tests.routes.wire import EMF, KA, RADIUS, WIRE, K, a_by_power, amperes
from tests.stated import at_least, at_most

THIN = 2e-3 * np.pi
CLOSED_FORM = WIRE | {"L": -np.log(GAMMA * THIN)}
CLOSED_FORM["D"] = lambda gamma, k, z: np.arcsinh(gamma * k * z)

H, KAPPA = 0.6 * K, 0.8 * K
ONE_WAVE = WIRE | {  # of notebook 2, standing along z
    "E_z_ext": lambda z: np.cos(H * z),
    "psi": lambda rho, z: (
        1j * K * rho * hankel1(1, KAPPA * rho) / (KAPPA * hankel1(0, 0.8 * KA)) * np.cos(H * z)
    ),
}
TEST_FUNCTION = {
    "v": lambda rho, z: np.exp(-9 * (rho - 0.1) ** 2 - 9 * (z - 0.2) ** 2),
    "v_a": lambda z: TEST_FUNCTION["v"](RADIUS, z),
    "reach": 1.7,
}

EQUATIONS = {
    "9.1": Equation(
        CLOSED_FORM | {"z": 4 / K, "I": EMF * amperes(THIN, 4), "within": 0.02},
        # It is also the curve that is drawn.
        CLOSED_FORM | {"z": 0.4 / K, "I": EMF * thin_wire_current(THIN, 0.4), "within": 1e-9},
    ),
    "9.2": Equation(ONE_WAVE | {"rho": 0.7, "z": 1.1}),
    "9.3": Equation(ONE_WAVE | TEST_FUNCTION),
}


def numbers(names):
    nec, radii, kas, elements = (names[name] for name in ("nec", "radii", "kas", "fine"))
    corrected = np.array([np.pi / ZETA0 * (a_by_power(ka) + ka) for ka in 2 * np.pi * radii])
    thickest = 2 * np.pi * radii.max()
    assert round(thickest / (a_by_power(thickest) + thickest), 1) == 0.1, "a tenth"
    true = amperes(THIN, 2 * np.pi * names["z"][names["bare"]][::8])
    misfit = [abs(names[n][names["bare"]][::8] / true - 1).max() for n in ("nec_current", "closed")]
    low = {ka: 100 * (1 - a_by_power(ka) / found) for ka, found in zip(kas, elements, strict=True)}
    assert low[kas[0]] > 100 * 2 * names["own_error"][0], "eq. 14 is ruled out"
    rules_out = abs(nec - names["paper"]) > 2 * names["uncertainty"]
    assert rules_out.tolist() == [False, False, True, True, True], "the three thicker wires"
    assert names["mesh_for"](0.1, 2).p[1, 1] == names["mesh_for"](0.1, 3).p[1, 1] == 0.1 * 0.1
    wide, narrow = (2 * names["solve_field"](0.1, 2, size)[1][0] for size in (0.1, 0.01))
    near(narrow.real, wide.real, 1e-4, "the real part at the feed")
    near((wide - narrow).imag, 0.2 / np.pi * np.log(10), 0.01, "the gap's added capacitance")
    assert list(names["by_elements"]) == [0.1, 1, 10, 100], "the four curves of Plot 10.5"
    with_a_width = [
        abs(2 * admittance * np.conj(reactance.one_arm(names["THIN"], width)) - 1)
        for width, admittance in names["by_elements"].items()
    ]
    _, z = names["build_wire"](1e-3, 21, 0)
    for ka in [1e-9, 1e-4, 1e-3]:
        x_at_the_feed = np.conj(1 / (2 * thin_wire_current(ka, 0))).imag
        near(x_at_the_feed / reactance.one_arm(ka, 1).imag, 1 / 2, 0.05, "half of the reactance")
    nearer, at_one, further = (
        100 * abs(thin_wire_current(1e-3, kz) / amperes(1e-3, kz) - 1) for kz in (0.1, 1, 10)
    )
    assert nearer > 3 * at_one > 9 * further, "eq. 9.1 is for kz of about 1 and more"
    return [
        "It is for $kz$ of about 1 and more",
        ("at $kz = 1$ it errs by {} % for $k' = 0.001$", at_one),
        ("we take a wire {} wavelengths long", 21 * (z[1] - z[0])),
        "and give the outer 5 wavelengths of",
        "NEC takes $c$ as 299.8 m/µs, so at 299.8 MHz all",
        ("each segment longer than the {} radii", at_least(20 / 601 / radii.max(), "2")),
        ("At all {} radii NEC", radii.size),
        ("agrees with $A + k'$ within {} %", at_most(100 * abs(nec / corrected - 1).max(), "1")),
        r"The current for $a = 0.001\lambda$",
        ("our complex current within {} %", at_most(100 * misfit[0], "1")),
        ("the closed form within {} %", at_most(100 * misfit[1], "2")),
        ("NEC took us to $k' = {}$", thickest),
        "growing imaginary part once $kt > 1$",
        "The coarser mesh for $k' = 0.1$",
        "The solution for $k' = 0.1$ and 1 V",
        ("From $k' = {}$ to $k' = {}$ the solver", kas[0], kas[-1]),
        ("error, which is below ${}$", at_most(names["own_error"].max(), "1e-4")),
        ("where it is only {} % low", low[kas[0]]),
        ("At $k' = 1$ it is {} % low", low[1]),
        ("For $k' = {}$ and all four widths", names["THIN"]),
        ("admittances agree within {} %", at_most(100 * max(with_a_width), "0.01")),
    ]


def plot_9_1(figure):
    def paper(radius):
        ka = 2 * np.pi * radius
        return 100 * (ZETA0 / (2 * np.pi * wave_impedance(ka) * (a_by_power(ka) + ka)) - 1)

    (axes,) = figure.axes
    curves(axes, 0, paper, None)
    labels(axes, ("A + k'", 0), ("eq. 14", 1))
    bars = np.array(axes.collections[0].get_segments())[..., 1]
    near(bars.mean(axis=1), axes.lines[2].get_ydata())
    assert np.all((bars[:, 0] < 0) & (bars[:, 1] > 0) & (np.ptp(bars, axis=1) < 2))


def plot_9_2(figure):
    def milliamperes(z):
        return 1e3 * amperes(THIN, 2 * np.pi * z)

    def closed(z):
        return 1e3 * abs(thin_wire_current(THIN, 2 * np.pi * z))

    size, wave = figure.axes
    curves(size, ("eq. 10", lambda z: abs(milliamperes(z))), ("NEC", None), ("closed", closed))
    curves(wave, lambda z: milliamperes(z).real, None)
    for axes, part in [(size, np.abs), (wave, np.real)]:
        z, nec = axes.lines[1].get_data()
        near(nec[z < 5][::5], part(milliamperes(z[z < 5][::5])), 0.01)
        assert abs(nec[-1]) < 0.01 * abs(nec[0]), "the wave is absorbed"
        assert axes.patches[0].get_x() == 5


def plot_9_3(figure):
    whole, close_up = figure.axes
    for axes in figure.axes:
        edges, _, wire, feed = (points(line) for line in axes.lines)
        corners = np.unique(edges[np.isfinite(edges)])
        ticks = np.unique(corners.real)
        near(ticks[[0, 1, -1]], [0, 0.1 / 10, whole.get_xlim()[1]], what="a line of the mesh")
        assert corners.size == ticks.size**2 and np.all(np.diff(ticks[1:], 2)[:3] > 0)
        assert not wire.imag.any() and feed.tolist() == [0]
    assert close_up.get_xlim()[1] < 1
    absorber = whole.patches[0].get_path()
    inside = absorber.contains_points([(0.9, 0.9), (1.1, 0.1), (0.1, 1.1), (4.9, 4.9)])
    assert inside.tolist() == [False, True, True, True]


def plot_9_4(figure):
    def milliamperes(kz):
        return 1e3 * abs(amperes(0.1, kz))

    space, wire, _ = figure.axes
    (shades,) = space.collections
    for kz, from_wire in [(0.1, 0.1), (0.8, 0.1), (0.1, 0.8), (0.6, 0.6), (4, 1), (1, 4)]:
        rho = 0.1 + from_wire
        true = 2e3 * np.pi * rho * abs(wire_fields(0.1, rho, kz)[2])
        expected = true if max(kz, from_wire) < 1 else 0.1
        band = shades.get_paths()[np.searchsorted(shades.levels, expected) - 1]
        assert band.contains_point((kz, from_wire)), "the shade is that of the true field, or of 0"
    near(points(space.lines[0]), [1j, 1 + 1j, 1], what="a corner of the dotted square")
    curves(wire, ("eq. 10", milliamperes), ("finite elements", None))
    kz, elements = wire.lines[1].get_data()
    near(elements[kz < 1], milliamperes(kz[kz < 1]), 0.01)
    assert elements[-1] < 1e-3 and wire.patches[0].get_x() == 1, "it dies in the shaded layer"


def plot_9_5(figure):
    (axes,) = figure.axes
    curves(axes, lambda ka: a_by_power(ka) + ka, a_by_power, None)
    ka, elements = axes.lines[2].get_data()
    near(elements / [a_by_power(each) + each for each in ka], 1, 1e-4)
    labels(axes, ("A + k'", 0), ("eq. 14", 1))
