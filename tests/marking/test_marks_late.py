"""After a late hand-in, the new workbook starts with what the teacher typed for unchanged work."""

import json
import re
import zipfile
from datetime import datetime, time
from pathlib import PurePosixPath

import openpyxl
import pytest

from kessenikh_lib.exercises._replies import Verdict
from tests.marking.classes import (
    BAD,
    CHECK_1,
    CHECK_2,
    GOOD,
    RELEASED,
    SETUP,
    SPECTRUM,
    E,
    first,
    hand_in,
    ipynb,
    mark,
)
from tools.marks.download.students import read_download
from tools.marks.output import writing
from tools.marks.output.privacy import PrivateFolder
from tools.marks.output.work_digests import work_digests
from tools.marks.records import Cell, Fate, File, Limits, Submission

pytestmark = pytest.mark.usefixtures("fixed_course")
LABELS = ["1.1", "1.2"]
ONE, TWO, THREE = "grades.xlsx", "grades-2.xlsx", "grades-3.xlsx"


class Week:
    """An output folder. Each student's 1.1 is left to the teacher, and 1.2 is unanswered."""

    def __init__(self, folder):
        self.folder, self.work = folder, {"Ann": "a = 1", "Bob": "b = 1"}

    def mark(self, **work):
        self.work |= work
        verdicts = {"1.1": Verdict(E, "It failed."), "1.2": Verdict("unanswered", "")}
        students = []
        for name, source in sorted(self.work.items()):
            cells = [Cell(True, source, "1.1", 1)]
            notebook = File(PurePosixPath("1.ipynb"), Fate.MARKED, {1}, cells, set(LABELS))
            students.append(Submission(name, "folder", files=[notebook], verdicts=verdicts))
        out = PrivateFolder(self.folder)
        writing.prepare(out, students, LABELS)
        return "\n".join(writing.write(out, students, LABELS, LABELS, Limits()))

    def type(self, workbook, name, label, value):
        book = openpyxl.load_workbook(self.folder / workbook)
        find(book, name, label).value = value
        book.save(self.folder / workbook)

    def cell(self, workbook, name, label):
        return find(openpyxl.load_workbook(self.folder / workbook, data_only=True), name, label)

    def value(self, workbook, name, label="1.1"):
        return self.cell(workbook, name, label).value

    def why_open(self, workbook, name, label="1.1"):
        cell = self.cell(workbook, name, label)
        assert cell.value is None and cell.fill.fill_type == "solid"
        return cell.comment.text


def find(book, name, label):
    sheet = book["points" if name == "points" else "grades"]
    row = next(cell.row for cell in sheet["A"] if cell.value == name)
    return sheet.cell(row, next(cell.column for cell in sheet[1] if cell.value == label))


@pytest.fixture
def week(tmp_path):
    week = Week(tmp_path)
    week.mark()
    week.type(ONE, "Ann", "1.1", 0.5)
    return week


def test_points_and_grades_are_carried_over_and_changed_work_is_left_open(week):
    for typed in [("points", "1.1", 10), ("Ann", "1.2", 1), ("Bob", "1.1", 0.3), ("Bob", "1.2", 1)]:
        week.type(ONE, *typed)
    edited = (week.folder / ONE).read_bytes()
    said = week.mark(Abe="late = 1", Bob="b = 2")
    assert "3 of your grades, 1 of your points" in said and "says why: 1, for Bob" in said
    assert [week.value(TWO, "Ann", column) for column in ["total", "to grade"]] == [10 * 0.5 + 1, 0]
    assert re.match(r"The work has changed.*grades.xlsx has 0.3", week.why_open(TWO, "Bob"))
    assert week.value(TWO, "Bob", "1.2") == 1
    assert week.why_open(TWO, "Abe") == "error: It failed."
    assert (week.folder / ONE).read_bytes() == edited


def test_each_round_starts_from_the_one_before(week):
    week.mark(Cy="late = 1")
    for typed in [("Ann", "1.1", 0.7), ("Cy", "1.1", 0.2), ("points", "1.2", 4)]:
        week.type(TWO, *typed)
    for late in ("Di", "Ed"):  # the second time, the third workbook was not edited
        week.mark(**{late: "late = 1"})
        assert [week.value(THREE, name) for name in ["Ann", "Bob", "Cy"]] == [0.7, None, 0.2]
        assert week.value(THREE, "points", "1.2") == 4
    assert len(list(week.folder.glob("*.xlsx"))) == 3


