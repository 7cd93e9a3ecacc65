"""The web book, opened straight from disk."""

import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.browser.mathematics import BAD_TEX
from tests.browser.reading import BOOK, WIDTHS, resize, show, visit
from tools import NOTEBOOKS, ROOT, book, pages
from tools.book.side_bar import side_bar

PAGES = sorted(
    p.relative_to(BOOK).as_posix() for p in BOOK.rglob("*.html") if "_static" not in p.parts
)
SOLUTIONS = [path for path in pages.chapters(solutions=True) if path.parent != NOTEBOOKS]
# Whatever is cut off with no line above it that says so, and any equation that is cut off.
CUT_OFF = """() => [document.documentElement, ...document.querySelectorAll('main, main *')]
    .filter(node => node.clientWidth > 1 && node.scrollWidth > node.clientWidth + 1)
    .filter(node => node === document.documentElement
        || getComputedStyle(node).overflowX !== 'visible')
    .filter(node => !node.closest('mjx-assistive-mml'))  // invisible, for screen readers
    .filter(node => !node.matches('mjx-ext'))  // an overline, which MathJax cuts from a longer bar
    .filter(node => node.matches('.equation') || !node.matches('.scroll-hint + *'))
    .map(node => `too wide: ${node.tagName}#${node.id}: ${node.textContent.slice(0, 60)}`)"""
BAD_PICTURES = """() => [...document.images].filter(image => {
        const stretch = image.width / image.height / (image.naturalWidth / image.naturalHeight);
        return !(Math.abs(stretch - 1) < 0.04);
    })
    .map(image => `missing or out of proportion: ${image.src}`)"""
UNLINKED_REFERENCES = r"""main => {
    const prose = main.cloneNode(true);
    prose.querySelectorAll('a, pre, code, .math, h1, h2, h3, p > strong:first-child, .onlyprint')
        .forEach(node => node.replaceWith('…'));
    const mention = /\b([Ee]qs?\.|Equations?|Figs?\.|Plots?|Exercises?)\s\d\S*/g;
    return prose.textContent.match(mention) || [];
}"""


def book_of(path):
    return next(folder for folder in path.parents if (folder / "index.html").exists())


def problems_of(page, path):
    problems = visit(page, path, WIDTHS[0])
    page.evaluate("document.querySelectorAll('main details').forEach(d => d.open = true)")
    problems += page.locator("main").evaluate(BAD_TEX) + page.locator("main").evaluate(
        UNLINKED_REFERENCES
    )
    for width in WIDTHS:
        resize(page, width)
        found = page.evaluate(CUT_OFF) + page.evaluate(BAD_PICTURES)
        problems += [f"at {width} px, {problem}" for problem in found]
    for link in map(urlparse, set(page.evaluate("[...document.links].map(a => a.href)"))):
        if link.scheme == "file":
            target, anchor = Path(url2pathname(link.path)), unquote(link.fragment)
            is_inside = target.is_relative_to(book_of(path)) and target.exists()
            if not is_inside or (anchor and f'id="{anchor}"'.encode() not in target.read_bytes()):
                problems.append(f"broken link {link.geturl()}")
    dead = "input[type=range]:not(.frames *), script[type*=widget], :text('for sliders')"
    if page.locator(dead).count():
        problems.append("dead slider")
    return problems


def test_the_book_has_every_notebook_and_no_solution():
    notebooks = [f"notebooks/{path.stem}.html" for path in pages.chapters()]
    assert [name for name in PAGES if name.startswith("notebooks")] == notebooks, "run `make book`"
    assert list(BOOK.rglob("*solution*")) == []
    assert not any("Worked solution" in (BOOK / name).read_text("utf-8") for name in notebooks)


