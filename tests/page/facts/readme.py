import tomllib

import numpy as np
import pytest
from scipy.integrate import quad

from kessenikh_lib import partition_by_hand
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.tables import figure4_table
from tests.page.equations import Equation
from tests.page.facts.notebook_00 import EQ_14, check_the_tenth_of_a_wavelength, thin_wire_error
from tests.page.facts.notebook_07 import by_hand, corrected, estimate
from tests.page.running import run_all
from tests.routes import reactance
from tests.routes.wire import a_by_power, per_log_u
from tests.stated import about, at_most
from tools import NOTEBOOKS, ROOT
from tools.kernels import nec

THIN = 1e-3  # the largest k' of a thin wire
EQUATIONS = {"untagged 1": Equation(EQ_14)}


def python_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return float(project["requires-python"].removeprefix(">="))


def solvers():
    """Return the entries for NEC and the finite elements, from a run of their notebook."""
    notebook = NOTEBOOKS / "09_outside_checks.ipynb"
    if nec.left_out(notebook):
        pytest.skip("the solvers are in notebook 9, which needs PyNEC")
    names = run_all(notebook).names

    def worst_percent(wires, conductances):
        return 100 * abs(conductances / [a_by_power(ka) + ka for ka in wires] - 1).max()

    thin, wires = 2 * np.pi * names["radii"], names["kas"]
    assert min(wires) < THIN < 1 < max(wires), "thin and thick ones"
    return [
        (
            "agrees within {} % on thin wires",
            at_most(worst_percent(thin, names["nec"] * ZETA0 / np.pi), "1"),
        ),
        ("finite elements within {} % on", at_most(worst_percent(wires, names["fine"]), "0.01")),
    ]


def table_rows(ka):
    """Return one wire's two entries. A0 is the rest of A, which comes from the power."""
    hand = partition_by_hand(ka)
    cuts = np.log([(0.02 * ka, 2), (2, 20)])
    later = [quad(lambda t: per_log_u(ka, np.exp(t)), *cut, epsabs=0)[0] for cut in cuts]
    pieces = [a_by_power(ka) - sum(later), *later]
    return [
        ("| {} | hand | {} | {} | {} | {} |", ka, hand.a0, hand.a1, hand.a2, by_hand(ka)),
        ("| {} | quadrature | {} | {} | {} | {} |", ka, *pieces, 60 / a_by_power(ka)),
    ]


def numbers(names):
    check_the_tenth_of_a_wavelength()
    for ka in [1e-12, 1e-6, THIN]:
        assert 0.01 < 1 - by_hand(ka) / corrected(ka) < 0.08, "a few per cent below"
        assert 0.01 < estimate(ka) / corrected(ka) - 1 < 0.08, "a few per cent above"
    drawn = figure4_table()["w_eq14_ohm"]
    return [
        ("need Python {} or newer", python_version()),
        ("wave impedance falls from {} ohms to {} ohms as", drawn[0], drawn[-1]),
        *(row for ka in [1e-6, 1e-4, 0.01] for row in table_rows(ka)),
        ("It is within {} % for k′ up to {}", at_most(thin_wire_error(), "1"), THIN),
        ("that is near {} Ω", about([reactance.one_arm(ka, 1).imag for ka in [1e-9, THIN]], "-94")),
        *solvers(),
    ]
