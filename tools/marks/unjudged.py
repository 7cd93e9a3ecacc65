"""Find a student's work that the answer key has not judged: words, pictures, other code and files.

We cannot tell a derivation from "no idea", so whatever may be work counts as work.
"""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from tools._exercises import CHECK
from tools.marks.course import (
    course,
    has_own_words,
    is_distinctive_name,
    is_handed_out,
    labels_in,
    notebook_number,
    own_paragraphs,
)
from tools.marks.records import NOTHING_TO_OPEN, Cell, Fate, File, Submission

COMMENT = re.compile(r"#[^\w\n#]*\w")
QUOTED_LABEL = re.compile(r"""(["'])\d+\.\d+\1""")


def work(label: str, submission: Submission) -> str:
    """Return where work stands that could earn credit for an exercise, or "" if nowhere."""
    for notebook in submission.notebooks:
        for cell in notebook.cells:
            if found := _work_in_cell(label, notebook, cell):
                return f"{_place(notebook, cell)} {found}."
    unread = files(label, submission)
    return f"{unread[0].name} may hold work on it." if unread else ""


def files(label: str, submission: Submission) -> list[File]:
    """Return the files that only a person can read, and that may hold work on an exercise."""
    number = notebook_number(label)
    return [file for file in submission.files if _may_hold_work(file, number, submission)]


def code(label: str, notebooks: list[File]) -> str:
    """Return where code for an exercise stands that gave no verdict, or "" if nowhere."""
    name = course().answer_names[label]
    for place, cell in _own_cells(notebooks):
        if _is_blank(label, cell):
            continue
        if cell.is_code and label in (cell.section, *cell.answers):
            cause = f"{place} has work on it, but no check found an answer in `{name}`."
            return f"{cause}\nIt failed: {cell.outcome.error}" if cell.outcome.error else cause
        is_here = cell.section == label or is_distinctive_name(name)
        if not cell.is_code and is_here and re.search(rf"\bdef +{name}\b|\b{name} *=", cell.source):
            return f"{place} has the answer, but it stands in a text cell, and so is not run."
    return ""


def words_beside_blank(label: str, notebooks: list[File]) -> str:
    """Return where words or comments stand on an exercise whose code is blank, or ""."""
    for place, cell in _own_cells(notebooks):
        if has_own_words(cell) and label in labels_in([cell]) and not _is_blank(label, cell):
            return f"{place} has words on it, but the code is blank."
        if label in labels_in([cell]) and _has_own_comment(cell) and _is_blank(label, cell):
            return f"{place} has comments on it, but the code is blank."
    return ""


def _work_in_cell(label: str, notebook: File, cell: Cell) -> str:
    """Return what a cell has for an exercise besides the code of its answer, or ""."""
    if label not in (cell.section, *cell.answers):
        if not cell.section and label in notebook.labels and _has_words_or_picture(cell):
            return "has words or a picture under no exercise"
        mention = re.compile(rf"(?<![\d.])(?<!eq\. ){re.escape(label)}(?!\d)", re.I)
        if not cell.is_code and mention.search(cell.source) and has_own_words(cell):
            return (
                "may speak of it" if any(map(mention.search, own_paragraphs(cell.source))) else ""
            )
        return ""
    if label in cell.outcome.verdicts and cell.outcome.verdicts[label].mark == "right":
        return "has a right answer"  # in an older copy
    is_blank = _is_blank(label, cell)
    if not cell.is_code:
        has_more = bool(cell.attachments) or (has_own_words(cell) and not is_blank)
        return "has words or a picture" if has_more else ""
    if _has_own_comment(cell):
        return "has comments"
    # A docstring, a printed sentence, or the name of a picture to show.
    if any(
        re.search("""["']""", QUOTED_LABEL.sub("", text)) for text in own_paragraphs(cell.source)
    ):
        return "has text in its code"
    if is_blank or is_handed_out(cell) or label in CHECK.findall(cell.source):
        return ""
    name = course().answer_names.get(label)
    return "" if name and name in cell.source else "has code besides the answer"


def _may_hold_work(file: File, number: int, submission: Submission) -> bool:
    if file.fate is Fate.MARKED:
        return not file.numbers  # it names no exercise
    if file.fate in NOTHING_TO_OPEN or file.fate is Fate.MODULE:
        return False
    if file.numbers and number not in file.numbers:
        return False
    if file.fate is Fate.REMARK:
        return bool(file.remark)
    if file.fate is Fate.NO_EXERCISES and not file.numbers:
        # Not an empty notebook, nor the wheel that Colab needs, nor the data for an exercise.
        is_ours = file.name.suffix in (".ipynb", ".whl")
        return not is_ours and not _is_named_under_an_exercise(file, submission)
    return file.fate is not Fate.PICTURE or not _is_named_under_an_exercise(file, submission)


def _is_named_under_an_exercise(file: File, submission: Submission) -> bool:
    """Return whether a cell names the file, which then counts as a part of that cell's exercise."""
    name = re.compile(rf"(?<![\w-]){re.escape(file.name.name)}(?!\w)", re.I)
    cells = (cell for one in submission.files for cell in one.cells if cell.section)
    return any(name.search(unquote(cell.source)) for cell in cells)


def _own_cells(notebooks: list[File]) -> Iterator[tuple[str, Cell]]:
    """Yield each cell that is not the course's, with its place."""
    for notebook in notebooks:
        for cell in notebook.cells:
            if not is_handed_out(cell):
                yield _place(notebook, cell), cell


def _place(notebook: File, cell: Cell) -> str:
    return f"{notebook.name}, cell {cell.number},"


def _has_words_or_picture(cell: Cell) -> bool:
    return bool(cell.attachments) or (not cell.is_code and has_own_words(cell))


def _has_own_comment(cell: Cell) -> bool:
    if not cell.is_code:  # a blank answer that became a heading starts with a #
        return bool(COMMENT.search(cell.source.lstrip("# ")))
    return any(map(COMMENT.search, own_paragraphs(cell.source)))


def _is_blank(label: str, cell: Cell) -> bool:
    """Return whether a cell has the blank answer or its check, and besides only comments."""
    name = course().answer_names.get(label, "")
    blank = rf"{name} *= *\.\.\.|def {name}\([\w, ]*\):|return \.\.\.|check\(.{label}., *{name}\)"
    source = cell.source if cell.is_code else cell.source.lstrip("# ")  # it became a heading
    statements = [line.partition("#")[0].strip() for line in source.splitlines()]
    blank_statement = re.compile(rf"""({blank}|print\(["'][^"']*["']\))?""")
    return any(statements) and all(map(blank_statement.fullmatch, statements))
