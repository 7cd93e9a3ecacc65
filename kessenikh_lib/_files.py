"""Write files atomically, so that a failure or an interruption never leaves half of one."""

import errno
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from kessenikh_lib._text import printable


def prepare_folder(folder: Path, names: Iterable[str]) -> None:
    """Create ``folder``, and raise OSError now if files of these names cannot be written there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except FileExistsError as error:
        raise NotADirectoryError(errno.ENOTDIR, "it is not a folder", error.filename) from None
    except OSError as error:  # name the user's path, and not the temporary file
        raise OSError(error.errno, error.strerror, str(folder)) from None
    for name in names:
        if (folder / name).is_dir():
            raise IsADirectoryError(errno.EISDIR, "it is a folder", str(folder / name))


def write_all(files: dict[Path, bytes]) -> list[str]:
    """Write each path's bytes, and return a "wrote PATH" line for each.

    Every file is first written as a draft in its folder. Only when all drafts are complete are they
    renamed, in the order given. An existing file keeps its permissions, and a symbolic link is
    followed.
    """
    targets = {path: Path(os.path.realpath(path)) for path in files}
    drafts = {}
    try:
        for path, target in targets.items():
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, "it is a folder")
            drafts[path] = target.with_name(f"{secrets.token_hex(8)}.partial")
            _write_draft(drafts[path], files[path], target)
        for path, target in targets.items():
            drafts[path].replace(target)
    except OSError as error:  # name the user's path, and not the draft
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):  # it was renamed, or never made
                draft.unlink()
    return [f"wrote {printable(str(path))}" for path in files]


def _write_draft(draft: Path, content: bytes, target: Path) -> None:
    """Write ``content`` to ``draft``, with the permissions of ``target`` if that exists."""
    with draft.open("xb") as file:
        with suppress(OSError):  # the target is new, or its file system has no permissions
            shutil.copymode(target, draft)
        file.write(content)
