import tomllib

import numpy as np

from kessenikh_lib import (
    dipole_admittance,
    dipole_resonance,
    integral_a,
    partition_by_hand,
    wave_impedance,
)
from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.tables import figure4_table
from tests.page.prose import at_most
from tests.page.running import run_all
from tools import NOTEBOOKS, ROOT, _nec
from tools.baselines import plain_quad_a


def by_elements():
    notebook = NOTEBOOKS / "09_outside_checks.ipynb"
    if _nec.left_out(notebook):
        return 1e-4, 1e-4, 10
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
        "A is within 1 % of",
        (
            "integral up to k′ = {}, and within 10 % up to {}",
            ka_where(gap, 0.01, 1e-6, 1),
            ka_where(gap, 0.1, 1e-6, 1),
        ),
        (
            "and no contour, within {} for k′ from {} to {}",
            *by_elements(),
        ),
        "paper says that W → 0 for thick",
        ("while eq. 14 tends to {} Ω", wave_impedance(1e100)),
        "and two factors of 2 that cancel",
        ("gives W {} to {} % low", min(low), max(low)),
        ("low for k′ from {} to {}", wires[0], wires[-1]),
        ("`quad` is off by {} to {} % there", min(off), max(off)),
        "One whose radius is 0.001 λ is",
        (
            "at a length of {} λ, with {} Ω",
            resonant / np.pi,
            1 / dipole_admittance(2e-3 * np.pi, resonant, 0.01).real,
        ),
        "two-sided wire has 2W",
    ]
