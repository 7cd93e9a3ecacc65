"""`kessenikh sweep`: its summary, its files and its refusals."""

import re
import shlex
from functools import cache

import numpy as np
import pytest
import skrf
from matplotlib.image import imread

from kessenikh_lib import dipole_impedance, monopole_impedance
from kessenikh_lib._output import RECORD
from kessenikh_lib.cli import main
from kessenikh_lib.cli.model import Antenna
from kessenikh_lib.cli.sweep.command import MOST_LISTED
from kessenikh_lib.cli.sweep.picture import sweep_picture
from kessenikh_lib.cli.sweep.search import survey
from tests.helpers import close

WIRE = "--diameter 2mm --length 20m"
BAND = f"{WIRE} --from 1.8MHz --to 30MHz"


@pytest.fixture
def sweep(capsys, monkeypatch, tmp_path):
    def sweep(options):
        assert main(["sweep", *shlex.split(options)]) == 0
        return capsys.readouterr().out

    monkeypatch.chdir(tmp_path)
    return sweep


def printed(text, name):
    """The frequencies in the lines with this name."""
    lines = "".join(re.findall(rf"(?m)^{name} .*", text))
    return 1e6 * np.array(re.findall(r"(\S+) MHz", lines), dtype=float)


def textbook_swr(ohms, z0):
    reflected = abs((ohms - z0) / (ohms + z0))
    return (1 + reflected) / (1 - reflected)


@cache
def fine_table(gap):
    hertz = np.linspace(1.8e6, 30e6, 14_101)
    return hertz, dipole_impedance(hertz, length=20, diameter=2e-3, gap=gap)


@pytest.mark.parametrize("z0", [50, 75, 3000, 36.2])
def test_the_summary_is_that_of_a_fine_table_even_with_two_points(sweep, z0):
    text = sweep(f"{BAND} --points 2 --z0 {z0}")
    gap = float(re.search(r"feed gap +(\S+) mm", text)[1]) / 1e3
    hertz, ohms = fine_table(gap)
    ratio, (rising, falling) = textbook_swr(ohms, z0), zeros_of(hertz, ohms)
    for name, expected in {
        "resonance": rising,
        "antiresonance": falling,
        "least SWR": [hertz[ratio.argmin()]],
        "SWR below 2": np.r_[hertz[1:][np.diff(ratio < 2)], [30e6] * int(ratio[-1] < 2)],
    }.items():
        assert printed(text, name) == pytest.approx(expected, abs=3e3)
    close(float(re.search(r"least SWR +(\S+)", text)[1]), ratio.min(), 1e-3)


def zeros_of(hertz, ohms):
    """Return where X rises through zero in a table, and where it falls."""
    turns = np.diff(np.sign(ohms.imag))
    return hertz[1:][turns > 0], hertz[1:][turns < 0]


@pytest.mark.parametrize("low", [10e6, 10.011e6, 10.022e6])
def test_two_close_zeros_of_a_thick_monopole_are_both_found(low):
    """They are 0.023 apart in kl, just over a step. Each band puts the scan's points elsewhere."""
    found = survey(Antenna("monopole", 50, 0.4016, 0.001), low, 30e6, 50)
    hertz = np.linspace(10e6, 11e6, 1001)
    ohms = monopole_impedance(hertz, height=50, diameter=0.4016, gap=0.001)
    ((rising,), (falling,)) = zeros_of(hertz, ohms)
    assert [*found.resonances, *found.antiresonances] == pytest.approx([rising, falling], abs=1e3)


@pytest.mark.parametrize(("low", "high"), [(7.272e6, 13e6), (2e6, 7.283e6)])
def test_the_least_swr_is_found_just_inside_either_edge(low, high):
    hertz = np.linspace(7.272e6, 7.283e6, 111)
    ratio = textbook_swr(dipole_impedance(hertz, length=20, diameter=2e-3, gap=0.02), 50)
    assert 20 < ratio.argmin() < 90
    found = survey(Antenna("dipole", 20, 2e-3, 0.02), low, high, 50)
    assert found.best == pytest.approx(hertz[ratio.argmin()], abs=100)


def test_each_resonance_has_its_swr(sweep):
    rows = re.findall(r"resonance .* R = (\S+) ohms, SWR (\S+)", sweep(f"{BAND} --z0 75"))
    resistance, ratio = np.array(rows, dtype=float).T
    assert len(rows) == 4
    close(ratio, np.maximum(resistance / 75, 75 / resistance), 1e-3)


