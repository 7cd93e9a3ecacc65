"""The numbers behind the figures and the table, and their layout as CSV, Markdown and LaTeX."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kessenikh_lib._hand import HandMethod
from kessenikh_lib._text import tex_number
from kessenikh_lib.arguments import FloatArray, real
from kessenikh_lib.constants import PAPER_OHMS
from kessenikh_lib.impedance import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1, partition_by_hand, partition_exact

Table = dict[str, FloatArray]
"""Columns of numbers, by their names."""
DIGITS = 12


def _decades(first: int, last: int, per_decade: int) -> FloatArray:
    """Return a logarithmic grid, rounded so that the printed ka is the very one that was used."""
    grid = np.logspace(first, last, (last - first) * per_decade + 1)
    return np.array([float(f"{value:.4g}") for value in grid])


FIGURE4_KA, PARTITION_KA = _decades(-6, 0, per_decade=20), _decades(-6, 0, per_decade=1)
"""The default rows of `figure4_table` and of `partition_table`."""


def figure4_table(ka: ArrayLike | None = None) -> Table:
    """Return the two curves of our Fig. 4: eq. 14 and W'."""
    ka = np.array(real("ka", FIGURE4_KA if ka is None else ka), ndmin=1)
    return {"ka": ka, "w_eq14_ohm": wave_impedance(ka), "w_log_ohm": wave_impedance_log(ka)}


def figure4_1940_table(
    ka: ArrayLike | None = None,
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
) -> Table:
    """Return the two curves that the author drew: the hand method and W'.

    The hand method's W is NaN for the wires that are too thick for its formulas.
    """
    hand = HandMethod.checked(u0_over_ka, u1, steps)
    ka = np.array(real("ka", FIGURE4_KA if ka is None else ka), ndmin=1)
    by_hand = np.full(ka.shape, np.nan)
    by_hand[ka < hand.ka_limit] = hand.impedance(hand.meaningful_part(ka))
    return _choice_columns(hand, ka) | {"w_hand_ohm": by_hand, "w_log_ohm": wave_impedance_log(ka)}


def figure4_circles_table(
    ka: ArrayLike | None = None,
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
) -> Table:
    """Return the circles of our Fig. 4: W by the hand method, with the choices that made it."""
    ka = PARTITION_KA if ka is None else ka
    table = figure4_1940_table(ka, u0_over_ka=u0_over_ka, u1=u1, steps=steps)
    del table["w_log_ohm"]
    return table


def corrected_table() -> Table:
    """Return eq. 14 and the corrected W."""
    ka = _decades(-4, 2, per_decade=20)
    return {"ka": ka, "w_eq14_ohm": wave_impedance(ka), "w_exact_ohm": wave_impedance_exact(ka)}


def partition_table(
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
    ka: ArrayLike | None = None,
) -> Table:
    """Return A0, A1, A2, their sum A, and W, by the hand formulas and by quadrature of eq. 14.

    Parameters
    ----------
    u0_over_ka
        The hand method's lower split u0, over k'.
    u1
        Its upper split.
    steps
        Its number n of steps between the splits.
    ka
        The k' of the rows: by default each power of ten from 1e-6 to 1. One for which the hand
        formulas have no meaning raises ValueError.
    """
    hand = HandMethod.checked(u0_over_ka, u1, steps)
    ka = hand.require_meaning(PARTITION_KA if ka is None else ka).copy()
    table = _choice_columns(hand, ka)
    splits = [(wire, u0, hand.u1) for wire, u0 in zip(ka, table["u0"], strict=True)]
    by_hand = np.array([partition_by_hand(*each, hand.steps) for each in splits])
    by_quadrature = np.array([partition_exact(*each) for each in splits])
    for part in range(3):
        table[f"a{part}_hand"] = by_hand[:, part]
        table[f"a{part}_exact"] = by_quadrature[:, part]
    table["w_hand_ohm"] = PAPER_OHMS / by_hand.sum(axis=1)
    table["w_eq14_ohm"] = wave_impedance(ka)
    table["a_hand"] = by_hand.sum(axis=1)
    table["a_exact"] = by_quadrature.sum(axis=1)
    return table


def _choice_columns(hand: HandMethod, ka: FloatArray) -> Table:
    ones = np.ones_like(ka)
    return {"ka": ka, "u0": hand.u0_over_ka * ka, "u1": hand.u1 * ones, "n": hand.steps * ones}


class _Quantity(NamedTuple):
    """A quantity in the printed table: its headings, its two columns and its number format."""

    name: str
    tex: str
    hand_column: str
    quadrature_column: str
    number_format: str


