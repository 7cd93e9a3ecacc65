"""Write the sheets, the workbook and the pages, and remove those of an earlier run.

Only marking's own, unchanged files are replaced or removed: see `OutputFolder`.
"""

import itertools
import re

from kessenikh_lib._files import prepare_folder
from kessenikh_lib._output import OutputFolder
from tools.marks.output import pages, sheets
from tools.marks.output.store import FOLDER as STORE_FOLDER
from tools.marks.output.store import Store
from tools.marks.output.workbook import workbook
from tools.marks.records import Limits, Submission

MARKS_SHEET, SCORES_SHEET, WORKBOOK = "marks.csv", "scores.csv", "grades.xlsx"
PAGE_FOLDERS = (pages.STUDENTS_FOLDER, pages.EXERCISES_FOLDER)
FOLDERS = (*PAGE_FOLDERS, STORE_FOLDER)
STORED_FILE = re.compile(rf"{STORE_FOLDER}/\w+\.\w+")


def prepare(out: OutputFolder, students: list[Submission], labels: list[str]) -> None:
    """Raise now, before any code is run, if `write` would refuse or fail."""
    names = [MARKS_SHEET, SCORES_SHEET, pages.INDEX, *map(pages.exercise_path, labels)]
    out.prepare(names + [pages.student_path(submission.student) for submission in students])
    for folder in FOLDERS:
        prepare_folder(out.path / folder, [])


def write(
    out: OutputFolder,
    students: list[Submission],
    checked: list[str],
    labels: list[str],
    limits: Limits,
) -> list[str]:
    """Write all that is new, and only then remove what is gone. Return lines for the teacher."""
    store = Store(out)
    texts = pages.pages(students, labels, store, limits)
    store.flush()
    texts[MARKS_SHEET] = sheets.marks_sheet(students, checked)
    texts[SCORES_SHEET] = sheets.scores_sheet(students, checked, labels)
    files = {name: text.encode(errors="backslashreplace") for name, text in texts.items()}
    grades = workbook(students, labels)
    grades_name = _free_workbook_name(out)
    out.write(files | {grades_name: grades})

    lines = [f"wrote {grades_name}, {SCORES_SHEET}, {MARKS_SHEET} and the pages in {out.path}"]
    if grades_name != WORKBOOK:
        lines.append(f"{WORKBOOK} was edited, and is kept: this run's grades are in {grades_name}")
    if store.edited:
        lines.append(f"kept, and shown as you edited them: {', '.join(store.edited)}")
    lines += _remove_earlier(out, {*files, grades_name, *store.names})
    return [*lines, f"Open {out.path / pages.INDEX}"]


def _free_workbook_name(out: OutputFolder) -> str:
    """Return the first name that holds none of the teacher's grades. --force changes nothing."""
    names = itertools.chain([WORKBOOK], (f"grades-{number}.xlsx" for number in itertools.count(2)))
    return next(name for name in names if not out.not_ours([name]))


def _remove_earlier(out: OutputFolder, written: set[str]) -> list[str]:
    """Remove our files that this run did not write, and return lines that say which."""

    def others(*patterns: str) -> list[str]:
        paths = [path for pattern in patterns for path in out.path.glob(pattern) if path.is_file()]
        return sorted({path.relative_to(out.path).as_posix() for path in paths} - written)

    page_patterns = [f"{folder}/*.html" for folder in PAGE_FOLDERS]
    lines = []
    if removed := out.remove(others(*page_patterns, "grades-*.xlsx")):
        lines.append(f"removed from an earlier run: {', '.join(removed)}")
    # A page that the teacher has edited or copied stays, and so do the pictures that it shows.
    kept = [(out.path / name).read_text("utf-8", "replace") for name in others(*page_patterns)]
    in_use = {name for text in kept for name in STORED_FILE.findall(text)}
    if removed := out.remove(set(others(f"{STORE_FOLDER}/*")) - in_use):
        lines.append(f"removed from {STORE_FOLDER}/, as no page uses them now: {len(removed)}")
    return lines
