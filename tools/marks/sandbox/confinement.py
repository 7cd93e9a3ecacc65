"""Confine a process to one folder, by Landlock and seccomp on Linux and by Seatbelt on macOS."""

import os
import sys
import sysconfig
from pathlib import Path

import kessenikh_lib
from tools.marks.sandbox.system_calls import filter_system_calls

# Shared libraries, fonts and time zones. No folder here is one in which people keep their work.
SYSTEM_PATHS = [
    *("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/etc/ld.so.cache"),
    *("/usr/share/fonts", "/usr/local/share/fonts", "/usr/share/zoneinfo", "/dev/urandom"),
    *("/System/Library", "/Library/Fonts"),
]


def readable_paths() -> list[Path]:
    """Return all that a notebook may read outside its folder.

    That is less than ``sys.prefix`` and ``sys.path``, since either can hold the teacher's checkout.
    """
    packages = [path for path in sys.path if Path(path).name in ("site-packages", "dist-packages")]
    python = [sysconfig.get_path("stdlib"), f"{sys.base_prefix}/lib", f"{sys.prefix}/lib"]
    paths = [*kessenikh_lib.__path__, *packages, *python, *SYSTEM_PATHS]
    return [Path(path).resolve() for path in paths if Path(path).exists()]


def confine(folder: Path) -> None:
    """Confine this process and its children for good. Call it before any thread is started."""
    import nono_py  # here, since Windows has none

    allowed, mode = nono_py.CapabilitySet(), nono_py.AccessMode
    for path in readable_paths():
        (allowed.allow_path if path.is_dir() else allowed.allow_file)(str(path), mode.READ)
    allowed.allow_path(str(folder), mode.READ_WRITE)
    allowed.allow_file(os.devnull, mode.READ_WRITE)
    allowed.block_network()
    if sys.platform == "linux":
        filter_system_calls()
        nono_py.apply_seccomp(allowed)  # which also refuses io_uring, a way round any filter
    else:
        nono_py.apply(allowed)
