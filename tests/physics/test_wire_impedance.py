"""The infinite wire's R + jX in metres and hertz."""

import numpy as np
import pytest
from scipy import constants

from kessenikh_lib import dipole_impedance, wave_impedance_exact, wire_impedance
from tests.helpers import close
from tests.routes.uniform_gap import with_a_uniform_gap


@pytest.mark.parametrize(
    ("frequency", "diameter", "gap", "ohms"),
    [
        (14.2e6, 0.002, 0.02, 886.860 - 189.002j),
        (145e6, 0.025, 0.01, 264.208 - 169.497j),
        (2.4e9, 0.01, 0.001, 68.399 - 88.865j),
    ],
)
def test_it_is_the_impedance_at_the_middle_of_a_uniform_gap(frequency, diameter, gap, ohms):
    close(with_a_uniform_gap(frequency, diameter, gap), ohms, 1e-5)
    ours = wire_impedance(frequency, diameter=diameter, gap=gap)
    close([ours.real, ours.imag], [ohms.real, ohms.imag], 1e-4)


@pytest.mark.parametrize("diameter", [1e-8, 1e-3, 0.3])
def test_the_widest_gap_is_still_like_a_uniform_one(diameter):
    ours = wire_impedance(constants.c, diameter=diameter, gap=0.05)
    close(ours, with_a_uniform_gap(constants.c, diameter, 0.05), 0.003)


def test_its_conductance_is_that_of_the_corrected_w():
    diameters = np.array([1e-8, 1e-3, 0.3])
    ohms = wire_impedance(constants.c, diameter=diameters, gap=1e-5)
    close(abs(ohms) ** 2 / ohms.real, 2 * wave_impedance_exact(np.pi * diameters), 1e-8)


def test_a_long_dipole_with_the_same_default_gap_circles_round_it():
    lengths = 1000 + np.arange(16) / 16  # the echo's phase goes round once
    admittances = 1 / dipole_impedance(constants.c, length=lengths, diameter=0.01)
    close(1 / admittances.mean(), wire_impedance(constants.c, diameter=0.01), 1e-4)


@pytest.mark.parametrize("gap", [None, 1e-3])
def test_a_sweep_agrees_with_single_calls(gap):
    hertz, some = np.geomspace(1e5, 5e9, 2000), [0, 1, 700, 1500, 1999]
    single = [wire_impedance(each, diameter=0.01, gap=gap) for each in hertz[some]]
    close(wire_impedance(hertz, diameter=0.01, gap=gap)[some], single, 1e-9)


def test_arguments_broadcast():
    grid = wire_impedance([7e6, 14e6, 7e6], diameter=[[1e-3], [5e-3]], gap=[[[0.01]], [[0.1]]])
    assert grid.shape == (2, 2, 3)
    one = wire_impedance(14e6, diameter=1e-3, gap=0.1)
    assert isinstance(one, complex)
    close(grid[1, 0, 1], one, 1e-12)
    assert wire_impedance([], diameter=1e-3).shape == (0,)


@pytest.mark.parametrize(
    "bad",
    [{"diameter": 1e-9}, {"diameter": 0.4}, {"gap": 1e-12}, {"gap": 0.06}, {"gap": -1}],
    ids=str,
)
def test_it_refuses_what_a_dipole_refuses_in_the_same_words(bad):
    sizes = {"diameter": 1e-3} | bad
    with pytest.raises(ValueError, match="must be") as wire:
        wire_impedance(constants.c, **sizes)
    with pytest.raises(ValueError, match="must be") as dipole:
        dipole_impedance(constants.c, length=10, **sizes)
    assert str(wire.value) == str(dipole.value)
