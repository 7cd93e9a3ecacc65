"""Mark a class's notebooks: a sheet, and a page for each student. See docs/teaching.md.

This runs the students' code with your rights, and is no sandbox.
"""

import argparse
import math
import os
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from kessenikh_lib._console import fit, printable
from tools import NOTEBOOKS, ROOT, _command, _kernel, pairs
from tools._cores import cores
from tools.marks import _reading, _running, _verdicts, _writing
from tools.marks._records import Limits

_LIMITS = {
    "seconds": "the time for one cell",
    "memory": "the megabytes for one running notebook",
    "size": "the megabytes for one file",
}


def _mark_class(students: list[Path], out: Path, limits: Limits) -> None:
    originals = [path for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
    course = [cell for path in originals for cell in _reading.read_cells(path.read_text("utf-8"))]
    names, handed_out = _verdicts.answer_names(course), {cell.source for cell in course}
    submissions = [_reading.read_submission(folder, limits) for folder in students]
    rows = {}
    # A core for each notebook, so one thread in each.
    os.environ.update(dict.fromkeys(_kernel.THREADS, "1"))
    with ThreadPoolExecutor(cores()) as pool:  # each thread waits on one notebook's process
        try:
            jobs = [
                [
                    pool.submit(_verdicts.mark_notebook, one, names, limits)
                    for one in found.notebooks
                ]
                for found in submissions
            ]
            for found, its_jobs in zip(submissions, jobs, strict=True):
                row = rows[found.student] = _verdicts.combine(found, [j.result() for j in its_jobs])
                found.problems += _failures(found)
                _writing.write_page(out / "marks", found, row, handed_out)
                tally = Counter(verdict.mark for verdict in row.values())
                summary = ", ".join(f"{count} {mark}" for mark, count in sorted(tally.items()))
                _say(f"[{len(rows)}/{len(students)}] {found.student}: {summary}")
                for problem in found.problems:
                    _say(f"    {problem}")
        except BaseException:
            _running.interrupted.set()
            pool.shutdown(cancel_futures=True)
            raise
    _writing.write_sheet(out / "marks.csv", rows)


def _failures(found: _reading.Submission) -> list[str]:
    """The first failure in each notebook, which often explains the rest."""
    lines = []
    for notebook in found.notebooks:
        failed = [(n, c.outcome.error) for n, c in enumerate(notebook.cells, 1) if c.outcome.error]
        if failed:
            number, error = failed[0]
            line = f"{notebook.name}, cell {number}: {error.splitlines()[0]}"
            if error.startswith("ModuleNotFoundError"):
                line += " (on this machine; if an answer needs it, install it and mark again)"
            lines.append(line + (f"; {len(failed)} cells failed in all" if failed[1:] else ""))
    return lines


def _say(line: str) -> None:
    """Print students' text, with nothing in it that a terminal would act on or refuse."""
    print(fit(printable(line), sys.stdout), flush=True)


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def main(arguments: list[str] | None = None) -> None:
    """Mark the folder that the command line names."""
    parser = _command.parser("marks", __doc__)
    parser.add_argument("folder", help="holds one folder for each student")
    parser.add_argument("--out", type=Path, default=ROOT / "build", help="instead of build/")
    for name, default in Limits()._asdict().items():
        words = f"{_LIMITS[name]} (default {default})"
        parser.add_argument(f"--{name}", type=_positive, default=default, help=words)
    options = parser.parse_args(arguments)
    folder, out = Path(options.folder).expanduser().resolve(), options.out.expanduser().resolve()
    if not options.folder or not folder.is_dir():
        sys.exit(
            f"{options.folder!r} is not a folder: give the one that holds the students' folders"
        )
    if out.is_relative_to(folder) or folder.is_relative_to(out / "marks"):
        sys.exit(f"the marks in {out} would be written among the submissions: move those elsewhere")
    try:
        entries = sorted(path for path in folder.iterdir() if not _reading.is_litter(path.name))
        if not (students := [path for path in entries if path.is_dir()]):
            sys.exit(f"{folder} holds no folders: put each student's notebooks in one of their own")
        _say("This runs the students' code with your rights, and is no sandbox.")
        for path in entries:
            if path not in students:
                _say(f"{path.name} is in no student's folder, and is not marked")
        (out / "marks").mkdir(parents=True, exist_ok=True)
        for stale in [out / "marks.csv", *out.glob("marks/*.html")]:
            stale.unlink(missing_ok=True)
        _say(f"Marking {len(students)} students on {cores()} cores")
        _mark_class(students, out, Limits(options.seconds, options.memory, options.size))
    except OSError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("interrupted: no sheet was written")
    _say(f"wrote {out / 'marks.csv'}, and a page for each student in {out / 'marks'}")
