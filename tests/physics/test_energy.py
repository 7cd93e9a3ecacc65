import numpy as np
import pytest
from scipy import integrate, special

from kessenikh_lib import wave_impedance_log
from kessenikh_lib.energy import bound_impedance
from tests.helpers import close


@pytest.mark.parametrize("ka", [1e-3, 0.1, 1])
def test_it_is_the_excess_of_magnetic_over_electric_energy(ka):
    def excess(log_x):
        x = np.exp(log_x)
        return x**2 * (abs(special.hankel1(1, x)) ** 2 - abs(special.hankel1(0, x)) ** 2)

    beyond = 1 / (np.pi * 300)  # far out the integrand in x is 1/(pi x^2)
    energy = integrate.quad(excess, np.log(ka), np.log(300))[0] + beyond
    close(bound_impedance(ka), 15 * np.pi**2 * energy, 1e-7)


def test_for_thin_wires_it_is_the_papers_logarithm():
    wires = np.geomspace(1e-100, 1e-6, 20)
    close(bound_impedance(wires), wave_impedance_log(wires), 1e-10)


def test_a_thick_wire_is_refused():
    with pytest.raises(ValueError, match="ka must be"):
        bound_impedance(2)
