"""`kessenikh sweep`: its options, its summary and its files."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kessenikh_lib._commands import options
from kessenikh_lib._commands.model import Antenna
from kessenikh_lib._commands.sweep.search import GOOD_SWR, survey, swr
from kessenikh_lib._files import write_all
from kessenikh_lib._text import (
    MODELS,
    SHIFTED,
    SPAN_NAMES,
    SPANS,
    differ_much,
    gauge_text,
    ohms_text,
    one_line,
    wire_line,
)
from kessenikh_lib._tube.limits import SizeError
from kessenikh_lib.arguments import ComplexArray, FloatArray
from kessenikh_lib.quantities import QuantityError
from kessenikh_lib.tables import csv_text

SUFFIXES = (".csv", ".s1p", ".png", ".pdf", ".svg")
LISTED = 20  # lines of one kind

_NEEDED, _OPTIONAL = ("length", "from", "to"), ("gap", "points", "z0")
_FINEST_STEP = 1e-10  # as a share of the frequency, which the table gives to 12 digits


def add_parser(commands: Any) -> ArgumentParser:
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
    return parser


def run(arguments: Namespace) -> str:
    _check_choice(arguments)
    span, low, high, gap, points, z0 = (options.read(arguments, n) for n in _NEEDED + _OPTIONAL)
    radius, points, z0 = options.read_radius(arguments), points or 201, z0 or 50.0
    if high <= low:
        raise QuantityError(f"--to must be above --from, got {low:.9g} to {high:.9g} Hz")
    if high - low < _FINEST_STEP * high * points:
        raise QuantityError("the band is too narrow for so many --points: widen it, or take fewer")
    antenna = Antenna(arguments.kind, span, 2 * radius)
    antenna = antenna._replace(gap=gap or float(f"{antenna.default_gap(high):.3g}"))
    hertz = np.linspace(low, high, points)
    try:
        ohms = antenna.impedance(hertz)
    except SizeError as error:
        edge = "--from" if error.side == "least" else "--to"
        raise options.size_refusal(error, edge) from None

    heading = [
        wire_line(radius, gauge_text(options.read(arguments, "awg"))),
        f"band  {low / 1e6:.9g} to {high / 1e6:.9g} MHz, {points} points",
        "",
        f"A {antenna.kind} of this wire: {MODELS[antenna.kind]}",
        f"{SPAN_NAMES[antenna.kind]:17}{span:.6g} m {SPANS[antenna.kind]}",
        f"feed gap         {1e3 * antenna.gap:.6g} mm, at every frequency",
    ]
    summary = list(_summary(antenna, low, high, z0))
    files = {
        path: _content(path.suffix.lower(), heading, hertz, ohms, z0) for path in arguments.out
    }
    return "\n".join([*heading, *summary, *[""] * bool(files), *write_all(files)])


def _check_choice(arguments: Namespace) -> None:
    names = options.given(arguments)
    if sum(name in options.WIRE for name in names) != 1 or not set(_NEEDED) <= set(names):
        rule = "give one of --radius, --diameter, --awg with --length, --from and --to"
        raise options.wrong_choice(rule, arguments)
    if len(set(names)) < len(names):
        raise options.wrong_choice("give each option once", arguments)
    for path in arguments.out:
        if not isinstance(path, Path) or path.suffix.lower() not in SUFFIXES:  # "--" gives []
            raise QuantityError(f"--out must end in one of {', '.join(SUFFIXES)}, got '{path}'")


def _summary(antenna: Antenna, low: float, high: float, z0: float) -> Iterator[str]:
    found = survey(antenna, low, high, z0)

    def megahertz(frequency: float) -> str:
        edge = " (the edge of the sweep)" if frequency in (low, high) else ""
        return f"{frequency / 1e6:.5g} MHz{edge}"

    def listed(name: str, lines: list[str], count: int) -> list[str]:
        more = [f"and {count - LISTED} more: narrow the band to see them"] * (count > LISTED)
        return [f"{name:17}{line}" for line in lines + more or ["none in this band"]]

    def zeros(name: str, hertz: FloatArray) -> list[str]:
        pairs = zip(hertz, antenna.impedance(hertz[:LISTED]).real, strict=False)
        return listed(name, [f"{megahertz(f)}, R = {r:.4g} ohms" for f, r in pairs], hertz.size)

    yield from zeros("resonance", found.resonances)
    if found.antiresonances.size:
        yield from zeros("antiresonance", found.antiresonances)
    least = float(swr(antenna.impedance(found.best), z0))
    yield f"least SWR        {least:.4g} at {megahertz(found.best)}, on a line of {z0:g} ohms"
    stretches = [f"{megahertz(a)} to {megahertz(b)}" for a, b in found.matched[:LISTED]]
    yield from listed(f"SWR below {GOOD_SWR}", stretches, len(found.matched))
    if found.resonances.size:
        yield SHIFTED
    for frequency in [
        found.best,
        *found.resonances[:LISTED],
        *found.antiresonances[:LISTED],
        low,
        high,
    ]:
        ohms = complex(antenna.impedance(frequency))
        if differ_much(ohms, hollow := antenna.with_inside(frequency, ohms)):
            yield (
                f"\nnote: the gap's inner capacitance is left out: at {frequency / 1e6:.5g} MHz an "
                f"open tube has {ohms_text(hollow)}, not {ohms_text(ohms)}"
            )
            return


def _content(
    suffix: str, heading: list[str], hertz: FloatArray, ohms: ComplexArray, z0: float
) -> bytes:
    if suffix == ".csv":
        rows = zip(hertz, ohms.real, ohms.imag, swr(ohms, z0), strict=True)
        return csv_text(["frequency_hz", "r_ohm", "x_ohm", "swr"], rows).encode("ascii")
    if suffix == ".s1p":
        lines = [*(f"! {line}" for line in heading if line), f"# Hz S RI R {z0:.15g}"]
        s11 = (ohms - z0) / (ohms + z0)
        # To every digit, since a short dipole's R hides in the last.
        lines += (f"{f:.15g} {s.real:.17g} {s.imag:.17g}" for f, s in zip(hertz, s11, strict=True))
        return "\n".join([*lines, ""]).encode("ascii")
    from kessenikh_lib._commands.sweep.picture import sweep_picture
    from kessenikh_lib.drawing._saving import rendered

    title = "\n".join(map(one_line, [heading[3], f"{heading[4]}; {heading[0]}"]))
    return rendered(lambda: sweep_picture(hertz, ohms, z0, title), suffix[1:])
