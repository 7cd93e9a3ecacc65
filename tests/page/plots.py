"""Compare what a figure draws with values computed by another route."""

import numpy as np

_compared = []  # what `near` has compared during the current check


def run_check(check, figure):
    """Run a figure's check, which must compare at least one drawn value with a true one."""
    _compared.clear()
    check(figure)
    assert _compared, (
        f"{check.__name__} compares no value of its figure: "
        "call near(drawn, true), or curves(axes, function) with a function or a number"
    )


def points(line):
    """Return a line's points, as complex numbers."""
    return line.get_xydata() @ [1, 1j]


def near(drawn, true, within=1e-6, what="a value in the plot"):
    """Assert that the two agree, within a share of the largest true value."""
    drawn, true = map(np.ravel, np.broadcast_arrays(drawn, true))
    worst = np.argmax(abs(drawn - true))
    error = abs(drawn - true)[worst]
    assert error <= within * max(abs(true)), f"{what} is {drawn[worst]}, not {true[worst]}"
    _compared.append(what)


def curves(axes, *expected, within=1e-6):
    """Assert that each line, in the order drawn, is in view and lies on its function of x.

    A number stands for a level line, and None for a line that the caller checks. A pair is
    (part of the line's label, function). A dozen points of each line are tried.
    """
    assert len(axes.lines) == len(expected), f"{len(axes.lines)} lines, not {len(expected)}"
    for number, (line, true) in enumerate(zip(axes.lines, expected, strict=True), start=1):
        if isinstance(true, tuple):
            label, true = true
            assert label in line.get_label(), f"line {number} is labelled {line.get_label()}"
        if true is None:
            continue
        x, y = line.get_xydata().T
        low, high = axes.get_ylim()
        assert np.mean((low <= y) & (y <= high)) > 0.5, f"line {number} is out of view"
        some = np.unique(np.linspace(0, len(x) - 1, 12).astype(int))
        y, true = y[some], [true(each) if callable(true) else true for each in x[some]]
        if axes.get_yscale() == "log":
            y, true = y / true, 1
        near(y, true, within, f"a point of line {number}")


def labels(axes, *expected):
    """Assert, for each (words, line), that the text with these words is nearest to that line."""
    for words, line in expected:
        (label,) = [text for text in axes.texts if words in text.get_text()]
        to_axes = (axes.transData - axes.transAxes).transform
        place = to_axes(label.get_position())
        own = [each for each in axes.lines if each.get_transform() == axes.transData]
        nearest = min(own, key=lambda c: np.hypot(*(to_axes(c.get_xydata()) - place).T).min())
        assert nearest is axes.lines[line], f"the label {words} stands at another line"
