"""Antennas as NEC-2 solves them: an independent answer for the tests, and the benchmark's peer.

Sizes are in metres and frequencies in megahertz. R + jX is for exp(+j omega t).
"""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

ONE_METRE = 299.8
"""The frequency at which NEC's wavelength is 1 m."""


def _wire(radius: float, bottom: float, top: float, segments: int) -> Any:
    """Build a wire along z. One that starts at z = 0 stands on a perfect ground."""
    model = import_module("PyNEC").nec_context()
    model.get_geometry().wire(1, segments, 0, 0, bottom, 0, 0, top, radius, 1, 1)
    model.geometry_complete(int(bottom == 0))
    if bottom == 0:
        model.gn_card(1, 0, 0, 0, 0, 0, 0, 0)
    return model


def dipole_sweep(
    radius: float, length: float, segments: int, first: float, step: float = 0, count: int = 1
) -> NDArray[np.complex128]:
    """Return R + jX at ``count`` frequencies, from one run. The gap is the middle segment."""
    model = _wire(radius, -length / 2, length / 2, segments)
    model.ex_card(0, 1, segments // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    model.fr_card(0, count, first, step)
    model.xq_card(0)
    return np.array([model.get_input_parameters(n).get_impedance()[0] for n in range(count)])


def admittance(radius: float, length: float, segments: int) -> complex:
    """Return a dipole's admittance for the library's exp(-i omega t). Sizes are in wavelengths."""
    return 1 / complex(dipole_sweep(radius, length, segments, ONE_METRE)[0]).conjugate()


def dipole_with_gap(radius: float, length: float, megahertz: float, gaps: int) -> complex:
    """Return R + jX at the middle of a uniform gap of three segments, length/gaps wide in all."""
    model = _wire(radius, -length / 2, length / 2, 3 * gaps)
    model.fr_card(0, 1, megahertz, 0)
    for segment in (1, 2, 3):
        model.ex_card(0, 1, gaps // 2 * 3 + segment, 0, 1 / 3, 0, 0, 0, 0, 0)
    model.xq_card(0)
    return 1 / complex(model.get_input_parameters(0).get_current()[1])


def monopole(radius: float, height: float, megahertz: float, segments: int) -> complex:
    """Return a monopole's R + jX over a perfect ground. The gap is the lowest segment."""
    model = _wire(radius, 0, height, segments)
    model.ex_card(0, 1, 1, 0, 1, 0, 0, 0, 0, 0)
    model.fr_card(0, 1, megahertz, 0)
    model.xq_card(0)
    return complex(model.get_input_parameters(0).get_impedance()[0])
