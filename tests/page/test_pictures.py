"""Each picture stored in a notebook looks like one drawn now. test_reproduce.py checks figures/.

test_plots.py holds the fresh drawings against their values.
"""

import base64
from io import BytesIO

import pytest
from matplotlib import style

from kessenikh_lib import reproduce
from kessenikh_lib.drawing.style import STYLE
from tests.page import NOTEBOOK_PAGES, name
from tests.page.running import run_all
from tests.pictures import OTHER_VERSION, differ, strays
from tools import ROOT


def as_in_jupyter(figure):
    content = BytesIO()
    with style.context(["default", STYLE]):
        figure.savefig(content, dpi=200, bbox_inches="tight", pil_kwargs={"compress_level": 0})
    return content.getvalue()


@pytest.mark.parametrize("path", NOTEBOOK_PAGES)
def test_each_picture_stored_in_a_notebook_is_fresh(path):
    for cell, result in run_all(path).results:
        outputs = [output.get("data", {}).get("image/png") for output in cell.outputs]
        stored = [base64.b64decode(picture) for picture in outputs if picture]
        fresh = list(map(as_in_jupyter, result.figures))
        stale = len(stored) != len(fresh) or any(map(differ, stored, fresh))
        assert not stale, f"{name(path)}: run `make` to draw this again:\n{cell.source}"


def test_a_curve_that_is_one_per_cent_off_is_seen():
    with style.context(["default", STYLE]):
        figure = reproduce.FIGURES["figure4"]()
    before, curve = as_in_jupyter(figure), figure.axes[0].lines[0]
    curve.set_ydata(1.01 * curve.get_ydata())
    assert differ(before, as_in_jupyter(figure))


@pytest.mark.parametrize("pair", [("figure2", "figure3"), ("figure4", "corrected")])
def test_a_swap_of_similar_figures_is_seen_even_across_versions(pair):
    one, other = ((ROOT / f"figures/{each}.png").read_bytes() for each in pair)
    assert strays(one, other, OTHER_VERSION["reach"], False) > 2 * OTHER_VERSION["allowed"]
