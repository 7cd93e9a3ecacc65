from functools import partial

import numpy as np

from kessenikh_lib import dipole_impedance
from tests.page.facts.limits import accuracies, error
from tests.page.facts.step import step_accuracy
from tests.physics.test_enclosure import WIRES


def numbers(names):
    of, band = accuracies(), np.linspace(2e6, 30e6, 50)
    dipole = partial(dipole_impedance, length=20, diameter=0.002)
    single = np.array([dipole(frequency) for frequency in band])
    return [
        ("and the impedances | {} | rigorous", of["A"]),
        ("`partition_exact` | {} each", of["pieces"]),
        ("`wire_current` | {} | eq. 10", of["current"]),
        ("{} of the field's size", of["fields"]),
        ("`gap_admittance` | {} | eq. 9", of["gap"]),
        ("`radiated_power` | {} | A", of["power"]),
        ("`step_current` | {} | eq. 10.4", step_accuracy()),
        ("{}, also of Re Y", of["dipole"]),
        ("{} of the largest current", of["tube"]),
        ("a sweep is within {} of", error(dipole(band) / single, 1, "1e-6")),
        ("at {} values of `ka` from {} to {}", len(WIRES), min(WIRES), max(WIRES)),
    ]
