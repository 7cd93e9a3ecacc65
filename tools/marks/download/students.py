"""Read a download: who the students are, and which files are whose."""

from pathlib import Path, PurePosixPath
from typing import NamedTuple

from tools.marks.download.files import list_download
from tools.marks.download.layout import group_by_layout, under_own_names
from tools.marks.download.pattern import group_by_pattern
from tools.marks.download.pooling import COURSE_FOLDERS, files_of_two_people, warn_of_pooling
from tools.marks.download.reading import read_files
from tools.marks.records import Entry, Limits, Submission

SITE_INDEX = "index.html"
TAKEN_FOR = "{} is taken for {}. If it is not, give --students."


class Download(NamedTuple):
    """A folder or a zip, read as a class."""

    students: list[Submission]
    notes: list[str]  # what the teacher should know of how it was read


def read_download(path: Path, scratch: Path, limits: Limits, pattern: str | None) -> Download:
    """Read each student's files. Raises ValueError, with the cause, if there is no student."""
    entries = list_download(path, scratch, limits)
    if pattern is None:
        students, notes = _read_by_layout(entries, PurePosixPath(), limits)
    else:
        students, notes = _read_by_pattern(entries, pattern, limits)
    if not students:
        raise ValueError(f"{path} holds no folders, zips or notebooks")
    warn_of_pooling(students)
    return Download(students, notes + _make_names_unique(students))


def _read(submission: Submission, limits: Limits) -> Submission:
    read_files(submission, under_own_names(submission), limits)
    return submission


def _read_by_pattern(entries: list[Entry], pattern: str, limits: Limits) -> Download:
    students, unmatched = group_by_pattern(entries, pattern)
    indexes = [
        submission
        for submission in students
        if {path.name for path in submission.paths} == {SITE_INDEX}
    ]
    unmatched += [str(path) for submission in indexes for path in submission.paths]
    students = [_read(submission, limits) for submission in students if submission not in indexes]
    if not students:
        example = f", which holds for instance {unmatched[0]}" if unmatched else ""
        raise ValueError(f"the pattern '{pattern}' matches nothing in the download{example}")
    notes = [f"{name} does not match the pattern, and is given to nobody" for name in unmatched]
    return Download(students, notes)


def _read_by_layout(entries: list[Entry], top: PurePosixPath, limits: Limits) -> Download:
    """Read the students in ``top``, or those inside a lone folder or zip that holds the class."""
    students, notes = [], []
    for submission in (_read(one, limits) for one in group_by_layout(entries, top)):
        if submission.grouping != "file" or (
            _has_work(submission) and submission.student != SITE_INDEX
        ):
            students.append(submission)
        else:
            notes.append(f"{submission.paths[0]} is in no student's folder, and is no notebook")
    others = [
        submission
        for submission in students
        if submission.grouping != "file" or submission.notebooks
    ]
    if len(others) != 1 or others[0].grouping != "folder":
        return Download(students, notes)
    inside = _read_lone_folder(others[0], limits)
    students.remove(others[0])
    return Download(inside.students + students, inside.notes + notes)


def _read_lone_folder(lone: Submission, limits: Limits) -> Download:
    """Read a folder or zip as the class if it shows several people, and else as one student."""
    (path,) = lone.paths
    if not any(name.parts[0] in COURSE_FOLDERS for name in lone.on_disk):
        students, notes = _read_by_layout(lone.entries, path, limits)
        kinds = [
            submission.grouping
            for submission in students
            if _has_work(submission) or not submission.on_disk
        ]
        is_class = "Canvas" in kinds or "Moodle" in kinds or kinds.count("folder") > 1
        if is_class or (len(students) > 1 and files_of_two_people(lone)):
            return Download(students, [TAKEN_FOR.format(path, "the class"), *notes])
    return Download([lone], [TAKEN_FOR.format(path, "one student")])


def _has_work(submission: Submission) -> bool:
    return bool(submission.notebooks) or any(file.numbers for file in submission.files)


def _make_names_unique(students: list[Submission]) -> list[str]:
    """Number the names that differ only in case, or not at all, and return a note on each."""
    notes, taken = [], set[str]()
    for submission in students:  # each has a page, and some file systems ignore case
        name, number = submission.student, 1
        while submission.student.casefold() in taken:
            number += 1
            submission.student = f"{name} ({number})"
        if number > 1:
            notes.append(f"Another hand-in is called {name}: its row is {submission.student}")
        taken.add(submission.student.casefold())
    return notes
