"""W' from the energy that stays bound to the wire (notebook 7). The route is ours."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from kessenikh_lib.arguments import FloatArray, within
from kessenikh_lib.constants import PAPER_OHMS


def bound_impedance(ka: ArrayLike) -> FloatArray:
    """Return cL in ohms, where L is the inductance per metre of a line current's bound energy.

    That is the excess of magnetic over electric energy outside the radius a (eq. 7.3). For thin
    wires it tends to `wave_impedance_log`. ``ka`` is from 1e-100 to 1.
    """
    x = within("ka", ka, 1e-100, 1)
    products = special.j0(x) * special.j1(x) + special.y0(x) * special.y1(x)
    return np.asarray(PAPER_OHMS * np.pi**2 / 4 * x * products)[()]
