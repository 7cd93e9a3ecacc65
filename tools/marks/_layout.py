"""Group a download's files by student when the teacher gives no pattern.

Each folder, zip and loose file is a hand-in. Only Moodle's and Canvas's names join several.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Literal

from tools.marks._files import Entry, Unpacker
from tools.marks._reading import AUTOSAVES
from tools.marks._records import ZIP_DEPTH

CANVAS = re.compile(
    r"(?P<name>.+?)(_LATE|_late)?_(?P<user>\d+)_"
    r"((?P<attachment>\d{4,})_|(?=(text|link)\.html$))(?P<file>.+)"
)
MOODLE = re.compile(r"(?P<folder>(?P<student>.+_\d+)_assignsubmission_[a-z]+)_?(?P<file>.*)")


@dataclass
class HandIn:
    """The part of a download that is given to one student."""

    student: str
    kind: Literal["folder", "zip", "file", "Canvas", "Moodle", "pattern"]
    paths: list[PurePosixPath]
    """Its folders, zips and loose files."""
    entries: list[Entry]
    """All that it holds, each under its path in the download."""

    def own_entries(self) -> list[Entry]:
        """Return the entries under the names that the student gave them, where those are known."""
        if self.kind == "pattern":
            return self.entries
        paths = set(self.paths)
        renamed = [one._replace(name=self._own_name(one.name, paths)) for one in self.entries]
        counts = Counter(entry.name for entry in renamed if not entry.is_folder)
        # Two folders may each have a file of one name, and then only the full paths will do.
        return renamed if max(counts.values(), default=1) == 1 else self.entries

    def _own_name(self, name: PurePosixPath, paths: set[PurePosixPath]) -> PurePosixPath:
        if name not in paths:
            return name.relative_to(next(folder for folder in name.parents if folder in paths))
        site_name = {"Canvas": CANVAS, "Moodle": MOODLE}.get(self.kind)
        match = site_name.fullmatch(name.name) if site_name else None
        return PurePosixPath(match["file"] if match and match["file"] else name.name)


def group_by_layout(entries: list[Entry], depth: int, unpacker: Unpacker) -> list[HandIn]:
    """Return the hand-ins in a folder, given its entries and its depth in the download."""
    items = list(_items(entries, depth, unpacker))
    canvas = _canvas_students([item.paths[0] for item in items if item.kind != "folder"])
    hand_ins: dict[tuple[str, str], HandIn] = {}
    for item in items:
        path = item.paths[0]
        if moodle := MOODLE.fullmatch(path.name):  # one folder for files, and one for typed text
            key, owner = moodle["student"], HandIn(moodle["folder"], "Moodle", [], [])
        elif path in canvas:
            key, owner = canvas[path], HandIn(canvas[path], "Canvas", [], [])
        else:
            key, owner = str(path), HandIn(item.student, item.kind, [], [])
        owner = hand_ins.setdefault((owner.kind, key), owner)
        owner.paths += item.paths
        owner.entries += item.entries
    return list(hand_ins.values())


def contents(item: HandIn, unpacker: Unpacker) -> list[Entry]:
    """List what a folder or a zip holds. A zip that cannot be opened holds nothing."""
    (path,) = item.paths
    if item.kind == "folder":
        return [entry for entry in item.entries if entry.name != path]
    if item.kind == "zip" and str(path).lower().count(".zip") <= ZIP_DEPTH:
        with suppress(ValueError):  # the cause is reported when the hand-in is unpacked
            return unpacker.list_zip(item.entries[0])
    return []


def _items(entries: list[Entry], depth: int, unpacker: Unpacker) -> Iterator[HandIn]:
    """Yield each folder, zip and file at ``depth``, but open any that has Moodle's names inside."""
    items: dict[PurePosixPath, HandIn] = {}
    for entry in entries:
        path = PurePosixPath(*entry.name.parts[: depth + 1])
        if entry.name != path or entry.source is None:
            item = HandIn(path.name, "folder", [path], [])
        elif entry.is_zip:
            item = HandIn(path.stem, "zip", [path], [])
        else:
            item = HandIn(path.name, "file", [path], [])
        if path.name != AUTOSAVES:
            items.setdefault(path, item).entries.append(entry)
    for path, item in items.items():
        inside = [] if MOODLE.fullmatch(path.name) else contents(item, unpacker)
        if any(MOODLE.fullmatch(part) for entry in inside for part in entry.name.parts):
            yield from _items(inside, depth + 1, unpacker)
        else:
            yield item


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
