"""An output folder, in which a command replaces or removes only its own files.

A hidden file in the folder records the digest of each file that we wrote there. A file is ours if
it still has that digest. Any other was put there, or edited since, by the user.
"""

import hashlib
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from kessenikh_lib._files import prepare_folder, write_all

RECORD = ".kessenikh-digests"
_RECORD_LINE = re.compile(r"^([0-9a-f]{64})  (.+)$", re.MULTILINE)  # as sha256sum prints it
_Entries = set[tuple[str, str]]  # each is a file's name and a digest


class NotOursError(Exception):
    """Files are in the way that we did not write, or that were edited since."""

    def __init__(self, folder: Path, names: list[str]) -> None:
        place = "this folder" if folder == Path() else folder
        super().__init__(
            "nothing was written: give another --out, or add --force to replace these files, "
            f"which kessenikh did not write or which were edited since. In {place}: "
            + ", ".join(names)
        )


@dataclass(frozen=True)
class OutputFolder:
    """A folder that a command writes into. Names are relative to it, with forward slashes."""

    path: Path
    force: bool = False

    def prepare(self, names: Iterable[str]) -> None:
        """Make the folder, and raise now if `write` would refuse or fail for these names."""
        names = list(names)
        if not self.force and (in_the_way := self.not_ours(names)):
            raise NotOursError(self.path, in_the_way)
        prepare_folder(self.path, names)

    def recorded(self) -> list[str]:
        """Return the files that we wrote here and that are still here, edited or not."""
        names = {name for name, _ in _read_record(self.path)}
        return sorted(name for name in names if (self.path / name).is_file())

    def not_ours(self, names: Iterable[str]) -> list[str]:
        """Return those of ``names`` that are the user's files."""
        entries = _read_record(self.path)
        present = [name for name in names if (self.path / name).is_file()]
        return [name for name in present if not self._is_recorded(name, entries)]

    def ours(self, names: Iterable[str]) -> list[str]:
        """Return those of ``names`` that we wrote here, and that are unchanged."""
        entries = _read_record(self.path)
        written = sorted({name for name, _ in entries} & set(names))
        return [name for name in written if (name, self._digest_of(name)) in entries]

    def write(self, files: Mapping[str, bytes]) -> list[str]:
        """Write each file, or none if one is refused. Return a "wrote PATH" line for each."""
        return write_together({self: files})

    def remove(self, names: Iterable[str]) -> list[str]:
        """Remove those of ``names`` that are ours, and return them. ``force`` changes nothing.

        The others are the user's from now on, and leave the record.
        """
        names = set(names)
        removed = self.ours(names)
        for name in removed:
            (self.path / name).unlink()
        entries = _read_record(self.path)
        if (kept := _without(names, entries)) != entries:
            write_all({self.path / RECORD: _record_bytes(kept)})
        return removed

    def _is_recorded(self, name: str, entries: _Entries) -> bool:
        digest = self._digest_of(name)
        # Some file systems ignore letter case, so the record may spell the name in another way.
        twins = (self.path / other for other, its_digest in entries if its_digest == digest)
        return any(twin.exists() and twin.samefile(self.path / name) for twin in twins)

    def _digest_of(self, name: str) -> str | None:
        path = self.path / name
        return _digest(path.read_bytes()) if path.is_file() else None


def write_together(files: Mapping[OutputFolder, Mapping[str, bytes]]) -> list[str]:
    """Write each folder's files, or none if one is refused. Return a "wrote PATH" line for each.

    While the files are being renamed into place, the record holds their old digests and their new
    ones. So each is still ours, wherever an interruption or a failure stops the renaming.
    """
    contents: dict[Path, bytes] = {}
    records_meanwhile, records_after = {}, {}
    for folder, its_files in files.items():
        folder.prepare(its_files)  # again, since the user may have saved a file in the meantime
        old = _read_record(folder.path)
        new = {(name, _digest(content)) for name, content in its_files.items()}
        records_meanwhile[folder.path / RECORD] = _record_bytes(old | new)
        records_after[folder.path / RECORD] = _record_bytes(_without(set(its_files), old) | new)
        contents |= {folder.path / name: content for name, content in its_files.items()}
    for path in contents:
        path.parent.mkdir(parents=True, exist_ok=True)
    lines = write_all(records_meanwhile | contents)
    write_all(records_after)
    return lines[len(records_meanwhile) :]


def _read_record(folder: Path) -> _Entries:
    """Return the entries of a folder's record. A damaged line claims no file."""
    path = folder / RECORD
    text = path.read_text("utf-8", "surrogateescape") if path.is_file() else ""
    return {(name, digest) for digest, name in _RECORD_LINE.findall(text) if _stays_inside(name)}


def _record_bytes(entries: _Entries) -> bytes:
    text = "".join(f"{digest}  {name}\n" for name, digest in sorted(entries))
    return text.encode("utf-8", "surrogateescape")


def _without(names: set[str], entries: _Entries) -> _Entries:
    return {(name, digest) for name, digest in entries if name not in names}


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _stays_inside(name: str) -> bool:
    return not Path(name).anchor and os.pardir not in Path(name).parts
