import io
import json
import math
import os
import shlex
import signal
import subprocess
import sys

import pytest

from kessenikh_lib import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.cli import impedance, main
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.options import OPTIONS


@pytest.fixture
def run(capsys):
    def run(line):
        assert main(shlex.split(line)) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    "options",
    [
        "--radius 1mm --wavelength 2m",
        "--wavelength=2m --diameter '0,2 cm'",
        "--radius 1 mm --frequency 149.896229 mhz",
        f"--ka {math.pi / 1000}",
    ],
)
def test_one_wire_in_several_words(run, options):
    ka, report = math.pi / 1000, json.loads(run(f"impedance {options} --json"))
    expected = {
        "ka": ka,
        "w_eq14_ohm": wave_impedance(ka),
        "w_exact_ohm": wave_impedance_exact(ka),
        "w_log_ohm": wave_impedance_log(ka),
        "w_exact_two_sided_ohm": 2 * wave_impedance_exact(ka),
    }
    assert {key: report[key] for key in expected} == pytest.approx(expected, rel=1e-12)
    assert report["notes"] == []


def test_the_text_echoes_what_was_understood(run):
    text = run("impedance --awg 0000 --frequency 14.2mhz")
    assert "4/0 AWG, radius 5.842 mm, diameter 11.684 mm" in text
    assert "frequency 14.2 MHz, wavelength 21.1121 m" in text
    assert text.isascii()


@pytest.mark.parametrize("options", ["--ka 0.01", "--awg 14 --wavelength 20m"])
def test_the_text_says_that_the_wire_is_infinite_and_points_to_the_dipole(run, options):
    text = run(f"impedance {options}")
    assert "infinite" in text and text.count("--length") == 1


@pytest.mark.parametrize("line", ["--help", "impedance --help"])
def test_the_help_says_that_the_wire_is_infinite(capsys, line):
    with pytest.raises(SystemExit, match="0"):
        main(line.split())
    text = capsys.readouterr().out
    assert "infinite" in text and text.isascii()


@pytest.mark.parametrize(("ka", "notes"), [(0.025, 0), (0.03, 1), (0.5, 2), (5, 2)])
def test_a_note_for_each_approximation_over_ten_per_cent_off(run, ka, notes):
    assert run(f"impedance --ka {ka}").count("note:") == notes


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "required"),
        ("impedance", "got none"),
        ("impedance --radius 1mm", "give one of"),
        ("impedance --radius 1mm --awg 14", "give one of"),
        ("impedance --ka 1 --frequency 1MHz", "--ka alone"),
        ("impedance --radius 1mm --radius 2mm --wavelength 1m", "give one of"),
        ("impedance --radius -1mm --wavelength 1m", "--radius: '-1mm' is negative"),
        ("impedance --radius 1mm --frequency '1,000 MHz'", "ambiguous"),
        ("impedance --radius '1\nx\ny' --wavelength 1m", "not a single quantity"),
        ("impedance --ka 0.01 --length 10m", "in place of --ka"),
        ("impedance --length 10m", "give one of"),
        ("impedance --ka 0.01 --gap 1cm", "in place of --ka"),
        ("impedance --ka 0.01 --monopole", "in place of --ka"),
        ("impedance --awg 14 --wavelength 20m --gap 1cm --gap 2cm", "and one --gap"),
        ("impedance --awg 14 --wavelength 20m --length 1m --length 2m", "at most one --length"),
        ("impedance --awg 14 --wavelength 20m --length 10", "--length: '10' has no unit"),
        ("impedance --awg 14 --wavelength 20m --length 9m --gap 0mm", "--gap: '0mm' is zero"),
        ("impedance --ka 0", "zero"),
        ("impedance --ka=--", "not a single quantity"),
        ("impedance --ka", "expected one argument"),
        ("reproduce --out pyproject.toml/figures", "cannot write"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(capsys, monkeypatch, tmp_path, line, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pyproject.toml").touch()
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(line))
    out, err = capsys.readouterr()
    assert (stop.value.code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize("encoding", ["utf-8", "cp866", "ascii"])
@pytest.mark.parametrize(
    "line", ["impedance --ka '2 мм'", "reproduce --out file/мм", "impedance '--мм\x1b[2J'"]
)
def test_a_message_shows_what_was_typed_if_the_console_can(monkeypatch, tmp_path, encoding, line):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "file").touch()
    console = io.TextIOWrapper(io.BytesIO(), encoding, "backslashreplace")  # as Python opens it
    monkeypatch.setattr(sys, "stderr", console)
    with pytest.raises(SystemExit):
        main(shlex.split(line))
    console.seek(0)
    message = console.read().rstrip("\n")
    assert (r"\u043c" if encoding == "ascii" else "мм") in message and message.isprintable()


def test_python_m_does_what_the_command_does(run):
    command = [sys.executable, "-m", "kessenikh_lib", "impedance", "--ka"]
    good, bad = (subprocess.run([*command, ka], capture_output=True, text=True) for ka in "10")
    assert (good.returncode, good.stdout, good.stderr) == (0, run("impedance --ka 1"), "")
    assert bad.returncode == 2 and bad.stderr.startswith("kessenikh: --ka")


@pytest.mark.skipif(os.name != "posix", reason="Windows reports a closed pipe as another error")
@pytest.mark.parametrize("line", ["impedance --ka 0.01", "--help"])
def test_a_closed_pipe_ends_the_command_in_silence(line):
    reading, writing = os.pipe()
    os.close(reading)
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-m", "kessenikh_lib", *line.split()]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, env=buffered)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


UNITS = {"ka": "", "z0": "", "frequency": "MHz", "from": "MHz", "to": "MHz"}


@pytest.mark.parametrize("name", OPTIONS)
def test_each_option_reads_a_decimal_comma_as_a_point_or_refuses_it(name):
    parse, unit = OPTIONS[name][0], UNITS.get(name, "mm")
    if name in ("awg", "points"):
        refused = ["14,0", "1,4", "1,001"]
    else:
        for number in ["1,5", "0,015", "1,5e-3", ",5", "1234,567"]:
            assert parse(number + unit) == parse(number.replace(",", ".") + unit)
        refused = [number + unit for number in ["1,500", "1, 5", "1,5,2", "1.5,2"]]
    for text in refused:
        with pytest.raises(UsageError):
            parse(text)


def test_ctrl_c_ends_the_command_in_silence(monkeypatch, capsys):
    monkeypatch.setattr(impedance, "run", lambda _: signal.raise_signal(signal.SIGINT))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert main(["impedance", "--ka", "1"]) == 130
    finally:
        signal.signal(signal.SIGINT, before)
    assert capsys.readouterr() == ("", "")
