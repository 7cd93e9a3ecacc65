"""The web book's type, line breaks and controls, above all on a phone."""

import base64
import re
from io import BytesIO
from itertools import product

import pytest
from PIL import Image
from playwright.sync_api import expect

from kessenikh_lib.drawing.style import STYLE
from tests.browser.reading import BOOK, WIDTHS, show, visit
from tools import pages

NOTEBOOK = BOOK / "notebooks/05_impedance.html"
FONT_PIXELS = "all => all.map(node => parseFloat(getComputedStyle(node).fontSize))"
# Narrow the text step by step. Return how many marks follow a link or a formula, and the strays.
STRAY_PUNCTUATION = r"""article => {
    const marks = [];
    for (const thing of article.querySelectorAll('p a, p span.math')) {
        const texts = document.createTreeWalker(thing.closest('p'), NodeFilter.SHOW_TEXT);
        texts.currentNode = thing;
        while (texts.nextNode() && (thing.contains(texts.currentNode) || !texts.currentNode.data));
        if (!thing.contains(texts.currentNode) && /^[.,;:)?]/.test(texts.currentNode.data)) {
            const mark = document.createRange();
            mark.setStart(texts.currentNode, 0);
            mark.setEnd(texts.currentNode, 1);
            marks.push([thing, mark]);
        }
    }
    const strays = new Set();
    for (let width = 340; width > 240; width -= 2) {
        article.style.width = `${width}px`;
        for (const [thing, mark] of marks) {
            const end = [...thing.getClientRects()].at(-1);
            const isStray = end && mark.getBoundingClientRect().left < end.right - 5;
            if (isStray) strays.add(thing.textContent);
        }
    }
    return [marks.length, [...strays]];
}"""


@pytest.mark.parametrize("name", ["index", "notebooks/00_overview", "notebooks/04_contour"])
def test_no_line_starts_with_the_punctuation_after_a_link_or_a_formula(page, name):
    visit(page, BOOK / f"{name}.html", 375)
    count, strays = page.locator("article").evaluate(STRAY_PUNCTUATION)
    assert count > 3 and strays == []


def test_a_reference_stays_on_one_line_with_its_number(page):
    visit(page, NOTEBOOK, 375)
    links = page.locator("article p a", has_text=re.compile(r"^eq\.\s\d+$"))
    page.add_style_tag(content="article p { width: 4em }")
    assert set(links.evaluate_all("all => all.map(link => link.getClientRects().length)")) == {1}


def test_each_level_of_heading_is_smaller_than_the_one_above(static_page):
    show(static_page, "index")
    static_page.locator("article").evaluate("""article => article.innerHTML =
        '<section><h1>A</h1><h2>B</h2><h3>C</h3><h4>D</h4></section>'""")
    for width in WIDTHS:
        static_page.set_viewport_size({"width": width, "height": 700})
        sizes = static_page.locator("article section > *").evaluate_all(FONT_PIXELS)
        assert sizes[0] > sizes[1] > sizes[2] > sizes[3] >= 16


@pytest.mark.parametrize("width", WIDTHS)
@pytest.mark.parametrize("name", ["figures/partitions", "notebooks/06_hand_method"])
def test_the_table_of_partitions_is_legible_and_scrolls_only_on_a_phone(page, name, width):
    visit(page, BOOK / f"{name}.html", width)
    box = page.locator(".pst-scrollable-table-container", has_text="A₀ hand")
    cells = box.locator("td p")
    assert min(cells.evaluate_all(FONT_PIXELS)) >= 14
    lines = cells.evaluate_all("""cells => cells.map(cell => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return range.getClientRects().length;
    })""")
    assert set(lines) == {1}
    has_hint = box.evaluate("box => box.matches('.scroll-hint + *')")
    has_scrolled = box.evaluate("box => (box.scrollLeft = 1000, box.scrollLeft > 0)")
    assert has_hint == has_scrolled == (width < 600)
    box.evaluate("box => box.scrollIntoView({block: 'center', behavior: 'instant'})")
    for cell in (cells.first, cells.last):  # the value of k′ stays in view
        expect(cell).to_be_in_viewport(ratio=0.95)


@pytest.mark.parametrize("width", [320, 375])
def test_the_fixed_column_stands_apart_and_hides_no_part_of_a_number(page, width):
    visit(page, BOOK / "figures/partitions.html", width)
    boxes = page.locator(".scroll-hint + .pst-scrollable-table-container").all()
    assert boxes
    for box, scroll in product(boxes, [40, 150, 1000]):
        box.evaluate("(box, left) => box.scrollTo({left, behavior: 'instant'})", scroll)
        cells = box.locator("tr").last.locator("td")
        fixed, *others = (cell.bounding_box() for cell in cells.all())
        edge = fixed["x"] + fixed["width"]
        assert not any(c["x"] + 3 < edge < c["x"] + c["width"] - 3 for c in others)
        expect(cells.first).to_have_css("box-shadow", re.compile("-2px.*inset"))


@pytest.mark.parametrize("number", ["00", "01", "02", "03", "04", "05", "06", "07"])
def test_the_lettering_of_the_derivations_plots_is_legible_on_a_phone(static_page, number):
    ((path, notebook),) = (item for item in pages.chapters().items() if number in item[0].stem)
    static_page.set_viewport_size({"width": 375, "height": 700})
    show(static_page, f"notebooks/{path.stem}")
    shown = static_page.locator("article img").evaluate_all("all => all.map(image => image.width)")
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
    stored = [png for output in outputs if (png := output.get("data", {}).get("image/png"))]
    for pixels, png in zip(shown, stored, strict=True):
        picture = Image.open(BytesIO(base64.b64decode(png)))
        inches = picture.width / picture.info["dpi"][0]
        assert STYLE["font.size"] / 72 * pixels / inches > 9.5


@pytest.mark.parametrize("name", ["index", "notebooks/05_impedance"])
def test_the_link_to_the_next_page_breaks_no_word(page, name):
    visit(page, BOOK / f"{name}.html", 320)
    title = page.locator(".right-next .prev-next-title")
    lines = title.evaluate(r"""title => [...title.firstChild.data.matchAll(/\w+/g)].map(word => {
        const range = document.createRange();
        range.setStart(title.firstChild, word.index);
        range.setEnd(title.firstChild, word.index + word[0].length);
        return range.getClientRects().length;
    })""")
    assert set(lines) == {1}
    assert page.evaluate("document.documentElement.scrollWidth") == 320


def test_the_contents_open_on_a_phone(page):
    visit(page, BOOK / "index.html", 375)
    page.locator("button.primary-toggle:visible").click()
    page.get_by_role("link", name=re.compile(r"^4\. ")).click()
    expect(page.locator("article h1").first).to_contain_text("4. ")


@pytest.mark.parametrize("width", [320, 375, 800])
def test_the_drawer_of_a_pages_contents_closes_after_a_choice(page, width):
    visit(page, NOTEBOOK, width)
    drawer = page.get_by_role("dialog")
    for _ in range(2):  # the second time, the address does not change
        page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
        page.locator("button.secondary-toggle:visible").click()
        drawer.get_by_role("link", name="Summary").click()
        expect(drawer).to_be_hidden()
        expect(page.locator("article h2", has_text="Summary")).to_be_in_viewport()


def test_a_fold_is_named_by_its_visible_words(page):
    visit(page, NOTEBOOK)
    fold = page.locator("details.hide summary").first
    expect(fold).to_have_accessible_name(re.compile(r"^\W*Show the code\W*$"))
    fold.click()
    expect(fold).to_have_accessible_name(re.compile(r"^\W*Hide the code\W*$"))
