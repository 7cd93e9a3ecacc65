"""The pages of marks, as the teacher's browser shows them."""

import base64

import pytest

from tests.marking.classes import BLANK, MARKUP, first, hand_in, mark
from tools import ROOT


@pytest.mark.parametrize("name", ["marks/Ada.html", "exercises/1.1.html"])
def test_pictures_are_drawn_words_stay_text_and_nothing_is_fetched(page, tmp_path, name):
    picture = (ROOT / "figures" / "figure2.png").read_bytes()
    words = (
        f"md:{MARKUP} {200 * 'x'} ![](data:image/png;base64,{base64.b64encode(picture).decode()})"
    )
    links = 'md:![](plots/a.png) <img src="elsewhere.png">'
    hand_in(tmp_path / "class/Ada", {"1.ipynb": first(words, links, BLANK), "plots/a.png": picture})
    address = (mark(tmp_path / "class", tmp_path / "out").out / name).as_uri()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    assert page.evaluate("[...document.images].map(one => one.naturalWidth > 0)") == [True, True]
    assert MARKUP in page.inner_text("body") and "base64" not in page.inner_text("body")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert [url for url in asked if not url.startswith("data:")] == [address]
