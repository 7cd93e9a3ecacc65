"""Eq. 14 and its three pieces, against mpmath's quadrature of the integrand as printed."""

from itertools import pairwise

import mpmath
import numpy as np
import pytest
from flint import arb, ctx

from kessenikh_lib import integral_a, partition_exact, wave_impedance, wave_impedance_exact
from tests.helpers import close
from tools.reference import baselines


@pytest.fixture(autouse=True)
def fast_bessel_k(monkeypatch):
    """Take K from Arb, with its error bound. mpmath's own is a hundred times slower."""

    def besselk(order, x):
        ball = arb(x.man_exp).bessel_k(order)
        assert ball.rad() < 1e-30 * ball.mid()
        return mpmath.mpf(tuple(map(int, ball.mid().man_exp())))

    monkeypatch.setattr(ctx, "prec", 400)
    monkeypatch.setattr(mpmath, "besselk", besselk)


@pytest.mark.parametrize("ka", [1e-12, 1e-5, 0.03, 1, 1e4])
def test_against_mpmath_on_eq_14_as_printed(ka):
    a = baselines.mpmath_piece(ka)
    close(integral_a(ka), a, 1e-13)
    close(wave_impedance(ka), 60 / a, 1e-13)
    close(wave_impedance_exact(ka), baselines.ZETA0 / (2 * np.pi) / (a + ka), 1e-11)


@pytest.mark.parametrize(
    ("ka", "u0", "u1"), [(0.01, 2e-4, 2), (1e-9, 1e-30, 40), (1e3, 1, 1 + 1e-11)]
)
def test_exact_pieces_against_mpmath(ka, u0, u1):
    pieces = [baselines.mpmath_piece(ka, *ends) for ends in pairwise([0, u0, u1, np.inf])]
    close(partition_exact(ka, u0, u1), pieces, 1e-10)
