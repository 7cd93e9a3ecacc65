"""Mark a class's notebooks, and write the pages, the sheets and the workbook: docs/marking.md."""

import sys


def main(arguments: list[str] | None = None) -> None:
    """Mark the folder or the zip that the command line names."""
    try:
        # Only now, since each process that runs a notebook imports this package too.
        from tools.marks import cli

        cli.run(arguments)
    except ModuleNotFoundError as error:
        sys.exit(
            f"marking needs {error.name}: use `make marks`, or install it with "
            '`python -m pip install -c requirements.txt -e ".[marking]"`'
        )
    except KeyboardInterrupt:
        sys.exit("interrupted: any earlier marks are kept")
