"""From a gauge and a band to k' (notebook 10). Lengths are in metres, frequencies in hertz."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants

from kessenikh_lib.arguments import FloatArray, within

THICKEST_GAUGE, THINNEST_GAUGE = -3, 56


def awg_radius(gauge: ArrayLike) -> FloatArray:
    """The radius of an American Wire Gauge. The gauges 00, 000 and 0000 are -1, -2 and -3.

    The diameters form a geometric series from 0.46 inch (0000) to 0.005 inch (36).
    """
    steps = 36 - within("gauge", gauge, THICKEST_GAUGE, THINNEST_GAUGE)
    return np.asarray(0.0025 * constants.inch * 92 ** (steps / 39))[()]


def wavelength_of(frequency: ArrayLike) -> FloatArray:
    """The wavelength in free space."""
    return np.asarray(constants.c / within("frequency", frequency, 1e-30, 1e30))[()]


def ka_of(radius: ArrayLike, wavelength: ArrayLike) -> FloatArray:
    """k' = 2 pi a / lambda."""
    circumference = 2 * np.pi * within("radius", radius, 1e-30, 1e30)
    return np.asarray(circumference / within("wavelength", wavelength, 1e-30, 1e30))[()]
