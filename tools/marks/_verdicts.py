"""Turn what the cells did into a mark for each exercise. docs/teaching.md states the rules."""

import re
import symtable
from enum import IntEnum
from typing import NamedTuple

from IPython.core.inputtransformer2 import TransformerManager

from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import UNANSWERED
from tools._exercises import CHECK
from tools.marks._course import (
    course,
    has_own_words,
    is_distinctive_name,
    is_handed_out,
    notebook_number,
)
from tools.marks._reading import MARKED, NO_EXERCISES, PICTURE, REMARK
from tools.marks._records import Cell, Limits, Notebook, Outcome, Submission
from tools.marks._running import run_cells
from tools.marks._worker import LATE_CHECK


class Rank(IntEnum):
    """How directly a cell answers an exercise. The highest rank decides the mark."""

    FAILED_NEARBY = 1  # it stands under the exercise, and failed
    UNCHECKED = 2  # it gives a value to the answer's name
    CHECKED = 3  # it calls `check`


class Step(NamedTuple):
    """Code to run: a cell, or the check that we add in case an answer is never checked."""

    position: int
    source: str
    added_for: str = ""


def mark_notebook(notebook: Notebook, found: Submission, limits: Limits) -> dict[str, Verdict]:
    """Run the notebook, leave each outcome in its cell, and judge the answers that it holds."""
    numbers, cells = set(map(notebook_number, notebook.labels & EXERCISES.keys())), notebook.cells
    names = {k: name for k, name in course().answer_names.items() if notebook_number(k) in numbers}
    beside = {n.name: path for n, path in found.files.items() if n.parent == notebook.name.parent}
    steps, stated = _plan(cells, names), {cell.section for cell in cells}
    outcomes = run_cells([step.source for step in steps], beside, limits)
    ranked = []  # for each exercise the highest rank counts, and then the last cell
    for step, outcome in zip(steps, outcomes, strict=True):
        cell = cells[step.position]
        if label := step.added_for:
            verdict = _verdict(
                label, Outcome(cell.outcome.error) if cell.outcome.error else outcome
            )
            # Outside its exercise, a name such as `frequency` may only have been borrowed.
            is_meant = cell.section == label or (
                label not in stated and is_distinctive_name(names[label])
            )
            if verdict and (is_meant or verdict.mark == "right"):
                ranked.append((Rank.UNCHECKED, step.position, label, verdict))
            continue
        cell.outcome, checks = outcome, CHECK.findall(cell.source)
        checked = {*checks, *outcome.verdicts} & EXERCISES.keys()
        for label in checked:
            if verdict := _verdict(label, outcome, checks.count(label)):
                ranked.append((Rank.CHECKED, step.position, label, verdict))
        if not checked and cell.section in names and (verdict := _verdict(cell.section, outcome)):
            ranked.append((Rank.FAILED_NEARBY, step.position, cell.section, verdict))
    verdicts = {label: verdict for _, _, label, verdict in sorted(ranked)}
    seen_blank = {label for outcome in outcomes for label in outcome.verdicts}
    for label in names.keys() - verdicts.keys():
        if cause := _why_not_blank(label, cells, label in seen_blank):
            verdicts[label] = Verdict("error", cause)
    return verdicts


def combine(found: Submission, marked: list[dict[str, Verdict]]) -> dict[str, Verdict]:
    """Return one verdict for each checked exercise, from those of all a student's notebooks."""
    answered = {notebook_number(label) for verdicts in marked for label in verdicts}
    readable = (MARKED, PICTURE, NO_EXERCISES, REMARK)
    other_files = [name for fate in readable for name in found.fates.get(fate, [])]
    is_empty = not found.handed_in and not any(notebook.labels for notebook in found.notebooks)
    verdicts = {}
    for label in EXERCISES:
        number, copies = notebook_number(label), zip(found.notebooks, marked, strict=True)
        given = [(notebook.name, its[label]) for notebook, its in copies if label in its]
        unmarked = [
            file
            for file in found.unmarked
            if number in file.numbers and not (file.is_copy and number in answered)
        ]
        if len({verdict.mark for _, verdict in given}) > 1:
            each = ", ".join(f"{verdict.mark} in {name}" for name, verdict in given)
            verdict = Verdict("error", f"The copies disagree: {each}.")
        elif given:
            verdict = given[0][1]
            rivals = [file for file in unmarked if file.numbers == {number}]
            if verdict.mark == "wrong" and rivals:
                verdict = Verdict("error", f"Wrong in {given[0][0]}, but {rivals[0].cause}")
        elif unmarked:
            verdict = Verdict("error", unmarked[0].cause)
        elif place := _words_on(label, found):
            verdict = Verdict("error", f"{place}, has words on it, but no code gives an answer.")
        elif is_empty and other_files and not found.unmarked:  # perhaps a photograph, or a link
            verdict = Verdict("error", f"No exercise was found in {other_files[0]}, nor elsewhere.")
        elif number in found.handed_in:
            verdict = Verdict("unanswered", UNANSWERED)
        else:
            verdict = Verdict("unanswered", f"Notebook {number} was not handed in.")
        verdicts[label] = verdict
    return verdicts


