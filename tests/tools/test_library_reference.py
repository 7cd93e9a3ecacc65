"""The book's library reference lists each function that a page shows, and no other."""

import pkgutil
import re

import pytest

import kessenikh_lib
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import ROOT, pairs

pytestmark = pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="set COURSE_AS_SHIPPED=1 to run it")

REFERENCE = "tools/book/_settings/library.rst"
IMPORT = re.compile(r"from (kessenikh_lib[\w.]*) import (\([^)]*\)|[\w, ]+)")


@pytest.fixture(scope="module")
def pages():
    """The text of the README, the manual, the notebooks and their solutions."""
    paths = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    paths += [path.with_suffix(".py") for path in pairs.find_pairs()]
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


@pytest.fixture(scope="module")
def listed():
    """Each function and class of the reference, by its full name."""
    names = re.findall(r"autofunction:: (\S+)", (ROOT / REFERENCE).read_text(encoding="utf-8"))
    names += [f"kessenikh_lib.{name}" for name in kessenikh_lib.__all__]
    return {name: pkgutil.resolve_name(name) for name in names}


def imported_functions(text):
    """Return each function and class that a text imports from the library, by its full name."""
    names = {
        f"{module}.{name}"
        for module, members in IMPORT.findall(text)
        for name in re.findall(r"(\w+)(?: as \w+)?", members)
    }
    return {name: thing for name in names if callable(thing := pkgutil.resolve_name(name))}


def test_it_has_each_function_that_a_page_imports(pages, listed):
    imported = imported_functions(pages)
    assert "kessenikh_lib.drawing.curves.figure4_1940" in imported
    missing = sorted(name for name, function in imported.items() if function not in listed.values())
    assert not missing, f"add these to {REFERENCE}"


def test_it_has_only_names_that_a_page_shows(pages, listed):
    shown = set(re.findall(r"\w+", pages))
    assert [name for name in listed if name.rpartition(".")[2] not in shown] == []


def test_an_import_is_found_however_it_is_written():
    text = """Run `from kessenikh_lib.source import source_field`.
from kessenikh_lib.constants import GAMMA
from kessenikh_lib.comparison import (
    hand_band as band,
    ka_where,
)"""
    found = {function.__name__ for function in imported_functions(text).values()}
    assert found == {"source_field", "hand_band", "ka_where"}
