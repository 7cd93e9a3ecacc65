"""The options that take a quantity, and how their text is read."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from kessenikh_lib._tube.limits import SizeError
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.quantities import (
    parse_frequency,
    parse_gauge,
    parse_ka,
    parse_length,
    parse_resistance,
)
from kessenikh_lib.real_wire import awg_radius

WIRE = ("radius", "diameter", "awg")
MOST_POINTS = 100_001


def _parse_points(text: str) -> int:
    if re.fullmatch("[0-9]{1,9}", text) and 2 <= int(text) <= MOST_POINTS:
        return int(text)
    raise UsageError(f"'{text:.20}' is not a whole number from 2 to {MOST_POINTS}")


OPTIONS: dict[str, tuple[Callable[..., float], str]] = {
    "radius": (parse_length, "the wire's radius, such as 1mm"),
    "diameter": (parse_length, "the wire's diameter, such as 2mm or 3/8in"),
    "awg": (parse_gauge, "the American Wire Gauge, such as 14 or 4/0"),
    "frequency": (parse_frequency, "such as 14.2MHz"),
    "wavelength": (parse_length, "in free space, such as 40m"),
    "ka": (parse_ka, "k' = 2 pi radius / wavelength, in place of all the above"),
    "length": (parse_length, "of a dipole, from tip to tip, such as 10.2m or 33 ft 6 in"),
    "gap": (parse_length, "between the two arms; by default 1/500 of the (shortest) wavelength"),
    "from": (parse_frequency, "the lowest frequency, such as 13MHz"),
    "to": (parse_frequency, "the highest frequency"),
    "points": (_parse_points, f"rows in the files, from 2 to {MOST_POINTS}; by default 201"),
    "z0": (parse_resistance, "the feed line's impedance; by default 50 ohms"),
}


def add(parser: ArgumentParser, names: Iterable[str]) -> None:
    """Add these options, and --monopole, which sets ``kind``."""
    for name in names:
        parser.add_argument(f"--{name}", action="append", default=[], help=OPTIONS[name][1])
    parser.add_argument(
        "--monopole",
        action="store_const",
        dest="kind",
        const="monopole",
        default="dipole",
        help="the wire stands upright on a perfect plane: --length is its height, and --gap is "
        "between wire and plane, by default half a dipole's",
    )


def join_values(argv: Sequence[str]) -> list[str]:
    """Join each option to its value, so that argparse accepts "1 mm" unquoted, and "-1mm"."""
    words: list[str] = []
    for word in argv:
        option, equals, _ = words[-1].partition("=") if words else ("", "", "")
        is_value = not re.match(r"--|-h$", word)
        if is_value and option.startswith("--") and option[2:] in OPTIONS:
            words[-1] += f" {word}" if equals else f"={word}"
        else:
            words.append(word)
    return words


def given(arguments: Namespace) -> list[str]:
    """List the name of each option as often as it was given, in the order of `OPTIONS`."""
    return [name for name in OPTIONS for _ in getattr(arguments, name, [])]


def wrong_choice(rule: str, arguments: Namespace) -> UsageError:
    """Return the error for options that break ``rule``, with a list of those that were given."""
    got = " ".join(f"--{name}" for name in given(arguments)) or "none"
    return UsageError(f"{rule} (got {got})")


def read(arguments: Namespace, name: str, wavelength: float | None = None) -> Any:
    """Return the option's value, or None. With a ``wavelength``, sizes may be in wavelengths."""
    parse, texts = OPTIONS[name][0], getattr(arguments, name)
    if parse is parse_length:
        parse = partial(parse, wavelength=wavelength)
    try:
        return parse(texts[0] or "") if texts else None  # argparse turns "--" into []
    except UsageError as problem:
        raise UsageError(f"--{name}: {problem}") from None


def read_radius(arguments: Namespace, wavelength: float | None = None) -> float:
    """Return the wire's radius in metres, from --radius, --diameter or --awg."""
    radius, diameter, gauge = (read(arguments, name, wavelength) for name in WIRE)
    if radius is not None:
        return float(radius)
    return float(awg_radius(gauge) if diameter is None else diameter / 2)


def size_refusal(error: SizeError, frequency_option: str | None = None) -> UsageError:
    """Return the error for a size out of range, with the options' names in its message.

    A sweep passes ``frequency_option``, the end of the band that could be changed instead.
    """
    name = {"diameter": "its diameter", "height": "--length"}.get(error.name, f"--{error.name}")
    return UsageError(error.message(name, frequency_option, unit="MHz"))
