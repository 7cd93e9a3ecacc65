from io import BytesIO

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.text import Text

from kessenikh_lib import partition_by_hand
from kessenikh_lib.drawing import explorers
from kessenikh_lib.drawing._choices import slider_label, with_slider_labels
from kessenikh_lib.drawing.curves import figure4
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


FRAMES = [
    (explorers.field_picture, {"degrees": 345}, [r"\omega t = 345"]),
    (explorers.path_picture, {"kz": 0.1, "bend": 15}, ["kz = 0.1", "bent by 15°"]),
    (explorers.fold_picture, {"degrees": 165}, ["swung by 165°"]),
    (
        explorers.partition_picture,
        {"ka": 0.1, "u0_over_ka": 1e-8, "u1": 3, "n": 40},
        ["k' = 0.1", r"u_0 = 10^{-8}\,k'", "u_1 = 3", "n = 40"],
    ),
    (figure4, {"u0_over_ka": 0.2, "steps": 5, "xscale": "log"}, [r"u_0 = 0.2\,k'", "n = 5"]),
    (figure4, {"u0_over_ka": 0.2, "steps": 5, "xscale": "linear"}, [r"u_0 = 0.2\,k'", "n = 5"]),
]


@pytest.mark.parametrize(("draw", "setting", "statements"), FRAMES)
def test_a_frame_states_its_values_and_its_sliders_have_words(draw, setting, statements):
    shown = " ".join(text.get_text() for text in draw(**setting).findobj(Text))
    assert [words for words in statements if words not in shown] == []
    for name in setting:
        assert " " in slider_label(draw, name) and "_" not in slider_label(draw, name)


def test_a_slider_has_its_functions_label_or_else_its_keyword():
    draw = with_slider_labels(n="number of steps n")(lambda n, size: Figure())
    n, size, *_ = Sliders(draw, n=[5], size=[1]).children
    assert (n.description, size.description) == ("number of steps n", "size")


def test_the_picture_has_the_figures_own_width_and_twice_as_many_dots():
    *_, picture = Sliders(lambda n: Figure(figsize=(4.8, 1)), n=[1]).children
    assert picture.layout.width == "480px" and imread(BytesIO(picture.value)).shape[1] == 960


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
