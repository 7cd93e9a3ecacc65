"""Parse the command line, run the command that it names, and print the answer or the error."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import metadata
from typing import NoReturn

from kessenikh_lib._commands import impedance, reproduce
from kessenikh_lib._commands.compare import command as compare
from kessenikh_lib._commands.options import join_values
from kessenikh_lib._commands.sweep import command as sweep
from kessenikh_lib._text import fit, one_line
from kessenikh_lib.quantities import QuantityError

_LONGEST_MESSAGE = 400  # argparse repeats what it does not know, however long


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Print one line, without the usage text, and exit with status 2."""
        line = one_line(message)[:_LONGEST_MESSAGE]
        self.exit(2, fit(f"kessenikh: {line}\n", sys.stderr))


def run(argv: Sequence[str]) -> int:
    """Run one command, and return its exit status. Bad input raises SystemExit(2)."""
    try:
        try:
            _parse_and_run(argv)
        finally:
            print(end="", flush=True)  # so that a failure to print comes here, also after --help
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
    except QuantityError as problem:
        parser.error(str(problem))
    except OSError as problem:
        parser.error(f"cannot write {problem.filename or 'the files'}: {problem.strerror}")
    print(fit(output, sys.stdout))
