import contextlib
import math

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kessenikh_lib.quantities import (
    QuantityError,
    parse_frequency,
    parse_gauge,
    parse_ka,
    parse_length,
)
from kessenikh_lib.real_wire import awg_radius

PARSERS = [parse_length, parse_frequency, parse_ka, parse_gauge]


@pytest.mark.parametrize(
    ("parse", "value", "texts"),
    [
        (parse_length, 1e-3, ["1mm", "1 mm", " 1\u00a0MM\n", "1e-3 m", "1E−3m", "+.1 cm", "1. mm"]),
        (parse_length, 1e-3, ["1000 µm", "1000 μm", "1000um", "1 millimetre", "1 Millimeters"]),
        (parse_length, 5e-4, ["0,5 mm", "0,500 mm", ",5mm"]),
        (parse_length, 2.54e-3, ["0.1in", '0.1"', "0.1 inch", "0.1 IN", "100 mil", "100 mils"]),
        (parse_length, 18.288, ["60 ft", "60'", "60′", "60 Feet", "60 FT", "20 yd"]),
        (parse_length, 40, ["40m", "40 M", "0.04 Km"]),
        (parse_frequency, 14.2e6, ["14.2MHz", "14.2 mhz", "14.2 mHz", "14,2 MHZ", "14 200 kHz"]),
        (parse_frequency, 14.2e6, ["14,200,000 Hz", "14,200.0 KHz", "14.2 megahertz", "14.200MHz"]),
        (parse_frequency, 2.4e9, ["2.4 GHz", "2.4ghz", "2.4e9hz"]),
        (parse_ka, 0.01, ["0.01", "0,01", "1e-2"]),
        (parse_gauge, 14, ["14", "#14", "14 AWG", "awg14"]),
        (parse_gauge, 0, ["0", "1/0"]),
        (parse_gauge, -3, ["0000", "4/0"]),
    ],
)
def test_quantities_as_people_type_them(parse, value, texts):
    assert [parse(text) for text in texts] == pytest.approx([value] * len(texts), rel=1e-14)


@pytest.mark.parametrize(
    ("parse", "cause", "texts"),
    [
        (parse_frequency, "ambiguous", ["1,000 MHz", "14,200MHz"]),
        (parse_length, "ambiguous", ["1 Mm", "1,250 mm"]),
        (parse_length, "no unit", ["1", "1e-3"]),
        (parse_length, "wrong dimension", ["1 kg", "14 MHz", "20 degC", "3 dB"]),
        (parse_frequency, "wrong dimension", ["40 m", "3000 rpm", "1 s"]),
        (parse_length, "unknown unit", ["1 smidgen", "1 zz"]),
        (parse_length, "zero", ["0 mm", "-0,0 m"]),
        (parse_length, "negative", ["-1 mm", "−1mm"]),
        (parse_length, "out of range", ["1e999 m", "1e-999 m", "1 parsec"]),
        (parse_length, "too long", ["1" * 10**5 + " mm"]),
        (parse_length, "one readable number", ["1.2.3 mm", "1 2 mm", "1,2,3 m"]),
        (
            parse_length,
            "not a single quantity",
            ["", "mm", "nan m", "inf m", "1 m²x 2", "5 ft 3 in"],
        ),
        (parse_length, "not a single quantity", ["2*3 mm", "9**9**9 m", "1/16 in", "exit(1)"]),
        (parse_ka, "has a unit", ["1 mm"]),
        (parse_gauge, "not a wire gauge", ["-1", "14.5", "57", "5/0", "00000", "014"]),
    ],
)
def test_a_refusal_names_its_cause(parse, cause, texts):
    for text in texts:
        with pytest.raises(QuantityError, match=cause):
            parse(text)


NEARLY_RIGHT = st.from_regex(r"[-+]?[0-9., ]{1,8}(e-?[0-9]{1,3})? ?\w{0,4}", fullmatch=True)


@settings(max_examples=500)
@given(st.text() | NEARLY_RIGHT)
def test_any_text_gives_a_value_or_a_one_line_message(text):
    for parse in PARSERS:
        try:
            value = parse(text)
        except QuantityError as refusal:
            assert str(refusal).isascii() and str(refusal).isprintable()
        else:
            assert math.isfinite(value) and (value > 0 or parse is parse_gauge)


def test_no_unit_that_pint_knows_gives_anything_else():
    lengths = []
    for name in pint.UnitRegistry():
        for prefix in ("", "k"):
            with contextlib.suppress(QuantityError):
                lengths.append(parse_length(f"2 {prefix}{name}"))
    assert len(lengths) > 50 and all(0 < length < math.inf for length in lengths)


def test_the_gauges_that_define_the_series():
    assert 2 * awg_radius([-3, 36]) == pytest.approx([0.46 * 0.0254, 0.005 * 0.0254])
