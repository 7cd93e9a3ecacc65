"""From the book to a running notebook, with nothing of the checkout. This needs pip's index."""

import os
import shlex
import subprocess
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from tests.browser.reading import BOOK
from tools import ROOT, pairs
from tools._edition import citation

# Between them these use sliders, SymPy, NEC-2 and finite elements.
NOTEBOOKS = ["02_fields", "09_outside_checks"]


@pytest.fixture
def served_book():
    """The book's address on a web server, below the top as on GitHub Pages."""
    handler = partial(SimpleHTTPRequestHandler, directory=BOOK.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{BOOK.name}"
        server.shutdown()


def download(page, link_text, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=link_text, exact=True).click()
    started.value.save_as(folder / started.value.suggested_filename)
    return started.value.suggested_filename


def test_downloaded_notebooks_run_after_the_books_one_pip_line(page, served_book, tmp_path):
    pytest.importorskip("PyNEC", reason="the line leaves out PyNEC where it has no wheel")
    folder, venv = tmp_path / "downloads", tmp_path / "venv"
    files = []
    for name in NOTEBOOKS:
        page.goto(f"{served_book}/notebooks/{name}.html")
        files.append(download(page, "this notebook", folder))
    wheel = download(page, "its library", folder)
    assert wheel == f"kessenikh-{citation()['version']}-py3-none-any.whl"
    line = page.locator(".downloads code").inner_text()

    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["PATH"] = os.pathsep.join([str(venv / "bin"), os.environ["PATH"]])
    run = partial(subprocess.run, cwd=folder, env=environment, check=True)
    run([sys.executable, "-m", "venv", venv])
    run([*shlex.split(line), "--no-compile", "--constraint", ROOT / "requirements.txt"])
    where = ["python", "-c", "import kessenikh_lib; print(kessenikh_lib.__file__)"]
    assert run(where, capture_output=True, text=True).stdout.startswith(str(venv))

    for file in files:
        run([venv / "bin/jupyter", "execute", "--output=executed", file])
        cells = [c for c in pairs.read(folder / "executed.ipynb").cells if c.cell_type == "code"]
        assert cells and all("execution" in cell.metadata for cell in cells if cell.source)
