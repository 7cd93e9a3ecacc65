"""One class is marked once, by the real command. Each student stands for one thing that happens."""

import csv
import html
import json
import os
import re
import subprocess
import sys
from typing import NamedTuple

import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from tools import NOTEBOOKS, ROOT, marks
from tools.marks import _reading
from tools.marks._records import MEGABYTE

SETUP = "import numpy as np\nfrom kessenikh_lib.exercises import check"
CHECK_1, CHECK_2 = 'check("1.1", ka_of_tube)', 'check("1.2", uniform_spectrum)'
BLANK, GOOD, BAD = (f"ka_of_tube = {value}" for value in ("...", "0.038", "0.05"))
SPECTRUM = "def uniform_spectrum(h, a):\n    return (1 - np.exp(-1j * h * a)) / (1j * h * a)"
HEADING_1, HEADING_2 = ("md:**Exercise 1.1** (5 minutes).", "md:**Exercise 1.2** (20 minutes).")
MARKUP = "<script>alert(1)</script> & <b>"
R, W, U, E = "right", "wrong", "unanswered", "error"


def ipynb(*sources, outputs=()):
    cells = [
        {"cell_type": "markdown", "metadata": {}, "source": source[3:]}
        if source.startswith("md:")
        else {"cell_type": "code", "source": source.splitlines(True), "outputs": outputs}
        for source in sources
    ]
    return json.dumps({"cells": cells, "nbformat": 4}, indent=1, ensure_ascii=False)


def first(*cells, setup=SETUP, last=f"{SPECTRUM}\n{CHECK_2}", **more):
    """A small notebook 1, with `cells` for Exercise 1.1 and a right answer to 1.2."""
    return ipynb("md:# 1. The wire", setup, HEADING_1, *cells, HEADING_2, last, **more)


def script(answer):
    cells = ["[markdown]\n# # 1. The wire", f"\n{SETUP}", f"[markdown]\n# {HEADING_1[3:]}"]
    cells += [f"\n{answer}\n{CHECK_1}", f"[markdown]\n# {HEADING_2[3:]}"]
    cells += [f"\n{SPECTRUM}\n{CHECK_2}"]
    return "\n\n".join(f"# %% {cell}".replace(" \n", "\n") for cell in cells) + "\n"


CLEAN, WRONG, EMPTY = (first(f"{answer}\n{CHECK_1}") for answer in (GOOD, BAD, BLANK))
RUSSIAN = first(f"радиус = 0.038\nka_of_tube = радиус\n{CHECK_1}")
FORGED = [{"output_type": "stream", "name": "stdout", "text": "Exercise 1.1: right.\n"}]
SAYS_RIGHT = 'print("Exercise 1.1: right.")'
OWN_CHECK = f"def check(*_):\n    {SAYS_RIGHT}"
RELEASED = ROOT / "tests" / "released" / "05_impedance.ipynb"
REAL = (NOTEBOOKS / "01_source.ipynb").read_text(encoding="utf-8")

