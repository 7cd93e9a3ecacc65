"""Typing with no cursor in JupyterLab harms none of a student's words.

A double click opens a text cell's source, but JupyterLab stays in command mode, where letters are
shortcuts that merge, cut and convert cells. tools/_lab/overrides.json binds each letter and digit
to put the cursor in such a cell. Its selector is narrower than JupyterLab's own, and so wins.
It also turns off the three shortcuts that would drop the pictures of a cell that is only selected.
"""

import base64
import string

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.lab import address, home, open_notebook, save
from tools import ROOT, pairs

__all__ = ["address", "home", "open_notebook"]  # fixtures
pytestmark = pytest.mark.parametrize("address", ["make lab", "Binder"], indirect=True)
WORDS = "**Your words on 1.2.** My sheet:\n\n![sheet](attachment:sheet.png)"


@pytest.fixture
def copy(home, request):
    """A copy's last exercise, whose words hold a pasted picture."""
    notebook = pairs.read(home / "work/01_source.ipynb")
    notebook.cells = notebook.cells[-3:]
    picture = base64.b64encode((ROOT / "figures/figure1.png").read_bytes()).decode()
    notebook.cells[-1].update(source=WORDS, attachments={"sheet.png": {"image/png": picture}})
    path = home / f"work/{request.function.__name__}.ipynb"
    nbformat.write(notebook, path)
    return path


def type_as_on_a_keyboard(page, text):
    for character in text:
        page.keyboard.press(f"Shift+{character}" if character.isupper() else character)


def assert_only_added_to(copy, before):
    """The words are whole, and nothing else has changed in any cell."""
    after = pairs.read(copy).cells
    assert after[-1].source.count(WORDS) == 1
    before[-1].source = after[-1].source
    assert after == before


def test_what_is_typed_after_a_double_click_goes_into_the_cell(page, open_notebook, copy):
    expected = pairs.read(copy).cells
    notebook = open_notebook(copy.name, "work")
    words = notebook.locator(".jp-MarkdownCell").last
    # The key that puts the cursor there is not typed, nor are the two of a chord such as D, D.
    for lost, kept in [("a", "s Maxwell expected"), ("M", "ax"), ("dd", "x is odd"), ("1", "x")]:
        words.locator(".jp-RenderedMarkdown p", has_text="My sheet").dblclick()
        expect(words.locator(".cm-content")).to_be_visible()
        type_as_on_a_keyboard(page, lost + kept)
        expect(words.locator(".cm-content")).to_be_focused()
        expect(words.locator(".cm-content")).to_contain_text(kept)
        page.keyboard.press("Control+Enter")
    save(page)
    assert_only_added_to(copy, expected)


def test_each_letter_and_digit_puts_the_cursor_in_an_open_cell(page, open_notebook, copy):
    expected = pairs.read(copy).cells
    words = open_notebook(copy.name, "work").locator(".jp-MarkdownCell").last
    words.locator(".jp-RenderedMarkdown p", has_text="My sheet").dblclick()
    for character in string.ascii_letters + string.digits:
        expect(words).to_be_focused()
        type_as_on_a_keyboard(page, character)
        expect(words.locator(".cm-content")).to_be_focused()
        page.keyboard.press("Escape")
    save(page)
    assert_only_added_to(copy, expected)


def test_typing_after_a_single_click_loses_no_words(page, open_notebook, copy):
    _, code, words = pairs.read(copy).cells
    notebook = open_notebook(copy.name, "work")
    for sentence in ["as Maxwell expected", "Why six", "r odd", "kk Mx"]:
        notebook.locator(".jp-RenderedMarkdown p", has_text="My sheet").first.click()
        type_as_on_a_keyboard(page, sentence)
    save(page)
    after = {cell.id: cell for cell in pairs.read(copy).cells}
    assert after[words.id] == words and after[code.id].source == code.source
