"""Group a download's files by student, as the teacher's pattern says."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath

from tools.marks._files import Entry, Unpacker, nfc
from tools.marks._layout import HandIn

STUDENT = "{student}"


class StudentPattern:
    """A path inside the download, in which {student} marks the name and * stands for any text.

    Both stay within one folder's or file's name, and match as little as they can.
    """

    def __init__(self, text: str) -> None:
        if STUDENT not in text:
            raise ValueError(
                f"the pattern '{text}' needs {STUDENT} where the student's name stands"
            )
        parts = PurePosixPath(nfc(text).replace("\\", "/").lstrip("/")).parts
        self.text = text
        # A last * is not matched name by name, so that an empty folder or a bad zip gets its row.
        self._needs_folder = parts[-1] == "*"
        self._parts = list(map(_compile, parts[:-1] if self._needs_folder else parts))

    def group(self, entries: list[Entry], unpacker: Unpacker) -> tuple[list[HandIn], list[str]]:
        """Return the hand-ins, and the names of the files that do not match."""
        hand_ins: dict[tuple[str, ...], HandIn] = {}
        unmatched = []
        for entry in self._open_zips(entries, unpacker):
            matches = self._match(entry)
            is_file = len(entry.name.parts) == len(matches) and not (
                entry.is_folder or entry.is_zip
            )
            if len(matches) < len(self._parts) or (self._needs_folder and is_file):
                if not entry.is_folder:
                    unmatched.append(str(entry.name))
                continue
            names = tuple(name for match in matches for name in match.groups())
            student = " ".join(re.sub(r"(?i)(?<=.)\.zip$", "", name) for name in names)
            hand_in = hand_ins.setdefault(names, HandIn(student, "pattern", [], []))
            hand_in.entries.append(entry)
            depth = max(depth for depth, match in enumerate(matches, 1) if match.groups())
            path = PurePosixPath(*entry.name.parts[:depth])
            if path not in hand_in.paths[-1:]:  # the entries are sorted
                hand_in.paths.append(path)
        return list(hand_ins.values()), unmatched

    def _match(self, entry: Entry) -> list[re.Match[str]]:
        """Match the entry's path part by part, up to the first part that differs."""
        matches = []
        for pattern, part in zip(self._parts, entry.name.parts, strict=False):
            if not (match := pattern.fullmatch(nfc(part))):
                break
            matches.append(match)
        return matches

    def _open_zips(self, entries: list[Entry], unpacker: Unpacker) -> Iterator[Entry]:
        """Yield the entries, with its contents in place of each zip that the pattern leads into."""
        for entry in entries:
            inside = [entry]
            if entry.is_zip and len(self._match(entry)) == len(entry.name.parts) < len(self._parts):
                with suppress(ValueError):  # then the zip is listed as not matching
                    inside = list(self._open_zips(unpacker.list_zip(entry), unpacker))
            yield from inside


def _compile(part: str) -> re.Pattern[str]:
    """Translate one part of a pattern into a regular expression, with a group for each name."""
    pieces = [".*?".join(map(re.escape, re.split(r"\*+", text))) for text in part.split(STUDENT)]
    return re.compile("(.+?)".join(pieces), re.S)
