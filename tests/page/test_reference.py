"""The book's library reference has every library function that an exercise or its hint names."""

import inspect
import pkgutil
import re
from importlib import import_module

import kessenikh_lib
from tools import ROOT, pairs

REFERENCE = ROOT / "tools/book/_settings/library.rst"


def library_functions():
    """The names of the public functions in the package's top-level modules."""
    names = set()
    for found in pkgutil.iter_modules(kessenikh_lib.__path__):
        if not found.name.startswith("_") and not found.ispkg:
            module = import_module(f"kessenikh_lib.{found.name}")
            for name, function in inspect.getmembers(module, inspect.isfunction):
                if function.__module__ == module.__name__:
                    names.add(name)
    return names


def names_in_exercises(notebook):
    """The names in its exercises' code spans, except those of the notebook's own functions."""
    exercises = [cell.source for cell in notebook.cells if "**Exercise " in cell.source]
    hints = [cell.source for cell in notebook.cells if "<summary>Hint" in cell.source]
    spans = re.findall(r"`([^`]+)`", "\n".join(exercises + hints))
    own = re.findall(r"def (\w+)", "\n".join(cell.source for cell in notebook.cells))
    return set(re.findall(r"\w+", " ".join(spans))) - set(own)


def test_each_function_that_a_hint_names_is_in_the_reference():
    notebooks = [pairs.read(path.with_suffix(".py")) for path in pairs.find_pairs()]
    named = set().union(*map(names_in_exercises, notebooks)) & library_functions()
    listed = re.findall(r"autofunction:: \S+\.(\w+)", REFERENCE.read_text(encoding="utf-8"))
    assert named, "no hint was found"
    assert named - {*kessenikh_lib.__all__, *listed} == set(), f"add these to {REFERENCE.name}"
