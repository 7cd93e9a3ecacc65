"""Students' copies and outside pages link to a section of notebook 7 by its former title."""

import shutil

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.lab import address
from tests.browser.reading import BOOK, visit
from tools import NOTEBOOKS, pages

__all__ = ["address"]

FORMER = "The-figure-as-the-author-would-have-drawn-it"
LABEL = f"section-07-figure4-{FORMER.lower()}"
TITLE = "The figure by the author"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copy(NOTEBOOKS / "07_figure4.ipynb", folder)
    (folder / "links.md").write_text(f"[former](07_figure4.ipynb#{FORMER})", encoding="utf-8")
    settings = folder / "config/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"autoStartDefaultKernel": true}')
    return folder


def test_jupyterlab_opens_the_notebook_at_the_section(page, address):
    page.goto(address("links.md"))
    page.wait_for_function("window.jupyterapp?.shell.currentWidget")
    page.evaluate("void jupyterapp.commands.execute('markdownviewer:open', {path: 'links.md'})")
    page.locator('a[href*="/files/"]', has_text="former").click()
    expect(page.locator(".jp-Notebook h2", has_text=TITLE)).to_be_in_viewport(timeout=45_000)
    expect(page.locator(".jp-Notebook h6")).to_be_hidden()


def test_the_book_opens_at_the_section(page):
    notebook = BOOK / "notebooks/07_figure4.html"
    for anchor in [FORMER, FORMER.lower(), LABEL]:
        visit(page, notebook)
        page.goto(f"{notebook.as_uri()}#{anchor}")
        expect(page.locator("article h2", has_text=TITLE)).to_be_in_viewport()


def test_the_pdf_opens_at_the_section():
    pdf = PdfReader(pages.BUILD / "kessenikh.pdf")
    number = pdf.get_destination_page_number(pdf.named_destinations[LABEL])
    assert TITLE in pdf.pages[number].extract_text()
