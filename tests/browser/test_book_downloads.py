"""The web book's front page, and the files that a reader can take away."""

import ast
import re
import subprocess
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.browser.reading import BOOK, WIDTHS, show, visit
from tools import ROOT, pages, pairs
from tools._exercises import LOCK_COMMENT, unlock
from tools.book import front
from tools.book.downloads import with_book_addresses
from tools.pages.edition import citation

CHAPTERS = pages.chapters()


def words(text):
    return " ".join(re.findall(r"\w+", re.sub(r"\]\(.*?\)|\$.*?\$", "", text)))


def downloads(page):
    addresses = page.locator("article a[download]").evaluate_all("all => all.map(a => a.href)")
    paths = (Path(url2pathname(urlparse(address).path)) for address in addresses)
    return [path.relative_to(BOOK).as_posix() for path in paths]


def prose_of(page):
    """Return the words of the page's article, without its formulas."""
    return words(
        page.locator("article").evaluate("""article => {
            const prose = article.cloneNode(true);
            prose.querySelectorAll('.math').forEach(formula => formula.remove());
            return prose.textContent;
        }""")
    )


def test_the_front_page_reads_as_a_paper(static_page):
    show(static_page, "index")
    article, text = static_page.locator("article"), prose_of(static_page)
    title = next(iter(CHAPTERS.values())).cells[0].source
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    opening = readme.split("\n\n")[1]
    caption = readme.split("<img ")[1].split("\n\n")[1]
    findings, limits = (
        readme.split(f"## {name}")[1].split("\n## ")[0] for name in ("Findings", "Limits")
    )
    parts = [title, f"Version {citation()['version']}", opening, "Read the derivation", caption]
    places = [text.index(words(part)) for part in [*parts, findings, limits, "How to cite"]]
    assert places == sorted(places)
    if (ROOT / ".git").exists():
        commit = re.search(r"commit (\w+)", text)[1]
        subprocess.run(["git", "cat-file", "-e", commit], cwd=ROOT, check=True)
    expect(article.locator("a img")).to_have_attribute("src", "_images/figure4.png")
    expect(article.locator("img")).to_have_attribute("alt", re.compile("wave impedance"))
    year = citation()["date-released"].year
    expect(static_page.locator("#how-to-cite li").first).to_contain_text(f"({year})")
    install = article.get_by_role("link", name="install it")
    expect(install).to_have_attribute("href", "docs/installing.html")


def test_the_abstract_is_in_the_overview_and_not_on_the_front_page(static_page):
    abstract = words(next(iter(CHAPTERS.values())).cells[1].source)
    show(static_page, "notebooks/00_overview")
    assert f"Abstract {abstract}" in prose_of(static_page)
    show(static_page, "index")
    assert abstract not in prose_of(static_page)


@pytest.mark.parametrize("width", WIDTHS)
def test_the_first_screen_shows_eq_14_and_its_name_leads_to_its_derivation(page, width):
    visit(page, BOOK / "index.html", width)
    equation = page.locator("article .equation")
    expect(equation).to_be_in_viewport(ratio=0.99)
    symbols = "".join(equation.locator("mjx-assistive-mml").all_text_contents())
    assert re.search("W=60A.*∫0∞.*K02.*I02", symbols)
    page.locator("article").get_by_role("link", name="eq. 14").first.click()
    page.wait_for_url("**/05_impedance.html#eq-14")


@pytest.mark.parametrize(
    ("link", "in_the_book"),
    [
        ("[the PDF](derivation.pdf)", '<a href="kessenikh.pdf">the PDF</a>'),
        ("[`a.pdf`](../derivation.pdf)", '<a href="../kessenikh.pdf">`a.pdf`</a>'),
        ("[limits](../README.md#limits)", "[limits](../index.md#limits)"),
        ("`derivation.pdf`", "`derivation.pdf`"),
    ],
)
def test_a_link_to_a_file_of_the_checkout_leads_to_the_books_own(link, in_the_book):
    assert with_book_addresses(f"See [x](y.md), {link}.") == f"See [x](y.md), {in_the_book}."


