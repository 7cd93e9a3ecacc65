"""Describe one student's files and problems, in lines for the terminal and the page."""

from collections.abc import Iterator

from kessenikh_lib.exercises._replies import Verdict
from tools.marks._course import label_order, notebook_number
from tools.marks._reading import COURSE_FILE, DUPLICATE, MARKED, UNTOUCHED
from tools.marks._records import Submission

NAMES_PER_LINE = 3  # the page lists them all


def listing(found: Submission) -> list[str]:
    """Return the lines of --list: where the student's files are, and what would become of each."""
    lines = [f"from {path}" for path in found.paths]
    lines += [f"to mark: {name}" for name in found.fates.get(MARKED, [])]
    lines += [
        f"{_first_few(names)} {fate}" for fate, names in found.fates.items() if fate != MARKED
    ]
    return [*lines, *found.problems, *found.warnings]


def problems(
    found: Submission, marked: list[dict[str, Verdict]], row: dict[str, Verdict]
) -> list[str]:
    """Return the warnings, what became of the unmarked files, and the cause of each `error`."""
    lines = list(found.warnings)
    if not found.notebooks and not found.handed_in:
        lines.append("no notebook to mark was found")
    for fate, names in found.fates.items():
        if fate not in (MARKED, DUPLICATE, COURSE_FILE, UNTOUCHED):
            lines.append(f"{_first_few(names)} {fate}")
    if not found.notebooks:  # then these explain a blank row
        lines += [
            f"{_first_few(found.fates[f])} {f}"
            for f in (COURSE_FILE, UNTOUCHED)
            if f in found.fates
        ]
    copies: dict[int, list[str]] = {}
    for notebook, verdicts in zip(found.notebooks, marked, strict=True):
        for number in set(map(notebook_number, verdicts)):
            copies.setdefault(number, []).append(str(notebook.name))
    for number, names in copies.items():
        if len(names) > 1:
            lines.append(f"notebook {number} has answers in several copies: {_first_few(names)}")
    lines += [*found.problems, *_failures(found)]
    causes: dict[str, list[str]] = {}
    for label in sorted(row, key=label_order):
        if row[label].mark == "error":
            causes.setdefault(row[label].reason.splitlines()[0], []).append(label)
    said = "\n".join([*lines, *(file.cause for file in found.unmarked)])
    return lines + [
        f"{_first_few(its)}: {cause}" for cause, its in causes.items() if cause not in said
    ]


def _first_few(names: list[str]) -> str:
    shown, more = ", ".join(names[:NAMES_PER_LINE]), len(names) - NAMES_PER_LINE
    return f"{shown} and {more} more" if more > 0 else shown


def _failures(found: Submission) -> Iterator[str]:
    """Yield the first failure in each notebook, which often explains the rest."""
    for notebook in found.notebooks:
        failed = [(n, c.outcome.error) for n, c in enumerate(notebook.cells, 1) if c.outcome.error]
        if failed:
            number, error = failed[0]
            line = f"{notebook.name}, cell {number}: {error.splitlines()[0]}"
            if error.startswith("ModuleNotFoundError"):
                line += " (on this machine; if an answer needs it, install it and mark again)"
            yield line + (f"; {len(failed)} cells failed in all" if failed[1:] else "")
