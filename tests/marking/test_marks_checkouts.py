"""The course's real files: as each release stored them, and as a whole checkout holds them."""

import re
import shutil

import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from tests.marking.classes import BLANK, CLEAN, GOOD, REAL, WRONG, R, U, W, hand_in, mark
from tools import ROOT, pairs, work
from tools.marks import _cells, _course

RELEASED = ROOT / "tests" / "released"
ANSWERED = REAL.replace(BLANK, GOOD)
# Each is in a folder whose name we use too, but in no checkout.
STORED = {
    "tests/01_source.ipynb": {"1.1": R},
    "solutions/01_source.py": {"1.1": R},
    "build/book/01_source_work.ipynb": {"1.1": R},
    "tests/released/05_impedance.ipynb": {"5.2": W},
    "work/05_impedance.py": {"5.2": W},
}
CHECKOUTS = {
    "untouched": ({}, {}),
    "in work": ({"work/01_source.ipynb": ANSWERED}, {"1.1": R}),
    "in notebooks": ({"notebooks/01_source.ipynb": ANSWERED}, {"1.1": R}),
    "in tests": ({"tests/mine.ipynb": WRONG}, {"1.1": W, "1.2": R}),
}
MADE = ["build/book-source/pages/1.ipynb", "build/jupyter_execute/1.ipynb", "env/share/a.ipynb"]


def check_out(folder):
    for name in [".github", "docs", "kessenikh_lib", "tests", "tools"]:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "README.md", folder)
    for path in pairs.find_pairs():
        (home := folder / path.parent.relative_to(ROOT)).mkdir(exist_ok=True)
        for side in (path, path.with_suffix(".py")):
            shutil.copy(side, home)
    work.hand_out(sorted(folder.glob("notebooks/*.ipynb")), folder / "work")
    hand_in(folder, dict.fromkeys(MADE, CLEAN) | {"build/kessenikh.pdf": "", "env/pyvenv.cfg": ""})


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder, original = tmp_path_factory.mktemp("class"), tmp_path_factory.mktemp("checkout")
    stored = {name: (RELEASED / name.rpartition("/")[2]).read_bytes() for name in STORED}
    for name, content in stored.items():
        hand_in(folder / name.rpartition("/")[2], {name: content})
    hand_in(folder / "two", {"0.py": stored["work/05_impedance.py"], "1.ipynb": CLEAN})
    check_out(original)
    for student, (files, _) in CHECKOUTS.items():
        hand_in(shutil.copytree(original, folder / student / "kessenikh"), files)
    ignored = shutil.ignore_patterns("work")
    shutil.copytree(original, folder / "no work folder", ignore=ignored)
    return mark(folder, tmp_path_factory.mktemp("out"))


@pytest.mark.parametrize("name", STORED)
def test_a_notebook_of_each_release_is_marked(marked, name):
    assert marked.rows[name.rpartition("/")[2]] == dict.fromkeys(EXERCISES, U) | STORED[name]


def test_notebooks_are_shown_in_the_course_s_order(marked):
    assert re.findall("<h2.*?>(.*)<", marked.page("two")) == ["1.ipynb", "0.py"]


@pytest.mark.parametrize("student", CHECKOUTS)
def test_in_a_checkout_only_the_students_answers_count(marked, student):
    files, marks = CHECKOUTS[student]
    assert marked.rows[student] == dict.fromkeys(EXERCISES, U) | marks
    assert re.findall("<h2.*?>kessenikh/(.*)<", marked.page(student)) == list(files)
    assert marked.lines(student).count("\n") == (1 if files else 3)
    assert "kessenikh/tests/released/05_impedance.ipynb" in marked.page(student)


def test_a_checkout_without_work_is_explained_and_counts_as_an_error(marked):
    assert "git add --force work" in marked.lines("no work folder")
    assert "git add --force work" in marked.page("no work folder")
    assert [marked.errors(student) for student in ["no work folder", *CHECKOUTS]] == [1, 0, 0, 0, 0]


def test_a_work_copy_lists_nothing_as_changed(marked):
    assert "Above the exercises" not in marked.page("in work")


def test_an_answer_in_the_teachers_own_checkout_was_not_handed_out(tmp_path, monkeypatch):
    (tmp_path / "01_source.ipynb").write_text(ANSWERED, encoding="utf-8")
    monkeypatch.setattr(_course, "NOTEBOOKS", tmp_path)
    monkeypatch.setattr(pairs, "find_pairs", lambda: [tmp_path / "01_source.ipynb"])
    monkeypatch.setattr(_course, "course", _course.course.__wrapped__)
    own = [cell for cell in _cells.read_cells(ANSWERED) if not _course.is_handed_out(cell)]
    assert [GOOD in cell.source for cell in own] == [True]
