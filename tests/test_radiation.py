import numpy as np
import pytest
from hypothesis import given

from kessenikh_lib import far_field_pattern, radiated_power, wave_impedance_exact, wire_fields
from tests.helpers import close, decades
from tools.baselines import ZETA0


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
