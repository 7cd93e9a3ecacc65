"""A grade is filled in only if nothing of the student's could change it, and a cause is true."""

import json
import re
import sys

import pytest

from tests.marking.classes import (
    ANSWER,
    BAD,
    BLANK,
    CHECK_1,
    CHECK_2,
    CLEAN,
    EMPTY,
    GOOD,
    REAL,
    SETUP,
    WRONG,
    E,
    R,
    U,
    W,
    first,
    hand_in,
    ipynb,
    without_lesson,
)
from tools.marks.download.students import read_download
from tools.marks.marking import mark_class
from tools.marks.output.answers import grade, standing
from tools.marks.records import Limits

pytestmark = pytest.mark.usefixtures("fixed_course")

RIGHT, MISTAKEN, UNDONE = (f"{answer}\n{CHECK_1}" for answer in (GOOD, BAD, BLANK))
WHAT_IF = 'check("1.1", 2 * ka_of_tube)'
HEAD = "def uniform_spectrum(h, alpha):\n    "
SPECTRUM = f"{HEAD}return (1 - np.exp(-1j * h * alpha)) / (1j * h * alpha)"
SCALED = f"c = 1\n{SPECTRUM} * c\n{CHECK_2}"
WORDS = "md:**Your words on 1.2.** I integrated over the gap."
BOTH_VALUES = f"(?s)(?=.*Checked: {ANSWER:.5g})(?=.*Checked: {2 * ANSWER:.5g})"
STRICT = f"""{SETUP}
import warnings, mpmath, scipy.special
np.seterr(all="raise")
scipy.special.seterr(all="raise")
warnings.simplefilter("error")
mpmath.mp.dps = 1"""
THREADS = "__import__('multiprocessing.pool').pool.ThreadPool(2)"
FIFTH = ipynb("md:**Exercise 5.1**", "x = 1")
LEFT = None  # to the teacher


def real(second=f"{SPECTRUM}"):
    """The real notebook 1, with its prompt for words, and this for the blank function."""
    text = without_lesson(REAL).replace(BLANK, f"import numpy as np; {GOOD}")
    notebook = json.loads(text)
    (cell,) = [one for one in notebook["cells"] if "".join(one["source"]).startswith(HEAD)]
    cell["source"] = "".join(cell["source"]).replace(f"{HEAD}return ...", second)
    return json.dumps(notebook)


def with_pasted_picture(text):
    notebook = json.loads(text)
    notebook["cells"][4]["attachments"] = {"a.png": {"image/png": "AAAA"}}
    return json.dumps(notebook)


def beside(notebook, name, content="content"):
    return {"work/01_source.ipynb": notebook, name: content}


