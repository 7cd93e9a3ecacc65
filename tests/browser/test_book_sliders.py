"""The web book's sliders, which have no kernel."""

from functools import partial

import pytest
from playwright.sync_api import expect

from kessenikh_lib.drawing._choices import label, slider_label
from kessenikh_lib.drawing._saving import rendered
from tests.browser.reading import BOOK, WIDTHS, settle, visit
from tools import pages
from tools.book.sliders import DOTS_PER_INCH, frames_of

CHAPTERS = pages.chapters(frames=True)
SLIDERS = {
    path.stem: [
        frames_of(cell, notebook.cells)
        for cell in notebook.cells
        if cell.cell_type == "code" and "frames" in pages.tags(cell)
    ]
    for path, notebook in CHAPTERS.items()
}


def shown(path, frames):
    return (path.parent / frames.locator("img").get_attribute("src")).read_bytes()


def drawn(sliders, **setting):
    return rendered(partial(sliders.draw, **setting), "png", dpi=DOTS_PER_INCH)


@pytest.mark.parametrize("number", ["03", "06", "07"])
def test_the_notebook_has_several_controls_on_one_picture(number):
    (found,) = (sliders for stem, sliders in SLIDERS.items() if stem.startswith(number))
    assert any(len(sliders.choices) > 1 for sliders in found)


@pytest.mark.parametrize("path", [p for p in CHAPTERS if SLIDERS[p.stem]], ids=lambda p: p.stem)
def test_sliders_replace_the_static_picture_and_show_what_they_say(page, path):
    html, requests = BOOK / f"notebooks/{path.stem}.html", []
    page.on("request", lambda request: "/frames/" in request.url and requests.append(request.url))
    troubles = visit(page, html, 375)
    assert len(set(requests)) == len(SLIDERS[path.stem]), "frames are loaded on demand"
    captions = sum(map(pages.is_caption, CHAPTERS[path].cells))
    expect(page.locator("article img")).to_have_count(captions)

    for frames, sliders in zip(page.locator(".frames").all(), SLIDERS[path.stem], strict=True):
        assert shown(html, frames) == drawn(sliders), "it starts as the static picture"
        words = [slider_label(sliders.draw, name) for name in sliders.choices]
        expect(frames.locator(".controls span")).to_have_text(words)
        assert not set(words) & set(sliders.choices), "a label is not a keyword"
        setting = {}
        for count, (name, values) in enumerate(sliders.choices.items()):
            keys, index = (["Home", "ArrowRight"], 1) if count % 2 else (["End"], -1)
            for key in keys:
                frames.get_by_role("slider", name=words[count], exact=True).press(key)
            setting[name] = values[index]
        expect(frames.locator("output")).to_have_text([*map(label, setting.values())])
        assert shown(html, frames) == drawn(sliders, **setting)
        stated = frames.locator("img").get_attribute("alt").split(" Shown for ")[1:]
        choices = zip(words, map(label, setting.values()), strict=True)
        assert stated == [", ".join(map(" = ".join, choices)) + "."]
    assert page.url == html.as_uri() and [t for t in troubles if "/frames/" not in t] == []


def test_a_tap_opens_the_chosen_frame_by_itself(page):
    visit(page, BOOK / "notebooks/06_hand_method.html", 375)
    picture = page.locator(".frames img")
    first = picture.evaluate("image => image.src")
    page.get_by_role("slider").first.press("End")
    chosen = picture.evaluate("image => image.src")
    picture.click()
    page.wait_for_url(chosen)
    assert chosen != first


@pytest.mark.parametrize("width", WIDTHS)
def test_after_back_the_thumb_and_the_picture_agree(page, width):
    html, (sliders, *_) = BOOK / "notebooks/07_figure4.html", SLIDERS["07_figure4"]
    name, values = next(iter(sliders.choices.items()))
    visit(page, html, width)
    frames = page.locator(".frames").first
    slider = frames.get_by_role("slider", name=slider_label(sliders.draw, name))
    slider.click(position={"x": 2, "y": 10})
    expect(slider).to_have_value("0")
    page.locator("a.right-next").click()
    page.wait_for_url("**/08_*")
    page.go_back()
    settle(page)
    expect(slider).to_have_value("0")
    expect(frames.locator("output").first).to_have_text(label(values[0]))
    assert shown(html, frames) == drawn(sliders, **{name: values[0]})
