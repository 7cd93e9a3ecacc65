"""Engauge's default export is refused by the name of its setting, and eye readings are taken."""

from itertools import product

import numpy as np
import pytest

from kessenikh_lib import wave_impedance_log
from kessenikh_lib.cli import main
from kessenikh_lib.cli.compare.interpolated import refuse_interpolated
from kessenikh_lib.cli.compare.page import infer_scale, page_around
from kessenikh_lib.cli.compare.reader import PointsError
from kessenikh_lib.cli.compare.reader.curves import read_curves
from kessenikh_lib.cli.compare.variables import VARIABLES
from kessenikh_lib.comparison import hand_impedance
from kessenikh_lib.drawing import _saving
from tests.routes.simulated_exports import JOINS, exported, read_by_eye
from tests.routes.simulated_readings import ALL

SETTING = '"Raw Xs and Ys"'


def refusal(text, variable=VARIABLES["ka"]):
    """Return why the file is refused, or nothing."""
    try:
        curves, _ = read_curves(text.encode(), "file", variable)
        refuse_interpolated(page_around(curves, variable, infer_scale(curves, variable)), curves)
    except PointsError as problem:
        return str(problem)
    return ""


def table(heading, *columns):
    rows = (",".join(f"{value:.5g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([heading, *rows])


@pytest.mark.parametrize("join", JOINS.values(), ids=JOINS)
def test_a_default_export_is_refused(join):
    rng = np.random.default_rng(40)
    for axes, clicks in product(ALL, [(15, 15), (8, 7), (15, 2), (6, 30), (100, 100)]):
        text = exported(axes, join, clicks, rng.choice([0.001, 0.005]), rng)
        assert SETTING in refusal(text), (axes, clicks)


@pytest.mark.parametrize("join", JOINS.values(), ids=JOINS)
def test_an_export_is_refused_with_some_of_its_cells_deleted(join):
    *rows, last = exported(ALL[0], join, (15, 15), 0.003, np.random.default_rng(40)).splitlines()
    x, _, dashed = last.split(",")
    assert SETTING in refusal("\n".join([*rows, f"{x},,{dashed}"]))


@pytest.mark.parametrize(
    ("spacing", "decimals", "counts"),
    [
        ("even", 2, [4, 15]),
        ("round", 1, [6, 15]),
        ("irregular", 0, [4, 15]),
        ("irregular", 2, [20]),
    ],
)
def test_points_read_by_eye_at_shared_x_are_taken(spacing, decimals, counts):
    rng = np.random.default_rng(40)
    for axes, count, scatter in product(ALL, counts, [0.001, 0.005]):
        assert not refusal(read_by_eye(axes, spacing, count, decimals, scatter, rng))


def test_our_own_curves_are_taken_at_any_x():
    ka = 10 ** np.random.default_rng(40).uniform(-6, 0, 25)
    assert not refusal(table("x,solid,dashed", ka, hand_impedance(ka), wave_impedance_log(ka)))


@pytest.mark.parametrize(("variable", "last"), [("ka", -9000), ("lambda/a", 900)])
def test_a_spline_that_runs_away_is_blamed_on_the_export(variable, last):
    x = VARIABLES[variable].from_ka([1e-4, 2e-3, 0.5])
    columns = [x, [505.2, 331.7, last], [559.6, 379.8, 48.5]]
    assert SETTING in refusal(table("x,solid,dashed", *columns), VARIABLES[variable])
    alone = refusal(table("x,solid", *columns[:2]), VARIABLES[variable])
    assert alone and SETTING not in alone


@pytest.mark.parametrize("end", [0.01, 0.03, 0.1])
def test_the_command_refuses_the_export_and_judges_its_clicks(end, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(_saving, "rendered", lambda *_: b"")
    monkeypatch.chdir(tmp_path)
    errors = np.random.default_rng(1).normal(0, 3, (2, 15))
    solid_x, dashed_x = np.geomspace(1e-6, end, 15), np.geomspace(1.3e-6, 0.5, 15)
    solid, dashed = hand_impedance(solid_x) + errors[0], wave_impedance_log(dashed_x) + errors[1]
    x = np.sort(np.r_[solid_x, dashed_x])
    clicks = [(solid_x, solid), (dashed_x, dashed)]

    for join in JOINS.values():
        filled = [join(np.log(at), ohms, np.log(x)) for at, ohms in clicks]
        (tmp_path / "points.csv").write_text(table("x,solid,dashed", x, *filled))
        with pytest.raises(SystemExit, match="2"):
            main(["compare", "points.csv"])
        assert SETTING in capsys.readouterr().err and not (tmp_path / "compare.png").exists()

    (tmp_path / "points.csv").write_text(table("x,solid,x,dashed", *clicks[0], *clicks[1]))
    main(["compare", "points.csv"])
    assert "only the hand method fits" in capsys.readouterr().out
