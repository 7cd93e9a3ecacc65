"""W against k': the paper's Fig. 4, and the corrected curve beside eq. 14."""

import numpy as np
from matplotlib.figure import Figure

from kessenikh_lib.arguments import within
from kessenikh_lib.comparison import hand_impedance
from kessenikh_lib.drawing.style import BLACK, BLUE, GREY, KA_LABEL, RED, one_panel
from kessenikh_lib.impedance import wave_impedance, wave_impedance_log
from kessenikh_lib.tables import corrected_table, figure4_table, partition_table

_SOLID, _DASHED = "$W = 60/A$, eq. 14", r"$W' = 60\,(\ln(\lambda/\pi a) - 0.577)$"


def figure4(
    xlim: tuple[float, float] | None = None,
    ylim: tuple[float, float] | None = None,
    xscale: str = "log",
) -> Figure:
    """W = 60/A solid and W' dashed, as in the paper, with its hand method as markers.

    To redraw it on the original's axes, give the limits of k' and of the ohms, and an ``xscale`` of
    "log" or "linear". A linear axis may start at 0.
    """
    if xscale not in ("log", "linear"):
        raise ValueError(f"xscale must be 'log' or 'linear', got {xscale!r}")
    our_axes = xlim is None and ylim is None and xscale == "log"
    ylim = _limits("ylim", ylim, (0, 880), -1e6, 1e6)
    if our_axes:
        ka, marked = figure4_table()["ka"], partition_table()["ka"]
    elif xscale == "log":
        xlim = _limits("xlim", xlim, (1e-6, 1), 1e-90, 1e90)
        ka, marked = np.geomspace(*xlim, 200), np.geomspace(*xlim, 15)[1::2]
    else:
        low, high = xlim = _limits("xlim", xlim, (0, 1), 0, 1e90)
        ka = low + (high - low) * np.geomspace(1e-6, 1, 400)  # W soars towards k' = 0
        marked = np.linspace(low, high, 15)[1::2]
    marked = marked[marked <= 1]

    figure, axes = one_panel()
    axes.plot(ka, wave_impedance(ka), "-", color=BLACK, label=_SOLID)
    axes.plot(ka, wave_impedance_log(ka), "--", color=BLUE, label=_DASHED)
    words = "the hand method, run again"
    axes.plot(marked, hand_impedance(marked), "o", color=RED, fillstyle="none", label=words)
    axes.set(xscale=xscale, xlabel=KA_LABEL, ylabel=r"wave impedance ($\Omega$)", ylim=ylim)
    axes.grid(color="0.92")
    if our_axes:
        axes.text(2.5e-2, 250, _SOLID)
        axes.text(4e-5, 660, _DASHED, color=BLUE)
        words = "circles: the hand method,\nrun again"
        axes.text(6e-4, 335, words, color=RED, ha="right", va="top")
    else:
        axes.set_xlim(xlim)
        axes.legend()
    return figure


def _limits(
    name: str, given: tuple[float, float] | None, default: tuple[float, float], *bounds: float
) -> tuple[float, float]:
    ends = within(name, default if given is None else given, *bounds)
    if ends.shape != (2,) or ends[0] >= ends[1]:
        raise ValueError(f"{name} must be two numbers, the smaller first, got {given!r}")
    return ends[0], ends[1]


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
