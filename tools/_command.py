"""The argument parser that each tool starts with, so that each answers --help."""

import argparse


def parser(name: str, description: str | None) -> argparse.ArgumentParser:
    """Return the parser of `python -m tools.NAME`."""
    return argparse.ArgumentParser(prog=f"python -m tools.{name}", description=description)
