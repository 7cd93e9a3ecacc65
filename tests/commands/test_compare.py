"""The verdicts of `kessenikh compare`. Every point is made from our curves: none is the paper's."""

import json
import re
import shlex

import numpy as np
import pypdfium2
import pytest

from kessenikh_lib import partition_by_hand, radiated_power, wave_impedance
from kessenikh_lib.cli import main
from kessenikh_lib.cli.compare import command, models
from kessenikh_lib.cli.compare.page import infer_scale, page_around
from kessenikh_lib.cli.compare.picture import compare_picture
from kessenikh_lib.cli.compare.variables import VARIABLES
from kessenikh_lib.cli.compare.verdicts import judge
from kessenikh_lib.comparison import hand_band
from kessenikh_lib.drawing import _saving
from tests.routes import simulated_readings
from tools import ROOT

MANUAL = (ROOT / "docs" / "compare.md").read_text(encoding="utf-8")
LOG, TENTH, WHOLE = (
    np.geomspace(1e-6, 0.01, 12),
    np.linspace(0.01, 0.1, 10),
    np.linspace(0.1, 1, 10),
)


def w_prime(ka):
    return 60 * (np.log(2 / ka) - np.euler_gamma)


def by_hand(ka, u0_over_ka=0.02, n=10):
    return np.array([60 / partition_by_hand(each, u0_over_ka * each, n=n).total for each in ka])


def rows(*columns):
    return "".join(",".join(f"{v:.6g}" for v in row) + "\n" for row in zip(*columns, strict=True))


