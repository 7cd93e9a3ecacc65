"""The command line. Each command is a file in `_commands`."""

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
        """One line and status 2, without the usage text."""
        line = one_line(message)[:_LONGEST_MESSAGE]
        self.exit(2, fit(f"kessenikh: {line}\n", sys.stderr))


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Bad input ends in a one-line message and exit status 2."""
    parser = _Parser(
        prog="kessenikh", description="The wave impedance of an infinitely long single wire."
    )
    parser.add_argument("--version", action="version", version=metadata.version("kessenikh"))
    commands = parser.add_subparsers(required=True)
    for command in (reproduce, impedance, sweep, compare):
        command.add_parser(commands).set_defaults(run=command.run)

    arguments = parser.parse_args(join_values(sys.argv[1:] if argv is None else argv))
    os.environ.pop("MPLBACKEND", None)  # files need no backend, and an unknown one stops the import
    try:
        output = arguments.run(arguments)
    except QuantityError as problem:
        parser.error(str(problem))
    except OSError as problem:
        parser.error(f"cannot write {problem.filename or 'the files'}: {problem.strerror}")
    print(fit(output, sys.stdout))
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
