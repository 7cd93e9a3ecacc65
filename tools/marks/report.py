"""Describe one student's files and problems, in lines for the terminal and the page."""

from collections.abc import Iterator

from tools.marks.course import label_order
from tools.marks.records import NOTHING_TO_OPEN, Fate, File, Submission

NAMES_PER_LINE = 3  # the page lists them all
UNREMARKABLE = NOTHING_TO_OPEN | {Fate.MODULE}


def listing(submission: Submission) -> list[str]:
    """Return the lines of --list: where the student's files are, and what would become of each."""
    lines = [f"from {path}" for path in submission.paths]
    lines += [f"to mark: {notebook.name}" for notebook in submission.notebooks]
    lines += _accounts([file for file in submission.files if file.fate is not Fate.MARKED])
    lines += [problem for notebook in submission.notebooks for problem in notebook.problems]
    return [*lines, *submission.problems, *submission.warnings]


def problems(submission: Submission) -> list[str]:
    """Return the warnings, what became of the unmarked files, and the cause of each `error`."""
    lines = [*submission.warnings, *submission.problems]
    if not submission.with_fate(Fate.MARKED, Fate.UNTOUCHED):
        lines.append("no notebook to mark was found")
    lines += _accounts([file for file in submission.files if file.fate not in UNREMARKABLE])
    if not submission.notebooks:  # then these explain a blank row
        lines += _accounts(submission.with_fate(Fate.COURSE_FILE, Fate.UNTOUCHED))
    for notebook in submission.notebooks:
        lines += [*notebook.problems, *_first_failure(notebook)]
    for number in sorted({number for one in submission.notebooks for number in one.numbers}):
        copies = [str(one.name) for one in submission.notebooks if number in one.numbers]
        if len(copies) > 1:
            lines.append(f"notebook {number} was worked on in several copies: {_first_few(copies)}")
    labels_by_cause: dict[str, list[str]] = {}
    for label in sorted(submission.verdicts, key=label_order):
        if submission.verdicts[label].mark == "error":
            cause = submission.verdicts[label].reason.splitlines()[0]
            labels_by_cause.setdefault(cause, []).append(label)
    said = "\n".join([*lines, *(f"{file.name} {file.account}" for file in submission.files)])
    new = {cause: labels for cause, labels in labels_by_cause.items() if cause not in said}
    return lines + [f"{_first_few(labels)}: {cause}" for cause, labels in new.items()]


def names_by_account(files: list[File]) -> dict[str, list[str]]:
    """Group the files' names by what became of them."""
    names: dict[str, list[str]] = {}
    for file in files:
        names.setdefault(file.account, []).append(str(file.name))
    return names


def _accounts(files: list[File]) -> list[str]:
    return [f"{_first_few(names)} {account}" for account, names in names_by_account(files).items()]


def _first_few(names: list[str]) -> str:
    shown, more = ", ".join(names[:NAMES_PER_LINE]), len(names) - NAMES_PER_LINE
    return f"{shown} and {more} more" if more > 0 else shown


def _first_failure(notebook: File) -> Iterator[str]:
    """Yield a line on the first cell that failed, which often explains the rest."""
    if failed := [cell for cell in notebook.cells if cell.is_assigned and cell.outcome.error]:
        number, error = failed[0].number, failed[0].outcome.error
        line = f"{notebook.name}, cell {number}: {error.splitlines()[0]}"
        if error.startswith("ModuleNotFoundError"):
            line += " (on this machine; if an answer needs it, install it and mark again)"
        yield line + (f"; {len(failed)} cells failed in all" if len(failed) > 1 else "")
