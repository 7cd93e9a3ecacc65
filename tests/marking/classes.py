"""Small hand-ins, and the real command run on them, for the tests of marking."""

import csv
import io
import json
import re
import sys
import zipfile
from contextlib import contextmanager, redirect_stdout
from functools import cache
from typing import NamedTuple

import jupytext
import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from tests.helpers import write
from tools import ROOT, _handed_out, marks, pairs
from tools.marks import course, marking
from tools.marks.records import Limits, Step
from tools.marks.sandbox import running

RELEASED = ROOT / "tests" / "released"
ANSWER = float(EXERCISES["1.1"].right())
SETUP = "import numpy as np\nfrom kessenikh_lib.exercises import check"
CHECK_1, CHECK_2 = 'check("1.1", ka_of_tube)', 'check("1.2", uniform_spectrum)'
BLANK, GOOD, BAD = (f"ka_of_tube = {value}" for value in ("...", ANSWER, 1.3 * ANSWER))
SPECTRUM = """def uniform_spectrum(*arguments):
    from kessenikh_lib.exercises.answers import EXERCISES
    return EXERCISES['1.2'].right(*arguments)"""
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


def first(*cells, setup=SETUP, last=f"{SPECTRUM}\n{CHECK_2}", below=(), **more):
    """A small notebook 1, with `cells` for Exercise 1.1 and a right answer to 1.2."""
    return ipynb(
        "md:# 1. The wire and its source", setup, HEADING_1, *cells, HEADING_2, last, *below, **more
    )


CLEAN, WRONG, EMPTY = (first(f"{answer}\n{CHECK_1}") for answer in (GOOD, BAD, BLANK))


@cache
def released(commit):
    """A release's notebooks, by stem. Each zip is `git archive COMMIT ":(glob)notebooks/*.py"`."""
    scripts = zipfile.Path(RELEASED / f"{commit}.zip", "notebooks/").iterdir()
    return {path.stem: jupytext.reads(path.read_text("utf-8"), "py:percent") for path in scripts}


FIXED_COURSE = {
    stem: one for stem, one in released("b469ca0").items() if stem[:2] in "00 01 02 05 07"
}
CHECKED = [label for label in EXERCISES if re.fullmatch(r"[1257]\.[12]", label)]
REAL = jupytext.writes(FIXED_COURSE["01_source"], "ipynb")


def without_lesson(text):
    """A real notebook without the code above its exercises, which is slow."""
    notebook = json.loads(text)
    cells = notebook["cells"]
    start = next(n for n, cell in enumerate(cells) if "**Exercise " in "".join(cell["source"]))
    cells[:start] = [cell for cell in cells[:start] if cell["cell_type"] != "code"]
    return json.dumps(notebook, ensure_ascii=False)


@contextmanager
def taught_from(notebooks):
    """Take the folder `notebooks` for the course."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(course, "NOTEBOOKS", notebooks)
        patch.setattr(pairs, "NOTEBOOKS", notebooks)
        patch.setattr(_handed_out, "RECORD", notebooks / "handed_out.txt")
        course.course.cache_clear()
        yield
    course.course.cache_clear()


def zipped(files):
    """A name that is bytes is stored as it is, without the flag that says UTF-8."""
    names = [name for name in files if isinstance(name, bytes)]
    raw = {name: (b"%d" % n).center(len(name), b"#") for n, name in enumerate(names)}
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(raw[name].decode() if name in raw else name, content)
    content = buffer.getvalue()
    for name, stand_in in raw.items():
        content = content.replace(stand_in, name)
    return content


class Marked(NamedTuple):
    folder: object
    out: object
    said: str
    rows: dict
    scores: dict

    def page(self, student):
        return (self.out / "marks" / f"{student}.html").read_text(encoding="utf-8")

    def errors(self, student):
        return int(self.scores[student]["errors"])

    def lines(self, student):
        """What the terminal says below the student's name."""
        return re.search(rf"\] {re.escape(student)}: .*\n((?:    .*\n)*)", self.said)[1]


def run(*cells, files=None, confined=sys.platform != "win32", **limits):
    """The outcome of each cell of one notebook."""
    steps = [Step(cell, number) for number, cell in enumerate(cells, 1)]
    notebook = running.Notebook(steps, files or {})
    return running.run_notebook(notebook, Limits(**limits), confined=confined)


def printed(outcome):
    return "".join(output.get("text", "") for output in outcome.outputs).strip()


def hand_in(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    write(folder, files if isinstance(files, dict) else {"01.ipynb": files})


def snapshot(folder):
    return {p: (p.stat().st_mtime_ns, p.is_file() and p.read_bytes()) for p in folder.rglob("*")}


def sheet(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row.pop("student"): row for row in csv.DictReader(file)}


def mark(folder, out, *options, prove=False):
    """Mark a class. Its notebooks are confined, but only ``prove`` spends time on the proof."""
    before = snapshot(folder)
    with redirect_stdout(io.StringIO()) as said, pytest.MonkeyPatch.context() as patch:
        if not prove:
            patch.setattr(marking, "prove_confinement", lambda private: None)
        marks.main([str(folder), "--out", str(out), *options])
    assert snapshot(folder) == before
    return Marked(folder, out, said.getvalue(), sheet(out / "marks.csv"), sheet(out / "scores.csv"))
