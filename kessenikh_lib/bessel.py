"""The combinations of Bessel functions that the paper uses, in forms that never overflow."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from kessenikh_lib.arguments import ComplexArray, FloatArray, real

_ASYMPTOTIC_THRESHOLD = 1e5  # beyond it, three terms of the asymptotic series give every digit


def inverse_n(x: ArrayLike) -> FloatArray:
    """Return 1/N for the paper's N = K0(x)^2 + pi^2 I0(x)^2 (below eq. 11)."""
    x = real("x", x)
    decay = np.exp(-2 * x)
    return np.asarray(decay / ((special.k0e(x) * decay) ** 2 + (np.pi * special.i0e(x)) ** 2))


def theta(x: ArrayLike) -> FloatArray:
    """Return the angle arctan(pi I0/K0).

    It rises from 0 to pi/2 with the slope pi/(x N), where N is as in `inverse_n`.
    """
    x = real("x", x)
    return np.asarray(np.arctan2(np.pi * special.i0e(x), special.k0e(x) * np.exp(-2 * x)))


def scaled_hankel(order: int, z: ArrayLike) -> ComplexArray:
    """Return H(z) exp(-iz) for the Hankel function of the first kind, where Re z > 0 or Im z > 0.

    SciPy gives up on very large arguments, so these take the asymptotic series (DLMF 10.17.5).
    """
    w = np.asarray(z, dtype=np.complex128)
    large = np.abs(w) > _ASYMPTOTIC_THRESHOLD
    result = np.asarray(special.hankel1e(order, np.where(large, 1, w)))
    far, mu = w[large], 4 * order**2
    series = 1 + 1j * (mu - 1) / (8 * far) * (1 + 1j * (mu - 9) / (16 * far))
    result[large] = np.sqrt(2 / (np.pi * far)) * np.exp(-1j * np.pi * (order / 2 + 0.25)) * series
    return result