SOLID, DASHED = wave_impedance(LOG), w_prime(LOG)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Run the command on a text, or on texts by their file names. It draws only if asked to."""

    def run(files, *options, draw=False):
        files = files if isinstance(files, dict) else {"made up.csv": files}
        for name, text in files.items():
            (tmp_path / name).write_bytes(text.encode())
        with monkeypatch.context() as patch:
            if not draw:
                patch.setattr(_saving, "rendered", lambda *_: b"")
            main(["compare", *files, *options])
        printed = capsys.readouterr().out
        return json.loads(printed)["curves"] if "--json" in options else printed

    monkeypatch.chdir(tmp_path)
    return run


@pytest.mark.parametrize("title", simulated_readings.TRIALS)
def test_simulated_prints_are_judged_correctly_at_the_manuals_rates(title):
    trial = simulated_readings.TRIALS[title]
    percent = simulated_readings.rates(trial)
    assert percent["wrong"] <= 5
    is_few_and_rough = trial.reading.points == 5 and trial.reading.scatter == 0.01
    if trial.reading.ka_factor != 1:
        assert percent["misread"] >= 80
    elif not is_few_and_rough:
        least = simulated_readings.LEAST_PERCENT_RIGHT
        assert percent["misread"] <= 5 and percent["kept"] >= least
        assert trial.truth != "hand" or (percent["u0"] >= least and percent["alone"] >= 80)
    else:
        assert percent["kept"] >= 85 and percent["u0"] >= 85


@pytest.mark.parametrize("title", simulated_readings.TRIALS_OF_ONE_LIST)
def test_two_curves_in_one_list_are_refused(title):
    trial = simulated_readings.TRIALS_OF_ONE_LIST[title]
    percent = simulated_readings.rates(trial)
    is_ordinary = trial.reading.scatter == 0.005 and trial.reading.ka_factor == 1
    assert percent["fitted"] <= (0 if is_ordinary else 5)


@pytest.mark.parametrize("ka", [LOG, TENTH, WHOLE], ids=["log", "tenth", "whole"])
@pytest.mark.parametrize("n", [5, 40])
@pytest.mark.parametrize("u0", [2e-4, 0.03, 0.2])
def test_a_noiseless_curve_from_the_edge_of_the_band_is_the_hand_method(run, ka, u0, n):
    (curve,) = run("x,solid\n" + rows(ka, by_hand(ka, u0, n)), "--json")
    assert curve["nearest"] == "hand" and curve["rms_ohm"] < 0.2
    assert "hand" in curve["fits"] and "exact" not in curve["fits"]
    low, high = curve["u0_over_ka"]
    assert low <= u0 <= high and low <= curve["best_u0_over_ka"] <= high


def test_each_of_our_curves_is_known_again(run, tmp_path):
    ka = np.geomspace(2e-5, 0.1, 8)
    made_up = {
        "eq14": wave_impedance(ka),
        "hand": by_hand(ka),
        "log": w_prime(ka),
        "exact": 1 / (4 * radiated_power(ka)),
    }
    text = "".join(f"x,{name}\n{rows(ka, ohms + 0.1)}" for name, ohms in made_up.items())
    curves = run(text, "--json", "--out", "a/b")
    assert [c["nearest"] for c in curves] == [c["name"] for c in curves] == list(made_up)
    assert [c["fits"] for c in curves] == [[name] for name in made_up]
    assert [c["axes_misread"] for c in curves] == [None, None, False, None]
    assert [c["u0_over_ka"] is None for c in curves] == [True, False, True, True]
    assert [c["best_u0_over_ka"] for c in curves] == [None, pytest.approx(0.02, 0.1), None, None]
    for curve, ohms in zip(curves, made_up.values(), strict=True):
        np.testing.assert_allclose([curve["ka"], curve["ohms"]], [ka, ohms + 0.1], rtol=1e-5)
    rms = [curve["rms_ohm"] for curve in curves]
    assert rms.pop(1) < 0.1, "a fitted u0 takes up some of the offset"
    assert rms == pytest.approx([0.1] * 3, abs=2e-3)
    assert sorted(p.name for p in (tmp_path / "a/b").glob("c*")) == ["compare.pdf", "compare.png"]


NOISE = np.random.default_rng(0).normal(0, 2, 10)
ASSUMED = "we assume u0 in proportion to k', geometric steps, and the mean of N"
CASES = {
    "another u0": (rows(TENTH, by_hand(TENTH, 0.1)), f"only the hand.*0.1 fits best\n *{ASSUMED}"),
    "one u0 for all wires": (
        rows(LOG[3:], [60 / partition_by_hand(ka, 1e-4).total for ka in LOG[3:]]),
        f"none of our curves fits\n *for the hand method {ASSUMED}",
    ),
    "thin wires": (rows(LOG[:6], SOLID[:6]), "cannot tell.*: eq. 14 and the corrected W\n"),
    "two points": ("0.05,190\n0.1,170\n", "cannot tell.*if it is the hand method, u0"),
    "nothing fits": (rows(LOG, 0.7 * SOLID + 60), "none of our curves fits"),
    "a smooth wave": (
        rows(np.geomspace(1e-6, 0.01, 40), 500 + 60 * np.sin(np.linspace(0, 9, 40))),
        "none of our.*too much for any fit",
    ),
    "beyond the hand method": (
        rows([1.5, 5, 50], wave_impedance([1.5, 5, 50])),
        "only eq. 14 fits",
    ),
    "W' named solid": (rows(LOG, DASHED), "check this curve's name.*axes are not tested"),
}
DASHED_CASES = {
    "scatter": (rows(WHOLE, w_prime(WHOLE) + NOISE), "confirms"),
    "an ordinary error": (rows(LOG, 1.005 * DASHED), "confirms"),
    "a steep point": (rows([3e-4, *TENTH], w_prime(np.r_[5e-4, TENTH])), "confirms"),
    "a point on the axis": ("-0.0001,600\n" + rows(TENTH, w_prime(TENTH)), "confirms.*left out"),
    "one point": ("0.001,421\n", "a weak test"),
    "k' high": (rows(1.15 * LOG, DASHED), "misread.*multiplied by 1.15,"),
    "k' halved": (rows(LOG / 2, DASHED), "misread.*multiplied by 0.5,"),  # now it is near eq. 14
    "ohms doubled": (rows(LOG, 2 * DASHED), "misread.*slope is 2 times"),
    "a over lambda": (rows(TENTH / 2 / np.pi, w_prime(TENTH)), "misread.*give --x a/lambda"),
    "log read as linear": (rows(np.linspace(1e-6, 0.01, 12), DASHED), "misread.*another shape"),
}


@pytest.mark.parametrize(("points", "told"), CASES.values(), ids=CASES)
def test_what_is_said_of_a_solid_curve(run, points, told):
    assert re.search(told, run(f"x,solid\n{points}"), re.DOTALL)


@pytest.mark.parametrize(("points", "told"), DASHED_CASES.values(), ids=DASHED_CASES)
def test_the_dashed_curve_tests_the_axes(run, points, told):
    assert re.search(told, run(f"x,пунктир\n{points}"), re.DOTALL)


def test_misread_axes_allow_no_conclusion(run):
    text = "x,solid,dashed\n" + rows(LOG, 0.983 * SOLID, 0.983 * DASHED)
    solid, dashed = run(text, "--json")
    assert (solid["fits"], solid["u0_over_ka"], solid["judged"]) == ([], None, False)
    assert dashed["axes_misread"] and dashed["fits"] == []
    assert re.search("no conclusion.*\n2. dashed.*\n.*misread.*\n.*slope is 0.983 ", run(text))


def test_the_axes_are_not_confirmed_beside_a_curve_that_may_have_another_calibration(run):
    doubt = "it follows W', but curve {} may have been read with another calibration"
    data_sets = run("solid,,dashed,\nX,Y,X,Y\n" + rows(LOG, 0.7 * SOLID + 60, LOG, DASHED))
    assert re.search("none of our curves fits\n.* the same calibration as the dashed", data_sets)
    assert doubt.format(1) in data_sets and "confirms" not in data_sets
    two_dashed = run("x,dashed,x,dashed 2\n" + rows(LOG, DASHED, 2 * LOG, DASHED))
    assert "axes look misread" in two_dashed
    assert doubt.format(2) in two_dashed and "confirms" not in two_dashed


def test_a_tilted_scan_is_named_as_a_cause(run):
    across = np.linspace(0, 1, LOG.size)
    turned = (across + 1j * DASHED / 900) * np.exp(1j * np.radians(1))
    text = "x,dashed\n" + rows(1e-6 * 1e4**turned.real, 900 * turned.imag)
    assert re.search("axes look misread.*tilted scan.*freely drawn curve", run(text), re.DOTALL)


def test_a_file_is_tested_by_its_own_dashed_curve_or_else_by_the_others(run):
    good, bad = ("x,solid,dashed\n" + rows(factor * LOG, SOLID, DASHED) for factor in (1, 2))
    curves = run({"good.csv": good, "bad.csv": bad}, "--json")
    assert [curve["fits"] for curve in curves] == [["eq14"], ["log"], [], []]
    apart = {
        "solid.csv": "k',W\n" + rows(LOG, SOLID),
        "dashed.csv": "k',ohms\n" + rows(LOG / 10, DASHED),
    }
    assert re.search("no conclusion.*multiplied by 0.1,", run(apart), re.DOTALL)


def test_only_a_curve_that_may_be_the_dashed_one_tests_the_axes(run):
    guessed = run("x,curve\n" + rows(10 * LOG, DASHED))
    assert "taken for the dashed curve" in guessed and "multiplied by 10," in guessed
    assert "axes are not tested" in run({"solid.csv": "k',W\n" + rows(1.5 * LOG, SOLID)})
    assert "axes are not tested" in run("x,curve\n" + rows(WHOLE[:2], by_hand(WHOLE[:2], 0.1)))


@pytest.mark.parametrize(
    "heading",
    [
        "solid,,dashed,\nk',W,k',W",
        "сплошная,,пунктир,\nk',W,k',W'",
        "2pi a/lambda,solid,2pi a/lambda,dashed",
        "W, solid,,W, dashed,\nX,Y,X,Y",
        "x,unbroken,x,broken",
        "x,not dashed,x,the other",
    ],
)
def test_two_curves_keep_their_roles(run, heading):
    curves = run(f"{heading}\n{rows(LOG, SOLID, LOG, DASHED)}", "--json")
    assert [(c["fits"], c["axes_misread"]) for c in curves] == [(["eq14"], None), (["log"], False)]


@pytest.mark.parametrize("scale", ["log", "linear"])
@pytest.mark.parametrize("variable", VARIABLES)
def test_each_variable_and_scale(run, variable, scale):
    sizes = {"lambda": 2.0, "a": TENTH / np.pi, "d": 2 * TENTH / np.pi, "ka": TENTH, "": 1}
    above, _, below = variable.partition("/")
    text = "x,solid,dashed\n" + rows(sizes[above] / sizes[below], by_hand(TENTH), w_prime(TENTH))
    solid, dashed = run(text, "--json", "--x", variable, "--xscale", scale)
    np.testing.assert_allclose(solid["ka"], TENTH, rtol=1e-5)
    assert solid["fits"] == ["hand"] and dashed["axes_misread"] is False


@pytest.mark.parametrize(
    ("ka", "scale"),
    [
        (LOG, "log"),
        (np.geomspace(0.01, 0.1, 8), "log"),
        (TENTH, "linear"),
        (np.r_[1e-4, 4e-4, 0.0015, 0.005, TENTH], "linear"),  # clicked up the steep part too
        (np.array([1e-5, 0.01]), "log"),
        (np.array([0.01, 0.05]), "linear"),
    ],
)
def test_the_scale_is_inferred_from_the_spacing(ka, scale):
    assert infer_scale([simulated_readings.listed("", ka, w_prime(ka))], VARIABLES["ka"]) == scale


def test_only_an_inferred_scale_gets_a_note(run):
    assert "the ka axis is logarithmic" in run(rows(LOG, SOLID))
    assert "--xscale" not in run(rows(LOG, SOLID), "--xscale", "log")


def test_a_traced_line_is_not_rejected_for_the_waviness_of_the_pen(run):
    ka = np.geomspace(1e-6, 0.1, 2000)
    wave = 2 * np.sin(np.linspace(0, 7, ka.size))  # ohms, or a quarter of a per cent of the page
    solid, dashed = run(
        "x,solid,dashed\n" + rows(ka, wave_impedance(ka) + wave, w_prime(ka) - wave), "--json"
    )
    assert solid["fits"] == ["eq14"] and dashed["axes_misread"] is False


def test_our_own_reconstruction_is_known_again(run):
    solid, dashed = run((ROOT / "figures" / "figure4_1940.csv").read_text("ascii"), "--json")
    assert solid["fits"] == ["hand"] and dashed["axes_misread"] is False
    assert 0.02 / 1.5 < solid["u0_over_ka"][0] < 0.02 < solid["u0_over_ka"][1] < 0.02 * 1.5


def test_the_tabulated_hand_method_is_the_hand_method():
    ka = np.geomspace(1e-12, 1.2, 50)
    for u0, n in [(2e-4, 5), (0.2, 40)]:
        tabulated = models.hand_trace(u0, n).ohms_at(np.log(ka))
        np.testing.assert_allclose(tabulated, by_hand(ka, u0, n), atol=0.05)


def test_a_name_stays_text(run, tmp_path, recwarn):
    names = [r"$\frac{$", "_hidden", "$x^2$ <b>", "a\x7f曲"]
    text = "".join(f"x,{name}\n{rows(LOG, SOLID)}" for name in names)
    assert "\x7f" not in run(text, draw=True) and not recwarn
    assert (tmp_path / "compare.png").read_bytes().startswith(b"\x89PNG")
    page = pypdfium2.PdfDocument((tmp_path / "compare.pdf").read_bytes())[0]
    drawn = page.get_textpage().get_text_bounded()
    for number, name in enumerate(names, start=1):
        assert f"{number}. {name.split(chr(127))[0]}" in drawn


def test_the_picture_has_the_points_the_band_and_the_best_fit_on_the_readers_axes():
    curves = [simulated_readings.listed("a", TENTH, by_hand(TENTH, 0.1))]
    page = page_around(curves, VARIABLES["lambda/d"], "linear")
    top, bottom = compare_picture(page, judge(page, [curves])).axes
    assert top.get_xscale() == "linear" and bottom.get_xlabel() == r"$\lambda/d$"
    for axes, baseline in [(top, np.zeros_like), (bottom, wave_impedance)]:
        *_, best, points = axes.lines
        expected = [np.pi / TENTH, curves[0].ohms - baseline(TENTH)]
        np.testing.assert_allclose(points.get_data(), expected, atol=1e-3)
        x, ohms = best.get_xydata()[-150::30].T
        np.testing.assert_allclose(ohms + baseline(np.pi / x), by_hand(np.pi / x, 0.1), atol=0.2)
        outline = axes.collections[0].get_paths()[0].vertices
        edges = outline[outline[:, 0] == x[-1], 1] + baseline(np.pi / x[-1])
        np.testing.assert_allclose(np.sort(edges), hand_band(np.pi / x[-1]), atol=0.1)


def test_the_manuals_example_prints_what_is_shown(run):
    example = r"(?s)```csv\n(.*?)```.*?```text\nkessenikh compare (.*?)\n\n(.*?)```"
    points, words, shown = re.search(example, MANUAL).groups()
    name, *options = shlex.split(words)
    assert run({name: points}, *options) == shown


def test_the_json_has_the_documented_keys(run, capsys, monkeypatch):
    of_report = ["curves", "notes", "x", "xscale"]
    of_curve = [
        *("name", "file", "ka", "ohms", "nearest", "rms_ohm", "axes_misread", "fits"),
        *("u0_over_ka", "judged", "best_u0_over_ka"),
    ]
    monkeypatch.setattr(_saving, "rendered", lambda *_: b"")
    main(["compare", str(ROOT / "figures" / "figure4.csv"), "--json"])
    report = json.loads(capsys.readouterr().out)
    assert list(report) == of_report
    assert [list(curve) for curve in report["curves"]] == [of_curve, of_curve]
    assert [key for key in of_report + of_curve if f"`{key}`" not in MANUAL] == []


def test_the_manual_describes_each_option(capsys):
    with pytest.raises(SystemExit):
        main(["compare", "--help"])
    options = set(re.findall(r"--[-\w]+", capsys.readouterr().out)) - {"--help"}
    assert [word for word in [*options, *VARIABLES] if f"`{word}`" not in MANUAL] == []


@pytest.mark.parametrize("folder", [".", "article"])
@pytest.mark.parametrize("was_ours", [False, True], ids=["not ours", "edited"])
def test_only_our_own_pictures_are_replaced(run, tmp_path, capsys, monkeypatch, folder, was_ours):
    points, options = rows(LOG, SOLID), [] if folder == "." else ["--out", folder]
    pictures = [tmp_path / folder / name for name in ("compare.png", "compare.pdf")]
    (tmp_path / folder).mkdir(exist_ok=True)
    if was_ours:
        run(points, *options)
        assert "wrote" in run(points, *options, "--xscale", "linear")
    for picture in pictures:
        picture.write_text("mine")

    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="2"):
        patch.delattr(command, "read_curves")  # the refusal comes before any work
        run(points, *options)
    assert re.search("--out.*--force.*compare.png, compare.pdf", capsys.readouterr().err)
    assert [picture.read_text() for picture in pictures] == ["mine", "mine"]

    run(points, *options, "--force")
    assert "mine" not in [picture.read_text() for picture in pictures]
    assert "wrote" in run(points, *options)


def test_the_limits_are_for_all_files_together(run, capsys, monkeypatch):
    monkeypatch.setattr(command, "MOST_POINTS", 100)
    points = rows(LOG, SOLID)
    for limit, text, allowed in [
        ("2 MB", points + ("#" * 999 + "\n") * 700, 2),
        ("40 curves", "x,solid\n0.001,378\n" * 20, 2),
        ("100 points", points, 8),
    ]:
        with pytest.raises(SystemExit, match="2"):
            run({f"{number}.csv": text for number in range(20)})
        assert f" {allowed}.csv: it takes the files over {limit} in all" in capsys.readouterr().err
