"""Share work among the processor's cores."""

import os
from collections.abc import Callable, Iterator
from multiprocessing.pool import ThreadPool
from pathlib import Path
from typing import TypeVar

_MOST_KERNELS = 8  # each takes a few hundred megabytes
_Result = TypeVar("_Result")


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def side_by_side(work: Callable[[Path], _Result], paths: list[Path]) -> Iterator[_Result]:
    """The results, as they come. Threads are enough, since each only waits for its kernel."""
    with ThreadPool(min(cores(), _MOST_KERNELS)) as pool:
        yield from pool.imap_unordered(work, paths)
