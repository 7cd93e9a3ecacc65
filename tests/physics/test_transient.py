"""The current after a step of voltage."""

import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from scipy.constants import c

from kessenikh_lib import step_current, wire_current
from kessenikh_lib.constants import ZETA0
from tests.routes.step import at_tau, faded_rule, on_the_real_axis
from tools.reference.baselines import quad_step_current

GOOD = {"time": 1e-8, "diameter": 0.002, "distance": 1}


@pytest.mark.parametrize("route", [on_the_real_axis, quad_step_current])
def test_the_whole_range_is_accurate(route):
    tau = np.r_[1e-3, 10 ** np.random.default_rng(1940).uniform(-3, 12, 100), 1e12]
    np.testing.assert_allclose(at_tau(tau), [route(each) for each in tau], rtol=1e-9)


def test_along_the_wire_it_is_the_sine_transform_of_the_active_current():
    """That holds before the front too, where the transform is zero."""
    radius, z, light_path = 0.05, 1, np.array([0.3, 1.8, 3])
    k, dk = faded_rule(1e-9)
    active = wire_current(k * radius, k * z).real
    transform = 2 / np.pi * np.sin(np.outer(light_path, k)) @ (active * dk / k)
    current = step_current(light_path / c, diameter=2 * radius, distance=z)
    assert current[0] == 0
    np.testing.assert_allclose(current, transform, rtol=0, atol=1e-8 * current.max())


def test_early_it_is_that_of_a_flat_slot_and_late_that_of_a_cable():
    assert at_tau(1e-3) == pytest.approx(2 / (ZETA0 * 1e-3), rel=1e-3)
    assert at_tau(1e12) == pytest.approx(np.pi / (ZETA0 * np.log(1e12)), rel=3e-3)


@pytest.mark.parametrize("distance", [1e3, 12345.678, 3e7])
def test_no_digit_is_lost_just_behind_a_distant_front(distance):
    time = distance / c * (1 + 1e-14)
    tau = float((Fraction(time) * Fraction(c)) ** 2 - Fraction(distance) ** 2) ** 0.5 / 1e-3
    current = step_current(time, diameter=2e-3, distance=distance)
    assert current == pytest.approx(on_the_real_axis(tau), rel=1e-9)


def test_it_is_zero_before_the_front_and_the_same_on_both_arms():
    time = np.array([-1e30, -1, -1 / c, 0, 0.999 / c, 1.001 / c])
    right, left = step_current(time, diameter=0.002, distance=[[1], [-1]])
    assert not right[:-1].any() and right[-1] > 0 and np.array_equal(right, left)
    assert step_current(-1e-9, diameter=0.002) == 0


@pytest.mark.parametrize("shape", [(0,), (1,), (2, 700)])
def test_arrays_broadcast_and_a_scalar_gives_a_scalar(shape):
    scalar = step_current(**GOOD)
    assert isinstance(scalar, float)
    for name, value in GOOD.items():
        array = step_current(**GOOD | {name: np.full(shape, value)})
        np.testing.assert_allclose(array, np.full(shape, scalar), rtol=1e-14, strict=True)


@pytest.mark.parametrize("name", GOOD)
def test_any_real_number_is_taken_and_all_else_is_refused_by_name(name):
    for kind in (Fraction, Decimal):
        assert step_current(**GOOD | {name: kind(str(GOOD[name]))}) == step_current(**GOOD)
    for bad in [np.nan, np.inf, 1j, "1", True, [1, None], 1e200]:
        with pytest.raises(ValueError, match=f"{name} must be"):
            step_current(**GOOD | {name: bad})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"time": [1e-9, 0], "distance": 0}, "at the front the current is infinite.*got 0.0"),
        ({"time": 1, "distance": c}, "at the front the current is infinite"),
        ({"time": 0.9e-6 / c, "distance": 0}, r"from 0.001 to 1e\+12, got 0.000[89]"),
        ({"time": 4}, r"from 0.001 to 1e\+12, got 1199"),
        ({"diameter": 0}, "diameter must be positive"),
        ({"diameter": -1}, "diameter must be positive"),
        ({"time": [1, 2], "distance": [1, 2, 3]}, r"broadcast.*time \(2,\)"),
    ],
)
def test_what_is_out_of_range_is_refused_with_its_cause(change, message):
    with pytest.raises(ValueError, match=message):
        step_current(**GOOD | change)


def test_the_memory_is_that_of_a_few_copies_of_the_input():
    tau = np.geomspace(1e-3, 1e12, 50_000)
    tracemalloc.start()
    at_tau(tau)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 25 * tau.nbytes
