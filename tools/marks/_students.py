"""Tell from a download who the students are, and which files are whose."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import combinations
from pathlib import Path, PurePosixPath
from typing import Literal, NamedTuple

from tools.marks._files import Entry, composed, list_folder, list_zip, unpack
from tools.marks._reading import AUTOSAVES, read_submission
from tools.marks._records import ZIP_DEPTH, Limits, Submission

CANVAS = re.compile(r"(.+?)(?:_LATE|_late)?(_\d+)_(?:\d{4,}_|(?=(?:text|link)\.html$))(?=.)")
MOODLE = re.compile(r"((.+_\d+)_assignsubmission_[a-z]+)_?(.*)")
OF_ONE_STUDENT = {"work", "notebooks"}
AS_CLASS = "{} is taken for the class. If it is one student, put an empty folder beside it."
AS_STUDENT = "{} is taken for one student. If it is the class, mark that folder itself."


@dataclass
class HandIn:
    """The entries that belong together. A "site" has said in their names whose they are."""

    name: str
    kind: Literal["site", "folder", "zip", "file"]
    entries: list[Entry] = field(default_factory=list)


class Download(NamedTuple):
    """A folder or a zip, read as a class."""

    students: list[Submission]
    notes: list[str]
    """What the teacher should know of how it was read."""
    is_class: bool
    """Whether anything shows that these are several people, and not the parts of one hand-in."""


def read_download(path: Path, scratch: Path, limits: Limits) -> Download:
    """Raises ValueError if it is neither a folder nor a sound zip."""
    if path.is_dir():
        download = _read(_hand_ins(list(list_folder(path))), scratch, limits)
    else:
        with list_zip(Entry(PurePosixPath(path.name), path), scratch, limits) as entries:
            download = _read(_hand_ins(entries), scratch, limits)
    taken = set[str]()
    for found in download.students:  # some file systems ignore case, and each has a page
        name, number = composed(found.student), 1
        while (called := name + f" ({number})" * (number > 1)).casefold() in taken:
            number += 1
        if number > 1:
            download.notes.append(f"Another hand-in is called {name}: its row is {called}")
        found.student = called
        taken.add(called.casefold())
    return download


def _read(hand_ins: list[HandIn], scratch: Path, limits: Limits, zips: int = 0) -> Download:
    """A lone folder or zip is looked into, since it may be a wrapper round the class."""

    def read(one: HandIn) -> Submission:
        return read_submission(one.name, unpack(one.entries, scratch, limits), limits)

    whole = [one for one in hand_ins if one.kind != "file"]
    lone = whole[0] if len(whole) == 1 and whole[0].kind != "site" else None
    students, notes = [], []
    for one, found in ((one, read(one)) for one in hand_ins if one is not lone):
        if one.kind != "file" or found.notebooks or found.sent or found.doubts:
            students.append((one, found))
        else:
            notes.append(f"{one.name} is in no student's folder, and is no notebook")
    if lone and not any(found.notebooks for _, found in students):
        zips += lone.kind == "zip"
        with suppress(ValueError), _opened(lone, scratch, limits) as inside:
            may_be = zips <= ZIP_DEPTH and not OF_ONE_STUDENT & {one.name for one in inside}
            if may_be and (inner := _read(inside, scratch, limits, zips)).is_class:
                everyone = inner.students + [found for _, found in students]
                return Download(everyone, [AS_CLASS.format(lone.name), *inner.notes, *notes], True)
        notes.append(AS_STUDENT.format(lone.name))
    if lone:
        students.insert(0, (lone, read(lone)))
    is_class = any(one.kind == "site" for one in hand_ins)
    is_class = is_class or any(_are_two(*a, *b) for a, b in combinations(students, 2))
    return Download([found for _, found in students], notes, is_class)


@contextmanager
def _opened(one: HandIn, scratch: Path, limits: Limits) -> Iterator[list[HandIn]]:
    if one.kind == "zip":
        with list_zip(one.entries[0], scratch, limits) as entries:
            yield _hand_ins(entries)
    else:
        yield _hand_ins(one.entries)


def _are_two(a: HandIn, of_a: Submission, b: HandIn, of_b: Submission) -> bool:
    """Two folders with work or nothing in them are two people, as are two of the same notebook."""
    if "file" in (a.kind, b.kind):  # but 01.py and 01_old.ipynb are copies of 01.ipynb
        short, long = sorted((PurePosixPath(one.name).stem for one in (a, b)), key=len)
        return bool(of_a.sent & of_b.sent) and not long.startswith(short)
    return all(of.sent or of.doubts or not of.files for of in (of_a, of_b))


def _hand_ins(entries: list[Entry]) -> list[HandIn]:
    """By the first part of each name, which is then taken off."""
    owners: dict[tuple[str, str], HandIn] = {}
    files = {str(entry.name) for entry in entries if not entry.name.parts[1:] and entry.source}
    # Canvas gives each file a number of its own, so hw_7_2024_ada and hw_7_2024_bob are not its.
    starts = Counter(m[0] for m in map(CANVAS.match, files) if m)
    for entry in entries:
        top, *below = entry.name.parts
        if top == AUTOSAVES:
            continue
        is_file = not below and entry.source is not None
        if moodle := MOODLE.fullmatch(top):  # it has a folder for files, and one for typed text
            key, one = moodle[2], HandIn(moodle[1] if is_file else top, "site")
            below = below or [moodle[3] or top]
        elif is_file and (canvas := CANVAS.match(top)) and starts[canvas[0]] == 1:
            key, below = canvas[1] + canvas[2], [top[canvas.end() :]]
            one = HandIn(key, "site")
        elif entry.is_zip and is_file:
            key, one = top, HandIn(entry.name.stem, "zip")
        else:
            key, one = top, HandIn(top, "file" if is_file else "folder")
        one = owners.setdefault((key, one.kind), one)
        if entry.source or entry.fault or entry.name.parts[1:]:
            one.entries.append(entry._replace(name=PurePosixPath(*below or [top])))
    return list(owners.values())
