"""`kessenikh compare`: its options, and the files that it reads and writes."""

import json
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from kessenikh_lib._output import OutputFolder
from kessenikh_lib._text import one_line
from kessenikh_lib.cli.compare import wording
from kessenikh_lib.cli.compare.interpolated import refuse_interpolated
from kessenikh_lib.cli.compare.one_curve import require_one_curve
from kessenikh_lib.cli.compare.page import Page, infer_scale, page_around
from kessenikh_lib.cli.compare.reader import DigitisedCurve, PointsError
from kessenikh_lib.cli.compare.reader.curves import MOST_CURVES, read_curves
from kessenikh_lib.cli.compare.variables import VARIABLES, Variable
from kessenikh_lib.cli.compare.verdicts import Verdict, judge
from kessenikh_lib.cli.errors import UsageError

MOST_BYTES, MOST_POINTS = 2_000_000, 100_000
"""These limits, and `MOST_CURVES`, are for all the files together."""
_PICTURES = {"compare.png": "png", "compare.pdf": "pdf"}


def add_parser(commands: Any) -> ArgumentParser:
    """Add the command and its options."""
    parser: ArgumentParser = commands.add_parser(
        "compare",
        help="find which of our curves fit points digitised from the original Fig. 4",
        description="Each file holds points as x and ohms, as a digitiser or a spreadsheet saves "
        f"them, with at most {MOST_BYTES / 1e6:g} MB in all. Name the curves 'solid' and 'dashed': "
        "the dashed one tests your reading of the axes.",
    )
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument(
        "--x",
        choices=list(VARIABLES),
        help="what the horizontal axis shows, for a radius a or a diameter d; by default ka",
    )
    parser.add_argument(
        "--xscale",
        choices=["log", "linear"],
        help="that axis's scale; by default it is inferred from the spacing of the points",
    )
    parser.add_argument(
        "--out",
        type=Path,
        default=Path(),
        metavar="DIR",
        help="the folder for compare.png and compare.pdf; by default the current one",
    )
    parser.add_argument(
        "--force",
        action="store_true",
        help="replace those two files even if kessenikh did not write them, or they were edited",
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")
    return parser


def run(arguments: Namespace) -> str:
    """Judge the points, write the pictures, and return the report."""
    folder = OutputFolder(arguments.out, arguments.force)
    if folder.path.is_dir():  # a new folder is made only once there is something to write
        folder.prepare(_PICTURES)
    stated_variable = VARIABLES.get(arguments.x)
    by_file, notes = _read_all(arguments.files, stated_variable)
    curves = [curve for file_curves in by_file for curve in file_curves]
    paths = [path for path, each in zip(arguments.files, by_file, strict=True) for _ in each]

    variable = stated_variable or VARIABLES["ka"]
    page = page_around(curves, variable, arguments.xscale or infer_scale(curves, variable))
    for path, file_curves in zip(arguments.files, by_file, strict=True):
        with _naming(path):
            refuse_interpolated(page, file_curves)
            for curve in file_curves:
                require_one_curve(page, curve)
    if not arguments.xscale:
        notes.append(wording.scale_note(variable, page.scale))
    verdicts = judge(page, by_file)
    if not any(each.axes for each in verdicts):
        notes.append(wording.AXES_NOT_TESTED)
    written = folder.write(_pictures(page, verdicts))

    if arguments.json:
        records = list(map(_json_record, paths, verdicts))
        report = {"curves": records, "notes": notes, "x": variable.name, "xscale": page.scale}
        return json.dumps(report, indent=2)
    lines = []
    for number, (path, each) in enumerate(zip(paths, verdicts, strict=True), start=1):
        size = "1 point" if each.curve.ka.size == 1 else f"{each.curve.ka.size} points"
        lines.append(one_line(f"{number}. {each.curve.name:.60}: {size}, from {path}"))
        lines += (f"   {line}" for line in wording.describe(each, verdicts, variable))
    noted = [one_line(f"note: {note}") for note in notes]
    return "\n".join([*lines, "", *wording.GLOSSARY, "", *noted, *written])


def _read_all(
    paths: list[Path], variable: Variable | None
) -> tuple[list[list[DigitisedCurve]], list[str]]:
    """Return each file's curves, and the notes. Stop as soon as the files pass a limit."""
    contents, bytes_left = [], MOST_BYTES
    for path in paths:
        with _naming(path), path.open("rb") as file:
            contents.append(file.read(bytes_left + 1))
            bytes_left -= len(contents[-1])
            if bytes_left < 0:
                raise _over_the_limit(f"{MOST_BYTES / 1e6:g} MB")

    by_file, notes = [], list[str]()
    for path, content in zip(paths, contents, strict=True):
        with _naming(path):
            curves, file_notes = read_curves(content, path.stem, variable)
            by_file.append(curves)
            notes += (f"{path}: {note}" for note in file_notes)
            if sum(map(len, by_file)) > MOST_CURVES:
                raise _over_the_limit(f"{MOST_CURVES} curves")
            if sum(curve.ka.size for each in by_file for curve in each) > MOST_POINTS:
                raise _over_the_limit(f"{MOST_POINTS} points")
    return by_file, notes


def _over_the_limit(limit: str) -> PointsError:
    return PointsError(f"it takes the files over {limit} in all: give fewer points or files")


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """Turn a failure to read a file into an error for the user, which names the file."""
    shown = str(path) if len(str(path)) < 100 else f"...{str(path)[-100:]}"
    try:
        yield
    except OSError as problem:
        raise UsageError(f"{shown}: {problem.strerror}: name a file of points") from None
    except PointsError as problem:
        raise UsageError(f"{shown}: {problem}") from None


def _pictures(page: Page, verdicts: list[Verdict]) -> dict[str, bytes]:
    """Return the bytes of compare.png and compare.pdf, by their names."""
    from kessenikh_lib.cli.compare.picture import compare_picture
    from kessenikh_lib.drawing._saving import rendered

    with warnings.catch_warnings():
        # Where the font lacks a name's letters, the curve's number still identifies it.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        draw = partial(compare_picture, page, verdicts)
        return {name: rendered(draw, kind) for name, kind in _PICTURES.items()}


def _json_record(path: Path, verdict: Verdict) -> dict[str, Any]:
    return {
        "name": verdict.curve.name,
        "file": str(path),
        "ka": verdict.curve.ka.tolist(),
        "ohms": verdict.curve.ohms.tolist(),
        "nearest": verdict.nearest,
        "rms_ohm": verdict.rms_ohm,
        "axes_misread": verdict.axes.misread if verdict.axes else None,
        "fits": verdict.fits,
        "u0_over_ka": verdict.hand.interval if verdict.hand else None,
        "judged": verdict.judged,
        "best_u0_over_ka": verdict.hand.best if verdict.hand else None,
    }
