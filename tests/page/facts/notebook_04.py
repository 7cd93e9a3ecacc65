import numpy as np
from matplotlib.path import Path
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import hankel1, hankel2, i0, jv, k0, yv

from kessenikh_lib import wire_current
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import cut_current
from kessenikh_lib.drawing.explorers import fold_picture
from tests.page.equations import Equation
from tests.page.plots import curves, labels, near, points
from tests.routes.wire import ON_THE_CUT, RADIUS, WIRE, K, amperes, current, spectrum
from tests.stated import at_least


def kappa_beside(u, side, k=1):
    """The principal root, a hair above the cut (side 1) or below it (side -1)."""
    return np.sqrt(k**2 - (k + u + side * 1e-12j) ** 2)


BELOW, ABOVE = (kappa_beside(2.1, side, K) for side in (-1, 1))
SIDES = WIRE | {
    **{"u": 2.1, "x": abs(RADIUS * BELOW), "below": {"kappa": BELOW}, "above": {"kappa": ABOVE}},
    **{"F_below": spectrum(RADIUS, BELOW), "F_above": spectrum(RADIUS, ABOVE)},
}
CURRENT = ON_THE_CUT | {"z": 1.1, "wave": 1.1, "J": current(1.1)}
UPWARD = WIRE | {"z": 1.1, "J": current(1.1), "s": 0.7}
UPWARD["kappa"] = lambda s: np.sqrt(-1j * s * (2 * K + 1j * s))  # (k - h)(k + h), at h = k + is
FAR = UPWARD | {"z": 7e8, "J": current(7e8), "t": lambda kappa: np.log(GAMMA * kappa * RADIUS / 2)}


def hankel_on_the_papers_sheet(order, w):
    """H of the first kind at arg w = 3 pi/2, a whole turn on from SciPy's value."""
    return hankel1(order, w) - 4 * jv(order, w)


def papers_spectrum(a, kappa):
    first, zeroth = (hankel_on_the_papers_sheet(order, kappa * a) for order in (1, 0))
    return first / (kappa * zeroth)


PAPERS_SHEET = {
    "x": 0.7,
    "H_0_1": lambda w: hankel_on_the_papers_sheet(0, w),
    "H_1_1": lambda w: hankel_on_the_papers_sheet(1, w),
}

EQUATIONS = {
    "4.1": Equation(SIDES),
    "untagged 1": Equation({"gamma": GAMMA, "x": 1e-3, "within": 1e-6}),
    "untagged 2": Equation({"x": 300, "within": 5e-4}),
    "4.2": Equation(SIDES),
    "4.3": Equation(SIDES),
    "untagged 3": Equation(SIDES),
    "untagged 4": Equation(SIDES),
    "untagged 5": Equation(SIDES | {"w": RADIUS * ABOVE}),
    "4.4": Equation(SIDES),
    "untagged 6": Equation(SIDES),
    "4.5": Equation(SIDES),
    "10, corrected": Equation(CURRENT),
    "10": Equation(CURRENT, correction=(r"- i\pi", r"+ i\pi")),
    "untagged 7": Equation(PAPERS_SHEET),
    "untagged 8": Equation(SIDES | {"F_above": papers_spectrum(RADIUS, ABOVE)}),
    "untagged 9": Equation(SIDES),
    "untagged 10": Equation(SIDES),
    "untagged 11": Equation(SIDES | {"kappa": ABOVE}),
    "4.6": Equation(UPWARD),
    "untagged 12": Equation(FAR | {"s": 1e-6, "within": 1e-6}),
    "untagged 13": Equation(FAR | {"within": 0.025}),
    "untagged 14": Equation(FAR | {"within": 0.025}),
    "untagged 15": Equation(WIRE | {"z": 1.1}),
    "4.7": Equation(FAR | {"within": 0.004}),
}


def check_the_papers_identities_at_plus_ix(x):
    """Those that stand in the prose. The other two are displayed."""
    w = 1j * x
    near(hankel1(0, w), [jv(0, w) + 1j * yv(0, w), -2j / np.pi * k0(x)])
    near(hankel2(0, w), jv(0, w) - 1j * yv(0, w))
    near(jv(0, w), i0(x))


def numbers(names):
    check_the_papers_identities_at_plus_ix(0.7)
    near((names["below"] - names["above"]) / names["formula"], 1, 1e-8)
    distances = [0.01, 1, 10]
    after, printed = (
        abs([cut_current(0.01, kz, printed=p) for kz in distances] / amperes(0.01, distances) - 1)
        for p in (False, True)
    )
    return [
        "(star), for $k' = 0.1$ and $kz = 2$",
        ("through zero at $kz = {}$", brentq(lambda kz: amperes(0.01, kz).imag, 0.01, 1)),
        (r"The weight $z e^{-sz}$ has area {}", quad(lambda s: 3 * np.exp(-3 * s), 0, np.inf)[0]),
        r"rises from 0 to $\pi/2$",
        ("quadrants, for $|w|$ from {} to {}", abs(names["rim"]).min(), abs(names["rim"]).max()),
        "across the cut for $k' = 0.3$",
        ("curve levels off at ${}$", jump(1e4).real),
        ("corrected form agrees to {} digits", at_least(-np.log10(max(after)), "9")),
        ("misses by over {} %", at_least(100 * min(printed), "30")),
        (
            "Even for $k' = 10^{-6}$ it misses by {} % at $kz = 1$",
            100 * abs(cut_current(1e-6, 1, printed=True) / amperes(1e-6, 1) - 1),
        ),
        "a travelling wave, for $k' = 0.01$",
        "Right: its size over ten decades of",
    ]


