import numpy as np
from scipy import special

from kessenikh_lib import wire_fields
from kessenikh_lib.constants import ZETA0
from tests.page.equations import Equation
from tests.page.plots import near, points
from tests.routes.wire import EMF, KA, ON_THE_PATH, K, spread


def hertz(place):
    """E and H of a Hertz dipole along z, in Cartesian axes: a known solution, and not ours."""
    r = np.linalg.norm(place)
    n, moment, wave = np.divide(place, r), np.array([0, 0, 1]), np.exp(1j * K * r)
    static = (3 * n * n[2] - moment) * (1 / r**3 - 1j * K / r**2)
    electric = K**2 * np.cross(np.cross(n, moment), n) / r + static
    magnetic = K**2 * np.cross(n, moment) / r * (1 - 1 / (1j * K * r))
    return wave * np.array([electric, magnetic])


def curls(place, step=1e-5):
    slopes = [(hertz(place + d) - hertz(place - d)) / (2 * step) for d in step * np.eye(3)]
    return sum(np.cross(unit, slope) for unit, slope in zip(np.eye(3), slopes, strict=True))


PLACE = np.array([0.8, 0.5, 0.6])
VECTORS = dict(zip(["E", "H", "curl_E", "curl_H"], [*hertz(PLACE), *curls(PLACE)], strict=True))
DIPOLE = {
    **{"k": K, "rho": 0.8, "z": 0.6},
    "E_rho": lambda rho, z: hertz([rho, 0, z])[0, 0],
    "E_z": lambda rho, z: hertz([rho, 0, z])[0, 2],
    "H_varphi": lambda rho, z: hertz([rho, 0, z])[1, 1],
}
KAPPA = 0.5  # with h = 1.2, since 5, 12, 13 is a right triangle
ONE_WAVE = {"k": K, "rho": 0.8, "h": 1.2, "p": 1.2j, "kappa": KAPPA} | {
    "R" + "_prime" * n: KAPPA**n * special.h1vp(0, KAPPA * 0.8, n) for n in range(3)
}
E_RHO, E_Z, H_PHI = K * EMF * spread(lambda z: np.array(wire_fields(KA, K * 0.5, K * z)), -1.1)
FIELDS = ON_THE_PATH | {"rho": 0.5, "z": -1.1, "E_rho": E_RHO, "E_z": E_Z}
FIELDS["H_varphi"] = ZETA0 * H_PHI

EQUATIONS = {
    "untagged 1": Equation(VECTORS | {"k": K}),
    "6": Equation(DIPOLE),
    "2.1": Equation(DIPOLE),
    "4": Equation(DIPOLE),
    "untagged 2": Equation(ONE_WAVE),
    "5": Equation(FIELDS),
    "7, corrected": Equation(FIELDS),
    "8": Equation(FIELDS),
    "7": Equation(FIELDS, correction=(r"H_0(\kappa\rho)", r"(-H_1(\kappa\rho))")),
}


def numbers(names):
    return [
        "of a wire with $k' = 0.01$ when the",
    ]


def plot_2_1(figure):
    axes, _ = figure.axes
    colours, lines, arrows = axes.collections

    def fields(places):
        e_rho, e_z, h_phi = np.real(wire_fields(0.01, places[:, 1], places[:, 0]))
        return e_z + 1j * e_rho, 2e3 * np.pi * places[:, 1] * h_phi

    # Each band of colour covers the places where 2 pi rho H, in mA, is within its levels.
    places = np.array([(z, rho) for z in [-9, -4, 0.5, 2, 7] for rho in [1, 3, 6, 9]], dtype=float)
    for place, value in zip(places, fields(places)[1], strict=True):
        band = np.argmin(abs(colours.layers - value))
        edges = colours.get_paths()[band].vertices
        assert np.hypot(*(edges - place).T).min() < 1.5, f"the colour at {place} is not {value}"
    for path, low in zip(colours.get_paths(), colours.levels, strict=False):
        inner = [v for v in path.vertices[::40] if abs(v[0]) < 11 and 0.5 < v[1] < 9.5]
        if inner:
            off = fields(np.array(inner[:2]))[1] - low
            assert np.all(np.minimum(abs(off), abs(off - 0.25)) < 0.02)

    # The curves run along E, the arrows point with it, and both keep off the wire.
    steps = np.array(
        [
            line[j : j + 2]
            for level in lines.allsegs
            for line in level
            for j in range(5, len(line) - 5, 90)
            if line[j, 1] > 1
        ]
    )
    along = np.diff(steps, axis=1)[:, 0] @ [1, 1j]
    assert (
        len(steps) > 20 and abs(np.sin(np.angle(along / fields(steps.mean(axis=1))[0]))).max() < 0.1
    )
    electric = fields(arrows.get_offsets())[0]
    near(arrows.U + 1j * arrows.V, electric / abs(electric))
    wire, feed = map(points, axes.lines)
    assert not wire.imag.any() and not feed.any()

    # "The wave fronts are spheres about the feed"
    angle = np.radians([20, 50, 90])
    phase = np.angle(wire_fields(0.01, 9 * np.sin(angle), 9 * np.cos(angle))[2])
    assert np.ptp(phase) < 2 * np.pi / 30
