"""Its examples are run by test_command_line_docs.py and test_reproduce.py in tests/commands."""

from kessenikh_lib import tables
from kessenikh_lib.drawing.curves import figure4_1940
from kessenikh_lib.drawing.style import STYLE


def numbers(names):
    figure, table = figure4_1940(), tables.partition_table()
    (axes,) = figure.axes
    (linear,) = figure4_1940(xscale="linear").axes
    return [
        ("rounded to {} digits", tables.DIGITS),
        (
            "column of 3.4 in, Fig. 4 has axis labels of {} pt",
            STYLE["font.size"] * 3.4 / figure.get_figwidth(),
        ),
        ("divided by k′ | {}", table["u0"][0] / table["ka"][0]),
        ("the second split, u₁ | {}, as in the paper", table["u1"][0]),
        ("steps from u₀ to u₁ | {}", table["n"][0]),
        ("each power of ten from {} to {}", *table["ka"][[0, -1]]),
        (
            "the k′ axis | {} (or {}, if linear) and {}",
            axes.get_xlim()[0],
            *linear.get_xlim(),
        ),
        ("axis of ohms | {} and {}", *axes.get_ylim()),
        "and γ²k′u₀ < 1",
    ]