def turns(path, point):
    return np.diff(np.unwrap(np.angle(path - point))[[0, -1]])[0] / (2 * np.pi)


def fig_3(figure):
    (axes,) = figure.axes
    _, branch_points, loop, cut = map(points, axes.lines)
    near(branch_points, [-1j, 1j])
    assert cut[0] == 1j and cut[1].imag > 1 and not cut.real.any()
    assert loop[0].real < 0 < loop[-1].real and turns(loop, 1j) > 0.9
    down, up, left, right = axes.texts[-5:-1]
    assert down.xy[0] < 0 < up.xy[0] and down.xy[1] < down.xyann[1] and up.xy[1] > up.xyann[1]
    for label, sign in [(left, "-ix"), (right, "+ix")]:
        h = complex(*label.get_position()) / 1j
        assert sign in label.get_text() and (np.sqrt(1 - h**2).imag > 0) == (sign == "+ix")


def plot_4_1(figure):
    """The plot, and the slider's other positions."""
    true = 1e3 * amperes(0.1, 2)
    others = {degrees: fold_picture(degrees) for degrees in (0, 15, 165, 180)}
    for degrees, each in ({60: figure} | others).items():
        plane, sums = each.axes
        h, (running, square, star) = points(plane.lines[0]) / 1j, map(points, sums.lines)
        near(-(h[0] - h[1]) / abs(h[0] - h[1]), np.exp(-1j * np.radians(degrees)))
        assert h[0].imag > 0 > h[-1].imag and all(abs(h[1:][np.diff(h.imag > 0)]) < 1), "no cut met"
        start = points(plane.lines[2]) / 1j
        near(start, points(others[0].axes[0].lines[0]) / 1j)
        assert plane.lines[2].get_linestyle() == "--"
        near([running[0], square[0], running[-1], star[0]], [0, 0, true, true], 1e-8)
        assert sums.get_title() == f"$I = {true.real:.6f} {true.imag:+.6f}i$ mA"


def plot_4_2(figure):
    in_p, in_h, in_w = ([points(line) for line in axes.lines] for axes in figure.axes)
    before, after, branch_points, origin = in_h
    assert np.interp(1, before.real, before.imag) < 0 < np.interp(-1, before.real, before.imag)
    assert after[0].imag > 0 and turns(after, 1) > 0.9
    assert list(branch_points) == [-1, 1] and list(origin) == [0]
    assert [line.get_linestyle() for line in figure.axes[1].lines[:2]] == ["--", "-"]
    for p, h, w in zip(in_p, in_h, in_w, strict=True):
        near(p, 1j * h)
        near(w**2 + h**2, 1)
        assert np.all(w.real >= 0)
    for axes, inside in zip(
        figure.axes, [[-1 + 1j, -1 - 1j], [1 + 1j, -1 + 1j], [1 - 1j, 1 + 1j]], strict=True
    ):
        for patch, point in zip(axes.patches, inside, strict=True):
            assert Path(patch.get_xy()).contains_point((point.real, point.imag))


def jump(u):
    return u * (spectrum(0.3, kappa_beside(u, -1)) - spectrum(0.3, kappa_beside(u, 1)))


def plot_4_3(figure):
    real, imaginary = (lambda u: jump(u).real), (lambda u: jump(u).imag)
    curves(figure.axes[0], ("real", real), real, ("imaginary", imaginary), imaginary)
    assert abs(jump(30).imag) < 1e-6


def plot_4_4(figure):
    above, below = figure.axes
    curves(
        above,
        ("real", lambda kz: 1e3 * amperes(0.01, kz).real),
        ("imaginary", lambda kz: 1e3 * amperes(0.01, kz).imag),
    )
    assert above.lines[1].get_ydata()[0] < 0, "capacitive at the feed"
    near(*(np.ptp(line.get_ydata()[200:]) for line in above.lines), 0.1, "the swing of Re I")
    a_decade = np.diff(amperes(0.01, [1e-7, 1e-6, 1e-5]).imag)
    near(a_decade, 2 * 0.01 / ZETA0 * np.log(10), 0.01, "the growth of Im I for each decade")
    # Far away only wire_current reaches. Equation 4.6 above holds it against the page.
    curves(below, *(lambda kz, ka=ka: 1e3 * abs(wire_current(ka, kz)) for ka in [1e-2, 1e-4]))
    labels(below, ("= 0.01", 0), ("= 0.0001", 1))
    near(np.ptp(np.log10(below.lines[0].get_xdata())), 10, what="the number of decades")
