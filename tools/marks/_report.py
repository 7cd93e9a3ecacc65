"""What the teacher should know of one student, in lines for the terminal and the page."""

from collections.abc import Iterator

from kessenikh_lib.exercises._replies import Verdict
from tools.marks._course import in_order, number_of
from tools.marks._reading import MARKED, OURS, TWIN, UNTOUCHED
from tools.marks._records import Submission

NAMED = 3  # files to a line. The page lists them all.


def problems(
    found: Submission, marked: list[dict[str, Verdict]], row: dict[str, Verdict]
) -> list[str]:
    """What became of the files that were not marked, and the cause of each `error`."""
    lines = [] if found.notebooks or found.sent else ["no notebook to mark was found"]
    for fate, names in found.account.items():
        if fate not in (MARKED, TWIN, OURS, UNTOUCHED):
            lines.append(f"{_some(names)} {fate}")
    if not found.notebooks:  # then these explain a blank row
        lines += [f"{_some(found.account[f])} {f}" for f in (OURS, UNTOUCHED) if f in found.account]
    copies: dict[int, list[str]] = {}
    for notebook, verdicts in zip(found.notebooks, marked, strict=True):
        for number in set(map(number_of, verdicts)):
            copies.setdefault(number, []).append(str(notebook.name))
    for number, names in copies.items():
        if len(names) > 1:
            lines.append(f"notebook {number} has answers in several copies: {_some(names)}")
    lines += [*found.problems, *_failures(found)]
    causes: dict[str, list[str]] = {}
    for label in sorted(row, key=in_order):
        if row[label].mark == "error":
            causes.setdefault(row[label].reason.splitlines()[0], []).append(label)
    said = "\n".join([*lines, *(doubt.cause for doubt in found.doubts)])
    return lines + [f"{_some(its)}: {cause}" for cause, its in causes.items() if cause not in said]


def _some(names: list[str]) -> str:
    return ", ".join(names[:NAMED]) + (f" and {len(names) - NAMED} more" if names[NAMED:] else "")


def _failures(found: Submission) -> Iterator[str]:
    """The first failure in each notebook, which often explains the rest."""
    for notebook in found.notebooks:
        failed = [(n, c.outcome.error) for n, c in enumerate(notebook.cells, 1) if c.outcome.error]
        if failed:
            number, error = failed[0]
            line = f"{notebook.name}, cell {number}: {error.splitlines()[0]}"
            if error.startswith("ModuleNotFoundError"):
                line += " (on this machine; if an answer needs it, install it and mark again)"
            yield line + (f"; {len(failed)} cells failed in all" if failed[1:] else "")