def test_the_front_page_links_to_the_repository_only_if_it_knows_it(monkeypatch):
    monkeypatch.setattr(front, "repository", lambda: None)
    assert "does not know" in front.front_page(CHAPTERS, "any.whl")
    monkeypatch.setattr(front, "repository", lambda: "https://example.org/ours")
    text = front.front_page(CHAPTERS, "any.whl")
    assert "(<https://example.org/ours>)" in text and "does not know" not in text


@pytest.mark.parametrize("name", ["index", "notebooks/05_impedance"])
def test_our_pdf_is_not_called_the_paper(static_page, name):
    show(static_page, name)
    words = static_page.locator('article a[href$="kessenikh.pdf"]').all_inner_texts()
    assert words and all(each.lower().startswith("our derivation") for each in words)


@pytest.mark.parametrize("name", ["index", "notebooks/06_hand_method"])
def test_from_a_disk_each_download_is_saved(page, name):
    troubles = visit(page, BOOK / f"{name}.html")
    for link, file in zip(page.locator("article a[download]").all(), downloads(page), strict=True):
        with page.expect_download() as started:
            link.click()
        assert started.value.suggested_filename == Path(file).name
        assert Path(started.value.path()).read_bytes() == (BOOK / file).read_bytes()
    assert page.url.endswith(f"{name}.html") and troubles == []


@pytest.mark.parametrize("lost", ["$$", "<img", "## Findings", "## Limits"])
def test_a_readme_that_lacks_a_part_of_the_front_page_gets_a_clear_error(
    lost, tmp_path, monkeypatch
):
    readme = front.README.read_text(encoding="utf-8")
    (tmp_path / "README.md").write_text(readme.replace(lost, ""), encoding="utf-8")
    monkeypatch.setattr(front, "README", tmp_path / "README.md")
    with pytest.raises(SystemExit, match=f"README.md needs .*{re.escape(lost)}"):
        front.front_page(CHAPTERS, "any.whl")


@pytest.mark.parametrize(
    ("name", "files"),
    [
        ("index", ["figure4.csv", "figure4_circles.csv", "figure4.pdf"]),
        ("notebooks/06_hand_method", ["partitions.csv", "partitions.tex"]),
        ("notebooks/07_figure4", ["figure4.csv", "figure4_circles.csv", "figure4.pdf"]),
        ("notebooks/07_figure4", ["figure4_1940.csv", "figure4_1940.pdf"]),
        ("figures/partitions", ["partitions.csv", "partitions.tex"]),
        ("figures/ledger", ["ledger.csv"]),
    ],
)
def test_figures_and_tables_come_with_their_files(static_page, name, files):
    show(static_page, name)
    for file in (f"figures/{file}" for file in files):
        assert downloads(static_page).count(file) == 1
        assert (BOOK / file).read_bytes() == (ROOT / file).read_bytes()


def test_only_the_downloads_under_sliders_say_that_they_have_the_default_choices(static_page):
    show(static_page, "notebooks/07_figure4")
    lines = static_page.locator(".downloads", has_text="default choices")
    expect(lines.get_by_role("link", name="vector figure")).to_have_attribute(
        "href", "../figures/figure4.pdf"
    )


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_each_page_offers_its_whole_notebook_which_needs_no_checkout(path):
    html = (BOOK / f"notebooks/{path.stem}.html").read_text(encoding="utf-8")
    assert f'href="../notebooks/{path.name}" download' in html and "../kessenikh.pdf" in html
    copy = BOOK / "notebooks" / path.name
    assert '.whl" download' in html and 'href="../index.html#run-a-notebook"' in html
    wanted = pairs.read(path)
    unlock(wanted)
    assert pairs.read(copy) == wanted
    for words in ["This is the original", LOCK_COMMENT]:
        assert words not in copy.read_text(encoding="utf-8")
    assert not any("editable" in cell.metadata for cell in pairs.read(copy).cells)
    code = "\n".join(cell.source for cell in pairs.read(copy).cells if cell.cell_type == "code")
    imports = (n for n in ast.walk(ast.parse(code)) if isinstance(n, ast.Import | ast.ImportFrom))
    assert [n for n in map(ast.unparse, imports) if re.match(r"\w+ (tools|tests)\b", n)] == []
