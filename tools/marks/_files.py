"""List the files of a folder or a zip alike, and unpack zips within limits.

What is unpacked gets a name that we draw, so no name in a zip decides where anything is written.
"""

import os
import re
import shutil
import stat
import tempfile
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from tools.marks._records import MEGABYTE, ZIP_DEPTH, Limits

# In a path, where a folder's ends in a slash. Only a file is known by how its name starts.
LITTER = re.compile(
    r"(^|/)(\._|~\$|\.~lock\.)[^/]*$"
    r"|(^|/)(\.(DS_Store|git|venv|idea|vscode|hypothesis|virtual_documents)"
    r"|\.(mypy|pytest|ruff)_cache|\.Trash(es|-\d+)?|__MACOSX|__pycache__|site-packages"
    r"|Thumbs\.db|desktop\.ini)(/|$)"
)
# Box drawing, or a lone Cyrillic letter in a Latin word.
MISREAD = re.compile(r"[─-▟]|[a-z][Ѐ-ӿ](?![Ѐ-ӿ])|(?<![Ѐ-ӿ])[Ѐ-ӿ][a-z]", re.I)
LEAST_BYTES = 10_000  # what an entry counts for, so that their number has a limit too
LINK = "it is a link or a device, and no file"


class Entry(NamedTuple):
    """A file, or with neither source nor fault a folder."""

    name: PurePosixPath
    source: Path | tuple[zipfile.ZipFile, zipfile.ZipInfo] | None = None
    fault: str = ""

    @property
    def is_zip(self) -> bool:
        """By its name, since a .docx and a .whl are zips too."""
        return self.source is not None and self.name.suffix.lower() == ".zip"


def list_folder(folder: Path, name: str = "") -> Iterator[Entry]:
    """Links are followed only at the top, where the teacher made them."""
    for path in sorted(folder.iterdir()):
        called = PurePosixPath(name, _spelled(os.fsencode(path.name)))
        try:
            mode = (path.lstat() if name else path.stat()).st_mode
            if LITTER.search(path.name + "/" * stat.S_ISDIR(mode)):
                continue
            if stat.S_ISDIR(mode):
                yield Entry(called)
                yield from list_folder(path, str(called))
            else:
                yield Entry(called, path) if stat.S_ISREG(mode) else Entry(called, fault=LINK)
        except OSError as error:
            yield Entry(called, fault=error.strerror or str(error))


@contextmanager
def list_zip(entry: Entry, scratch: Path, limits: Limits) -> Iterator[list[Entry]]:
    """What it holds, not yet unpacked. Raises ValueError if it cannot be opened."""
    try:
        archive = zipfile.ZipFile(_on_disk(entry, scratch, limits.unpacked * MEGABYTE))
    except Exception as error:  # a damaged zip can make the reader raise anything
        raise ValueError(_cause(error)) from None
    with archive:
        entries = []
        for info in archive.infolist():
            is_unicode = info.flag_bits & 0x800
            raw = info.orig_filename.encode("utf-8" if is_unicode else "cp437")
            parts = [_spelled(p) for p in re.split(rb"[/\\]", raw) if p not in (b"", b".", b"..")]
            is_folder = raw.endswith((b"/", b"\\"))
            if not parts or LITTER.search("/".join(parts) + "/" * is_folder):
                continue
            name = PurePosixPath(*parts)
            if stat.S_ISLNK(info.external_attr >> 16):
                entries.append(Entry(name, fault=LINK))
            else:
                entries.append(Entry(name, None if is_folder else (archive, info)))
        yield sorted(entries, key=lambda entry: entry.name)


def unpack(entries: list[Entry], scratch: Path, limits: Limits) -> list[Entry]:
    """One student's files, each on disk or with a fault. A zip becomes a folder of its name."""
    room = limits.unpacked * MEGABYTE

    def each(entries: list[Entry], depth: int) -> Iterator[Entry]:
        nonlocal room
        for entry in entries:
            try:
                if isinstance(entry.source, tuple):
                    if (size := max(entry.source[1].file_size, LEAST_BYTES)) > room:
                        raise ValueError(f"it is past the limit of {limits.unpacked:g} MB unpacked")
                    room -= size
                    entry = entry._replace(source=_on_disk(entry, scratch, size))
                if entry.is_zip and depth == ZIP_DEPTH:
                    raise ValueError(f"it is past the limit of {ZIP_DEPTH} zips, one in another")
                if entry.is_zip:
                    with list_zip(entry, scratch, limits) as inner:
                        inner = [one._replace(name=entry.name / one.name) for one in inner]
                        yield from each(inner, depth + 1)
                elif entry.source or entry.fault:
                    yield entry
            except Exception as error:
                yield Entry(entry.name, fault=_cause(error))

    return [e._replace(name=PurePosixPath(composed(str(e.name)))) for e in each(entries, 0)]


def composed(name: str) -> str:
    """With й as one letter, where macOS stores two."""
    return unicodedata.normalize("NFC", name)


def _on_disk(entry: Entry, scratch: Path, most: float) -> Path:
    if not isinstance(entry.source, tuple):
        return Path(entry.source or "")
    archive, info = entry.source
    if info.flag_bits & 1:
        raise ValueError("its zip has a password")
    if info.file_size > most:  # zipfile gives no more bytes than are stated here
        raise ValueError(f"it is past the limit of {most / MEGABYTE:g} MB unpacked")
    handle, path = tempfile.mkstemp(dir=scratch)
    with os.fdopen(handle, "wb") as copy, archive.open(info) as member:
        shutil.copyfileobj(member, copy)
    return Path(path)


def _cause(error: Exception) -> str:
    is_plain = isinstance(error, ValueError | OSError)
    return str(error) if is_plain else f"the zip is damaged, or of an unusual kind ({error})"


def _spelled(name: bytes) -> str:
    """Windows zips a name in a code page, and does not say in which."""
    with suppress(UnicodeDecodeError):
        return name.decode()
    readings = [name.decode(page, "replace") for page in ("cp866", "cp1251", "cp850")]
    return next((text for text in readings if not MISREAD.search(text)), readings[0])
