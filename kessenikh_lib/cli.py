"""The command line: `kessenikh reproduce` and `kessenikh impedance`."""

import argparse
import json
import os
import re
import sys
from collections.abc import Callable, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any, NoReturn

from kessenikh_lib import quantities
from kessenikh_lib._console import fit, one_line
from kessenikh_lib._dipole_report import _with_dipole
from kessenikh_lib.real_wire import awg_radius, ka_of, wavelength_of
from kessenikh_lib.report import impedance_report, report_text

_LONGEST_MESSAGE = 300  # argparse repeats what it does not know, however long
_WIRE, _WAVE, _DIPOLE = (
    ("radius", "diameter", "awg"),
    ("frequency", "wavelength"),
    ("length", "gap"),
)
_OPTIONS: dict[str, tuple[Callable[[str], float], str]] = {
    "radius": (quantities.parse_length, "the wire's radius, such as 1mm"),
    "diameter": (quantities.parse_length, "the wire's diameter, such as 2mm or 3/8in"),
    "awg": (quantities.parse_gauge, "the American Wire Gauge, such as 14 or 4/0"),
    "frequency": (quantities.parse_frequency, "such as 14.2MHz"),
    "wavelength": (quantities.parse_length, "in free space, such as 40m"),
    "ka": (quantities.parse_ka, "k' = 2 pi radius / wavelength, in place of all the above"),
    "length": (quantities.parse_length, "of a dipole, from tip to tip, such as 10.2m"),
    "gap": (quantities.parse_length, "at the dipole's feed; by default 1/500 of the wavelength"),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """One line and status 2, without the usage text."""
        line = one_line(message)[:_LONGEST_MESSAGE]
        self.exit(2, fit(f"kessenikh: {line}\n", sys.stderr))


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Bad input ends in a one-line message and exit status 2."""
    parser = _parser()
    arguments = parser.parse_args(_join_values(sys.argv[1:] if argv is None else argv))
    try:
        output = arguments.run(arguments)
    except quantities.QuantityError as problem:
        parser.error(str(problem))
    except OSError as problem:
        parser.error(f"cannot write {problem.filename or 'the files'}: {problem.strerror}")
    print(fit(output, sys.stdout))
    return 0


def _parser() -> _Parser:
    parser = _Parser(
        prog="kessenikh", description="The wave impedance of an infinitely long single wire."
    )
    parser.add_argument("--version", action="version", version=metadata.version("kessenikh"))
    commands = parser.add_subparsers(required=True)

    reproduce = commands.add_parser("reproduce", help="write all figures and tables")
    reproduce.add_argument(
        "--out", type=Path, default=Path("figures"), metavar="DIR", help="default: ./figures"
    )
    reproduce.set_defaults(run=_reproduce)

    impedance = commands.add_parser(
        "impedance",
        help="of an infinite wire of a given size, and of a dipole",
        description="The wave impedance W of an infinitely long wire, which is not the feed "
        "impedance of a dipole. Give one size of the wire with a frequency or a wavelength, or "
        "--ka alone. With --length you also get R + jX and the first resonance of a bare, lossless "
        "dipole in free space.",
        allow_abbrev=False,
    )
    for name, (_, description) in _OPTIONS.items():
        impedance.add_argument(f"--{name}", action="append", default=[], help=description)
    impedance.add_argument("--json", action="store_true", help="print JSON instead of a table")
    impedance.set_defaults(run=_impedance)
    return parser


def _join_values(argv: Sequence[str]) -> list[str]:
    """Make one word of an option and its value: "--radius 1 mm" unquoted, and "--radius -1mm"."""
    words: list[str] = []
    for word in argv:
        option, equals, _ = words[-1].partition("=") if words else ("", "", "")
        is_value = not re.match(r"--|-h$", word)
        if is_value and option.startswith("--") and option[2:] in _OPTIONS:
            words[-1] += f" {word}" if equals else f"={word}"
        else:
            words.append(word)
    return words


def _reproduce(arguments: argparse.Namespace) -> str:
    os.environ.pop("MPLBACKEND", None)  # files need no backend, and an unknown one stops the import
    from kessenikh_lib.reproduce import reproduce  # Matplotlib is slow to import

    return "\n".join(f"wrote {path}" for path in reproduce(arguments.out))


def _impedance(arguments: argparse.Namespace) -> str:
    given = _read_options(arguments)
    if "ka" in given:
        report = impedance_report(given["ka"])
    else:
        radius = given.get("radius") or given.get("diameter", 0) / 2 or awg_radius(given["awg"])
        wavelength = given.get("wavelength") or wavelength_of(given["frequency"])
        ka = ka_of(radius, wavelength)
        report = impedance_report(float(ka), float(radius), float(wavelength), given.get("awg"))
    if "length" in given:
        report = _with_dipole(report, given["length"], given.get("gap"))
    return json.dumps(report, indent=2) if arguments.json else report_text(report)


def _read_options(arguments: argparse.Namespace) -> dict[str, Any]:
    texts = [(name, text) for name in _OPTIONS for text in getattr(arguments, name)]
    _check_choice([name for name, _ in texts])
    values = {}
    for name, text in texts:
        try:
            values[name] = _OPTIONS[name][0](text or "")  # argparse turns "--" into []
        except quantities.QuantityError as problem:
            raise quantities.QuantityError(f"--{name}: {problem}") from None
    return values


def _check_choice(names: list[str]) -> None:
    """Refuse options that do not go together. ``names`` is in the order of `_OPTIONS`."""
    wire = [name for name in names if name not in _DIPOLE]
    dipole = [name for name in names if name in _DIPOLE]
    if wire != ["ka"] and not (len(wire) == 2 and wire[0] in _WIRE and wire[1] in _WAVE):
        rule = (
            "give one of --radius, --diameter, --awg with one of --frequency, --wavelength, "
            "or --ka alone"
        )
    elif dipole and wire == ["ka"]:
        rule = "a dipole needs the wire's size and a frequency or a wavelength, in place of --ka"
    elif dipole not in ([], ["length"], ["length", "gap"]):
        rule = "a dipole needs one --length, and takes at most one --gap"
    else:
        return
    got = " ".join(f"--{name}" for name in names) or "none"
    raise quantities.QuantityError(f"{rule} (got {got})")


if __name__ == "__main__":
    raise SystemExit(main())
