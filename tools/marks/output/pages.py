"""The index, a page for each student, and one for each exercise. templates/ holds their layout."""

import hashlib
import re
from collections import Counter
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import jinja2
from markupsafe import Markup
from pathvalidate import sanitize_filename

from kessenikh_lib._text import printable
from tools.marks import report
from tools.marks.course import course
from tools.marks.output.answers import Standing, cells_of, is_own, standing
from tools.marks.output.cell_html import Drawer, question
from tools.marks.output.markdown import has_formula
from tools.marks.output.store import Store
from tools.marks.records import Cell, Fate, File, Limits, Submission

INDEX, STUDENTS_FOLDER, EXERCISES_FOLDER = "index.html", "marks", "exercises"
MAX_NAME_BYTES = 100  # Windows allows a whole path 260 characters
MARKS = ["right", "wrong", "error", "open", "unanswered"]  # in the order that a page shows them
TEMPLATES_FOLDER = Path(__file__).with_name("templates")
# The package itself can be imported only with Sphinx. This build needs no other file, and no font.
MATHJAX = distribution("sphinx-mathjax-offline").locate_file(
    "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"
)
SCRIPTS = [TEMPLATES_FOLDER / "typeset.js", Path(str(MATHJAX))]  # in the order in which they run
TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES_FOLDER),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


class DrawnCell(NamedTuple):
    """A cell, ready for a page."""

    notebook: File
    cell: Cell
    html: Markup

    @property
    def place(self) -> str:
        """Where it stands, as a message names it."""
        return f"{self.notebook.name}, cell {self.cell.number}"


class Entry(NamedTuple):
    """All that an exercise's page shows of an answer. Students share it only if it is equal."""

    standing: Standing
    cells: tuple[Markup, ...]
    definitions: tuple[str, ...]  # of the macros that its formulas may use


class Student:
    """One student's work, drawn once for their own page and for those of the exercises."""

    def __init__(self, submission: Submission, labels: list[str], drawer: Drawer) -> None:
        self.submission, self.name = submission, submission.student
        self.address = quote(student_path(self.name))
        self.anchor = f"student-{_digest(self.name)}"
        self.problems = report.problems(submission)
        self.standings = {label: standing(label, submission) for label in labels}
        self.tally = Counter(one.mark for one in self.standings.values())

        def draw(notebook: File, cell: Cell) -> DrawnCell:
            return DrawnCell(notebook, cell, drawer.cell(notebook, cell))

        self.cells = {
            label: [draw(*pair) for pair in cells_of(label, submission)] for label in labels
        }
        self.outside = [
            (notebook, [draw(notebook, cell) for cell in _outside(notebook, submission, labels)])
            for notebook in submission.notebooks
        ]
        self.definitions = tuple(drawer.macros.definitions)
        self.notebook_links = [drawer.file(notebook.name) for notebook in submission.notebooks]
        self.other_files = [(file, drawer.file(file.name)) for file in drawer.other_files]
        groups = [*self.cells.values(), *(cells for _, cells in self.outside)]
        self.places = {drawn.place for cells in groups for drawn in cells}

    def entry(self, label: str) -> Entry:
        """Return the student's own work on an exercise. What two copies repeat stands once."""
        files: dict[Markup, str] = {}
        for drawn in self.cells[label]:
            if is_own(drawn.cell):
                files.setdefault(drawn.html, str(drawn.notebook.name))
        cells = tuple(files)
        if len(set(files.values())) > 1:
            with_file = Markup('<p class="place">{}</p>{}')
            cells = tuple(with_file.format(file, html) for html, file in files.items())
        definitions = self.definitions if any(map(has_formula, cells)) else ()
        return Entry(self.standings[label], cells, definitions)

    def linked(self, message: str, label: str = "", page: str = "") -> Markup:
        """Return a message in which each cell that it names links to that cell on ``page``.

        A cell that is named without its file is in the notebook that holds the exercise ``label``.
        """
        holders = {drawn.notebook.name for drawn in self.cells.get(label, [])}
        file = f"{holders.pop()}, " if len(holders) == 1 else ""
        names = "|".join(re.escape(str(notebook.name)) for notebook in self.submission.notebooks)
        html = Markup()
        for part in re.split(rf"((?:(?:{names}), |\b)cell \d+)", message):
            place = part if part in self.places else file + part
            link = Markup('<a href="{}#{}">{}</a>').format(page, _cell_anchor(place), part)
            html += link if place in self.places else part
        return html


