import contextlib
import math
import re

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.quantities import (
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
        (parse_length, 5e-4, ["0,5 mm", "0,500 mm", ",5mm", "\ufeff0.5\u200bmm\u200e"]),
        (parse_length, 2.54e-3, ["0.1in", '0.1"', "0.1 inch", "0.1 IN", "100 mil", "100 mils"]),
        (parse_length, 18.288, ["60 ft", "60'", "60′", "60 Feet", "60 FT", "20 yd"]),
        (parse_length, 40, ["40m", "40 M", "0.04 Km"]),
        (parse_frequency, 14.2e6, ["14.2MHz", "14.2 mhz", "14.2 mHz", "14,2 MHZ", "14 200 kHz"]),
        (parse_frequency, 14.2e6, ["14,200,000 Hz", "14,200.0 KHz", "14.2 megahertz", "14.200MHz"]),
        (parse_frequency, 14200500, ["14.200.500 Hz", "14.200,5 kHz", "14\u00a0200,5 kHz"]),
        (parse_frequency, 2.4e9, ["2.4 GHz", "2.4ghz", "2.4e9hz"]),
        (parse_length, 9.525e-3, ['3/8"', "3/8 in", "3 / 8in.", "⅜″", "3⁄8''", "3/8-inch"]),
        (parse_length, 0.03175, ["1-1/4 in", '1 1/4"', "1¼ in", "1 ¼”", "1-¼ in", "1–1/4 inches"]),
        (parse_length, 0.03175, ["5/4 in", "1 - 1/4 in", "1,25 дюйма"]),
        (parse_length, 0.0127, ["½ in", "0.5 in.", "8/16 in", "1/24 ft."]),
        (parse_length, 0.0174625, ["11/16 in"]),
        (parse_length, 0.2921, ["11½ in", "11 1/2 in"]),
        (parse_length, 2e-3, ["2 мм", "2ММ.", "0,2 см", "2000 мкм", "0,002 м", "2 миллиметра"]),
        (parse_length, 2.5, ["2½ m", "2 1/2 m", "2,5 метра", "0,0025 км"]),
        (parse_frequency, 14e6, ["14 Mc", "14 mc.", "14 Mc/s", "14000 kc", "14 megacycles"]),
        (parse_frequency, 14e6, ["14 Mcps", "14e6 cps", "14e6 c/s", "0.014 kMc", "0.014 Gc/sec"]),
        (parse_frequency, 7.1e6, ["7,1 МГц", "7,1мгц", "7 100 кГц", "0,0071 ГГц", "7,1e6 Гц"]),
        (parse_gauge, 14, ["14 ga", "14GA.", "14-gauge", "No. 14", "AWG #14", "# 14 AWG"]),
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
        (parse_length, "ambiguous", ["1 Мм", "11/4 in", "1-5/4 in", "20/40 m", "15/17 m"]),
        (parse_frequency, "ambiguous", ["7/14 MHz", "7/8 MHz", "7,100 МГц"]),
        (parse_length, "two values", ["6/2 m", "6/4 m", "2/4 mm"]),
        (parse_length, "has no unit", ["1", "1e-3", "3/8", "1/2"]),
        (
            parse_length,
            "no unit for wires",
            ["2 min", "1 px", "1 parsec", "1 kin", "1 Pm", "3/8ths"],
        ),
        (parse_frequency, "no unit for wires", ["3000 rpm", "1 Bq", "9e9 millihertz"]),
        (parse_frequency, "unknown unit", ["1 rad/s", "14 мс"]),
        (parse_length, "--awg", ["14 ga", "#14", "4/0 AWG"]),
        (parse_length, "0 below the line", ["1/0 in"]),
        (parse_length, "wrong dimension", ["1 kg", "14 MHz", "20 degC", "1 mdegC", "3 dB"]),
        (parse_frequency, "wrong dimension", ["40 m", "40 м", "1 s"]),
        (parse_length, "unknown unit", ["1 smidgen", "1 zz"]),
        (parse_length, "zero", ["0 mm", "-0,0 m", "0/8 in"]),
        (parse_length, "negative", ["-1 mm", "−1mm", "-1/4 in", "-1-1/4 in"]),
        (parse_length, "out of range", ["1e999 m", "1e-999 m", "1e7 km", "1e999 mm2"]),
        (parse_length, "too long", ["1" * 10**5 + " mm"]),
        (parse_length, "one readable number", ["1.2.3 mm", "1 2 mm", "1,2,3 m"]),
        (
            parse_length,
            "not a single quantity",
            ["", "mm", "nan m", "inf m", "1 m²x 2", "5 m 3 in"],
        ),
        (parse_length, "not a single quantity", ["2*3 mm", "9**9**9 m", "1/2/4 in", "exit(1)"]),
        (parse_length, "not a single quantity", ["1-2 in", "1+1/4 in", "7/0.2 mm", "0.5½ in"]),
        (parse_ka, "has a unit", ["1 mm"]),
        (parse_gauge, "not a wire gauge", ["-1", "14.5", "57", "5/0", "00000", "014", "14 SWG"]),
    ],
)
def test_a_refusal_names_its_cause(parse, cause, texts):
    for text in texts:
        with pytest.raises(UsageError, match=cause):
            parse(text)


