"""Real JupyterLab on loopback, serving a copy of the notebooks."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from tests.browser.mathematics import BAD_TEX
from tools import NOTEBOOKS, pages, pairs, work

EACH = pytest.mark.parametrize(
    "name", [path.relative_to(NOTEBOOKS).as_posix() for path in pairs.find_pairs()]
)


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.2)
    return result


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copytree(NOTEBOOKS, folder / "notebooks")
    work.hand_out([folder / "notebooks/01_source.ipynb"], folder / "work")
    settings = folder / "config/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    # Render every cell, not only those in view.
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    return folder


@pytest.fixture(scope="module")
def address(home):
    token = secrets.token_hex()
    private = {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_RUNTIME_DIR": str(home / "run"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_TOKEN": token,
    }
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += ["--expose-app-in-browser", "--LabApp.news_url=None"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command += ["--LabApp.extension_manager=readonly"]
    with (home / "server.log").open("w") as log:
        server = subprocess.Popen(command, cwd=home, env=os.environ | private, stderr=log)
    try:
        wait_for(lambda: list(home.glob("run/jpserver-*-open.html")))  # written after the JSON
        url = json.loads(next(home.glob("run/jpserver-*.json")).read_text())["url"]
        yield lambda path: f"{url}lab/tree/{path}?reset&token={token}"
    finally:
        server.terminate()
        server.wait(60)


@pytest.fixture
def open_notebook(page, address):
    def open_notebook(name, folder="notebooks"):
        page.goto(address(f"{folder}/{name}"))
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status=='idle'"
        )
        return page.locator(".jp-NotebookPanel:visible .jp-Notebook")

    yield open_notebook
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


def choose(page, menu, command):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(command, exact=True).click()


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


def test_an_answer_typed_in_the_lab_is_kept_by_make(page, open_notebook, home):
    notebook = open_notebook("07_figure4.ipynb")
    notebook.locator(".cm-content", has_text="ka_at_failure = ...").fill("ka_at_failure = 0.125")
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    path = home / "notebooks/07_figure4.ipynb"
    assert pairs.read(path).metadata.kessenikh.agreed
    pairs.sync(path)
    assert all(b"= 0.125" in side.read_bytes() for side in (path, path.with_suffix(".py")))


def test_words_typed_as_the_cell_instructs_are_kept_and_no_cell_is_lost(page, open_notebook, home):
    """A double click can leave JupyterLab in command mode, where "dd" and "x" remove cells."""
    path, words = home / "notebooks/05_impedance.ipynb", "We add the odd maximum."
    before = [cell.source for cell in pairs.read(path).cells]
    index = next(i for i, source in enumerate(before) if source.startswith("**Your words"))
    cell = open_notebook(path.name).locator(".jp-Cell").nth(index)
    cell.get_by_text("Click here once, press Enter, and when a cursor appears").last.click()
    page.keyboard.press("Enter")
    expect(cell.locator(".cm-content")).to_be_focused()
    page.keyboard.press("End")
    page.keyboard.type(words)
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    after = [cell.source for cell in pairs.read(path).cells]
    assert words in after[index]
    assert [source.replace(words, "") for source in after] == before


@pytest.mark.parametrize(("folder", "notices"), [("notebooks", 1), ("work", 0)])
def test_only_the_original_says_to_answer_elsewhere(page, open_notebook, folder, notices):
    notebook = open_notebook("01_source.ipynb", folder)
    expect(notebook.locator("strong", has_text="Run All Cells")).to_be_visible()
    expect(notebook.locator("blockquote", has_text="do not answer here")).to_have_count(notices)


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


def test_words_can_be_edited_again_as_the_notice_says(page, open_notebook, home):
    path = home / "work/01_source.ipynb"
    before = [cell.source for cell in pairs.read(path).cells]
    notebook = open_notebook(path.name, "work")
    expect(notebook).to_contain_text("click them once and press Enter")
    cell = notebook.locator(".jp-MarkdownCell", has_text="Your words on 1.2")
    for words in ["We add the odd maximum.", " Next we add six."]:
        cell.locator(".jp-RenderedMarkdown p").click()
        page.keyboard.press("Enter")
        expect(cell.locator(".cm-content")).to_be_focused()
        page.keyboard.press("Control+End")
        page.keyboard.type(words)
        page.keyboard.press("Control+Enter")
        expect(cell.locator(".jp-RenderedMarkdown")).to_contain_text(words)
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    before[-1] += "We add the odd maximum. Next we add six."
    assert [cell.source for cell in pairs.read(path).cells] == before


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
