"""Change what Ctrl-C does, for the length of a `with` block."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def interrupts_handled_by(handler: Any, *, in_place_of: Any) -> Iterator[None]:
    """Use ``handler`` for Ctrl-C, if the current handler is ``in_place_of`` and may be changed."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    if not is_main_thread or signal.getsignal(signal.SIGINT) is not in_place_of:
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, in_place_of)


@contextmanager
def fatal_interrupts_delayed() -> Iterator[None]:
    """Where Ctrl-C would end the process with no clean-up, make it wait until the block ends."""
    received = []
    try:
        with interrupts_handled_by(lambda *_: received.append(True), in_place_of=signal.SIG_DFL):
            yield
    finally:
        if received:
            signal.raise_signal(signal.SIGINT)
