"""`hand_impedance` and `hand_band`, against the paper's hand formulas written out again."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy import special

from kessenikh_lib.comparison import hand_band, hand_impedance
from tests.helpers import close
from tools.reference import baselines

WIRES = [1e-5, 0.01, 0.3]


def by_hand(ka, u0_over_ka, n):
    """Return 60 / (A0 + A1 + A2), with u1 = 2."""
    u0 = u0_over_ka * ka
    a0 = -2 / (2 * np.euler_gamma + math.log(ka * u0))
    a1 = 0
    for left, right in pairwise(u0 * (2 / u0) ** (j / n) for j in range(n + 1)):
        twice_mean = sum(baselines.big_n(math.sqrt(u * u + 2 * ka * u)) for u in (left, right))
        a1 += math.log((1 + 2 * ka / left) / (1 + 2 * ka / right)) / twice_mean
    a2 = 2 * ka / math.pi * special.exp1(4)
    return 60 / (a0 + a1 + a2)


@pytest.mark.parametrize(("u0_over_ka", "n"), [(0.02, 1), (0.02, 3), (0.02, 10), (1e-3, 40)])
def test_hand_impedance_takes_the_cut_and_the_number_of_steps(u0_over_ka, n):
    expected = [by_hand(ka, u0_over_ka, n) for ka in WIRES]
    close(hand_impedance(WIRES, u0_over_ka, n), expected, 1e-9)


def test_hand_band_is_just_filled_by_the_choices_that_it_names():
    cuts, steps = np.geomspace(2e-4, 0.2, 31), [5, 6, 8, 15, 25, 40]
    filled = np.array([[by_hand(ka, cut, n) for cut in cuts for n in steps] for ka in WIRES])
    least, greatest = hand_band(WIRES)
    close(least, filled.min(axis=1), 1e-4)
    close(greatest, filled.max(axis=1), 1e-4)