@pytest.mark.parametrize(
    ("options", "noted"),
    [("--z0 75 --out a.S1P", True), ("--z0 50 --out a.s1p", False), ("--z0 75 --out a.csv", False)],
)
def test_a_touchstone_file_for_another_z0_gets_a_note(sweep, options, noted):
    assert ("assumes 50 ohms" in sweep(f"{WIRE} --from 7MHz --to 8MHz {options}")) == noted


def test_a_band_that_holds_nothing_or_only_a_part_says_so(sweep):
    assert sweep(f"{WIRE} --from 2MHz --to 3MHz").count("none in this band") == 2
    assert "7.2 MHz (the edge of the sweep) to 7.446" in sweep(f"{WIRE} --from 7.2MHz --to 8MHz")
    many = sweep("--diameter 0.1mm --length 400m --from 1MHz --to 30MHz")
    assert len(printed(many, "resonance")) == MOST_LISTED and "more: narrow the band" in many


def test_the_inner_capacitance_is_named_only_where_it_matters(sweep):
    assert "inner" not in sweep(BAND)
    assert "inner" in sweep("--diameter 25mm --length 0.31m --from 400MHz --to 500MHz")


@pytest.mark.parametrize("top", ["15MHz", "150MHz"])
def test_a_note_says_where_the_gap_matters_and_that_its_default_follows_the_band(sweep, top):
    text = sweep(f"--diameter 25mm --length 20.4m --from 14MHz --to {top}")
    gap = float(re.search(r"feed gap +(\S+) mm", text)[1]) / 1e3
    megahertz, note = re.search(
        r"much on --gap: at (\S+) MHz half the gap gives (.*)", text
    ).groups()
    shown = [complex(f"{r}{sign}{x}j") for r, sign, x in re.findall(r"(\S+) (.) j(\S+)", note)]
    true = dipole_impedance(1e6 * float(megahertz), length=20.4, diameter=0.025, gap=[gap / 2, gap])
    close(shown, true, 5e-3)
    assert "the default gap follows --to" in text


@pytest.mark.parametrize(
    ("options", "note"),
    [
        (f"{WIRE} --from 7MHz --to 8MHz", None),
        ("--diameter 25mm --length 20.4m --from 14MHz --to 15MHz --gap 4cm", "depends much"),
        (f"{WIRE} --from 7MHz --to 8MHz --gap 5e-10m", "too near its limit"),
    ],
)
def test_the_default_gap_is_named_only_where_it_was_used_and_matters(sweep, options, note):
    text = sweep(options)
    assert "follows --to" not in text and (note in text if note else "note" not in text)


def test_the_columns_of_the_table_keep_their_names_and_order(sweep, tmp_path):
    sweep(f"{WIRE} --from 7MHz --to 8MHz --out a.csv")
    heading = (tmp_path / "a.csv").read_text().splitlines()[0]
    assert heading.split(",") == ["frequency_hz", "r_ohm", "x_ohm", "swr"]


@pytest.mark.parametrize("name", ["dipole.s1p", "sub/dipole.csv", "sub/dipole.svg"])
def test_a_measurement_is_replaced_only_by_force(sweep, capsys, tmp_path, name):
    (tmp_path / "sub").mkdir()
    (measured := tmp_path / name).write_text("measured")
    options = f"{WIRE} --from 7MHz --to 8MHz --out new.csv --out {name}"
    with pytest.raises(SystemExit, match="2"):
        sweep(options)
    assert re.fullmatch(f"kessenikh: .*--force.*: {measured.name}\n", capsys.readouterr().err)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [measured]
    assert measured.read_text() == "measured"
    sweep(f"{options} --force")
    assert measured.read_bytes() != b"measured"


def test_a_second_sweep_replaces_our_files_until_one_is_edited(sweep, capsys, tmp_path):
    (tmp_path / "sub").mkdir()
    options = f"{WIRE} --from 7MHz --to 8MHz --out a.csv --out sub/a.csv --out sub/../b.csv"
    for points in (3, 5):
        sweep(f"{options} --points {points}")
    tables = [tmp_path / name for name in ["a.csv", "sub/a.csv", "b.csv"]]
    assert [len(table.read_text().splitlines()) for table in tables] == 3 * [1 + 5]
    (tmp_path / "b.csv").write_text("my remarks")
    with pytest.raises(SystemExit, match="2"):
        sweep(options)
    assert capsys.readouterr().err.endswith("In this folder: b.csv\n")


