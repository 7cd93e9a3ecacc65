"""Its examples and its table of rates are run by tests/commands/test_compare.py."""

from kessenikh_lib import tables
from kessenikh_lib._commands.compare import command, fitting, models, verdicts
from kessenikh_lib._commands.compare.page import page_around
from kessenikh_lib._commands.compare.reader import DigitisedCurve
from kessenikh_lib._commands.compare.variables import VARIABLES
from kessenikh_lib.drawing.curves import figure4_1940
from kessenikh_lib.drawing.style import STYLE
from tests.commands.prints import Reading


def numbers(names):
    figure, table = figure4_1940(), tables.partition_table()
    (axes,) = figure.axes
    (linear,) = figure4_1940(xscale="linear").axes
    low_points = DigitisedCurve("", table["ka"][-1:], table["w_hand_ohm"][-1:])
    page = page_around([low_points], VARIABLES["ka"], "linear")
    u0, steps = models.TABULATED_U0, models.TABULATED_STEPS
    return [
        ("rounded to {} digits", tables.DIGITS),
        (
            "column of 3.4 in, Fig. 4 has axis labels of {} pt",
            STYLE["font.size"] * 3.4 / figure.get_figwidth(),
        ),
        ("divided by k′ | {}", table["u0"][0] / table["ka"][0]),
        ("the second cut, u₁ | {}, as in the paper", table["u1"][0]),
        ("steps from u₀ to u₁ | {}", table["n"][0]),
        ("each power of ten from {} to {}", *table["ka"][[0, -1]]),
        (
            "the k′ axis | {} (or {}, if linear) and {}",
            axes.get_xlim()[0],
            *linear.get_xlim(),
        ),
        ("axis of ohms | {} and {}", *axes.get_ylim()),
        "and γ²k′u₀ < 1",
        "with values such as 0.001",
        ("Click about {} points", Reading().points),
        "hand method with u₀ = 0.05 k′",
        ("from 0 Ω to at least {} Ω", page.height),
        ("A scatter of {} % is mixed in", 100 * fitting.USUAL_SCATTER),
        ("weighs more than {} points", fitting.MOST_POINTS_COUNTED),
        ("With a scatter above {} %", 100 * verdicts.MOST_SCATTER),
        ("than W′ does, by an F test at the {} % level", 100 * verdicts.CHANCE),
        ("a standard error of {} %", 100 * verdicts.ORDINARY_CALIBRATION),
        ("allowance raised to {} %", 100 * verdicts.UNNOTICED_CALIBRATION),
        ("the best one by an F test at the {} % level", 100 * verdicts.CHANCE),
        ("the best model at the {} % level", 100 * verdicts.SHAPE_CHANCE),
        ("u₀/k′ from {} to {}, n from {} to {}", u0[0], u0[-1], steps[0], steps[-1]),
        ("has {} points a curve, a scatter of {} %", Reading().points, 100 * Reading().scatter),
        ("limits are {} MB a file, and {} curves", command.MOST_BYTES / 1e6, command.MOST_CURVES),
    ]
