"""The CSV files, and how a run replaces the one before."""

import os
import re
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

from kessenikh_lib import _files
from kessenikh_lib._output import OutputFolder
from kessenikh_lib.exercises._replies import Verdict
from tests.marking.classes import (
    BAD,
    BLANK,
    CLEAN,
    GOOD,
    REAL,
    R,
    first,
    hand_in,
    ipynb,
    mark,
    snapshot,
    taught_from,
    without_lesson,
)
from tests.marking.sample_class import read, stored
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, marks
from tools._exercises import PROMPTS
from tools.marks import marking, verdicts
from tools.marks.output import pages, sheets, store
from tools.marks.records import MEGABYTE, Submission

pytestmark = pytest.mark.usefixtures("fixed_course")
posix = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX signals")
FIRST = without_lesson(REAL)
PROMPT = next(prompt for prompt in PROMPTS if prompt in FIRST)
CLASS = {
    "Ann": {"1.ipynb": FIRST.replace(BLANK, GOOD).replace(PROMPT, "Narrow."), "a.png": "Ann's"},
    "Cy": FIRST.replace(BLANK, BAD).replace(f"**Your words on 1.2.** {PROMPT}", "No heading."),
    "Di": {
        "1.ipynb": first("md:A note"),
        "5.ipynb": ipynb("md:**Exercise 5.3**", "md:**Your words on 5.3.** Poles."),
        "d.png": "Di's",
    },
    "Al": {},
}


