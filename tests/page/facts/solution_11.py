import numpy as np

from kessenikh_lib import dipole_admittance, dipole_current
from tests.page.equations import Equation
from tests.page.facts.notebook_11 import TEXTBOOK
from tests.page.facts.tube import KA, TUBE
from tests.page.facts.wire import K
from tests.page.plots import curves
from tests.page.prose import at_most

EXTRA = np.linspace(-np.pi / 2, np.pi / 2, 32, endpoint=False)
ECHO = np.mean(dipole_admittance(KA, 1000 + EXTRA, 1e-4) * np.exp(-2j * EXTRA))

EQUATIONS = {"untagged 1": Equation(TUBE | {"l": 1000 / K, "Y_1": ECHO, "within": 1e-3})}


def numbers(names):
    cut = names["shorter_by"]
    return [
        "The radius is 1 mm",
        ("half a wavelength, with $X = {}$ Ω", TEXTBOOK.imag),
        ("The dipole is {} % short", 200 * cut / names["wavelength"]),
        ("prediction is good to {} cm", at_most(100 * abs(names["predicted"] - cut), "1")),
    ]


def plot_11_5(figure):
    def shape(share, kalpha=1e-3):
        current = dipole_current(1e-3, np.pi / 20, kalpha, [0, share * np.pi / 20])
        return abs(current[1] / current[0])

    (axes,) = figure.axes
    curves(axes, ("dipole", shape), ("triangle", lambda share: 1 - share))
    assert shape(0.1, 1e-4) < shape(0.1) < 0.85, "a steep drop, and more for a narrower source"
