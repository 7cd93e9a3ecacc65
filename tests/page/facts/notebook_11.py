import numpy as np
from scipy import constants
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import hankel1, jn_zeros, jve

from kessenikh_lib import (
    dipole_admittance,
    dipole_current,
    dipole_resonance,
    gap_admittance,
    radiated_power,
    wire_current,
)
from kessenikh_lib._tube.gap import equivalent_source
from kessenikh_lib._tube.limits import FEWEST_RADII, FEWEST_WIDTHS
from kessenikh_lib._tube.solver import Tube
from kessenikh_lib._waves import decay_rates, rates
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.spectrum import radial_wavenumber
from tests.page.equations import Equation
from tests.page.plots import curves, near, points
from tests.routes.finite_tube import tube_current
from tests.routes.tube import ALPHA, KA, LENGTH, RADIUS, TUBE, factor, kernel
from tests.routes.wire import K, spectrum
from tests.stated import at_least, at_most

INFINITE = gap_admittance(KA, K * ALPHA)

# The guess, without using that the two ends are alike.
AT_L, AT_2L = wire_current(KA, K * LENGTH * np.array([1, 2]))
EMFS = np.linalg.solve([[INFINITE, AT_2L], [AT_2L, INFINITE]], [-AT_L, -AT_L])
GUESS = TUBE | {"Y_infty": INFINITE, "V": EMFS[0], "Y_guess": INFINITE + AT_L * EMFS.sum()}

# The library's waves.
RATES, W = decay_rates(KA, 1e-9, 20)
STEPS = np.r_[0, rates(1e-9, 20)[1] / RATES[1:]]
H = K * (1 + 1j * RATES)
KAPPA, D = np.sqrt(K**2 - H**2), np.exp(1j * H * LENGTH)
M, N = np.searchsorted(RATES, [0.7, 0.3])
WAVES = TUBE | {"m": M, "n": N, "all_m": range(H.size), "all_n": range(H.size)}
WAVES |= {"h_": H.item, "w_": W.item, "d_": D.item, "kappa_": KAPPA.item}
WAVES |= {"s_": (K * RATES).item, "Delta": STEPS[M]}


def reflection():
    """Gamma, from the jumps across the cut of eq. 11.5's integrand and of eq. 9a's."""
    kappa = KAPPA.copy()
    kappa[0] = kappa[1]  # the slowest wave stands on the branch point
    sides = np.array([kappa, -kappa])
    of_wire = np.subtract(*(1j * KA / ZETA0 * spectrum(RADIUS, sides)))
    of_end = np.subtract(*(1 / (2j * np.pi * sides**2 * kernel(sides))))
    p = factor(H)
    return np.outer(W * of_end / of_wire * p, p) / np.add.outer(H, H)


GAMMA = reflection()
WAVES["Gamma_mn"] = lambda m, n: GAMMA[m, n]
SUMMED = np.linalg.solve(np.eye(H.size) - GAMMA * D**2, GAMMA @ (W * D / (1 + (H * ALPHA) ** 2)))
(LEAVING,) = Tube(KA, 20).leaving(np.array([K * LENGTH]), np.array([K * ALPHA]))

PATH = WAVES | {
    "around": K,
    "kappa": lambda h: K * radial_wavenumber(h / K),
    "F": lambda kappa: spectrum(RADIUS, kappa),
    "M": lambda h: kernel(K * radial_wavenumber(h / K)),
    "C": lambda z: -np.exp(1j * H[N] * z) if z > 0 else np.exp(-1j * H * z) @ GAMMA[:, N],
}


def ring(kappa):
    """A thick tube as a ring of line currents, each with the field of a cylindrical wave."""
    mean = quad(lambda t: hankel1(0, 1.4 * kappa * np.sin(t)), 0, np.pi / 2, complex_func=True)[0]
    mean /= np.pi / 2
    field = -ZETA0 * kappa**2 / (4 * K) * mean
    meanings = {"a": 0.7, "kappa": kappa, "F": spectrum(0.7, kappa), "M": 1j * np.pi * mean}
    return TUBE | meanings | {"I": 1.7, "E_z_ext": -1.7 * field}


