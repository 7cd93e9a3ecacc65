"""A cell that checks something shows it, and any cell can be run again."""

import ast
import sys

import jupytext
import pytest

from tests.page import NOTEBOOK_PAGES, name
from tests.page.running import Run, parse, run_all


@pytest.mark.parametrize("path", NOTEBOOK_PAGES)
def test_a_cell_that_asserts_shows_what_it_found(path):
    for cell, result in run_all(path).results:
        if any(isinstance(node, ast.Assert) for node in ast.walk(parse(cell.source))):
            shown = result.text.strip() or result.figures
            assert shown, f"{name(path)}: this shows nothing:\n{cell.source}"


@pytest.mark.parametrize("path", NOTEBOOK_PAGES)
def test_what_a_cell_takes_from_another_is_bound_only_once(path):
    """So no order of running the cells again can change what a cell finds in a name."""
    results = run_all(path).results
    for cell, result in results:
        for taken in result.taken:
            count = sum(taken in other.bound for _, other in results)
            assert count <= 1, f"{name(path)}: {count} cells bind {taken}, for\n{cell.source}"


@pytest.mark.parametrize("path", NOTEBOOK_PAGES)
def test_the_cells_give_the_same_when_run_again_backwards(path):
    """This finds what the test above cannot: a value that is changed in place."""
    run = run_all(path)
    for cell, first in reversed(run.results):
        # A figure is slow to draw, and held by the test above. A timing differs in each run.
        if not first.figures and "%time" not in cell.source:
            assert run.run(cell).text == first.text, f"{name(path)}:\n{cell.source}"


MAGICS = """\
# %%
%matplotlib inline
%config InlineBackend.figure_format = "retina"
import matplotlib.pyplot as plt
%time two = 1 + 1
folder = %pwd

# %%
%%capture hidden
print(3 * two)

# %%
plt.plot([0, two])
print(hidden.stdout.strip())
plt.show()

# %% [markdown]
# **Plot 1.1.** A line.
"""


def test_ipythons_magics_run_among_the_notebooks_names(tmp_path):
    path, main = tmp_path / "magics.ipynb", sys.modules["__main__"]
    jupytext.write(jupytext.reads(MAGICS, "py:percent"), path)
    run = Run(path)
    assert run.names["two"] == 2 and run.names["folder"] == str(tmp_path)
    assert [result.text for _, result in run.results[1:]] == ["", "6\n"]
    assert list(run.figures["Plot 1.1"].axes[0].lines[0].get_ydata()) == [0, 2]
    assert sys.modules["__main__"] is main
