"""Write a command's files whole, and all of them or none."""

import errno
import os
import secrets
from pathlib import Path

from kessenikh_lib._text import printable


def write_all(files: dict[Path, bytes]) -> list[str]:
    """Each is written beside its place first. Returns a line to print for each."""
    drafts = {}
    try:
        for path, content in files.items():
            place = Path(os.path.realpath(path))
            if place.is_dir():
                raise IsADirectoryError(errno.EISDIR, "it is a folder")
            drafts[path] = place.with_name(f"{secrets.token_hex(8)}.partial"), place
            drafts[path][0].write_bytes(content)
        for path in files:
            drafts[path][0].replace(drafts[path][1])
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        for draft, _ in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()
    return [f"wrote {printable(str(path))}" for path in files]
