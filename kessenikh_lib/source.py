"""The paper's source, eqs. 1-3, for an emf of 1 (notebook 1)."""

import numpy as np
from numpy.typing import ArrayLike

from kessenikh_lib.arguments import ComplexArray, FloatArray, real, within


def source_field(z: ArrayLike, alpha: ArrayLike) -> FloatArray:
    """The impressed field of eq. 2: exp(-z/alpha)/alpha for z >= 0, and nothing for z < 0."""
    position, width = real("z", z), within("alpha", alpha, 1e-100, 1e100)
    return np.where(position >= 0, np.exp(-np.abs(position) / width) / width, 0.0)[()]


def source_spectrum(h: ArrayLike, alpha: ArrayLike) -> ComplexArray:
    """The amplitude 1/(1 + i h alpha) of the wave exp(ihz) in the source: eq. 3 with p = ih."""
    width = within("alpha", alpha, 0, 1e100)
    return np.asarray(1 / (1 + 1j * real("h", h) * width))[()]