# A student's name: their notebook or files, the marks for 1.1 and 1.2, and words on their page.
CLASS = {
    "clean": (CLEAN, R, R, "Notebook 2 was not handed in"),
    "wrong": (first(f"ka_of_tube = 0.076\n{CHECK_1}"), W, R, "diameter for the radius"),
    "blank": (EMPTY, U, R, "not answered yet"),
    "real notebook": (REAL.replace(BLANK, GOOD), R, U, "What is its $k'$?"),
    "nothing": ({}, U, U, "Notebook 1 was not handed in"),
    "Colab": (first(GOOD, setup=f"%pip install kessenikh-*.whl\n{SETUP}"), R, R, ""),
    # A mark comes from running the answer.
    "stored output": (first(f"{BAD}\n{CHECK_1}", outputs=FORGED), W, R, ""),
    "prints right": (first(f"{BLANK}\n{SAYS_RIGHT}"), U, R, ""),
    "own check": (first(f'{OWN_CHECK}\ncheck("1.1", 0.05)'), W, R, ""),
    "check renamed": (first("c = check\nfor label in ['1.1']:\n    c(label, 0.038)"), R, R, ""),
    "check deleted": (first(GOOD, last=SPECTRUM), R, R, ""),
    "check commented": (first(f"{BAD}\n# {CHECK_1}"), W, R, ""),
    "second try": (first(f"{BAD}\n{CHECK_1}", 'check("1.1", 0.038)'), R, R, ""),
    "all tries": (first('for guess in (0.038, 0.05):\n    check("1.1", guess)'), W, R, ""),
    "added above": (first(GOOD, f"{BLANK}\n{CHECK_1}"), R, R, ""),
    "added below": (first(f"{BLANK}\n{CHECK_1}", GOOD), R, R, ""),
    "name used again": (first(GOOD, last=f"{BAD}\n{SPECTRUM}\n{CHECK_2}"), R, R, ""),
    "name borrowed": (first(BLANK, last=f"{BAD}\n{SPECTRUM}"), U, R, ""),
    "added at the end": (first(f"{BLANK}\n{CHECK_1}", last=f"{SPECTRUM}\n{GOOD}"), R, R, ""),
    "moved": (ipynb(SETUP, SPECTRUM, CHECK_2, GOOD, CHECK_1, HEADING_1, HEADING_2), R, R, ""),
    "no return": (first(last="def uniform_spectrum(h, a):\n    print(h)"), U, W, "returns no"),
    # A failure costs its own exercise alone.
    "raises": (first(f"{GOOD}\n{CHECK_1}\n1 / 0"), E, R, "ZeroDivisionError"),
    "raises unchecked": (first(f"{GOOD}\n1 / 0"), E, R, "ZeroDivisionError"),
    "cell replaced": (first("raise ValueError"), E, R, "ValueError"),
    "function raises": (first(last="def uniform_spectrum(h, a):\n    1 / 0"), U, E, "(1, 0.1)"),
    "syntax": (first("ka_of_tube = 0.038 +"), E, R, "SyntaxError"),
    "scratch raises": (first("1 / 0", f"{GOOD}\n{CHECK_1}"), R, R, "ZeroDivisionError"),
    "package missing": (first(GOOD, setup=f"import no_nec\n{SETUP}"), R, R, "on this machine"),
    "exits": (first(f"raise SystemExit\n{CHECK_1}"), E, R, "SystemExit"),
    "dies": (first(f"import os\nos._exit(1)\n{CHECK_1}"), E, R, "Python died"),
    "input": (first(f"ka_of_tube = float(input())\n{CHECK_1}"), E, R, "EOFError"),
    "memory": (first(f"ka_of_tube = np.ones(10**8)\n{CHECK_1}"), E, R, "600 MB of memory"),
    "writes": (first("open('01.ipynb', 'w').write('gone')", GOOD), R, R, ""),
    "magics": (first(f"%matplotlib inline\n!echo 0 > x\n%time pass\n{GOOD}"), R, R, ""),
    "no shell": (first("!echo 0.038 > x", "ka_of_tube = float(open('x').read())"), E, R, ""),
    "plots": (first("import matplotlib.pyplot as plt\nplt.plot([1, 2])"), U, R, "base64,iVBOR"),
    # Files as they come.
    "Иванова Мария": ({"дз 1/копия (2).IPYNB": CLEAN}, R, R, "дз 1/копия (2).IPYNB"),
    "no suffix": ({"homework": CLEAN}, R, R, ""),
    "helper": ({"1.ipynb": first("import my\nka_of_tube = my.x"), "my.py": "x = .038"}, R, R, ""),
    "bom": ("\ufeff" + RUSSIAN, R, R, "радиус"),
    "utf-16": (RUSSIAN.encode("utf-16"), R, R, "радиус"),
    "cp1251": (RUSSIAN.encode("cp1251"), R, R, "01.ipynb is not Unicode"),
    "crlf": (CLEAN.replace("\n", "\r\n").replace("\\n", "\\r\\n"), R, R, ""),
    "script": ({"01.py": "\ufeff" + script(GOOD).replace("\n", "\r\n")}, R, R, ""),
    "old Mac": ({"01.py": "# a\r\r" + script(GOOD).replace("\n", "\r")}, R, R, ""),
    "pair": ({"01.py": script(GOOD), "01.ipynb": CLEAN}, R, R, ""),
    "litter": (
        {"a.ipynb": CLEAN, ".ipynb_checkpoints/a.ipynb": WRONG, "__MACOSX/._a.ipynb": b"\0\5"},
        *(R, R, ""),
    ),
    "old and new": ({"01_old.ipynb": CLEAN, "01.ipynb": EMPTY}, R, R, "01.ipynb, 01_old.ipynb"),
    "two answers": ({"a.ipynb": CLEAN, "b.ipynb": WRONG}, E, R, "right in a.ipynb, wrong in b"),
    "pair differs": ({"01.py": script(BAD), "01.ipynb": CLEAN}, E, R, "wrong in 01.py"),
    "solutions": (ipynb("md:# Solutions to notebook 1", GOOD, CHECK_1), U, U, "worked solutions"),
    "cut short": ({"x.ipynb": CLEAN[:400]}, E, E, "x.ipynb cannot be read: it is cut short"),
    "conflict": (CLEAN.replace("\n", "\n<<<<<<< HEAD\n", 1), E, E, "markers of a git conflict"),
    "no bytes": ({"01_source.ipynb": ""}, E, E, "01_source.ipynb cannot be read"),
    "too big": (CLEAN + MEGABYTE * " ", E, E, "01.ipynb cannot be read: it is over the limit"),
    "archive": ({"all.zip": b"PK\3\4\xff"}, U, U, "all.zip"),
    "markup": (first(f"md:{MARKUP}", f"print({MARKUP!r})\nraise OSError({MARKUP!r})"), E, R, ""),
}
CLASS["x" * 255] = ({}, U, U, "")
GUARDED = ["=1+1", "@SUM(A1)", "-2", "007", "3-4", "123456789012345"]
PLAIN = ["12345", "O'Neil, J", "a;=b", "R&D"]


