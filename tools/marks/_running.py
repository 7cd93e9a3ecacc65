"""Run cells in a process of their own, and hold it to the limits.

This drives IPython's shell without nbclient: a kernel cannot be made to leave a hung cell, so it
would need the same killing and restarting, and a way for the replies to bypass the cell's output.
"""

import multiprocessing
import re
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from tools.marks import _worker
from tools.marks._records import MEGABYTE, Limits, Outcome

IMPORT = re.compile(r"^(?:import .*|from \S+ import (?:\([^)]*\)|.*))", re.M)
POLL_SECONDS = 0.1
interrupted = threading.Event()

if sys.platform == "linux":  # import once and fork for each notebook; elsewhere that is unsafe
    PROCESSES = multiprocessing.get_context("forkserver")
    PROCESSES.set_forkserver_preload(["tools.marks", "ipywidgets", "matplotlib.pyplot", "sympy"])
else:
    PROCESSES = multiprocessing.get_context("spawn")


class StoppedError(Exception):
    """A cell passed a limit, or took its process down."""


def run_cells(sources: list[str], beside: Path, limits: Limits) -> list[Outcome]:
    """Run each source in turn, among copies of the files in the folder ``beside``.

    When a cell has to be stopped, we start again without it. A failed cell's imports are still
    made, one by one, so that a package that is missing costs only the answers that use it.
    """
    sources, stopped = list(sources), dict[int, Outcome]()
    while True:
        outcomes: list[Outcome] = []
        with _process(beside, limits) as run:
            for index, source in enumerate(sources):
                try:
                    outcomes.append(stopped.get(index) or run(source))
                    for line in IMPORT.findall(source) if outcomes[-1].error else []:
                        run(line)
                except StoppedError as reason:
                    if index in stopped:  # its imports are to blame
                        sources[index] = ""
                    stopped[index] = Outcome(error=str(reason))
                    break
            else:
                return outcomes


@contextmanager
def _process(beside: Path, limits: Limits) -> Iterator[Callable[[str], Outcome]]:
    def run(source: str) -> Outcome:
        deadline = time.monotonic() + limits.seconds
        try:
            ours.send(source)
            while not interrupted.is_set():
                done = ours.poll(POLL_SECONDS)
                if _megabytes(process.pid) > limits.memory:
                    raise StoppedError(f"stopped at the limit of {limits.memory:g} MB of memory")
                if done:
                    outcome: Outcome = ours.recv()
                    return outcome
                if time.monotonic() > deadline:
                    raise StoppedError(f"stopped at the limit of {limits.seconds:g} s for a cell")
        except (EOFError, OSError):
            raise StoppedError("Python died in this cell") from None
        raise KeyboardInterrupt

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for path in beside.iterdir():
            with suppress(OSError):
                if path.is_file() and path.stat().st_size <= limits.size * MEGABYTE:
                    shutil.copyfile(path, Path(folder, path.name))
        ours, theirs = PROCESSES.Pipe()
        process = PROCESSES.Process(target=_worker.serve, args=(theirs, folder, limits))
        process.start()
        theirs.close()
        try:
            yield run
        finally:
            for member in _family(process.pid):
                with suppress(psutil.Error):
                    member.kill()
            process.join()
            ours.close()


def _family(pid: int | None) -> list[psutil.Process]:
    with suppress(psutil.Error):
        head = psutil.Process(pid)
        return [head, *head.children(recursive=True)]
    return []


def _megabytes(pid: int | None) -> float:
    with suppress(psutil.Error):
        return float(sum(member.memory_info().rss for member in _family(pid))) / MEGABYTE
    return 0
