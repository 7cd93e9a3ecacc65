"""Each figure of a notebook draws the right values, and shows what its caption says."""

import re

import pytest
from matplotlib.figure import Figure

from tests.page import CHECKED_NOTEBOOKS, facts_file, facts_of, main_text
from tests.page.plots import curves, run_check
from tests.page.running import run_all
from tools.pages import CAPTION


def check_name(caption):
    """Return the name of the function that checks a figure: plot_4_1 for "Plot 4.1"."""
    return re.sub(r"\W+", "_", caption.lower())


@pytest.mark.parametrize("path", CHECKED_NOTEBOOKS)
def test_each_plot_is_right(path):
    """One in an exercise or a solution needs no function, but is checked if it has one."""
    drawn = run_all(path).figures
    figures = {check_name(caption): figure for caption, figure in drawn.items()}
    needed = {check_name(" ".join(caption)) for caption in CAPTION.findall(main_text(path))}
    checks = {name for name in vars(facts_of(path)) if re.match(r"(plot|fig)_\d", name)}
    fixes = [f"add {name}(figure)" for name in (needed & figures.keys()) - checks]
    fixes += [f"remove {name}" for name in checks - figures.keys()]
    assert not fixes, f"in {facts_file(path)}, {'; '.join(fixes)}"
    for name, figure in figures.items():
        assert not any(a.xaxis_inverted() or a.yaxis_inverted() for a in figure.axes), name
        if name in checks:
            run_check(getattr(facts_of(path), name), figure)


@pytest.mark.parametrize(
    "empty", [lambda figure: None, lambda figure: curves(figure.axes[0], None)]
)
def test_a_check_that_compares_nothing_fails(empty):
    figure = Figure()
    figure.add_subplot().plot([1, 2], [1, 4])
    run_check(lambda figure: curves(figure.axes[0], lambda x: x**2), figure)
    with pytest.raises(AssertionError, match="compares no value"):
        run_check(empty, figure)