@pytest.fixture(scope="module")
def marked(fixed_course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for student, files in CLASS.items():
        hand_in(folder / student, files)
    return mark(folder, tmp_path_factory.mktemp("out"))


@pytest.fixture
def out(marked, tmp_path):
    """An earlier run's folder, moved elsewhere."""
    return shutil.copytree(marked.out, tmp_path / "out")


@pytest.fixture
def small_class(tmp_path):
    """Ann alone, with her photo and no notebook to run."""
    hand_in(tmp_path / "class/Ann", {"a.png": "Ann's"})
    return tmp_path / "class"


def files_in(folder):
    return {path: state for path, state in snapshot(folder).items() if path.is_file()}


def edit(path):
    path.write_bytes(content := path.read_bytes() + b"<!-- the teacher's -->")
    return content


def photo_of(student, out):
    return stored(out, read(out / "marks" / f"{student}.html").select_one("#files p a")["href"])


def test_the_scores_have_the_documented_columns_and_count_the_words_filled_in(marked):
    notebooks = ["notebook 1", "notebook 2", "notebook 5", "notebook 7"]
    assert list(marked.scores["Al"]) == [*notebooks, "total", "errors", "out of", "words"]
    assert [marked.scores[student]["words"] for student in CLASS] == ["1", "1", "1", "0"]
    assert {row["out of"] for row in marked.scores.values()} == {str(len(marked.rows["Al"]))}


@pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher may change the exercises")
def test_the_shipped_course_keeps_its_columns(small_class, tmp_path):
    with taught_from(NOTEBOOKS):
        marked = mark(small_class, tmp_path / "out")
    labels = [
        *("1.1", "1.2", "2.1", "2.2", "3.1", "3.2", "4.1", "4.2", "5.1", "5.2", "6.1", "6.2"),
        *("7.1", "7.2", "8.1", "8.2", "8.3", "8.4", "9.1", "9.2", "11.1", "11.2", "11.3", "4.3"),
    ]
    assert list(marked.rows["Ann"])[: len(labels)] == labels
    notebooks = [f"notebook {number}" for number in (1, 2, 3, 4, 5, 6, 7, 8, 9, 11)]
    assert list(marked.scores["Ann"]) == [*notebooks, "total", "errors", "out of", "words"]


def test_a_later_exercise_is_last_among_the_marks_and_in_its_place_among_the_scores():
    labels = ["2.9", "11.1", "2.10", "4.1"]
    students = [Submission("a", "folder", verdicts=dict.fromkeys(labels, Verdict(R, "")))]
    assert sheets.marks_sheet(students, labels).startswith("\ufeffstudent,2.9,11.1,2.10,4.1\r\n")
    assert sheets.scores_sheet(students, labels, labels).splitlines() == [
        "\ufeffstudent,notebook 2,notebook 4,notebook 11,total,errors,out of,words",
        "a,2,1,1,4,0,4,0",
    ]


def test_a_run_removes_its_own_old_pages_and_says_which(out, small_class):
    said = mark(small_class, out, "--notebooks", "1,2,7").said
    removed = "exercises/5.1.html, exercises/5.2.html, exercises/5.3.html, marks/Al.html, marks/Cy"
    assert f"removed from an earlier run: {removed}.html, marks/Di.html\n" in said
    assert [path.name for path in out.glob("marks/*")] == ["Ann.html"]
    assert [path.read_text() for path in out.glob("files/*.png")] == ["Ann's"]


def test_even_a_forced_run_removes_nothing_of_the_teacher_s_nor_its_pictures(out, small_class):
    shutil.copy(out / "exercises/5.3.html", out / "exercises/copy.html")
    hand_in(out, {"marks/notes.html": "", "marks/folder.html/a": "", "files/mine.png": ""})
    OutputFolder(out).write({"figure4.png": b"from another command"})
    edit(out / "marks/Di.html")
    names = ["exercises/copy.html", "marks/notes.html", "marks/Di.html", "files/mine.png"]
    kept = [*(out / name for name in [*names, "figure4.png"]), photo_of("Di", out)]
    before = [path.read_bytes() for path in kept]
    mark(small_class, out, "--notebooks", "1", "--force")
    assert [path.read_bytes() for path in kept] == before and not (out / "marks/Cy.html").exists()


IN_THE_WAY = ["marks.csv", "scores.csv", "index.html", "exercises/1.1.html", "marks/Ann.html"]


@pytest.mark.parametrize("how", ["edited", "not written by us"])
def test_files_in_the_way_are_named_before_any_code_runs(out, small_class, monkeypatch, how):
    if how == "not written by us":
        shutil.rmtree(out)
        hand_in(out, dict.fromkeys(IN_THE_WAY, ""))
    for name in IN_THE_WAY:
        edit(out / name)
    before = files_in(out)
    with monkeypatch.context() as patch, pytest.raises(SystemExit) as refusal:
        patch.delattr(marking, "mark_class")
        mark(small_class, out)
    assert re.search(f"--out.*--force.*: {', '.join(IN_THE_WAY)}$", str(refusal.value))
    assert files_in(out) == before
    mark(small_class, out, "--force")
    assert not any(b"the teacher's" in (out / name).read_bytes() for name in IN_THE_WAY)


@pytest.mark.parametrize("options", [[], ["--force"]])
def test_an_edited_workbook_is_never_replaced(out, small_class, options):
    mark(small_class, out)
    kept = {"grades.xlsx": edit(out / "grades.xlsx")}
    for new in ["grades-2.xlsx", "grades-3.xlsx"]:
        for _ in range(2):  # one that was not edited is ours to replace
            assert f"From now on, grade in {new}" in mark(small_class, out, *options).said
        kept[new] = edit(out / new)
    assert {path.name: path.read_bytes() for path in out.glob("*.xlsx")} == kept


def test_an_edited_picture_is_kept_unless_forced(out, small_class):
    turned = edit(photo := photo_of("Ann", out))
    assert f"as you edited them: files/{photo.name}" in mark(small_class, out).said
    assert photo_of("Ann", out).read_bytes() == turned
    mark(small_class, out, "--force")
    assert photo.read_text() == "Ann's"


def test_a_class_s_photos_are_never_all_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "BATCH_BYTES", MEGABYTE)
    stored_files = store.Store(OutputFolder(tmp_path))
    tracemalloc.start()
    for number in range(20):
        stored_files.add(bytes([number]) * MEGABYTE, ".jpg")
    stored_files.flush()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5 * MEGABYTE and len(list(tmp_path.glob("files/*.jpg"))) == 20


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "the disk is full")])
@pytest.mark.parametrize(
    "step", [(verdicts, "combine"), (pages, "_entries"), (_files, "_write_draft")]
)
def test_a_run_that_is_cut_off_leaves_the_earlier_marks(out, tmp_path, monkeypatch, step, failure):
    real, calls = getattr(*step), []

    def fails_the_third_time(*arguments):
        calls.append(arguments)
        if len(calls) == 3:
            raise failure
        return real(*arguments)

    before = files_in(out)
    hand_in(tmp_path / "class/Cy", {})
    monkeypatch.setattr(*step, fails_the_third_time)
    with pytest.raises(SystemExit, match=r"interrupted|the disk is full"):
        mark(tmp_path / "class", out)
    assert files_in(out) == before


