"""Real JupyterLab on loopback, serving a copy of the notebooks.

A module of tests gets a server and a copy of its own by importing the fixtures `address`, `home`
and `open_notebook`, and naming them in its `__all__`. It may define another `home` instead.
"""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest

from tools import NOTEBOOKS, ROOT, work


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
    work.make_copies([folder / "notebooks/01_source.ipynb"], folder / "work")
    settings = folder / "config/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    # Render every cell, not only those in view.
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    return folder


def set_up_as_on_binder(home):
    """Run Binder's script with a Python that does nothing, so that it only places the settings."""
    (home / "stubs").mkdir()
    (home / "stubs/python").symlink_to(shutil.which("true"))
    (home / ".jupyter").symlink_to(home / "config")
    variables = {"HOME": str(home), "PATH": f"{home}/stubs:{os.environ['PATH']}", "TMPDIR": home}
    subprocess.run(["bash", ".binder/postBuild"], cwd=ROOT, env=variables, check=True)


@pytest.fixture(scope="module")
def address(home, request):
    """Start JupyterLab with the settings of `make lab`, or of Binder if that is the parameter."""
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
    if getattr(request, "param", "make lab") == "Binder":
        set_up_as_on_binder(home)
    else:
        command += [f"--LabApp.app_settings_dir={ROOT}/tools/_lab"]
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


def save(page):
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