def induced_emf(z):
    """Of the current cos z on a half-wave filament, whose field seems to come from its tips."""
    tips = np.pi / 2 + np.array([z, -z])
    return 1j * ZETA0 / (4 * np.pi) * np.cos(z) * np.sum(np.exp(-1j * tips) / tips)


TEXTBOOK = quad(induced_emf, -np.pi / 2, np.pi / 2, complex_func=True)[0]
OHMS = TUBE | {"R": TEXTBOOK.real, "X": TEXTBOOK.imag, "j": 1j}


def half_known(h):
    """Return a case in which C is any decaying wave for z < 0, and eq. 11.5's for z > 0."""
    left, arriving = 0.7 - 0.9j, H[N]
    unknown = quad(lambda z: np.exp((left - 1j * h) * z), -60, 0, complex_func=True)[0]
    known = quad(lambda z: np.exp(1j * (arriving - h) * z), 0, 99, complex_func=True)[0]
    kappa = K * radial_wavenumber(h / K)
    transforms = {"S": unknown - known, "S_+": unknown}
    transforms["E_-"] = kappa**2 * kernel(kappa) * transforms["S"]
    return WAVES | transforms | {"h": h, "C": lambda z: np.exp(left * z)}


def by_elements(ka, kl, kalpha):
    """Return a tube's admittance without its inside, and with it, by finite elements."""
    return [tube_current(ka, kl, kalpha, cut=cut)[1][0] for cut in (False, True)]


HALF_KNOWN = half_known(0.6 * K)
INSIDE = TUBE | {"a": 0.3, "kappa": lambda h: np.sqrt(K**2 - h**2 + 0j), "within": 1e-5}
INSIDE["Y_in"] = np.diff(by_elements(0.3 * K, 2.5 * K, ALPHA * K))[0]
# The functions are scaled alike, so that their ratio does not overflow.
INSIDE |= {f"J_{n}": lambda x, n=n: jve(n, x) for n in (0, 1)}
RESONANT = {"l": dipole_resonance(1e-4, 0.01) / K, "wavelength": 2 * np.pi / K}

EQUATIONS = {
    "11.1": Equation(GUESS),
    "11.2": Equation(WAVES | {"z": -1.1, "within": 1e-6}),
    "11.3": Equation(ring(0.8 * K)),
    "11.4": Equation(PATH | {"h": K * (0.5 + 0.2j)}),
    "untagged 1": Equation(HALF_KNOWN),
    "untagged 2": Equation(HALF_KNOWN),
    "untagged 3": Equation(HALF_KNOWN),
    "11.5": Equation(*(PATH | {"z": z, "wave": 1.1} for z in [1.1, -1.1])),
    "untagged 4": Equation(PATH | {"y": 1.1, "wave": 1.1, "within": 1e-5}),
    "11.6": Equation(WAVES),
    "11.7": Equation(WAVES | {"b_": LEAVING.item}),
    "11.8": Equation(
        WAVES
        | {"b_": SUMMED.item, "Y_infty": INFINITE}
        | {"Y": dipole_admittance(KA, K * LENGTH, K * ALPHA)}
    ),
    "untagged 5": Equation(INSIDE),
    "11.9": Equation(OHMS),
    "untagged 6": Equation(OHMS | RESONANT | {"W": 1 / (4 * radiated_power(1e-4)), "within": 0.02}),
}


def ohms(radius, length):
    """R + jX, with both sizes in wavelengths."""
    return np.conj(1 / dipole_admittance(2 * np.pi * radius, np.pi * length, 0.01))


