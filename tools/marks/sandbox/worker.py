"""The process in which one notebook runs. It reads a job from stdin, and replies on stdout.

The job is one line of JSON, and so is each reply: see `messages.py`. Each step waits for a further
line, so that the time and the memory that it uses are charged to no other step.
"""

import importlib
import json
import mimetypes
import os
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NoReturn

from matplotlib.backends import backend_registry  # type: ignore[attr-defined]

from tools.marks.records import MEGABYTE, Limits, Step
from tools.marks.sandbox.confinement import confine
from tools.marks.sandbox.outputs import (
    Recorder,
    Stream,
    follow_output_widgets,
    report_missing_fonts_once,
)
from tools.marks.sandbox.shell import MarkingShell

SLOW_IMPORTS = [
    *("IPython.core.completer", "ipywidgets", "matplotlib.pyplot", "scipy.integrate", "sympy"),
    *("matplotlib.backends.backend_agg", "nono_py", "pyseccomp"),
    # What a shell imports as it starts, and SymPy as it first integrates.
    *("IPython.core.application", "IPython.core.completerlib", "IPython.core.magics.execution"),
    *("IPython.core.pylabtools", "sympy.tensor.tensor"),
]


def import_slow_modules() -> None:
    """Import what most notebooks need, so that it costs no student's time."""
    mimetypes.init()  # it reads /etc
    # This reads the entry points of each installed package.
    backend_registry.list_all()  # type: ignore[no-untyped-call]
    for name in SLOW_IMPORTS:
        # A failure is reported where the module is needed. Without libseccomp it is a RuntimeError.
        with suppress(ImportError, RuntimeError):
            importlib.import_module(name)


def serve() -> NoReturn:
    """Run the job's steps in turn, until marking ends this process."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in range(3):  # input() fails at once, and nothing reaches the teacher's terminal
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)

    def send(*message: object) -> None:
        replies.write(json.dumps(message).encode() + b"\n")
        replies.flush()

    job = json.loads(requests.readline())
    limits, home = Limits(*job["limits"]), Path(job["home"])
    try:
        _move_in(home, job["folder"], limits)
        if job["confined"]:
            confine(home)
        recorder = Recorder(send, limits)
        shell = MarkingShell.start(recorder, home)
        follow_output_widgets(recorder)
        report_missing_fonts_once()
    except Exception as error:  # whatever it is, the teacher must hear of it
        send("failed", f"{type(error).__name__}: {error}")
        os._exit(1)
    sys.path.insert(0, job["folder"])  # only now, or a student's code.py would be imported for us
    turn = threading.Semaphore(0)
    threading.Thread(target=_listen, args=[requests, turn], daemon=True).start()
    sys.stdout, sys.stderr = Stream("stdout", recorder), Stream("stderr", recorder)
    steps = iter(job["steps"])
    while True:
        send("done")
        turn.acquire()
        shell.run_step(Step(*next(steps)))
        recorder.send_held()


def _move_in(home: Path, folder: str, limits: Limits) -> None:
    os.chdir(folder)
    os.environ.update(dict.fromkeys(["HOME", "USERPROFILE", "TMPDIR", "IPYTHONDIR"], str(home)))
    tempfile.tempdir = str(home)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (int(limits.size * MEGABYTE),) * 2)


def _listen(requests: BinaryIO, turn: threading.Semaphore) -> NoReturn:
    """Let a step run for each line, and end the process when marking does, even in a hung cell."""
    for _ in requests:
        turn.release()
    os._exit(0)


if __name__ == "__main__":
    import_slow_modules()
    serve()
