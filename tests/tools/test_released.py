"""Every name, argument, flag, target and column of each release is still there.

tests/tools/interface.py made the records in tests/released/, each from the commit that names it.
"""

import importlib
import json
import re
from importlib.util import find_spec

import pytest

from kessenikh_lib.cli import main
from tests.tools import interface
from tests.tools.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, pairs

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


def columns_of_this_course():
    """The columns that the notebooks call for: each checked exercise, and its notebook."""
    scripts = [path.with_suffix(".py") for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
    text = "".join(script.read_text(encoding="utf-8") for script in scripts)
    labels = re.findall(r'(?m)^check\("(\d+\.\d+)"', text)
    return {*labels, *(f"notebook {label.partition('.')[0]}" for label in labels)}


def keeps_its_places(old, now, course):
    """Whether ``now`` starts with the ``old`` columns, apart from what the ``course`` changed.

    For the course of the release itself, nothing is set aside and every column has its old place.
    """
    old_course = {name for name in old if re.fullmatch(r"\d+\.\d+|notebook \d+", name)}
    kept = [name for name in old if name not in old_course - course]
    return [name for name in now if name not in course - old_course][: len(kept)] == kept


@pytest.mark.parametrize(
    ("course", "now", "passes"),
    [
        ("5.1 6.1", "student 5.1 6.1 total new", True),
        ("5.1 6.1", "student 5.1 6.1 new total", False),
        ("5.1 6.1", "student 6.1 5.1 total", False),
        ("5.1 6.1", "student 5.1 total", False),
        ("5.1 5.4 6.1", "student 5.1 5.4 6.1 total", True),
        ("5.1 5.4 6.1", "student 6.1 5.1 5.4 total", False),
        ("6.1", "student 6.1 total", True),
        ("6.1", "student 6.1", False),
    ],
)
def test_only_a_change_of_the_course_excuses_a_column(course, now, passes):
    old = ["student", "5.1", "6.1", "total"]
    assert keeps_its_places(old, now.split(), set(course.split())) == passes


def test_the_columns_of_the_marks_and_the_scores_keep_their_places():
    for sheet, now in interface.sheet_columns().items():
        for old in recorded(sheet):
            assert keeps_its_places(old, now, columns_of_this_course()), f"{old} became {now}"
            if MUST_BE_AS_SHIPPED:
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
