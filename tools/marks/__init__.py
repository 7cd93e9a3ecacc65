"""Mark a class's notebooks: two sheets, and a page for each student. See docs/teaching.md.

This runs the students' code with your rights, and is no sandbox.
"""

import argparse
import math
import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from kessenikh_lib._text import fit, printable
from tools import ROOT, _command, _kernel
from tools._cores import cores
from tools.marks import _pages, _report, _running, _sheets, _students, _verdicts
from tools.marks._records import Limits, Submission

_LIMIT_HELP = {
    "seconds": "the time for one cell; a notebook gets a multiple of it",
    "memory": "the megabytes for one running notebook",
    "size": "the megabytes for one file; a student's zips get a multiple of it",
}


def _list_download(download: _students.Download) -> None:
    for note in download.notes:
        _say(note)
    for found in download.students:
        _say(found.student)
        for line in _report.listing(found):
            _say(f"    {line}")
    _say(f"Rows: {len(download.students)}. No code was run, and nothing was written.")


def _mark_download(download: _students.Download, out: Path, limits: Limits) -> None:
    students, notes = download
    for line in ["This runs the students' code with your rights, and is no sandbox.", *notes]:
        _say(line)
    (out / "marks").mkdir(parents=True, exist_ok=True)
    for stale in [out / "marks.csv", out / "scores.csv", *out.glob("marks/*.html")]:
        stale.unlink(missing_ok=True)
    _say(f"Marking {len(students)} students on {cores()} cores")
    _mark_class(students, out, limits)
    if warned := [found.student for found in students if found.warnings]:
        _say(f"Read the warnings above before you use the rows of: {'; '.join(warned)}")
    _say(f"wrote marks.csv, scores.csv and a page for each student in marks/, all in {out}")


def _mark_class(students: list[Submission], out: Path, limits: Limits) -> None:
    rows = {}
    # A core for each notebook, so one thread in each.
    os.environ.update(dict.fromkeys(_kernel.THREADS, "1"))
    with ThreadPoolExecutor(cores()) as pool:  # each thread waits on one notebook's process
        try:
            jobs = [
                [pool.submit(_verdicts.mark_notebook, n, found, limits) for n in found.notebooks]
                for found in students
            ]
            for found, its_jobs in zip(students, jobs, strict=True):
                marked = [job.result() for job in its_jobs]
                row = rows[found.student] = _verdicts.combine(found, marked)
                problems = _report.problems(found, marked, row)
                _pages.write_page(out / "marks", found, row, problems)
                tally = Counter(verdict.mark for verdict in row.values())
                summary = ", ".join(f"{count} {mark}" for mark, count in sorted(tally.items()))
                _say(f"[{len(rows)}/{len(students)}] {found.student}: {summary}")
                for problem in problems:
                    _say(f"    {problem}")
        except BaseException:
            _running.interrupted.set()
            pool.shutdown(cancel_futures=True)
            raise
    _sheets.write_marks(out / "marks.csv", rows)
    warnings = {found.student: len(found.warnings) for found in students}
    _sheets.write_scores(out / "scores.csv", rows, warnings)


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
    """Mark the folder or the zip that the command line names."""
    parser = _command.parser("marks", __doc__)
    parser.add_argument("folder", help="the class's hand-ins: a folder, or a zip")
    parser.add_argument(
        "--students",
        metavar="PATTERN",
        help="where the names are: a path inside the download, in which {student} marks the name "
        'and * matches any text within one folder or file name, such as "*/{student}/*"',
    )
    parser.add_argument(
        "--list", action="store_true", help="print each row with its files, and run no code"
    )
    parser.add_argument("--out", type=Path, default=ROOT / "build", help="instead of build/")
    for name, default in Limits()._asdict().items():
        words = f"{_LIMIT_HELP[name]} (default {default})"
        parser.add_argument(f"--{name}", type=_positive, default=default, help=words)
    options = parser.parse_args(arguments)
    folder, out = Path(options.folder).expanduser().resolve(), options.out.expanduser().resolve()
    if not options.folder or not folder.exists():
        sys.exit(f"{options.folder!r} is not a folder or a zip: give the one with the hand-ins")
    if not options.list and (out.is_relative_to(folder) or folder.is_relative_to(out / "marks")):
        sys.exit(f"the marks in {out} would be written among the submissions: move those elsewhere")
    limits = Limits(options.seconds, options.memory, options.size)
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            try:
                download = _students.read_download(folder, Path(scratch), limits, options.students)
            except ValueError as error:
                sys.exit(printable(str(error)))
            if options.list:
                _list_download(download)
            else:
                _mark_download(download, out, limits)
    except OSError as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("interrupted: no sheet was written")
