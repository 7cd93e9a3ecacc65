"""From what the cells did to a mark for each exercise. docs/teaching.md states the rules."""

import re
import symtable
from enum import IntEnum
from typing import NamedTuple

from IPython.core.inputtransformer2 import TransformerManager

from kessenikh_lib.exercises._phrases import RAISED
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT, UNANSWERED
from tools.marks._reading import CHECK, Notebook, Submission, number_of
from tools.marks._records import Cell, Limits, Outcome
from tools.marks._running import run_cells


class Verdict(NamedTuple):
    """A mark, with the reply or the failure behind it."""

    mark: str
    reason: str


class Rank(IntEnum):
    """How directly a cell speaks for an exercise."""

    FAILED_NEARBY = 1  # it stands under the exercise, and failed
    UNCHECKED = 2  # it gives a value to the answer's name
    CHECKED = 3  # it calls `check`


class Step(NamedTuple):
    """Code to run: a cell, or the check that we add for an answer that the cell left unchecked."""

    position: int
    source: str
    added_for: str = ""


def answer_names(course: list[Cell]) -> dict[str, str]:
    """The name that the course's own notebooks give to each answer."""
    return dict(re.findall(r'check\("(\S+)", (\w+)\)', "\n".join(c.source for c in course)))


def mark_notebook(notebook: Notebook, names: dict[str, str], limits: Limits) -> dict[str, Verdict]:
    """Run the notebook, leave each outcome in its cell, and judge the answers that it holds."""
    numbers = set(map(number_of, notebook.labels))
    steps = _plan(notebook.cells, {k: name for k, name in names.items() if number_of(k) in numbers})
    outcomes = run_cells([step.source for step in steps], notebook.path.parent, limits)
    ranked = []  # for each exercise the highest rank counts, and then the last cell
    for step, outcome in zip(steps, outcomes, strict=True):
        cell = notebook.cells[step.position]
        if label := step.added_for:
            verdict = _verdict(label, cell.outcome if cell.outcome.error else outcome)
            # Outside its exercise, a name such as `frequency` may only have been borrowed.
            if verdict and (cell.section == label or verdict.mark == "right"):
                ranked.append((Rank.UNCHECKED, step.position, label, verdict))
            continue
        cell.outcome = outcome
        checked = {*CHECK.findall(cell.source), *outcome.replies} & EXERCISES.keys()
        for label in checked:
            if verdict := _verdict(label, outcome):
                ranked.append((Rank.CHECKED, step.position, label, verdict))
        if not checked and cell.section and (verdict := _verdict(cell.section, outcome)):
            ranked.append((Rank.FAILED_NEARBY, step.position, cell.section, verdict))
    return {label: verdict for _, _, label, verdict in sorted(ranked)}


def combine(found: Submission, marked: list[dict[str, Verdict]]) -> dict[str, Verdict]:
    """One verdict for each checked exercise, from the verdicts of each of a student's notebooks."""
    sent = {number_of(label) for notebook in found.notebooks for label in notebook.labels}
    verdicts = {}
    for label in EXERCISES:
        given = {
            n.name: v[label] for n, v in zip(found.notebooks, marked, strict=True) if label in v
        }
        number = number_of(label)
        if len({verdict.mark for verdict in given.values()}) > 1:
            each = ", ".join(f"{verdict.mark} in {name}" for name, verdict in given.items())
            verdicts[label] = Verdict("error", f"The copies disagree: {each}.")
        elif given:
            verdicts[label] = next(iter(given.values()))
        elif number in found.unreadable or (number not in sent and None in found.unreadable):
            verdicts[label] = Verdict("error", "A file that may hold it cannot be read.")
        else:
            reason = UNANSWERED if number in sent else f"Notebook {number} was not handed in."
            verdicts[label] = Verdict("unanswered", reason)
    return verdicts


def _plan(cells: list[Cell], names: dict[str, str]) -> list[Step]:
    """The code cells. An answer that none checks is checked just before its name is used again."""
    steps, waiting = [], dict[str, Step]()
    for index, cell in enumerate(cells):
        if cell.is_code and cell.source:
            bound, checked = _names_bound(cell.source), CHECK.findall(cell.source)
            answered = [label for label, name in names.items() if name in bound]
            steps += [waiting.pop(label) for label in answered if label in waiting]
            steps.append(Step(index, cell.source))
            for label in checked:
                waiting.pop(label, None)
            for label in answered:
                if label not in checked:
                    waiting[label] = Step(index, f"check({label!r}, {names[label]})", label)
    return [*steps, *waiting.values()]


def _names_bound(source: str) -> set[str]:
    try:
        python = TransformerManager().transform_cell(source)  # type: ignore[no-untyped-call]
        symbols = symtable.symtable(python, "cell", "exec").get_symbols()
    except Exception:  # it will not run either, and then its failure belongs to these names
        return set(re.findall(r"^(?:def +)?(\w+) *[=(]", source, re.M))
    return {symbol.get_name() for symbol in symbols if symbol.is_assigned()}


def _verdict(label: str, outcome: Outcome) -> Verdict | None:
    if outcome.error:
        return Verdict("error", outcome.error)
    if (reply := outcome.replies.get(label)) is None:
        return None
    return Verdict("right" if reply == RIGHT else "error" if RAISED in reply else "wrong", reply)
