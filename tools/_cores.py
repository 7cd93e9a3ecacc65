"""Share work among the processor's cores."""

import os
from collections.abc import Callable, Iterator
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import TypeVar

_MOST_WORKERS = 8  # each takes a few hundred megabytes
_Result = TypeVar("_Result")


def cores() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def workers() -> int:
    """Return how many notebooks, or groups of tests, to run at once."""
    return min(cores(), _MOST_WORKERS)


def side_by_side(work: Callable[[Path], _Result], paths: list[Path]) -> Iterator[_Result]:
    """Run ``work`` on the paths in parallel, and yield each result when it is ready.

    Threads are enough, since each only waits for its kernel.
    """
    with ThreadPool(workers()) as pool:
        yield from pool.imap_unordered(work, paths)
