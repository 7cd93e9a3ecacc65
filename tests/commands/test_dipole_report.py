"""`kessenikh impedance --length`: its numbers against NEC-2, its notes and its refusals."""

import io
import re
from contextlib import redirect_stderr, redirect_stdout, suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import constants, optimize

from kessenikh_lib import dipole_impedance, monopole_impedance, resonant_length
from kessenikh_lib.cli import main
from tests.helpers import decades
from tests.routes.nec_dipoles import NEC_DIPOLES, error_against_nec, nec_ohms, ohms

HF = "--diameter 2mm --frequency 14.2MHz"


@pytest.mark.parametrize("dipole", NEC_DIPOLES, ids=str)
def test_r_and_x_agree_with_nec_at_its_gap(dipole):
    assert error_against_nec(*dipole) < 0.005


@pytest.mark.parametrize(("radius", "megahertz", "guess"), [(1e-3, 14.2, 10), (2e-3, 145, 1)])
def test_the_resonant_length_agrees_with_nec(data, radius, megahertz, guess):
    wire = f"--radius {radius}m --frequency {megahertz}MHz"
    report = data(f"{wire} --length {guess}m --gap {guess / 21}m")
    theirs = optimize.newton(lambda x: nec_ohms(radius, x, megahertz, 21).imag, guess, tol=1e-5)
    assert report["resonant_length_m"] == pytest.approx(theirs, rel=1e-3)


def test_the_resonant_length_typed_back_has_no_reactance(data):
    short = data(f"{HF} --length 3m")
    resonant = data(f"{HF} --length {short['resonant_length_m']}m")
    assert short["dipole_x_ohm"] < 0 and abs(resonant["dipole_x_ohm"]) < 1e-6


@pytest.mark.parametrize(
    ("wavelengths", "half_waves"), [(0.1, 1), (0.95, 1), (1.05, 3), (1.44, 3), (2.3, 5), (40.7, 81)]
)
def test_the_nearest_resonance_is_just_below_an_odd_number_of_half_waves(
    text, data, wavelengths, half_waves
):
    wire = "--diameter 0.1mm --wavelength 1m"
    nearest = data(f"{wire} --length {wavelengths}m")["nearest_resonant_length_m"]
    assert 0 < half_waves / 2 - nearest < 0.03
    assert abs(dipole_impedance(constants.c, length=nearest, diameter=1e-4).imag) < 1e-5
    upright = data(f"{wire} --length {wavelengths / 2}m --monopole")
    assert 2 * upright["nearest_resonant_height_m"] == pytest.approx(nearest, 1e-9)
    line = f"nearest resonance  {nearest:.5g} m"
    assert (line in text(f"{wire} --length {wavelengths}m")) == (half_waves > 1)


def test_the_nearest_resonance_agrees_with_nec(data):
    report = data(f"--radius 1mm --frequency 21.2MHz --length 20.4m --gap {20.9 / 51}m")
    theirs = optimize.newton(lambda x: nec_ohms(1e-3, x, 21.2, 51).imag, 20.4, tol=1e-5)
    assert report["nearest_resonant_length_m"] == pytest.approx(theirs, rel=1e-3)


def test_a_gap_too_wide_for_the_first_resonance_leaves_the_nearest(data):
    report = data("--diameter 1mm --wavelength 1m --length 1.4m --gap 5cm")
    assert report["resonant_length_m"] is None and 1.45 < report["nearest_resonant_length_m"] < 1.5
    assert any("too wide for the resonant length" in note for note in report["notes"])


def test_the_antenna_comes_before_the_infinite_wire(text):
    shown = text(f"{HF} --length 10.2m")
    assert shown.index("R + jX") < shown.index("An infinitely long wire")


def test_a_length_leaves_the_infinite_wire_as_it_is(data):
    wire, dipole = data(HF), data(f"{HF} --length 10.2m")
    assert dipole.items() > wire.items()
    assert dipole["gap_m"] == pytest.approx(dipole["wavelength_m"] / 500)


@pytest.mark.parametrize(("length", "kind"), [("3m", "capacitive"), ("40 ft", "inductive")])
def test_the_text_shows_the_same_dipole(text, data, length, kind):
    options = f"{HF} --length {length} --gap 2 in"
    shown = text(options)
    r, sign, x = re.search(rf"R \+ jX +(\S+) (.) j(\S+) ohms \({kind}\)", shown).groups()
    assert complex(f"{r}{sign}{x}j") == pytest.approx(ohms(data(options)), rel=5e-4)
    assert "50.8 mm" in shown and "bare, lossless" in shown and "free space" in shown
    assert shown.isascii()


