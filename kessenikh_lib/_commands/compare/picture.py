"""Digitised points over our curves, with their differences below."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from kessenikh_lib._commands.compare.nearest import OURS, THICKEST_BY_HAND, TITLES, Match
from kessenikh_lib._text import one_line
from kessenikh_lib.drawing.style import BLACK, BLUE, GREEN, GREY, KA_LABEL, RED

_LOOKS = {"eq14": ("-", BLACK), "hand": (":", RED), "log": ("--", BLUE), "exact": ("-.", GREEN)}


def compare_picture(matches: list[Match]) -> Figure:
    """The axis of k' is logarithmic if the points span more than a factor of 20."""
    every = np.concatenate([each.curve.ka for each in matches])
    least, most = every.min(), every.max()
    low, high = least / 1.15, most * 1.15
    grid = np.geomspace(low, high, 200)
    figure = Figure(figsize=(6.8, 5.6 + 0.2 * len(matches)), layout="constrained")
    top, bottom = figure.subplots(2, sharex=True, height_ratios=[2, 1])
    for key, (dash, colour) in _LOOKS.items():
        ka = grid[grid <= THICKEST_BY_HAND] if key == "hand" else grid
        top.plot(ka, OURS[key](ka), dash, color=colour, linewidth=1.1, label=TITLES[key])
    top.legend()
    bottom.axhline(0, color=GREY, linestyle="-", linewidth=0.6)

    handles, labels = [], []
    for number, (each, marker) in enumerate(zip(matches, cycle("os^vD<>pPXh*")), start=1):
        name, ka, ohms = each.curve
        for axes, heights in [(top, ohms), (bottom, ohms - OURS[each.reference](ka))]:
            (line,) = axes.plot(ka, heights, marker, color=_LOOKS[each.reference][1], mfc="none")
        handles.append(line)
        labels.append(f"{number}. {one_line(name):.50} (below: from {TITLES[each.reference]})")
    for text in figure.legend(handles, labels, loc="outside lower left").get_texts():
        text.set_parse_math(False)
    top.set(ylabel=r"wave impedance ($\Omega$)", xscale="log" if most > 20 * least else "linear")
    bottom.set(xlabel=KA_LABEL, ylabel=r"points less ours ($\Omega$)", xlim=(low, high))
    for axes in (top, bottom):
        axes.grid(color="0.92")
    return figure
