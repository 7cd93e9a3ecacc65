"""The pages of the exercises, the count of words, and how a run replaces the one before."""

import html
import re
import shutil

import pytest

from kessenikh_lib import _files
from tests.marking.classes import (
    BAD,
    BLANK,
    CHECK_1,
    CLEAN,
    GOOD,
    MARKUP,
    REAL,
    first,
    hand_in,
    ipynb,
    mark,
    snapshot,
    without_lesson,
)
from tools.marks import _pages, _sheets, _verdicts
from tools.marks._records import Submission

pytestmark = pytest.mark.usefixtures("fixed_course")
FIRST = without_lesson(REAL)
PROMPT = re.search(r"\*Click here.*?\*", FIRST)[0]
SHOWS_ADDRESS = f"{GOOD}; import os; print(os.getpid())"
CLASS = {
    "Ann": FIRST.replace(BLANK, SHOWS_ADDRESS).replace(PROMPT, "It is narrow."),
    "Bob & Co #1": FIRST.replace(BLANK, SHOWS_ADDRESS).replace(PROMPT, "It is narrow."),
    "Cy": FIRST.replace(BLANK, BAD).replace(f"**Your words on 1.2.** {PROMPT}", MARKUP),
    "Di": {
        "1.ipynb": first("md:A note", last=f"{GOOD}  # out of place\n{CHECK_1}"),
        "5.ipynb": ipynb("md:**Exercise 5.3**", "print(6 * 7)", "md:**Your words on 5.3.** Poles."),
    },
    "Al": {},
}


@pytest.fixture(scope="module")
def marked(fixed_course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for student, files in CLASS.items():
        hand_in(folder / student, files)
    return mark(folder, tmp_path_factory.mktemp("out"))


def answers(marked, label):
    """The text of each answer on an exercise's page, by the names above it."""
    page = (marked.out / "exercises" / f"{label}.html").read_text("utf-8")
    texts = [html.unescape(re.sub("<.*?>", "", part)) for part in page.split("<section>")[1:]]
    return dict(text.strip().split("\n", 1) for text in texts)


def test_the_question_stands_once_and_identical_answers_under_all_their_names(marked):
    page, shown = (marked.out / "exercises/1.1.html").read_text("utf-8"), answers(marked, "1.1")
    assert page.count("A tube 25 mm across") == 1 and "Hint" not in page
    assert list(shown) == ["Di", "Ann; Bob & Co #1", "Cy", "Al"]
    assert [re.search(r"\w+", text)[0] for text in shown.values()] == [
        *("right", "right", "wrong", "unanswered")
    ]
    assert page.count("getpid") == 1 and BAD in shown["Cy"] and "out of place" in shown["Di"]
    assert 'href="../marks/Bob%20%26%20Co%20%231.html"' in page


def test_words_are_shown_as_text_and_an_open_exercise_has_its_page(marked):
    shown = answers(marked, "1.2")
    assert "It is narrow." in shown["Ann; Bob & Co #1"] and MARKUP in shown["Cy"]
    assert "<script" not in (marked.out / "exercises/1.2.html").read_text("utf-8")
    assert re.search(r"(?s)open.*6 \* 7.*42.*Poles", answers(marked, "5.3")["Di"])


def test_the_scores_end_with_the_exercises_set_and_the_words_filled_in(marked):
    assert list(marked.scores["Al"])[-4:] == ["total", "errors", "out of", "words"]
    assert [marked.scores[student]["words"] for student in CLASS] == ["1", "1", "1", "1", "0"]
    assert {row["out of"] for row in marked.scores.values()} == {str(len(marked.rows["Al"]))}


def test_a_run_removes_its_own_old_pages_and_none_of_the_teachers(marked, tmp_path):
    out = shutil.copytree(marked.out, tmp_path / "out")
    for folder, page in [("marks", "Ann"), ("exercises", "5.3")]:
        shutil.copy(out / folder / f"{page}.html", out / folder / "copy.html")
        hand_in(out / folder, {"notes.html": "<title>notes</title>", "folder.html/a": ""})
    hand_in(tmp_path / "class/Cy", {})
    mark(tmp_path / "class", out, "--notebooks", "1")
    own = {"copy", "notes", "folder"}
    assert {path.stem for path in out.glob("marks/*")} == own | {"Cy"}
    assert {path.stem for path in out.glob("exercises/*")} == own | {"1.1", "1.2"}


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "the disk is full")])
@pytest.mark.parametrize(
    "step", [(_verdicts, "combine"), (_pages, "exercise_page"), (_files, "_write_draft")]
)
def test_a_run_that_is_cut_off_leaves_the_earlier_marks(
    marked, tmp_path, monkeypatch, step, failure
):
    real, calls = getattr(*step), []

    def fails_the_third_time(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise failure
        return real(*arguments)

    out = shutil.copytree(marked.out, tmp_path / "out")
    before = {path: state for path, state in snapshot(out).items() if path.is_file()}
    hand_in(tmp_path / "class/Cy", {})
    monkeypatch.setattr(*step, fails_the_third_time)
    with pytest.raises(SystemExit, match=r"earlier marks are kept|the disk is full"):
        mark(tmp_path / "class", out)
    assert {path: state for path, state in snapshot(out).items() if path.is_file()} == before


def test_marking_works_again_after_an_interruption(tmp_path):
    hand_in(tmp_path / "class/Cy", CLEAN)
    assert mark(tmp_path / "class", tmp_path / "out").rows["Cy"]["1.1"] == "right"


NOT_TEXT = ["Mar 1", "TRUE", "false", "1 March", "SEPT2", "May-26", "1:30 PM", "$5", "(5)", ".5"]


@pytest.mark.parametrize("name", [*NOT_TEXT, "#N/A", "May", "April Lee", "True Ann", "mark_1", "e"])
def test_a_name_that_excel_would_convert_has_an_apostrophe(name):
    row = _sheets.marks_sheet([Submission(name, "folder")], []).splitlines()[1]
    assert row == (f"'{name}" if name in [*NOT_TEXT, "#N/A"] else name)