UNTOUCHED = real(f"{HEAD}return ...")
# A student's name: their files, an exercise, its mark, its grade, and a pattern in the cause.
CLASS = {
    # Filled in.
    "right": (CLEAN, "1.1", R, 1, ""),
    "right, with words": (first(last=SPECTRUM, below=[WORDS]), "1.2", R, 1, ""),
    "right, and a photo": (beside(CLEAN, "IMG.jpg"), "1.1", R, 1, ""),
    "right, then used": (first(RIGHT, "print(2 * ka_of_tube)"), "1.1", R, 1, ""),
    "corrected": (first(MISTAKEN, RIGHT), "1.1", R, 1, ""),
    "changed back": (first(RIGHT, BAD, GOOD), "1.1", R, 1, ""),
    "changed in the next exercise": (first(RIGHT, below=[BAD]), "1.1", R, 1, ""),
    "under another name": (first(f'ka = {ANSWER}\ncheck("1.1", ka)', UNDONE), "1.1", R, 1, ""),
    "wrong": (WRONG, "1.1", W, 0, ""),
    "wrong twice": (first(MISTAKEN, "ka_of_tube = 5"), "1.1", W, 0, ""),
    "blank": (UNTOUCHED, "1.2", U, 0, ""),
    "not handed in": (CLEAN, "2.1", U, 0, ""),
    "open, not handed in": (CLEAN, "5.3", U, 0, ""),
    "words on the other": (first(MISTAKEN, below=[WORDS, "md:By eq. 1.1."]), "1.1", W, 0, ""),
    "photo for the other": (beside(first(UNDONE, below=["md:A.JPG"]), "a.jpg"), "1.1", U, 0, ""),
    "PDF of another notebook": (beside(WRONG, "05_impedance.pdf"), "1.1", W, 0, ""),
    "empty remark": (beside(WRONG, "onlinetext.html", "<p></p>"), "1.1", W, 0, ""),
    "empty notebook": (beside(WRONG, "Untitled.ipynb", ipynb("")), "1.1", W, 0, ""),
    "our wheel": (beside(WRONG, "kessenikh.whl"), "1.1", W, 0, ""),
    # A blank answer with something beside it.
    "rest in a pdf": (beside(UNTOUCHED, "working.pdf"), "1.2", E, LEFT, "working.pdf may hold"),
    "rest in a photo": (beside(UNTOUCHED, "work/IMG_2041.jpg"), "1.2", E, LEFT, "IMG_2041.jpg"),
    "photo, half named": (beside(first(UNDONE, below=["md:aa.jpg"]), "a.jpg"), "1.1", E, LEFT, "a"),
    "in comments": (
        real(f"{HEAD}# a box gives a sinc\n    return ..."),
        "1.2",
        E,
        LEFT,
        "comments",
    ),
    "printed": (first(f"print('it is 2 pi a')\n{UNDONE}"), "1.1", U, LEFT, "text in its code"),
    "pasted": (with_pasted_picture(first(UNDONE, "md:")), "1.1", U, LEFT, "or a picture"),
    "remark": (beside(EMPTY, "note.txt", "I get 0.038."), "1.1", U, LEFT, "note.txt may hold"),
    "unknown kind of file": (beside(EMPTY, "working.xopp"), "1.1", U, LEFT, "working.xopp"),
    "scratch notebook": (beside(EMPTY, "a.ipynb", ipynb("6 * 7")), "1.1", U, LEFT, "a.ipynb may"),
    "words at the top": (first(UNDONE, setup="md:I get 0.038."), "1.1", U, LEFT, "no exercise"),
    "words further down": (first(UNDONE, below=["md:For 1.1, 0.038."]), "1.1", U, LEFT, "speak"),
    "open, and a remark": (beside(CLEAN, "note.txt"), "5.3", E, LEFT, "note.txt may hold"),
    "open, and a PDF": (beside(FIFTH, "05_impedance.pdf"), "5.3", E, LEFT, "05_impedance.pdf"),
    # A wrong answer with something beside it.
    "wrong, with words": (first(MISTAKEN, "md:It is 2 pi a."), "1.1", W, LEFT, "cell 5, has words"),
    "wrong, with a comment": (first(f"# 2 pi a\n{MISTAKEN}"), "1.1", W, LEFT, "comments"),
    "wrong, with more code": (first(MISTAKEN, "np.pi / 83"), "1.1", W, LEFT, "code besides"),
    "wrong, and a photo": (beside(WRONG, "IMG.jpg"), "1.1", W, LEFT, "(?s)IMG.jpg.*Checked"),
    "wrong, and a PDF": (beside(WRONG, "01_source.pdf"), "1.1", W, LEFT, "01_source.pdf"),
    "wrong, and a remark": (beside(WRONG, "note.txt"), "1.1", W, LEFT, "note.txt"),
    "right in an older copy": (beside(WRONG, "work/1_old1.ipynb", CLEAN), "1.1", W, LEFT, "old1"),
    "wrong, then right": (first(f"{GOOD} * 2\n{CHECK_1}", GOOD), "1.1", E, LEFT, BOTH_VALUES),
    # A right answer in doubt.
    "no words": (real(), "1.2", R, LEFT, "asks for words"),
    "what if": (first(f"{RIGHT}\n{WHAT_IF}"), "1.1", E, LEFT, BOTH_VALUES),
    "what if, below": (first(RIGHT, WHAT_IF, WHAT_IF), "1.1", E, LEFT, BOTH_VALUES),
    "what if, kept": (
        first(f"{RIGHT}\nka_of_tube *= 2\n{CHECK_1}", "print(1)"),
        *("1.1", E, LEFT, BOTH_VALUES),
    ),
    "changed later": (first(RIGHT, "ka_of_tube *= 2"), "1.1", E, LEFT, BOTH_VALUES),
    "changed at once": (first(f"{RIGHT}\nka_of_tube *= 2"), "1.1", E, LEFT, BOTH_VALUES),
    "changed, timed": (first(f"%%time\n{RIGHT}\nka_of_tube *= 2"), "1.1", E, LEFT, BOTH_VALUES),
    "changed, never checked": (first(GOOD, "ka_of_tube *= 2"), "1.1", E, LEFT, BOTH_VALUES),
    "its constant changed": (first(last=SCALED, below=["c = 2", WORDS]), "1.2", E, LEFT, "cell 6"),
    "changed by failing code": (first(RIGHT, "ka_of_tube = oops"), "1.1", E, LEFT, "oops"),
    "changed to raise": (first(last=SCALED, below=["del c", WORDS]), "1.2", E, LEFT, "NameError"),
    "newer copy unchecked": (
        {"1_old1.ipynb": CLEAN, "1.ipynb": first(f"md:{BAD}")},
        *("1.1", E, LEFT, "Right in 1_old1.ipynb, but"),
    ),
    "perhaps two people": ({"a.ipynb": CLEAN, "b.ipynb": EMPTY}, "1.1", R, LEFT, "whole row"),
    # True causes.
    "strict": (first(RIGHT, "md:So.", setup=STRICT), "1.1", R, 1, ""),
    "unrelated failure": (
        first("ka_of_tube = oops\n" + CHECK_1, setup=f"{SETUP}\n1 / 0"),
        *("1.1", E, LEFT, r"(?s)\A(?!.*ZeroDivision).*oops"),
    ),
    "unrelated attribute": (first(last=f"exp = oops\n{SPECTRUM} * 2\n{CHECK_2}"), "1.2", W, 0, ""),
    "unrelated loop variable": (
        first(f"x = oops\nka_of_tube = sum(x for x in [1, 2])\n{CHECK_1}"),
        *("1.1", W, 0, ""),
    ),
    "import in a cell not run": (
        first(f"ka_of_tube = np.pi\n{CHECK_1}", setup=f"{SETUP}\n1 +"),
        *("1.1", E, LEFT, "failed in cell 2: SyntaxError"),
    ),
}
if sys.platform == "linux":
    CLASS |= {
        "threads": (first(f"ka_of_tube = {THREADS}\n{CHECK_1}"), "1.1", E, LEFT, "confinement"),
        "threads in a function": (first(last=f"{HEAD}{THREADS}"), "1.2", E, LEFT, "confinement"),
    }


@pytest.fixture(scope="module")
def students(fixed_course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for student, (files, *_) in CLASS.items():
        hand_in(folder / student, files)
    students, _ = read_download(folder, tmp_path_factory.mktemp("scratch"), Limits(), None)
    checked = ["1.1", "1.2", "2.1"]
    mark_class(students, checked, Limits(), confined=True, private=[], say=lambda line: None)
    return {one.student: one for one in students}


@pytest.mark.parametrize("name", CLASS)
def test_each_student_gets_the_grade_that_is_due(students, name):
    _, label, mark, share, cause = CLASS[name]
    given = grade(label, students[name])
    assert (standing(label, students[name]).mark, given.share) == (mark, share), given.cause
    assert re.search(cause, given.cause) and bool(given.cause) == (share is LEFT)


def test_no_cause_speaks_to_the_student(students):
    reasons = [verdict.reason for one in students.values() for verdict in one.verdicts.values()]
    assert not re.search(r"(?i)\byour?\b", " ".join(reasons))
