"""A teacher types, pastes and sorts in LibreOffice, and then marks a late student."""

import json
import subprocess
from pathlib import Path

import openpyxl
import pytest

from tests.marking.classes import BAD, CHECK_1, GOOD, first, hand_in, mark

SYSTEM_PYTHON = "/usr/bin/python3"  # Debian's python3-uno is for this one
WORDS = "md:**Your words on 1.1.** Narrow.", "md:**Your words on 1.2.** Flat."
RIGHT, WRONG = (first(f"{answer}\n{CHECK_1}", WORDS[0], below=WORDS[1:]) for answer in (GOOD, BAD))
# Names that a spreadsheet could take for a number, a formula or its own heading.
CLASS = {"007": RIGHT, "=Bob": RIGHT, "Zoë": RIGHT, "student": RIGHT}
TOTALS = {"007": [10 * 0.5 + 4, 0], "=Bob": [10 + 4 * 0.8, 0], "Zoë": [4 / 3, 1], "student": [0, 2]}


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    """Call a method of calc_driver.py's `Calc`."""
    driver = Path(__file__).with_name("calc_driver.py")
    command = [SYSTEM_PYTHON, "-I", driver, tmp_path_factory.mktemp("profile")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:

        def call(*request):
            print(json.dumps(request, default=str), file=run.stdin, flush=True)
            reply = run.stdout.readline()
            assert reply, "the driver stopped: are libreoffice-calc and python3-uno installed?"
            return json.loads(reply)

        yield call


def totals(calc):
    """Each student's `total` and `to grade`, from the top row down."""
    rows = [row for row in calc("rows", "grades") if row[2] != "total"]
    return {row[0]: pytest.approx(row[2:4]) for row in rows}


def test_a_week_is_graded_sorted_and_carried_over(calc, tmp_path):
    folder, out = tmp_path / "class", tmp_path / "week1"
    for name, work in CLASS.items():
        hand_in(folder / name, work)
    mark(folder, out, "--notebooks", "1")
    calc("open", out / "grades.xlsx")
    assert [row[0] for row in calc("rows", "grades")[1:]] == list(CLASS)

    for place, text in {"$points.C2": "10", "$points.D2": "4", "$grades.E2": "0.5"}.items():
        calc("type", place, text)
    before = calc("rows", "points"), calc("rows", "grades")
    for text in ["1/2", "8", "-1", "good"]:
        calc("type", "$grades.E3", text)
    calc("type", "$points.C2", "1/2")
    assert (calc("rows", "points"), calc("rows", "grades")) == before

    calc("paste", "$points.D2", "four")
    assert {row[2] for row in calc("rows", "grades")[1:]} == {"check points"}
    calc("type", "$points.D2", "4")
    calc("type", "$grades.F3", "80%")
    calc("type", "F4", str(1 / 3))
    for place, text in {"E4": "8", "E5": "1/2", "F5": "'0.5"}.items():
        calc("paste", place, text)
    assert totals(calc) == TOTALS

    orders = set()
    for index, column in enumerate("ABCDEF"):
        for order in ["Ascending", "Descending"]:
            calc("sort_by_filter", index, order == "Descending")
            assert totals(calc) == TOTALS
            calc("sort", f"{column}3", order)
            assert totals(calc) == TOTALS
            orders.add(tuple(totals(calc)))
    assert len(orders) > 3
    calc("sort", "A1:Z999", "Descending")
    assert list(totals(calc)) == ["Zoë", "student", "007", "=Bob"] and totals(calc) == TOTALS
    calc("save_and_close")

    edited = (out / "grades.xlsx").read_bytes()
    hand_in(folder / "Abe", RIGHT)
    hand_in(folder / "007", WRONG)
    mark(folder, out, "--notebooks", "1")
    calc("open", out / "grades-2.xlsx")
    after = TOTALS | {"007": [4, 1], "Abe": [14, 0]}
    assert totals(calc) == after
    stored = openpyxl.load_workbook(out / "grades-2.xlsx", data_only=True)["grades"]
    assert {row[0]: list(row[2:4]) for row in list(stored.values)[1:]} == totals(calc)
    assert "changed since you graded it: grades.xlsx has 0.5" in stored["E2"].comment.text

    calc("type", "E2", "0.25")
    calc("sort", "C2", "Descending")
    calc("save_and_close")
    hand_in(folder / "Later", RIGHT)
    mark(folder, out, "--notebooks", "1")
    calc("open", out / "grades-3.xlsx")
    assert totals(calc) == after | {"007": [10 * 0.25 + 4, 0], "Later": [14, 0]}
    assert (out / "grades.xlsx").read_bytes() == edited
