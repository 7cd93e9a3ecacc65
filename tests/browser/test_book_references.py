"""Following the web book's references, and previewing its equations."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import BOOK, WIDTHS, settle, visit
from tools import ROOT, pages
from tools.book.equations import clauses_of
from tools.pages.references import TAG, Targets, slug

TARGETS = Targets.of(pages.chapters())
LEDGER = BOOK / "figures/ledger.html"  # it has no formula of its own, and cites every notebook


def link_to(page, label):
    return page.locator(f'article a[href$="#{label}"]').first


def symbols(equation):
    return equation.locator("mjx-assistive-mml").all_text_contents()


@pytest.mark.parametrize("width", WIDTHS)
@pytest.mark.parametrize("label", ["eq-14", "fig-4"])
def test_a_link_lands_on_the_thing_itself(page, label, width):
    visit(page, LEDGER, width)
    link_to(page, label).click()
    page.wait_for_url(f"**/{TARGETS.notebooks[label].stem}.html#{label}")
    settle(page)
    if label == "eq-14":
        thing = page.locator(".equation", has=page.get_by_text("(14)", exact=True))
    else:
        thing = page.locator(".frames img").first
    expect(thing).to_be_in_viewport(ratio=0.95)
    header = page.locator(".bd-header-article").bounding_box()
    assert thing.bounding_box()["y"] >= header["y"] + header["height"]


@pytest.fixture(scope="module")
def original(browser):
    """The symbols of eq. 14 in its notebook."""
    with browser.new_page() as page:
        visit(page, BOOK / f"notebooks/{TARGETS.notebooks['eq-14'].stem}.html")
        return symbols(page.locator("#eq-14"))


@pytest.mark.parametrize("width", WIDTHS)
def test_hover_and_focus_show_the_same_equation_as_its_notebook(page, original, width):
    troubles = visit(page, LEDGER, width)
    link, preview = link_to(page, "eq-14"), page.get_by_role("tooltip")

    def expect_the_equation():
        expect(preview.locator(".number")).to_have_text("(14)")
        expect(preview.locator("mjx-container")).to_have_count(len(original))
        expect(preview).to_be_in_viewport(ratio=0.99)
        assert symbols(preview) == original != []

    link.hover()
    expect_the_equation()
    expect(preview.locator(".scroll-hint")).to_have_count(0)
    page.mouse.move(0, 0)
    expect(preview).to_be_hidden()

    link.focus()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Tab")
    expect_the_equation()
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()
    assert troubles == []


def test_the_first_tap_shows_an_equation_and_the_second_follows_the_link(browser):
    with browser.new_context(has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        visit(page, LEDGER, 375)
        link, preview = link_to(page, "eq-14"), page.get_by_role("tooltip")
        link.tap()
        expect(preview).to_contain_text("(14)")
        page.touchscreen.tap(2, 300)
        expect(preview).to_be_hidden()
        link.tap()
        expect(preview.get_by_role("link")).to_be_visible()
        assert page.url == LEDGER.as_uri()
        link.tap()
        page.wait_for_url("**#eq-14")


@pytest.mark.parametrize("way", ["the preview's link", "a second tap"])
def test_the_preview_closes_at_each_visit_to_the_same_equation(browser, way):
    with browser.new_context(has_touch=True, is_mobile=True) as context:
        page = context.new_page()
        visit(page, BOOK / "notebooks/05_impedance.html", 375)
        link, preview = page.locator('article a[href="#eq-14"]').last, page.get_by_role("tooltip")
        for _ in range(2):
            link.tap()
            expect(preview).to_contain_text("(14)")
            (link if way == "a second tap" else preview.get_by_role("link")).tap()
            expect(page.locator("#eq-14")).to_be_in_viewport()
            expect(preview).to_be_hidden()


def test_the_overviews_steps_have_no_numbers_and_lead_to_the_notebooks_that_derive_them(page):
    visit(page, BOOK / "notebooks/00_overview.html", 320)
    assert page.locator("article .equation").count() >= 5
    expect(page.locator("article .equation .number")).to_have_count(0)
    assert link_to(page, "eq-14").get_attribute("href") == "05_impedance.html#eq-14"


def test_the_ledger_leads_to_the_sections_that_it_names(page):
    source = (ROOT / "figures/ledger.md").read_text(encoding="utf-8")
    wanted = re.findall(r"(\w+)\.ipynb#([^)]+)", source)
    visit(page, LEDGER)
    links = page.locator('article a[href*="#section-"]')
    addresses = links.evaluate_all("links => links.map(link => link.href)")
    assert len(addresses) == len(wanted) > 0
    for address, (stem, _) in zip(addresses, wanted, strict=True):
        assert f"/{stem}.html#" in address

    page.goto(addresses[0])
    settle(page)
    heading = page.locator("section:target > :is(h1, h2, h3)")
    expect(heading).to_be_in_viewport()
    assert slug(heading.text_content()) == slug(wanted[0][1])


def test_cutting_an_equation_into_lines_loses_nothing():
    for tex in TARGETS.equations.values():
        whole = TAG.sub("", tex).strip()
        joined = r"\qquad".join("".join(clause) for clause in clauses_of(whole))
        assert joined.replace("{}", "") == whole.replace("{}", "")
    assert clauses_of(r"W = \sum_{n = 1} f(x = 2) = 3, \qquad y") == [
        [r"W = \sum_{n = 1} f(x = 2) ", "{}= 3, "],
        [" y"],
    ]
