"""The web book's search gives a named thing itself first, and shows where a word matched."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.mathematics import BAD_TEX
from tests.browser.reading import BOOK, settle, show, visit
from tools import pages

CHAPTERS = pages.chapters()
# The number or the bold name that is printed first, at a label or after it.
PRINTED_AT = r"""label => {
    const names = [...document.querySelectorAll('.equation .number, p > strong:first-child')]
        .filter(name => /^(\(|Fig\. |Plot |Exercise )\d/.test(name.textContent));
    const place = document.getElementById(label);
    const follows = name => place.compareDocumentPosition(name) & Node.DOCUMENT_POSITION_FOLLOWING;
    return names.find(follows).textContent;
}"""


@pytest.fixture(scope="module")
def search(browser):
    """A function that returns a query's results. All queries share one visit to the search page."""
    with browser.new_page() as page:
        troubles = visit(page, BOOK / "search.html")

        def search(query):
            page.locator("#search-results").evaluate("results => results.replaceChildren()")
            page.evaluate("query => Search.performSearch(query)", query)
            page.wait_for_function("Search.status.innerText")
            assert troubles == []
            return page.locator("#search-results li")

        yield search


def addresses_of(results):
    return results.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")


def excerpts_of(results):
    return results.and_(results.page.locator(".kind-text")).locator("> span").all_inner_texts()


def printed_names(notebook):
    """Return how the notebook prints each thing's name, by the query that should find the thing."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    names = {}
    for tag in re.findall(r"\\tag\{(.*?)\}", text):
        names[f"eq. {tag}".replace(", corrected", " (corrected)")] = f"({tag})"
    for kind, number in pages.CAPTION.findall(text):
        names[f"{kind} {number}"] = f"{kind} {number}."
    for name in re.findall(r"(?m)^\*\*(Exercise [\d.]+)\*\*", text):
        names[name] = name
    return names


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_every_number_gives_the_thing_itself_first(search, static_page, path):
    names, labels = printed_names(CHAPTERS[path]), {}
    assert names
    for query in names:
        file, _, labels[query] = addresses_of(search(query))[0].partition("#")
        assert file == f"notebooks/{path.stem}.html" and labels[query], query
    show(static_page, f"notebooks/{path.stem}")
    printed = {query: static_page.evaluate(PRINTED_AT, label) for query, label in labels.items()}
    assert printed == names


@pytest.mark.parametrize("number", range(12))
def test_a_notebook_is_found_by_its_number(search, number):
    assert re.fullmatch(
        rf"notebooks/{number:02}_\w+\.html", addresses_of(search(f"notebook {number}"))[0]
    )


@pytest.mark.parametrize(
    ("query", "address", "words"),
    [
        ("Equation 14", "#eq-14", "(eq. 14)"),
        ("eq 14", "#eq-14", "(eq. 14)"),
        ("Eq.1", "#eq-1", "(eq. 1)"),
        ("eq. 9a (corrected)", "#eq-9a-corrected", "(eq. 9a (corrected))"),
        ("(9a, corrected)", "#eq-9a-corrected", "(eq. 9a (corrected))"),
        ("Eq. (14)", "#eq-14", "(eq. 14)"),
        ("(14)", "#eq-14", "(eq. 14)"),
        ("eq14", "#eq-14", "(eq. 14)"),
        (" Eqn (5.4). ", "#eq-5-4", "(eq. 5.4)"),
        ("Fig. 4.", "#fig-4", "(fig. 4)"),
        ("fig4", "#fig-4", "(fig. 4)"),
        ("plot5.1", "#plot-5-1", "(plot 5.1)"),
        ("figure 4", "#fig-4", "(fig. 4)"),
        ("exercise 5.1", "#exercise-5-1", "(exercise 5.1)"),
        ("corrected eq. 14", "#eq-14-corrected", "(eq. 14 (corrected))"),
        ("the corrected (9a)", "#eq-9a-corrected", "(eq. 9a (corrected))"),
        ("corrected eq. 12", "#eq-12", "(eq. 12)"),
        ("where does eq. 8.2 come from?", "#eq-8-2", "(eq. 8.2)"),
        ("the circles of Fig. 4", "#fig-4", "(fig. 4)"),
        ("hint for exercise 5.1", "#exercise-5-1", "(exercise 5.1)"),
        ("Notebook 04", "04_contour.html", "(notebook 4)"),
        ("branch cut in nb4", "04_contour.html", "(notebook 4)"),
        ("figure4_1940", "#kessenikh_lib.drawing.curves.figure4_1940", "Python function"),
    ],
)
def test_other_spellings_work_and_the_result_names_the_thing(search, query, address, words):
    results = search(query)
    assert addresses_of(results)[0].endswith(address)
    expect(results.first).to_contain_text(words)


@pytest.mark.parametrize("query", ["Table of partitions", "partitions"])
def test_the_table_of_partitions_is_found_by_its_title(search, query):
    assert addresses_of(search(query))[0].startswith("figures/partitions.html")


def test_two_names_give_both_things(search):
    first, second, *_ = addresses_of(search("eq. 12 against Fig. 4"))
    assert first.endswith("#eq-12") and second.endswith("#fig-4")


def test_words_beside_a_notebooks_number_are_found_in_that_notebook(search):
    results = search("branch cut in notebook 4")
    assert addresses_of(results)[1].startswith("notebooks/04_contour.html?")
    assert "branch cut" in excerpts_of(results)[0]


def test_a_number_that_names_nothing_is_not_dropped(search):
    expect(search("eq. 9876")).to_have_count(0)
    excerpts = excerpts_of(search("1940"))
    assert excerpts and all("1940" in text for text in excerpts)


def test_the_search_box_finds_a_notebook_by_a_word(page):
    troubles = visit(page, BOOK / "search.html")
    page.locator("main input[name=q]").fill("radiated")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    page.locator("#search-results a", has_text=re.compile(r"^8\. ")).first.click()
    expect(page.locator("article h1").first).to_contain_text("8. ")
    assert troubles == []


def follow(page, address):
    page.goto(f"{BOOK.as_uri()}/{address}")
    settle(page)
    return page.locator(":target .highlighted").first


def test_a_word_gives_passages_in_reading_order_and_is_marked_where_each_leads(search, page):
    results = search("Hankel")
    for result in results.all():
        expect(result.locator("span .highlighted").first).to_have_text(re.compile("[Hh]ankel"))
    addresses = addresses_of(results)
    notebooks = [address for address in addresses if address.startswith("notebooks/")]
    assert len(notebooks) > 3 and notebooks == sorted(notebooks)
    troubles = visit(page, BOOK / "search.html")
    for address in (addresses[0], notebooks[-1]):
        expect(follow(page, address)).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(page.locator(".highlighted")).to_have_count(0)
    assert troubles == []


@pytest.mark.parametrize(
    ("query", "printed"),
    [("Hallen", "Hallén"), ("HALLÉN", "Hallén"), ("Halle\u0301n", "Hallén"), ("Hänkel", "Hankel")],
)
def test_accents_make_no_difference_and_the_printed_word_is_marked(search, query, printed):
    wanted = addresses_of(search(printed))
    results = search(query)
    assert addresses_of(results) == wanted != []
    expect(results.first.locator("span .highlighted").first).to_have_text(printed)


def test_a_word_that_was_typed_without_its_accent_is_marked_on_its_page(search, page):
    expect(follow(page, addresses_of(search("Hallen"))[0])).to_have_text("Hallén")


def test_words_that_stand_together_come_first(search):
    assert "surface wave" in excerpts_of(search("surface wave"))[0]


@pytest.mark.parametrize(("query", "name"), [("eq6", r"eq\. 6"), ("notebook 4", "notebook 4")])
def test_a_name_also_gives_the_passages_that_cite_it_and_no_others(search, query, name):
    excerpts = excerpts_of(search(query))
    assert len(excerpts) > 2
    assert [text for text in excerpts if not re.search(rf"(?i){name}(?!\.?\d)", text)] == []


def test_marking_a_word_that_is_also_tex_spoils_no_formula(page):
    page.goto(f"{BOOK.as_uri()}/notebooks/02_fields.html?highlight=rho")
    settle(page)
    expect(page.locator("article .highlighted").first).to_be_attached()
    assert page.locator("main").evaluate(BAD_TEX) == []
