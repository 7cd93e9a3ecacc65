"""The command line: run the command that it names, and print the answer or the error.

Each command has a file or a folder here, with an `add_parser`, and a `run` that returns the text to
print. They import the drawing only when they draw, since Matplotlib is slow to load.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import metadata
from typing import NoReturn

from kessenikh_lib._output import NotOursError
from kessenikh_lib._text import one_line
from kessenikh_lib.cli import impedance, reproduce
from kessenikh_lib.cli.compare import command as compare
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.options import join_values
from kessenikh_lib.cli.sweep import command as sweep

_LONGEST_MESSAGE = 400  # argparse repeats what it does not know, however long
_INTERRUPTED = 130  # the exit status that shells give to Ctrl-C


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Print one line, without the usage text, and exit with status 2."""
        line = one_line(message)[:_LONGEST_MESSAGE]
        self.exit(2, f"kessenikh: {line}\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status. Bad input raises SystemExit(2)."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # as sys.stderr already has
    try:
        try:
            _parse_and_run(sys.argv[1:] if argv is None else argv)
        finally:
            print(end="", flush=True)  # so that a failure to print comes here, also after --help
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as problem:
        # Python flushes again as it exits, and would report the same failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(problem, BrokenPipeError):  # a reader such as `head` may stop early
            print(f"kessenikh: cannot print the answer: {problem.strerror}", file=sys.stderr)
        return 1
    return 0


def _parse_and_run(argv: Sequence[str]) -> None:
    """Parse the arguments, run the command, and print its answer."""
    parser = _Parser(
        prog="kessenikh", description="The wave impedance of an infinitely long single wire."
    )
    parser.add_argument("--version", action="version", version=metadata.version("kessenikh"))
    commands = parser.add_subparsers(required=True)
    for command in (reproduce, impedance, sweep, compare):
        command.add_parser(commands).set_defaults(run=command.run)

    arguments = parser.parse_args(join_values(argv))
    os.environ.pop("MPLBACKEND", None)  # files need no backend, and an unknown one stops the import
    try:
        output = arguments.run(arguments)
    except UsageError as problem:
        parser.error(str(problem))
    except NotOursError as problem:  # in full, since it names each file
        parser.exit(2, f"kessenikh: {one_line(str(problem))}\n")
    except OSError as problem:
        parser.error(f"cannot write {problem.filename or 'the files'}: {problem.strerror}")
    print(output)
