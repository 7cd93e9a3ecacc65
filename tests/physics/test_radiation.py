import numpy as np
import pytest
from hypothesis import given

from kessenikh_lib import far_field_pattern, radiated_power, wave_impedance_exact, wire_fields
from kessenikh_lib.quadrature import gauss_panels, log_panels
from kessenikh_lib.radiation import two_arm_power_ratio
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber
from tests.helpers import close, decades
from tools.reference.baselines import ZETA0


@given(decades(-12, 4))
def test_the_radiated_power_is_what_the_generator_delivers(ka):
    close(radiated_power(ka), 1 / (4 * wave_impedance_exact(ka)), 1e-12)


@pytest.mark.parametrize("ka", [1e-4, 1])
def test_the_pattern_is_the_poynting_flux_far_away(ka):
    kr, theta = 900, np.radians([25, 90, 140])
    e_rho, e_z, h_phi = wire_fields(ka, kr * np.sin(theta), kr * np.cos(theta))
    e_theta = e_rho * np.cos(theta) - e_z * np.sin(theta)
    close(far_field_pattern(ka, theta), kr**2 * (e_theta * h_phi.conj()).real / 2, 5e-3)
    close(e_theta, ZETA0 * h_phi, 5e-3)


def one_arm_transform(ka, angle):
    """The integral of I(z) exp(-iz cos(angle)) over z > 0, by Cauchy's formula on eq. 9a.

    The path is not folded: it passes above h = -1 and h = cos(angle), and below h = 1.
    """
    crossing, room = (1 + np.cos(angle)) / 2, (1 - np.cos(angle)) / 4
    ray = np.exp(-0.25j * np.pi) * np.geomspace(room, 1e9, 60)
    h, dh = gauss_panels(crossing + np.r_[-ray[::-1], 0, ray])
    spectrum = current_spectrum(ka, radial_wavenumber(h))
    return 1j * ka / ZETA0 * np.sum(1j * spectrum / (h - np.cos(angle)) * dh)


@pytest.mark.parametrize("ka", [1e-8, 1e-4, 0.01, 0.03])
def test_the_two_arms_against_the_far_field_of_a_line_current(ka):
    """Both powers come from the pattern. In its own narrow cone one arm radiates all there is."""
    cone = 1e-3
    angle, step = log_panels(cone, np.pi / 2)
    forward, backward = (
        np.array([one_arm_transform(ka, each) for each in side]) for side in (angle, np.pi - angle)
    )
    weight = ZETA0 / (16 * np.pi) * np.sin(angle) ** 3 * step
    in_a_cone = np.arctan(-np.pi / 2 / (np.log(ka * cone / 2) + np.euler_gamma)) / (2 * ZETA0)
    both = 2 * (abs(forward + backward) ** 2 @ weight + in_a_cone)
    one = (abs(forward) ** 2 + abs(backward) ** 2) @ weight + in_a_cone
    close(two_arm_power_ratio(ka), both / one, 1e-3)
