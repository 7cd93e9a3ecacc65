"""Turn what the cells did into a mark for each exercise. docs/marking-rules.md states the rules.

This is not left to nbgrader, which finds answers by cell metadata and grades by output.
"""

import re
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.marking import UNANSWERED
from tools._exercises import CHECK
from tools.marks import unjudged
from tools.marks.course import (
    ANSWER_NAME,
    asks_other_version,
    course,
    is_distinctive_name,
    is_handed_out,
    notebook_number,
)
from tools.marks.records import OUR_CHECK, Cell, Fate, File, Limits, Outcome, Step, Submission
from tools.marks.sandbox.checks import AT_THE_END, WRONG_AFTER_RIGHT, wrong_after_right
from tools.marks.sandbox.running import Notebook, run_notebook

OTHER_VERSION = "This copy has another version of the question than today's."


class _Attempt(NamedTuple):
    """One check of an answer: the student's, or one that we added."""

    step: Step
    verdict: Verdict


def mark_notebook(
    notebook: File, submission: Submission, limits: Limits, confined: bool
) -> dict[str, Verdict]:
    """Run the notebook, leave each outcome in its cell, and judge the answers that it holds."""
    steps = _plan(notebook)
    folder = notebook.name.parents[1] if notebook.is_autosave else notebook.name.parent
    to_run = Notebook(steps, _files_to_copy(submission), folder)
    verdicts = _judge(notebook.cells, steps, run_notebook(to_run, limits, confined=confined))
    for label, verdict in verdicts.items():
        if verdict.mark == "wrong" and asks_other_version(notebook.cells, label):
            verdicts[label] = Verdict("error", f"{OTHER_VERSION}\nBy today's: {verdict.reason}")
    return verdicts


def combine(label: str, submission: Submission, marked: list[dict[str, Verdict]]) -> Verdict:
    """Return a student's verdict on one exercise, from those of each of their notebooks."""
    number, copies = notebook_number(label), zip(submission.notebooks, marked, strict=True)
    given = [(notebook, verdicts[label]) for notebook, verdicts in copies if label in verdicts]
    if given:
        damaged = [one for one in submission.with_fate(Fate.UNREADABLE) if one.numbers == {number}]
        return _choose(label, given, damaged, submission.notebooks)
    notebooks = submission.notebooks
    if cause := unjudged.code(label, notebooks) or unjudged.words_beside_blank(label, notebooks):
        return Verdict("error", cause)
    for file in unjudged.files(label, submission):
        if file.numbers or file.fate is Fate.PICTURE:  # a remark, say, is left to the workbook
            return Verdict("error", f"No answer was found, but {file.name} may hold one.")
    for module in submission.with_fate(Fate.MODULE):
        if label in module.labels:
            return Verdict("error", f"{module.name} has an answer, but no notebook checks it.")
    if any(number in file.numbers for file in submission.files):
        return Verdict("unanswered", UNANSWERED)
    others = submission.with_fate(Fate.MARKED, Fate.NO_EXERCISES)
    if others and not any(file.numbers for file in submission.files):
        return Verdict("error", f"No exercise was found in {others[0].name}, nor elsewhere.")
    return Verdict("unanswered", f"Notebook {number} was not handed in.")


def _choose(
    label: str, given: list[tuple[File, Verdict]], damaged: list[File], notebooks: list[File]
) -> Verdict:
    """Return the verdict of the newest copies that give one, unless something puts it in doubt."""
    highest = max(copy.precedence for copy, _ in given)
    newest = [(copy.name, verdict) for copy, verdict in given if copy.precedence == highest]
    if len({verdict.mark for _, verdict in newest}) > 1:
        each = ", ".join(f"{verdict.mark} in {name}" for name, verdict in newest)
        return Verdict("error", f"The copies disagree: {each}.")
    name, verdict = newest[0]
    if verdict.mark != "error":
        found = f"{verdict.mark.capitalize()} in {name}"
        if damaged:
            return Verdict("error", f"{found}, but {damaged[0].name} {damaged[0].account}")
        newer = [copy for copy in notebooks if copy.precedence > highest]
        if doubt := unjudged.code(label, newer):
            return Verdict("error", f"{found}, but {doubt}")
    return verdict


def _files_to_copy(submission: Submission) -> dict[PurePosixPath, Path]:
    """Return the student's own files, and the figures' data if they handed in a checkout."""
    return {
        file.name: file.source
        for file in submission.files
        if file.source and (file.fate is not Fate.COURSE_FILE or "figures" in file.name.parts)
    }


