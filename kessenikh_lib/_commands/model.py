"""A dipole or a monopole as one thing, for the commands that take either. All is in SI."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants

from kessenikh_lib._tube.band import source_at
from kessenikh_lib._tube.gap import DEFAULT_GAP, inner_susceptance
from kessenikh_lib._tube.limits import SizeError
from kessenikh_lib.antenna import dipole_impedance, monopole_impedance, resonant_length
from kessenikh_lib.arguments import ComplexArray


class Antenna(NamedTuple):
    """``span`` is a dipole's length, or a monopole's height."""

    kind: str
    span: float
    diameter: float
    gap: float = 0

    @property
    def halves(self) -> int:
        """How many of it make a dipole."""
        return 2 if self.kind == "monopole" else 1

    def default_gap(self, frequency: float) -> float:
        """The gap that the library takes at this frequency."""
        return DEFAULT_GAP * constants.c / frequency / self.halves

    def impedance(self, frequency: ArrayLike) -> ComplexArray:
        """R + jX."""
        if self.kind == "monopole":
            return monopole_impedance(
                frequency, height=self.span, diameter=self.diameter, gap=self.gap
            )
        return dipole_impedance(frequency, length=self.span, diameter=self.diameter, gap=self.gap)

    def resonant_span(self, frequency: float) -> float | None:
        """The shortest span with no reactance, unless the wire is too thick to have one."""
        try:
            length = resonant_length(frequency, diameter=self.diameter, gap=self.halves * self.gap)
        except SizeError:
            return None
        return float(length) / self.halves

    def with_inside(self, frequency: float, ohms: complex) -> complex:
        """What its R + jX, ``ohms``, becomes if the gap also charges an open tube's inside."""
        k, radius = 2 * np.pi * frequency / constants.c, self.diameter / 2
        alpha, _ = source_at(k, radius, self.halves * self.gap)
        inside = self.halves * inner_susceptance(k * radius, alpha)
        return 1 / (1 / ohms + 1j * inside)
