"""A digest of a student's work on each exercise, by which a later run tells whether it changed.

It covers only what the student handed in. It leaves out what our run gave, such as outputs and
marks, since a random number or a busy machine changes those. It also leaves out the names of files
and the numbers of cells, which change when the same work is handed in again.

An exercise's work is:
- the student's own cells that stand under it or name it, with their pasted pictures;
- in the same notebook, their own cells above the first exercise, and any of their code that
  defines a name that the work uses;
- their other files, such as photos, PDFs and modules, unless a file clearly belongs elsewhere.
"""

import hashlib
import json
import re
from contextlib import suppress
from urllib.parse import unquote

from tools.marks.course import course, labels_in, notebook_number
from tools.marks.output.answers import is_own
from tools.marks.records import NOTHING_TO_OPEN, Cell, Fate, File, Submission

DEFINITION = re.compile(r"(?m)^(?:def|class) +(\w+)|^([\w, ]+)=")  # at a cell's top level
DIGEST_LENGTH = 20


def work_digests(submission: Submission, labels: list[str]) -> dict[str, str]:
    """Return the digest of the student's work on each of the exercises ``labels``."""
    by_notebook = [_cells_by_exercise(notebook, labels) for notebook in submission.notebooks]
    every_cell = [cell for notebook in submission.notebooks for cell in notebook.cells]
    files = [
        (file, _file_digest(file), _is_named(file, every_cell))
        for file in submission.files
        if file.fate not in NOTHING_TO_OPEN
    ]
    digests = {}
    for label in labels:
        cells = [cell for notebook in by_notebook for cell in notebook[label]]
        contents = {
            content
            for file, content, is_named in files
            if _may_bear_on(label, cells, file, is_named_somewhere=is_named)
        }
        work = [[(cell.is_code, cell.source, cell.attachments) for cell in cells], sorted(contents)]
        text = json.dumps(work, sort_keys=True)
        digests[label] = hashlib.sha256(text.encode()).hexdigest()[:DIGEST_LENGTH]
    return digests


def _cells_by_exercise(notebook: File, labels: list[str]) -> dict[str, list[Cell]]:
    """Return, for each exercise, the student's own cells in this notebook that are part of it.

    `answers.cells_of` will not do, since it depends on the verdicts of our run.
    """
    own = [cell for cell in notebook.cells if is_own(cell)]
    worked_on = {cell.number: labels_in([cell]) | _labels_in_words(cell) for cell in own}
    by_exercise: dict[str, list[Cell]] = {label: [] for label in labels}
    for label in labels:
        if notebook.numbers and notebook_number(label) not in notebook.numbers:
            continue
        cells = [cell for cell in own if not cell.section or label in worked_on[cell.number]]
        while more := _cells_needed(label, cells, own):
            cells += more
        by_exercise[label] = sorted(cells, key=lambda cell: cell.number)
    return by_exercise


def _labels_in_words(cell: Cell) -> set[str]:
    return set() if cell.is_code else set(re.findall(r"\d+\.\d+", cell.source))


def _cells_needed(label: str, cells: list[Cell], own: list[Cell]) -> list[Cell]:
    """Return the cells of ``own`` that define the answer, or a name that ``cells`` only use."""
    code = "\n".join(cell.source for cell in cells if cell.is_code)
    used = {course().answer_names.get(label, ""), *re.findall(r"\w+", code)}
    missing = used - _names_defined(code)
    return [cell for cell in own if cell.is_code and missing & _names_defined(cell.source)]


def _names_defined(code: str) -> set[str]:
    return {
        name for match in DEFINITION.findall(code) for name in re.findall(r"\w+", "".join(match))
    }


def _may_bear_on(label: str, cells: list[Cell], file: File, *, is_named_somewhere: bool) -> bool:
    """Return whether a file that is no notebook may be part of the work in ``cells``."""
    if _is_named(file, cells):
        return True
    if file.fate is Fate.PICTURE and is_named_somewhere:
        return False
    return not file.numbers or notebook_number(label) in file.numbers


def _is_named(file: File, cells: list[Cell]) -> bool:
    name = re.compile(rf"(?<![\w-]){re.escape(file.name.name)}(?!\w)", re.I)
    return any(name.search(unquote(cell.source)) for cell in cells)


def _file_digest(file: File) -> str:
    """Return the digest of a file's content, or its name if it cannot be read."""
    if file.source:
        with suppress(OSError), file.source.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest()
    return file.name.name
