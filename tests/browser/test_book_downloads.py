"""The web book's front page, and the files that a reader can take away."""

import ast
import re
import shutil
import subprocess
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect

from tests.browser.reading import BOOK, WIDTHS, visit
from tools import ROOT, _kernel, pages, pairs
from tools._edition import citation

CHAPTERS = pages.chapters()


def words(text):
    return " ".join(re.findall(r"\w+", re.sub(r"\]\(.*?\)|\$.*?\$", "", text)))


def downloads(page):
    addresses = page.locator("article a[download]").evaluate_all("all => all.map(a => a.href)")
    paths = (Path(url2pathname(urlparse(address).path)) for address in addresses)
    return [path.relative_to(BOOK).as_posix() for path in paths]


@pytest.mark.parametrize("width", WIDTHS)
def test_the_front_page_reads_as_a_paper(page, width):
    visit(page, BOOK / "index.html", width)
    article = page.locator("article")
    text = words(
        article.evaluate("""article => {
            const prose = article.cloneNode(true);
            prose.querySelectorAll('.math').forEach(formula => formula.remove());
            return prose.textContent;
        }""")
    )
    title, abstract, *_ = next(iter(CHAPTERS.values())).cells
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    findings = readme.split("## Findings")[1].split("\n## ")[0]
    parts = [title.source, f"Version {citation()['version']}", abstract.source, "Read the"]
    places = [text.index(words(part)) for part in [*parts, findings, "How to cite"]]
    assert places == sorted(places)
    if (ROOT / ".git").exists():
        commit = re.search(r"commit (\w+)", text)[1]
        subprocess.run(["git", "cat-file", "-e", commit], cwd=ROOT, check=True)
    assert "figure4" in article.locator("img").get_attribute("src")
    expect(article.locator("pre")).to_have_count(0)
    article.get_by_role("link", name="installed").click()
    expect(page.locator("article pre").first).to_contain_text("make")


@pytest.mark.parametrize(
    ("name", "files"),
    [
        ("index", ["figure4.csv", "figure4.pdf"]),
        ("notebooks/06_hand_method", ["partitions.csv", "partitions.tex"]),
        ("notebooks/07_figure4", ["figure4.csv", "figure4.pdf"]),
        ("figures/partitions", ["partitions.csv", "partitions.tex"]),
        ("figures/ledger", ["ledger.csv"]),
    ],
)
def test_figures_and_tables_come_with_their_files(page, name, files):
    visit(page, BOOK / f"{name}.html")
    for file in (f"figures/{file}" for file in files):
        assert downloads(page).count(file) == 1
        assert (BOOK / file).read_bytes() == (ROOT / file).read_bytes()


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_each_page_offers_its_whole_notebook_which_needs_no_checkout(path):
    html = (BOOK / f"notebooks/{path.stem}.html").read_text(encoding="utf-8")
    assert f'href="../notebooks/{path.name}" download' in html and "../kessenikh.pdf" in html
    copy = BOOK / "notebooks" / path.name
    assert copy.read_bytes() == path.read_bytes()
    code = "\n".join(cell.source for cell in pairs.read(copy).cells if cell.cell_type == "code")
    imports = (n for n in ast.walk(ast.parse(code)) if isinstance(n, ast.Import | ast.ImportFrom))
    assert [n for n in map(ast.unparse, imports) if re.match(r"\w+ (tools|tests)\b", n)] == []


@pytest.fixture
def served_book():
    """The book's address on a web server, below the top as on GitHub Pages."""
    handler = partial(SimpleHTTPRequestHandler, directory=BOOK.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{BOOK.name}"
        server.shutdown()


def test_a_downloaded_notebook_runs_in_a_folder_of_its_own(page, served_book, tmp_path):
    page.goto(f"{served_book}/notebooks/01_source.html")
    with page.expect_download() as started:
        page.get_by_role("link", name="this notebook").click()
    copy = shutil.copy(started.value.path(), tmp_path / started.value.suggested_filename)
    notebook = pairs.read(copy)
    with _kernel.client(notebook, tmp_path) as client:
        client.execute()
    assert any(cell.get("outputs") for cell in notebook.cells)
