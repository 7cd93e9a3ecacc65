"""The notebooks in real JupyterLab, as a reader and a student use them."""

import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from tests.browser.lab import address, choose, home, open_notebook, save, wait_for
from tests.browser.mathematics import BAD_TEX
from tools import NOTEBOOKS, pages, pairs, work
from tools._exercises import LOCK_COMMENT

__all__ = ["address", "home", "open_notebook"]  # fixtures
EACH = pytest.mark.parametrize(
    "name", [path.relative_to(NOTEBOOKS).as_posix() for path in pairs.find_pairs()]
)


@pytest.mark.parametrize("name", ["02_fields", "03_current", "04_contour", "06_hand_method"])
def test_run_all_then_each_slider_changes_the_picture(page, open_notebook, name):
    notebook = open_notebook(f"{name}.ipynb")
    choose(page, "Run", "Run All Cells")
    picture = notebook.locator("img.widget-image")
    picture.wait_for()
    expect(notebook.get_by_text("[*]:")).to_have_count(0, timeout=90_000)
    handles = notebook.locator(".noUi-handle").all()
    assert handles
    for handle in handles:
        before = picture.screenshot()
        handle.press("ArrowRight")
        wait_for(lambda before=before: picture.screenshot() != before)
        wait_for(lambda: picture.evaluate("image => image.naturalWidth"))
    assert notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0


@pytest.mark.parametrize(("folder", "notices"), [("notebooks", 1), ("work", 0)])
def test_only_the_original_says_to_answer_elsewhere(page, open_notebook, folder, notices):
    notebook = open_notebook("01_source.ipynb", folder)
    expect(notebook.locator("strong", has_text="Run All Cells")).to_be_visible()
    expect(notebook.locator("blockquote", has_text="do not answer here")).to_have_count(notices)


def sources(path):
    return [cell.source for cell in pairs.read(path).cells]


def test_an_original_takes_no_answer_after_run_all_and_says_where_to_answer(
    page, open_notebook, home
):
    path = home / "notebooks/01_source.ipynb"
    before = sources(path)
    notebook = open_notebook(path.name)
    choose(page, "Run", "Run All Cells")
    expect(notebook.get_by_text("[*]:")).to_have_count(0, timeout=90_000)
    words = notebook.locator(".jp-MarkdownCell", has_text="Your words on 1.2")
    expect(words.locator(".jp-RenderedMarkdown p").last).to_have_text(LOCK_COMMENT.replace("`", ""))

    code = notebook.locator(".jp-CodeCell", has_text='check("1.1"')
    expect(code).to_contain_text(LOCK_COMMENT)
    code.locator(".cm-line").first.click()
    page.keyboard.type("0.038")
    words.locator(".jp-RenderedMarkdown p").first.click()
    page.keyboard.press("Enter")
    page.keyboard.type("The odd")
    save(page)
    assert sources(path) == before


def test_a_cell_inserted_in_an_original_is_reported(page, open_notebook, home, capsys):
    path = home / "notebooks/07_figure4.ipynb"
    notebook = open_notebook(path.name)
    notebook.locator(".jp-RenderedMarkdown p", has_text="Your words on 7.2").click()
    page.keyboard.press("b")
    notebook.locator(".jp-CodeCell").last.locator(".cm-content").fill("ka_at_failure = 0.125")
    save(page)
    work.make_copies([path], home / "work")
    assert f'cell {len(sources(path))}, "ka_at_failure = 0.125"' in capsys.readouterr().out


def test_an_exercise_in_a_new_kernel_works_after_the_command_that_the_notice_names(
    page, open_notebook
):
    notebook = open_notebook("01_source.ipynb", "work")
    cell = notebook.locator(".jp-CodeCell", has_text='check("1.1"')
    cell.locator(".cm-content").fill('check("1.1", 12345)')
    page.keyboard.press("Control+Enter")
    expect(cell).to_contain_text("name 'check' is not defined", timeout=60_000)
    choose(page, *notebook.locator("strong", has_text="→").inner_text().split(" → "))
    expect(cell.locator(".jp-OutputArea")).to_contain_text("1.1: not yet", timeout=90_000)


def dollar_formulas(name):
    cells = pairs.read(NOTEBOOKS / name).cells
    text = "".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return text.replace("$$", "$").count("$") // 2


@EACH
def test_mathematics_is_clean_in_the_lab(open_notebook, name):
    notebook = open_notebook(name)
    expect(notebook.locator("mjx-container")).to_have_count(dollar_formulas(name), timeout=60_000)
    assert notebook.evaluate(BAD_TEX) == []


@EACH
def test_mathematics_is_clean_in_a_static_preview(page, tmp_path, name):
    """Code hosts preview a notebook with nbconvert's Markdown and MathJax, or the like."""
    body, _ = HTMLExporter(template_name="basic").from_filename(str(NOTEBOOKS / name))
    mathjax = (pages.BUILD / "book/_static/mathjax/tex-chtml.js").as_uri()
    head = "<meta charset=utf-8><script>MathJax = {tex: {inlineMath: [['$', '$']]}}</script>"
    preview = tmp_path / "preview.html"
    preview.write_text(f"{head}<script src='{mathjax}'></script>{body}", encoding="utf-8")
    page.goto(preview.as_uri())
    expect(page.locator("mjx-container")).to_have_count(dollar_formulas(name), timeout=60_000)
    assert page.locator("body").evaluate(BAD_TEX) == []
