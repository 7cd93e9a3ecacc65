"""List the files of a download, with each zip unpacked and counted as a folder.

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
from pathlib import Path, PurePosixPath

from tools.marks._records import MEGABYTE, ZIP_DEPTH, Entry, Limits

# What systems and editors leave behind. Matched in a path, with a slash after a folder's name.
SYSTEM_FILES = re.compile(
    r"(^|/)(\._|~\$|\.~lock\.)[^/]*$"
    r"|(^|/)(\.(DS_Store|git|venv|idea|vscode|hypothesis|virtual_documents)"
    r"|\.(mypy|pytest|ruff)_cache|\.Trash(es|-\d+)?|__MACOSX|__pycache__|site-packages"
    r"|\.ipynb_checkpoints|Thumbs\.db|desktop\.ini)(/|$)"
)
# Signs of the wrong code page: box drawing, or a lone Cyrillic letter in a Latin word.
MOJIBAKE = re.compile(r"[─-▟]|[a-z][Ѐ-ӿ](?![Ѐ-ӿ])|(?<![Ѐ-ӿ])[Ѐ-ӿ][a-z]", re.I)
MIN_ENTRY_BYTES = 10_000  # what a small file counts for, so that their number has a limit too
LINK = "it is a link or a device, and no file"
TOO_LARGE = "it is past the limit of {:g} MB unpacked"
PASSWORD_FLAG, UTF8_FLAG = 0x1, 0x800


def list_download(path: Path, scratch: Path, limits: Limits) -> list[Entry]:
    """List all that a folder or a zip holds, and unpack its zips into the folder ``scratch``."""
    try:
        entries = list(_list_folder(path) if path.is_dir() else _unzip(path, scratch, limits))
    except Exception as error:
        raise ValueError(f"{path} cannot be read as a folder or a zip: {_cause(error)}") from None
    entries = [inner for entry in entries for inner in _open_zips(entry, scratch, limits)]
    entries = [entry._replace(name=PurePosixPath(nfc(str(entry.name)))) for entry in entries]
    return sorted(entries, key=lambda entry: entry.name)


def _list_folder(folder: Path, name: str = "") -> Iterator[Entry]:
    """List all that a folder holds. Only the teacher's links, at the top, are followed."""
    for path in sorted(folder.iterdir()):
        inner = PurePosixPath(name, _decode_name(os.fsencode(path.name)))
        try:
            mode = (path.lstat() if name else path.stat()).st_mode
            if SYSTEM_FILES.search(f"{path.name}/" if stat.S_ISDIR(mode) else path.name):
                continue
            if stat.S_ISDIR(mode):
                yield Entry(inner)
                yield from _list_folder(path, str(inner))
            else:
                yield Entry(inner, path) if stat.S_ISREG(mode) else Entry(inner, fault=LINK)
        except OSError as error:
            yield Entry(inner, fault=error.strerror or str(error))


def _open_zips(outermost: Entry, scratch: Path, limits: Limits) -> Iterator[Entry]:
    """Yield a file, or all that it holds if it is a zip. The zips inside share its size limit."""
    waiting, room = [(outermost, 0)], limits.unpacked * MEGABYTE
    while waiting:
        entry, depth = waiting.pop()
        if not (entry.source and is_zip(entry.name)):
            yield entry
            continue
        yield Entry(entry.name)
        try:
            if depth == ZIP_DEPTH:
                raise ValueError(f"it is past the limit of {ZIP_DEPTH} zips, one in another")
            for inner in _unzip(entry.source, scratch, limits):
                room -= max(inner.source.stat().st_size if inner.source else 0, MIN_ENTRY_BYTES)
                if room < 0:
                    raise ValueError(TOO_LARGE.format(limits.unpacked))
                waiting.append((inner._replace(name=entry.name / inner.name), depth + 1))
        except Exception as error:  # a damaged zip can make the reader raise anything
            yield Entry(entry.name, fault=_cause(error))


def _unzip(path: Path, scratch: Path, limits: Limits) -> Iterator[Entry]:
    """Unpack a zip's files one by one. A file that cannot be unpacked is yielded with its fault."""
    with zipfile.ZipFile(path) as archive:
        for info in archive.infolist():
            raw = info.orig_filename.encode("utf-8" if info.flag_bits & UTF8_FLAG else "cp437")
            parts = [part for part in re.split(rb"[/\\]", raw) if part not in (b"", b".", b"..")]
            name, is_folder = PurePosixPath(*map(_decode_name, parts)), raw.endswith((b"/", b"\\"))
            if parts and not SYSTEM_FILES.search(f"{name}/" if is_folder else str(name)):
                try:
                    source = None if is_folder else _extract(archive, info, scratch, limits)
                    yield Entry(name, source)
                except Exception as error:
                    yield Entry(name, fault=_cause(error))


def _extract(archive: zipfile.ZipFile, info: zipfile.ZipInfo, folder: Path, limits: Limits) -> Path:
    if stat.S_ISLNK(info.external_attr >> 16):
        raise ValueError(LINK)
    if info.flag_bits & PASSWORD_FLAG:
        raise ValueError("its zip has a password")
    if info.file_size > limits.unpacked * MEGABYTE:  # zipfile gives no more than is stated here
        raise ValueError(TOO_LARGE.format(limits.unpacked))
    handle, path = tempfile.mkstemp(dir=folder)
    with os.fdopen(handle, "wb") as copy, archive.open(info) as member:
        shutil.copyfileobj(member, copy)
    return Path(path)


def is_zip(name: PurePosixPath) -> bool:
    """Return whether a file is named .zip. By content, a .docx and a .whl are zips too."""
    return name.suffix.lower() == ".zip"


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
