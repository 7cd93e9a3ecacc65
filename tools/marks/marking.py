"""Run a whole class's notebooks, on every core, and give each student their verdicts."""

import sys
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tools._cores import cores
from tools.marks import report, verdicts
from tools.marks.records import Limits, Submission
from tools.marks.sandbox import running
from tools.marks.sandbox.proof import prove_confinement

CONFINED = "Each notebook is confined to its own folder, with no network."
CONFINED_ON_MACOS = (
    "Each notebook is confined to its own folder. It can open no connection, but macOS still lets "
    "it look up host names."
)


def mark_class(
    students: list[Submission],
    checked: list[str],
    limits: Limits,
    *,
    confined: bool,
    private: list[Path],
    say: Callable[[str], None],
) -> None:
    """Run all the notebooks, and give each student a verdict on each ``checked`` exercise.

    If ``confined``, first prove that the code will be, and that it cannot read ``private``. Raises
    OSError if that fails.
    """
    if confined:
        prove_confinement(private)
        say(CONFINED_ON_MACOS if sys.platform == "darwin" else CONFINED)
    else:
        say("The students' code is not confined: it runs with all your rights.")
    say(f"Marking {len(students)} students on {cores()} cores")
    mark_notebook = partial(verdicts.mark_notebook, limits=limits, confined=confined)
    with ThreadPoolExecutor(cores()) as pool:  # each thread waits on one notebook's process
        try:
            jobs = [
                [pool.submit(mark_notebook, notebook, student) for notebook in student.notebooks]
                for student in students
            ]
            for done, (student, its_jobs) in enumerate(zip(students, jobs, strict=True), 1):
                marked = [job.result() for job in its_jobs]
                for label in checked:
                    student.verdicts[label] = verdicts.combine(label, student, marked)
                tally = Counter(verdict.mark for verdict in student.verdicts.values())
                summary = ", ".join(f"{count} {mark}" for mark, count in sorted(tally.items()))
                say(f"[{done}/{len(students)}] {student.student}: {summary or 'nothing to check'}")
                for problem in report.problems(student):
                    say(f"    {problem}")
        except BaseException:
            running.interrupted.set()
            pool.shutdown(cancel_futures=True)
            running.interrupted.clear()  # not before every thread has seen it, whatever comes
            raise
    if warned := [student.student for student in students if student.warnings]:
        say(f"Read the warnings above before you use the rows of: {'; '.join(warned)}")