def numbers(names):
    radii, misfit = names["radii"], names["misfit"]
    resonant = ohms(radii, dipole_resonance(2 * np.pi * radii, 0.01) / np.pi).real
    half_wave = ohms(radii, 0.5)
    assert np.all(np.diff(abs(half_wave - TEXTBOOK)) < 0) and np.ptp(half_wave.imag) < 5
    narrow, wide = (1 / dipole_admittance(names["KA"], np.pi / 2, [1e-6, 0.1])).real
    assert 0.01 < narrow / wide - 1 < 0.1, "it depends a little on the source's width"
    nec = np.conj(1 / names["nec_admittance"](41))
    for kl in [0.5, np.pi / 2, np.pi, 100]:  # "the library solves the same equations"
        near(names["admittance"](kl), dipole_admittance(names["KA"], kl, names["KALPHA"]), 1e-4)
    near(names["impedance"](names["admittance"](np.pi / 2)), nec, 0.02, "close to NEC")
    lengths = np.pi * np.array([10, 100, 1000])
    echoes = dipole_admittance(names["KA"], lengths, 0.01) - gap_admittance(names["KA"], 0.01)
    fading = abs(echoes / wire_current(names["KA"], lengths) ** 2)
    assert np.ptp(fading) < 0.2 * fading.mean(), "the echo fades as the square of the current"
    whole = dipole_admittance(names["KA"], 1000, 1e-4) - gap_admittance(names["KA"], 1e-4)
    first = -ZETA0 / (4 * np.pi) * (names["factor"](1) * wire_current(names["KA"], 1000)) ** 2
    assert abs(whole / first - 1) > 0.1, "the later reflections are still large"
    swept = names["swept"]
    assert swept.imag[0] < 0 < swept.imag[-1]
    assert abs(names["reflected"].argmin() - abs(swept.imag).argmin()) <= 1, "the match is best"
    assert abs(names["nec"][misfit.argmax()]) < np.quantile(abs(names["nec"]), 0.2), "furthest off"
    k, drops = 2 * np.pi * 435e3 / constants.c, []  # k is per millimetre
    for alpha in [0.45, 4.5]:
        outside, both = by_elements(12.5 * k, 155 * k, alpha * k)
        near(names["inner_admittance"](12.5 * k, alpha * k), both - outside, 1e-3)
        drops.append((1 / both - 1 / outside).imag)
    gap = brentq(lambda gap: equivalent_source(12.5 * k, gap * k)[0] - 0.45 * k, 1, 2)
    near(0.45 / gap, 1 / 3, 0.05, "about a third of the gap")
    segment = 2 * np.pi * names["SEGMENT"]
    ours = dipole_admittance(names["KA"], segment * names["counts"] / 2, segment / np.c_[[5, 4, 3]])
    of_conductance = abs(names["nec"].real / ours.real - 1).max(axis=1)
    assert np.all(abs(names["nec"] / ours[::2] - 1).max(axis=1) > 0.03), "other widths are worse"
    return [
        "a tube 25 mm across and 0.31 m long at 435 MHz",
        r"with $\alpha = 0.45$ mm",
        ("a uniform gap of {} mm", gap),
        ("the tube lowers the reactance by {} Ω", drops[0]),
        ("wider source it lowers it by {} Ω", drops[1]),
        ("agrees within {} % whichever", at_most(100 * max(of_conductance), "0.4")),
        (r"real $\kappa a$ from {} up. For a tube with $k' < {}$", *[jn_zeros(0, 1)[0]] * 2),
        "a wire 2 mm across and 10.2 m long on the 20 m band",
        "on a 50 Ω line",
        (r"We take $a = {}\lambda$, and {} segments to", names["RADIUS"], 1 / names["SEGMENT"]),
        (r"a half-length below {} radii, or below {} times $\alpha$", FEWEST_RADII, FEWEST_WIDTHS),
        (r"a growing dipole with $a = {}\lambda$", names["RADIUS"]),
        ("NEC agrees within {} % all", at_most(100 * misfit.max(), "2")),
        ("the half-wave dipole ${} + j{}$ Ω", TEXTBOOK.real, TEXTBOOK.imag),
        r"of several radii, with $k\alpha = 0.01$",
        "half-wave dipole, for three radii",
        ("so $R$ is above {} Ω", at_least(half_wave.real.min(), "73")),
        (r"even a wire with $a = {}\lambda$ has not", radii[-1]),
        ("resistance at resonance is {} to {} Ω for", resonant.min(), resonant.max()),
        ("triangular current, and get ${}(kl)^2$ ohms", ZETA0 / (6 * np.pi)),
        (r"this notebook's wire, $a = {}\lambda$", names["RADIUS"]),
    ]


