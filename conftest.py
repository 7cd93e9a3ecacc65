"""What pytest takes from notebooks/, the settings of all tests, and how cores share them."""

import gc
import os
import tempfile
from importlib.util import find_spec
from pathlib import Path

import pytest

from tools import NOTEBOOKS, ROOT, _cores
from tools.kernels import kernel, nec

# NumPy and SciPy read these as they load, which a folder's conftest.py can cause before any hook.
os.environ.update(dict.fromkeys(kernel.THREADS, "1"))

from tools import pairs  # it loads both

# Folders with the longest groups of tests come first, so that no worker ends long after the others.
LONGEST_FIRST = ["notebooks", "marking", "page", "commands", "tools", "physics"]
HAS_MARKING = find_spec("xlsxwriter") is not None


def pytest_configure(config):
    """Drop the reader's settings, before Matplotlib loads. nbval's kernels inherit the result."""
    config.option.loadscopereorder = False  # xdist would order the groups by their number of tests
    private = tempfile.TemporaryDirectory()
    config.add_cleanup(private.cleanup)
    variables = kernel.environment(Path(private.name))
    for name in os.environ.keys() - variables.keys():
        del os.environ[name]
    os.environ.update(variables)
    # Not in pyproject.toml, where it would load SciPy before the number of threads is set.
    config.addinivalue_line("filterwarnings", "error::scipy.integrate.IntegrationWarning")

    import matplotlib

    matplotlib.rcdefaults()  # a matplotlibrc in the current folder outranks the blank one


def pytest_ignore_collect(collection_path):
    """Collect only the notebooks that contents.txt lists, and marking's tests if it can run."""
    path = collection_path.parent.resolve() / collection_path.name
    if path == ROOT / "tests/marking" and not HAS_MARKING:
        return True
    if NOTEBOOKS in path.parents and path != NOTEBOOKS / "solutions":
        return path not in pairs.find_pairs() or nec.left_out(path)
    return None


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """Return the number of workers for `-n auto`. xdist would count cores that we may not use."""
    return _cores.workers()


@pytest.hookimpl(tryfirst=True)  # before xdist reads the marks
def pytest_collection_modifyitems(config, items):
    """On each worker, order the tests and mark the groups that `--dist loadgroup` keeps whole."""
    if hasattr(config, "workerinput"):
        items.sort(key=_starting_order)
        for item in items:
            item.add_marker(pytest.mark.xdist_group(_group(item)))


def pytest_collection_finish():
    """Keep the garbage collector from searching the modules and the tests again and again."""
    gc.freeze()


def _starting_order(item):
    folder = "notebooks" if item.path.suffix == ".ipynb" else item.path.parent.name
    return LONGEST_FIRST.index(folder) if folder in LONGEST_FIRST else 0


def _group(item):
    """Return the name of a test's group: nbval, its page, or else its file."""
    if item.path.suffix == ".ipynb":
        # A notebook's cells share a kernel, and two kernels that start together may pick one port.
        return "nbval"
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    if item.path.parent.name == "page" and isinstance(page := parameters.get("path"), Path):
        # One run of a notebook serves its own tests, its solution's, and for one the README's.
        return "09_outside_checks" if page.name == "README.md" else page.stem
    return item.path.stem  # a file's tests share its fixtures


def pytest_terminal_summary(terminalreporter):
    if not nec.is_installed():
        terminalreporter.write_line(nec.notice(pairs.find_pairs()))
    if not HAS_MARKING and (ROOT / "tests").exists():
        terminalreporter.write_line("The tests of marking were left out: install .[marking]")
