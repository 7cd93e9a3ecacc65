"""Its example is run, and its rate of right answers is measured, by test_compare.py."""

from kessenikh_lib.cli.compare import command, verdicts
from kessenikh_lib.cli.compare.reader import cells, curves
from kessenikh_lib.comparison import BAND_SPLITS, BAND_STEPS
from tests.routes.simulated_readings import LEAST_PERCENT_RIGHT, Reading


def numbers(names):
    return [
        "with values such as 0.001",
        ("Click about {} points", Reading().points),
        "hand method with u₀ = 0.05 k′",
        ("n from {} to {}", BAND_STEPS[0], BAND_STEPS[-1]),
        ("u₀/k′ from {} to {}", BAND_SPLITS[0], BAND_SPLITS[-1]),
        ("the best one by an F test at the {} % level", 100 * verdicts.SIGNIFICANCE),
        ("of {} points a curve, which scatter by {} %", Reading().points, 100 * Reading().scatter),
        ("at least {} % of the time", LEAST_PERCENT_RIGHT),
        ("one file at most {} cells", cells.MOST_CELLS),
        ("a value beyond {} Ω", curves.MOST_OHMS),
        (
            "hold at most {} MB, {} curves and {} points",
            *(command.MOST_BYTES / 1e6, command.MOST_CURVES, command.MOST_POINTS),
        ),
    ]
