"""Group a download's files by student, as the teacher's pattern says."""

import re
from pathlib import PurePosixPath

from tools.marks.download.files import is_zip
from tools.marks.records import AUTOSAVES, Entry, Submission, nfc

STUDENT = "{student}"


def group_by_pattern(entries: list[Entry], pattern: str) -> tuple[list[Submission], list[str]]:
    """Return the students, and the names of the files that do not match the pattern."""
    expression = _compile(pattern)
    students: dict[tuple[str, ...], Submission] = {}
    unmatched = []
    for entry in entries:
        # With its slash, an empty folder or a damaged zip matches {student}/* and gets its row.
        name = f"{entry.name}/" if entry.is_folder or is_zip(entry.name) else str(entry.name)
        match = expression.fullmatch(name)
        name_end = match.end(expression.groups) if match else len(name)
        if AUTOSAVES in entry.name.parts and name.index(AUTOSAVES) < name_end:
            continue  # it is in no student's folder
        if match:
            student = " ".join(re.sub(r"(?i)(?<=.)\.zip$", "", part) for part in match.groups())
            submission = students.setdefault(match.groups(), Submission(student, "pattern"))
            submission.entries.append(entry)
            depth = name.count("/", 0, name_end) + 1
            if (path := PurePosixPath(*entry.name.parts[:depth])) not in submission.paths:
                submission.paths.append(path)
        elif not entry.is_folder:
            unmatched.append(str(entry.name))
    return list(students.values()), unmatched


def _compile(pattern: str) -> re.Pattern[str]:
    """Translate a pattern into an expression for a path and all inside it, with a group a name.

    Both {student} and * stay within one folder's or file's name, and match as little as they can.
    """
    if STUDENT not in pattern:
        raise ValueError(f"the pattern '{pattern}' needs {STUDENT} where the student's name stands")
    path = str(PurePosixPath(nfc(pattern).replace("\\", "/").lstrip("/")))
    pieces = ["[^/]*?".join(map(re.escape, re.split(r"\*+", text))) for text in path.split(STUDENT)]
    return re.compile("([^/]+?)".join(pieces) + "(?:/.*)?", re.S)
