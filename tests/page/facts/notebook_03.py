from itertools import product

import numpy as np

from kessenikh_lib import wire_current
from kessenikh_lib.constants import GAMMA
from tests.page.equations import Equation
from tests.page.plots import near, points
from tests.routes.wire import ON_THE_PATH, RADIUS, amperes, current, spectrum, spread

WIDE = ON_THE_PATH | {"z": -1.1, "p": 0.4j, "J": spread(current, -1.1)}
POINT = ON_THE_PATH | {"z": 1.1, "J": current(1.1)}
NEAR_BRANCH = {"a": RADIUS, "kappa": 1e-100, "F": spectrum(RADIUS, 1e-100), "within": 0.01}

EQUATIONS = {
    "9, corrected": Equation(WIDE),
    "9a, corrected": Equation(POINT),
    "untagged 1": Equation(*({"gamma": GAMMA, "w": w, "within": 1e-5} for w in [1e-3, -1e-3j])),
    "3.1": Equation(NEAR_BRANCH),
    "untagged 2": Equation(*({"w": w, "within": 2e-3} for w in [300, -300j, 300j, -300 + 9j])),
    "3.2": Equation(ON_THE_PATH | {"rho": 0.6, "z": 1.1, "r": abs(0.6 + 1.1j)}),
    "9": Equation(WIDE, correction=("J = -", "J = ")),
    "9a": Equation(POINT, correction=("J = -", "J = ")),
}


def numbers(names):
    near(names["current"](0.01, 0.2), amperes(0.01, 0.2), 1e-7)
    for ka, kz in product([1e-9, 0.01, 10], [1e-9, 1e-3, -1, 200, 1e4]):  # students copy it
        near(names["current"](ka, kz), wire_current(ka, kz), 1e-9)
    return [
        "tends to 1",
        (r"$w = \kappa a$. With $\gamma = {}$, and", np.exp(np.euler_gamma)),
        "plane of $h$ for $k' = 0.01$",
    ]


def passes(path, point):
    """How far above the point the path runs."""
    return np.interp(point, path.real, path.imag)


def fig_2(figure):
    (axes,) = figure.axes
    _, branch_points, path, pole = map(points, axes.lines)
    near(branch_points, [-1j, 1j])
    assert passes(path / 1j, 1) < 0 < passes(path / 1j, -1), "below h = k, and above h = -k"
    assert pole.real < 0 and not pole.imag
    for arrow in axes.texts[-5:-2]:
        assert arrow.xy[1] > arrow.xyann[1], "the path runs upward"


def plot_3_1(figure):
    top, bottom, _ = figure.axes

    def size(h):
        kappa = np.sqrt(1 - h**2)  # continued from the real axis, round the dotted cuts
        kappa = np.where(
            abs(h.real) > 1, 1j * np.sign(h.real) * np.sqrt(h - 1) * np.sqrt(h + 1), kappa
        )
        return abs(0.01 * np.exp(3j * h) * spectrum(0.01, kappa))

    path, branch_points = map(points, top.lines)
    near(branch_points, [-1, 1])
    assert passes(path, 1) < 0 < passes(path, -1)
    near(np.angle(path[[-1, 0]] - path[[-2, 1]], deg=True), [30, 150])
    flat, bent = bottom.lines
    assert "flat" in flat.get_label() and "30" in bent.get_label()
    near(bent.get_ydata() / size(path), 1)
    tails = abs(path.real) > 3
    near(flat.get_ydata()[tails] / size(path.real[tails] + 0j), 1)

    shades, cuts = top.collections
    near(np.array(cuts.get_segments()) @ [1, 1j], [[-1 - 1j, -1], [1, 1 + 3j]])
    for band, level in list(zip(shades.get_paths()[1:], shades.levels, strict=False))[:9]:
        h = band.vertices @ [1, 1j]
        h = h[(abs(abs(h.real) - 3.5) < 2) & (abs(h.imag - 1) < 1.9)]
        off = np.log10(size(h)) - level
        assert np.all(np.minimum(abs(off), abs(off - 0.5)) < 0.01)