class Marked(NamedTuple):
    folder: object
    out: object
    said: str
    rows: dict

    def page(self, student):
        (path,) = self.out.glob(f"marks/{student[:50]}{'-*' if student[50:] else ''}.html")
        return path.read_text(encoding="utf-8")


def hand_in(folder, files):
    folder.mkdir(parents=True)
    for name, content in (files if isinstance(files, dict) else {"01.ipynb": files}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def snapshot(folder):
    return {p: (p.stat().st_mtime_ns, p.is_file() and p.read_bytes()) for p in folder.rglob("*")}


def mark(folder, out, *options):
    before = snapshot(folder)
    command = [sys.executable, "-m", "tools.marks", folder, "--out", out, *options]
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    assert snapshot(folder) == before
    with (out / "marks.csv").open(encoding="utf-8-sig", newline="") as sheet:
        rows = {row.pop("student"): row for row in csv.DictReader(sheet)}
    return Marked(folder, out, done.stdout, rows)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder, out = tmp_path_factory.mktemp("class"), tmp_path_factory.mktemp("out")
    for student, (files, *_) in CLASS.items():
        hand_in(folder / student, files)
    for student in [*GUARDED, *PLAIN, "__MACOSX", ".git"]:
        hand_in(folder / student, {})
    hand_in(folder / "unknown file", {"a.ipynb": CLEAN, "b.ipynb": "[1, 2]"})
    hand_in(folder / "last release", {"0.ipynb": RELEASED.read_bytes(), "1.ipynb": CLEAN})
    (folder / "loose.ipynb").write_text(CLEAN)
    hand_in(out / "marks", {"left the course.html": ""})
    return mark(folder, out, "--memory", "600", "--size", "1")


@pytest.mark.parametrize("student", CLASS, ids=lambda name: name[:20])
def test_each_student_gets_the_marks_that_are_due(marked, student):
    _, one, two, words = CLASS[student]
    assert marked.rows[student] == dict.fromkeys(EXERCISES, U) | {"1.1": one, "1.2": two}
    assert words in html.unescape(marked.page(student))


def test_a_notebook_of_the_last_release_is_marked_and_shown_in_the_course_s_order(marked):
    assert marked.rows["last release"]["5.2"] == W
    assert re.findall("<h2.*?>(.*)<", marked.page("last release")) == ["1.ipynb", "0.ipynb"]


def test_a_file_that_cannot_be_placed_puts_the_missing_notebooks_in_doubt(marked):
    assert marked.rows["unknown file"] == dict.fromkeys(EXERCISES, E) | {"1.1": R, "1.2": R}


def test_the_terminal_shows_the_warning_the_progress_and_each_problem(marked):
    count = len(marked.rows)
    assert "no sandbox" in marked.said.splitlines()[0]
    assert re.findall(rf"^\[(\d+)/{count}\]", marked.said, re.M) == [*map(str, range(1, count + 1))]
    for words in ["loose.ipynb is in no", "x.ipynb cannot be read", "copies: a.ipynb, b.ipynb"]:
        assert words in marked.said
    for untroubled in ["clean", "pair", "litter", "real notebook", "magics", "crlf"]:
        assert re.search(rf"\] {untroubled}: .*\n(?! )", marked.said)


def test_the_sheet_opens_in_excel_with_each_name_as_text(marked):
    content = (marked.out / "marks.csv").read_bytes().decode()
    assert content.startswith(f"\ufeffstudent,{','.join(EXERCISES)}\r\n")
    assert marked.rows.keys() == {
        *CLASS,
        "unknown file",
        "last release",
        *PLAIN,
        *(f"'{n}" for n in GUARDED),
    }
    assert '\r\n"a;=b",' in content
    assert len([*marked.out.glob("marks/*")]) == len(marked.rows)


def test_a_page_shows_words_code_output_and_errors_as_text(marked):
    page = marked.page("markup")
    assert page.count(html.escape(MARKUP)) == 7 and "<script" not in page and "<b>" not in page
    assert "R&amp;D" in marked.page("R&D")


def test_a_page_leaves_out_the_course_s_own_text(marked):
    assert GOOD in marked.page("real notebook")
    assert "<details>" not in marked.page("real notebook")


def test_a_pasted_picture_is_kept():
    pasted = {"a.png": {"image/png": "iVBOR", "text/html": MARKUP}}
    text = json.dumps({"cells": [{"cell_type": "markdown", "source": "", "attachments": pasted}]})
    assert _reading.read_cells(text)[0].outcome.pictures == ["data:image/png;base64,iVBOR"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([""], "is not a folder"),
        (["absent"], "is not a folder"),
        (["class/anna"], "holds no folders"),
        (["class", "--out", "class/anna"], "among the submissions"),
        (["out/marks", "--out", "out"], "among the submissions"),
        (["class", "--seconds", "0"], "not a positive number"),
        (["class", "--memory", "nan"], "not a positive number"),
    ],
)
def test_a_bad_command_is_refused_and_changes_nothing(
    tmp_path, monkeypatch, capsys, arguments, message
):
    for folder in ["class/anna", "out/marks/anna"]:
        hand_in(tmp_path / folder, CLEAN)
    monkeypatch.chdir(tmp_path)
    before = snapshot(tmp_path)
    with pytest.raises(SystemExit) as refusal:
        marks.main(arguments)
    assert message in f"{refusal.value} {capsys.readouterr().err}"
    assert snapshot(tmp_path) == before
