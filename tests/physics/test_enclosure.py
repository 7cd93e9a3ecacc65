"""The library's A lies in a ball that is computed with rigorous error bounds."""

import pytest
from flint import arb, ctx

from kessenikh_lib import integral_a
from tests.routes.enclosure import WIRES, enclose


@pytest.mark.parametrize("ka", WIRES)
def test_integral_a_is_within_1e_13_of_a_rigorous_enclosure(ka, monkeypatch):
    monkeypatch.setattr(ctx, "prec", 128)
    ball = enclose(ka)
    assert ball.rad() < 1e-15 * ball.mid()
    assert abs(arb(float(integral_a(ka))) / ball - 1) < 1e-13  # true only for the whole ball