def test_the_files_hold_the_librarys_sweep(sweep, tmp_path):
    names = ["a.csv", "a.S1P", "a.png", "a.pdf", "a.svg"]
    text = sweep(f"{BAND} --points 57 --z0 75 ohm --gap 3 cm --out {' --out '.join(names)}")
    assert text.isascii() and {path.name for path in tmp_path.iterdir()} == {*names, RECORD}
    hertz = np.linspace(1.8e6, 30e6, 57)
    ohms = dipole_impedance(hertz, length=20, diameter=2e-3, gap=0.03)
    table, network = np.genfromtxt("a.csv", delimiter=",", names=True), skrf.Network("a.S1P")
    for read, expected in [
        (table["frequency_hz"], hertz),
        (table["r_ohm"] + 1j * table["x_ohm"], ohms),
        (table["swr"], textbook_swr(ohms, 75)),
        (network.f, hertz),
        (network.z0, 75),
        (network.z.ravel(), ohms),
        (network.z.real.ravel(), ohms.real),
        (network.s_vswr.ravel(), table["swr"]),
    ]:
        close(read, expected, 1e-7)
    assert imread("a.png").std() > 0.02 and (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_the_picture_draws_r_x_and_the_swr():
    ohms = np.array([20 - 90j, 70 + 5j])
    top, bottom = sweep_picture(np.array([1e6, 2e6]), ohms, 75, "").axes
    assert [line.get_label() for line in top.lines[:2]] == ["$R$", "$X$"]
    lines = [*top.lines[:2], bottom.lines[0]]
    for line, values in zip(lines, [ohms.real, ohms.imag, textbook_swr(ohms, 75)], strict=True):
        close(line.get_data(), [[1, 2], values], 1e-12)


def test_a_monopole_is_swept_by_its_height(sweep):
    text = sweep("--awg 12 --length 45 ft --from 1.85MHz --to 6MHz --monopole --out m.csv")
    gap = float(re.search(r"feed gap +(\S+) mm", text)[1]) / 1e3
    _, r, x, _ = np.loadtxt("m.csv", delimiter=",", skiprows=1)[0]
    close(r + 1j * x, monopole_impedance(1.85e6, height=13.716, diameter=2.05253e-3, gap=gap), 1e-5)
    assert "upright" in text and len(printed(text, "resonance")) == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (WIRE, "--from and --to"),
        (f"{BAND} --awg 14", "give one of"),
        (f"{BAND} --to 31MHz", "each option once"),
        (f"{BAND} --frequency 7MHz", "unrecognized"),
        (f"{WIRE} --from 7MHz --to 7MHz", "--to must be above --from"),
        (f"{WIRE} --from 7MHz --to 7.0000000001MHz", "too narrow"),
        (f"{WIRE} --from 7 --to 8MHz", "--from: '7' has no unit"),
        (f"{WIRE} --from 0.1MHz --to 8MHz", "at least 95.5 m, or --from at least 0.478 MHz"),
        (f"{WIRE} --from 1MHz --to 90GHz", "or --to at most"),
        (f"{BAND} --gap 3m", "--gap must be at most"),
        (f"{BAND} --gap 0.01wl", "needs one frequency"),
        (f"{BAND} --gap 1°", "needs one frequency"),
        *(
            (f"{BAND} --points {n}", "from 2 to 100001")
            for n in ["1", "-5", "2.5", "100002", "9" * 5000]
        ),
        *((f"{BAND} --z0 {z0}", "--z0") for z0 in ["0", "-50", "nan", "50m", "50+5j"]),
        (f"{BAND} --out b.txt", "must end in"),
        (f"{BAND} --out=--", "must end in"),
        (f"{BAND} --out new.s1p --out absent/b.csv", "cannot write absent"),
        (f"{BAND} --out old.csv/b.csv", "cannot write"),
        (f"{BAND} --out folder.csv", "it is a folder"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_input_gets_one_line_and_changes_no_file(sweep, capsys, tmp_path, options, cause):
    (tmp_path / "old.csv").write_text("mine")
    (tmp_path / "folder.csv").mkdir()
    with pytest.raises(SystemExit, match="2"):
        sweep(f"--force --out old.csv {options}")
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1) and cause in err
    assert (tmp_path / "old.csv").read_text() == "mine" and len([*tmp_path.iterdir()]) == 2