# The printed table is too wide for a page, so it is cut into blocks, one below another.
_BLOCKS = [
    [
        _Quantity("A₀", "$A_0$", "a0_hand", "a0_exact", ".5f"),
        _Quantity("A₁", "$A_1$", "a1_hand", "a1_exact", ".5f"),
    ],
    [
        _Quantity("A₂", "$A_2$", "a2_hand", "a2_exact", ".3e"),
        _Quantity("A", "$A$", "a_hand", "a_exact", ".5f"),
    ],
    [_Quantity("W (Ω)", r"$W$ ($\Omega$)", "w_hand_ohm", "w_eq14_ohm", ".1f")],
]


def partition_markdown(
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
    ka: ArrayLike | None = None,
) -> str:
    """Return `partition_table` as Markdown, in three blocks, followed by the choices made."""
    table = partition_table(u0_over_ka=u0_over_ka, u1=u1, steps=steps, ka=ka)
    blocks = []
    for quantities in _BLOCKS:
        header = ["k′"]
        for quantity in quantities:
            header += [f"{quantity.name} hand", f"{quantity.name} quadrature", "error"]
        blocks.append(markdown_table(header, _printed_rows(table, quantities)))
    hand = HandMethod.checked(u0_over_ka, u1, steps)
    return "\n".join([*blocks, f"The hand method is run with {hand}.\n"])


def partition_latex(
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
    ka: ArrayLike | None = None,
) -> str:
    """Return `partition_table` as a LaTeX table, for a document that loads booktabs."""
    table = partition_table(u0_over_ka=u0_over_ka, u1=u1, steps=steps, ka=ka)
    hand = HandMethod.checked(u0_over_ka, u1, steps)
    lines = [
        r"% Needs \usepackage{booktabs}.",
        r"\begin{table}",
        r"\centering\small\setlength{\tabcolsep}{4.5pt}",
        r"\caption{Kessenikh's hand method against quadrature of his eq.~14,",
        "with $A = A_0 + A_1 + A_2$ and $W = 60/A$.",
        f"The method is run again with {hand.tex()}, in geometric steps:",
        "the paper prints no table. Each error is hand/quadrature $- 1$.}",
        r"\label{tab:partitions}\smallskip",
        r"\begin{tabular}{rrrrrrr}",
    ]
    for quantities in _BLOCKS:
        lines.append(r"\toprule" if quantities is _BLOCKS[0] else r"\midrule")
        lines += _latex_heading(quantities)
        for row in _printed_rows(table, quantities):
            lines.append(" & ".join(map(_latex_cell, row)) + r" \\")
    return "\n".join([*lines, r"\bottomrule", r"\end{tabular}", r"\end{table}", ""])


def _latex_heading(quantities: list[_Quantity]) -> list[str]:
    """Return the lines above one block of the LaTeX table."""
    names = "".join(rf" & \multicolumn{{3}}{{c}}{{{quantity.tex}}}" for quantity in quantities)
    rules = [r"\cmidrule(lr){2-4}", r"\cmidrule(l){5-7}"][: len(quantities)]
    columns = "$k'$" + " & hand & quadrature & error" * len(quantities)
    return [rf"{names} \\", " ".join(rules), rf"{columns} \\", r"\midrule"]


def _latex_cell(cell: str) -> str:
    if cell == _NO_VALUE:
        return cell
    return "$" + tex_number(cell).replace(" %", r"\,\%") + "$"


_NO_VALUE = "n/a"


def _printed_rows(table: Table, quantities: list[_Quantity]) -> list[list[str]]:
    """Format one block's rows: k', then each quantity by hand, by quadrature, and its error."""
    rows = [[f"{ka:g}"] for ka in table["ka"]]
    for quantity in quantities:
        by_hand, by_quadrature = table[quantity.hand_column], table[quantity.quadrature_column]
        for row, value, true in zip(rows, by_hand, by_quadrature, strict=True):
            # A2 is below the smallest float if u1 is some hundreds.
            error = f"{100 * (value / true - 1):+.1f} %" if true > 1e-300 else _NO_VALUE
            row += [f"{value:{quantity.number_format}}", f"{true:{quantity.number_format}}", error]
    return rows


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "--:") -> str:
    """Return a Markdown table of cells that are already text."""
    lines = [header, [align] * len(header), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def csv_text(header: Iterable[str], rows: Iterable[Iterable[str | float]]) -> str:
    """Return CSV, with numbers rounded to `DIGITS` digits and an empty cell for NaN."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(cell: str | float) -> str:
    if isinstance(cell, str):
        return cell
    return "" if math.isnan(cell) else f"{cell:.{DIGITS}g}"
