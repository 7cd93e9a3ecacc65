import numpy as np
import pytest
from hypothesis import given

from kessenikh_lib import integral_a, wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.comparison import ka_where
from tests.helpers import close, decades
from tools.reference import baselines


@given(decades(-12, 4))
def test_against_adaptive_quadrature(ka):
    close(integral_a(ka), baselines.careful_quad_a(ka), 1e-12)


@given(decades(-100, 3))
def test_a_rises_with_ka_and_stays_below_a_half(ka):
    assert 0 < integral_a(ka) < integral_a(1.01 * ka) < 0.5


def test_thick_wires_tend_to_120_ohms_but_exactly_to_zero():
    close(wave_impedance([1e9, 1e100]), 120, 1e-15)
    close(wave_impedance_exact(1e100), baselines.ZETA0 / (2 * np.pi * 1e100), 1e-11)


def test_the_logarithm_in_the_papers_own_variables():
    wavelength, radius = 40, np.array([1e-4, 1e-2, 20])
    printed = 60 * (np.log(wavelength / (np.pi * radius)) - 0.5772156649)
    close(wave_impedance_log(2 * np.pi * radius / wavelength), printed, 1e-10)


def test_a_long_array_gives_what_single_calls_give_and_is_left_alone():
    ka = np.r_[0, 10 ** np.random.default_rng(0).uniform(-100, 100, 999)].reshape(25, 40).T
    before = ka.copy()
    close(integral_a(ka), np.vectorize(integral_a)(ka), 1e-13)
    assert np.array_equal(ka, before)


def test_more_points_than_are_sorted_at_once():
    ka = np.array([0.3, 0, 1e-9, 40, 1e-3])
    close(integral_a(np.tile(ka, 30_000)), np.tile(integral_a(ka), 30_000), 1e-13)


def test_ka_where_finds_a_root_or_says_that_there_is_none():
    close(ka_where(wave_impedance_log, 0, 0.1, 10), 2 * np.exp(-np.euler_gamma), 1e-10)
    with pytest.raises(ValueError, match="one side of 100"):
        ka_where(wave_impedance, 100, 1e-3, 1e3)
