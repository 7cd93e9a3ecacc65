"""The dipole and the monopole in metres and hertz."""

import pickle
import re
import tracemalloc

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.constants import c

from kessenikh_lib import (
    dipole_admittance,
    dipole_impedance,
    monopole_impedance,
    resonant_frequency,
    resonant_length,
)
from kessenikh_lib._tube.gap import equivalent_source
from kessenikh_lib.cli.model import Antenna
from tests.helpers import close, decades
from tests.routes.finite_tube import tube_current
from tools.reference import nec_models

SHARE = st.floats(0, 1)


def between(low, high, share):
    return low * (high / low) ** share


@given(decades(-1, 3.9), decades(-4, 0.7), SHARE, st.none() | SHARE)
@example(0.1, 1.15, 1, 1)  # the shortest, thickest and widest: the source's tails count
@example(0.1, 5, 0, 0)  # the whole range of kl, for the thinnest wire and narrowest gap
@example(0.1, 0.3, 0.9, None)
def test_a_sweep_agrees_with_single_calls(low, span, thick, wide):
    high = min(1e4, low * 10**span)  # these are kl, for arms of 1 m
    wire = {"length": 2, "diameter": 2 * between(1e-8 / low, min(1 / high, 1 / 3), thick)}
    if wide is not None:
        wire["gap"] = between(6.3e-11 / low, min(0.2, 0.314 / high), wide)
    hertz = np.geomspace(low, high, 600) * c / (2 * np.pi)
    some = [0, 1, 7, 90, 333, 599]
    swept, single = (
        dipole_impedance(hertz, **wire)[some],
        [dipole_impedance(f, **wire) for f in hertz[some]],
    )
    close(swept, single, 1e-6)
    close(swept.real, np.real(single), 1e-6)


def test_arrays_broadcast_in_any_order_and_with_repeats():
    hertz = np.random.default_rng(1).permutation(np.r_[np.linspace(13e6, 15e6, 30), 13e6])
    lengths, diameters = np.array([[9], [11]]), np.array([[[1e-3]], [[5e-3]]])
    grid = dipole_impedance(hertz, length=lengths, diameter=diameters, gap=10 * diameters)
    assert grid.shape == (2, 2, 31)
    for i, j, n in [(0, 0, 0), (0, 1, 17), (1, 0, 30)]:
        sizes = {"length": lengths[j, 0], "diameter": diameters[i, 0, 0]}
        close(grid[i, j, n], dipole_impedance(hertz[n], **sizes, gap=10 * sizes["diameter"]), 1e-9)
    by_length = dipole_impedance([[7e6], [14e6]], length=np.linspace(9, 11, 1201), diameter=1e-3)
    close(by_length[1, 600], dipole_impedance(14e6, length=10, diameter=1e-3), 1e-9)
    assert dipole_impedance([], length=1, diameter=1e-3).shape == (0,)
    assert resonant_frequency(length=[], diameter=1e-3).shape == (0,)
    assert isinstance(monopole_impedance(14e6, height=5, diameter=1e-3), complex)
    assert isinstance(resonant_length(14e6, diameter=1e-3), float)


