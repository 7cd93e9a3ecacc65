"""Mark a class's notebooks. docs/marking.md is the manual.

In: a course site's download. Out: a folder with pages to read, and a workbook to grade in.
cli.py takes a `Submission` of records.py, one for each student, through these steps:

1. download/ finds the students, and reads their files into cells.
2. marking.py has sandbox/ run each notebook, confined, and verdicts.py give the marks.
3. output/ writes the pages, the CSV files and the workbook.
"""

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
        sys.exit("interrupted: no grade of yours is lost. Mark again to finish")
