"""Read a download: who the students are, and which files are whose."""

import re
from contextlib import closing
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from tools.marks._files import Entry, Unpacker, list_folder, nfc
from tools.marks._layout import HandIn, contents, group_by_layout
from tools.marks._pattern import StudentPattern
from tools.marks._pooling import COURSE_FOLDERS, files_of_two_people, pattern_to_separate
from tools.marks._reading import read_submission
from tools.marks._records import Limits, Submission

SITE_INDEX = "index.html"
MAY_BE_POOLED = "this row may hold more than one person: see {} and {}"
TRY_A_PATTERN = MAY_BE_POOLED + '. If so, try --students "{}"'


class Download(NamedTuple):
    """A folder or a zip, read as a class."""

    students: list[Submission]
    notes: list[str]
    """What the teacher should know of how it was read."""


class _Row(NamedTuple):
    """A hand-in, and what was read from it."""

    hand_in: HandIn
    found: Submission


def read_download(
    path: Path, scratch: Path, limits: Limits, pattern: str | None = None
) -> Download:
    """Read each student's files. Raises ValueError, with the cause, if there is no student."""
    with closing(Unpacker(scratch, limits)) as unpacker:
        try:
            whole = Entry(PurePosixPath(), path)
            entries = list(list_folder(path)) if path.is_dir() else unpacker.list_zip(whole)
        except ValueError as error:
            raise ValueError(
                f"{path} is not a folder, and cannot be read as a zip: {error}"
            ) from None
        if pattern is not None:
            rows, notes = _read_by_pattern(entries, StudentPattern(pattern), unpacker)
        else:
            rows, notes = _read_by_layout(entries, 0, unpacker)
            _warn_of_pooling(rows)
    if not rows:
        raise ValueError(f"{path} holds no folders, zips or notebooks")
    students = [row.found for row in rows]
    return Download(students, notes + _make_names_unique(students))


def _read(hand_in: HandIn, unpacker: Unpacker) -> _Row:
    files = unpacker.unpack(hand_in.own_entries())
    found = read_submission(hand_in.student, files, unpacker.limits)
    found.paths = hand_in.paths
    return _Row(hand_in, found)


def _read_by_pattern(
    entries: list[Entry], pattern: StudentPattern, unpacker: Unpacker
) -> tuple[list[_Row], list[str]]:
    hand_ins, unmatched = pattern.group(entries, unpacker)
    indexes = [one for one in hand_ins if {path.name for path in one.paths} == {SITE_INDEX}]
    unmatched += [str(path) for one in indexes for path in one.paths]
    rows = [_read(one, unpacker) for one in hand_ins if one not in indexes]
    if not rows:
        example = f", which holds for instance {unmatched[0]}" if unmatched else ""
        raise ValueError(f"the pattern '{pattern.text}' matches nothing in the download{example}")
    for row in rows:
        _note_possible_pooling(*row)
    notes = [f"{name} does not match the pattern, and is given to nobody" for name in unmatched]
    return rows, notes


def _note_possible_pooling(hand_in: HandIn, found: Submission) -> None:
    """Point out where a pattern may join two people. The teacher chose it, so this is no error."""
    files = {entry.name for entry in hand_in.entries if entry.source}
    folders = {str(path.parent if path in files else path) for path in hand_in.paths}
    if len(folders) > 1:  # two sections may each have an Ann
        found.problems.append(f"taken for one person by name: {'; '.join(sorted(folders))}")
    elif len(hand_in.paths) == 1 and (pair := files_of_two_people(found)):
        found.problems.append(MAY_BE_POOLED.format(*pair))


def _read_by_layout(
    entries: list[Entry], depth: int, unpacker: Unpacker
) -> tuple[list[_Row], list[str]]:
    """Read the hand-ins at ``depth``, or those inside a lone folder or zip that holds the class."""
    hand_ins = group_by_layout(entries, depth, unpacker)
    others = [one for one in hand_ins if one.kind != "file"]
    lone = others[0] if len(others) == 1 and others[0].kind in ("folder", "zip") else None
    rows, notes = [], []
    for row in (_read(one, unpacker) for one in hand_ins if one is not lone):
        is_work = _has_work(row.found) and row.hand_in.student != SITE_INDEX
        if is_work or row.hand_in.kind != "file":
            rows.append(row)
        else:
            notes.append(f"{row.hand_in.paths[0]} is in no student's folder, and is no notebook")
    if lone is None:
        return rows, notes
    if any(row.found.notebooks for row in rows):
        return [_read(lone, unpacker), *rows], notes
    lone_rows, lone_notes = _read_lone_folder(lone, unpacker)
    return lone_rows + rows, lone_notes + notes


def _read_lone_folder(lone: HandIn, unpacker: Unpacker) -> tuple[list[_Row], list[str]]:
    """Read a folder or zip as the class if it shows several people, and else as one student."""
    (path,), inside = lone.paths, contents(lone, unpacker)
    depth = len(path.parts)
    if any(entry.name.parts[depth] in COURSE_FOLDERS for entry in inside):
        inside = []
    rows, notes = _read_by_layout(inside, depth, unpacker)
    kinds = [one.kind for one, found in rows if _has_work(found) or not found.files]
    is_class = "Canvas" in kinds or "Moodle" in kinds or len(kinds) - kinds.count("file") > 1
    if not is_class:
        row = _read(lone, unpacker)
        if len(rows) < 2 or not files_of_two_people(row.found):
            return [row], [f"{path} is taken for one student. If it is not, give --students."]
    return rows, [f"{path} is taken for the class. If it is not, give --students.", *notes]


def _has_work(found: Submission) -> bool:
    return bool(found.notebooks or found.handed_in or found.unmarked)


def _warn_of_pooling(rows: list[_Row]) -> None:
    """Add a warning, with a pattern to try, to each row that may hold more than one person."""
    # lab_1_20260417_ann has the form of Canvas's names. But in a real Canvas download there are
    # several names, each with a number of its own.
    canvas = [one.student.rsplit("_", 1) for one, _ in rows if one.kind == "Canvas"]
    is_canvas = min(len({name for name, _ in canvas}), len({user for _, user in canvas})) > 1
    for hand_in, found in rows:
        if hand_in.kind == "Moodle":
            continue
        files, path = files_of_two_people(found), hand_in.paths[0]
        if hand_in.kind == "Canvas" and len(hand_in.paths) > 1:
            if files or not is_canvas:
                folders = ["*" for _ in path.parent.parts]
                name = re.sub("[^_]+", "*", hand_in.student) + "_{student}_*"
                pattern = "/".join([*folders, name])
                found.warnings.append(TRY_A_PATTERN.format(*hand_in.paths[:2], pattern))
        elif files:
            depth = len(path.parts if hand_in.kind == "folder" else path.parent.parts)
            found.warnings.append(TRY_A_PATTERN.format(*files, pattern_to_separate(*files, depth)))


def _make_names_unique(students: list[Submission]) -> list[str]:
    """Number the names that differ only in case, or not at all, and return a note on each."""
    notes, taken = [], set[str]()
    for found in students:  # each has a page, and some file systems ignore case
        name = found.student = nfc(found.student)
        number = 1
        while found.student.casefold() in taken:
            number += 1
            found.student = f"{name} ({number})"
        if number > 1:
            notes.append(f"Another hand-in is called {name}: its row is {found.student}")
        taken.add(found.student.casefold())
    return notes