def plot_11_1(figure):
    (axes,) = figure.axes
    upper, lower, feed = map(points, axes.lines)
    assert np.all(upper == lower.conj()) and not feed.real.any(), "two unbroken walls, no caps"
    half = upper.real.max()
    waves = [(a.xyann[0] / half, a.xy[0] / half) for a in axes.texts if not a.get_text()][1:]
    near(waves, [(0, 1), (0, -1), (1, -1), (-1, 1)], 0.05, "an end of an arrow")


def plot_11_2(figure):
    (axes,) = figure.axes
    path, branch_points, (pole,), rays = map(points, axes.lines)
    near(branch_points, [-1, 1])
    assert np.interp(1, path.real, path.imag) < 0 < np.interp(-1, path.real, path.imag)
    near(np.array(axes.collections[1].get_segments()) @ [1, 1j], [[-1 - 2j, -1], [1, 1 + 2j]])
    assert pole.real == 1 and pole.imag > 0, "h = k + is"
    near(np.angle(rays[[0, -1]], deg=True), [135, -45])
    for words, side in [("$P(h)$", 1), ("$P(-h)$", -1), ("z < 0", 1), ("z > 0", -1)]:
        (label,) = (text for text in axes.texts if words in text.get_text())
        assert side * label.get_position()[1] > 0


def plot_11_3(figure):
    (axes,) = figure.axes
    *turns, nec, (star,) = (points(line) for line in axes.lines)
    wire, width = 2e-3 * np.pi, np.pi / 164
    near(star, 1e3 * gap_admittance(wire, width))
    near(star.real, 2e3 * radiated_power(wire), 1e-3, "1/2W")
    for drawn, line, (first, last) in zip(
        turns, axes.lines, [(0.25, 3.04), (30, 31), (3000, 3001)], strict=False
    ):
        lengths = np.linspace(first, last, drawn.size)[::50]
        near(drawn[::50], 1e3 * dipole_admittance(wire, np.pi * lengths, width))
        assert f"{first}\\lambda" in line.get_label()
        angle = np.unwrap(np.angle(drawn - star)) / (2 * np.pi)
        assert abs(angle[-1] - angle[0] - (last - first)) < 0.2, "one turn a wavelength"
    assert np.all(np.diff([abs(drawn - star).max() for drawn in turns]) < 0), "it closes in"
    for mark, (length, name) in zip(axes.texts, [(0.5, "/2$"), (1, "lambda$")], strict=True):
        near(complex(*mark.xy), 1e3 * dipole_admittance(wire, np.pi * length, width))
        assert mark.get_text().endswith(name)
    assert np.all(abs(nec[:, None] / turns[0] - 1).min(axis=1) < 0.02) and nec.size > 50


def plot_11_4(figure):
    def shape(radius):
        def of(z):
            current = dipole_current(2 * np.pi * radius, np.pi / 2, 0.01, [0, 2 * np.pi * z])
            return abs(current[1] / current[0])

        return f"{np.log10(radius):.0f}", of

    left, right = figure.axes
    radii = [1e-3, 1e-5, 1e-8]
    curves(left, *map(shape, radii), ("cos", lambda z: np.cos(2 * np.pi * z)))
    heights = np.array([line.get_ydata()[5:-1] for line in left.lines])
    assert np.all(np.diff(heights, axis=0) < 0), "the thicker, the fuller"
    for line, same, radius in zip(right.lines, left.lines, radii, strict=False):
        length, reactance = line.get_data()
        near(reactance, ohms(radius, length).imag)
        assert (line.get_color(), line.get_linestyle()) == (same.get_color(), same.get_linestyle())
    near(points(right.lines[-1]), 0.5 + 1j * TEXTBOOK.imag)
