"""`kessenikh compare`. Every point here is made up from our own curves: none is the paper's."""

import json
import re

import numpy as np
import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kessenikh_lib import partition_by_hand, radiated_power, wave_impedance
from kessenikh_lib._commands.compare.command import MOST_BYTES, MOST_CURVES
from kessenikh_lib._commands.compare.nearest import match
from kessenikh_lib._commands.compare.picture import compare_picture
from kessenikh_lib._commands.compare.reader import PointsError
from kessenikh_lib._commands.compare.reader.curves import Curve, read_curves
from kessenikh_lib.cli import main

KA = np.array([2e-5, 3e-4, 4e-3, 0.02])
MADE_UP = {
    "eq14": wave_impedance(KA),
    "hand": np.array([60 / partition_by_hand(ka).total for ka in KA]),
    "log": 60 * (np.log(2 / KA) - 0.5772),
    "exact": 1 / (4 * radiated_power(KA)),
}
ONE, TWO = ([0.001, 0.02], [378.5, 215]), ([0.001], [421.4])
ROWS = "0.001,378.5\n0.02,215\n"


def read(text, encoding="utf-8"):
    curves, notes = read_curves(text.encode(encoding), "file")
    return {name: (ka.tolist(), ohms.tolist()) for name, ka, ohms in curves}, notes


def table(name, ka, ohms):
    return f"x,{name}\n" + "".join(f"{x},{y}\n" for x, y in zip(ka, ohms, strict=True))


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    def run(content, *options):
        (tmp_path / "made up.csv").write_bytes(content.encode())
        main(["compare", "made up.csv", *options])
        return capsys.readouterr().out

    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("title", ["", "Made up; after Kessenikh, 1940\n\n", "# made up\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x,solid\n0.001, 378.5\n2e-2, 215", {"solid": ONE}),
        ("x; solid\n0,001; 378,5\n;\n2,0E-02; 215\n", {"solid": ONE}),
        ("x, solid\n0,001, 378,5\n0,02, 215\n", {"solid": ONE}),
        ("x solid\n  0,001   378,5\n  0,02   215 \n", {"solid": ONE}),
        ("\tk'\tW, Ом\t\n\t0,001\t378,5\t\n\t0,02\t215\t\n", {"W, Ом": ONE}),
        ('# x, solid\n"0,001", "378,5"\n"0,02", "215"\n', {"solid": ONE}),
        ("x,solid\n-,ohms\n" + ROWS, {"solid": ONE}),
        ("x,1\n" + ROWS, {"1": ONE}),
        ("a,,b,\nX,Y,X,Y\n0.001,378.5,0.001,421.4\n0.02,215,,\n", {"a": ONE, "b": TWO}),
        ("a,,b,\nX,Y,X,Y\n0.001,421.4,0.001,378.5\n,,0.02,215\n", {"a": TWO, "b": ONE}),
        ("a,,b,\n0.001,378.5,0.001,421.4\n0.02,215\n", {"a": ONE, "b": TWO}),
        ("k1,a,k2,b\n0.001,378.5,0.001,421.4\n0.02,215\n", {"a": ONE, "b": TWO}),
        ("x,a,b\n0.001,378.5,421.4\n0.02,215,\n", {"a": ONE, "b": TWO}),
        (f"x,a\n{ROWS}\nx,b\n0.001,421.4\n", {"a": ONE, "b": TWO}),
        (f"x,a\n{ROWS}x,b\n0.001,421.4\n", {"a": ONE, "b": TWO}),
        (f"a\n{ROWS}\nb\n0.001,421.4\n", {"a": ONE, "b": TWO}),
        ("x;a\n1e-9;1\u00a0215,5\n2;−3\n", {"a": ([1e-9, 2], [1215.5, -3])}),
        ("x;a\n0,001;378,500\n0,02;215,000\n", {"a": ONE}),
    ],
)
def test_each_layout_is_read_whatever_its_title_and_line_ends(text, expected, title, end):
    assert read((title + text).replace("\n", end))[0] == expected


def test_a_file_with_no_heading_names_its_curve():
    assert read(ROWS) == read("sep=;\n" + ROWS.replace(",", ";")) == ({"file": ONE}, [])
    assert read("W' and W\n" + ROWS)[0] == {"file": ONE}, "a title is no name"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("пунктир", e) for e in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251"]),
        ("Größe", "cp1252"),
    ],
)
def test_the_usual_encodings(name, encoding):
    assert read(f"x,{name}\n{ROWS}", encoding)[0] == {name: ONE}


