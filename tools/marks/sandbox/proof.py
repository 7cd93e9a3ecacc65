"""Prove on this machine that a notebook is confined, before any student's code runs."""

import socket
import tempfile
from pathlib import Path

from tools import ROOT
from tools.marks.records import Limits, Step
from tools.marks.sandbox.confinement import readable_paths
from tools.marks.sandbox.running import Notebook, run_notebook

# What any notebook must be able to do.
ORDINARY_WORK = """import os, socket, kessenikh_lib, numpy
from socket import SOCK_DGRAM
for module in (os, kessenikh_lib, numpy):
    open(module.__file__).close()
open("own", "w").close()"""
REFUSAL = (
    "No code was run, since it cannot be confined here: {}. Mark on Linux 6.2 or later, with "
    "libseccomp and the `marking` extra. Or add --unconfined (UNCONFINED=1 for make), which runs "
    "the students' code with all your rights: do that in a spare account or a virtual machine."
)


def prove_confinement(private: list[Path]) -> None:
    """Raise OSError, with what to do, unless a notebook is confined and cannot read ``private``."""
    for path in [*private, ROOT, Path(tempfile.gettempdir())]:
        for readable in readable_paths():
            if path.resolve().is_relative_to(readable):
                raise OSError(
                    f"No code was run: move {path} out of {readable}, which code can read"
                )
    try:
        fault = _try_to_get_out()
    except OSError as error:
        fault = str(error)
    if fault:
        raise OSError(REFUSAL.format(fault))


def _try_to_get_out() -> str:
    """Run a notebook that reaches for a file and two ports of ours, and return the first fault."""
    with (
        tempfile.TemporaryDirectory() as outside,
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
    ):
        udp.bind(("127.0.0.1", 0))
        Path(file := str(Path(outside, "dummy"))).write_text("dummy", "utf-8")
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
        return f"a confined notebook fails with {ordinary.error.splitlines()[0]}"
    for action, outcome in zip(forbidden, outcomes, strict=True):
        if not outcome.error.startswith("PermissionError"):
            return f"a notebook was not forbidden to {action}"
    return ""
