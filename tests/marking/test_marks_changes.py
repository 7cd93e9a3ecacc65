"""Marking a course that the teacher has changed, or has set only in part."""

import re
import shutil

import pytest

from tests.marking.classes import (
    BAD,
    BLANK,
    CHECK_1,
    CLEAN,
    GOOD,
    REAL,
    SETUP,
    E,
    R,
    U,
    W,
    hand_in,
    ipynb,
    mark,
    taught_from,
    without_lesson,
)
from tools import _exercises, _handed_out, execute, marks, pairs
from tools.marks import course
from tools.marks.cells import read_cells

FIRST = without_lesson(REAL)
PROMPT = next(prompt for prompt in _exercises.PROMPTS if prompt in FIRST).strip("*")
WORKING = [f"{gap}The wavelength is 2.07 m." for gap in (" ", "\\n", "\\n\\n")]


@pytest.fixture
def notebooks(fixed_notebooks, tmp_path):
    with taught_from(shutil.copytree(fixed_notebooks, tmp_path / "notebooks")):
        _handed_out.remember(tmp_path / "notebooks")
        yield tmp_path / "notebooks"


@pytest.fixture
def reworded(monkeypatch):
    """A teacher who rewords the prompt says so."""
    prompts = [f"*{one}*" for one in (PROMPT, "Explain", "Say why")]
    monkeypatch.setattr(_exercises, "PROMPTS", prompts)


def edit(notebooks, old, new, suffixes=(".py", ".ipynb")):
    for path in (notebooks / f"01_source{suffix}" for suffix in suffixes):
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")


def marks_of(tmp_path, copies, *options):
    for student, files in copies.items():
        hand_in(tmp_path / "class" / student, files)
    course.course.cache_clear()  # as a new run would read the course anew
    return mark(tmp_path / "class", tmp_path / "out", *options)


@pytest.mark.parametrize("side", [".py", ".ipynb"])
@pytest.mark.usefixtures("reworded")
def test_each_of_three_wordings_is_known_whichever_side_was_edited(notebooks, tmp_path, side):
    edit(notebooks, PROMPT, "Explain", [side])
    _handed_out.remember(notebooks)
    edit(notebooks, "*Explain", "*Say why", [side])
    copies = {
        words: FIRST.replace(PROMPT, words).replace(BLANK, GOOD)
        for words in [PROMPT, "Explain", "Say why", "My own"]
    }
    marked = marks_of(tmp_path, copies)
    assert [marked.rows[words]["1.2"] for words in copies] == [U, U, U, E]
    assert [marked.scores[words]["words"] for words in copies] == ["0", "0", "0", "1"]


@pytest.mark.usefixtures("reworded")
def test_make_records_the_text_and_a_class_s_repository_gets_no_record(notebooks, monkeypatch):
    record, remember = notebooks / "handed_out.txt", _handed_out.remember
    monkeypatch.setattr(_handed_out, "remember", lambda: remember(notebooks))
    monkeypatch.setattr(pairs, "find_pairs", list)
    before = record.read_text()
    edit(notebooks, PROMPT, "Explain")
    execute.main([])
    execute.main([])
    assert len(record.read_text().removeprefix(before).split()) == 1
    record.unlink()
    execute.main([])
    assert not record.exists()


def test_an_answer_in_the_teachers_own_checkout_was_not_handed_out(notebooks):
    edit(notebooks, BLANK, GOOD)
    _handed_out.remember(notebooks)
    cells = read_cells(REAL.replace(BLANK, GOOD))
    assert [GOOD in cell.source for cell in cells if not course.is_handed_out(cell)] == [True]


def test_a_wrong_answer_to_other_numbers_is_an_error_and_a_right_one_stands(notebooks, tmp_path):
    edit(notebooks, "25 mm", "30 mm")
    wrong = FIRST.replace(BLANK, BAD)
    copies = {"a": wrong, "b": FIRST.replace(BLANK, GOOD), "c": wrong.replace("25 mm", "30 mm")}
    marked = marks_of(tmp_path, copies)
    assert [marked.rows[student]["1.1"] for student in copies] == [E, R, W]
    assert "1.1: This copy has another version of the question" in marked.lines("a")


