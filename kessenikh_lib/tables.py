"""The numbers behind the figures and the table, and their layout as CSV and Markdown."""

import csv
import io
from collections.abc import Iterable, Sequence

import numpy as np

from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.constants import PAPER_OHMS
from kessenikh_lib.impedance import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1, partition_by_hand, partition_exact

Table = dict[str, FloatArray]
DIGITS = 12


def figure4_table() -> Table:
    """The two curves of Fig. 4."""
    ka = _decades(-6, 0, per_decade=20)
    return {"ka": ka, "w_eq14_ohm": wave_impedance(ka), "w_log_ohm": wave_impedance_log(ka)}


def corrected_table() -> Table:
    """Eq. 14 and the exact impedance."""
    ka = _decades(-4, 2, per_decade=20)
    return {"ka": ka, "w_eq14_ohm": wave_impedance(ka), "w_exact_ohm": wave_impedance_exact(ka)}


def partition_table() -> Table:
    """A0, A1, A2 and W by the paper's formulas and exactly, with the default partition."""
    ka = _decades(-6, 0, per_decade=1)
    hand = np.array([partition_by_hand(k) for k in ka])
    exact = np.array([partition_exact(k) for k in ka])
    table = {"ka": ka, "u0": U0_OVER_KA * ka, "u1": U1 + 0 * ka, "n": STEPS + 0 * ka}
    for part in range(3):
        table[f"a{part}_hand"], table[f"a{part}_exact"] = hand[:, part], exact[:, part]
    return table | {"w_hand_ohm": PAPER_OHMS / hand.sum(axis=1), "w_eq14_ohm": wave_impedance(ka)}


def partition_markdown() -> str:
    """`partition_table` for reading, in two halves. Each error is hand / exact - 1."""
    table = partition_table()

    def compare(name: str, hand: str, exact: str, form: str) -> list[list[str]]:
        pairs = zip(table[hand], table[exact], strict=True)
        rows = [[f"{h:{form}}", f"{e:{form}}", f"{100 * (h / e - 1):+.1f} %"] for h, e in pairs]
        return [[f"{name} hand", f"{name} exact", "error"], *rows]

    ka = [["k′"], *([f"{k:g}"] for k in table["ka"])]
    a0 = compare("A₀", "a0_hand", "a0_exact", ".5f")
    a1 = compare("A₁", "a1_hand", "a1_exact", ".5f")
    a2 = compare("A₂", "a2_hand", "a2_exact", ".3e")
    w = compare("W (Ω)", "w_hand_ohm", "w_eq14_ohm", ".1f")
    halves = (
        [k + x + y for k, x, y in zip(ka, *pair, strict=True)] for pair in [(a0, a1), (a2, w)]
    )
    return "\n".join(markdown_table(header, rows) for header, *rows in halves)


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str = "--:") -> str:
    """A Markdown table of cells that are already text."""
    lines = [header, [align] * len(header), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def csv_text(header: Iterable[str], rows: Iterable[Iterable[str | float]]) -> str:
    """CSV with numbers rounded to `DIGITS` digits."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([c if isinstance(c, str) else f"{c:.{DIGITS}g}" for c in row] for row in rows)
    return text.getvalue()


def _decades(first: int, last: int, per_decade: int) -> FloatArray:
    """A logarithmic grid, rounded so that the printed ka is the very one that was used."""
    grid = np.logspace(first, last, (last - first) * per_decade + 1)
    return np.array([float(f"{value:.4g}") for value in grid])
