"""The finite dipole. tests/physics/test_dipole_nec.py compares it with NEC-2."""

import numpy as np
import pytest
from hypothesis import given
from scipy import special

from kessenikh_lib import gap_admittance, wire_current
from kessenikh_lib.dipole import dipole_admittance, dipole_current, dipole_resonance
from kessenikh_lib.quadrature import gauss_panels
from tests.helpers import close, decades
from tests.routes.finite_tube import ZETA0, errors

STATED = 1e-4


@pytest.mark.parametrize(
    "tube",
    [
        (1e-8, 0.1, 0.01),  # thinnest and shortest, with the widest source
        (1 / 30, 0.1, 1e-6),  # shortest, and as thick as that allows
        (1, 3, 0.3),  # thickest, and as short as that allows
        (1e-6, 1.54, 1e-3),  # at resonance
        (0.01, np.pi, 0.01),  # near antiresonance
        (0.5, 20, 0.05),
    ],
)
def test_against_finite_elements_for_the_same_tube(tube):
    assert max(errors(tube)) < STATED


def along(kl, smallest):
    """Nodes and weights from the feed to the end, which close up towards both."""
    half = np.r_[0, np.geomspace(smallest, kl / 2, 12)]
    return gauss_panels(np.unique(np.r_[half, kl - half, np.arange(0, kl, 6)]))


@pytest.mark.parametrize(
    "tube", [(1e-8, 0.1, 0.01), (1e-6, np.pi / 20, 1e-4), (1e-4, 1.5, 0.1), (1e-3, 600, 0.01)]
)
def test_the_source_delivers_what_the_current_radiates(tube):
    # On a thin tube the inside carries too little to radiate.
    ka, kl, kalpha = tube
    z, dz = along(kl, min(ka, kalpha))
    current = dipole_current(*tube, z)
    delivered = (np.exp(-z / kalpha) / kalpha * current.real) @ dz / 2
    cosine, step = gauss_panels(np.linspace(0, 1, 2 + int(kl / 3)))
    sine = np.sqrt(1 - cosine**2)
    moment = 2 * special.j0(ka * sine) * (np.cos(np.outer(cosine, z)) @ (current * dz))
    close(ZETA0 / (8 * np.pi) * abs(sine * moment) ** 2 @ step, delivered, STATED)


@pytest.mark.parametrize("ka", [1e-6, 1e-8])
def test_a_short_thin_dipole_is_the_one_of_electrostatics(ka):
    # An even charge on each arm has a potential in proportion to this logarithm, on average. To
    # first order in its inverse the charge crowds at the feed, which lowers the resistance.
    kl = 0.1
    logarithm, impedance = np.log(kl / ka) - 1, 1 / dipole_admittance(ka, kl, 1e-5)
    resistance = ZETA0 * kl**2 / (6 * np.pi) * (1 - (np.log(4) - 1) / logarithm)
    close(impedance.real, resistance, 1 / logarithm**2)
    close(impedance.imag, ZETA0 * logarithm / (np.pi * np.tan(kl)), 1 / logarithm**2)


@pytest.mark.parametrize("ka", [1e-6, 0.01, 0.5])
def test_a_very_long_dipole_circles_the_infinite_wire(ka):
    # Each echo turns a whole number of times as kl grows by pi, so their mean is nothing.
    turn = np.linspace(0, np.pi, 256, endpoint=False)
    near, far = (dipole_admittance(ka, kl + turn, 0.01) for kl in (100, 9990))
    centre = gap_admittance(ka, 0.01)
    close(far.mean(), centre, STATED)
    assert abs(far - centre).max() < abs(near - centre).max()
    close(dipole_current(ka, 9990 + turn, 1e-9, 2).mean(), wire_current(ka, 2), STATED)


