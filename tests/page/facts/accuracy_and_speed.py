from functools import partial

import numpy as np
from scipy import constants

from kessenikh_lib import dipole_impedance, wire_impedance
from tests.routes.enclosure import WIRES
from tests.routes.limits import accuracies, error
from tests.routes.step import step_accuracy
from tests.routes.uniform_gap import with_a_uniform_gap
from tests.stated import about, at_most


def wire_error(gap):
    """The error of `wire_impedance` at a wavelength of 1 m, near the diameter where it peaks."""
    ours = wire_impedance(constants.c, diameter=0.01, gap=gap)
    return abs(ours / with_a_uniform_gap(constants.c, 0.01, gap) - 1)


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
        (
            "{} for the default gap, and about {} for the widest",
            at_most(wire_error(1 / 500), "1e-5"),
            about(wire_error(0.05), "3e-3"),
        ),
        ("a sweep is within {} of", error(dipole(band) / single, 1, "1e-6")),
        ("at {} values of `ka` from {} to {}", len(WIRES), min(WIRES), max(WIRES)),
    ]
