"""Read quantities as people type them: one number and one unit, never an expression.

A pattern splits the text, and Pint only looks up the unit's name. Every refusal is a
`QuantityError` whose message is one line of ASCII.
"""

import re
from functools import cache
from typing import Any

import pint

from kessenikh_lib.impedance import KA_RANGE
from kessenikh_lib.real_wire import THICKEST_GAUGE, THINNEST_GAUGE

LONGEST_TEXT = 60
LENGTH_RANGE, FREQUENCY_RANGE = (1e-12, 1e9), (1.0, 1e18)

_QUANTITY = re.compile(
    r"(?P<digits>[+-]?[.,]?[0-9][0-9., ]*?)(?P<exponent>[eE][+-]?[0-9]+)?"
    r" ?(?P<unit>[^\W\d_]*|['\"])"
)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}([, ])[0-9]{3}(\1[0-9]{3})*(?!\1)([.,][0-9]+)?")
_TYPOGRAPHY = str.maketrans("\N{MINUS SIGN}′’″”", "-''\"\"")
# Pint's "mil" is an angle, and nobody who types "mhz" means millihertz.
_SPELLINGS = {"'": "ft", '"': "in", "mil": "thou", "mils": "thou"} | {
    name.lower(): name for name in ("Hz", "kHz", "MHz", "GHz", "THz")
}


class QuantityError(ValueError):
    """The text is not a usable quantity."""


def parse_length(text: str) -> float:
    """A length such as "0,5 mm" or "60 ft", in metres."""
    return _measure(text, "length", "m", "1 mm", LENGTH_RANGE)


def parse_frequency(text: str) -> float:
    """A frequency such as "14.2 mhz", in hertz."""
    return _measure(text, "frequency", "Hz", "14.2 MHz", FREQUENCY_RANGE)


def parse_ka(text: str) -> float:
    """A positive number with no unit."""
    number, unit = _split(text, "0.01")
    if unit:
        raise QuantityError(f"{text!a} has a unit, but ka is a pure number such as 0.01")
    return _in_range(text, number, KA_RANGE, "")


def parse_gauge(text: str) -> int:
    """An American Wire Gauge such as "14", "#14" or "14 AWG". "0000" and "4/0" give -3."""
    pattern = r"(?:awg ?|#)?(?:(0{1,4})|([1-9])/0|([1-9][0-9]?))(?: ?awg)?"
    if match := re.fullmatch(pattern, _tidy(text).lower()):
        zeros, aughts, number = match.groups()
        gauge = int(number) if number else 1 - (len(zeros) if zeros else int(aughts))
        if THICKEST_GAUGE <= gauge <= THINNEST_GAUGE:
            return gauge
    raise QuantityError(
        f"{text!a} is not a wire gauge: give a whole number from 0 to {THINNEST_GAUGE}, "
        "or 00, 000, 0000 (2/0, 3/0, 4/0)"
    )


def _measure(text: str, kind: str, base: str, example: str, allowed: tuple[float, float]) -> float:
    number, unit = _split(text, example)
    if not unit:
        raise QuantityError(f"{text!a} has no unit: write a {kind} like '{example}'")
    if unit == "Mm" and base == "m":
        raise QuantityError(f"{text!a} is ambiguous: write 'mm', or 'megametre' if you mean that")
    spellings = [_SPELLINGS.get(unit.lower(), unit), unit.lower()]
    names = [found for spelling in spellings for found in _units().parse_unit_name(spelling)]
    if not names:
        raise QuantityError(f"{text!a} has an unknown unit: write a {kind} like '{example}'")
    for prefix, name, _ in names:
        # Only hertz will do for a frequency: rpm and rad/s would be off by 2 pi.
        if name == "hertz" if base == "Hz" else _is_length(name):
            value = float(_units().Quantity(number, prefix + name).m_as(base))
            return _in_range(text, value, allowed, f" {base}")
    raise QuantityError(f"{text!a} has the wrong dimension: write a {kind} like '{example}'")


def _is_length(name: str) -> bool:
    return bool(_units().get_dimensionality(name) == {"[length]": 1})


def _split(text: str, example: str) -> tuple[float, str]:
    """The positive number and the unit's name."""
    match = _QUANTITY.fullmatch(_tidy(text))
    if not match:
        raise QuantityError(f"{text!a} is not a single quantity like '{example}'")
    digits = match["digits"].strip()
    if grouped := _THOUSANDS.fullmatch(digits):
        if grouped[1] == "," and not (grouped[2] or grouped[3]):
            whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
            raise QuantityError(f"{text!a} is ambiguous: write {whole} or {fraction}")
        digits = digits.replace(grouped[1], "")
    try:
        mantissa = float(digits := digits.replace(",", "."))
    except ValueError:
        raise QuantityError(f"{text!a} does not start with one readable number") from None
    if mantissa <= 0:
        raise QuantityError(
            f"{text!a} is {'negative' if mantissa else 'zero'}: it must be positive"
        )
    return float(digits + (match["exponent"] or "")), match["unit"]


def _tidy(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise QuantityError(f"the text is too long: {len(text)} characters, at most {LONGEST_TEXT}")
    return " ".join(text.translate(_TYPOGRAPHY).split())


def _in_range(text: str, value: float, allowed: tuple[float, float], unit: str) -> float:
    low, high = allowed
    if not low <= value <= high:
        raise QuantityError(f"{text!a} is out of range: it must be from {low:g} to {high:g}{unit}")
    return value


@cache
def _units() -> Any:
    return pint.UnitRegistry()
