import csv
import io
from dataclasses import replace

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.image import imread

from kessenikh_lib import integral_a, ledger, reproduce
from kessenikh_lib.drawing.curves import figure4
from kessenikh_lib.tables import DIGITS
from tests.helpers import close
from tools import ROOT

FIGURES = ROOT / "figures"
FIX = "is out of date: run `make`"


def stored(name):
    return np.genfromtxt(FIGURES / f"{name}.csv", delimiter=",", names=True)


@pytest.mark.parametrize("name", reproduce.TABLES)
def test_each_stored_digit_agrees_with_a_fresh_run(name):
    table, fresh = stored(name), reproduce.TABLES[name]()
    assert table.dtype.names == tuple(fresh)
    for column, values in fresh.items():
        last_place = 10 ** (np.floor(np.log10(abs(values))) - DIGITS + 1)
        allowed = last_place / 2 + 1e-14 * abs(values)
        assert np.all(abs(table[column] - values) <= allowed), f"{name}.csv {FIX}"


@pytest.mark.parametrize("name", ["partitions.md", "ledger.md", "ledger.csv"])
def test_stored_text_agrees_with_a_fresh_run(name):
    assert (FIGURES / name).read_text(encoding="utf-8") == reproduce.texts()[name], f"{name} {FIX}"


def test_the_released_columns_are_there():
    parts = [f"a{i}_{kind}" for i in range(3) for kind in ("hand", "exact")]
    partitions = {"ka", "u0", "u1", "n", *parts, "w_hand_ohm", "w_eq14_ohm"}
    assert set(stored("partitions").dtype.names) >= partitions
    assert set(stored("figure4").dtype.names) >= {"ka", "w_eq14_ohm", "w_log_ohm"}
    assert set(stored("corrected").dtype.names) >= {"ka", "w_eq14_ohm", "w_exact_ohm"}
    header = next(csv.reader(io.StringIO(reproduce.texts()["ledger.csv"])))
    assert set(header) >= {"place", "claim", "verdict", "evidence", "notebook"}


def test_a_spreadsheet_reads_each_csv_in_any_code_page_and_finds_no_formula():
    for path in FIGURES.glob("*.csv"):
        assert path.read_bytes().isascii(), path.name
    rows = list(csv.reader(io.StringIO(reproduce.texts()["ledger.csv"])))
    assert not [cell for row in rows for cell in row if cell[0] in "=+-@"]
    assert ["eq. 13", "practical units bring in 60 ohm"] in [row[:2] for row in rows]


def test_the_stored_exact_pieces_add_up_to_eq_14():
    table = stored("partitions")
    close(table["a0_exact"] + table["a1_exact"] + table["a2_exact"], integral_a(table["ka"]), 1e-10)


def test_figure_4_draws_the_stored_curves_as_the_paper_describes():
    solid, dashed, markers = figure4().axes[0].lines
    assert (solid.get_linestyle(), dashed.get_linestyle()) == ("-", "--")
    close(solid.get_ydata(), stored("figure4")["w_eq14_ohm"], 1e-10)
    close(dashed.get_ydata(), stored("figure4")["w_log_ohm"], 1e-10)
    close(markers.get_ydata(), stored("partitions")["w_hand_ohm"], 1e-10)


def test_a_second_run_gives_the_same_bytes_whatever_the_users_style(tmp_path):
    first = reproduce.reproduce(tmp_path / "first")
    with mpl.rc_context({"font.size": 30, "savefig.transparent": True}):
        second = reproduce.reproduce(tmp_path / "second")
    assert [p.read_bytes() for p in first] == [p.read_bytes() for p in second]
    assert all((FIGURES / p.name).exists() for p in first)
    assert all(imread(p).std() > 0.02 for p in first if p.suffix == ".png")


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