def test_marking_works_again_after_an_interruption(tmp_path):
    hand_in(tmp_path / "class/Cy", CLEAN)
    assert mark(tmp_path / "class", tmp_path / "out").rows["Cy"]["1.1"] == "right"


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
@pytest.mark.parametrize(("inherited", "steps"), [("SIG_DFL", "stop clean"), ("SIG_IGN", "clean")])
def test_a_signal_stops_marking_once_unless_it_is_ignored(name, inherited, steps):
    script = f"""
import runpy, signal, tools.marks

def main():
    try:
        signal.raise_signal(signal.{name})
    except KeyboardInterrupt:
        print("stop")
    signal.raise_signal(signal.{name})
    print("clean")

tools.marks.main = main
signal.signal(signal.{name}, signal.{inherited})
runpy.run_module("tools.marks", run_name="__main__")
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert printed.split() == steps.split()


def test_after_ctrl_c_in_the_last_renames_our_pages_are_still_ours(out, small_class, monkeypatch):
    replace = Path.replace

    def interrupted(draft, target):
        if target.name == "scores.csv":
            raise KeyboardInterrupt
        replace(draft, target)

    index = (out / "index.html").read_bytes()
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="interrupted"):
        patch.setattr(Path, "replace", interrupted)
        mark(small_class, out)
    assert (out / "index.html").read_bytes() != index
    assert list(mark(small_class, out).scores) == ["Ann"]


@pytest.mark.parametrize("graded_in", ["grades.xlsx", "grades.ods"])
@pytest.mark.parametrize(
    ("options", "dropped"),
    [
        ([], "the students Al, Cy, Di\\."),
        (["--notebooks", "1,2,5"], "the students Al, Cy, Di; and the exercises 7.1, 7.2"),
    ],
)
def test_a_graded_week_is_kept_whole(out, small_class, monkeypatch, graded_in, options, dropped):
    (out / graded_in).write_bytes(b"the teacher's")
    before = files_in(out)
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=f"{dropped}.*--force"):
        patch.delattr(marking, "mark_class")
        mark(small_class, out, *options)
    assert files_in(out) == before
    edit(out / "marks/Di.html")
    assert list(mark(small_class, out, *options, "--force").rows) == ["Ann"]
    mark(small_class, out, *options)  # Di's edited page is kept, and she is not missed again
    assert (out / graded_in).read_bytes() == b"the teacher's"


def test_without_the_extra_one_line_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "xlsxwriter", None)
    for name in ("cli", "output.writing", "output.workbook"):  # so that they are imported anew
        monkeypatch.delitem(sys.modules, f"tools.marks.{name}", raising=False)
    monkeypatch.delattr(marks, "cli", raising=False)
    monkeypatch.delattr("tools.marks.output.writing", raising=False)
    with pytest.raises(SystemExit) as stop:
        marks.main([])
    assert re.fullmatch(
        r'marking needs xlsxwriter: .*pip install .*"\.\[marking\]"`', stop.value.code
    )


NOT_TEXT = ["Mar 1", "TRUE", "false", "1 March", "SEPT2", "May-26", "1:30 PM", "$5", "(5)", ".5"]


@pytest.mark.parametrize("name", [*NOT_TEXT, "#N/A", "May", "April Lee", "True Ann", "mark_1", "e"])
def test_a_name_that_excel_would_convert_has_an_apostrophe(name):
    row = sheets.marks_sheet([Submission(name, "folder")], []).splitlines()[1]
    assert row == (f"'{name}" if name in [*NOT_TEXT, "#N/A"] else name)