def test_the_ends_do_not_feel_the_width_of_a_narrow_source():
    # This carries the check by finite elements, whose cells cannot be so small, to the range's end.
    ka, kl = np.array([[1e-8], [0.03]]), np.array([0.1, 1.5, 1e4])
    wide, narrow = (dipole_admittance(ka, kl, x) - gap_admittance(ka, x) for x in (1e-6, 1e-12))
    close(narrow, wide, 1e-9)


@given(decades(-8, 0), decades(0, 3.5), decades(-10, -1))
def test_the_admittance_is_the_current_at_the_feed_and_takes_power(ka, longer, share):
    kl = longer * max(0.1, 3 * ka)
    admittance, current = (
        dipole_admittance(ka, kl, share * kl),
        dipole_current(ka, kl, share * kl, 0),
    )
    close(admittance, current, STATED)
    close(admittance.real, current.real, STATED)
    assert admittance.real > 0


def test_arrays_broadcast_and_a_long_one_is_computed_whole():
    ka, kl = np.array([[0], [1e-3], [0.1]]), np.linspace(1, 50, 2100)
    sweep = dipole_admittance(ka, kl, kl / 100)
    assert sweep.shape == (3, 2100) and not sweep[0].any()
    close(sweep[2, ::700], [dipole_admittance(0.1, x, x / 100) for x in kl[::700]], 1e-12)
    close(
        dipole_current(0.1, [2, 3], 0.01, [[-1], [1]])[0, 1], dipole_current(0.1, 3, 0.01, 1), 1e-12
    )
    assert dipole_admittance(0.1, [], 0.01).shape == dipole_resonance([], 0.01).shape == (0,)
    assert isinstance(dipole_admittance(0.1, 0.3, 0.03), complex)
    assert isinstance(dipole_resonance(0.01, 0.01), float)


@pytest.mark.parametrize(("ka", "kalpha"), [(1e-8, 1e-12), (1e-3, 0.1), (0.1, 0.01), (0.2, 0.1)])
def test_the_resonance_is_the_first_length_at_which_the_admittance_is_real(ka, kalpha):
    kl = dipole_resonance(ka, kalpha)
    shorter = np.linspace(max(0.1, 3 * ka, 10 * kalpha), kl, 100)
    phase = np.angle(dipole_admittance(ka, shorter, kalpha))
    assert np.all(phase[:-1] < 0) and abs(phase[-1]) < 1e-9 and kl < np.pi / 2


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (dipole_admittance, (1.1, 10, 0.01), "ka must be 0 or positive, from 1e-08 to 1, got 1.1"),
        (dipole_admittance, (9e-9, 10, 0.01), "ka must be"),
        (dipole_admittance, (1e-3, 0.09, 1e-3), "kl must be positive, from 0.1 to 10000"),
        (dipole_admittance, (1e-3, 1.1e4, 1e-3), "kl must be"),
        (dipole_admittance, (1e-3, 1, 0), "kalpha must be"),
        (dipole_admittance, (0.5, [2, 1.49], 0.01), "too short for its radius.*got 1.49"),
        (dipole_admittance, (0.01, 1, [0.1, 0.11]), "too wide for the tube.*got 0.11"),
        (dipole_admittance, ([0.1, 0.2], [1, 2, 3], 0.01), r"ka \(2,\), kl \(3,\)"),
        (dipole_current, (0.5, 1, 0.01, 0), "too short for its radius"),
        (dipole_current, (0.01, 1, 0.01, -1.01), "the tube ends there.*got -1.01"),
        (dipole_current, (0.01, 1, 0.01, np.nan), "kz must be"),
        (dipole_resonance, (0, 0.01), "ka must be"),
        (dipole_resonance, (0.31, 0.01), "ka must be"),
        (dipole_resonance, (0.01, 0.11), "kalpha must be"),
        (dipole_resonance, ([0.01, 0.2], 0.01), "stays capacitive.*got ka = 0.2 and"),
    ],
)
def test_what_is_out_of_range_is_refused_with_its_cause(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
