"""The command line. Each command has its own file or folder in `_commands`."""

import signal
import sys
from collections.abc import Sequence

from kessenikh_lib._interrupts import interrupts_handled_by


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Bad input ends in a one-line message and exit status 2.

    Without ``argv`` this is the program itself, and Ctrl-C ends the process with no traceback.
    A caller that passes ``argv`` gets KeyboardInterrupt as usual.
    """
    if argv is not None:
        return _run(argv)
    # Catching KeyboardInterrupt is not enough: an import may turn it into another error.
    with interrupts_handled_by(signal.SIG_DFL, in_place_of=signal.default_int_handler):
        return _run(sys.argv[1:])


def _run(argv: Sequence[str]) -> int:
    from kessenikh_lib._commands import dispatch  # slow, so not before Ctrl-C is dealt with

    return dispatch.run(argv)


if __name__ == "__main__":
    raise SystemExit(main())
