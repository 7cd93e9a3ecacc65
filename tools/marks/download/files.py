"""List the files of a download, with each zip unpacked and counted as a folder.

Each unpacked file gets a random name, so no name in a zip decides where anything is written.
"""

import math
import os
import re
import shutil
import stat
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

import chardet

from tools.marks.records import DISK_FULL, MEGABYTE, MIN_FILE_BYTES, ZIP_DEPTH, Entry, Limits, nfc

# What systems and editors leave behind. Matched in a path, with a slash after a folder's name.
SYSTEM_FILES = re.compile(
    r"(^|/)(\._|~\$|\.~lock\.)[^/]*$"
    r"|(^|/)(\.(DS_Store|git|venv|idea|vscode|hypothesis|virtual_documents)"
    r"|\.(mypy|pytest|ruff)_cache|\.Trash(es|-\d+)?|__MACOSX|__pycache__|site-packages"
    r"|Thumbs\.db|desktop\.ini)(/|$)"
)
# Windows zips names in a code page, and does not say in which.
NAME_ENCODINGS = ["utf-8", "cp850", "cp866", "cp1251", "big5", "gb18030", "cp932"]
PACKING_RATIO = 10  # notebooks and checkouts are packed by less than this
LINK = "it is a link or a device, and no file"
TOO_LARGE = "it is past the limit of {:g} MB unpacked"
PASSWORD_FLAG, UTF8_FLAG = 0x1, 0x800


class _DownloadTooLargeError(Exception):
    """The zips of a download hold too much in all."""


def list_download(path: Path, scratch: Path, limits: Limits) -> list[Entry]:
    """List all that a folder or a zip holds, and unpack its zips into the folder ``scratch``."""
    try:
        if path.is_dir():
            entries = list(_list_folder(path))
            zips = [entry.source for entry in entries if entry.source and is_zip(entry.name)]
            unpacker = _Unpacker(zips, scratch, limits)
        else:
            unpacker = _Unpacker([path], scratch, limits)
            entries, _ = unpacker.unzip(path, math.inf)
        entries = [inner for entry in entries for inner in unpacker.open_zips(entry)]
    except _DownloadTooLargeError as error:
        raise ValueError(f"{path} {error}: take out what is not needed, or raise --size") from None
    except Exception as error:  # a damaged zip can make the reader raise anything
        raise ValueError(f"{path} cannot be read as a folder or a zip: {_cause(error)}") from None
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


class _Unpacker:
    """Unpack the zips of one download, within the limits for each and for all."""

    def __init__(self, zips: list[Path], scratch: Path, limits: Limits) -> None:
        self.scratch, self.limits = scratch, limits
        packed = sum(path.stat().st_size for path in zips)
        self.room = self.limit = limits.download * MEGABYTE + PACKING_RATIO * packed

    def open_zips(self, outermost: Entry) -> Iterator[Entry]:
        """Yield a file, or all that it holds if it is a zip. The zips inside share its limit."""
        waiting, room = [(outermost, 0)], self.limits.unpacked * MEGABYTE
        while waiting:
            entry, depth = waiting.pop()
            if not (entry.source and is_zip(entry.name)):
                yield entry
                continue
            yield Entry(entry.name)
            try:
                if depth == ZIP_DEPTH:
                    raise ValueError(f"it is past the limit of {ZIP_DEPTH} zips, one in another")
                inside, size = self.unzip(entry.source, room)
            except _DownloadTooLargeError as error:
                raise _DownloadTooLargeError(f"{error} in {entry.name}") from None
            except Exception as error:
                yield Entry(entry.name, fault=_cause(error))
            else:
                room -= size
                waiting += [(one._replace(name=entry.name / one.name), depth + 1) for one in inside]

    def unzip(self, path: Path, room: float) -> tuple[list[Entry], int]:
        """Unpack a zip if it fits in ``room`` bytes, and return its entries and their size."""
        with _open_zip(path) as archive:
            members = _members(archive)
            # A file that is too large by itself is not unpacked, and so costs the others nothing.
            sizes = {info: info.file_size * (not self._is_too_large(info)) for _, info in members}
            size = sum(max(one, MIN_FILE_BYTES) for one in sizes.values())
            if size > room:
                raise ValueError(TOO_LARGE.format(self.limits.unpacked))
            if size > self.room:
                largest = max(sizes, key=sizes.__getitem__).filename
                limit = f"{self.limit / MEGABYTE:.0f} MB unpacked"
                raise _DownloadTooLargeError(f"is past the limit of {limit}, with {largest}")
            self.room -= size
            return [self._extract(archive, name, info) for name, info in members], size

    def _is_too_large(self, info: zipfile.ZipInfo) -> bool:
        return info.file_size > self.limits.unpacked * MEGABYTE

    def _extract(
        self, archive: zipfile.ZipFile, name: PurePosixPath, info: zipfile.ZipInfo
    ) -> Entry:
        if _is_folder(info):
            return Entry(name)
        if stat.S_ISLNK(info.external_attr >> 16):
            return Entry(name, fault=LINK)
        if info.flag_bits & PASSWORD_FLAG:
            return Entry(name, fault="its zip has a password")
        if self._is_too_large(info):
            return Entry(name, fault=TOO_LARGE.format(self.limits.unpacked))
        # Only for these two methods does zipfile keep to the size that the zip declares.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            method = vars(zipfile)["compressor_names"].get(info.compress_type, "an unknown method")
            return Entry(name, fault=f"it is packed by {method}: ask for an ordinary zip")
        handle, path = tempfile.mkstemp(dir=self.scratch)
        try:
            with os.fdopen(handle, "wb") as copy, archive.open(info) as member:
                shutil.copyfileobj(member, copy)
        except Exception as error:
            return Entry(name, fault=_cause(error))
        return Entry(name, Path(path))


