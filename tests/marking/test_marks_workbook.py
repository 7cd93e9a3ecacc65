"""The workbook as it is written. tests/browser/test_workbook.py uses it in LibreOffice."""

import io
import zipfile
from pathlib import PurePosixPath

import openpyxl
import pytest

from kessenikh_lib.exercises._replies import Verdict
from tests.marking.classes import E, R, U, W
from tools.marks.output.workbook import starting_entries, workbook
from tools.marks.records import Cell, Fate, File, Submission

pytestmark = pytest.mark.usefixtures("fixed_course")
LABELS = ["1.1", "1.2", "5.3", "5.10"]  # 5.3 is open
NAMES = ["=1+1", "007", "Mar 1", "TRUE", "http://a.invalid", "{=A1}", "José <b>&"]


def student(name, marks=(U, U, U), files=(), warnings=()):
    checked = dict(zip(["1.1", "1.2", "5.10"], marks, strict=True))
    verdicts = {label: Verdict(mark, "A\x1b cause\nat line 2") for label, mark in checked.items()}
    return Submission(name, "folder", files=[*files], warnings=[*warnings], verdicts=verdicts)


def file(name, fate, numbers=(), cells=()):
    return [File(PurePosixPath(name), fate, set(numbers), list(cells))]


@pytest.fixture(scope="module")
def content(fixed_course):
    words = [Cell(False, "Poles.", "5.3")]
    says = [Cell(False, "A box.", "1.2")]
    students = [
        student("Ann", (R, W, E), file("5.ipynb", Fate.MARKED, [5], words)),
        student("Bob", (R, R, U), file("5.ipynb", Fate.MARKED, [5], says)),
        student("Cy", (R, W, U), warnings=["It may be two people."]),
        student("PDF", files=file("a.pdf", Fate.UNMARKABLE, [1, 5])),
        student("photo", files=file("IMG.jpg", Fate.PICTURE)),
        student("other PDF", files=file("01_source.pdf", Fate.UNMARKABLE, [1])),
        *map(student, NAMES),
    ]
    return workbook(students, LABELS, starting_entries(students, LABELS, {}))


def rows(file, title="grades", **options):
    sheet = openpyxl.load_workbook(file, **options)[title]
    return {name.value: cells for name, *cells in sheet.iter_rows()}


def values(file, title="grades"):
    sheet = rows(file, title, data_only=True)
    return {name: [cell.value for cell in cells] for name, cells in sheet.items()}


def test_marks_are_filled_in_and_the_rest_is_left_to_the_teacher(content):
    sheet = values(io.BytesIO(content))
    assert sheet["student"] == ["warnings", "total", "to grade", *LABELS]
    points = values(io.BytesIO(content), "points")
    assert points == {"exercise": ["total", *LABELS], "points": [4, 1, 1, 1, 1]}
    assert sheet["Ann"] == [None, 1, 2, 1, 0, None, None]
    assert sheet["Bob"] == [None, 2, 0, 1, 1, 0, 0]
    assert sheet["Cy"] == ["It may be two people.", 0, 4, None, None, None, None]
    assert [sheet[name][5] for name in ["PDF", "photo", "other PDF"]] == [None, None, 0]


def test_each_empty_cell_and_no_other_is_coloured_and_has_its_cause(content):
    sheet = rows(io.BytesIO(content))
    for cell in (cell for cells in sheet.values() for cell in cells[3:]):
        assert (cell.value is None) == bool(cell.comment) == (cell.fill.fill_type == "solid")
    assert sheet["Ann"][6].comment.text == "error: A\\x1b cause\nat line 2"
    assert "a.pdf" in sheet["PDF"][5].comment.text


def test_headings_link_to_their_pages_and_names_stay_text(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content)).active
    targets = [cell.hyperlink.target.replace("\\", "/") for cell in sheet[1][4:]]
    assert targets == [f"exercises/{label}.html" for label in LABELS]
    names = sheet["A"][-len(NAMES) :]
    assert [(cell.value, cell.data_type) for cell in names] == [(name, "s") for name in NAMES]
    assert "no notebook to mark" in names[0].comment.text  # so a row of zeros has its reason


def test_the_sheet_of_grades_has_a_filter_and_shows_its_rule(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book.active.auto_filter.ref == book.active.dimensions
    drawing = zipfile.ZipFile(io.BytesIO(content)).read("xl/drawings/drawing1.xml").decode()
    assert "a share from 0 to 1" in drawing
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert shown == ["grades", "points"]