@pytest.mark.parametrize(
    ("old", "new", "differs"),
    [
        ("25 mm", "25 cm", True),
        ("25 mm across", "25 mm in radius", True),
        ("within 0.5 %.", "within 0.5 %. Take air.", True),
        ("(5 minutes)", "(10 minutes)", False),
        ("Find the wavelength first", "Use c = 3e8", False),
    ],
)
def test_words_of_a_question_count_as_its_numbers_do(notebooks, old, new, differs):
    edit(notebooks, old, new)
    for text in [REAL, *(REAL.replace("0.5 %.\\n", f"0.5 %.{one}\\n", 1) for one in WORKING[1:])]:
        assert course.asks_other_version(read_cells(text), "1.1") == differs


@pytest.mark.parametrize("working", WORKING)
def test_working_that_is_typed_into_a_question_makes_no_other_version(fixed_course, working):
    typed = REAL.replace("0.5 %.\\n", f"0.5 %.{working}\\n", 1)
    assert typed != REAL and not course.asks_other_version(read_cells(typed), "1.1")


def test_marking_stops_if_only_one_side_of_a_pair_has_the_new_question(notebooks, tmp_path):
    edit(notebooks, "25 mm", "30 mm", [".py"])
    with pytest.raises(SystemExit, match="different questions: run `make`"):
        marks_of(tmp_path, {"a": CLEAN})


@pytest.mark.parametrize("suffixes", [[".ipynb"], [".py"], [".ipynb", ".py"]])
def test_marking_stops_if_a_notebook_of_the_course_is_missing(notebooks, tmp_path, suffixes):
    for suffix in suffixes:
        (notebooks / f"05_impedance{suffix}").unlink()
    with pytest.raises(SystemExit, match=rf"05_impedance{suffixes[0]} is missing.*run `make`"):
        marks_of(tmp_path, {"a": CLEAN})
    assert not (tmp_path / "out").exists()


SEVENTH = ipynb("open({!r}, 'w')", "md:**Exercise 7.2**", 'check("7.2", 1 / 0)')
BOTH = ipynb(SETUP, "md:**Exercise 1.1**", f"{GOOD}\n{CHECK_1}", "md:**Exercise 7.2**", "1 / 0")


@pytest.mark.parametrize("how", ["not set", "removed"])
def test_sheets_and_pages_hold_nothing_of_another_notebook(notebooks, tmp_path, how):
    seventh = SEVENTH.replace("{!r}", repr((tmp_path / "ran").as_posix()))
    copies = {"apart": {"1.ipynb": CLEAN, "07_figure4.ipynb": seventh}, "joined": BOTH}
    copies["damaged"] = {"1.ipynb": CLEAN, "07_figure4.ipynb": seventh[:-20]}
    marks_of(tmp_path, {"earlier": {}})
    assert (tmp_path / "out/exercises/7.2.html").exists()
    if how == "removed":
        (notebooks / "contents.txt").write_text("00_overview 01_source 02_fields 05_impedance")
    options = ["--notebooks", "0-2, 5"] if how == "not set" else []
    marked = marks_of(tmp_path, copies, "--unconfined", *options)  # so that a run leaves its trace
    assert list(marked.rows["apart"]) == ["1.1", "1.2", "2.1", "2.2", "5.1", "5.2"]
    assert {(row["errors"], row["out of"]) for row in marked.scores.values()} == {("0", "6")}
    assert [marked.rows[student]["1.1"] for student in copies] == [R, R, R]
    pages = sorted(path.stem for path in marked.out.glob("exercises/*"))
    assert pages == [*marked.rows["apart"], "5.3"] and not (tmp_path / "ran").exists()
    written = [path.read_text("utf-8") for path in marked.out.rglob("*.[ch]*")]
    for text in [*written, marked.said.partition("wrote")[0]]:
        assert not re.search(r"7\.2|07_|notebook 7|ZeroDivision", text, re.I)


@pytest.mark.parametrize(
    "text", ["", "one", "1,,2", "2-1", "1-", "1.1", "1;2", "1 2", "1-2-5", "0", "3", "1-99", "1\n2"]
)
def test_a_bad_list_gets_one_line(fixed_course, tmp_path, text):
    hand_in(tmp_path / "class/a", CLEAN)
    with pytest.raises(SystemExit, match=r"\A--notebooks.*\Z"):
        marks.main([f"{tmp_path}/class", "--out", f"{tmp_path}/out", "--notebooks", text])
    assert not (tmp_path / "out").exists()
