"""Run a notebook in a process and a folder of its own, and hold it to the limits.

This drives IPython's shell without nbclient: a kernel cannot be made to leave a hung cell, so it
would need the same killing and restarting, and a way for the replies to bypass the cell's output.
"""

import json
import queue
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import psutil

from tools.marks.records import MEGABYTE, Limits, Outcome, Step
from tools.marks.sandbox.confinement import NoConfinementError
from tools.marks.sandbox.folders import copy_files, folder_bytes, temporary_folder
from tools.marks.sandbox.messages import StoppedError, record
from tools.marks.sandbox.processes import Worker, start_worker

POLL_SECONDS, START_SECONDS = 0.1, 300
SPARE_MEGABYTES = 10  # for the messages that are no outputs
interrupted = threading.Event()


class Notebook(NamedTuple):
    """What to run, and among which files."""

    steps: list[Step]
    files: Mapping[PurePosixPath, Path] = {}  # where each is on disk, by the student's name for it
    folder: PurePosixPath = PurePosixPath()  # the one among them in which it runs


def run_notebook(notebook: Notebook, limits: Limits, *, confined: bool) -> list[Outcome]:
    """Run each step in turn. When one has to be stopped, start again without it."""
    steps, outcomes, left = list(notebook.steps), list[Outcome](), limits.notebook_seconds
    while left > 0 and len(outcomes) < len(steps):
        with _start_run(notebook._replace(steps=steps), limits, confined) as run:
            end = time.monotonic() + left  # only now, since starting is not the student's time
            for index in range(len(steps)):
                outcome = Outcome()
                if index == len(outcomes):  # a first run stands
                    outcomes.append(outcome)
                try:
                    run.run_step(outcome, end)
                except StoppedError as reason:
                    outcome.fail(str(reason))
                    steps = _without_step(index, str(reason), steps)
                    break
            left = end - time.monotonic()
    while len(outcomes) < len(steps):
        outcomes.append(late := Outcome())
        late.fail(f"not run: past the limit of {limits.notebook_seconds:g} s for a notebook")
    return outcomes


def _without_step(index: int, reason: str, steps: list[Step]) -> list[Step]:
    """Take out a step, and our own checks of the same answers, which might hang in their turn."""
    labels = set(steps[index].labels)
    steps = [Step("") if one.is_added_check and labels & {*one.labels} else one for one in steps]
    steps[index] = steps[index]._replace(stopped=reason)
    return steps


class _Run:
    """A worker at work, and the watch on its limits."""

    def __init__(self, worker: Worker, home: Path, limits: Limits) -> None:
        self.worker, self.home, self.limits = worker, home, limits
        self.bytes_at_start = folder_bytes(home)
        self.bytes_sent, self.next_usage_check = 0, 0.0
        self.lines = queue.SimpleQueue[bytes | StoppedError]()
        threading.Thread(target=self._read, daemon=True).start()

    def send(self, line: bytes) -> None:
        """Send the worker a line. If it has died, `receive` will say so."""
        with suppress(OSError):
            self.worker.requests.write(line + b"\n")
            self.worker.requests.flush()

    def run_step(self, outcome: Outcome, end: float) -> None:
        """Run the next step, and fill ``outcome``. ``end`` is when the notebook's time is up."""
        for_cell = time.monotonic() + self.limits.seconds, f"{self.limits.seconds:g} s for a cell"
        for_notebook = end, f"{self.limits.notebook_seconds:g} s for a notebook"
        self.send(b"")
        self.receive(outcome, *min(for_cell, for_notebook))

    def receive(self, outcome: Outcome, deadline: float, limit: str) -> None:
        """Fill ``outcome`` until the worker is done. Raises StoppedError if it passes a limit."""
        while not interrupted.is_set():
            try:
                line = self.lines.get(timeout=POLL_SECONDS)
            except queue.Empty:
                line = b""
            if isinstance(line, StoppedError):
                raise line
            if time.monotonic() > deadline:
                raise StoppedError(f"stopped at the limit of {limit}")
            # Outputs can come in thousands, and this is too slow to be done for each.
            if not line.startswith(b'["output"') or time.monotonic() > self.next_usage_check:
                self._check_usage()
            if line and record(line, outcome):
                return
        raise KeyboardInterrupt

    def _read(self) -> None:
        """Queue the worker's lines. This has a thread, since a pipe on Windows cannot be polled."""
        limit = int((self.limits.shown + SPARE_MEGABYTES) * MEGABYTE)
        with self.worker.replies as replies:
            while line := replies.readline(limit - self.bytes_sent):
                self.bytes_sent += len(line)
                if line.endswith(b"\n"):
                    self.lines.put(line)
        too_much = f"stopped at the limit of {self.limits.shown:g} MB of output"
        self.lines.put(StoppedError(too_much if self.bytes_sent == limit else "Python died"))

    def _check_usage(self) -> None:
        memory = written = 0
        for member in self.worker.family():
            with suppress(psutil.Error):
                memory += member.memory_info().rss
                if psutil.LINUX:  # this also sees a file that is open and has no name
                    written += member.io_counters().write_chars
        written = max(written - self.bytes_sent, folder_bytes(self.home) - self.bytes_at_start)
        if memory > self.limits.memory * MEGABYTE:
            raise StoppedError(f"stopped at the limit of {self.limits.memory:g} MB of memory")
        if written > self.limits.written * MEGABYTE:
            raise StoppedError(f"stopped at the limit of {self.limits.written:g} MB written")
        self.next_usage_check = time.monotonic() + POLL_SECONDS


@contextmanager
def _start_run(notebook: Notebook, limits: Limits, confined: bool) -> Iterator[_Run]:
    """Yield a worker that is about to run the first step, among copies of the student's files."""
    with temporary_folder() as home, start_worker() as worker:
        folder = copy_files(notebook.files, notebook.folder, home / "files", limits)
        job = {"home": str(home), "folder": str(folder), "limits": limits, "confined": confined}
        run = _Run(worker, home, limits)
        run.send(json.dumps(job | {"steps": notebook.steps}).encode())
        try:
            run.receive(Outcome(), time.monotonic() + START_SECONDS, f"{START_SECONDS} s")
        except StoppedError as reason:
            kind, _, message = str(reason).partition(": ")
            if kind == NoConfinementError.__name__:
                raise NoConfinementError(message) from None
            raise OSError(f"Python could not be started for a notebook: {reason}") from None
        yield run
