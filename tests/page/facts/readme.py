import tomllib

import numpy as np
import pytest

from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.tables import figure4_table
from tests.page.equations import Equation
from tests.page.facts.notebook_00 import EQ_14, check_the_tenth_of_a_wavelength, thin_wire_error
from tests.page.facts.notebook_07 import by_hand, corrected, estimate
from tests.page.running import run_all
from tests.routes import reactance
from tests.routes.wire import a_by_power
from tests.stated import at_most
from tools import NOTEBOOKS, ROOT
from tools.kernels import nec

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
    wires = 10.0 ** np.arange(-6, -2)
    low = [100 * (1 - by_hand(ka) / corrected(ka)) for ka in wires]
    high = [100 * (estimate(ka) / corrected(ka) - 1) for ka in wires]
    r_error, *x_bounds = reactance.bounds()
    return [
        "His own text calls that ratio 2W",
        "Here k′ = 2πa/λ is",
        ("With Python {} or newer", python_version()),
        ("wave impedance falls from {} ohms to {} ohms as", drawn[0], drawn[-1]),
        "*thin* if k′ is at most 0.001",
        ("thin wire, eq. 14 is within {} % of", at_most(thin_wire_error(), "1")),
        ("estimate, W′ = 60 (ln(λ/πa) − {}) Ω", np.euler_gamma),
        ("For k′ from {} to {}, his", wires[0], wires[-1]),
        ("of steps is {} to {} % below", min(low), max(low)),
        ("and W′ is {} to {} % above", min(high), max(high)),
        ("a reactance of about {} Ω", reactance.LIMIT),
        ("R ≈ {} ln(1/({} k′)) Ω and", ZETA0 / (2 * np.pi), np.exp(np.euler_gamma)),
        ("X ≈ {} Ω", reactance.LIMIT),
        "For k′ up to 0.001 and α from 0.1 to 10 radii",
        ("R is within {} % of that formula", r_error),
        ("X is between {} and {} Ω", *x_bounds),
        (
            "It is 1 % of A at k′ = {}, and 10 % at {}",
            *(ka_where(lambda ka: ka / a_by_power(ka), share, 1e-6, 1) for share in (0.01, 0.1)),
        ),
        *solvers(),
    ]