def _plan(notebook: File) -> list[Step]:
    """Return the code to run: each cell, and our check of each answer that it names.

    A function may change though no cell names it. So we repeat our check after the last code of its
    exercise, and once more at the end, since a helper may stand below it.
    """
    names = course().answer_names
    names = {label: names[label] for label in names if notebook_number(label) in notebook.numbers}
    code_cells = [cell for cell in notebook.cells if cell.is_code and cell.source]
    last_cells = {cell.section: cell for cell in code_cells}
    steps, last_checks = [], dict[str, Step]()
    for cell in code_cells:
        checks = tuple(CHECK.findall(cell.source))
        steps.append(Step(cell.source, cell.number, checks))
        used = set() if is_handed_out(cell) else set(re.findall(r"\w+", cell.source))
        passed = [one for one in ANSWER_NAME.findall(cell.source) if one[0] in checks]
        for label, name in dict.fromkeys([*names.items(), *passed]):
            if label in names and name in used:
                steps.append(Step(f"{OUR_CHECK}({label!r}, {name})", cell.number, (label,), True))
                last_checks[label] = steps[-1]
        last = last_checks.get(cell.section)
        if last and last.number < cell.number and cell is last_cells[cell.section]:
            steps.append(last._replace(number=cell.number))
    return [*steps, *(check._replace(number=AT_THE_END) for check in last_checks.values())]


def _judge(cells: list[Cell], steps: list[Step], outcomes: list[Outcome]) -> dict[str, Verdict]:
    """Leave each outcome in its cell, and return the verdict on each answer that was checked."""
    names, stated = course().answer_names, {cell.section for cell in cells}
    attempts: dict[str, list[_Attempt]] = {label: [] for label in names}
    for step, outcome in zip(steps, outcomes, strict=True):
        cell = cells[step.number - 1]
        if not step.is_added_check:
            cell.outcome, cell.answers = outcome, {*step.labels, *outcome.verdicts} & names.keys()
            for label in cell.answers:
                if verdict := _verdict(label, outcome, step.labels.count(label)):
                    attempts[label].append(_Attempt(step, verdict))
            continue
        (label,) = step.labels
        verdict = _verdict(label, outcome)
        if not verdict or not _tells_more(_Attempt(step, verdict), outcome, attempts[label]):
            continue
        # Outside its exercise, a name such as `frequency` may only have been borrowed.
        is_only_place = label not in stated and is_distinctive_name(names[label])
        if label in (cell.section, *cell.answers) or is_only_place or verdict.mark == "right":
            attempts[label].append(_Attempt(step, verdict))
            if step.number != AT_THE_END:
                cell.answers.add(label)
    return {label: _conclusion(its) for label, its in attempts.items() if its}


def _tells_more(added: _Attempt, outcome: Outcome, earlier: list[_Attempt]) -> bool:
    """Return whether a check that we added says anything that the earlier checks do not."""
    if added.step.number == AT_THE_END:  # later exercises may have changed what the answer uses
        has_failed = bool(earlier) and earlier[-1].verdict.mark == "error"
        return has_failed and added.verdict.mark == "right"
    own = _last_own(earlier)
    if not own or added.verdict.mark != "error":
        return True
    if own.verdict.mark == "error":
        return False
    if outcome.stopped:
        return added.step.number > own.step.number
    return not outcome.error  # the name is not defined, so the student has used another


def _conclusion(attempts: list[_Attempt]) -> Verdict:
    """Return the last check's verdict, or an error if we cannot tell which value was meant."""
    last, own = attempts[-1], _last_own(attempts)
    if own and own.verdict.mark not in ("error", last.verdict.mark):
        before, after = (f"{one.verdict.mark}: {one.verdict.reason}" for one in (own, last))
        return Verdict(
            "error",
            f"The value checked in cell {own.step.number} is not the one left after cell "
            f"{last.step.number}.\nAt the check, {before}\nAfterwards, {after}",
        )
    if last.verdict.mark == "wrong":
        for _, earlier in reversed(attempts):
            if earlier.mark == "right":
                return wrong_after_right(earlier, last.verdict)
            if earlier.reason.startswith(WRONG_AFTER_RIGHT):  # within one cell
                return earlier
    return last.verdict


def _last_own(attempts: list[_Attempt]) -> _Attempt | None:
    """Return the last of the student's own checks."""
    return next((one for one in reversed(attempts) if not one.step.is_added_check), None)


def _verdict(label: str, outcome: Outcome, checks: int = 1) -> Verdict | None:
    """Return the verdict that one cell gives on an exercise, or None if it gives no answer.

    A check stands though its cell is stopped later, unless that may have cut off a second attempt.
    """
    verdict = outcome.verdicts.get(label)
    if verdict is None or verdict.mark == "unanswered":
        failure = outcome.stopped if verdict else outcome.stopped or outcome.error
        return Verdict("error", failure) if failure else None
    if outcome.stopped and checks > 1 and verdict.mark != "right":
        return Verdict("error", outcome.stopped)
    return verdict