def _open_zip(path: Path) -> zipfile.ZipFile:
    """Open a zip, and guess from all its names at once the encoding of those that declare none."""
    with zipfile.ZipFile(path) as archive:
        undeclared = [info for info in archive.infolist() if not info.flag_bits & UTF8_FLAG]
    encoding = _guess_encoding([info.orig_filename.encode("cp437") for info in undeclared])
    return zipfile.ZipFile(path, metadata_encoding=encoding)


def _members(archive: zipfile.ZipFile) -> list[tuple[PurePosixPath, zipfile.ZipInfo]]:
    """Return what a zip holds besides systems' files, each with a name that stays inside it."""
    members = []
    for info in archive.infolist():
        parts = [part for part in re.split(r"[/\\]", info.filename) if part not in ("", ".", "..")]
        name = PurePosixPath(*parts)
        if parts and not SYSTEM_FILES.search(f"{name}/" if _is_folder(info) else str(name)):
            members.append((name, info))
    return members


def _is_folder(info: zipfile.ZipInfo) -> bool:
    return info.filename.endswith(("/", "\\"))


def is_zip(name: PurePosixPath) -> bool:
    """Return whether a file is named .zip. By content, a .docx and a .whl are zips too."""
    return name.suffix.lower() == ".zip"


def _cause(error: Exception) -> str:
    """Return why a zip cannot be read. A full disk is no fault of the zip's, and is raised."""
    if isinstance(error, OSError) and error.errno in DISK_FULL:
        raise error
    is_plain = isinstance(error, ValueError | OSError)
    return str(error) if is_plain else f"the zip is damaged, or of an unusual kind ({error})"


def _decode_name(name: bytes) -> str:
    """Decode the name of a file on disk. An archiver may have left it in a code page."""
    with suppress(UnicodeDecodeError):
        return name.decode()
    return name.decode(_guess_encoding([name]), "backslashreplace")


def _guess_encoding(names: list[bytes]) -> str:
    """Return the likeliest encoding of some paths, from one for each name that is not ASCII."""
    telling = {re.sub(rb"[\0-\x7f]", b"", name): name for name in names if not name.isascii()}
    text = b"".join(name + b"\n" for name in telling.values())
    guess = chardet.detect(
        text,
        include_encodings=NAME_ENCODINGS,
        no_match_encoding="cp850",
        compat_names=False,
        max_bytes=len(text) + 1,
    )
    return guess["encoding"] or "cp850"
