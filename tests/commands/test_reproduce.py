import csv
import io
import os
import re
import subprocess
import sys
from dataclasses import replace
from functools import cache, partial
from unittest.mock import Mock

import matplotlib as mpl
import numpy as np
import pypdfium2
import pytest
from matplotlib.colors import to_hex
from matplotlib.image import imread
from matplotlib.text import Text

from kessenikh_lib import integral_a, ledger, partition_by_hand, partition_exact, reproduce
from kessenikh_lib.cli import main
from kessenikh_lib.drawing.curves import figure4, figure4_1940
from kessenikh_lib.drawing.style import STYLE
from kessenikh_lib.tables import DIGITS, partition_latex, partition_markdown
from tests.helpers import close
from tests.pictures import differ
from tools import ROOT

FIGURES = ROOT / "figures"
MANUAL = (ROOT / "docs" / "figure4.md").read_text(encoding="utf-8")
FIX = "is out of date: run `make`"
TEXTS = ["partitions.md", "partitions.tex", "figure4_1940.md", "ledger.md", "ledger.csv"]


@cache
def default_texts():
    return {name: content.decode() for name, content in reproduce.contents(TEXTS).items()}


def stored(name, folder=FIGURES):
    return np.genfromtxt(folder / f"{name}.csv", delimiter=",", names=True)


@pytest.mark.parametrize("name", reproduce.TABLES)
def test_each_stored_digit_agrees_with_a_fresh_run(name):
    table, fresh = stored(name), reproduce.TABLES[name]()
    assert table.dtype.names == tuple(fresh)
    for column, values in fresh.items():
        last_place = 10 ** (np.floor(np.log10(abs(values))) - DIGITS + 1)
        allowed = last_place / 2 + 1e-14 * abs(values)
        assert np.all(abs(table[column] - values) <= allowed), f"delete {name}.csv, and run `make`"


@pytest.mark.parametrize("name", TEXTS)
def test_stored_text_agrees_with_a_fresh_run(name):
    assert (FIGURES / name).read_text(encoding="utf-8") == default_texts()[name], f"{name} {FIX}"


@pytest.mark.parametrize(
    ("name", "columns"),
    [
        ("figure4", "ka,w_eq14_ohm,w_log_ohm"),
        ("figure4_circles", "ka,u0,u1,n,w_hand_ohm"),
        ("figure4_1940", "ka,u0,u1,n,w_hand_ohm,w_log_ohm"),
        ("corrected", "ka,w_eq14_ohm,w_exact_ohm"),
        (
            "partitions",
            "ka,u0,u1,n,a0_hand,a0_exact,a1_hand,a1_exact,a2_hand,a2_exact,"
            "w_hand_ohm,w_eq14_ohm,a_hand,a_exact",
        ),
        ("ledger", "place,claim,verdict,evidence,notebook"),
    ],
)
def test_the_documented_columns(name, columns):
    assert (FIGURES / f"{name}.csv").read_text(encoding="utf-8").splitlines()[0] == columns


def test_a_spreadsheet_reads_each_csv_in_any_code_page_and_finds_no_formula():
    for path in FIGURES.glob("*.csv"):
        assert path.read_bytes().isascii(), path.name
    rows = list(csv.reader(io.StringIO(default_texts()["ledger.csv"])))
    assert not [cell for row in rows for cell in row if cell[0] in "=+-@"]
    assert ["eq. 13", "practical units bring in 60 ohm"] in [row[:2] for row in rows]


def test_the_stored_exact_pieces_add_up_to_eq_14():
    table = stored("partitions")
    close(table["a0_exact"] + table["a1_exact"] + table["a2_exact"], integral_a(table["ka"]), 1e-10)


def test_the_last_columns_of_the_partitions_hold_the_sum_a():
    table = stored("partitions")
    assert table.dtype.names[-2:] == ("a_hand", "a_exact")
    close(table["a_hand"], table["a0_hand"] + table["a1_hand"] + table["a2_hand"], 1e-10)
    close(table["a_exact"], integral_a(table["ka"]), 1e-10)
    blocks = partition_markdown().split("\n\n")
    assert "| A hand | A quadrature | error |" in blocks[1]
    for hand, exact in zip(table["a_hand"], table["a_exact"], strict=True):
        assert f"| {hand:.5f} | {exact:.5f} | {100 * (hand / exact - 1):+.1f} % |" in blocks[1]


