"""Sliders that redraw a picture. Only notebooks import this: it needs ipywidgets."""

from collections.abc import Callable, Sequence
from io import BytesIO

import ipywidgets
from matplotlib.figure import Figure

from kessenikh_lib.drawing._choices import Choice, label, slider_label, starting_index

_CSS_PIXELS_PER_INCH = 100  # as for the notebooks' other pictures
_DOTS_PER_INCH = 2 * _CSS_PIXELS_PER_INCH  # sharp on a screen of high density too


class Sliders(ipywidgets.VBox):  # type: ignore[misc]
    """One slider for each keyword of ``draw``, which steps through the values given for it.

    The values are numbers or text. A slider starts at ``draw``'s default where that is among them.

    The picture lives in the widget and not in the cell's output, so the cell's output is the same
    on every run and nbval compares it like any other.
    """

    def __init__(self, draw: Callable[..., Figure], **choices: Sequence[Choice]) -> None:
        self._draw = draw
        self._sliders = {
            name: ipywidgets.SelectionSlider(
                options=[(label(value), value) for value in values],
                index=starting_index(draw, name, values),
                description=slider_label(draw, name),
                continuous_update=False,
                style={"description_width": "10em"},
                layout={"width": "30em", "max_width": "95%"},
            )
            for name, values in choices.items()
        }
        self._picture, self._problem = ipywidgets.Image(format="png"), ipywidgets.Label()
        super().__init__([*self._sliders.values(), self._problem, self._picture])
        self._redraw()
        for slider in self._sliders.values():
            slider.observe(self._moved, "value")

    def __repr__(self) -> str:
        return f"Run this cell in JupyterLab for sliders: {', '.join(self._sliders)}"

    def _redraw(self) -> None:
        figure = self._draw(**{name: slider.value for name, slider in self._sliders.items()})
        png = BytesIO()
        figure.savefig(png, format="png", dpi=_DOTS_PER_INCH)
        self._picture.layout.width = f"{_CSS_PIXELS_PER_INCH * figure.get_figwidth():.0f}px"
        self._picture.value, self._problem.value = png.getvalue(), ""

    def _moved(self, _change: object) -> None:
        try:
            self._redraw()
        except ValueError as refusal:
            self._problem.value = f"Not redrawn: {refusal}"
