"""Read quantities as people type them: a number and its unit, never an expression.

A pattern splits the text, a table names the unit, and Pint converts it. Every refusal is a
`UsageError` whose message is one printable line, and shows the text as it was typed.
"""

import math
import re
import unicodedata
from functools import cache
from typing import Any

from kessenikh_lib._text import one_line
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.impedance import KA_RANGE
from kessenikh_lib.real_wire import THICKEST_GAUGE, THINNEST_GAUGE

LONGEST_TEXT = 60
LENGTH_RANGE, FREQUENCY_RANGE = (1e-12, 1e9), (1.0, 1e18)

_NUMBER = (
    r"(?P<sign>[+-]?)(?:(?:(?P<whole>[0-9]+) ?[ -] ?)?(?P<above>[0-9]+) ?/ ?(?P<below>[0-9]+)"
    r"|(?P<digits>[.,]?[0-9][0-9., ]*?)(?P<exponent>[eE][+-]?[0-9]+)?)"
)
_QUANTITY = re.compile(_NUMBER + r"(?:[ -]?(?P<unit>[^\W\d_]+(?:/s|/sec)?|['\"])\.?)?")
_SECTION = re.compile(_NUMBER + r" ?(?:(?:mm|мм) ?\^?[2²]|(?:sq|q|кв)\.? ?(?:mm|мм))\.?", re.I)
_GAUGE_WORD = r"(?:awg|ga|gauge|gage)\.?"
_GAUGE = re.compile(
    rf"(?:{_GAUGE_WORD} ?)?(?:(?:#|№|no\.?) ?)?"
    rf"(?:(0{{1,4}})|([1-9])/0|([1-9][0-9]?))(?:[ -]?{_GAUGE_WORD})?",
    re.I,
)
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(\1[0-9]{3})*(?!\1)([.,][0-9]+)?")
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"  # they come along when text is pasted
_TYPOGRAPHY = str.maketrans("\N{MINUS SIGN}–‐‑′’″”“\N{FRACTION SLASH}", '----\'\'"""/', _INVISIBLE)

# Pint also knows pixels and parsecs, and finds milli-inches in "min". So only the units below
# are accepted. Case is ignored: nobody means millihertz by "mhz".
_METRE, _CYCLES = "(met(er|re)s?|метр(а|ов)?)", "(c|cycle)(s?|ps|/s|/sec)"
_IMPERIAL = {
    "thou": "mils?|thous?",
    "inch": '"|ins?|inch(es)?|дюйм(а|ов)?',
    "foot": "'|ft|foot|feet|фут(а|ов)?",
    "yard": "yds?|yards?",
    "mile": "mi|miles?",
}
_SPELLINGS = _IMPERIAL | {
    "picometer": f"(?-i:pm)|pico{_METRE}",
    "angstrom": "å|[aå]ngstr[oö]ms?",
    "nanometer": f"nm|нм|nano{_METRE}",
    "micrometer": f"[uµμ]m|мкм|microns?|micro{_METRE}",
    "millimeter": f"mm|мм|(milli|милли){_METRE}",
    "centimeter": f"cm|см|(centi|санти){_METRE}",
    "decimeter": f"dm|дм|deci{_METRE}",
    "meter": f"m|м|{_METRE}",
    "kilometer": f"km|км|(kilo|кило){_METRE}",
    "megameter": f"mega{_METRE}",
    "hertz": "hz|hertz|cps|c/s|cycles|гц|герца?",
    "kilohertz": f"khz|kilohertz|(k|kilo){_CYCLES}|кгц|килогерца?",
    "megahertz": f"mhz|megahertz|(m|mega){_CYCLES}|мгц|мегагерца?",
    "gigahertz": f"ghz|gigahertz|(g|giga|km){_CYCLES}|ггц|гигагерца?",
    "terahertz": "thz|terahertz|тгц",
    "petahertz": "phz|petahertz",
    "exahertz": "ehz|exahertz",
}

