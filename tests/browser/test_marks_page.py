"""A student's page of marks, as the teacher's browser shows it."""

import base64

from tests.marking.classes import BLANK, MARKUP, first, hand_in, mark
from tools import ROOT


def test_pictures_are_drawn_words_stay_text_and_nothing_is_fetched(page, tmp_path):
    picture = (ROOT / "figures" / "figure2.png").read_bytes()
    words = f"md:{MARKUP} ![](data:image/png;base64,{base64.b64encode(picture).decode()})"
    links = 'md:![](plots/a.png) <img src="elsewhere.png">'
    hand_in(tmp_path / "class/Ada", {"1.ipynb": first(words, links, BLANK), "plots/a.png": picture})
    address = (mark(tmp_path / "class", tmp_path / "out").out / "marks" / "Ada.html").as_uri()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    assert page.evaluate("[...document.images].map(one => one.naturalWidth > 0)") == [True, True]
    assert MARKUP in page.inner_text("body") and "base64" not in page.inner_text("body")
    assert [url for url in asked if not url.startswith("data:")] == [address]
