"""Write the sheets, the workbook and the pages, and remove those of an earlier run.

Only marking's own, unchanged files are replaced or removed: see `OutputFolder`.
"""

import re
from pathlib import PurePosixPath

from kessenikh_lib._files import prepare_folder
from tools.marks.output import earlier_workbooks, pages, sheets
from tools.marks.output.entries import POINTS, Entry, Key
from tools.marks.output.privacy import PrivateFolder
from tools.marks.output.store import FOLDER as STORE_FOLDER
from tools.marks.output.store import Store
from tools.marks.output.workbook import starting_entries, workbook
from tools.marks.records import Limits, Submission

MARKS_SHEET, SCORES_SHEET = "marks.csv", "scores.csv"
PAGE_FOLDERS = (pages.STUDENTS_FOLDER, pages.EXERCISES_FOLDER)
FOLDERS = (*PAGE_FOLDERS, STORE_FOLDER)
STORED_FILE = re.compile(rf"{STORE_FOLDER}/\w+\.\w+")
NAMES_IN_A_MESSAGE = 5


def prepare(out: PrivateFolder, students: list[Submission], labels: list[str]) -> None:
    """Raise now, before any code is run, if `write` would refuse or fail, or do harm."""
    names = [MARKS_SHEET, SCORES_SHEET, pages.INDEX, *map(pages.exercise_path, labels)]
    names += [pages.student_path(submission.student) for submission in students]
    earlier = list(filter(_is_markings, out.recorded()))
    if not out.force and _is_graded(out):
        _refuse_to_drop(out, sorted(set(earlier) - set(names)))
    out.prepare(names)
    if tracked := out.tracked([*names, _workbook_name(out)]):
        raise ValueError(
            f"nothing was written: git tracks files in {out.path}, and would commit the new marks. "
            f"Give another --out, or first run `git rm --cached` on {_first_few(tracked)}"
        )
    for folder in FOLDERS:
        prepare_folder(out.path / folder, [])
    if earlier:  # 1.4.0 did not have them ignored
        out.ignore(earlier)


def write(
    out: PrivateFolder,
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
    grades_name = _workbook_name(out)
    earlier = earlier_workbooks.read_all(out.path) if _is_graded(out) else earlier_workbooks.NONE
    entries = starting_entries(students, labels, earlier.versions)
    out.write(files | {grades_name: workbook(students, labels, entries)})

    lines = [f"wrote {grades_name}, {SCORES_SHEET}, {MARKS_SHEET} and the pages in {out.path}"]
    if edited := _edited_workbooks(out):
        lines.append(
            f"kept as you edited: {', '.join(edited)}. From now on, grade in {grades_name}"
        )
    lines += earlier.problems
    if earlier.read:
        lines += _carried_over(entries)
    if store.edited:
        lines.append(f"kept, and shown as you edited them: {', '.join(store.edited)}")
    lines += _remove_earlier(out, {*files, grades_name, *store.names})
    return [*lines, f"Open {out.path / pages.INDEX}"]


def _is_markings(name: str) -> bool:
    """Return whether marking wrote a recorded file, and not another command."""
    return (
        name in (MARKS_SHEET, SCORES_SHEET, pages.INDEX)
        or bool(earlier_workbooks.NAME.fullmatch(name))
        or PurePosixPath(name).parent.name in FOLDERS
    )


def _edited_workbooks(out: PrivateFolder) -> list[str]:
    return out.not_ours(earlier_workbooks.names_in(out.path))


def _is_graded(out: PrivateFolder) -> bool:
    """Return whether the folder has any workbook but an untouched first one.

    A later one may hold the teacher's grades though it was never edited.
    """
    later = set(earlier_workbooks.names_in(out.path)) - {earlier_workbooks.FIRST_NAME}
    return bool(later or _edited_workbooks(out) or earlier_workbooks.saved_otherwise(out.path))


def _workbook_name(out: PrivateFolder) -> str:
    """Return the latest workbook's name or, if that was edited, the next, even with --force."""
    names = earlier_workbooks.names_in(out.path)
    latest = names[-1] if names else earlier_workbooks.FIRST_NAME
    return earlier_workbooks.name_after(latest) if out.not_ours([latest]) else latest


def _refuse_to_drop(out: PrivateFolder, gone: list[str]) -> None:
    """Raise ValueError if the page of a student or of an exercise is among the files ``gone``."""
    dropped = []
    for kind, folder in zip(["students", "exercises"], PAGE_FOLDERS, strict=True):
        if stems := [PurePosixPath(name).stem for name in gone if name.startswith(f"{folder}/")]:
            dropped.append(f"the {kind} {_first_few(stems)}")
    if dropped:
        raise ValueError(
            f"nothing was written: you have graded in {out.path}, and this run would drop "
            f"{'; and '.join(dropped)}. For another week, give another --out. For a late hand-in, "
            "mark the whole download with the same --notebooks. To drop them, add --force"
        )


def _carried_over(entries: dict[Key, Entry]) -> list[str]:
    """Return lines on what the new workbook has of the teacher's values, and what it lacks."""
    carried = [name for (name, _), entry in entries.items() if entry.is_carried]
    points = carried.count(POINTS)
    lines = [
        f"carried over: {len(carried) - points} of your grades, {points} of your points, "
        "and nothing else that you typed"
    ]
    if names := [name or "the points" for (name, _), entry in entries.items() if entry.notes]:
        lines.append(
            f"left to you again, with a note that says why: {len(names)}, for "
            + _first_few(list(dict.fromkeys(names)))
        )
    return lines


def _first_few(names: list[str]) -> str:
    shown, more = ", ".join(names[:NAMES_IN_A_MESSAGE]), len(names) - NAMES_IN_A_MESSAGE
    return f"{shown} and {more} more" if more > 0 else shown


def _remove_earlier(out: PrivateFolder, written: set[str]) -> list[str]:
    """Remove our files that this run did not write, and return lines that say which."""

    def others(*patterns: str) -> list[str]:
        paths = [path for pattern in patterns for path in out.path.glob(pattern) if path.is_file()]
        return sorted({path.relative_to(out.path).as_posix() for path in paths} - written)

    page_patterns = [f"{folder}/*.html" for folder in PAGE_FOLDERS]
    lines = []
    if removed := out.remove(others(*page_patterns, "grades*.xlsx")):
        lines.append(f"removed from an earlier run: {', '.join(removed)}")
    # A page that the teacher has edited or copied stays, and so do the pictures that it shows.
    kept = [(out.path / name).read_text("utf-8", "replace") for name in others(*page_patterns)]
    in_use = {name for text in kept for name in STORED_FILE.findall(text)}
    if removed := out.remove(set(others(f"{STORE_FOLDER}/*")) - in_use):
        lines.append(f"removed from {STORE_FOLDER}/, as no page uses them now: {len(removed)}")
    return lines
