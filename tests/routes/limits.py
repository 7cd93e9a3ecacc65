"""The library's ranges and accuracies.

Each range is probed at both ends. Each accuracy is tried here at one point, and widely in the tests
of the library.
"""

from functools import cache

import numpy as np
import pytest

import kessenikh_lib as lib
from tests.routes.finite_tube import errors
from tests.routes.unfolded import unfolded_admittance
from tests.stated import at_most
from tools.reference import baselines


def limit(call, value, beyond):
    """``value``, if it is taken and ``beyond`` times it is refused."""
    call(value)
    with pytest.raises(ValueError, match="must"):
        call(value * beyond)
    return value


def span(call, low, high):
    return limit(call, low, 0.99), limit(call, high, 1.01)


def error(value, true, stated):
    return at_most(np.max(abs(np.subtract(value, true))) / np.max(np.abs(true)), stated)


@cache
def accuracies():
    gaussian = np.array([1, 1, baselines.ZETA0])
    of_y, of_real_part, of_current = errors((0.01, 1.5, 0.05))
    fields = lib.wire_fields(0.3, 1, 2), baselines.quad_fields(0.3, 1, 2)
    return {
        "A": error(lib.integral_a(1), baselines.careful_quad_a(1), "1e-13"),
        "pieces": error(lib.partition_exact(1).total, lib.integral_a(1), "1e-10"),
        "current": error(lib.wire_current(0.3, 2), baselines.quad_current(0.3, 2), "1e-9"),
        "fields": error(*(gaussian * each for each in fields), "1e-7"),
        "gap": error(lib.gap_admittance(0.3, 0.1), unfolded_admittance(0.3, 0.1), "1e-7"),
        "power": error(4 * lib.radiated_power(0.3), 1 / lib.wave_impedance_exact(0.3), "1e-12"),
        "dipole": at_most(max(of_y, of_real_part), "1e-4"),
        "tube": at_most(of_current, "1e-4"),
    }
