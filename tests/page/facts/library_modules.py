"""The library reference's later sections: the functions that a reader imports from a module.

library.py adds these entries to its own.
"""

from itertools import product

import numpy as np
from scipy import constants

from kessenikh_lib import partition_by_hand
from kessenikh_lib.bessel import theta
from kessenikh_lib.comparison import hand_band
from kessenikh_lib.energy import bound_impedance
from kessenikh_lib.evidence import surface_wave_share
from kessenikh_lib.exercises.marking import Exercise
from kessenikh_lib.quadrature import gauss_panels
from kessenikh_lib.radiation import two_arm_power_ratio
from kessenikh_lib.source import source_field, source_spectrum
from kessenikh_lib.tables import partition_table
from kessenikh_lib.thin_wire import thin_wire_current
from tests.helpers import close
from tests.routes.limits import limit, span
from tests.routes.surface_wave import by_poynting
from tests.stated import at_most

COPPER = 5.8e7  # siemens per metre


def band_choices(least_ratio, greatest_ratio, fewest_steps, most_steps):
    """These choices, if the hand method spreads over `hand_band` with them."""
    ka, ratios = 0.01, np.geomspace(least_ratio, greatest_ratio, 25)
    choices = product(ratios, [fewest_steps, most_steps])
    ohms = [60 / partition_by_hand(ka, ratio * ka, n=n).total for ratio, n in choices]
    close(hand_band(ka), [min(ohms), max(ohms)], 1e-3)
    return least_ratio, greatest_ratio, fewest_steps, most_steps


def surface_wave_entries():
    def share(ka):
        return surface_wave_share(ka / (2 * np.pi), constants.c, COPPER)

    # The two routes differ in the generator's power. This wire is thin and lossy enough to show it.
    wire = 1e-3, 4.7e8, 1e5
    difference = abs(surface_wave_share(*wire) / by_poynting(*wire) - 1)
    return [
        ("thin, with ka up to {}, and", limit(share, 0.00999, 1.01)),
        ("is right within {} % for", at_most(100 * difference, "1")),
    ]


def exercise_entries():
    exercise = Exercise(lambda: 100.49)  # rounding to three digits does most harm just above 100
    assert exercise.mark(100) == "right."
    return [
        ("The default, {} %, accepts", 100 * exercise.tolerance),
        "is rounded to three digits. Give 0 for a count",
        "as in ``((0.01, 1), (0.1, 5))``",
    ]


def module_entries():
    assert source_field(-1e-9, 1) == 0 < source_field(0, 1)
    close(source_spectrum(2, 3), 1 / (1 + 6j), 1e-15)
    rows = partition_table()["ka"]
    return [
        "alpha for z >= 0, and nothing for z < 0",
        "The amplitude 1/(1 + i h alpha)",
        ("It rises from {} to pi/{} with", theta(1e-300), np.pi / theta(1e3)),
        ("u0/ka of {} to {} and n of {} to {}", *band_choices(2e-4, 0.2, 5, 40)),
        ("`wave_impedance_log`. ``ka`` is from {} to {}", *span(bound_impedance, 1e-100, 1)),
        "its half at z > 0 alone",
        "analogy makes this factor 4",
        "cut off at z = 0, not",
        ("ends. ``ka`` is from {} to {}, and", *span(two_arm_power_ratio, 1e-12, 0.03)),
        "the error is below 1e-3",  # tests/physics/test_radiation.py holds it to that
        ("``ka`` up to {}", limit(lambda ka: thin_wire_current(ka, 1), 0.1, 1.01)),
        "``kz`` of about 1 and more",  # notebook_09.py checks it
        *surface_wave_entries(),
        ("weights of {}-point Gauss", len(gauss_panels([0, 1])[0])),
        ("each power of ten from {} to {}", rows[0], rows[-1]),
        "may then start at 0",
        "around the feed for ka = 0.01, at",
        "integrand for ka = 0.01, on",
        "summed on it, for ka = 0.1, kz = 2",
        *exercise_entries(),
    ]
