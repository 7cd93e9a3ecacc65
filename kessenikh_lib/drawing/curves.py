"""W against k': the paper's Fig. 4, and the corrected W beside eq. 14."""

from itertools import zip_longest

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text
from numpy.typing import ArrayLike

from kessenikh_lib._hand import HandMethod
from kessenikh_lib._text import tex_number
from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.drawing._choices import with_slider_labels
from kessenikh_lib.drawing._circles import add_circles
from kessenikh_lib.drawing._lettering import KEY_POINTS, ClearNames, SpacedNumbers
from kessenikh_lib.drawing._ranges import Limits, Ranges
from kessenikh_lib.drawing._saving import styled
from kessenikh_lib.drawing.style import BLACK, BLUE, GREY, KA_LABEL, NARROW, RED, one_panel
from kessenikh_lib.impedance import wave_impedance
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1
from kessenikh_lib.tables import corrected_table, figure4_1940_table, figure4_table

_W_PRIME = r"$W' = 60\,(\ln(\lambda/\pi a) - 0.577)$"
_OHMS_LABEL = r"wave impedance ($\Omega$)"
_FIGURE4_INCHES = (4.8, 3.6)  # scaled to a journal's column of 3.4 in, its 10 pt type is 7 pt
_SLIDER_LABELS = {
    "u0_over_ka": "first split u₀/k′",
    "u1": "second split u₁",
    "steps": "number of steps n",
    "xscale": "scale of k′",
}


@with_slider_labels(**_SLIDER_LABELS)
@styled
def figure4(
    xlim: Limits | None = None,
    ylim: Limits | None = None,
    xscale: str = "log",
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
    ka: ArrayLike | None = None,
) -> Figure:
    """Draw Fig. 4: eq. 14 solid, W' dashed, and the paper's hand method as circles.

    The curves are named beside them or in a legend, or else above the axes if there is no room.

    Parameters
    ----------
    xlim
        The limits of k'.
    ylim
        The limits of the ohms.
    xscale
        "log" or "linear" for k', which may then start at 0.
    u0_over_ka
        The hand method's lower split u0, over k'.
    u1
        Its upper split.
    steps
        Its number n of steps between the splits.
    ka
        The k' of the circles. By default they are spread over the axis, where the hand formulas
        have a meaning.
    """
    ranges = Ranges.checked(xlim, ylim, xscale)
    hand = HandMethod.checked(u0_over_ka, u1, steps)
    marked = ranges.circle_ka(hand, ka)
    curves = figure4_table(ranges.curve_ka())

    figure, axes = one_panel(*_FIGURE4_INCHES)
    axes.plot(curves["ka"], curves["w_eq14_ohm"], "-", color=BLACK, label="$W = 60/A$, eq. 14")
    axes.plot(curves["ka"], curves["w_log_ohm"], "--", color=BLUE, label=_W_PRIME)
    words = _describe_circles(hand, marked)
    add_circles(axes, marked, hand.impedance(marked), color=RED, label=words)
    axes.set(xscale=xscale, xlabel=KA_LABEL, ylabel=_OHMS_LABEL, ylim=ranges.ylim)
    axes.grid(color="0.92")
    has_our_axes = xlim is None and ylim is None and xscale == "log"
    axes.set_xlim((5e-7, 2) if has_our_axes else ranges.xlim)
    labels = _label_in_place(axes, words) if has_our_axes else []
    solid, dashed, circles = axes.lines
    key_rows = [*zip_longest([circles], words.split("\n")), (solid, "eq. 14"), (dashed, "$W'$")]
    figure.set_layout_engine(ClearNames(axes, labels, key_rows))
    return figure


def _describe_circles(hand: HandMethod, ka: FloatArray) -> str:
    """Return the circles' label: the choices, and their error at the circle nearest k' = 0.01.

    The error is given as a number because a change of n moves the circles too little to see.
    """
    lines = ["the hand method", hand.tex()]
    if ka.size:
        wire = ka[np.argmin(abs(np.log(ka / 0.01)))]
        percent = 100 * (hand.impedance(wire) / wave_impedance(wire) - 1)
        place = tex_number(f"{wire:.2g}")
        lines.append(f"${percent:+.1f}$ % vs eq. 14 at $k' = {place}$")
    return "\n".join(lines)


def _label_in_place(axes: Axes, circles: str) -> list[Text]:
    """Label each curve where it runs on the default axes."""
    return [
        axes.text(4e-2, 255, "$W = 60/A$,\neq. 14"),
        axes.text(1.7e-5, 725, _W_PRIME, color=BLUE),
        axes.text(7e-7, 10, f"circles: {circles}", color=RED, va="bottom", size=KEY_POINTS),
    ]


@with_slider_labels(**_SLIDER_LABELS)
@styled
def figure4_1940(
    xlim: Limits | None = None,
    ylim: Limits | None = None,
    xscale: str = "log",
    *,
    u0_over_ka: float = U0_OVER_KA,
    u1: float = U1,
    steps: int = STEPS,
) -> Figure:
    """Draw Fig. 4 as the paper describes it: the hand method solid and W' dashed, in black.

    This is a reconstruction: the original's axes, u0 and n are unknown. The arguments are those of
    `figure4`. The solid curve ends where the hand formulas lose their meaning.
    """
    ranges = Ranges.checked(xlim, ylim, xscale)
    curves = figure4_1940_table(ranges.curve_ka(), u0_over_ka=u0_over_ka, u1=u1, steps=steps)
    figure, axes = one_panel(*_FIGURE4_INCHES)
    axes.plot(curves["ka"], curves["w_hand_ohm"], "-", color=BLACK)
    axes.plot(curves["ka"], curves["w_log_ohm"], "--", color=BLACK)
    axes.set(xscale=xscale, xlim=ranges.xlim, ylim=ranges.ylim)
    axes.set(xlabel=KA_LABEL, ylabel=r"$W$, $W'$ ($\Omega$)")
    figure.set_layout_engine(SpacedNumbers(axes))
    return figure


@styled
def corrected_figure() -> Figure:
    """Draw eq. 14 and the corrected W, out to thick wires."""
    curves = corrected_table()
    figure, axes = one_panel(NARROW, 3.4)
    axes.axhline(120, color=GREY, linestyle=":", linewidth=1)
    axes.semilogx(curves["ka"], curves["w_eq14_ohm"], "-", color=BLACK)
    axes.semilogx(curves["ka"], curves["w_exact_ohm"], "-.", color=RED)
    axes.text(0.8, 155, "$60/A$, eq. 14")
    corrected = "the corrected $W$,\n" r"$(\zeta_0/2\pi)/(A + k')$"
    axes.text(0.07, 25, corrected, color=RED, ha="right")
    axes.text(1.2e-4, 132, r"$120\ \Omega$", color=GREY)
    axes.set(xlabel=KA_LABEL, ylabel=_OHMS_LABEL, ylim=(0, 550))
    axes.grid(color="0.92")
    return figure
