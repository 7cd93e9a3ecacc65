"""Each figure of a notebook draws the right values, and shows what its caption says."""

import re

import pytest

from tests.page import NOTEBOOK_PAGES, facts_file, facts_of
from tests.page.running import run_all


@pytest.mark.parametrize("path", NOTEBOOK_PAGES)
def test_each_plot_is_right(path):
    figures = {re.sub(r"\W+", "_", c.lower()): f for c, f in run_all(path).figures.items()}
    checks = {name for name in vars(facts_of(path)) if re.match(r"(plot|fig)_\d", name)}
    mends = [f"add {n}(figure)" if n in figures else f"remove {n}" for n in figures.keys() ^ checks]
    assert not mends, f"in {facts_file(path)}, {'; '.join(mends)}"
    for name, figure in figures.items():
        assert not any(a.xaxis_inverted() or a.yaxis_inverted() for a in figure.axes), name
        getattr(facts_of(path), name)(figure)
