"""A closed form for the current on a thin wire, for comparison (notebook 9)."""

import numpy as np
from numpy.typing import ArrayLike

from kessenikh_lib.arguments import ComplexArray, real, within
from kessenikh_lib.constants import GAMMA, ZETA0


def thin_wire_current(ka: ArrayLike, kz: ArrayLike) -> ComplexArray:
    """Approximate the two-sided wire's current in amperes per volt, for ``ka`` up to 0.1.

    It is for ``kz`` of about 1 and more in size. At the feed it stays finite, and gives only about
    half of a thin wire's reactance: use `gap_admittance` there.

    The form is usually credited to Shen, Wu and King; it has not been checked against their paper.
    """
    c = -np.log(GAMMA * within("ka", ka, 1e-100, 0.1))
    z = np.abs(real("kz", kz))
    logarithms = 2 * c + np.log(GAMMA * (z + np.hypot(z, 1 / GAMMA))) + 1.5j * np.pi
    return np.asarray(1j * np.exp(1j * z) / ZETA0 * np.log(1 - 2j * np.pi / logarithms))[()]
