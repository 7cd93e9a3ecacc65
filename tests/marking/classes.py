"""Small hand-ins, and the real command run on them, for the tests of marking."""

import csv
import io
import json
import os
import re
import subprocess
import sys
import zipfile
from typing import NamedTuple

from tools import NOTEBOOKS, ROOT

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
    return ipynb(
        "md:# 1. The wire and its source", setup, HEADING_1, *cells, HEADING_2, last, **more
    )


CLEAN, WRONG, EMPTY = (first(f"{answer}\n{CHECK_1}") for answer in (GOOD, BAD, BLANK))
REAL = (NOTEBOOKS / "01_source.ipynb").read_text(encoding="utf-8")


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

    def page(self, student):
        return (self.out / "marks" / f"{student}.html").read_text(encoding="utf-8")

    def errors(self, student):
        with (self.out / "scores.csv").open(encoding="utf-8-sig", newline="") as sheet:
            return {row["student"]: int(row["errors"]) for row in csv.DictReader(sheet)}[student]

    def lines(self, student):
        """What the terminal says below the student's name."""
        return re.search(rf"\] {re.escape(student)}: .*\n((?:    .*\n)*)", self.said)[1]


def hand_in(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in (files if isinstance(files, dict) else {"01.ipynb": files}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


def snapshot(folder):
    return {p: (p.stat().st_mtime_ns, p.is_file() and p.read_bytes()) for p in folder.rglob("*")}


def mark(folder, out, *options):
    before = snapshot(folder)
    command = [sys.executable, "-m", "tools.marks", folder, "--out", out, *options]
    environment = os.environ | {"PYTHONIOENCODING": "utf-8"}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, ""), done.stderr
    assert snapshot(folder) == before
    with (out / "marks.csv").open(encoding="utf-8-sig", newline="") as sheet:
        rows = {row.pop("student"): row for row in csv.DictReader(sheet)}
    return Marked(folder, out, done.stdout, rows)
