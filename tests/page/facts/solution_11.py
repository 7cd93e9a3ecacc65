import numpy as np

from kessenikh_lib import dipole_admittance, dipole_current
from tests.page.equations import Equation
from tests.page.facts.notebook_11 import TEXTBOOK
from tests.page.plots import curves
from tests.page.running import run_all
from tests.routes.tube import KA, TUBE
from tests.routes.wire import K
from tools import NOTEBOOKS

EXTRA = np.linspace(-np.pi / 2, np.pi / 2, 32, endpoint=False)
ECHO = np.mean(dipole_admittance(KA, 1000 + EXTRA, 1e-4) * np.exp(-2j * EXTRA))

EQUATIONS = {"untagged 1": Equation(TUBE | {"l": 1000 / K, "Y_1": ECHO, "within": 1e-3})}


def numbers(names):
    cut = names["shorter_by"]
    return [
        ("half a wavelength, with $X = {}$ Ω", TEXTBOOK.imag),
        ("The dipole is {} % short", 200 * cut / names["wavelength"]),
        ("prediction is off by {} cm", 100 * abs(names["predicted"] - cut)),
    ]


def plot_11_5(figure):
    names = run_all(NOTEBOOKS / "solutions/11_finite_dipole.ipynb").names
    ka, kl, width = names["short_ka"], names["kl"], names["kalpha"]

    def shape(share, kalpha=width):
        current = dipole_current(ka, kl, kalpha, [0, share * kl])
        return abs(current[1] / current[0])

    (axes,) = figure.axes
    curves(axes, ("dipole", shape), ("triangle", lambda share: 1 - share))
    assert shape(0.1, width / 10) < shape(0.1) < 0.85, (
        "a steep drop, and more for a narrower source"
    )
