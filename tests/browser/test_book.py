"""The web book, opened straight from disk."""

from functools import partial
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

import kessenikh_lib
from kessenikh_lib.drawing import explorers
from kessenikh_lib.drawing._saving import rendered
from tests.browser.mathematics import BAD_TEX
from tools import NOTEBOOKS, book, pages, pairs

BOOK = pages.BUILD / "book"
PAGES = sorted(
    p.relative_to(BOOK).as_posix() for p in BOOK.rglob("*.html") if "_static" not in p.parts
)
SOLUTIONS = [path for path in pairs.find_pairs() if path.parent != NOTEBOOKS]
SIDEWAYS = """() => [document.documentElement, ...document.querySelectorAll('main, main *')]
    .filter(node => node.clientWidth > 1 && node.scrollWidth > node.clientWidth + 1)
    .filter(node => node === document.documentElement
        || getComputedStyle(node).overflowX !== 'visible')
    .filter(node => !node.closest('mjx-assistive-mml'))  // invisible, for screen readers
    .filter(node => !node.closest('div.math, table, .pst-scrollable-table-container'))
    .map(node => `${node.tagName}.${node.className}: ${node.textContent.slice(0, 60)}`)"""


def visit(page, path):
    """Open a page, and return the list in which its troubles collect."""
    troubles = []

    def only_from_disk(route):
        if route.request.url.startswith("file:"):
            route.continue_()
        else:
            troubles.append(f"request to {route.request.url}")
            route.abort()

    page.route("**/*", only_from_disk)
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("requestfailed", lambda request: troubles.append(f"failed: {request.url}"))
    page.goto(path.as_uri())
    page.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )
    return troubles


def problems_of(page, path):
    page.set_viewport_size({"width": 375, "height": 700})
    problems = visit(page, path)
    page.evaluate("document.querySelectorAll('main details').forEach(d => d.open = true)")
    problems += page.locator("main").evaluate(BAD_TEX) + page.evaluate(SIDEWAYS)
    problems += page.evaluate("[...document.images].filter(i => !i.naturalWidth).map(i => i.src)")
    for link in map(urlparse, set(page.evaluate("[...document.links].map(a => a.href)"))):
        if link.scheme == "file":
            target, anchor = Path(url2pathname(link.path)), unquote(link.fragment)
            if not target.exists() or (
                anchor and f'id="{anchor}"'.encode() not in target.read_bytes()
            ):
                problems.append(f"broken link {link.geturl()}")
    dead = "input[type=range]:not(.frames *), script[type*=widget], :text('for sliders')"
    if page.locator(dead).count():
        problems.append("dead slider")
    return problems


def test_the_book_has_every_notebook_and_no_solution():
    notebooks = [f"notebooks/{path.stem}.html" for path in pages.chapters()]
    assert [name for name in PAGES if name.startswith("notebooks")] == notebooks, "run `make book`"


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_sound_at_a_phones_width(page, name):
    assert problems_of(page, BOOK / name) == []


def test_a_spoiled_page_would_be_noticed(page, tmp_path):
    spoiled = tmp_path / "spoiled.html"
    spoiled.write_text(
        f'<script src="{(BOOK / "_static/mathjax/tex-chtml.js").as_uri()}"></script><main>'
        r'\(\frac{1}\) \(\nomacro\) $raw$ <a href="gone.html">a</a> <img src="gone.png">'
        '<input type="range"> <p style="width: 900px">wide</p> <script>oops()</script></main>'
    )
    found = "\n".join(problems_of(page, spoiled))
    for sign in ["frac", "nomacro", "$raw$", "gone.html", "gone.png", "slider", "HTML", "oops"]:
        assert sign in found


@pytest.mark.skipif(not SOLUTIONS, reason="the solutions are withheld")
def test_solutions_are_added_when_asked_for(browser, tmp_path):
    assert book.build(tmp_path / "book", solutions=True) == 0
    solutions = sorted(tmp_path.glob("book/notebooks/solutions/*.html"))
    assert len(solutions) == len(SOLUTIONS)
    for path in solutions:
        with browser.new_page() as page:
            assert problems_of(page, path) == []


def test_equations_are_numbered_and_hints_unfold(page):
    visit(page, BOOK / "notebooks/05_impedance.html")
    numbers = page.locator("mjx-assistive-mml mlabeledtr > mtd:first-child").all_text_contents()
    assert {"(11)", "(12)", "(13)", "(14)"} <= {number.strip() for number in numbers}
    hint = page.get_by_text("Is this the wire on a plane")
    expect(hint).to_be_hidden()
    page.get_by_text("Hint", exact=True).nth(1).click()
    expect(hint).to_be_visible()


@pytest.mark.parametrize("width", [375, 1280])
def test_no_number_of_the_table_breaks_over_two_lines(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    visit(page, BOOK / "notebooks/06_hand_method.html")
    lines = page.locator("article td p").evaluate_all("""cells => cells.map(cell => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return range.getClientRects().length;
    })""")
    assert set(lines) == {1}


@pytest.mark.parametrize(
    ("name", "draw", "last"),
    [("02_fields", explorers.field_picture, 345), ("04_contour", explorers.fold_picture, 180)],
)
def test_a_slider_moves_by_keyboard_and_by_mouse_with_no_kernel(page, name, draw, last):
    path = BOOK / f"notebooks/{name}.html"
    troubles = visit(page, path)
    slider, picture = (
        page.get_by_role("slider", name="degrees"),
        page.locator(".frames img:visible"),
    )
    for key, degrees in [("ArrowRight", 15), ("End", last), ("ArrowLeft", last - 15), ("Home", 0)]:
        slider.press(key)
        expect(page.locator(".frames output")).to_have_text(str(degrees))
        shown = (path.parent / picture.get_attribute("src")).read_bytes()
        assert shown == rendered(partial(draw, degrees), "png", dpi=120)
    before = picture.screenshot()
    slider.click()
    assert picture.screenshot() != before and page.url == path.as_uri() and troubles == []


def test_the_contents_open_on_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    visit(page, BOOK / "index.html")
    page.locator("button.primary-toggle:visible").click()
    page.get_by_role("link", name="4. Deforming the contour").click()
    expect(page.locator("article h1").first).to_contain_text("Deforming")


def test_search_finds_a_notebook(page):
    troubles = visit(page, BOOK / "search.html")
    page.locator("main input[name=q]").fill("Dirichlet")
    page.keyboard.press("Enter")
    page.locator("#search-results a", has_text="What eq. 14 leaves out").first.click()
    expect(page.locator("article h1").first).to_contain_text("What eq. 14 leaves out")
    assert troubles == []


def test_the_reference_has_every_public_name(page):
    visit(page, BOOK / "docs/library.html")
    assert set(kessenikh_lib.__all__) <= set(page.locator(".sig-name").all_text_contents())
