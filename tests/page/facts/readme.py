import tomllib

import numpy as np
import pytest

from kessenikh_lib import (
    dipole_admittance,
    dipole_resonance,
    integral_a,
    partition_by_hand,
    wave_impedance,
)
from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.radiation import two_arm_power_ratio
from kessenikh_lib.tables import figure4_table
from tests.page.facts.notebook_07 import by_hand, estimate, leaves_the_band
from tests.page.prose import at_most
from tests.page.running import run_all
from tools import NOTEBOOKS, ROOT, _nec
from tools.baselines import plain_quad_a


def by_elements():
    notebook = NOTEBOOKS / "09_outside_checks.ipynb"
    if _nec.left_out(notebook):
        pytest.skip("the finite elements are in notebook 9, which needs PyNEC")
    kas, found = (run_all(notebook).names[name] for name in ("kas", "fine"))
    return at_most(abs(found / (integral_a(kas) + kas) - 1).max(), "1e-4"), kas[0], kas[-1]


def numbers(names):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    drawn = figure4_table()["w_eq14_ohm"]
    gap = relative_gap(lambda ka: integral_a(ka) + ka, integral_a)
    wires = 10.0 ** np.arange(-6, -1)
    low = 100 * (1 - integral_a(wires) / [partition_by_hand(ka).total for ka in wires])
    off = 100 * abs([plain_quad_a(ka) for ka in wires] / integral_a(wires) - 1)
    resonant = dipole_resonance(2e-3 * np.pi, 0.01)
    return [
        ("You need Python {} or newer", float(project["requires-python"].removeprefix(">="))),
        ("wave impedance falls from {} ohms to {} ohms as", drawn[0], drawn[-1]),
        "eq. 14 is W = 60/A",
        (
            "It is 1 % of A at k′ = {}, and 10 % at {}",
            ka_where(gap, 0.01, 1e-6, 1),
            ka_where(gap, 0.1, 1e-6, 1),
        ),
        (
            "and no contour, within {} for k′ from {} to {}",
            *by_elements(),
        ),
        "Within 10 %, the author",
        ("near to the corrected W up to k′ = {}", leaves_the_band(estimate)),
        ("as we run it, up to {}", leaves_the_band(by_hand)),
        "The factor 4 between",
        (
            "half is about {} at k′ = 0.01, and tends to {}",
            *map(two_arm_power_ratio, [0.01, 1e-12]),
        ),
        "paper says that W → 0 for thick",
        ("while eq. 14 tends to {} Ω", wave_impedance(1e100)),
        "and two factors of 2 that cancel",
        ("gives W {} to {} % below", min(low), max(low)),
        ("eq. 14 for k′ from {} to {}", wires[0], wires[-1]),
        ("`quad` is off by {} to {} % there", min(off), max(off)),
        "One whose radius is 0.001 λ is",
        (
            "at a length of {} λ, with {} Ω",
            resonant / np.pi,
            1 / dipole_admittance(2e-3 * np.pi, resonant, 0.01).real,
        ),
        "two-sided wire has 2W",
    ]
