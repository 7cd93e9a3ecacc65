"""List the files of a folder or a zip alike, and unpack zips within limits.

Each unpacked file gets a random name, so no name in a zip decides where anything is written.
"""

import os
import re
import shutil
import stat
import tempfile
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from tools.marks._records import MEGABYTE, ZIP_DEPTH, Limits

# What systems and editors leave behind. Matched in a path, with a slash after a folder's name.
SYSTEM_FILES = re.compile(
    r"(^|/)(\._|~\$|\.~lock\.)[^/]*$"
    r"|(^|/)(\.(DS_Store|git|venv|idea|vscode|hypothesis|virtual_documents)"
    r"|\.(mypy|pytest|ruff)_cache|\.Trash(es|-\d+)?|__MACOSX|__pycache__|site-packages"
    r"|Thumbs\.db|desktop\.ini)(/|$)"
)
# Signs of the wrong code page: box drawing, or a lone Cyrillic letter in a Latin word.
MOJIBAKE = re.compile(r"[─-▟]|[a-z][Ѐ-ӿ](?![Ѐ-ӿ])|(?<![Ѐ-ӿ])[Ѐ-ӿ][a-z]", re.I)
MIN_ENTRY_BYTES = 10_000  # what a small file counts for, so that their number has a limit too
OPEN_ZIPS = 8  # kept open at once: a class may have more zips than a process may open files
LINK = "it is a link or a device, and no file"


class ZipMember(NamedTuple):
    """A file that is still inside a zip."""

    zip: Path
    info: zipfile.ZipInfo


class Entry(NamedTuple):
    """A folder, or a file. A file has a source, or a fault that says why it cannot be read."""

    name: PurePosixPath
    source: Path | ZipMember | None = None
    fault: str = ""

    @property
    def is_folder(self) -> bool:
        """Whether it is a folder."""
        return self.source is None and not self.fault

    @property
    def is_zip(self) -> bool:
        """Whether it is a file named .zip. By content, a .docx and a .whl are zips too."""
        return self.source is not None and self.name.suffix.lower() == ".zip"


def list_folder(folder: Path, name: str = "") -> Iterator[Entry]:
    """List all that a folder holds. Only the teacher's links, at the top, are followed."""
    for path in sorted(folder.iterdir()):
        inner = PurePosixPath(name, _decode_name(os.fsencode(path.name)))
        try:
            mode = (path.lstat() if name else path.stat()).st_mode
            if SYSTEM_FILES.search(f"{path.name}/" if stat.S_ISDIR(mode) else path.name):
                continue
            if stat.S_ISDIR(mode):
                yield Entry(inner)
                yield from list_folder(path, str(inner))
            else:
                yield Entry(inner, path) if stat.S_ISREG(mode) else Entry(inner, fault=LINK)
        except OSError as error:
            yield Entry(inner, fault=error.strerror or str(error))


class Unpacker:
    """Lists and extracts the zips of one download, into the folder ``scratch``."""

    def __init__(self, scratch: Path, limits: Limits) -> None:
        self._scratch, self.limits = scratch, limits
        self._extracted: dict[ZipMember, Path] = {}
        self._open = lru_cache(OPEN_ZIPS)(zipfile.ZipFile)  # a ZipFile closes when it is dropped

    def close(self) -> None:
        """Close the zips that are still open."""
        self._open.cache_clear()

    def list_zip(self, entry: Entry) -> list[Entry]:
        """List a zip as a folder of its name. Raises ValueError if it cannot be opened."""
        try:
            path = self._on_disk(entry)
            members = self._open(path).infolist()
        except Exception as error:  # a damaged zip can make the reader raise anything
            raise ValueError(_cause(error)) from None
        entries = []
        for info in members:
            is_unicode = info.flag_bits & 0x800
            raw = info.orig_filename.encode("utf-8" if is_unicode else "cp437")
            parts = [part for part in re.split(rb"[/\\]", raw) if part not in (b"", b".", b"..")]
            inner = "/".join(map(_decode_name, parts))
            is_folder = raw.endswith((b"/", b"\\"))
            if not parts or SYSTEM_FILES.search(f"{inner}/" if is_folder else inner):
                continue
            if stat.S_ISLNK(info.external_attr >> 16):
                entries.append(Entry(entry.name / inner, fault=LINK))
            else:
                source = None if is_folder else ZipMember(path, info)
                entries.append(Entry(entry.name / inner, source))
        return sorted(entries, key=lambda one: one.name)

    def unpack(self, entries: list[Entry]) -> list[Entry]:
        """Return one student's files, each on disk or with a fault, and each zip as a folder."""
        room = self.limits.unpacked * MEGABYTE

        def each(entries: list[Entry], depth: int) -> Iterator[Entry]:
            nonlocal room
            for entry in entries:
                try:
                    if isinstance(entry.source, ZipMember):
                        size = max(entry.source.info.file_size, MIN_ENTRY_BYTES)
                        if size > room:
                            raise self._too_large()
                        room -= size
                        entry = entry._replace(source=self._on_disk(entry))
                    if entry.is_zip and depth == ZIP_DEPTH:
                        raise ValueError(
                            f"it is past the limit of {ZIP_DEPTH} zips, one in another"
                        )
                    if entry.is_zip:
                        yield from each(self.list_zip(entry), depth + 1)
                    elif not entry.is_folder:
                        yield entry
                except Exception as error:
                    yield Entry(entry.name, fault=_cause(error))

        return [
            entry._replace(name=PurePosixPath(nfc(str(entry.name)))) for entry in each(entries, 0)
        ]

    def _on_disk(self, entry: Entry) -> Path:
        member = entry.source
        if not isinstance(member, ZipMember):
            return Path(member or "")
        if member.info.flag_bits & 1:
            raise ValueError("its zip has a password")
        # zipfile gives no more bytes than are stated here.
        if member.info.file_size > self.limits.unpacked * MEGABYTE:
            raise self._too_large()
        if member not in self._extracted:
            handle, path = tempfile.mkstemp(dir=self._scratch)
            with os.fdopen(handle, "wb") as copy, self._open(member.zip).open(member.info) as file:
                shutil.copyfileobj(file, copy)
            self._extracted[member] = Path(path)
        return self._extracted[member]

    def _too_large(self) -> ValueError:
        return ValueError(f"it is past the limit of {self.limits.unpacked:g} MB unpacked")


def nfc(name: str) -> str:
    """Normalise a file name to Unicode NFC. macOS stores й as two characters."""
    return unicodedata.normalize("NFC", name)


def _cause(error: Exception) -> str:
    is_plain = isinstance(error, ValueError | OSError)
    return str(error) if is_plain else f"the zip is damaged, or of an unusual kind ({error})"


def _decode_name(name: bytes) -> str:
    """Decode a file name. Windows zips it in a code page, and does not say in which."""
    with suppress(UnicodeDecodeError):
        return name.decode()
    readings = [name.decode(page, "replace") for page in ("cp866", "cp1251", "cp850")]
    return next((text for text in readings if not MOJIBAKE.search(text)), readings[0])
