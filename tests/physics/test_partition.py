import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import quad

from kessenikh_lib import integral_a, partition_by_hand, partition_exact
from tests.helpers import close, decades
from tools.reference import baselines


@given(decades(-12, 4), decades(-40, 3), decades(-9, 12))
def test_exact_pieces_sum_to_a_for_any_split(ka, u0, excess):
    close(partition_exact(ka, u0, u0 * (1 + excess)).total, integral_a(ka), 1e-12)


@pytest.mark.parametrize("ka", [1e-100, 1e100])
@pytest.mark.parametrize(("u0", "u1"), [(1e-150, 1e-149), (1e-150, 1e100), (1e99, 1e100)])
def test_exact_pieces_at_the_corners_of_the_range(ka, u0, u1):
    close(partition_exact(ka, u0, u1).total, integral_a(ka), 1e-12)


@pytest.mark.parametrize(("ka", "u0", "u1", "n"), [(0.01, 2e-4, 2, 10), (0.5, 1e-3, 3, 1)])
def test_hand_pieces_are_the_integrals_of_the_papers_stand_ins(ka, u0, u1, n):
    def a_step(left, right):
        mean = np.mean([baselines.big_n(math.sqrt(u * u + 2 * ka * u)) for u in (left, right)])
        return quad(lambda u: ka / (u * u + 2 * ka * u), left, right)[0] / mean

    shift = 2 * np.euler_gamma + math.log(ka)
    a0 = quad(lambda t: 2 / (t + shift) ** 2, -np.inf, math.log(u0))[0]
    a1 = sum(a_step(*ends) for ends in pairwise(u0 * (u1 / u0) ** (i / n) for i in range(n + 1)))
    a2 = quad(lambda u: ka / u**2 * 2 * u * math.exp(-2 * u) / math.pi, u1, 30, epsabs=0)[0]
    close(partition_by_hand(ka, u0=u0, u1=u1, n=n), [a0, a1, a2], 1e-9)


def test_defaults_and_the_papers_one_number():
    assert partition_by_hand(0.5) == partition_by_hand(0.5, u0=0.01, u1=2, n=10)
    assert partition_exact(0.5) == partition_exact(0.5, u0=0.01, u1=2)
    assert round(partition_by_hand(0.5).a2 * np.pi, 4) == 0.0038


def test_many_steps_converge_to_the_exact_middle_piece():
    close(partition_by_hand(0.01, n=10**6).a1, partition_exact(0.01).a1, 1e-10)


@given(decades(-12, 0), decades(0, 4))
def test_a_far_cut_overflows_nothing(ka, u1):
    assert np.isfinite(partition_by_hand(ka, u1=u1, n=500)).all()