@pytest.mark.parametrize("parse", [parse_length, parse_gauge])
@pytest.mark.parametrize("text", ["2.5 mm2", "2,5mm²", "2.5 MM^2", "2.5 sq mm", "2,5 кв. мм"])
def test_a_cross_section_is_told_what_to_type(parse, text):
    with pytest.raises(UsageError, match="cross-section") as refusal:
        parse(text)
    diameter = parse_length(re.search(r"--diameter (\S+)", str(refusal.value))[1])
    assert math.pi * diameter**2 / 4 == pytest.approx(2.5e-6, rel=1e-3)


@pytest.mark.parametrize("text", ["2 сажени", "1\\4 in", "½"])
def test_a_refusal_shows_the_text_as_it_was_typed(text):
    with pytest.raises(UsageError, match=re.escape(text)):
        parse_length(text)


NEARLY_RIGHT = st.from_regex(r"[-+]?[0-9., /½-]{1,8}(e-?[0-9]{1,3})? ?\w{0,4}", fullmatch=True)


@settings(max_examples=500)
@given(st.text() | NEARLY_RIGHT)
def test_any_text_gives_a_value_or_a_one_line_message(text):
    for parse in PARSERS:
        try:
            value = parse(text)
        except UsageError as refusal:
            assert str(refusal).isprintable()
        else:
            assert math.isfinite(value) and (value > 0 or parse is parse_gauge)


def test_of_all_that_pint_knows_only_the_units_of_wires_and_waves_are_taken():
    metres, hertz = set(), set()
    for name in pint.UnitRegistry():
        for prefix in ("", *"kdcmun"):
            for parse, found in [(parse_length, metres), (parse_frequency, hertz)]:
                with contextlib.suppress(UsageError):
                    found.add(float(f"{parse(f'2 {prefix}{name}') / 2:.12g}"))
    imperial = {2.54e-5, 0.0254, 0.3048, 0.9144, 1609.344}
    assert metres == {1e-10, 1e-9, 1e-6, 1e-3, 1e-2, 1e-1, 1, 1e3} | imperial
    assert hertz == {1, 1e3, 1e6}


def test_the_gauges_that_define_the_series():
    assert 2 * awg_radius([-3, 36]) == pytest.approx([0.46 * 0.0254, 0.005 * 0.0254])


@pytest.mark.parametrize(
    "text",
    ["33 ft 6 in", "33ft6in", "33' 6\"", "33′6″", "33'-6\"", "33 feet, 6 inches", "32 ft 18 in"],
)
def test_feet_and_inches(text):
    assert parse_length(text) == pytest.approx(402 * 0.0254)


def test_inches_beside_feet_may_be_zero_or_have_a_fraction():
    texts = ["2 ft 0 in", "0 ft 3 in", "1 ft 6 1/2 in", "1' 6½\"", "1 ft 0.5 in"]
    assert [parse_length(text) / 0.0254 for text in texts] == pytest.approx(
        [24, 3, 18.5, 18.5, 12.5]
    )


@pytest.mark.parametrize(
    ("share", "texts"),
    [
        (0.02, ["0.02λ", "0,02 λ", "2e-2 lambda", "λ/50"]),
        (0.25, ["0.25 wl", "λ / 4", "1/4 λ", "¼λ", "1/4-wave", ".25 Wavelengths", "WL/4"]),
        (0.25, ["90°", "90 °", "90º", "90 deg", "90deg.", "90 Degrees", "90-degree"]),
        (0.0625, ["22.5°", "22,5 deg", "22½°"]),
        (0.625, ["5/8 λ", "5λ/8"]),
        (1, ["λ", "1 wavelength"]),
    ],
)
def test_sizes_in_wavelengths(share, texts):
    assert [parse_length(text, 40) for text in texts] == pytest.approx([40 * share] * len(texts))
    with pytest.raises(UsageError, match="needs one frequency"):
        parse_length(texts[0])


@pytest.mark.parametrize(
    "text",
    [
        "λ/0",
        "0λ",
        "-0.5λ",
        "1/2λ/2",
        "λ/2.5",
        "λ+1",
        "°",
        "0°",
        "-90°",
        "90°C",
        "90°/2",
        "33 ft 6",
        "33 ft -6 in",
        "3.5 ft 6 in",
        "0 ft 0 in",
        "6 in 3 ft",
    ],
)
def test_what_is_not_quite_one_of_those_is_refused(text):
    with pytest.raises(UsageError):
        parse_length(text, 40)