@pytest.mark.parametrize(
    ("options", "subjects"),
    [
        (f"{HF} --length 10.2m", []),
        (f"{HF} --length 21m", ["R + jX"]),
        ("--diameter 3cm --wavelength 1m --length 46cm", ["R + jX", "the first resonance"]),
    ],
)
def test_a_note_where_the_gap_matters(data, options, subjects):
    notes = [note for note in data(options)["notes"] if "--gap" in note]
    assert [note.partition(" depends much")[0] for note in notes] == subjects


def test_the_note_gives_the_answer_for_half_the_gap(text):
    promised = re.search(r"half the gap gives (.*)", text(f"{HF} --length 21m --gap 10cm"))[1]
    assert f"R + jX             {promised}" in text(f"{HF} --length 21m --gap 5cm")


@pytest.mark.parametrize("options", ["--radius 4cm", "--radius 10cm"])
def test_a_dipole_with_no_resonance_to_give_still_has_an_impedance(text, data, options):
    options += " --wavelength 1m --length 1.5m"
    assert data(options)["resonant_length_m"] is None and data(options)["dipole_r_ohm"] > 0
    assert "note: no first resonance is given: the wire is too thick" in text(options)


@pytest.mark.parametrize(
    ("options", "bad", "cause"),
    [
        ("--wavelength 20m --length 10m --diameter", "10nm", "too thin"),
        ("--wavelength 1m --length 10m --diameter", "1m", "too thick"),
        (f"{HF} --length", "10cm", "too short for this wavelength"),
        ("--wavelength 1m --diameter 5cm --length", "10cm", "too short for its diameter"),
        (f"{HF} --length", "100km", "too long"),
        (f"{HF} --length 10m --gap", "1e-12m", "too narrow"),
        (f"{HF} --length 10m --gap", "10m", "too wide"),
        (f"{HF} --length 100m --gap", "5m", "too wide"),
    ],
)
def test_a_dipole_out_of_range_is_told_a_limit_that_works(capsys, data, options, bad, cause):
    with pytest.raises(SystemExit, match="2"):
        data(f"{options} {bad}")
    out, message = capsys.readouterr()
    assert cause in message and not out
    side, limit = re.search(r"must be at (least|most) (\S+) m\n", message).groups()
    assert data(f"{options} {limit}m")["dipole_r_ohm"] > 0
    with pytest.raises(SystemExit, match="2"):
        data(f"{options} {float(limit) * (0.98 if side == 'least' else 1.02)}m")


@settings(max_examples=25)
@given(decades(-9, 0), decades(-2, 4), decades(-12, 1), st.sampled_from(["", " --monopole"]))
def test_any_antenna_gets_an_answer_or_a_refusal(radius, length, gap, kind):
    line = f"impedance --wavelength 1m --radius {radius}m --length {length}m --gap {gap}m{kind}"
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(out), suppress(SystemExit):
        main(line.split())
    assert re.search(r"must be at|R \+ jX +[\d.]", out.getvalue())
    assert "nan" not in out.getvalue().split()


def test_the_command_gives_what_the_functions_give(data):
    dipole, monopole = data(f"{HF} --length 9m"), data(f"{HF} --length 4m --monopole")
    assert ohms(dipole) == pytest.approx(dipole_impedance(14.2e6, length=9, diameter=2e-3), 1e-9)
    upright = complex(monopole["monopole_r_ohm"], monopole["monopole_x_ohm"])
    assert upright == pytest.approx(monopole_impedance(14.2e6, height=4, diameter=2e-3), 1e-9)
    lengths = dipole["resonant_length_m"], 2 * monopole["resonant_height_m"]
    assert lengths == pytest.approx((resonant_length(14.2e6, diameter=2e-3),) * 2, 1e-9)


def test_the_text_warns_of_what_could_be_misread(text):
    shown = text(f"{HF} --length 5m --monopole")
    assert "upright on a perfect plane" in shown and "Insulation and nearby ground" in shown
    assert "Ground changes R too" in shown
    assert "dipole of this" not in shown and "inner capacitance" not in shown
    thick = text("--diameter 25mm --frequency 435MHz --length 0.31m")
    assert "inner capacitance is left out" in thick


def test_sizes_in_wavelengths_are_of_the_wave_that_was_given(data):
    report = data("--length λ/2 --diameter 0.002λ --gap 0.01 wl --frequency 149.896229MHz")
    sizes = [report[key] for key in ("length_m", "radius_m", "gap_m")]
    assert sizes == pytest.approx([1, 0.002, 0.02])
    assert data("--length 90 deg --monopole --awg 14 --wavelength 40m")["height_m"] == 10