def test_grades_that_were_typed_in_two_workbooks_are_joined_unless_they_disagree(week):
    week.mark(Cy="late = 1")
    for typed in [("Ann", "1.1", 0.6), ("Bob", "1.1", 0.1), ("points", "1.1", 2)]:
        week.type(ONE, *typed)
    for typed in [("Ann", "1.1", 0.9), ("Cy", "1.1", 0.2), ("points", "1.1", 3)]:
        week.type(TWO, *typed)
    week.mark()
    assert [week.value(THREE, name) for name in ["Bob", "Cy"]] == [0.1, 0.2]
    assert "grades-2.xlsx has 0.9; grades.xlsx has 0.6" in week.why_open(THREE, "Ann")
    assert "disagree" in week.why_open(THREE, "points")
    assert week.value(THREE, "Cy", "total") == "check points"
    week.type(THREE, "Ann", "1.1", 0.8)
    week.mark()
    assert week.value("grades-4.xlsx", "Ann") == 0.8
    assert "disagree" in week.why_open("grades-4.xlsx", "points")


def test_a_grade_that_is_taken_back_in_the_first_workbook_is_taken_back(week):
    week.type(ONE, "Bob", "1.2", 1)
    week.mark()
    week.type(ONE, "Bob", "1.2", 0)
    week.mark()
    assert week.value(TWO, "Bob", "1.2") == 0


def test_a_grade_for_old_work_never_displaces_one_for_the_new(week):
    week.mark(Ann="a = 2")
    week.mark()
    assert "grades.xlsx has 0.5" in week.why_open(TWO, "Ann")
    week.type(TWO, "Ann", "1.1", 1)
    week.mark()
    week.type(ONE, "Ann", "1.1", 0.4)
    week.mark()
    assert week.value(THREE, "Ann") == 1


def test_carried_grades_outlive_the_workbook_in_which_they_were_typed(week):
    week.mark()
    (week.folder / ONE).unlink()
    for _ in range(2):
        week.mark()
        assert week.value(TWO, "Ann") == 0.5
    del week.work["Ann"]
    with pytest.raises(ValueError, match="would drop the students Ann"):
        week.mark()


@pytest.mark.parametrize("value", [8, -1, "good", "0.5", True, datetime(2027, 1, 2), None])
def test_a_value_that_is_no_share_is_left_to_the_teacher(week, value):
    week.type(ONE, "Ann", "1.2", value)
    week.mark()
    assert ("emptied" if value is None else "from 0 to 1") in week.why_open(TWO, "Ann", "1.2")


def test_a_share_is_read_as_its_number_though_its_cell_shows_a_time(week):
    week.type(ONE, "Ann", "1.2", time(6))
    week.mark()
    assert week.value(TWO, "Ann", "1.2") == 0.25


def test_the_teacher_may_add_rows_and_columns_and_a_renamed_row_is_left_open(week):
    book = openpyxl.load_workbook(week.folder / ONE)
    sheet = book["grades"]
    sheet["A3"] = "Robert"
    sheet.insert_cols(1)
    sheet.insert_rows(1, 2)
    sheet["A1"], sheet["A3"], sheet["A4"] = "Week 1", "group", "Bob"
    sheet.append([None, "mean", None, None, None, 0.25])
    book.save(week.folder / ONE)
    assert "for Bob" in week.mark()
    assert week.value(TWO, "Ann") == 0.5 and "renamed" in week.why_open(TWO, "Bob", "1.2")


def resaved(change):
    def damage(path):
        change(book := openpyxl.load_workbook(path))
        book.save(path)

    return damage


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-99]), "cannot be read"),
        (resaved(lambda book: book.remove(book["record"])), "no record of the work"),
        (resaved(lambda book: book["record"].append([5])), "is damaged"),
        (resaved(lambda book: book["grades"].delete_rows(1)), "no sheet 'grades' with the head"),
        (resaved(lambda book: book["grades"].append(["Ann"])), "2 cells for Ann under 1.1"),
    ],
    ids=range(5),
)
def test_an_unreadable_workbook_carries_nothing_over_nor_do_those_before_it(week, damage, cause):
    week.mark()
    damage(week.folder / TWO)
    said = week.mark()
    assert re.search(
        f"nothing is carried over from {TWO}, or from {ONE} before it: .*{cause}", said
    )
    assert week.value(THREE, "Ann") is None and "of your grades" not in said
    week.type(THREE, "Ann", "1.1", 0.9)
    week.mark()
    assert week.value("grades-4.xlsx", "Ann") == 0.9


def test_a_workbook_in_another_format_is_named_as_not_read(week):
    (week.folder / "grades.ods").write_bytes(b"")
    assert "nothing is carried over from grades.ods" in week.mark()


