"""`kessenikh impedance`: its options, and what --length adds to `report`."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from kessenikh_lib._commands import options
from kessenikh_lib._commands.model import Antenna
from kessenikh_lib._text import MODELS, SPAN_NAMES, differ_much, ohms_text
from kessenikh_lib._tube.limits import SizeError
from kessenikh_lib.real_wire import ka_of, wavelength_of
from kessenikh_lib.report import impedance_report, report_text

_WAVE, _ANTENNA = ("frequency", "wavelength"), ("length", "gap")
_MUCH_FOR_A_LENGTH = 0.005  # a dipole is trimmed more finely than its impedance is known


def add_parser(commands: Any) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(
        "impedance",
        help="of an infinite wire of a given size, and of a dipole or a monopole",
        description="The wave impedance W of an infinitely long wire, which is not the feed "
        "impedance of a dipole. Give one size of the wire with a frequency or a wavelength, or "
        "--ka alone. With --length you also get R + jX and the first resonance of a bare, lossless "
        "dipole in free space. Sizes may be in wavelengths, such as 0.25wl.",
        allow_abbrev=False,
    )
    options.add(parser, [*options.WIRE, *_WAVE, "ka", *_ANTENNA])
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    return parser


def run(arguments: Namespace) -> str:
    _check_choice(arguments)
    if ka := options.read(arguments, "ka"):
        report = impedance_report(ka)
    else:
        frequency, wavelength = (options.read(arguments, name) for name in _WAVE)
        wavelength = wavelength or float(wavelength_of(frequency))
        radius, gauge = options.read_radius(arguments, wavelength), options.read(arguments, "awg")
        report = impedance_report(float(ka_of(radius, wavelength)), radius, wavelength, gauge)
        span, gap = (options.read(arguments, name, wavelength) for name in _ANTENNA)
        if span:
            antenna = Antenna(arguments.kind, span, 2 * radius)
            gap = gap or antenna.default_gap(report["frequency_hz"])
            try:
                report = _with_antenna(report, antenna._replace(gap=gap))
            except SizeError as error:
                raise options.size_refusal(error) from None
    return json.dumps(report, indent=2) if arguments.json else report_text(report)


def _check_choice(arguments: Namespace) -> None:
    wire = [name for name in options.given(arguments) if name not in _ANTENNA]
    antenna = [name for name in options.given(arguments) if name in _ANTENNA]
    kind = arguments.kind
    if wire != ["ka"] and not (len(wire) == 2 and wire[0] in options.WIRE and wire[1] in _WAVE):
        rule = (
            "give one of --radius, --diameter, --awg with one of --frequency, --wavelength, "
            "or --ka alone"
        )
    elif not (antenna or kind == "monopole"):
        return
    elif wire == ["ka"]:
        rule = f"a {kind} needs the wire's size and a frequency or a wavelength, in place of --ka"
    elif antenna not in (["length"], ["length", "gap"]):
        rule = f"a {kind} needs one --length, and takes at most one --gap"
    else:
        return
    raise options.wrong_choice(rule, arguments)


def _with_antenna(report: dict[str, Any], antenna: Antenna) -> dict[str, Any]:
    frequency, kind, notes = report["frequency_hz"], antenna.kind, []
    ohms, resonant = complex(antenna.impedance(frequency)), antenna.resonant_span(frequency)
    narrower = antenna._replace(gap=antenna.gap / 2)
    try:
        other, shifted = complex(narrower.impedance(frequency)), narrower.resonant_span(frequency)
    except SizeError:
        notes.append("--gap is too near its limit to try half of it: R + jX may depend much on it")
        other, shifted = ohms, resonant
    if differ_much(ohms, other):
        notes.append(f"R + jX depends much on --gap: half the gap gives {ohms_text(other)}")
    if resonant is None:
        notes.append("no resonance is given: the wire is too thick, at least for this gap")
    elif shifted is None or abs(shifted / resonant - 1) > _MUCH_FOR_A_LENGTH:
        halved = f"{shifted:.4g} m" if shifted else "none"
        notes.append(f"the resonance depends much on --gap: half the gap gives {halved}")
    if differ_much(ohms, hollow := antenna.with_inside(frequency, ohms)):
        notes.append(
            f"the gap's inner capacitance is left out: an open tube has {ohms_text(hollow)}"
        )
    span = SPAN_NAMES[kind]
    return report | {
        "notes": report["notes"] + notes,
        f"{kind}_model": MODELS[kind],
        f"{span}_m": antenna.span,
        "gap_m": antenna.gap,
        f"{kind}_r_ohm": ohms.real,
        f"{kind}_x_ohm": ohms.imag,
        f"resonant_{span}_m": resonant,
    }
