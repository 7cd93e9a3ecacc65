"""Start and end the processes in which notebooks run. None has the teacher's environment.

On Linux each is forked from a server that has made the slow imports. That is not multiprocessing's
fork server, which inherits the environment, and unpickles what any process sends to its socket.
"""

import atexit
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import BinaryIO, NamedTuple

import matplotlib
import psutil

from tools import ROOT
from tools.kernels import kernel
from tools.marks.sandbox.folders import temporary_folder

CAN_FORK = sys.platform == "linux"  # elsewhere it is unsafe after the imports
# Python may not start without these.
KEPT_VARIABLES = ["SYSTEMROOT", "PATH"] if sys.platform == "win32" else ["LD_LIBRARY_PATH"]
_start_lock = threading.Lock()
# The fork server and the home serve every notebook, so they last until Python exits.
_at_exit = ExitStack()
atexit.register(_at_exit.close)


class Worker(NamedTuple):
    """Our end of a process that runs `worker.serve`."""

    process: psutil.Process
    requests: BinaryIO
    replies: BinaryIO  # whoever reads it closes it

    def family(self) -> list[psutil.Process]:
        """Return the process and its descendants."""
        with suppress(psutil.Error):
            return [self.process, *self.process.children(recursive=True)]
        return []


@contextmanager
def start_worker() -> Iterator[Worker]:
    """Yield a new worker, and afterwards kill it with all that it started."""
    (its_input, requests), (replies, its_output) = os.pipe(), os.pipe()
    try:
        with _start_lock:
            if CAN_FORK:
                process = _fork(its_input, its_output)
            else:
                process = _start("worker", its_input, its_output)
    finally:
        os.close(its_input)
        os.close(its_output)
    worker = Worker(process, os.fdopen(requests, "wb"), os.fdopen(replies, "rb"))
    try:
        yield worker
    finally:
        for member in worker.family():
            with suppress(psutil.Error):
                member.kill()
        with suppress(OSError):
            if sys.platform != "win32":
                os.killpg(process.pid, signal.SIGKILL)  # those whose parent has ended
        with suppress(OSError):
            worker.requests.close()
        if not CAN_FORK:
            process.wait()


def _fork(its_input: int, its_output: int) -> psutil.Process:
    _, server = fork_server()
    try:
        socket.send_fds(server, [b"."], [its_input, its_output])
        return psutil.Process(int(server.recv(32)))
    except BaseException as error:  # a reply may be pending, so that server is of no more use
        fork_server.cache_clear()
        server.close()
        if isinstance(error, OSError | ValueError):
            raise OSError("Python could not be started for a notebook") from None
        raise


@cache
def fork_server() -> tuple[psutil.Popen, socket.socket]:
    """Start the fork server. It ends when our socket closes, or when we exit."""
    ours, theirs = socket.socketpair()
    with theirs:
        server = _start("fork_server", theirs.fileno(), subprocess.DEVNULL)
    _at_exit.callback(_end, server)
    return server, ours


def _end(server: psutil.Popen) -> None:
    """Kill a fork server. If it is still importing, Matplotlib would make its home again."""
    with suppress(psutil.Error):
        server.kill()
        server.wait()


def _start(module: str, its_input: int, its_output: int) -> psutil.Popen:
    home = str(_home())
    environment = {
        **{name: os.environ[name] for name in KEPT_VARIABLES if name in os.environ},
        **dict.fromkeys(kernel.THREADS, "1"),  # each notebook has one core
        **dict.fromkeys(["HOME", "USERPROFILE", "MPLCONFIGDIR"], home),
        "PYTHONPATH": os.pathsep.join(str(Path(path).resolve()) for path in [str(ROOT), *sys.path]),
        "PYTHONUTF8": "1",
    }
    return psutil.Popen(
        [sys.executable, "-m", f"tools.marks.sandbox.{module}"],
        stdin=its_input,
        stdout=its_output,
        cwd=home,
        env=environment,
        start_new_session=True,  # so that Ctrl-C comes to us alone
    )


@cache
def _home() -> Path:
    """Return a home with no settings. It has Matplotlib's list of fonts, which is slow to make."""
    home = _at_exit.enter_context(temporary_folder())
    for fonts in Path(matplotlib.get_cachedir()).glob("fontlist-*.json"):
        shutil.copy(fonts, home)
    return home
