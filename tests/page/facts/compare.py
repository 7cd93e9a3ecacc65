"""Its example and its tables of rates are run by tests/commands/test_compare.py."""

import numpy as np

from kessenikh_lib.cli.compare import command, fitting, models, one_curve, verdicts
from kessenikh_lib.cli.compare.page import page_around
from kessenikh_lib.cli.compare.reader import cells, curves
from kessenikh_lib.cli.compare.variables import VARIABLES
from tests.routes.simulated_readings import Reading, listed


def numbers(names):
    page = page_around([listed("", np.array([1.0]), np.array([50.0]))], VARIABLES["ka"], "linear")
    u0, steps = models.TABULATED_U0, models.TABULATED_STEPS
    return [
        "with values such as 0.001",
        ("Click about {} points", Reading().points),
        "hand method with u₀ = 0.05 k′",
        ("from 0 Ω to at least {} Ω", page.height),
        ("A scatter of {} % is mixed in", 100 * fitting.USUAL_SCATTER),
        ("weighs more than {} points", fitting.MOST_POINTS_COUNTED),
        ("With a scatter above {} %, nothing fits", 100 * fitting.MOST_SCATTER),
        ("than W′ does, by an F test at the {} % level", 100 * verdicts.SIGNIFICANCE),
        ("a standard error of {} %", 100 * verdicts.ORDINARY_AXIS_ERROR),
        ("allowance raised to {} %", 100 * verdicts.UNNOTICED_AXIS_ERROR),
        ("the best one by an F test at the {} % level", 100 * verdicts.SIGNIFICANCE),
        ("the best model at the {} % level", 100 * verdicts.SHAPE_SIGNIFICANCE),
        ("u₀/k′ from {} to {}, n from {} to {}", u0[0], u0[-1], steps[0], steps[-1]),
        ("has {} points a curve, a scatter of {} %", Reading().points, 100 * Reading().scatter),
        ("a median gap above {} % of the page", 100 * one_curve.LEAST_GAP),
        ("goes back by {} % of the page", 100 * one_curve.LEAST_STEP_BACK),
        ("scatter by more than {} %, both about", 100 * fitting.MOST_SCATTER),
        ("a list whose scatter is above {} %", 100 * one_curve.LEAST_SCATTER_OF_TWO),
        (
            "stays below {} Ω, or varies by less than {} %",
            curves.LEAST_OHMS,
            100 * curves.LEAST_RANGE,
        ),
        ("one file at most {} cells", cells.MOST_CELLS),
        ("a value beyond {} Ω", curves.MOST_OHMS),
        (
            "hold at most {} MB, {} curves and {} points",
            *(command.MOST_BYTES / 1e6, command.MOST_CURVES, command.MOST_POINTS),
        ),
    ]
