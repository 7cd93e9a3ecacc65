import mpmath as mp
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kessenikh_lib import wire_current, wire_fields
from kessenikh_lib.bessel import scaled_hankel
from kessenikh_lib.spectrum import bent_path
from tests.helpers import close, decades
from tools.reference import baselines

GAUSSIAN = np.array([1, 1, baselines.ZETA0])


def misfit(fields, expected):
    return np.linalg.norm(GAUSSIAN * np.subtract(fields, expected)) / np.linalg.norm(
        GAUSSIAN * expected
    )


@pytest.mark.parametrize("ka", [1e-12, 1e-6, 0.01, 10, 1e4])
@pytest.mark.parametrize(
    ("height", "kz"), [(1e-3, 0), (1e-3, 2e-3), (1, 2), (100, 0), (0.01, 100), (100, 100)]
)
def test_against_adaptive_quadrature_on_another_path(ka, height, kz):
    point = ka, ka + height, kz
    assert misfit(wire_fields(*point), baselines.quad_fields(*point)) < 1e-7


def test_at_the_far_corner_of_the_range():
    point = 0.1, 1000, 1000
    assert misfit(wire_fields(*point), baselines.quad_fields(*point)) < 1e-7


@given(decades(-6, 1), decades(-3, 2), st.floats(-100, 100))
def test_the_fields_obey_maxwells_equations(ka, height, kz):
    step = 1e-3 * min(1, height)
    offsets = step * np.arange(-2, 3)
    derivative = np.array([1, -8, 0, 8, -1]) / (12 * step)
    rho = ka + height + offsets
    e_rho, e_z, h_phi = GAUSSIAN[:, None, None] * wire_fields(ka, rho[:, None], kz + offsets)
    residuals = [
        1j * e_rho[2, 2] - h_phi[2] @ derivative,
        1j * e_z[2, 2] + (rho * h_phi[:, 2]) @ derivative / rho[2],
        1j * h_phi[2, 2] - e_rho[2] @ derivative + e_z[:, 2] @ derivative,
    ]
    size = np.linalg.norm([e_rho[2, 2], e_z[2, 2], h_phi[2, 2]]) / min(1, height)
    assert np.linalg.norm(residuals) < 1e-7 * size


@given(decades(-12, 4), decades(-12, 3))
def test_on_the_surface_h_gives_the_current_and_e_is_normal(ka, kz):
    e_rho, e_z, h_phi = wire_fields(ka, ka, kz)
    close(2 * np.pi * ka * h_phi, wire_current(ka, kz), 1e-9)
    assert abs(e_z) < 1e-7 * abs(e_rho)


def test_right_at_the_feed_the_field_is_that_of_a_slit_in_a_plane():
    close(wire_fields(1, 1, 1e-30)[0], 1 / (np.pi * 1e-30), 1e-7)
    close(wire_fields(1, 1 + 2.0**-40, 0)[1], -(2.0**40) / np.pi, 1e-7)


def test_symmetry_in_z():
    close(wire_fields(0.1, 1, -2), np.array([-1, 1, 1]) * wire_fields(0.1, 1, 2), 1e-15)


def test_scattered_points_and_maps_give_what_single_calls_give():
    random = np.random.default_rng(0)
    scattered = random.choice([0.01, 0.5], 600), *random.uniform(0.5, 5, (2, 600))
    grid = 0.01, np.geomspace(0.01, 100, 260)[:, None], np.linspace(-90, 100, 270)
    for arguments in (scattered, grid):
        fields = np.reshape(wire_fields(*arguments), (3, -1))
        points = np.reshape(np.broadcast_arrays(*arguments), (3, -1))
        for i in [0, -1, *random.integers(points.shape[1], size=10)]:
            assert misfit(fields[:, i], wire_fields(*points[:, i])) < 1e-9


@pytest.mark.parametrize("order", [0, 1])
@pytest.mark.parametrize("size", [9e4, 1.1e5, 1e20])
@pytest.mark.parametrize("angle", [-1.5, 0, 1.5, 2.3])
def test_scaled_hankel_on_both_sides_of_its_switch(order, size, angle):
    z = size * np.exp(1j * angle)
    with mp.workdps(50):
        w = -1j * mp.mpc(z)
        expected = complex(2 / mp.pi * (-1j) ** (order + 1) * mp.besselk(order, w) * mp.exp(w))
    close(scaled_hankel(order, z), expected, 1e-10)


@pytest.mark.parametrize(
    ("nearest", "farthest", "name"),
    [(0, 0, "nearest"), (-1, 1, "nearest"), (2, 1, "farthest"), (1, 1e12, "farthest")],
)
def test_the_bent_path_refuses_distances_that_it_cannot_serve(nearest, farthest, name):
    with pytest.raises(ValueError, match=f"{name} must be positive, from"):
        bent_path(nearest, farthest)