def test_the_book_has_every_page_of_the_manual(static_page):
    show(static_page, "index")
    for path in [*pages.published_files("docs"), ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"]:
        name = path.relative_to(ROOT).with_suffix(".html").as_posix()
        expect(static_page.locator(f'nav.bd-links a[href="{name}"]')).to_have_count(1)


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_sound_at_each_width(page, name):
    assert problems_of(page, BOOK / name) == []


def test_a_spoiled_page_would_be_noticed(page, served_book, tmp_path):
    spoiled = tmp_path / "index.html"
    spoiled.write_text(
        f'<script src="{(BOOK / "_static/mathjax/tex-chtml.js").as_uri()}"></script><main>'
        r'\(\frac{1}\) \(\nomacro\) $raw$ <a href="gone.html">a</a> <img src="gone.png">'
        '<input type="range"> <p style="width: 900px">wide</p> <script>oops()</script>'
        f'<p>by eq. 3</p> <img src="{next(BOOK.glob("_images/*.png")).as_uri()}" width=9 height=90>'
        f'<script src="{served_book}/_static/theme.js"></script></main>'
    )
    found = "\n".join(problems_of(page, spoiled))
    for sign in ["frac", "nomacro", "$raw$", "gone.html", "gone.png", "slider", "HTML", "oops"]:
        assert sign in found
    assert "eq. 3" in found and "_images" in found and f"failed: {served_book}" in found


@pytest.mark.skipif(not SOLUTIONS, reason="the solutions are withheld")
def test_solutions_are_added_when_asked_for(browser, static_page, tmp_path, monkeypatch):
    # The sliders' frames and the PDF take most of a build's time, and do not change.
    monkeypatch.setattr(book, "write_frames", lambda folders: None)
    monkeypatch.setattr(book.pdf, "build", lambda out, edition: shutil.copy(BOOK / out.name, out))
    assert book.build(tmp_path / "book", solutions=True) == 0
    solutions = sorted(tmp_path.glob("book/notebooks/solutions/*.html"))
    assert len(solutions) == len(SOLUTIONS)
    for path in solutions:
        with browser.new_page() as page:
            assert problems_of(page, path) == []

    texts = [path.read_text(encoding="utf-8") for path in tmp_path.glob("book/notebooks/**/*.html")]
    plots = re.findall(r"<strong>(Plot [\d.]+)</strong>", "".join(texts))
    assert len(plots) == len(set(plots)) > 0
    for solution in solutions:
        static_page.goto(solution.parent.with_name(solution.name).as_uri())
        exercises = static_page.locator("p > strong", has_text=re.compile("^Exercise"))
        links = static_page.get_by_role("link", name="Worked solution")
        expect(links).to_have_count(exercises.count())
        last = exercises.last.inner_text()
        static_page.goto(links.last.evaluate("link => link.href"))
        assert static_page.url.startswith(f"{solution.as_uri()}#")
        heading = static_page.locator("section:is(:target, :has(> :target)) > h2")
        expect(heading).to_contain_text(last)


def test_a_hint_unfolds(page):
    visit(page, BOOK / "notebooks/05_impedance.html")
    hint = page.locator("details:not(.hide)", has=page.get_by_text("Hint", exact=True)).first
    expect(hint.locator("p").first).to_be_hidden()
    hint.locator("summary").click()
    expect(hint.locator("p").first).to_be_visible()


def test_printed_text_keeps_its_lines_and_says_when_it_scrolls(page):
    visit(page, BOOK / "notebooks/05_impedance.html", 1280)
    printed = page.locator(".cell_output pre").first
    printed.evaluate("pre => pre.textContent = 'column '.repeat(12)")
    hint = page.locator(".cell_output .highlight").first.locator(".scroll-hint")
    page.set_viewport_size({"width": 375, "height": 700})
    expect(hint).to_be_visible()
    assert printed.evaluate("pre => (pre.scrollLeft = 100, pre.scrollLeft)") == 100
    page.set_viewport_size({"width": 1280, "height": 700})
    expect(hint).to_have_count(0)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_book_follows_the_devices_dark_mode(page, scheme):
    page.emulate_media(color_scheme=scheme)
    visit(page, BOOK / "index.html", WIDTHS[0])
    for width in WIDTHS:
        resize(page, width)
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        assert (int(re.findall(r"\d+", colour)[0]) < 128) == (scheme == "dark")


def test_the_side_bar_groups_the_notebooks_and_the_manual(static_page):
    show(static_page, "index")

    def links(caption):
        return static_page.locator(f'nav .caption:has(:text-is("{caption}")) + ul a')

    def numbers(caption):
        titles = links(caption).all_inner_texts()
        return [int(title.partition(".")[0]) for title in titles if title != "Overview"]

    def names(caption):
        return " ".join(Path(link.get_attribute("href")).stem for link in links(caption).all())

    expect(links("The paper").first).to_have_text("Overview")
    assert numbers("The paper") == [1, 2, 3, 4, 5, 6, 7]
    assert numbers("Beyond the paper") == [8, 9, 10] and numbers("Supplement") == [11]
    assert names("For readers").startswith(
        "installing conventions library command-line figure4 compare accuracy-and-speed"
    )
    assert names("For teachers") == "teaching marking collecting marking-rules publishing"
    assert names("For contributors") == (
        "CONTRIBUTING developing notebooks page-checks testing releasing CHANGELOG"
    )


def test_a_teachers_own_page_joins_the_pages_for_readers():
    docs = [ROOT / "docs/teaching.md", ROOT / "docs/mark.md"]
    readers, _, others = side_bar([], docs).partition(":caption: For teachers")
    assert "docs/mark" in readers.split() and "docs/mark" not in others.split()
    assert "docs/teaching" not in readers.split()


@pytest.mark.parametrize("path", pages.chapters(), ids=lambda path: path.stem)
def test_the_notices_for_jupyter_are_left_out(path):
    html = (BOOK / f"notebooks/{path.stem}.html").read_text(encoding="utf-8")
    text = re.sub(r"<.*?>", "", html)
    for words in ["This is the original", "Run All Cells", "Your words", "This cell is locked"]:
        assert words not in text
        assert words in path.read_text(encoding="utf-8") or path.stem == "00_overview"