_IN_WAVELENGTHS = re.compile(
    rf"(?:{_NUMBER}[ -]?)?(?:λ|lambdas?|wl|wave(?:length)?s?)(?: ?/ ?(?P<over>[0-9]+))?", re.I
)
_IN_DEGREES = re.compile(rf"{_NUMBER}[ -]?(?:[°º˚]|deg(?:rees?|s)?\.?)", re.I)
_FEET_AND_INCHES = re.compile(
    rf"(?P<feet>[0-9]+) ?(?:{_IMPERIAL['foot']})\.?(?:-|,? ?)(?![+-]){_NUMBER}"
    rf" ?(?:{_IMPERIAL['inch']})\.?",
    re.I,
)


def parse_length(text: str, wavelength: float | None = None) -> float:
    """Read a length such as "0,5 mm", "1-1/4 in" or "33 ft 6 in", in metres.

    With a ``wavelength`` in metres, it may also be one such as "0.25 wl", "λ/2" or "90°".
    """
    _refuse_cross_section(text)
    if parts := _IN_WAVELENGTHS.fullmatch(_tidy(text)):
        if wavelength is None:
            raise _refusal(
                text, "is in wavelengths, which needs one frequency: write it like '1 m'"
            )
        if parts["over"] and (parts["below"] or not int(parts["over"])):
            raise _refusal(text, "is not a single quantity like '0.25 wl'")
        times = _number(text, parts) if parts["digits"] or parts["below"] else 1
        return _in_range(text, times * wavelength / int(parts["over"] or 1), LENGTH_RANGE, " m")
    if parts := _IN_DEGREES.fullmatch(_tidy(text)):
        if wavelength is None:
            raise _refusal(text, "is in degrees, which needs one frequency: write it like '1 m'")
        return _in_range(text, _number(text, parts) / 360 * wavelength, LENGTH_RANGE, " m")
    if parts := _FEET_AND_INCHES.fullmatch(_tidy(text)):
        inches = 0 if parts["digits"] == "0" else _number(text, parts)
        metres = float(_units().Quantity(12 * int(parts["feet"]) + inches, "inch").m_as("m"))
        return _in_range(text, metres, LENGTH_RANGE, " m")
    if _GAUGE.fullmatch(_tidy(text)) and not re.fullmatch(_NUMBER, _tidy(text)):
        raise _refusal(text, "is a wire gauge, not a length: give it with --awg")
    return _measure(text, "length", "m", "1 mm", LENGTH_RANGE)


def parse_frequency(text: str) -> float:
    """Read a frequency such as "14.2 mhz", "14 Mc" or "7,1 МГц", in hertz."""
    return _measure(text, "frequency", "Hz", "14.2 MHz", FREQUENCY_RANGE)


def parse_ka(text: str) -> float:
    """Read a positive number with no unit."""
    parts = _split(text, "0.01")
    number = _number(text, parts)
    if parts["unit"]:
        raise _refusal(text, "has a unit, but ka is a pure number such as 0.01")
    return _in_range(text, number, KA_RANGE, "")


def parse_resistance(text: str) -> float:
    """Read a resistance such as "50" or "75 Ω", in ohms."""
    parts = _split(text, "50")
    number = _number(text, parts)
    if not re.fullmatch("(ohms?|Ω|ом)?", parts["unit"] or "", re.I):
        raise _refusal(text, "is not in ohms: write a resistance like '50'")
    return _in_range(text, number, (1e-3, 1e6), " ohms")


def parse_gauge(text: str) -> int:
    """Read an American Wire Gauge such as "14", "#14" or "14 ga". "0000" and "4/0" give -3."""
    _refuse_cross_section(text)
    if match := _GAUGE.fullmatch(_tidy(text)):
        zeros, aughts, number = match.groups()
        gauge = int(number) if number else 1 - (len(zeros) if zeros else int(aughts))
        if THICKEST_GAUGE <= gauge <= THINNEST_GAUGE:
            return gauge
    raise _refusal(
        text,
        f"is not a wire gauge: give an AWG number from 0 to {THINNEST_GAUGE}, "
        "or 00, 000, 0000 (2/0, 3/0, 4/0)",
    )


def _refuse_cross_section(text: str) -> None:
    """Refuse an area such as "2.5 mm2", since stranded wire is thicker than its area implies."""
    if parts := _SECTION.fullmatch(_tidy(text)):
        area = _in_range(text, _number(text, parts), (1e-6, 1e6), " mm2")
        diameter = 2 * math.sqrt(area / math.pi)
        raise _refusal(
            text, f"is a cross-section: for a solid wire, type --diameter {diameter:.4g}mm instead"
        )


