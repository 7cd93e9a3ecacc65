"""A digest of a student's work on each exercise, by which a later run tells whether it changed.

It covers only what the student handed in. It leaves out what our run gave, such as outputs and
marks, since a random number or a busy machine changes those. It also leaves out the names of files
and the numbers of cells, which change when the same work is handed in again.

An exercise's work is:
- the student's own cells that stand under it or name it, with their pasted and saved pictures;
- in the same notebook, their own cells above the first exercise, and any of their code that
  defines a name that the work uses;
- the files that those cells name, the modules, and any photo or PDF that may hold work on it.
"""

import hashlib
import json
import re
from contextlib import suppress
from urllib.parse import unquote

from kessenikh_lib._decoding import decode
from tools.marks import unjudged
from tools.marks.cells import read_stored_outputs
from tools.marks.course import course, labels_in, notebook_number
from tools.marks.output.answers import is_own
from tools.marks.records import NOTHING_TO_OPEN, Cell, Fate, File, Submission

DEFINITION = re.compile(r"(?m)^(?:def|class) +(\w+)|^([\w, ]+)=")  # at a cell's top level
DIGEST_LENGTH = 20


def work_digests(submission: Submission, labels: list[str]) -> dict[str, str]:
    """Return the digest of the student's work on each of the exercises ``labels``."""
    cells: dict[str, list[Cell]] = {label: [] for label in labels}
    contents: dict[str, list[object]] = {label: [] for label in labels}
    for notebook in submission.notebooks:
        pictures = _saved_pictures(notebook)
        for label, its_cells in _cells_by_exercise(notebook, labels).items():
            cells[label] += its_cells
            contents[label] += [
                (cell.is_code, cell.source, cell.attachments, pictures.get(cell.number, []))
                for cell in its_cells
            ]
    others = [file for file in submission.files if file.fate not in NOTHING_TO_OPEN]
    file_digests = {file.name: _file_digest(file) for file in others}
    for label in labels:
        unread = {file.name for file in unjudged.files(label, submission)}
        text = unquote("\n".join(cell.source for cell in cells[label])).casefold()
        files = [
            file
            for file in others
            if file.name in unread or file.fate is Fate.MODULE or file.name.name.casefold() in text
        ]
        contents[label] += sorted({file_digests[file.name] for file in files})
    return {label: _digest(content) for label, content in contents.items()}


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


def _saved_pictures(notebook: File) -> dict[int, list[str]]:
    """Return the pictures among each cell's saved outputs. One may be the only copy of a scan."""
    text = ""
    if notebook.source:
        with suppress(OSError):
            text = decode(notebook.source.read_bytes())
    return {
        number: [
            _digest(form)
            for output in outcome.outputs
            for kind, form in output.get("data", {}).items()
            if kind.startswith("image/")
        ]
        for number, outcome in read_stored_outputs(text).items()
    }


def _file_digest(file: File) -> str:
    """Return the digest of a file's content, or its name if it cannot be read."""
    if file.source:
        with suppress(OSError), file.source.open("rb") as content:
            return hashlib.file_digest(content, "sha256").hexdigest()
    return file.name.name


def _digest(content: object) -> str:
    text = json.dumps(content, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:DIGEST_LENGTH]
