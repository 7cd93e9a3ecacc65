"""W against k': the paper's Fig. 4, and the corrected curve beside eq. 14."""

from matplotlib.figure import Figure

from kessenikh_lib.drawing.style import BLACK, BLUE, GREY, KA_LABEL, RED, one_panel
from kessenikh_lib.tables import corrected_table, figure4_table, partition_table


def figure4() -> Figure:
    """W = 60/A solid and W' dashed, as in the paper, with its hand method as markers."""
    curves, hand = figure4_table(), partition_table()
    figure, axes = one_panel()
    axes.semilogx(curves["ka"], curves["w_eq14_ohm"], "-", color=BLACK)
    axes.semilogx(curves["ka"], curves["w_log_ohm"], "--", color=BLUE)
    axes.semilogx(hand["ka"], hand["w_hand_ohm"], "o", color=RED, fillstyle="none")
    axes.text(2.5e-2, 250, "$W = 60/A$, eq. 14")
    axes.text(4e-5, 660, r"$W' = 60\,(\ln(\lambda/\pi a) - 0.577)$", color=BLUE)
    axes.text(6e-4, 335, "circles: the hand method,\nrun again", color=RED, ha="right", va="top")
    axes.set(xlabel=KA_LABEL, ylabel=r"wave impedance ($\Omega$)", ylim=(0, 880))
    axes.grid(color="0.92")
    return figure


def corrected_figure() -> Figure:
    """Eq. 14 and the exact impedance, out to thick wires."""
    curves = corrected_table()
    figure, axes = one_panel()
    axes.axhline(120, color=GREY, linestyle=":", linewidth=1)
    axes.semilogx(curves["ka"], curves["w_eq14_ohm"], "-", color=BLACK)
    axes.semilogx(curves["ka"], curves["w_exact_ohm"], "-.", color=RED)
    axes.text(0.8, 145, "$60/A$, eq. 14")
    axes.text(1.3, 48, r"exact: $(\zeta_0/2\pi)/(A + k')$", color=RED)
    axes.text(1.2e-4, 128, r"$120\ \Omega$", color=GREY)
    axes.set(xlabel=KA_LABEL, ylabel=r"wave impedance ($\Omega$)", ylim=(0, 550))
    axes.grid(color="0.92")
    return figure
