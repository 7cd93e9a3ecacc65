import os
import shutil
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.reading import BOOK


@pytest.fixture(scope="session")
def browser():
    names = [os.environ.get("CHROMIUM") or "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "install Chromium, or put its path in the variable CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        context.set_default_timeout(45_000)
        yield context.new_page()


@pytest.fixture(scope="module")
def static_page(browser):
    """A window that runs no script, for checks of the HTML. It saves typesetting the formulas."""
    size = {"width": 1280, "height": 900}
    with browser.new_context(viewport=size, java_script_enabled=False, offline=True) as context:
        context.set_default_timeout(45_000)
        yield context.new_page()


@pytest.fixture
def served_book():
    """The book's address on a web server, below the top as on GitHub Pages."""
    handler = partial(SimpleHTTPRequestHandler, directory=BOOK.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{BOOK.name}"
        server.shutdown()