def _plan(cells: list[Cell], names: dict[str, str]) -> list[Step]:
    """Return the code to run, with a check of each answer before its name is used again."""
    steps, waiting = [], dict[str, Step]()
    for index, cell in enumerate(cells):
        if cell.is_code and cell.source:
            bound = _names_bound(cell.source)
            answered = [label for label, name in names.items() if name in bound]
            steps += [waiting.pop(label) for label in answered if label in waiting]
            steps.append(Step(index, cell.source))
            for label in answered:
                waiting[label] = Step(index, f"{LATE_CHECK}({label!r}, {names[label]})", label)
    return [*steps, *waiting.values()]


def _why_not_blank(label: str, cells: list[Cell], seen_blank: bool) -> str:
    """Return the sign that an exercise without a verdict was worked on, or "" if none."""
    name = course().answer_names[label]
    given = re.compile(rf"^[ `]*(?:{name} *=(?!=)|def +{name}\b)", re.M)
    for number, cell in enumerate(cells, 1):
        is_checked = label in CHECK.findall(cell.source)
        belongs = cell.section == label or is_checked
        is_blank = _is_blank(label, cell)
        if is_handed_out(cell) or not (belongs or (is_distinctive_name(name) and not cell.is_code)):
            continue
        if not cell.is_code and not is_blank and (is_checked or given.search(cell.source)):
            return f"The answer is in cell {number}, which is text and not code, so it did not run."
        if cell.is_code and not seen_blank:
            return f"Cell {number} has work on it, but no `check` ran and `{name}` has no value."
        if cell.is_code and not is_blank:
            return f"Cell {number} has work on it, but the answer is `...` when it is checked."
    return ""


def _words_on(label: str, found: Submission) -> str:
    """Return where the student wrote or pasted something under an exercise, or "" if nowhere."""
    for notebook in found.notebooks:
        for number, cell in enumerate(notebook.cells, 1):
            if cell.section == label and has_own_words(cell) and not _is_blank(label, cell):
                return f"{notebook.name}, cell {number}"
    return ""


def _is_blank(label: str, cell: Cell) -> bool:
    """Return whether a cell has only the blank answer, its check and comments."""
    name = course().answer_names[label]
    blank = rf"{name} *= *\.\.\.|def {name}\([\w, ]*\):|return \.\.\.|check\(.{label}., *{name}\)"
    blank_line = re.compile(rf"""\s*({blank}|print\(["'][^"']*["']\))?\s*(#.*)?""")
    return all(map(blank_line.fullmatch, cell.source.splitlines()))


def _names_bound(source: str) -> set[str]:
    """Return the global names that a cell assigns, defines or imports."""
    source = re.sub(r"\A\s*%%(time|capture)\b.*", "", source)  # these run the rest as it is
    try:
        python = TransformerManager().transform_cell(source)  # type: ignore[no-untyped-call]
        symbols = symtable.symtable(python, "cell", "exec").get_symbols()
    except Exception:  # it will not run either, and then its failure belongs to these names
        return set(re.findall(r"^(?:def +)?(\w+) *[=(]", source, re.M))
    return {symbol.get_name() for symbol in symbols if symbol.is_assigned() or symbol.is_imported()}


def _verdict(label: str, outcome: Outcome, checks: int = 1) -> Verdict | None:
    """Return the verdict that one cell gives on an exercise, or None if it gives no answer.

    A check stands though its cell fails later, unless that may have cut off a second attempt.
    """
    verdict = outcome.verdicts.get(label)
    if verdict is None or verdict.mark == "unanswered":
        return Verdict("error", outcome.error) if outcome.error else None
    if outcome.error and checks > 1 and verdict.mark != "right":
        return Verdict("error", outcome.error)
    return verdict
