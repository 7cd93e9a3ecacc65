"""Every name, argument, flag, target and column of each release is still there.

tests/tools/interface.py made the records in tests/released/, each from the commit that names it.
"""

import importlib
import json
from importlib.util import find_spec

import pytest

from kessenikh_lib.cli import main
from tests.tools import interface
from tools import ROOT

RELEASES = {p.stem: json.loads(p.read_bytes()) for p in sorted(ROOT.glob("tests/released/*.json"))}


def each(part):
    """Every entry of that part of every record, as ``name`` and ``old``."""
    entries = [
        pytest.param(name, old, id=f"{commit}-{name}")
        for commit, record in RELEASES.items()
        for name, old in record[part].items()
    ]
    return pytest.mark.parametrize(("name", "old"), entries)


def load(name):
    """The module. Only those of the book may be skipped, where its extra is not installed."""
    if name in ("tools.book", "tools.pdf", "tools.pages") and not find_spec("typst"):
        pytest.skip("needs the book extra")
    return importlib.import_module(name)


def still_fits(old, new):
    """Whether every call that suited the ``old`` arguments suits the ``new``."""

    def by_place(words):
        return words[: next((i for i, word in enumerate(words) if word[0] == "*"), None)]

    def same(was, now):
        return now in (was, f"{was}=")

    places = by_place(old)
    return (
        len(by_place(new)) >= len(places)
        and all(map(same, places, new))
        and all(any(same(was, now) for now in new) for was in old if was != "*")
        and all(now in old or "=" in now or now[0] == "*" for now in new)
    )


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        ("a b= * c=", True),
        ("a= b= c= d=", True),
        ("x b= * c=", False),
        ("a b * c=", False),
        ("a d= b= * c=", False),
        ("a * b= c=", False),
        ("a b=", False),
        ("a b= * c= d", False),
    ],
)
def test_which_changes_of_arguments_are_allowed(new, fits):
    assert still_fits(["a", "b=", "*", "c="], new.split()) == fits


@each("modules")
def test_names_and_arguments(name, old):
    module, lost = load(name), []
    for dotted, before in old.items():
        outer, _, member = dotted.partition(".")
        thing = getattr(module, outer, None)
        if not hasattr(module, outer) or (member and member not in interface.members(thing)):
            lost.append(dotted)
        elif before is not None:
            now = interface.arguments(getattr(thing, member) if member else thing)
            if now is None or not still_fits(before, now):
                lost.append(f"{dotted}: {before} became {now}")
    assert lost == []


@each("flags")
def test_flags(name, old):
    load(name.split()[0])
    assert set(old) <= set(interface.flags(interface.output(f"{name} --help")))


@each("json")
def test_the_calculators_keys_and_values(capsys, name, old):
    main(["impedance", *name.split(), "--json"])
    report = json.loads(capsys.readouterr().out)
    assert list(report)[: len(old)] == list(old)
    for key, value in old.items():
        within = 1e-9 if key.startswith(("dipole", "resonant")) else 1e-12  # these come of a search
        assert report[key] == (pytest.approx(value, within) if isinstance(value, float) else value)


@pytest.mark.parametrize("commit", RELEASES)
def test_make_targets_and_files(commit):
    """tests/commands/test_reproduce.py holds figures/ to what `kessenikh reproduce` writes."""
    assert set(RELEASES[commit]["make"]) <= set(interface.make_targets(ROOT))
    assert set(RELEASES[commit]["files"]) <= {path.name for path in (ROOT / "figures").iterdir()}


@each("csv")
def test_the_columns_of_each_table(name, old):
    assert interface.columns(ROOT / "figures" / name)[: len(old)] == old


def recorded(part):
    """That part of each record that has it."""
    found = [record[part] for record in RELEASES.values() if part in record]
    assert found
    return found


def test_the_columns_of_the_marks_and_the_scores_keep_their_places():
    for sheet, now in interface.sheet_columns().items():
        for old in recorded(sheet):
            assert now[: len(old)] == old


def test_the_columns_of_a_sweep_keep_their_places():
    now = interface.sweep_columns()
    for old in recorded("sweep"):
        assert now[: len(old)] == old


def test_the_keys_of_a_comparison():
    now = interface.compare_keys()
    for old in recorded("compare"):
        for level, keys in old.items():
            assert set(keys) <= set(now[level])
