import numpy as np
import pytest
from matplotlib.figure import Figure

from kessenikh_lib import partition_by_hand
from kessenikh_lib.drawing import explorers
from kessenikh_lib.drawing.sliders import Sliders


@pytest.mark.parametrize(
    ("draw", "name"),
    [
        (explorers.field_picture, "degrees"),
        (explorers.path_picture, "kz"),
        (explorers.fold_picture, "degrees"),
        (explorers.partition_picture, "n"),
    ],
)
def test_moving_a_slider_changes_the_picture(draw, name):
    slider, _, picture = Sliders(draw, **{name: [1, 10]}).children
    before = bytes(picture.value)
    slider.index = 1 - slider.index
    assert bytes(picture.value) != before


def test_sliders_take_text_and_start_at_the_default_or_else_in_the_middle():
    drawn = []

    def draw(scale="log", n=7):
        drawn.append((scale, n))
        return Figure()

    scale, *_ = Sliders(draw, scale=["log", "linear"], n=[1, 2, 3]).children
    scale.label = "linear"
    assert drawn == [("log", 2), ("linear", 2)]


def test_a_refused_setting_is_explained_and_can_be_undone():
    sliders = Sliders(lambda u0: partition_by_hand(1, u0) and Figure(), u0=[0.01, 0.1, 1])
    slider, label, _ = sliders.children
    slider.value = 1
    assert "u0 must be below" in label.value
    slider.value = 0.01
    assert label.value == ""


def test_the_drawn_stand_in_encloses_the_hand_methods_area():
    u, height = explorers.partition_picture().axes[0].lines[1].get_data()
    left_out = partition_by_hand(0.01, u0=u[0]).a0
    area = np.trapezoid(height, np.log(u)) + left_out
    assert area == pytest.approx(partition_by_hand(0.01).total, rel=1e-3)
