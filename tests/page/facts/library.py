"""The book's library reference, which is the docstrings of the top-level names."""

from functools import partial

import numpy as np
import pytest
from scipy import constants
from scipy.optimize import brentq

import kessenikh_lib as lib
from kessenikh_lib.bessel import theta
from kessenikh_lib.contour import cut_current
from kessenikh_lib.spectrum import bent_path
from tests.page.equations import Equation
from tests.page.facts.library_modules import module_entries
from tests.routes.limits import accuracies, error, limit, span
from tests.routes.step import step_accuracy, tau_range
from tests.routes.tube import inner_drop
from tests.routes.wire import KA, WIRE, a_by_power

EQUATIONS = {
    # Notebook 8 holds this function against the full field. The two Hankel functions of a real
    # argument have the same size.
    "untagged 1": Equation(
        WIRE | {"theta": 1.1, "U": lib.far_field_pattern(KA, 1.1)},
        harmless=[r" |H_0^{(«2»)}(ka\si"],
    ),
    "untagged 2": Equation(WIRE | {"A": a_by_power(KA), "x": 0.7, "theta": lambda x: theta(x)}),
}


def wires(function, *others):
    """``ka`` is 0, or within this range."""
    function(0, *others)
    limits = span(lambda ka: function(ka, *others), 1e-12, 1e4)
    return "circumference in wavelengths: 0, or from {} to {}", *limits


def default_gap(function, **sizes):
    """In wavelengths: the gap that gives what no gap gives."""
    wire = partial(function, **sizes, diameter=0.01)
    default = wire()

    def excess(log_gap):  # nearly straight, so that the search needs few solutions
        return np.real(wire(gap=np.exp(log_gap)) - default)

    return np.exp(brentq(excess, np.log(1e-4), np.log(0.01), xtol=1e-6))


def stoutest(ka):
    """This tube is in range, though it has no resonance, and a thicker one is not."""
    for tube, cause in [(ka, "stays capacitive"), (1.01 * ka, "positive, from")]:
        with pytest.raises(ValueError, match=cause):
            lib.dipole_resonance(tube, 0.1)
    return ka


