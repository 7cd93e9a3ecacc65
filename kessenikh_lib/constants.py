"""The three constants of the derivation."""

import math

import numpy as np
from scipy import constants

ZETA0: float = constants.mu_0 * constants.c
"""The impedance of free space in ohms."""

PAPER_OHMS: float = 60.0
"""The paper's rounding of ZETA0 / 2 pi = 59.958 ohms. Only the paper's own quantities use it."""

GAMMA: float = math.exp(np.euler_gamma)
"""The paper's gamma, 1.781: the exponential of Euler's constant, not the constant itself."""
