"""One curve is read however dense its points are, and two curves in one list are refused."""

from functools import cache, partial
from itertools import product

import numpy as np
import pytest

from kessenikh_lib import wave_impedance_log
from kessenikh_lib.cli.compare.one_curve import require_one_curve
from kessenikh_lib.cli.compare.page import infer_scale, page_around
from kessenikh_lib.cli.compare.reader import PointsError
from kessenikh_lib.cli.compare.reader.curves import read_curves
from kessenikh_lib.cli.compare.variables import VARIABLES
from kessenikh_lib.comparison import hand_impedance
from tests.routes.simulated_readings import AXES, Reading, digitise

each_kind_of_axis = pytest.mark.parametrize("axes", AXES.values(), ids=AXES)
each_density = pytest.mark.parametrize("points", [15, 150, 1000])
each_direction = pytest.mark.parametrize("direction", [1, -1], ids=["rightwards", "leftwards"])


@cache
def solid_curve():
    """Return the hand method's W as a function of k'. It is tabulated, for speed."""
    ka = np.geomspace(1e-6, 1, 200)
    return partial(np.interp, xp=ka, fp=hand_impedance(ka, 0.05, 10))


def clicked(model, axes, rng, **reading):
    return digitise("", model, axes, Reading(**reading), np.zeros(4), rng)


def rows(curve):
    return [f"{ka:.4g},{ohms:.1f}\n" for ka, ohms in zip(curve.ka, curve.ohms, strict=True)]


def points_read(lines):
    (curve,), _ = read_curves("".join(["x,solid\n", *lines]).encode(), "file")
    ka = VARIABLES["ka"]
    require_one_curve(page_around([curve], ka, infer_scale([curve], ka)), curve)
    return curve.ka.size


@each_kind_of_axis
@each_density
@pytest.mark.parametrize("is_dashed", [False, True], ids=["solid", "dashed"])
def test_the_points_of_one_curve_are_read(axes, points, is_dashed):
    model = wave_impedance_log if is_dashed else solid_curve()
    rng = np.random.default_rng(points)
    for scatter, direction in product([0.005, 0.01], [1, -1]):
        lines = rows(clicked(model, axes, rng, points=points, scatter=scatter))
        assert points_read(lines[::direction]) == len(lines)


@each_kind_of_axis
@each_density
@each_direction
def test_two_curves_in_one_list_are_refused(axes, points, direction):
    rng = np.random.default_rng(points)
    solid = rows(clicked(solid_curve(), axes, rng, points=points))
    dashed = rows(clicked(wave_impedance_log, axes, rng, points=points))
    line = len(solid) + 2 if direction == 1 else r"\d+"
    with pytest.raises(PointsError, match=f"line {line} is ambiguous, since k' starts again"):
        points_read(solid + dashed[::direction])


@each_kind_of_axis
@each_density
def test_two_curves_are_refused_in_any_order(axes, points):
    rng = np.random.default_rng(points)
    models = [solid_curve(), wave_impedance_log]
    lines = [line for model in models for line in rows(clicked(model, axes, rng, points=points))]
    for order in [
        sorted(lines, key=lambda line: float(line.split(",")[0])),
        rng.permutation(lines),
    ]:
        with pytest.raises(PointsError, match=r"not on one curve|two curves"):
            points_read(order)


@each_kind_of_axis
@pytest.mark.parametrize("points", [6, 15, 150])
def test_one_curve_is_read_in_any_order(axes, points):
    rng = np.random.default_rng(points)
    lines = rows(clicked(solid_curve(), axes, rng, points=points))
    added_later = [line for n, line in enumerate(lines) if n % 4 != 1] + lines[1::4]
    for order in [added_later, *(rng.permutation(lines) for _ in range(10))]:
        assert points_read(order) == len(lines)


@each_kind_of_axis
def test_a_stray_point_is_named_by_its_line(axes):
    curve = clicked(solid_curve(), axes, np.random.default_rng(0))
    curve.ohms[7] += 0.2 * axes.height
    with pytest.raises(PointsError, match="not on one curve, and line 9 is farthest off"):
        points_read(rows(curve))


@each_kind_of_axis
def test_a_second_pass_along_the_same_curve_is_read(axes):
    rng = np.random.default_rng(0)
    first, second = (rows(clicked(solid_curve(), axes, rng, points=150)) for _ in range(2))
    assert points_read(first + second) == len(first + second)


def test_the_scale_is_inferred_from_points_that_are_closer_than_their_scatter():
    rng, axes = np.random.default_rng(0), AXES["log, 1e-6 to 0.1"]
    curves = [clicked(solid_curve(), axes, rng, points=1000, scatter=0.02) for _ in range(10)]
    assert {infer_scale([curve], VARIABLES["ka"]) for curve in curves} == {"log"}
