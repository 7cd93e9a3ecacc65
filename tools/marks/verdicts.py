"""Turn what the cells did into a mark for each exercise. docs/marking-rules.md states the rules."""

import re
from pathlib import Path, PurePosixPath

from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.marking import UNANSWERED
from tools._exercises import CHECK
from tools.marks.course import (
    ANSWER_NAME,
    asks_other_version,
    course,
    has_own_words,
    is_distinctive_name,
    is_handed_out,
    labels_in,
    notebook_number,
)
from tools.marks.records import OUR_CHECK, Cell, Fate, File, Limits, Outcome, Step, Submission
from tools.marks.sandbox.running import Notebook, run_notebook

OTHER_VERSION = "This copy has another version of the question than today's."
AT_THE_END = 0  # the cell number of our last checks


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
    readable = submission.with_fate(Fate.MARKED, Fate.UNTOUCHED)
    unmarked = [one for one in submission.files if number in one.numbers and one not in readable]
    if any(notebook_number(other) == number for verdicts in marked for other in verdicts):
        # A PDF or a picture then only repeats the notebook, but a damaged file may be newer.
        unmarked = [file for file in unmarked if file.fate is Fate.UNREADABLE]
    if given:
        rivals = [file for file in unmarked if file.numbers == {number}]
        return _choose(label, given, rivals, submission.notebooks)
    if unmarked:
        return Verdict("error", f"{unmarked[0].name} {unmarked[0].account}")
    notebooks = submission.notebooks
    if cause := _unchecked_answer(label, notebooks) or _words_alone(label, notebooks):
        return Verdict("error", cause)
    for module in submission.with_fate(Fate.MODULE):
        if label in module.labels:
            return Verdict("error", f"{module.name} has an answer, but no notebook checks it.")
    if any(number in file.numbers for file in readable):
        return Verdict("unanswered", UNANSWERED)
    others = submission.with_fate(Fate.MARKED, Fate.PICTURE, Fate.NO_EXERCISES)
    if others and not any(file.numbers for file in submission.files):  # perhaps a photograph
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
    if verdict.mark == "wrong":
        if damaged:
            return Verdict("error", f"Wrong in {name}, but {damaged[0].name} {damaged[0].account}")
        newer = [copy for copy in notebooks if copy.precedence > highest]
        if doubt := _unchecked_answer(label, newer):
            return Verdict("error", f"Wrong in {name}, but {doubt}")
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

    We check each answer once more at the end, since a function's helper may stand below it.
    """
    names = course().answer_names
    names = {label: names[label] for label in names if notebook_number(label) in notebook.numbers}
    steps, last_checks = [], {}
    for cell in notebook.cells:
        if not (cell.is_code and cell.source):
            continue
        checks = tuple(CHECK.findall(cell.source))
        steps.append(Step(cell.source, cell.number, checks))
        used = set() if is_handed_out(cell) else set(re.findall(r"\w+", cell.source))
        passed = [one for one in ANSWER_NAME.findall(cell.source) if one[0] in checks]
        for label, name in dict.fromkeys([*names.items(), *passed]):
            if label in names and name in used:
                steps.append(Step(f"{OUR_CHECK}({label!r}, {name})", cell.number, (label,), True))
                last_checks[label] = steps[-1]._replace(number=AT_THE_END)
    return [*steps, *last_checks.values()]


def _judge(cells: list[Cell], steps: list[Step], outcomes: list[Outcome]) -> dict[str, Verdict]:
    """Return the verdict of the student's last check of each answer, or failing that, of ours."""
    names, stated = course().answer_names, {cell.section for cell in cells}
    verdicts, theirs = dict[str, Verdict](), dict[str, Verdict]()
    for step, outcome in zip(steps, outcomes, strict=True):
        cell = cells[step.number - 1]
        if not step.is_added_check:
            cell.outcome, cell.answers = outcome, {*step.labels, *outcome.verdicts} & names.keys()
            for label in cell.answers:
                if verdict := _verdict(label, outcome, step.labels.count(label)):
                    verdicts[label] = theirs[label] = verdict
            continue
        (label,) = step.labels
        if not (verdict := _verdict(label, outcome)):
            continue
        if label in theirs and (theirs[label].mark != "error" or verdict.mark == "error"):
            continue
        if step.number == AT_THE_END:  # later exercises may have changed what the answer uses
            if verdict.mark == "right" and label in verdicts and verdicts[label].mark == "error":
                verdicts[label] = verdict
            continue
        # Outside its exercise, a name such as `frequency` may only have been borrowed.
        is_only_place = label not in stated and is_distinctive_name(names[label])
        if label in (cell.section, *cell.answers) or is_only_place or verdict.mark == "right":
            verdicts[label] = verdict
            cell.answers.add(label)
    return verdicts


def _own_cells(label: str, notebooks: list[File]) -> list[tuple[str, Cell]]:
    """Return each cell that is neither the course's nor the blank answer, with its place."""
    return [
        (f"{notebook.name}, cell {cell.number},", cell)
        for notebook in notebooks
        for cell in notebook.cells
        if not is_handed_out(cell) and not _is_blank(label, cell)
    ]


def _unchecked_answer(label: str, notebooks: list[File]) -> str:
    """Return where code for an exercise stands that gave no verdict, or "" if nowhere."""
    name = course().answer_names[label]
    for place, cell in _own_cells(label, notebooks):
        if cell.is_code and label in (cell.section, *cell.answers):
            cause = f"{place} has work on it, but no check found an answer in `{name}`."
            return f"{cause}\nIt failed: {cell.outcome.error}" if cell.outcome.error else cause
        is_here = cell.section == label or is_distinctive_name(name)
        if not cell.is_code and is_here and re.search(rf"\bdef +{name}\b|\b{name} *=", cell.source):
            return f"{place} has the answer, but it stands in a text cell, and so is not run."
    return ""


def _words_alone(label: str, notebooks: list[File]) -> str:
    """Return where words on an exercise stand, or "" if nowhere."""
    for place, cell in _own_cells(label, notebooks):
        if has_own_words(cell) and label in labels_in([cell]):
            return f"{place} has words on it, but the code is blank."
    return ""


def _is_blank(label: str, cell: Cell) -> bool:
    """Return whether a cell has the blank answer or its check, and besides only comments."""
    name = course().answer_names[label]
    blank = rf"{name} *= *\.\.\.|def {name}\([\w, ]*\):|return \.\.\.|check\(.{label}., *{name}\)"
    source = cell.source if cell.is_code else cell.source.lstrip("# ")  # it became a heading
    statements = [line.partition("#")[0].strip() for line in source.splitlines()]
    blank_statement = re.compile(rf"""({blank}|print\(["'][^"']*["']\))?""")
    return any(statements) and all(map(blank_statement.fullmatch, statements))


def _verdict(label: str, outcome: Outcome, checks: int = 1) -> Verdict | None:
    """Return the verdict that one cell gives on an exercise, or None if it gives no answer.

    A check stands though its cell is stopped later, unless that may have cut off a second attempt.
    """
    verdict = outcome.verdicts.get(label)
    if verdict is None or verdict.mark == "unanswered":
        return Verdict("error", outcome.error) if outcome.error else None
    if outcome.stopped and checks > 1 and verdict.mark != "right":
        return Verdict("error", outcome.stopped)
    return verdict
