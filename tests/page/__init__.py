"""Checks of what a reader sees: equations, numbers in prose, and pictures.

The rules are in docs/page-checks.md. What stands behind each page is in its module in facts/.
"""

import inspect
import pkgutil
import re
from functools import cache
from importlib import import_module
from types import SimpleNamespace

import pytest

import kessenikh_lib
from conftest import HAS_MARKING
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, pairs
from tools.kernels import nec

pytest.register_assert_rewrite("tests.page.facts")

_REFERENCE = ROOT / "tools/book/_settings/library.rst"
EXERCISES_HEADING = "\n## Exercises\n"
# The facts of our own notebooks and solutions go by number. Any other page goes by its whole name.
_OUR_NOTEBOOKS = [
    *("00_overview", "01_source", "02_fields", "03_current", "04_contour", "05_impedance"),
    *("06_hand_method", "07_figure4", "08_missing_term", "09_outside_checks"),
    *("10_using_the_result", "11_finite_dipole"),
]
_SHORT_NAMES = {
    **{f"notebooks/{stem}": f"notebook_{stem[:2]}" for stem in _OUR_NOTEBOOKS},
    **{f"notebooks/solutions/{stem}": f"solution_{stem[:2]}" for stem in _OUR_NOTEBOOKS},
}

read = cache(pairs.read)  # so a test must not change the notebook that it gets


def is_solution(path):
    return path.parent == NOTEBOOKS / "solutions"


def _facts_name(path):
    """Return the name that the page's module in facts/ has, or would have."""
    if name(path) in _SHORT_NAMES:
        return _SHORT_NAMES[name(path)]
    prefix = "solution_" if is_solution(path) else "notebook_" if path.suffix == ".ipynb" else ""
    return prefix + re.sub(r"\W", "_", path.stem.lower())


def facts_file(path):
    return f"tests/page/facts/{_facts_name(path)}.py"


def has_facts(path):
    return (ROOT / facts_file(path)).exists()


def facts_of(path):
    """Return the page's module in facts/, or an empty one."""
    if not has_facts(path):
        return SimpleNamespace()
    return import_module(f"tests.page.facts.{_facts_name(path)}")


@cache
def text(path):
    """Return the page's Markdown. The book's library reference is made of the docstrings."""
    if path == _REFERENCE:
        members = [getattr(kessenikh_lib, member) for member in kessenikh_lib.__all__]
        others = re.findall(r"autofunction:: (\S+)", path.read_text(encoding="utf-8"))
        members += map(pkgutil.resolve_name, others)
        docstrings = "\n\n".join(map(inspect.getdoc, [kessenikh_lib, *members]))
        # The examples are run by tests/physics/test_help.py.
        docstrings = re.sub(r"(?m)^>>> (.+\n?)+", "", docstrings)
        return re.sub(r"(?s)\.\. math::(.*?)(?=\n\n|\Z)", r"$$\1$$", docstrings)
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    cells = read(path.with_suffix(".py")).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def main_text(path):
    """Return the page's Markdown without its exercises. A solution has no main text."""
    return "" if is_solution(path) else text(path).partition(EXERCISES_HEADING)[0]


def name(path):
    return path.relative_to(ROOT).with_suffix("").as_posix()


def _pages(paths):
    return [pytest.param(path, id=name(path), marks=_skips(path)) for path in paths]


def _skips(path):
    return [
        pytest.mark.skipif(nec.left_out(path), reason="it needs PyNEC"),
        pytest.mark.skipif(path.stem == "marking" and not HAS_MARKING, reason="it needs the extra"),
    ]


NOTEBOOK_PAGES = _pages(pairs.find_pairs())
_MANUAL = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *sorted(ROOT.glob("docs/*.md")),
    _REFERENCE,
]


def pages_to_check(paths):
    """Leave out a page with no facts, such as a teacher's own.

    Our CI takes every page, so one of ours fails there if it shows anything that lacks an entry.
    """
    return _pages(path for path in paths if MUST_BE_AS_SHIPPED or has_facts(path))


CHECKED_NOTEBOOKS = pages_to_check(pairs.find_pairs())
CHECKED_PAGES = CHECKED_NOTEBOOKS + pages_to_check(_MANUAL)
