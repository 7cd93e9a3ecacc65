"""Figs. 1-3, drawn from the paper's text: its own figures were not available."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from kessenikh_lib.arguments import ComplexArray
from kessenikh_lib.drawing._saving import styled
from kessenikh_lib.drawing.style import BLACK, BLUE, GREY, NARROW, RED, arrow, one_panel
from kessenikh_lib.source import source_field


@styled
def figure1() -> Figure:
    """Draw the wire, its coordinates and the impressed field."""
    figure, axes = one_panel(NARROW, 2.2)
    axes.set(xlim=(-5, 5.4), ylim=(-1.7, 2.9), aspect="equal")
    axes.set_axis_off()
    axes.add_patch(Rectangle((-4.6, -0.5), 9.2, 1, facecolor="0.88", linewidth=0))
    for side in (-0.5, 0.5):
        axes.plot([-4.6, 4.6], [side, side], "-", color=BLACK)
    axes.plot([0, 0], [-1.6, 0], ":", color=GREY)
    arrow(axes, -4.9, 5.1, GREY)
    arrow(axes, 0, 2.7j, GREY)
    arrow(axes, -3.6, -3.6 + 0.5j, style="<->")

    z = np.linspace(0, 2.4, 100)
    height = 0.5 + 0.7 * source_field(z, 0.45)
    axes.fill_between(z, 0.5, height, color=RED, alpha=0.25, linewidth=0)
    axes.plot(z, height, "-", color=RED)
    arrow(axes, -0.75j, 0.45 - 0.75j, RED, "<->")
    for start in (-2.6, 2.6):
        arrow(axes, start - 0.85j, start + 0.9 - 0.85j, BLUE)
        axes.text(start + 0.45, -1.4, "$J(z)$", color=BLUE, ha="center")

    axes.text(5.15, 0, "$z$", va="center")
    axes.text(-0.4, 2.5, r"$\rho$")
    axes.text(-3.4, 0.15, "$a$")
    axes.text(-4.5, 0.7, "perfect conductor,\n" r"surface $\rho = a$")
    axes.text(-0.12, -1.5, "$z = 0$", color=GREY, ha="right")
    axes.text(0.25, -1.2, r"$\alpha$", color=RED, ha="center")
    source = r"$E_z^{\mathrm{ext}} = (\mathcal{E}/\alpha)\,e^{-z/\alpha}$"
    axes.text(0.5, 1.45, source, color=RED, fontsize=12)
    return figure


@styled
def figure2() -> Figure:
    """Draw the path of eqs. 5–9 in the plane of p = ih."""
    figure, axes = _p_plane()
    half_turn = 0.22 * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 40))
    _draw_path(axes, np.r_[-2.3j, -1j - half_turn.conj(), 1j + half_turn, 2.3j])
    for height in (-1.8, 0.35, 1.7):
        arrow(axes, height * 1j, (height + 0.15) * 1j, BLUE)
    axes.plot(-1.5, 0, "x", color=RED, markersize=8)
    axes.text(-1.5, -0.35, r"$-1/\alpha$", color=RED, ha="center")
    axes.text(0.15, -1.85, "path", color=BLUE)
    return figure


@styled
def figure3() -> Figure:
    """Draw the path folded into a loop around the cut from p = ik."""
    figure, axes = _p_plane()
    turn = 1j + 0.22 * np.exp(1j * np.linspace(0.68 * np.pi, 2.32 * np.pi, 60))
    side = turn[-1].real
    _draw_path(axes, np.r_[-side + 2.3j, turn, side + 2.3j])
    axes.plot([0, 0], [1, 2.3], "-", color=RED, linewidth=3.5, solid_capstyle="butt", zorder=2)
    arrow(axes, -side + 1.8j, -side + 1.65j, BLUE)
    arrow(axes, side + 1.65j, side + 1.8j, BLUE)
    axes.text(-0.3, 1.7, r"$\kappa a = -ix$", color=BLUE, ha="right")
    axes.text(0.3, 1.7, r"$\kappa a = +ix$", color=BLUE)
    axes.text(-0.3, 2.15, r"cut: $p = i(k + u)$", color=RED, ha="right")
    return figure


def _p_plane() -> tuple[Figure, Axes]:
    figure, axes = one_panel(4.0, 4.2)
    axes.set(xlim=(-2.3, 2.3), ylim=(-2.4, 2.8), aspect="equal")
    axes.set_axis_off()
    axes.plot([0, 0], [-2.3, 2.4], "-", color=GREY, linewidth=0.8, zorder=1)
    arrow(axes, 2.4j, 2.7j, GREY)
    arrow(axes, -2.2, 2.2, GREY)
    axes.plot([0, 0], [-1, 1], "o", color=BLACK, zorder=3)
    axes.text(0.32, 1, "$ik$", va="center")
    axes.text(0.2, -1, "$-ik$", va="center")
    axes.text(2.2, -0.3, r"Re $p$", ha="right")
    axes.text(0.15, 2.55, r"Im $p$")
    return figure, axes


def _draw_path(axes: Axes, points: ComplexArray) -> None:
    axes.plot(points.real, points.imag, "-", color=BLUE, linewidth=1.8)
