"""The command line of marking, and its steps in order."""

import argparse
import io
import math
import sys
import tempfile
from pathlib import Path

from kessenikh_lib._output import NotOursError
from kessenikh_lib._text import printable
from tools import ROOT, _command
from tools.marks import course, marking, report
from tools.marks.download import reading
from tools.marks.download.students import read_download
from tools.marks.output import writing
from tools.marks.output.privacy import PrivateFolder
from tools.marks.records import Limits, Submission
from tools.marks.sandbox.folders import filling_the_temporary_folder

DESCRIPTION = "Mark a class's notebooks, and write pages and a workbook. See docs/marking.md."
LIMIT_HELP = {
    "seconds": "the time for one cell; a notebook gets a multiple of it",
    "memory": "the megabytes for one running notebook",
    "size": "the megabytes for one file; a zip and a notebook's writes get multiples of it",
}


def run(arguments: list[str] | None) -> None:
    """Do what the command line asks, or exit with one line that says why not."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for names that the terminal lacks
    options = _parser().parse_args(arguments)
    folder, out = Path(options.folder).expanduser().resolve(), options.out.expanduser().resolve()
    if not options.folder or not folder.exists():
        sys.exit(f"{options.folder!r} is not a folder or a zip: give the one with the hand-ins")
    is_among = any(folder.is_relative_to(out / name) for name in writing.FOLDERS)
    if not options.list and (is_among or out.is_relative_to(folder)):
        sys.exit(f"the marks in {out} would be written among the submissions: move those elsewhere")
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            _mark(folder, PrivateFolder(out, options.force), Path(scratch), options)
    except (OSError, ValueError, NotOursError) as error:
        sys.exit(printable(str(error)))


def _mark(folder: Path, out: PrivateFolder, scratch: Path, options: argparse.Namespace) -> None:
    limits = Limits(options.seconds, options.memory, options.size)
    labels = course.exercises_in(options.notebooks)
    checked = [label for label in course.course().answer_names if label in labels]
    with filling_the_temporary_folder():
        students, notes = read_download(folder, scratch, limits, options.students)
    for submission in students:
        reading.keep_only(labels, submission)
    for note in notes:
        _say(note)
    if options.list:
        _list_class(students)
        return
    writing.prepare(out, students, labels)
    confined, private = not options.unconfined, [folder, out.path]
    marking.mark_class(students, checked, limits, confined=confined, private=private, say=_say)
    for line in writing.write(out, students, checked, labels, limits):
        _say(line)


def _list_class(students: list[Submission]) -> None:
    for submission in students:
        _say(submission.student)
        for line in report.listing(submission):
            _say(f"    {line}")
    _say(f"Rows: {len(students)}. No code was run, and nothing was written.")


def _say(line: str) -> None:
    """Print students' text, with nothing in it that a terminal would act on."""
    print(printable(line), flush=True)


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def _parser() -> argparse.ArgumentParser:
    parser = _command.parser("marks", DESCRIPTION)
    parser.add_argument("folder", help="the class's hand-ins: a folder, or a zip")
    parser.add_argument(
        "--students",
        metavar="PATTERN",
        help="where the names are: a path inside the download, in which {student} marks the name "
        'and * matches any text within one folder or file name, such as "*/{student}/*"',
    )
    parser.add_argument("--notebooks", metavar="LIST", help="mark only these, such as 1-4,7")
    parser.add_argument(
        "--list", action="store_true", help="print each row with its files, and run no code"
    )
    parser.add_argument("--out", type=Path, default=ROOT / "build", help="instead of build/")
    parser.add_argument(
        "--force",
        action="store_true",
        help="replace sheets and pages that were edited or are not marking's, "
        "and drop students or exercises from a folder in which you have graded",
    )
    parser.add_argument(
        "--unconfined",
        action="store_true",
        help="run the students' code with all your rights, where it cannot be confined",
    )
    for name, default in Limits()._asdict().items():
        words = f"{LIMIT_HELP[name]} (default {default})"
        parser.add_argument(f"--{name}", type=_positive, default=default, help=words)
    return parser
