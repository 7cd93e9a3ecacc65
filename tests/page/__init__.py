"""Checks of what a reader sees: equations, numbers in prose, and pictures.

The rules are in docs/page-checks.md. What stands behind each page is in its module in facts/.
"""

import inspect
import pkgutil
import re
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import SimpleNamespace

import pytest

import kessenikh_lib
from conftest import HAS_MARKING
from tools import NOTEBOOKS, ROOT, pairs
from tools.kernels import nec

pytest.register_assert_rewrite("tests.page.facts")

_REFERENCE = ROOT / "tools/book/_settings/library.rst"
EXERCISES_HEADING = "\n## Exercises\n"

read = cache(pairs.read)  # so a test must not change the notebook that it gets


def is_solution(path):
    return path.parent == NOTEBOOKS / "solutions"


def _module(path):
    if path.suffix != ".ipynb":
        return "tests.page.facts." + re.sub(r"\W", "_", path.stem.lower())
    kind = "solution" if is_solution(path) else "notebook"
    return f"tests.page.facts.{kind}_{path.stem[:2]}"


def facts_file(path):
    return _module(path).replace(".", "/") + ".py"


def facts_of(path):
    """Return the page's module in facts/. A page with nothing to check needs none."""
    return import_module(_module(path)) if find_spec(_module(path)) else SimpleNamespace()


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
ALL_PAGES = NOTEBOOK_PAGES + _pages(_MANUAL)
