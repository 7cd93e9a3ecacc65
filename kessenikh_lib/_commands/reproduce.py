"""`kessenikh reproduce`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any


def add_parser(commands: Any) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser("reproduce", help="write all figures and tables")
    parser.add_argument(
        "--out", type=Path, default=Path("figures"), metavar="DIR", help="default: ./figures"
    )
    return parser


def run(arguments: Namespace) -> str:
    from kessenikh_lib.reproduce import reproduce

    return "\n".join(f"wrote {path}" for path in reproduce(arguments.out))