def test_figure_4_draws_the_stored_curves_as_the_paper_describes():
    solid, dashed, markers = figure4().axes[0].lines
    assert (solid.get_linestyle(), dashed.get_linestyle()) == ("-", "--")
    close(solid.get_ydata(), stored("figure4")["w_eq14_ohm"], 1e-10)
    close(dashed.get_ydata(), stored("figure4")["w_log_ohm"], 1e-10)
    close(markers.get_ydata(), stored("partitions")["w_hand_ohm"], 1e-10)
    circles = stored("figure4_circles")
    close(markers.get_data(), [circles["ka"], circles["w_hand_ohm"]], 1e-10)


@pytest.mark.parametrize("choices", [{"xscale": "linear", "steps": 5}, {"xlim": (1, 3)}])
def test_the_file_of_circles_follows_the_axes(choices):
    (content,) = reproduce.contents(["figure4_circles.csv"], reproduce.Choices(**choices)).values()
    text = content.decode()
    rows = [
        (float(row["ka"]), float(row["w_hand_ohm"])) for row in csv.DictReader(io.StringIO(text))
    ]
    close(np.reshape(rows, (-1, 2)), figure4(**choices).axes[0].lines[2].get_xydata(), 1e-10)


def test_a_circle_on_the_edge_is_whole_and_one_beyond_it_is_not_drawn():
    def red_pixels(figure):
        png = io.BytesIO()
        figure.axes[0].get_legend().set_visible(False)
        figure.savefig(png, format="png", dpi=160)
        png.seek(0)
        red, _, blue, _ = imread(png).T
        return np.sum(red - blue > 0.4)

    def draw(ka):
        return figure4(xlim=(0, 0.097), ylim=(0, 500), xscale="linear", u0_over_ka=0.2, ka=ka)

    whole = red_pixels(draw([0.02]))
    assert whole > 50
    assert red_pixels(draw([0.097])) == pytest.approx(whole, rel=0.1)
    beyond = draw([1e-5, 0.02, 0.098])  # the first is above the axes, and the last to their right
    assert red_pixels(beyond) == pytest.approx(whole, rel=0.1)
    beyond.axes[0].set_xlim(0.021, 0.097)
    assert red_pixels(beyond) == 0


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The folder that the command writes, in a process with no Jupyter, backend or UTF-8."""
    absent = ["IPython", "ipywidgets", "PyNEC", "sympy", "mpmath", "matplotlib.pyplot"]
    script = (
        f"import sys; sys.modules.update(dict.fromkeys({absent}));"
        "from kessenikh_lib.cli import main; main(['reproduce'])"
    )
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "MPLBACKEND": "Qt4Agg"}
    folder = tmp_path_factory.mktemp("command")
    subprocess.run([sys.executable, "-c", script], cwd=folder, env=os.environ | plain, check=True)
    return folder / "figures"


def test_reproduce_needs_no_jupyter_backend_or_utf_8(written):
    assert "k′" in (written / "ledger.md").read_text(encoding="utf-8")
    assert (written / "figure4.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("file", [f"{n}.{s}" for n in reproduce.FIGURES for s in ["png", "pdf"]])
def test_each_file_in_figures_is_fresh(written, file):
    assert not differ((FIGURES / file).read_bytes(), (written / file).read_bytes()), f"{file} {FIX}"


def test_a_second_run_gives_the_same_bytes_whatever_the_users_style(written, tmp_path):
    with mpl.rc_context({"font.size": 30, "savefig.transparent": True}):
        reproduce.reproduce(tmp_path)
    second = list(tmp_path.iterdir())
    assert {p.name: p.read_bytes() for p in second} == {
        p.name: p.read_bytes() for p in written.iterdir()
    }
    assert all((FIGURES / p.name).exists() for p in second)
    assert all(imread(p).std() > 0.02 for p in second if p.suffix == ".png")


@pytest.mark.parametrize("file", [*(f"{name}.pdf" for name in reproduce.FIGURES), "figure1.png"])
def test_savefig_gives_the_commands_file_and_leaves_the_settings_alone(written, tmp_path, file):
    own = tmp_path / file
    with mpl.style.context("default"):
        reproduce.FIGURES[own.stem]().savefig(str(own))
        assert mpl.rcParams["pdf.fonttype"] == 3
    assert own.read_bytes() == (written / file).read_bytes()


def test_a_setting_of_the_users_own_outranks_the_style():
    with mpl.style.context(["default", {"font.size": 8}]):
        (axes,) = figure4_1940().axes
    assert axes.xaxis.label.get_fontsize() == 8 and not axes.spines["top"].get_visible()


def test_the_ledger_covers_every_equation_and_links_to_notebooks():
    claims = ledger.ledger()
    places = " ".join(c.place for c in claims if c.place.startswith("eq")).replace(",", "").split()
    assert {*map(str, range(1, 15)), "9a"} <= set(places)
    for line in csv.DictReader(io.StringIO(ledger.ledger_csv(claims))):
        assert (ROOT / "notebooks" / line["notebook"]).exists()


def test_a_verdict_is_refused_when_its_number_does_not_bear_it_out():
    for claim in ledger.ledger():
        with pytest.raises(ArithmeticError, match="needs a value in"):
            replace(claim, value=-claim.value - 1)


@pytest.mark.parametrize(("xlim", "xscale"), [((0, 0.05), "linear"), ((1e-9, 30), "log")])
def test_figure_4_fills_the_axes_that_it_is_given(xlim, xscale):
    (axes,) = figure4(xlim=xlim, ylim=(100, 600), xscale=xscale).axes
    assert (axes.get_xlim(), axes.get_ylim(), axes.get_xscale()) == (xlim, (100, 600), xscale)
    (ka, solid), (_, dashed), (marked, _) = (line.get_data() for line in axes.lines)
    assert ka[[0, -1]] == pytest.approx(xlim, abs=1e-7) and marked.size > 4
    assert solid == pytest.approx(60 / integral_a(ka))
    assert dashed == pytest.approx(60 * (np.log(2 / ka) - np.euler_gamma))


@pytest.mark.parametrize(
    "bad",
    [{"xlim": (0, 1)}, {"xlim": (1, 0.1)}, {"ylim": 5}, {"ylim": (0, np.nan)}, {"xscale": "lg"}],
)
def test_figure_4_refuses_axes_that_cannot_be(bad):
    with pytest.raises(ValueError, match=f"{next(iter(bad))} must be"):
        figure4(**bad)


CHOICES = {"u0_over_ka": 0.1, "u1": 3, "steps": 5}


def by_hand(ka):
    return [60 / partition_by_hand(each, 0.1 * each, 3, 5).total for each in ka]


def test_the_circles_follow_the_readers_choices_and_state_them():
    circles = figure4(**CHOICES, ka=[1e-3, 0.02]).axes[0].lines[2]
    close(circles.get_ydata(), by_hand([1e-3, 0.02]), 1e-12)
    percent = 100 * (by_hand([0.02])[0] * integral_a(0.02) / 60 - 1)
    assert r"$u_0 = 0.1\,k'$, $u_1 = 3$, $n = 5$" in circles.get_label()
    assert f"${percent:.1f}$ % vs eq. 14 at $k' = 0.02$" in circles.get_label()


def test_the_1940_figure_has_two_black_curves_and_nothing_else():
    (axes,) = figure4_1940(xlim=(0, 0.1), xscale="linear", **CHOICES).axes
    solid, dashed = axes.lines
    assert (solid.get_linestyle(), dashed.get_linestyle()) == ("-", "--")
    assert {to_hex(line.get_color()) for line in axes.lines} == {"#000000"}
    assert not axes.texts and not axes.get_legend()
    close(solid.get_ydata(), by_hand(solid.get_xdata()), 1e-12)
    close(dashed.get_ydata(), 60 * (np.log(2 / dashed.get_xdata()) - np.euler_gamma), 1e-12)


def test_the_hand_method_is_drawn_only_where_it_has_a_meaning():
    limit = np.exp(-np.euler_gamma)  # where gamma^2 k' u0 = 1, with u0 = k'
    ka, ohms = figure4_1940(u0_over_ka=1).axes[0].lines[0].get_data()
    assert list(np.isnan(ohms)) == list(ka > limit)
    assert figure4(u0_over_ka=1).axes[0].lines[2].get_xdata().max() == 0.1
    with pytest.raises(ValueError, match="no meaning at k' = 1 "):
        figure4(u0_over_ka=1, ka=[0.1, 1])


def test_every_file_follows_the_options_and_states_them(tmp_path):
    options = "--u0-over-ka 0.1 --u1 3 --steps 5 --ka 0.001,0.02 0.3 --xscale linear"
    words = f"figure4 figure4_1940 partitions {options} --xlim 0 0.4 --ylim -50 600".split()
    main(["reproduce", "--out", str(tmp_path), *words])
    table, drawn = stored("partitions", tmp_path), stored("figure4_1940", tmp_path)
    assert list(table["ka"]) == [0.001, 0.02, 0.3] and drawn["ka"][-1] == 0.4
    for each in (table, drawn, stored("figure4_circles", tmp_path)):
        close(each["w_hand_ohm"], by_hand(each["ka"]), 1e-10)
        close(each["u0"], 0.1 * each["ka"], 1e-10)
        assert (set(each["u1"]), set(each["n"])) == ({3}, {5})
    close(table["a0_exact"][0], partition_exact(0.001, 1e-4, 3).a0, 1e-10)
    assert list(stored("figure4", tmp_path)["ka"]) == list(drawn["ka"])

    names = ["partitions.md", "partitions.tex", "figure4_1940.md"]
    markdown, latex, caption = ((tmp_path / name).read_text(encoding="utf-8") for name in names)
    assert all("u₀ = 0.1 k′, u₁ = 3 and n = 5" in text for text in (markdown, caption))
    assert r"$u_0 = 0.1\,k'$, $u_1 = 3$, $n = 5$" in latex and "reconstruction" in caption
    assert all(f"{ohms:.1f}" in text for ohms in table["w_hand_ohm"] for text in (markdown, latex))
    for name in ["figure4.pdf", "figure4_1940.pdf"]:
        page = pypdfium2.PdfDocument((tmp_path / name).read_bytes())[0]
        ticks = page.get_textpage().get_text_bounded().split()
        assert "600" in ticks and "0.40" in ticks and "800" not in ticks


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--u0-over-ka 0.5", "no meaning at k' = 1 .* or --ka below 0.794"),
        ("--u1 0.01", "no meaning at k' = 1 .* or --ka below 0.5"),
        ("--ka 0.1 5", "no meaning at k' = 5 "),
        ("--xlim 5 30", "no meaning at k' = 5 .* an axis that reaches below 3.97"),
        ("--u0-over-ka 0", "--u0-over-ka must be positive"),
        ("--u1 nan", "--u1 must be a finite"),
        ("--u1 two", "--u1: 'two' is not a plain number"),
        ("--steps 2.5", "--steps must be a whole number"),
        ("--ka 0", "--ka must be positive"),
        ("--ka ,", "--ka must be a list of one or more"),
        ("--ka 0,01", "use a decimal point"),
        ("--ka 1,5e-3 2,5e-3", "--ka: the comma in '1,5e-3' is ambiguous"),
        ("--ka 0,1", "'0,1' is ambiguous"),
        ("--ka 0.1 ,5", "',5' is ambiguous"),
        ("--ka 1,2", "'1,2' is ambiguous"),
        ("--ka 1,5e-3", "'1,5e-3' is ambiguous"),
        ("--ka 1,5e-3,2,5e-3", "'1,5e-3,2,5e-3' is ambiguous"),
        ("--ka 1,5e-3, 2e-3", "'1,5e-3' is ambiguous"),
        ("figure5", "there is no 'figure5': choose from figure1, "),
        ("--ka 0.1 figure4", "put the names of figures and tables before the options"),
        ("figure4_1940 --xlim 5 30", "no meaning at k' = 5 "),
        ("--ka 1,000.5", "'1,000.5' is ambiguous"),
        ("--xscale linear --xlim 0 0,5", "--xlim: the comma in '0,5' is ambiguous"),
        ("--xscale linear --xlim 0,05", "'0,05' is ambiguous"),
        ("--ylim 0 ,5", "--ylim: the comma in ',5' is ambiguous"),
        ("--u0-over-ka 0,1", "use a decimal point"),
        ("--u1 2,5", "use a decimal point"),
        ("--steps 1,0", "use a decimal point"),
        ("--xlim 0 0.1", "set --xscale to linear"),
        ("--ylim 600", "--ylim must be two numbers"),
    ],
)
def test_a_choice_with_no_meaning_gets_one_line_and_writes_nothing(
    tmp_path, capsys, options, cause
):
    with pytest.raises(SystemExit, match="2"):
        main(["reproduce", "--out", str(tmp_path / "new"), *options.split()])
    (line,) = capsys.readouterr().err.splitlines()
    assert re.search(cause, line) and not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("options", "choices"),
    [
        ("--ka 1e-3,2e-3", {"ka": (1e-3, 2e-3)}),
        ("--ka 0.1,1 1,0.5", {"ka": (0.1, 1, 1, 0.5)}),
        ("--ka 0.5,1,2", {"ka": (0.5, 1, 2)}),
        ("--ka 1,1e-1,1e-2", {"ka": (1, 0.1, 0.01)}),
        ("--ka 1, 2", {"ka": (1, 2)}),
        ("--ylim 0,600 --xlim 1e-4,1", {"ylim": (0, 600), "xlim": (1e-4, 1)}),
    ],
)
def test_a_comma_that_cannot_be_a_decimal_one_separates_numbers(monkeypatch, options, choices):
    monkeypatch.setattr(reproduce, "reproduce", spy := Mock(return_value=[]))
    main(["reproduce", *options.split()])
    assert spy.call_args.args[1] == reproduce.Choices(**choices)


@pytest.mark.parametrize(
    ("out", "cause"),
    [
        ("file", "cannot write file: it is not a folder"),
        ("file/new", "cannot write file"),
        ("taken", "figure4.pdf: it is a folder"),
        ("x" * 300, "cannot write x"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_folder_is_refused_before_any_drawing(monkeypatch, tmp_path, capsys, out, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(reproduce, "contents", lambda *_, **__: pytest.fail("it drew"))
    (tmp_path / "file").touch()
    (tmp_path / "taken" / "figure4.pdf").mkdir(parents=True)
    with pytest.raises(SystemExit, match="2"):
        main(["reproduce", "--out", out])
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line


def test_one_line_says_when_own_choices_replace_the_projects_figures(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(reproduce, "contents", lambda files, *_, **__: dict.fromkeys(files, b""))
    for options, notes in [
        ("--steps 5", 0),  # there was no figures/ to replace
        ("--steps 5", 1),
        ("--xscale linear --out ./figures/", 1),
        ("--steps 10", 0),  # the default
        ("--steps 5 --out mine", 0),
        ("--steps 5 --out mine", 0),
    ]:
        main(["reproduce", *options.split()])
        assert capsys.readouterr().out.count("the next `make` replaces them") == notes, options


def test_a_bug_of_ours_is_not_printed_as_the_users_mistake(monkeypatch, tmp_path):
    monkeypatch.setattr(reproduce, "ledger", Mock(side_effect=ValueError("a bug")))
    with pytest.raises(ValueError, match="a bug"):
        main(["reproduce", "ledger", "--out", str(tmp_path)])


def test_only_the_named_figures_and_tables_are_written_with_their_data(tmp_path):
    main(["reproduce", "figure4", "partitions", "--out", str(tmp_path)])
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == [
        *("figure4.csv", "figure4.pdf", "figure4.png", "figure4_circles.csv"),
        *("partitions.csv", "partitions.md", "partitions.tex"),
    ]


def test_a_choice_is_refused_only_for_what_was_named():
    choices = reproduce.Choices(u0_over_ka=0.5)  # too large for the table's last row
    choices.check(["figure4", "figure4_1940"])
    with pytest.raises(ValueError, match="no meaning"):
        choices.check(["partitions"])


def test_away_from_the_notebooks_the_ledger_names_sections_without_links(written):
    text = (written / "ledger.md").read_text(encoding="utf-8")
    assert "](" not in text and "| notebook 6, *The table* |" in text


def test_beside_the_notebooks_the_ledger_has_links(monkeypatch, tmp_path):
    monkeypatch.setattr(reproduce, "ledger", lambda: [ledger.Claim("", "", "", 1, "", 0, (0, 0))])
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "notebooks/00_overview.ipynb").touch()
    main(["reproduce", "ledger", "--out", str(tmp_path / "mine")])
    text = (tmp_path / "mine/ledger.md").read_text("utf-8")
    assert "[notebook 1](../notebooks/01_source.ipynb)" in text


def test_the_latex_table_has_the_numbers_of_the_markdown_one():
    rows = [line for line in partition_latex().splitlines() if re.match(r"\$\d", line)]
    latex = re.sub(
        r"( \\times )?10\^\{(-?\d+)\}", lambda m: f"{'' if m[1] else 1}e{m[2]}", "".join(rows)
    )
    markdown = "".join(re.findall(r"(?m)^\| \d.*", partition_markdown()))
    numbers = [[*map(float, re.findall(r"-?\d[-\d.e]*", text))] for text in (latex, markdown)]
    assert numbers[0] == numbers[1] and len(numbers[0]) == 7 * (7 + 7 + 4)


def test_an_a2_that_is_too_small_for_a_float_has_no_error():
    assert "| 0.000e+00 | n/a |" in partition_markdown(u1=1000, ka=0.01)


def test_no_pdf_has_a_type_3_font(written):
    for path in [*FIGURES.glob("*.pdf"), *written.glob("*.pdf")]:
        content = path.read_bytes()
        assert b"/Type3" not in content and b"/FontFile2" in content, path


@pytest.mark.parametrize("draw", [figure4, partial(figure4, xscale="linear"), figure4_1940])
def test_figure_4_suits_a_column_whether_it_is_scaled_or_drawn_again(draw):
    with mpl.style.context(["default", STYLE]):
        figure = draw()
        scale = 3.4 / figure.get_figwidth()
        figure.set_size_inches(scale * figure.get_size_inches())
        figure.draw_without_rendering()
    assert min(text.get_fontsize() for text in figure.findobj(Text)) * scale > 6
    inked = figure.get_tightbbox()
    assert all(inked.min >= 0) and all(inked.max <= figure.get_size_inches())
    (axes,) = figure.axes
    for label in axes.texts:
        for line in axes.lines[:2]:
            assert not label.get_window_extent().count_contains(
                axes.transData.transform(line.get_xydata())
            ), f"a curve crosses {label.get_text()}"


def test_the_manual_describes_each_option_and_file(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["reproduce", "--help"])
    flags = set(re.findall(r"--[\w-]+", capsys.readouterr().out)) - {"--help"}
    assert flags and [flag for flag in flags if f"`{flag}`" not in MANUAL] == []
    for name in reproduce.TABLES:
        (row,) = re.findall(rf"(?m)^\| `{name}\.csv` \|(.*)", MANUAL)
        columns = stored(name).dtype.names
        assert tuple(re.findall(r"`(\w+)`", row))[: len(columns)] == columns


def test_the_manuals_python_example_runs(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(re.search(r"(?s)```python\n(.*?)```", MANUAL)[1], names)
    assert names["ours"].axes[0].get_xlim() == (0, 0.1)
    close(names["table"]["u0"], [0.001, 0.005], 1e-12)
    content = (tmp_path / "own.pdf").read_bytes()
    assert b"/Type3" not in content and b"/FontFile2" in content
    assert pypdfium2.PdfDocument(content)[0].get_size() == pytest.approx((3.4 * 72, 2.55 * 72))
