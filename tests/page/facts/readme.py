import tomllib

import numpy as np
import pytest

from kessenikh_lib import partition_by_hand
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.tables import figure4_table
from tests.page.equations import Equation
from tests.page.facts.notebook_00 import EQ_14, check_the_tenth_of_a_wavelength, thin_wire_error
from tests.page.facts.notebook_07 import worst_excess_of_the_estimate
from tests.page.facts.wire import a_by_power
from tests.page.prose import at_most
from tests.page.running import run_all
from tools import NOTEBOOKS, ROOT, _nec

EQUATIONS = {"untagged 1": Equation(EQ_14)}


def python_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return float(project["requires-python"].removeprefix(">="))


def solvers():
    """Return the entries for NEC and the finite elements, from a run of their notebook."""
    notebook = NOTEBOOKS / "09_outside_checks.ipynb"
    if _nec.left_out(notebook):
        pytest.skip("the solvers are in notebook 9, which needs PyNEC")
    names = run_all(notebook).names

    def worst_percent(wires, conductances):
        return 100 * abs(conductances / [a_by_power(ka) + ka for ka in wires] - 1).max()

    thin, wires = 2 * np.pi * names["radii"], names["kas"]
    return [
        (
            "NEC-2 agrees within {} % for k′ up to {}",
            at_most(worst_percent(thin, names["nec"] * ZETA0 / np.pi), "1"),
            thin.max(),
        ),
        (
            "Finite elements agree within {} % for k′ from {} to {}",
            at_most(worst_percent(wires, names["fine"]), "0.01"),
            wires[0],
            wires[-1],
        ),
    ]


def numbers(names):
    check_the_tenth_of_a_wavelength()
    drawn = figure4_table()["w_eq14_ohm"]
    wires = 10.0 ** np.arange(-6, -1)
    low = [100 * (1 - a_by_power(ka) / partition_by_hand(ka).total) for ka in wires]
    return [
        ("With Python {} or newer", python_version()),
        ("wave impedance falls from {} ohms to {} ohms as", drawn[0], drawn[-1]),
        ("For k′ below 0.001, eq. 14 is within {} % of", at_most(thin_wire_error(), "1")),
        ("gives W {} to {} % below", min(low), max(low)),
        ("eq. 14 for k′ from {} to {}", wires[0], wires[-1]),
        ("is at most {} % above", at_most(worst_excess_of_the_estimate(), "9.1")),
        (
            "It is 1 % of A at k′ = {}, and 10 % at {}",
            *(ka_where(lambda ka: ka / a_by_power(ka), share, 1e-6, 1) for share in (0.01, 0.1)),
        ),
        *solvers(),
        "from its generator has 2W",
    ]
