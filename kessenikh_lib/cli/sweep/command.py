"""`kessenikh sweep`: its options, its summary and its files."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

import numpy as np

from kessenikh_lib._output import OutputFolder, write_together
from kessenikh_lib._text import one_line
from kessenikh_lib._tube.limits import SizeError
from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.cli import options
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.model import Antenna, default_gap
from kessenikh_lib.cli.phrases import (
    GAP_AT_ITS_LIMIT,
    GROUND_WARNING,
    MODEL_DESCRIPTIONS,
    SPAN_ENDS,
    SPAN_NAMES,
    differ_much,
    gauge_text,
    ohms_text,
    relative_change,
    row,
    wire_line,
)
from kessenikh_lib.cli.sweep.search import GOOD_SWR, Survey, survey, swr
from kessenikh_lib.tables import csv_text

SUFFIXES = (".csv", ".s1p", ".png", ".pdf", ".svg")
MOST_LISTED = 20  # lines of one kind

_NEEDED, _OPTIONAL = ("length", "from", "to"), ("gap", "points", "z0")
_USUAL_Z0 = 50.0
_FINEST_STEP = 1e-10  # as a share of the frequency, which the table gives to 12 digits


def add_parser(commands: Any) -> ArgumentParser:
    """Add the command and its options."""
    parser: ArgumentParser = commands.add_parser(
        "sweep",
        help="a dipole or a monopole across a band, with its SWR",
        description="The resonances and the SWR of a bare, lossless dipole in free space. Give one "
        "size of the wire, --length, --from and --to.",
        allow_abbrev=False,
    )
    options.add(parser, [*options.WIRE, *_NEEDED, *_OPTIONAL])
    words = f"a table, a Touchstone file or a picture ({', '.join(SUFFIXES)}); may be repeated"
    parser.add_argument("--out", type=Path, action="append", default=[], metavar="FILE", help=words)
    parser.add_argument(
        "--force", action="store_true", help="replace files that we did not write, or were edited"
    )
    return parser


def run(arguments: Namespace) -> str:
    """Write the files that were asked for, and return the summary."""
    _check_choice(arguments)
    span, low, high, gap, points, z0 = (
        options.read(arguments, name) for name in _NEEDED + _OPTIONAL
    )
    radius, points, z0 = options.read_radius(arguments), points or 201, z0 or _USUAL_Z0
    if high <= low:
        raise UsageError(f"--to must be above --from, got {low:.9g} to {high:.9g} Hz")
    if high - low < _FINEST_STEP * high * points:
        raise UsageError("the band is too narrow for so many --points: widen it, or take fewer")
    if gap is None:
        gap = float(f"{default_gap(arguments.kind, high):.3g}")
    antenna = Antenna(arguments.kind, span, 2 * radius, gap)
    hertz = np.linspace(low, high, points)
    try:
        ohms = antenna.impedance(hertz)
    except SizeError as error:
        raise options.size_refusal(error, "--from" if error.side == "least" else "--to") from None
    folders = _prepare_folders(arguments.out, arguments.force)

    wire = wire_line(radius, gauge_text(options.read(arguments, "awg")))
    model = f"A {antenna.kind} of this wire: {MODEL_DESCRIPTIONS[antenna.kind]}"
    size = row(SPAN_NAMES[antenna.kind], f"{span:.6g} m {SPAN_ENDS[antenna.kind]}")
    heading = [
        wire,
        f"band  {low / 1e6:.9g} to {high / 1e6:.9g} MHz, {points} points",
        "",
        model,
        size,
        row("feed gap", f"{1e3 * gap:.6g} mm, at every frequency"),
    ]
    found = survey(antenna, low, high, z0)
    lines = heading + _summary(antenna, found, (low, high), z0)

    zeros = [*found.resonances[:MOST_LISTED], *found.antiresonances[:MOST_LISTED]]
    listed = [found.best, *zeros, low, high]
    notes = _gap_notes(antenna, listed)
    if notes and not arguments.gap:
        notes.append("the default gap follows --to: give --gap to keep it the same in every sweep")
    notes += _inner_capacitance_notes(antenna, listed)
    if z0 != _USUAL_Z0 and any(path.suffix.lower() == ".s1p" for path in arguments.out):
        notes.append(
            f"the .s1p file is for {z0:g} ohms, and says so, but some analysers' software "
            f"assumes {_USUAL_Z0:g} ohms"
        )
    if notes:
        lines += ["", *(f"note: {note}" for note in notes)]

    title = f"{model}\n{one_line(size)}; {one_line(wire)}"

    def content(name: str) -> bytes:
        kind = Path(name).suffix.lower()[1:]
        if kind == "csv":
            return _csv(hertz, ohms, z0)
        if kind == "s1p":
            return _touchstone(hertz, ohms, z0, heading)
        return _picture(hertz, ohms, z0, title, kind)

    files = {folder: {name: content(name) for name in names} for folder, names in folders.items()}
    if files:
        lines += ["", *write_together(files)]
    return "\n".join(lines)


def _prepare_folders(paths: list[Path], force: bool) -> dict[OutputFolder, list[str]]:
    """Group the files' names by folder, and raise now if one of them cannot be written."""
    folders: dict[OutputFolder, list[str]] = {}
    for path in paths:
        if not path.parent.is_dir():
            raise UsageError(f"cannot write {path}: there is no folder {path.parent}")
        # A folder has one record, however many ways its path is spelled.
        known = (folder for folder in folders if folder.path.samefile(path.parent))
        folders.setdefault(next(known, OutputFolder(path.parent, force)), []).append(path.name)
    for folder, names in folders.items():
        folder.prepare(names)
    return folders