def _measure(text: str, kind: str, base: str, example: str, allowed: tuple[float, float]) -> float:
    """Read a number with its unit, and convert it to the unit ``base``."""
    parts, advice = _split(text, example), f"write a {kind} like '{example}'"
    number, typed = _number(text, parts), parts["unit"]
    if not typed:
        raise _refusal(text, f"has no unit: {advice}")
    if typed in ("Mm", "Мм") and base == "m":
        raise _refusal(text, "is ambiguous: write 'mm', or 'megametre' if you mean that")
    ours = [name for name, pattern in _SPELLINGS.items() if re.fullmatch(pattern, typed, re.I)]
    known = ours or [name for _, name, _ in _units().parse_unit_name(typed)]
    if not known:
        raise _refusal(text, f"has an unknown unit: {advice}")
    if not any(_units().Unit(name).is_compatible_with(base) for name in known):
        raise _refusal(text, f"has the wrong dimension: {advice}")
    if not ours:
        raise _refusal(text, f"is in '{typed}', which is no unit for wires or waves: {advice}")
    unit = ours[0]
    is_quarters = (parts["above"], parts["below"]) in [("1", "4"), ("1", "2"), ("3", "4")]
    if parts["below"] and not (unit in _IMPERIAL or is_quarters):  # "6/2 m" is two bands
        raise _refusal(text, "is ambiguous, a fraction or two values: write one decimal number")
    return _in_range(text, float(_units().Quantity(number, unit).m_as(base)), allowed, f" {base}")


def _split(text: str, example: str) -> re.Match[str]:
    if parts := _QUANTITY.fullmatch(_tidy(text)):
        return parts
    raise _refusal(text, f"is not a single quantity like '{example}'")


def _number(text: str, parts: re.Match[str]) -> float:
    """Return the positive value of what `_NUMBER` matched."""
    digits = _decimal(text, parts["digits"].strip()) if parts["digits"] else _fraction(text, parts)
    try:
        mantissa = float(parts["sign"] + digits)
    except ValueError:
        raise _refusal(text, "does not start with one readable number") from None
    if mantissa <= 0:
        raise _refusal(text, f"is {'negative' if mantissa else 'zero'}: it must be positive")
    return float(digits + (parts["exponent"] or ""))


def _decimal(text: str, digits: str) -> str:
    """Return ``digits`` with a decimal point, and without the marks between thousands."""
    if grouped := _THOUSANDS.fullmatch(digits):
        one_mark = not (grouped[2] or grouped[3])
        if one_mark and grouped[1] == ".":
            return digits
        if one_mark and grouped[1] == ",":
            whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
            raise _refusal(text, f"is ambiguous: write {whole} or {fraction}")
        digits = digits.replace(grouped[1], "")
    return digits.replace(",", ".")


def _fraction(text: str, parts: re.Match[str]) -> str:
    """Return the decimal digits of "3/8" or "1-1/4"."""
    whole, above, below = (int(parts[name] or 0) for name in ("whole", "above", "below"))
    if not below:
        raise _refusal(text, "has a fraction with 0 below the line")
    if above >= below and (whole or above >= 10):  # "11/4" is often "1 1/4" that has lost its space
        raise _refusal(text, "is ambiguous: write a mixed number like 1-1/4, or a decimal one")
    return str(whole + above / below)


def _tidy(text: str) -> str:
    """Replace typographic signs and odd spaces with plain ones."""
    if len(text) > LONGEST_TEXT:
        raise UsageError(f"the text is too long: {len(text)} characters, at most {LONGEST_TEXT}")
    # The space keeps "1½" from becoming "11/2".
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(text.translate(_TYPOGRAPHY).replace("''", '"').split())


def _in_range(text: str, value: float, allowed: tuple[float, float], unit: str) -> float:
    low, high = allowed
    if not low <= value <= high:
        raise _refusal(text, f"is out of range: it must be from {low:g} to {high:g}{unit}")
    return value


def _refusal(text: str, cause: str) -> UsageError:
    return UsageError(one_line(f"'{text}' {cause}"))


@cache
def _units() -> Any:
    import pint  # slow to load, and most commands read no unit

    return pint.UnitRegistry()
