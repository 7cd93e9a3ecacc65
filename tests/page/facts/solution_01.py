import numpy as np

from tests.page.equations import Equation

EQUATIONS = {"untagged 1": Equation({"alpha": 0.3, "h": 1.3})}


def numbers(names):
    h, alpha = 1.3, 1e-3
    spectrum = (1 - np.exp(-1j * h * alpha)) / (1j * h * alpha)
    assert abs(spectrum - (1 - 0.5j * h * alpha)) < alpha**2, "its form for small h alpha"
    return [("Both tend to {}", abs(spectrum))]
