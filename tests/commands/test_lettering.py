"""The lettering of Fig. 4 is whole and off the curves. Pixels show it, not the layout's boxes."""

from io import BytesIO
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from scipy import ndimage

from kessenikh_lib.drawing.curves import corrected_figure, figure4, figure4_1940
from kessenikh_lib.drawing.style import NARROW

DEFAULT, COLUMN = (4.8, 3.6), (3.4, 2.55)


def random_choices(seed):
    """Return axes and choices for the hand method, from ordinary ones to odd ones."""
    rng = np.random.default_rng(seed)
    right, bottom = 10 ** rng.uniform(-4, 0), rng.choice([0, rng.uniform(-300, 300)])
    ohms = {"ylim": (bottom, bottom + 10 ** rng.uniform(2, 3.2))}
    axes = [
        {},
        {"xlim": (right / 10 ** rng.uniform(0.3, 7), right), **ohms},
        {"xlim": (0, right), "xscale": "linear", **ohms},
    ]
    hand = {"u0_over_ka": 10 ** rng.uniform(-6, -0.6), "steps": int(10 ** rng.uniform(0, 1.7))}
    return axes[seed % 3] | hand


CASES = {
    "default": {},
    "no corner is free": {"xlim": (1e-5, 0.3), "ylim": (0, 700), "u0_over_ka": 0.05, "steps": 6},
    "circles among the labels": {"u1": 1e-4, "u0_over_ka": 1e-5, "steps": 1, "ka": [0.01, 0.1]},
    "long numbers": {"u0_over_ka": 1.23456e-30, "u1": 1.23456e-5, "steps": 10000, "ka": 1.2e-7},
    "ticks that change": {"xlim": (0.00172, 0.002003), "ylim": (100, 100.1211), "steps": 42},
    **{f"seed {seed}": random_choices(seed) for seed in range(3)},
}


def ink(canvas, artists):
    """Return the pixels that these artists mark."""
    renderer = canvas.get_renderer()
    renderer.clear()
    for artist in artists:
        artist.draw(renderer)
    return np.asarray(renderer.buffer_rgba())[..., 3] > 0


def shown_names(figure):
    """Return the labels and legends that the figure shows."""
    (axes,) = figure.axes
    candidates = [*axes.texts, axes.get_legend(), *figure.legends]
    return [each for each in candidates if each and each.get_visible()]


def faults(figure, inches):
    """Draw the figure at this size, and return what is wrong with its lettering."""
    figure.set_size_inches(inches)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    (axes,) = figure.axes
    numbers = [
        number
        for axis, (low, high) in [(axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())]
        for number in axis.get_ticklabels(which="both")
        if number.get_text() and low <= number.get_position()[axis is axes.yaxis] <= high
    ]
    titles = [text for axis in (axes.xaxis, axes.yaxis) for text in (axis.label, axis.offsetText)]
    lettering = {each: ink(canvas, [each]) for each in [*shown_names(figure), *numbers, *titles]}
    lines = ndimage.binary_dilation(ink(canvas, axes.lines))
    border = np.ones_like(lines)
    border[1:-1, 1:-1] = False

    found = [f"{each} is on a line" for each, pixels in lettering.items() if pixels[lines].any()]
    found += [f"{each} is cut" for each, pixels in lettering.items() if pixels[border].any()]
    found += [f"{each} is off the page" for each in numbers if not lettering[each].any()]
    pairs = combinations(lettering.items(), 2)
    return found + [f"{one} is on {other}" for (one, a), (other, b) in pairs if (a & b).any()]


@pytest.mark.parametrize("choices", CASES.values(), ids=CASES)
def test_figure_4_names_its_curves_clear_of_them(choices):
    figure = figure4(**choices)
    for inches in (COLUMN, DEFAULT):
        assert faults(figure, inches) == []
        texts = [text for each in shown_names(figure) for text in getattr(each, "texts", [each])]
        words = " ".join(text.get_text() for text in texts)
        assert [words.count(name) for name in ("W'", "the hand method", "n = ")] == [1, 1, 1]


@pytest.mark.parametrize("seed", [4, 5])
def test_the_1940_figure_has_whole_lettering(seed):
    figure = figure4_1940(**random_choices(seed))
    assert faults(figure, COLUMN) == faults(figure, DEFAULT) == []


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_the_default_figure_labels_its_curves_where_they_run(kind):
    figure = figure4()
    for inches in (COLUMN, DEFAULT):
        figure.set_size_inches(inches)
        figure.savefig(BytesIO(), format=kind)
        assert shown_names(figure) == list(figure.axes[0].texts)


def test_the_corrected_figure_suits_a_phone_and_a_misplaced_label_is_seen():
    figure = corrected_figure()
    inches = figure.get_size_inches()
    assert inches[0] <= NARROW and faults(figure, inches) == []
    figure.axes[0].texts[0].set_position((1, 110))
    assert faults(figure, inches) == [f"{figure.axes[0].texts[0]} is on a line"]
