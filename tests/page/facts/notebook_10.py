import numpy as np
from scipy import constants

from kessenikh_lib import radiated_power
from tests.page.plots import curves, labels
from tests.page.prose import about

RADII = {"22 AWG": 0.644e-3 / 2, "14 AWG": 1.628e-3 / 2, "25 mm": 25e-3 / 2}  # from wire tables


def ohms(radius, megahertz):
    return 1 / (4 * radiated_power(2e6 * np.pi * megahertz * radius / constants.c))


def numbers(names):
    octaves = [(ohms(a, 1.8) - ohms(a, 30)) / np.log2(30 / 1.8) for a in RADII.values()]
    return [
        "14 AWG on the 40 m band",
        (r"of a dipole is $120(\ln(\lambda/\pi a) - {})$ ohms", np.euler_gamma),
        r"For a diameter of $0.02\lambda$",
        "of three conductors from 1.8 to 30 MHz",
        ("lowers $W$ by about {} Ω for", about(octaves, "40")),
        r"wire to ground is $60 \ln(2d/a)$ ohms",
    ]


def plot_10_1(figure):
    (axes,) = figure.axes
    curves(axes, *(lambda f, a=a: ohms(a, f) for a in RADII.values()), within=1e-4)
    labels(axes, *zip(RADII, range(3), strict=True))
    assert list(axes.lines[0].get_xdata()[[0, -1]]) == [1.8, 30]
