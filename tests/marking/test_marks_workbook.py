"""The workbook of grades."""

import io
import shutil
import subprocess
from pathlib import PurePosixPath

import openpyxl
import pytest

from kessenikh_lib.exercises._replies import Verdict
from tests.marking.classes import E, R, U, W
from tests.shipped import MUST_BE_AS_SHIPPED
from tools.marks.output.workbook import workbook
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
    return workbook(students, LABELS)


def rows(file, **options):
    sheet = openpyxl.load_workbook(file, **options).active
    return {name.value: cells for name, *cells in sheet.iter_rows()}


def values(file):
    return {name: [c.value for c in cells] for name, cells in rows(file, data_only=True).items()}


def test_marks_are_filled_in_and_the_rest_is_left_to_the_teacher(content):
    sheet = values(io.BytesIO(content))
    assert sheet["student"] == ["warnings", "total", "to grade", *LABELS]
    assert sheet["points"] == [None, 4, None, 1, 1, 1, 1]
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


@pytest.mark.skipif(
    not shutil.which("soffice") and not MUST_BE_AS_SHIPPED, reason="LibreOffice is not installed"
)
def test_libreoffice_recalculates_the_totals_from_what_the_teacher_types(content, tmp_path):
    book = openpyxl.load_workbook(io.BytesIO(content))  # saved again, it has no stored results
    for place, typed in {"E2": 3, "G2": 10, "G3": 0.5, "F3": 1, "F4": "good"}.items():
        book.active[place] = typed
    book.save(tmp_path / "grades.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "new"]
    subprocess.run([*command, "grades.xlsx"], cwd=tmp_path, check=True, timeout=300)
    sheet = values(tmp_path / "new/grades.xlsx")
    assert sheet["points"][1] == 3 + 1 + 10 + 1
    assert sheet["Ann"][1:3] == [3 + 1 + 5, 1] and sheet["Bob"][1:3] == [3, 1]
    assert list(sheet)[-len(NAMES) :] == NAMES