def _check_choice(arguments: Namespace) -> None:
    """Refuse options that are missing or repeated, and a file of an unknown kind."""
    names = options.given(arguments)
    if sum(name in options.WIRE for name in names) != 1 or not set(_NEEDED) <= set(names):
        rule = "give one of --radius, --diameter, --awg with --length, --from and --to"
        raise options.wrong_choice(rule, arguments)
    if len(set(names)) < len(names):
        raise options.wrong_choice("give each option once", arguments)
    for path in arguments.out:
        if not isinstance(path, Path) or path.suffix.lower() not in SUFFIXES:  # "--" gives []
            raise UsageError(f"--out must end in one of {', '.join(SUFFIXES)}, got '{path}'")


def _summary(antenna: Antenna, found: Survey, edges: tuple[float, float], z0: float) -> list[str]:
    """Return the lines on the resonances and the SWR."""

    def megahertz(frequency: float) -> str:
        edge = " (the edge of the sweep)" if frequency in edges else ""
        return f"{frequency / 1e6:.5g} MHz{edge}"

    def zero_rows(label: str, hertz: FloatArray) -> list[str]:
        """Return a row for each of these frequencies at which X is zero."""
        listed = hertz[:MOST_LISTED]
        ohms = antenna.impedance(listed)
        values = [
            f"{megahertz(frequency)}, R = {resistance:.4g} ohms, SWR {ratio:.4g}"
            for frequency, resistance, ratio in zip(listed, ohms.real, swr(ohms, z0), strict=True)
        ]
        return _rows(label, values, hertz.size)

    lines = zero_rows("resonance", found.resonances)
    if found.antiresonances.size:
        lines += zero_rows("antiresonance", found.antiresonances)
    least = float(swr(antenna.impedance(found.best), z0))
    lines.append(
        row("least SWR", f"{least:.4g} at {megahertz(found.best)}, on a line of {z0:g} ohms")
    )
    ranges = [f"{megahertz(a)} to {megahertz(b)}" for a, b in found.matched[:MOST_LISTED]]
    lines += _rows(f"SWR below {GOOD_SWR}", ranges, len(found.matched))
    if found.resonances.size:
        lines.append(GROUND_WARNING)
    return lines


def _rows(label: str, values: list[str], count: int) -> list[str]:
    """Return a row for each value, and one that says how many of ``count`` were left out."""
    if not values:
        return [row(label, "none in this band")]
    rows = [row(label, value) for value in values]
    if count > len(values):
        rows.append(row(label, f"and {count - len(values)} more: narrow the band to see them"))
    return rows


def _gap_notes(antenna: Antenna, frequencies: list[float]) -> list[str]:
    """Return a note for the frequency at which half the gap changes R + jX most, if by much."""
    try:
        halved = antenna.with_half_the_gap().impedance(frequencies)
    except SizeError:
        return [GAP_AT_ITS_LIMIT]
    rows = zip(frequencies, antenna.impedance(frequencies), halved, strict=True)
    frequency, ohms, narrower = max(rows, key=lambda each: relative_change(*each[1:]))
    if not differ_much(ohms, narrower):
        return []
    return [
        f"R + jX depends much on --gap: at {frequency / 1e6:.5g} MHz half the gap gives "
        f"{ohms_text(narrower)}, not {ohms_text(ohms)}"
    ]


def _inner_capacitance_notes(antenna: Antenna, frequencies: list[float]) -> list[str]:
    """Return one note if the inner capacitance matters at any of these frequencies."""
    for frequency in frequencies:
        ohms = complex(antenna.impedance(frequency))
        if differ_much(ohms, hollow := antenna.with_inner_capacitance(frequency, ohms)):
            return [
                f"the gap's inner capacitance is left out: at {frequency / 1e6:.5g} MHz an "
                f"open tube has {ohms_text(hollow)}, not {ohms_text(ohms)}"
            ]
    return []


def _csv(hertz: FloatArray, ohms: ComplexArray, z0: float) -> bytes:
    rows = zip(hertz, ohms.real, ohms.imag, swr(ohms, z0), strict=True)
    return csv_text(["frequency_hz", "r_ohm", "x_ohm", "swr"], rows).encode("ascii")


def _touchstone(hertz: FloatArray, ohms: ComplexArray, z0: float, comments: list[str]) -> bytes:
    lines = [*(f"! {line}" for line in comments if line), f"# Hz S RI R {z0:.15g}"]
    s11 = (ohms - z0) / (ohms + z0)
    # All digits are written, since a short dipole's R shows only in the last ones.
    lines += (f"{f:.15g} {s.real:.17g} {s.imag:.17g}" for f, s in zip(hertz, s11, strict=True))
    return "\n".join([*lines, ""]).encode("ascii")


def _picture(hertz: FloatArray, ohms: ComplexArray, z0: float, title: str, kind: str) -> bytes:
    from kessenikh_lib.cli.sweep.picture import sweep_picture
    from kessenikh_lib.drawing._saving import rendered

    return rendered(lambda: sweep_picture(hertz, ohms, z0, title), kind)
