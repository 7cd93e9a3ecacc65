"""`kessenikh compare`: its options, its report and its pictures."""

import json
import math
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from kessenikh_lib._commands.compare.nearest import MISREAD, TITLES, Match, match
from kessenikh_lib._commands.compare.reader import PointsError
from kessenikh_lib._commands.compare.reader.curves import Curve, read_curves
from kessenikh_lib._files import write_all
from kessenikh_lib._text import one_line
from kessenikh_lib.constants import PAPER_OHMS
from kessenikh_lib.quantities import QuantityError

MOST_BYTES, MOST_CURVES = 1_000_000, 40


def add_parser(commands: Any) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(
        "compare",
        help="lay points digitised from the original Fig. 4 over our curves",
        description="Each file holds points as k' and ohms, as a digitiser or a spreadsheet saves "
        f"them, in at most {MOST_BYTES / 1e6:g} MB. Name the dashed curve 'dashed', and it tests "
        "your reading of the axes.",
    )
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    words = "the folder for compare.png and compare.pdf; by default the current one"
    parser.add_argument("--out", type=Path, default=Path(), metavar="DIR", help=words)
    parser.add_argument("--json", action="store_true", help="print JSON instead of text")
    return parser


def run(arguments: Namespace) -> str:
    files, curves, notes = list[str](), list[Curve](), list[str]()
    for path in arguments.files:
        found, remarks = _read(path)
        files += [str(path)] * len(found)
        curves += found
        notes += (f"{path}: {remark}" for remark in remarks)
    if len(curves) > MOST_CURVES:
        raise QuantityError(f"there are {len(curves)} curves: give at most {MOST_CURVES} at a time")
    matches = list(map(match, curves))
    if not any(each.dashed for each in matches):
        notes.append("the axes are not tested: for that, add the dashed curve, named 'dashed'")
    written = write_all(_pictures(matches, arguments.out))

    if arguments.json:
        return json.dumps({"curves": list(map(_record, files, matches)), "notes": notes}, indent=2)
    lines = []
    for number, (file, each) in enumerate(zip(files, matches, strict=True), start=1):
        size = f"{each.curve.ka.size} point{'s' * (each.curve.ka.size > 1)}"
        lines.append(one_line(f"{number}. {each.curve.name:.60}: {size}, from {file}"))
        lines += (f"   {line}" for line in _verdict(each))
    return "\n".join([*lines, "", *(one_line(f"note: {note}") for note in notes), *written])


def _read(path: Path) -> tuple[list[Curve], list[str]]:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
        if len(content) > MOST_BYTES:
            raise PointsError(f"it is over {MOST_BYTES / 1e6:g} MB: export fewer points")
        return read_curves(content, path.stem)
    except OSError as problem:
        cause = f"{problem.strerror}: name a file of points"
    except PointsError as problem:
        cause = str(problem)
    shown = str(path) if len(str(path)) < 150 else f"...{str(path)[-150:]}"
    raise QuantityError(f"{shown}: {cause}")


def _pictures(matches: list[Match], folder: Path) -> dict[Path, bytes]:
    from kessenikh_lib._commands.compare.picture import compare_picture
    from kessenikh_lib.drawing._saving import rendered

    with warnings.catch_warnings():
        # Where the font lacks a name's letters, the curve's number still tells it.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        drawn = {kind: rendered(partial(compare_picture, matches), kind) for kind in ("png", "pdf")}
    folder.mkdir(parents=True, exist_ok=True)
    return {folder / f"compare.{kind}": content for kind, content in drawn.items()}


def _record(file: str, each: Match) -> dict[str, Any]:
    return {
        "name": each.curve.name,
        "file": file,
        "ka": each.curve.ka.tolist(),
        "ohms": each.curve.ohms.tolist(),
        "nearest": each.nearest,
        "rms_ohm": each.rms[each.nearest],
        "axes_misread": each.misread,
    }


def _verdict(each: Match) -> Iterator[str]:
    first, *others = sorted(each.rms, key=each.rms.__getitem__)
    yield f"nearest is {TITLES[first]}, within {each.rms[first]:.2f} ohms rms"
    yield "then " + ", ".join(f"{TITLES[key]} {each.rms[key]:.2f}" for key in others)
    if each.misread:
        yield f"the axes look misread: the dashed curve is over {100 * MISREAD:g} % from W'"
        if fit := each.slope_and_shift():
            slope, shift = fit
            if abs(slope - 1) < MISREAD and abs(shift) < 20 * PAPER_OHMS:
                factor = math.exp(shift / PAPER_OHMS)
                yield f"as if k' were multiplied by {factor:.3g}, or ohms shifted by {shift:+.0f}"
            else:
                yield f"its slope is {slope:.3g} times that of W': check the scale of each axis"
    elif each.dashed:
        yield "as the dashed curve, it confirms your reading of the axes"
