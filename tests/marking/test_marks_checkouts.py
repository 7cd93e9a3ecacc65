"""The course's real files: as each release stored them, and as a whole checkout holds them."""

import re
import shutil

import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from tests.marking.classes import (
    BLANK,
    CLEAN,
    GOOD,
    REAL,
    RELEASED,
    WRONG,
    E,
    R,
    U,
    W,
    hand_in,
    mark,
    without_lesson,
)
from tools import NOTEBOOKS, ROOT, pairs, work

ANSWERED = without_lesson(REAL).replace(BLANK, GOOD)
# Each is in a folder whose name we use too, but in no checkout. With it, the answer that it holds.
STORED = {
    "tests/01_source.ipynb": ("1.1", 0.038),
    "solutions/01_source.py": ("1.1", 0.038),
    "build/book/01_source_work.ipynb": ("1.1", 0.038),
    "tests/released/05_impedance.ipynb": ("5.2", 1234.5),
    "work/05_impedance.py": ("5.2", 1234.5),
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
        ignored = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, folder / name, ignore=ignored)
    (folder / "notebooks").mkdir()
    for path in [*ROOT.glob("*.md"), ROOT / "Makefile", NOTEBOOKS / "handed_out.txt"]:
        shutil.copy(path, folder / path.relative_to(ROOT))
    for path in pairs.find_pairs():
        (home := folder / path.parent.relative_to(ROOT)).mkdir(exist_ok=True)
        for side in (path, path.with_suffix(".py")):
            shutil.copy(side, home)
    work.make_copies(sorted(folder.glob("notebooks/*.ipynb")), folder / "work")
    hand_in(folder, dict.fromkeys(MADE, CLEAN) | {"build/kessenikh.pdf": "", "env/pyvenv.cfg": ""})


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder, original = tmp_path_factory.mktemp("class"), tmp_path_factory.mktemp("checkout")
    stored = {name: (RELEASED / name.rpartition("/")[2]).read_bytes() for name in STORED}
    for name, content in stored.items():
        hand_in(folder / name.rpartition("/")[2], {name: content})
    hand_in(folder / "two", {"0.py": '# %%\ncheck("5.2", 1)', "1.ipynb": CLEAN})
    check_out(original)
    for student, (files, _) in CHECKOUTS.items():
        hand_in(shutil.copytree(original, folder / student / "kessenikh"), files)
    not_for_the_class = shutil.ignore_patterns("work", "tests", ".github", "solutions")
    shutil.copytree(original, folder / "no work folder", ignore=not_for_the_class)
    return mark(folder, tmp_path_factory.mktemp("out"))


def with_marks(row, marks):
    """The row as it should be. The teacher may have removed an exercise from today's course."""
    return {label: marks.get(label, U) for label in row}


@pytest.mark.parametrize("name", STORED)
def test_a_notebook_of_each_release_is_marked(marked, name):
    (label, answer), row = STORED[name], marked.rows[name.rpartition("/")[2]]
    if EXERCISES[label].verdict(answer).mark == R:
        assert row == with_marks(row, {label: R})
    else:  # the question has other numbers today: 5.2 had no accuracy then
        assert row == with_marks(row, {label: E})


def test_notebooks_are_shown_in_the_course_s_order(marked):
    shown = list(dict.fromkeys(re.findall('"place">(.*), cell', marked.page("two"))))
    assert shown == [n for n, k in [("1.ipynb", "1.1"), ("0.py", "5.2")] if k in marked.rows["two"]]


@pytest.mark.parametrize("student", CHECKOUTS)
def test_in_a_checkout_only_the_students_answers_count(marked, student):
    (files, marks), row = CHECKOUTS[student], marked.rows[student]
    if "1.1" not in row:
        pytest.skip("notebook 1 is no longer in the course")
    assert row == with_marks(row, marks)
    assert set(re.findall('"place">kessenikh/(.*), cell', marked.page(student))) == set(files)
    assert marked.lines(student).count("\n") == (1 if files else 3)
    assert "kessenikh/tests/released/05_impedance.ipynb" in marked.page(student)


def test_a_checkout_of_the_class_s_repository_without_work_is_explained_and_an_error(marked):
    assert "git add --force work" in marked.lines("no work folder")
    assert "git add --force work" in marked.page("no work folder")
    assert [marked.errors(student) for student in ["no work folder", *CHECKOUTS]] == [1, 0, 0, 0, 0]


def test_a_work_copy_is_known_as_handed_out(marked):
    untouched = re.findall(r".*passed over, as handed out", marked.page("untouched"))[-1]
    copies = (marked.folder / "untouched/kessenikh/work").iterdir()
    assert all(f"work/{copy.name}" in untouched for copy in copies)
    assert "Outside the exercises" not in marked.page("in work")