def numbers(names):
    of, dipole, hand = accuracies(), lib.dipole_admittance, lib.partition_by_hand
    assert hand(0.1) == hand(0.1, 0.02 * 0.1) and dipole(0, 1, 0.01) == 0 == lib.integral_a(0)
    half_wave = {"length": 0.5, "diameter": 0.01}
    hertz = lib.resonant_frequency(**half_wave)
    between_arms = "the two arms, in metres. The default is {} of the wavelength"
    return [
        (
            "from {} inch for 0000 to {} inch for gauge 36",
            *2 * lib.awg_radius([-3, 36]) / constants.inch,
        ),
        (
            "number, from {} to {}",
            limit(lib.awg_radius, -3, 4 / 3),
            limit(lib.awg_radius, 56, 57 / 56),
        ),
        "Write -1 for 00",
        ("one 25 mm across and 0.31 m long, at 435 MHz, it would lower X by {} ohms", inner_drop()),
        (
            "tube's circumference in wavelengths: 0, or from {} to {}",
            *span(lambda ka: dipole(ka, 9, 0.01), 1e-8, 1),
        ),
        ("one arm in radians, from {} to {}", *span(lambda kl: dipole(0.01, kl, 1e-3), 0.1, 1e4)),
        (
            "at least {} radii and {} alpha",
            limit(lambda kl: dipole(1, kl, 0.01), 3, 0.99),
            limit(lambda kl: dipole(0.01, kl, 1), 10, 0.99),
        ),
        ("in radians, at least {}", limit(lambda width: dipole(0.01, 1, width), 1e-12, 0.99)),
        ("to a relative {}, also in", of["dipole"]),
        ("below {} of the largest current", of["tube"]),
        (between_arms, default_gap(partial(lib.dipole_impedance, constants.c), length=0.5)),
        (between_arms, default_gap(partial(lib.wire_impedance, constants.c))),
        (between_arms, default_gap(partial(lib.resonant_length, constants.c))),
        (between_arms, default_gap(lib.resonant_frequency, length=0.5) * hertz / constants.c),
        (
            "and the wire, in metres. The default is {} of",
            default_gap(partial(lib.monopole_impedance, constants.c), height=0.25),
        ),
        (
            "tube's circumference in wavelengths, from {} to {}",
            limit(lambda ka: lib.dipole_resonance(ka, 0.1), 1e-8, 0.99),
            stoutest(0.3),
        ),
        (
            "width in radians, from {} to {}",
            *span(lambda width: lib.dipole_resonance(1e-4, width), 1e-12, 0.1),
        ),
        wires(lib.far_field_pattern, 1),
        ("from {} to below pi", limit(partial(lib.far_field_pattern, 1), 1e-100, 0.99)),
        wires(lib.gap_admittance, 1),
        ("width in radians, from {} to {}", *span(partial(lib.gap_admittance, 1), 1e-12, 1e3)),
        ("Siemens, to a relative {}. A", of["gap"]),
        ("paper's k': 0, or from {} to {}", *span(lib.integral_a, 1e-100, 1e100)),
        ("pure number, to a relative {}", of["A"]),
        "unless gamma^2 ka u0 < 1",
        (
            "A1 begins: at least {}, and below",
            limit(partial(lib.partition_exact, 1), 1e-150, 0.99),
        ),
        (
            "A2 begins: at most {}",
            limit(lambda u1: lib.partition_exact(1, u1=u1), 1e100, 1.01),
        ),
        ("Here gamma = {} is", np.exp(np.euler_gamma)),
        "The piece from 0 to u0",
        "u0 is 0.02 ka",
        (
            "for A1, from {} to {}",
            limit(lambda n: hand(0.1, n=n), 1, 0),
            limit(lambda n: hand(0.1, n=n), 10**6, 2),
        ),
        ("each to a relative {}", of["pieces"]),
        wires(lib.radiated_power),
        ("Watts, to a relative {}", of["power"]),
        "only on tau = sqrt(c^2 t^2 - z^2)/a, for",
        ("There tau must be from {} to {}", *tau_range()),
        ("Amperes, to a relative {}", step_accuracy()),
        ("this tends to {} ohms", lib.wave_impedance(1e100)),
        "(zeta0 / 2 pi)",
        ("W' = 60 (ln(lambda / pi a) - {}...)", np.euler_gamma),
        ("negative past ka = {}", brentq(lib.wave_impedance_log, 1, 2)),
        wires(lib.wire_current, 1),
        ("from {} to {} in size", *span(partial(lib.wire_current, 1), 1e-12, 1e9)),
        ("omega t), to a relative {}", of["current"]),
        wires(lambda ka: lib.wire_fields(ka, ka + 1, 1)),
        (
            "and up to {} from the surface",
            limit(lambda d: lib.wire_fields(1, 1 + d, 1), 1000, 1.01),
        ),
        ("radians, up to {} in size", limit(partial(lib.wire_fields, 1, 1), 1000, 1.01)),
        ("must be {} or more from", limit(partial(lib.wire_fields, 1, 1), 1e-30, 0.99)),
        ("below {} of the field's size", of["fields"]),
        *module_entries(),
        # The functions that only the exercises use.
        "``curve / reference - 1``",
        ("a volt, to a relative {}", error(cut_current(0.3, 2), lib.wire_current(0.3, 2), "1e-9")),
        ("``ka`` is from {} to {} and", *span(lambda ka: cut_current(ka, 1), 1e-6, 10)),
        ("``kz`` from {} to {}. ``printed", *span(partial(cut_current, 1), 1e-6, 1e3)),
        "``high`` > 0, in panels",
        ("bent up by {} degrees", np.angle(bent_path(1, 1)[1][-1], deg=True)),
        "For z >= 0 the wave",
        "kappa = sqrt(1 - h^2), positive for real abs(h) < 1 and",
        "up from h = 1 and straight down from h = -1, clear",
    ]