def test_a_long_sweep_keeps_no_matrix_for_each_frequency():
    hertz = np.linspace(13e6, 15e6, 50_000)
    tracemalloc.start()
    dipole_impedance(hertz, length=10.2, diameter=2e-3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 400 * hertz.size  # one matrix has 3136 bytes


def test_the_source_for_a_gap_far_below_or_above_the_radius():
    close(equivalent_source(1, 1e-6)[0], 1e-6 * np.exp(np.euler_gamma - 1) / 2, 1e-4)
    close(equivalent_source(1e-8, 0.1)[0], 0.1 / 4, 0.02)


def test_it_is_the_dipole_of_the_notebook_in_the_engineers_convention():
    k = 2 * np.pi * 14e6 / c
    alpha, _ = equivalent_source(k * 1e-3, 2 * np.pi / 500)
    ours = dipole_impedance(14e6, length=3, diameter=2e-3)
    close(ours, np.conj(1 / dipole_admittance(k * 1e-3, k * 1.5, alpha)), 1e-9)
    assert ours.imag < 0


def test_the_inner_capacitance_is_that_of_finite_elements_with_a_cut_wall():
    k, tube = 2 * np.pi * 435e6 / c, Antenna("dipole", 0.31, 0.025, 0.0014)
    alpha, _ = equivalent_source(k * 0.0125, k * 0.0014)
    _, current = tube_current(k * 0.0125, k * 0.155, alpha, cut=True)
    close(tube.with_inner_capacitance(435e6, tube.impedance(435e6)), np.conj(1 / current[0]), 1e-4)
    half = Antenna("monopole", 0.155, 0.025, 0.0007)
    close(
        half.with_inner_capacitance(435e6, half.impedance(435e6)), np.conj(0.5 / current[0]), 1e-4
    )


@pytest.mark.parametrize(
    ("radius", "height", "megahertz", "segments"),
    [
        (1.026e-3, 13.716, 1.85, 85),
        (1e-3, 5.1, 14.2, 41),
        (1e-3, 13, 14.2, 101),
        (2e-3, 0.5, 145, 21),
    ],
)
def test_the_monopole_agrees_with_nec_over_a_perfect_ground(radius, height, megahertz, segments):
    pytest.importorskip("PyNEC")
    theirs = nec_models.monopole(radius, height, megahertz, segments)
    ours = monopole_impedance(
        1e6 * megahertz, height=height, diameter=2 * radius, gap=height / segments
    )
    close(ours, theirs, 0.02)
    close(ours.real, theirs.real, 0.02)


@pytest.mark.parametrize("gap", [None, 0.3])
def test_each_resonance_is_the_first_zero_of_the_reactance(gap):
    wire = {"diameter": np.array([1e-6, 2e-3, 0.3]), "gap": gap}
    hertz, rising = resonant_frequency(length=10, **wire), np.linspace(0.1, 1, 50)[:, None]
    phase = np.angle(dipole_impedance(rising * hertz, length=10, **wire))
    assert np.all(phase[:-1] < 0) and np.all(abs(phase[-1]) < 1e-8)
    close(resonant_length(hertz, **wire), 10, 1e-8)


@pytest.mark.parametrize("diameter", [1e-6, 1e-3, 0.03])
def test_dipole_impedance_accepts_each_resonant_length(diameter):
    accepted = 0
    for gap in np.linspace(0.04, 0.05, 6):  # the wavelength is 1 m
        try:
            length = resonant_length(c, diameter=diameter, gap=gap)
        except ValueError:
            continue
        accepted += 1
        assert abs(dipole_impedance(c, length=length, diameter=diameter, gap=gap).imag) < 1e-6
    assert 0 < accepted < 6


HF = {"frequency": 14e6, "diameter": 2e-3}


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [
        (dipole_impedance, HF | {"length": 0.1}, "too short for this wavelength"),
        (dipole_impedance, HF | {"length": 1e5}, "too long"),
        (dipole_impedance, HF | {"length": 10, "diameter": 1e-8}, "too thin"),
        (dipole_impedance, HF | {"length": 10, "diameter": 4}, "too short for its diameter"),
        (dipole_impedance, HF | {"length": 5, "gap": 0.6}, "too wide for this dipole"),
        (dipole_impedance, HF | {"length": 1, "frequency": [9e6, 2e6, 30e6]}, "too short"),
        (monopole_impedance, HF | {"height": 0.1}, "monopole is too short"),
        (monopole_impedance, HF | {"height": 20, "gap": 0.9}, "too wide for this wavelength"),
        (resonant_length, HF | {"diameter": 1.5}, "too thick to resonate"),
        (resonant_length, HF | {"gap": 1e-11}, "too narrow"),
        (resonant_length, HF | {"gap": 1.07}, "too wide for the resonant length"),
        (resonant_length, HF | {"diameter": 0.5, "gap": 1.07}, "too wide for the resonant length"),
        (resonant_frequency, {"length": 1, "diameter": 0.3}, "too thick to resonate"),
        (resonant_frequency, {"length": 1, "diameter": 1e-9}, "too thin"),
    ],
)
def test_out_of_range_each_limit_that_is_named_works(function, arguments, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        function(**arguments)
    message = str(pickle.loads(pickle.dumps(refusal.value)))
    limits = re.findall(r"(\w+)(?: must be)? at (least|most) (\S+) (?:m|Hz)", message)
    assert limits
    for name, side, limit in limits:
        function(**arguments | {name: float(limit)})
        with pytest.raises(ValueError, match=cause):
            function(**arguments | {name: float(limit) * (0.98 if side == "least" else 1.02)})


@pytest.mark.parametrize("name", ["frequency", "length", "diameter", "gap"])
@pytest.mark.parametrize("bad", [0, -1, np.nan, "1", 1j, [1, None]])
def test_what_is_no_size_is_refused_by_name(name, bad):
    with pytest.raises(ValueError, match=f"{name} must be"):
        dipole_impedance(**HF | {"length": 10, name: bad})
