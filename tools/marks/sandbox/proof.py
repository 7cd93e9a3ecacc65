"""Prove on this machine that a notebook is confined, before any student's code runs."""

import platform
import re
import socket
import sys
import tempfile
from pathlib import Path

from tools import ROOT
from tools.marks.records import Limits, Step
from tools.marks.sandbox.confinement import NoConfinementError, readable_paths
from tools.marks.sandbox.folders import FullFolderError, temporary_folder
from tools.marks.sandbox.running import Notebook, run_notebook

# What any notebook must be able to do.
ORDINARY_WORK = """import os, socket, kessenikh_lib, numpy
from socket import SOCK_DGRAM
for module in (os, kessenikh_lib, numpy):
    open(module.__file__).close()
open("own", "w").close()"""
# Landlock learnt to refuse truncation in Linux 6.2.
NO_CONFINEMENT = (
    "No code was run, since it cannot be confined here: {}. Mark on Linux 6.2 or later, with "
    "libseccomp. Or add --unconfined (UNCONFINED=1 for make), which runs the students' code with "
    "all your rights: do that in a spare account or a virtual machine."
)
WINDOWS_DRIVE = re.compile(r"/mnt/[a-z](?=/)")  # as WSL mounts it


def prove_confinement(private: list[Path]) -> None:
    """Raise OSError, with what to do, unless a notebook is confined and cannot read ``private``."""
    for path in [*private, ROOT, Path(tempfile.gettempdir())]:
        for readable in readable_paths():
            if path.resolve().is_relative_to(readable.resolve()):
                raise OSError(
                    f"No code was run: move {path} out of {readable}, which code can read"
                )
    try:
        _try_forbidden_actions()
    except NoConfinementError as lack:
        raise OSError(NO_CONFINEMENT.format(lack)) from None
    except FullFolderError:
        raise
    except OSError as fault:
        raise OSError(f"No code was run: {fault}{_remedy(str(fault))}") from None


def _remedy(fault: str) -> str:
    """Return the advice for a fault that is not the system's lack of confinement, or ""."""
    if re.search(r"No module named '(nono_py|pyseccomp)'", fault):
        return ". Use `make marks`, or install the extra `marking`."
    if "microsoft" in platform.release().lower():  # Landlock's grants may not hold on such a drive
        for path in (ROOT, Path(sys.prefix)):
            if drive := WINDOWS_DRIVE.match(path.as_posix()):
                return f". Under WSL, move the checkout and its Python off {drive[0]}, to ~."
    return ""


def _try_forbidden_actions() -> None:
    """Run a notebook that reaches for a file and two ports of ours.

    Raises NoConfinementError if it gets at one, and OSError if the trial itself fails.
    """
    with (
        temporary_folder() as folder,
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
    ):
        udp.bind(("127.0.0.1", 0))
        outside, file = str(folder), str(folder / "dummy")
        Path(file).write_text("dummy", "utf-8")
        forbidden = {
            "read a file outside its folder": f"open({file!r})",
            "list another folder": f"os.listdir({outside!r})",
            "write to a file outside its folder": f"open({file!r}, 'a')",
            "empty a file outside its folder": f"os.truncate({file!r}, 0)",
            "make a file outside its folder": f"open({file + '2'!r}, 'x')",
            "delete a file outside its folder": f"os.remove({file!r})",
            "connect by TCP": f"socket.socket().connect({tcp.getsockname()})",
            "send by UDP": f"socket.socket(type=SOCK_DGRAM).sendto(b'', {udp.getsockname()})",
        }
        steps = [Step(source) for source in [ORDINARY_WORK, *forbidden.values()]]
        ordinary, *outcomes = run_notebook(Notebook(steps), Limits(), confined=True)
    if ordinary.error:
        raise OSError(f"a confined notebook fails with {ordinary.error.splitlines()[0]}")
    for action, outcome in zip(forbidden, outcomes, strict=True):
        if not outcome.error:
            raise NoConfinementError(f"a notebook was not forbidden to {action}")
        if not outcome.error.startswith("PermissionError"):
            raise OSError(f"the trial to {action} fails with {outcome.error.splitlines()[0]}")