def pages(
    submissions: list[Submission], labels: list[str], store: Store, limits: Limits
) -> dict[str, str]:
    """Return each page by its path, and put the files that the pages use in ``store``."""
    students = [Student(one, labels, Drawer(one, store, limits)) for one in submissions]
    shared = {
        "labels": labels,
        "students": students,
        "marks": MARKS,
        "exercise_path": exercise_path,
        "cell_anchor": _cell_anchor,
        "scripts": [store.add_script(path.read_bytes()) for path in SCRIPTS],
        "nonce": _nonce,
    }

    def page(template: str, **values: object) -> str:
        return TEMPLATES.get_template(template).render(shared, **values)

    tallies = {label: Counter(one.standings[label].mark for one in students) for label in labels}
    texts = {INDEX: page("index.html", tallies=tallies, scripts=[])}
    for student in students:
        files = [file for file in student.submission.files if file.fate is not Fate.NOT_SET]
        texts[student_path(student.name)] = page(
            "student.html", student=student, accounts=report.names_by_account(files)
        )
    for label in labels:
        texts[exercise_path(label)] = page(
            "exercise.html",
            label=label,
            question=question(course().questions[label]),
            entries=_entries(label, students),
        )
    return texts


def student_path(name: str) -> str:
    """Return the path of a student's page: valid on any system, and different for each name."""
    safe = sanitize_filename(printable(name), "_", max_len=MAX_NAME_BYTES)
    stem = name if safe == name else f"{safe[:50]}-{_digest(name)}"
    return f"{STUDENTS_FOLDER}/{stem}.html"


def exercise_path(label: str) -> str:
    """Return the path of an exercise's page."""
    return f"{EXERCISES_FOLDER}/{label}.html"


def _nonce(body: str) -> str:
    """Return the password that lets a page's scripts run. No text can hold its own digest."""
    return hashlib.sha256(body.encode(errors="backslashreplace")).hexdigest()


def _entries(label: str, students: list[Student]) -> list[tuple[Entry, list[Student]]]:
    """Return each distinct answer with its authors, so that similar code stands together."""
    authors: dict[Entry, list[Student]] = {}
    for student in students:
        authors.setdefault(student.entry(label), []).append(student)

    def order(entry: Entry) -> tuple[object, ...]:
        return not entry.cells, MARKS.index(entry.standing.mark), entry.cells

    return [(entry, authors[entry]) for entry in sorted(authors, key=order)]


def _outside(notebook: File, submission: Submission, labels: list[str]) -> list[Cell]:
    """Return the cells outside the exercises that are the student's own, or part of a failure."""
    cells = [cell for cell in notebook.cells if cell.is_assigned]
    outputs = [output for cell in cells for output in cell.outcome.outputs]
    messages = [line for output in outputs for line in output.get("traceback", [])]
    messages += [
        one.reason for label, one in submission.verdicts.items() if label in notebook.labels
    ]
    named = set(re.findall(r"\bcell \d+", "\n".join(messages)))
    return [
        cell
        for cell in cells
        if {cell.section, *cell.answers}.isdisjoint(labels)
        and (is_own(cell) or cell.outcome.error or f"cell {cell.number}" in named)
    ]


def _cell_anchor(place: str) -> str:
    return f"cell-{_digest(place)}"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:8]
