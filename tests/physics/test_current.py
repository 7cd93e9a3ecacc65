import numpy as np
import pytest
from hypothesis import given
from scipy import optimize, special

from kessenikh_lib import gap_admittance, integral_a, wire_current
from kessenikh_lib.contour import count_zeros, cut_current
from kessenikh_lib.thin_wire import thin_wire_current
from tests.helpers import close, decades
from tests.routes.unfolded import unfolded_admittance
from tools.reference import baselines


@given(decades(-6, 1), decades(-6, 3))
def test_the_vertical_line_and_the_cut_give_one_current(ka, kz):
    close(wire_current(ka, kz), cut_current(ka, kz), 1e-9)


@pytest.mark.parametrize("ka", [1e-12, 1e-6, 0.01, 10, 1e4])
def test_far_along_the_wire_against_adaptive_quadrature(ka):
    kz = [1, 1e3, 1e6, 1e9]
    close(wire_current(ka, kz), [baselines.quad_current(ka, z) for z in kz], 1e-9)


def test_the_current_is_even_and_a_long_array_is_computed_whole():
    kz = np.geomspace(1e-6, 1e6, 5000)
    close(wire_current(0.1, -kz)[::333], [wire_current(0.1, z) for z in kz[::333]], 1e-11)


@given(decades(-12, 4))
def test_the_active_current_at_the_feed_has_the_extra_term(ka):
    close(wire_current(ka, 1e-12).real, np.pi * (integral_a(ka) + ka) / baselines.ZETA0, 1e-9)


@pytest.mark.parametrize("ka", [1e-12, 1e-6, 0.01, 10, 1e4])
@pytest.mark.parametrize("kalpha", [1e-12, 1e-6, 0.01, 1, 1e3])
def test_gap_admittance_against_eq_9_on_the_unfolded_path(ka, kalpha):
    unfolded = unfolded_admittance(ka, kalpha)
    close(gap_admittance(ka, kalpha), unfolded, 1e-7)
    assert unfolded.real > 0


@pytest.mark.parametrize("ka", [1e-6, 1e-4, 0.01])
def test_the_thin_wire_form_is_close(ka):
    close(thin_wire_current(ka, -3), wire_current(ka, 3), 0.02)
    close(thin_wire_current(ka, [30, 1e4]), wire_current(ka, [30, 1e4]), 0.01)


@pytest.mark.parametrize("every", [1, 40, 100])
def test_count_zeros_finds_known_zeros_however_few_the_corners(every):
    circle = 10 * np.exp(2j * np.pi * np.arange(400) / 400)
    inside = 2 * np.sum(special.jn_zeros(0, 5) < 10)
    assert count_zeros(lambda w: special.jv(0, w), circle[::every]) == inside


def test_count_zeros_takes_a_rectangle_by_its_corners():
    """Newton's method, from the large-argument form's zeros, finds the same ones."""
    guesses = -np.pi * (np.arange(1, 10) - 0.25) - 0.35j
    zeros = optimize.newton(lambda w: special.hankel1(0, w), guesses)
    inside = np.sum((zeros.real > -20) & (zeros.imag < -0.05) & (zeros.imag > -2))
    corners = [-20 - 2j, -0.5 - 2j, -0.5 - 0.05j, -20 - 0.05j]
    assert count_zeros(lambda w: special.hankel1(0, w), corners) == inside == 6


SQUARE = [-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]


@pytest.mark.parametrize(
    ("function", "count"),
    [
        (lambda w: w**4 + 0.1, 4),  # the same value at all four corners
        (lambda w: (w - 0.3 - 0.999999j) ** 2, 2),
        (lambda w: (w - 0.3 - 1.000001j) ** 2, 0),
        (lambda w: np.sin(500 * w), 2 * int(500 / np.pi) + 1),
        (lambda w: np.ones_like(w), 0),
    ],
)
def test_count_zeros_misses_no_whole_turn(function, count):
    assert count_zeros(function, SQUARE) == count


@pytest.mark.parametrize(
    ("function", "loop", "cause"),
    [
        (lambda w: w - 1 - 0.3j, SQUARE, "cannot be followed"),
        (lambda w: w - 1 - 1j, SQUARE, "cannot be followed"),
        (lambda w: w**0.01, SQUARE, "branch cut"),
        (lambda w: np.exp(1000 * w), SQUARE, "too large"),
        (lambda w: w, SQUARE[::-1], "anticlockwise"),
        (lambda w: w, SQUARE[:2], "three or more"),
        (lambda w: w, [0, 1, np.nan], "finite"),
    ],
)
def test_count_zeros_refuses_what_it_cannot_count(function, loop, cause):
    with pytest.raises(ValueError, match=cause):
        count_zeros(function, loop)
