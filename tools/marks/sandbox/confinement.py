"""Confine a process to one folder, by Landlock and seccomp on Linux and by Seatbelt on macOS."""

import errno
import os
import socket
import sys
import sysconfig
from pathlib import Path
from typing import Any

import kessenikh_lib
from tools.marks.sandbox.system_calls import filter_system_calls

# Shared libraries, fonts and time zones. No folder here is one in which people keep their work.
SYSTEM_PATHS = [
    *("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/etc/ld.so.cache"),
    *("/usr/share/fonts", "/usr/local/share/fonts", "/usr/share/zoneinfo", "/dev/urandom"),
    *("/System/Library", "/Library/Fonts"),
]
_is_confined = False  # whether this process is


class NoConfinementError(Exception):
    """The system has no means to confine a process."""


def readable_paths() -> list[Path]:
    """Return all that a notebook may read outside its folder.

    That is less than ``sys.prefix`` and ``sys.path``, since either can hold the teacher's checkout.
    Links are not resolved: on macOS nono grants a link's own path only if it is given that path.
    """
    packages = [path for path in sys.path if Path(path).name in ("site-packages", "dist-packages")]
    python = [sysconfig.get_path("stdlib"), f"{sys.base_prefix}/lib", f"{sys.prefix}/lib"]
    paths = [*kessenikh_lib.__path__, *packages, *python, *SYSTEM_PATHS]
    return [Path(path).absolute() for path in paths if Path(path).exists()]


def capabilities(folder: Path) -> Any:
    """Return, as nono's CapabilitySet, all that a notebook may do if ``folder`` is its own."""
    import nono_py  # here, since Windows has none

    allowed, mode = nono_py.CapabilitySet(), nono_py.AccessMode
    for path in readable_paths():
        (allowed.allow_path if path.is_dir() else allowed.allow_file)(str(path), mode.READ)
    allowed.allow_path(str(folder), mode.READ_WRITE)
    allowed.allow_file(os.devnull, mode.READ_WRITE)
    allowed.block_network()
    return allowed


def confine(folder: Path) -> None:
    """Confine this process and its children for good. Call it before any thread is started."""
    global _is_confined
    if sys.platform not in ("linux", "darwin"):
        raise NoConfinementError("only Linux and macOS have the means")
    import nono_py

    if not nono_py.is_supported():
        raise NoConfinementError(nono_py.support_info().details)
    allowed = capabilities(folder)
    if sys.platform == "linux":
        try:
            filter_system_calls()
        except (RuntimeError, OSError) as error:  # no libseccomp, or no seccomp in the kernel
            raise NoConfinementError(error) from None
        nono_py.apply_seccomp(allowed)  # which also refuses io_uring, a way round any filter
    else:
        nono_py.apply(allowed)
    _is_confined = True


def has_refused(error: BaseException) -> bool:
    """Return whether an exception comes from the confinement, however a library has wrapped it."""
    chain = [error]
    while (earlier := chain[-1].__cause__ or chain[-1].__context__) and earlier not in chain:
        chain.append(earlier)
    return _is_confined and any(map(_is_refusal, chain))


def _is_refusal(error: BaseException) -> bool:
    if isinstance(error, socket.gaierror):  # macOS lets a host's name be looked up
        return sys.platform == "linux"
    return isinstance(error, OSError) and error.errno in (errno.EACCES, errno.EPERM)