def test_a_graded_folder_of_the_release_is_marked_again_and_its_workbook_kept(tmp_path):
    """Commit 6dce5a4 wrote the sample for Ann and Bob, and LibreOffice then saved two values."""
    zipfile.ZipFile(RELEASED / "marks/6dce5a4.zip").extractall(out := tmp_path / "out")
    edited, folder = (out / ONE).read_bytes(), tmp_path / "class"
    hand_in(folder / "Late", {})
    with pytest.raises(SystemExit, match="would drop the students Ann, Bob"):
        mark(folder, out, "--notebooks", "1")
    for name in ("Ann", "Bob"):
        hand_in(folder / name, {})
    marked = mark(folder, out, "--notebooks", "1")
    assert re.search(f"nothing is carried over from {ONE}: .*1.4.0", marked.said)
    assert list(marked.rows) == ["Ann", "Bob", "Late"] and (out / ONE).read_bytes() == edited
    assert Week(out).value(TWO, "points") == 1


def test_what_varies_between_our_runs_is_no_change_of_work(tmp_path):
    """The answer is wrong until a file exists, and its cell prints a new number in each run."""
    switch, folder, week = tmp_path / "switch", tmp_path / "class", Week(tmp_path / "out")
    varies = f"import os\nprint(os.urandom(9))\n{GOOD} * (2 - os.path.exists({str(switch)!r}))"
    hand_in(folder / "Ann", first(f"{varies}\n{CHECK_1}"))
    options = ["--notebooks", "1", "--unconfined"]
    assert mark(folder, week.folder, *options).rows["Ann"]["1.1"] == "wrong"
    week.type(ONE, "Ann", "1.1", 0.5)
    switch.touch()
    assert mark(folder, week.folder, *options).rows["Ann"]["1.1"] == "right"
    assert week.value(TWO, "Ann") == 0.5


def notebook(answer=GOOD, words="See My%20Sheet.png", pasted="AAAA", helper=1, **more):
    """Notebook 1, whose Exercise 1.2 uses a helper from Exercise 1.1."""
    cells = [f"{answer}\n{CHECK_1}", f"def helper():\n    return {helper}", f"md:{words}"]
    more = {"setup": f"{SETUP}\nimport mine", "last": f"{SPECTRUM}\nhelper()\n{CHECK_2}"} | more
    stored = json.loads(first(*cells, **more))
    stored["cells"][5]["attachments"] = {"a.png": {"image/png": pasted}}
    return json.dumps(stored)


WORK = {
    "1.ipynb": notebook(),
    "5.ipynb": ipynb("md:**Exercise 5.3**", "md:Poles."),
    "my sheet.png": "a photo",
    "IMG_1.jpg": "a photo that no cell names",
    "05_impedance.pdf": "%PDF",
    "mine.py": "x = 1",
}
ALL = "1.1 1.2 5.3"
CHANGES = {  # the files that are replaced, and the exercises whose work changes
    "nothing": ({}, ""),
    "saved outputs": ({"1.ipynb": notebook(outputs=[{"output_type": "stream", "text": "1"}])}, ""),
    "a saved picture": ({"1.ipynb": notebook(outputs=[{"data": {"image/png": "AA"}}])}, "1.1 1.2"),
    "file names": ({"1.ipynb": None, "work/1 (2).ipynb": notebook()}, ""),
    "the answer": ({"1.ipynb": notebook(answer=BAD)}, "1.1"),
    "the words": ({"1.ipynb": notebook(words="See My%20Sheet.png!")}, "1.1"),
    "a pasted picture": ({"1.ipynb": notebook(pasted="BBBB")}, "1.1"),
    "a new cell": ({"1.ipynb": notebook(below=["md:Hence."])}, "1.2"),
    "words elsewhere": ({"1.ipynb": notebook(below=["md:And so in 1.1."])}, "1.1 1.2"),
    "a shared helper": ({"1.ipynb": notebook(helper=2)}, "1.1 1.2"),
    "the setup": ({"1.ipynb": notebook(setup=f"{SETUP}\nimport mine\nd = 2")}, "1.1 1.2"),
    "a notebook gone": ({"5.ipynb": None}, "5.3"),
    "a named photo": ({"my sheet.png": "another"}, "1.1"),
    "a loose photo": ({"IMG_1.jpg": "another"}, ALL),
    "the PDF of a notebook": ({"05_impedance.pdf": "%PDF, another"}, "5.3"),
    "a new PDF": ({"scan.pdf": "%PDF, new"}, ALL),
    "a module": ({"mine.py": "x = 2"}, ALL),
}


def test_a_change_counts_for_the_exercises_on_which_it_may_bear(tmp_path):
    for change, (files, _) in CHANGES.items():
        kept = {name: text for name, text in (WORK | files).items() if text}
        hand_in(tmp_path / "class" / change, kept)
    students, _ = read_download(tmp_path / "class", tmp_path, Limits(), "{student}/*")
    digests = {one.student: work_digests(one, ALL.split()) for one in students}
    changed = {
        change: " ".join(label for label in work if work[label] != digests["nothing"][label])
        for change, work in digests.items()
    }
    assert changed == {change: labels for change, (_, labels) in CHANGES.items()}