def test_each_line_that_gives_no_point_and_no_name_is_noted():
    curves, notes = read("Title\nx,a,b\n0.001,378.5\n# 0.01,9\n0.02,215\n\nThe end\n")
    assert curves == {"a": ONE} and "'b' has no points" in notes[0]
    assert re.findall(r"line (\d)", " ".join(notes)) == ["1", "4", "7"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x,a\n0,001,378,5\n", "line 2 is ambiguous, since commas"),
        ("x,a,b\n0,001,378\n", "ambiguous, since commas"),
        ("1e-9;1,215\n", "ambiguous, a fraction or thousands"),
        ("0,001;1.215\n", "ambiguous, a fraction or thousands"),
        ("0.001,378.5,0.001,421.4\n", "column 4 has no name"),
        ("x,a\n0.001,378.5\n0.02,215,5\n", "line 3 is ambiguous, since column 3"),
        (f"{ROWS}\n0.001,421.4\n0.02,241.7\n", "may part two curves"),
        ("O.001,378.5\n0.02,215\n", "line 1, column 1: 'O.001' is not a number"),
        ("0.0O1,37B.5\n0.02,215\n", "line 1, column 1"),
        *(
            (f"{ROWS}{row}\n0.03,200\n", "line 3, column")
            for row in ["n/a,n/a", "#N/A,210", "oops"]
        ),
        *((f"{ROWS}0.03,{cell}\n", "line 3, column 2") for cell in ["", "nan", "inf", "1_0", "=1"]),
        (f"{ROWS},200\n", "line 3, column 1: the cell is empty"),
        (f"{ROWS}0.03,1e999\n", "line 3: ohms must be"),
        (f"{ROWS}0,900\n", "line 3: k' must be"),
        (f'x,"a\n{ROWS}', "close its quotes"),
        ("-3.0,378.5\n-1.7,215\n0.0,127\n", "axis were lg k'"),
        ("3.0,378.5\n1.7,215\n", "axis were -lg k'"),
        ("378.5,0.001\n215,0.02\n", "swapped"),
        ("n,k',W\n1,0.001,378.5\n", "column 1 has no ohms"),
        *((text, "no points") for text in ["", "x,y\n"]),
        *((text, "export the points as CSV") for text in ["PK\x03\x04", '{"version": 4}']),
        pytest.param(ROWS * (MOST_BYTES // len(ROWS) + 1), "over 1 MB", id="large"),
        pytest.param(f"x,a\n{ROWS}" * (MOST_CURVES + 1), f"at most {MOST_CURVES}", id="many"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(run, capsys, tmp_path, text, cause):
    with pytest.raises(SystemExit, match="2"):
        run(text, "--out", "new")
    printed, (line,) = (stream.splitlines() for stream in capsys.readouterr())
    assert cause in line and not printed and not (tmp_path / "new").exists()


@given(
    st.lists(st.sampled_from([*'\n\n,,;\t "#-', "0.01", "300", "0,2", "x", "y", "a"]), max_size=30)
)
def test_any_text_is_read_or_refused(pieces):
    try:
        curves, _ = read("".join(pieces))
    except PointsError as refusal:
        assert ": " in str(refusal), "a cause, and a remedy"
    else:
        assert all(len(ka) == len(ohms) > 0 for ka, ohms in curves.values())


def test_each_of_our_curves_is_known_again(run, tmp_path):
    text = "".join(table(name, KA, ohms + 0.1) for name, ohms in MADE_UP.items())
    curves = json.loads(run(text, "--json", "--out", "a/b"))["curves"]
    assert [c["nearest"] for c in curves] == [c["name"] for c in curves] == list(MADE_UP)
    assert [c["axes_misread"] for c in curves] == [None, None, False, None]
    for curve, ohms in zip(curves, MADE_UP.values(), strict=True):
        assert (curve["ka"], curve["ohms"]) == (list(KA), list(ohms + 0.1))
        assert curve["rms_ohm"] == pytest.approx(0.1, abs=2e-3)
    assert sorted(p.name for p in (tmp_path / "a/b").iterdir()) == ["compare.pdf", "compare.png"]


@pytest.mark.parametrize(
    ("name", "ka", "factor", "told"),
    [
        ("dashed", KA, 1.005, "confirms"),
        ("dashed", KA / 2, 1, "misread.*k' were multiplied by 0.5,"),  # now it is near eq. 14
        ("пунктир", KA, 2, "misread.*slope is 2 times"),
        ("curve", 10 * KA, 1, "misread.*multiplied by 10,"),
        ("solid", KA, 1, "axes are not tested"),
    ],
)
def test_the_dashed_curve_tests_the_axes(run, name, ka, factor, told):
    assert re.search(told, run(table(name, ka, factor * MADE_UP["log"])), re.DOTALL)


def test_points_beyond_the_hand_method_are_held_against_the_rest(run):
    assert "nearest is eq. 14" in run(table("thick", [5, 50], [120.6, 120]))


@pytest.mark.parametrize("name", [r"$\frac{$", "_hidden", "$x^2$ <b>", "a\x7f曲"])
def test_a_name_stays_text(run, tmp_path, recwarn, name):
    assert "\x7f" not in run(table(name, KA, MADE_UP["hand"])) and not recwarn
    page = pypdfium2.PdfDocument((tmp_path / "compare.pdf").read_bytes())[0]
    assert f"1. {name.split(chr(127))[0]}" in page.get_textpage().get_text_bounded()


@pytest.mark.parametrize(("ka", "scale"), [(KA, "log"), (np.array([0.01, 0.05]), "linear")])
def test_the_picture_has_the_points_over_their_differences(ka, scale):
    top, bottom = compare_picture([match(Curve("a", ka, wave_impedance(ka) + 0.5))]).axes
    np.testing.assert_allclose(top.lines[-1].get_data(), [ka, wave_impedance(ka) + 0.5])
    np.testing.assert_allclose(bottom.lines[-1].get_ydata(), 0.5)
    assert top.get_xscale() == scale and top.get_xlim()[0] < ka[0] < ka[-1] < top.get_xlim()[1]
