"""The web book with a keyboard, and with a screen reader."""

from io import BytesIO

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.reading import BOOK, settle, visit
from tools.book.plain import plain_formulas, plain_text

NOTEBOOK = BOOK / "notebooks/04_contour.html"


def tab_to(page, target):
    target.focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Shift+Tab")
    expect(target).to_be_focused()


@pytest.mark.parametrize(
    "selector", [".cell_output a:has(img)", ".frames a", "button.primary-toggle:visible"]
)
def test_the_focus_can_be_seen(page, selector):
    visit(page, NOTEBOOK)
    page.add_style_tag(content="* { scroll-behavior: auto !important } .tooltip { display: none }")
    target = page.locator(selector).first
    tab_to(page, target)
    box = target.bounding_box()
    clip = {"x": box["x"] - 8, "y": box["y"] - 8}
    clip |= {"width": box["width"] + 16, "height": box["height"] + 16}

    def pixels():
        return np.asarray(Image.open(BytesIO(page.screenshot(clip=clip))).convert("L"), dtype=int)

    focused = pixels()
    target.blur()
    changed = (abs(focused - pixels()) > 80).sum()
    assert changed > 2 * (box["width"] + box["height"]), "a ring goes all the way round"


@pytest.mark.parametrize("link", ['a[href^="#eq-"]', 'a[href*=".html#eq-"]'])
def test_after_back_the_focus_is_on_the_link_that_was_followed(page, link):
    visit(page, NOTEBOOK)
    target = page.locator("article section > p").locator(link).last
    tab_to(page, target)
    page.keyboard.press("Enter")
    page.wait_for_url("**#eq-*")
    settle(page)
    page.go_back()
    settle(page)
    expect(target).to_be_focused()
    expect(target).to_be_in_viewport()


def test_alternative_texts_keep_their_mathematics(page):
    visit(page, NOTEBOOK)
    texts = page.locator("article img").evaluate_all("all => all.map(image => image.alt).join()")
    assert "h = ±k" in texts and "k′ = 0.1" in texts and "I₀K₀ ≈ 1/(2x)" in texts
    assert not set(texts) & set("\\$*{}")


def test_a_caption_loses_its_markup_and_nothing_else():
    caption = r"**Plot 1.** $2\pi\rho H_\varphi$ by [eq. 6](a.ipynb), for $k' = 10^{-4}$."
    assert plain_text(caption) == "Plot 1. 2πρH_φ by eq. 6, for k′ = 10⁻⁴."
    assert plain_formulas([r"\alpha", r"\frac{a}{b}"]) == {r"\alpha": "α", r"\frac{a}{b}": "…"}
