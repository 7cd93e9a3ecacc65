"""From the book to a running notebook, with nothing of the checkout. This needs pip's index."""

import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from tools import ROOT, pairs
from tools.pages.edition import citation

# Between them these use sliders, SymPy, NEC-2 and finite elements.
NOTEBOOKS = ["02_fields", "09_outside_checks"]


def download(page, link_text, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=link_text, exact=True).click()
    started.value.save_as(folder / started.value.suggested_filename)
    return started.value.suggested_filename


def system_python():
    """The system's own Python, which refuses `pip install` on Debian, if it will do. Or ours."""
    python = shutil.which("python3", path=os.defpath)
    check = "import ensurepip, sys; sys.exit(sys.version_info < (3, 11))"
    return python if python and subprocess.call([python, "-c", check]) == 0 else sys.executable


def test_downloaded_notebooks_run_after_the_books_recipe(page, served_book, tmp_path):
    pytest.importorskip("PyNEC", reason="the recipe leaves out PyNEC where it has no wheel")
    folder, venv = tmp_path, tmp_path / "venv"
    files = []
    for name in NOTEBOOKS:
        page.goto(f"{served_book}/notebooks/{name}.html")
        files.append(download(page, "this notebook", folder))
    wheel = download(page, "its library", folder)
    assert wheel == f"kessenikh-{citation()['version']}-py3-none-any.whl"
    page.get_by_role("link", name="How to run this notebook").click()
    recipe = page.locator(":target pre").inner_text().strip()
    assert recipe.endswith("\njupyter lab")

    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["PATH"] = os.pathsep.join([str(Path(system_python()).parent), os.defpath])
    environment["PIP_CONSTRAINT"] = str(ROOT / "requirements.txt")
    run = partial(subprocess.run, cwd=folder, env=environment, check=True)
    run(["sh", "-ec", f"{recipe} --version"])
    where = [venv / "bin/python", "-c", "import kessenikh_lib; print(kessenikh_lib.__file__)"]
    assert run(where, capture_output=True, text=True).stdout.startswith(str(venv))

    for file in files:
        run([venv / "bin/jupyter", "execute", "--output=executed", file])
        cells = [c for c in pairs.read(folder / "executed.ipynb").cells if c.cell_type == "code"]
        assert cells and all("execution" in cell.metadata for cell in cells if cell.source)
