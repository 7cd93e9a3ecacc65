"""Make, fill, measure and remove the temporary folders in which notebooks run."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from tools.marks.records import DISK_FULL, MEGABYTE, MIN_FILE_BYTES, Limits

# These are the machine's, and say nothing about the student's file.
MACHINE_FAULTS = (*DISK_FULL, errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.EROFS)


class FullFolderError(OSError):
    """The system's temporary folder has no room."""


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """Yield a new folder, and remove it afterwards. A lack of room raises FullFolderError."""
    with filling_the_temporary_folder():
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        try:
            yield Path(folder.name).resolve()
        finally:
            with suppress(RecursionError):  # from folders that are nested too deep
                folder.cleanup()
                folder.cleanup()  # a process that was being killed may have made one last file


@contextmanager
def filling_the_temporary_folder() -> Iterator[None]:
    """Raise FullFolderError for a lack of room, in code that writes nowhere else."""
    try:
        yield
    except OSError as error:
        if error.errno not in DISK_FULL:
            raise
        raise FullFolderError(
            f"the temporary folder {tempfile.gettempdir()} is full: "
            "make room there, or set TMPDIR to another folder"
        ) from None


def copy_files(
    files: Mapping[PurePosixPath, Path], run_in: PurePosixPath, top: Path, limits: Limits
) -> Path:
    """Copy a student's files below ``top``, and return where their folder ``run_in`` now is."""

    def make_folder(name: PurePosixPath) -> Path:
        folder = top.joinpath(*name.parts)
        if not folder.is_relative_to(top):  # on Windows, "C:x" leads elsewhere
            raise ValueError(name)
        folder.mkdir(parents=True, exist_ok=True)
        return folder

    top.mkdir()
    for name, source in files.items():
        with _unless_name_is_refused():
            is_plain_name = Path(name.name).name == name.name
            if is_plain_name and source.stat().st_size <= limits.size * MEGABYTE:
                shutil.copyfile(source, make_folder(name.parent) / name.name)
    with _unless_name_is_refused():
        return make_folder(run_in)
    return top


def folder_bytes(top: Path) -> int:
    """Return the size of all in a folder, which may be changing. Links are not followed."""
    total, folders = 0, [str(top)]
    while folders:
        with suppress(OSError), os.scandir(folders.pop()) as entries:
            for entry in entries:
                total += max(entry.stat(follow_symlinks=False).st_size, MIN_FILE_BYTES)
                if entry.is_dir(follow_symlinks=False):
                    folders.append(entry.path)
    return total


@contextmanager
def _unless_name_is_refused() -> Iterator[None]:
    """Leave out a file or a folder whose name this system refuses, but hide no other fault."""
    try:
        yield
    except (OSError, ValueError) as error:
        if isinstance(error, OSError) and error.errno in MACHINE_FAULTS:
            raise
