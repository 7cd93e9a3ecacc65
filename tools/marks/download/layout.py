"""Group a download's files by student when the teacher gives no pattern.

Each folder, zip and loose file is a hand-in. Only Moodle's and Canvas's names join several.
"""

import re
from collections import Counter
from pathlib import PurePosixPath

from tools.marks.download.files import is_zip
from tools.marks.records import AUTOSAVES, Entry, Submission

CANVAS = re.compile(
    r"(?P<name>.+?)(_LATE|_late)?_(?P<user>\d+)_"
    r"((?P<attachment>\d{4,})_|(?=(text|link)\.html$))(?P<file>.+)"
)
MOODLE = re.compile(r"(?P<folder>(?P<student>.+_\d+)_assignsubmission_[a-z]+)_?(?P<file>.*)")


def group_by_layout(entries: list[Entry], top: PurePosixPath) -> list[Submission]:
    """Return a submission for each student in the folder ``top``, which holds the entries."""
    items = _items(entries, top)
    files = {entry.name for entry in entries if entry.source}
    canvas = _canvas_students([path for path in items if path in files or is_zip(path)])
    students: dict[tuple[str, str], Submission] = {}
    for path, inside in items.items():
        if moodle := MOODLE.fullmatch(path.name):  # one folder for files, and one for typed text
            key, submission = moodle["student"], Submission(moodle["folder"], "Moodle")
        elif path in canvas:
            key, submission = canvas[path], Submission(canvas[path], "Canvas")
        elif path in files:
            key, submission = str(path), Submission(path.name, "file")
        else:
            student = path.stem if is_zip(path) else path.name
            key, submission = str(path), Submission(student, "folder")
        submission = students.setdefault((submission.grouping, key), submission)
        submission.paths.append(path)
        submission.entries += inside
    return list(students.values())


def under_own_names(submission: Submission) -> list[Entry]:
    """Return a student's files, under the names that the student gave them if those are known."""
    files = [entry for entry in submission.entries if not entry.is_folder]
    if submission.grouping == "pattern":
        return files
    site_name = {"Canvas": CANVAS, "Moodle": MOODLE}.get(submission.grouping)
    renamed = {}
    for entry in files:
        path = next(path for path in submission.paths if entry.name.is_relative_to(path))
        match = site_name.fullmatch(path.name) if site_name else None
        name = PurePosixPath(match["file"] if match else "", entry.name.relative_to(path))
        renamed[name if name.parts else PurePosixPath(path.name)] = entry
    if len(renamed) < len(files):  # two have one name, and then only the full paths will do
        return files
    return [entry._replace(name=name) for name, entry in renamed.items()]


def _items(entries: list[Entry], top: PurePosixPath) -> dict[PurePosixPath, list[Entry]]:
    """Return the entries of each folder and file in ``top``, but open the groups of Moodle."""
    opened = {top, *top.parents}
    for entry in entries:
        paths = [*reversed(entry.name.parents), entry.name]
        opened.update(next((path.parents for path in paths if MOODLE.fullmatch(path.name)), []))
    items: dict[PurePosixPath, list[Entry]] = {}
    for entry in entries:
        if paths := [path for path in (entry.name, *entry.name.parents) if path not in opened]:
            items.setdefault(paths[-1], []).append(entry)
    return {path: inside for path, inside in items.items() if path.name != AUTOSAVES}


def _canvas_students(files: list[PurePosixPath]) -> dict[PurePosixPath, str]:
    """Return the student for each file whose name can be Canvas's.

    Canvas gives each file a number of its own, and no student two files of one name. So neither
    hw_7_2024_ada and hw_7_2024_bob, nor hw_7_1001_work.zip and hw_7_1002_work.zip, are Canvas's.
    """
    matches = {path: match for path in files if (match := CANVAS.fullmatch(path.name))}
    by_number = Counter(match.group("name", "user", "attachment") for match in matches.values())
    by_file = Counter(match.group("name", "user", "file") for match in matches.values())
    return {
        path: f"{match['name']}_{match['user']}"
        for path, match in matches.items()
        if by_file[match.group("name", "user", "file")] == 1
        and (by_number[match.group("name", "user", "attachment")] == 1 or not match["attachment"])
    }
