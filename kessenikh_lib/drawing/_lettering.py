"""Layouts that keep Fig. 4's lettering legible, whatever its axes and its size.

A reader may resize the figure after it is made. Matplotlib runs a layout each time that it draws.
"""

from collections.abc import Sequence
from functools import partial
from typing import Final

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.transforms import Bbox

KEY_POINTS = 9
"""The size of the type in a legend."""

_CLEARANCE_POINTS = 1.5  # between lettering and ink
_MARGIN_INCHES = 4 / 72  # round the figure: it holds a circle on the edge of the axes
_CORNERS: Final = ("upper right", "lower left", "lower right", "upper left")


class SpacedNumbers(ConstrainedLayoutEngine):
    """A constrained layout that hides those numbers of the x axis that would run into others."""

    def __init__(self, axes: Axes) -> None:
        super().__init__(w_pad=_MARGIN_INCHES, h_pad=_MARGIN_INCHES)
        self._axes = axes
        self._hidden: list[Text] = []
        for axis in (axes.xaxis, axes.yaxis):
            axis.get_tick_space = partial(_tick_space, axis)  # type: ignore[method-assign]

    def execute(self, fig: Figure) -> None:
        """Lay the figure out. The numbers of major ticks take precedence."""
        while self._hidden:
            self._hidden.pop().set_visible(True)
        super().execute(fig)
        kept: list[Bbox] = []
        frame = self._axes.bbox.padded(1)  # pixels, for a tick on the edge
        for number in self._axes.get_xticklabels(which="both"):
            x, _ = number.get_transform().transform(number.get_position())
            if not number.get_text() or not frame.containsx(x):
                continue  # it is not drawn
            box = _extent(number, number.get_text()).padded(_CLEARANCE_POINTS * fig.dpi / 72)
            if box.count_overlaps(kept):
                number.set_visible(False)
                self._hidden.append(number)
            else:
                kept.append(box)


class ClearNames(SpacedNumbers):
    """A layout that also names the curves and circles, in the first way that touches none of them.

    1. By ``labels``, if there are any, which stand beside their curves.
    2. By a legend in a corner of the axes.
    3. By a key above the axes, where no curve runs. Its ``key_rows`` fill two columns: each row
       has a line or None, and a few words.
    """

    def __init__(
        self, axes: Axes, labels: Sequence[Text], key_rows: Sequence[tuple[Line2D | None, str]]
    ) -> None:
        super().__init__(axes)
        self._labels, self._key_rows = labels, key_rows
        self._legend = axes.legend(fontsize=KEY_POINTS, handlelength=1.8, handletextpad=0.5)
        self._shows_legend = not labels
        self._legend.set_visible(self._shows_legend)
        self._key: Legend | None = None
        for lettering in (*labels, self._legend):
            lettering.set_in_layout(False)

    def execute(self, fig: Figure) -> None:
        """Lay the figure out, and show one of the three kinds of lettering."""
        if self._key:
            self._key.remove()
            self._key = None
        super().execute(fig)
        legend = self._axes.get_legend()
        if legend is not self._legend or legend.get_visible() != self._shows_legend:
            return  # the reader has hidden our legend, or made another

        boxes = [box for label in self._labels for box in _row_extents(label)]
        labels_fit = bool(boxes) and all(self._is_clear(box, fig.dpi) for box in boxes)
        for label in self._labels:
            label.set_visible(labels_fit)
        self._shows_legend = not labels_fit and self._move_legend_to_a_clear_corner(fig.dpi)
        self._legend.set_visible(self._shows_legend)
        if not labels_fit and not self._shows_legend:
            self._key = self._key_that_fits(fig)
            super().execute(fig)

    def _move_legend_to_a_clear_corner(self, dpi: float) -> bool:
        """Return whether there is such a corner."""
        for corner in _CORNERS:
            self._legend.set_loc(corner)
            if self._is_clear(self._legend.get_window_extent(), dpi):
                return True
        return False

    def _is_clear(self, box: Bbox, dpi: float) -> bool:
        """Return whether a box of pixels is within the axes, and away from each line."""
        is_within = all(self._axes.bbox.contains(*corner) for corner in box.corners())
        return is_within and not any(_touches(line, box, dpi) for line in self._axes.lines)

    def _key_that_fits(self, figure: Figure) -> Legend:
        """Add the key above the axes, in smaller type if it would be wider than the figure."""
        key = self._add_key(figure, KEY_POINTS)
        room = figure.bbox.width - 2 * _MARGIN_INCHES * figure.dpi
        scale = room / key.get_window_extent().width
        if scale >= 1:
            return key
        key.remove()
        return self._add_key(figure, scale * KEY_POINTS)

    def _add_key(self, figure: Figure, points: float) -> Legend:
        return figure.legend(
            [line or Line2D([], [], linestyle="none") for line, _ in self._key_rows],
            [words for _, words in self._key_rows],
            loc="outside upper center",
            ncols=2,
            fontsize=points,
            frameon=False,
            borderpad=0,
            columnspacing=0.8,
            labelspacing=0.2,
            handlelength=1.8,
            handletextpad=0.5,
        )


def _tick_space(axis: Axis) -> int:
    """Return how many ticks an axis has room for, by the size of the figure.

    Matplotlib goes by the size of the axes, which the layout changes. It may then choose longer
    numbers than those that it made room for, and push the axis's label off the page.
    """
    page, em = axis.figure.bbox, float(axis.label.get_fontsize()) * axis.figure.dpi / 72
    width, height = page.width / em, page.height / em
    # The margins take 5 ems across and 7.5 up, and a number needs 3 across or 2 up.
    return max(1, int((width - 5) / 3 if axis is axis.axes.xaxis else (height - 7.5) / 2))


def _extent(text: Text, words: str) -> Bbox:
    """Return the box in pixels that ``words`` would have in the place and the type of ``text``.

    A copy is measured, because ``text`` itself keeps the metrics of the last file that was saved.
    """
    copy = Text(*text.get_position(), words, figure=text.figure)
    copy.update_from(text)
    copy.set_visible(True)
    return copy.get_window_extent()


def _row_extents(label: Text) -> list[Bbox]:
    """Return a box for each row of a left-aligned label, so that a curve may pass a short row."""
    whole, rows = _extent(label, label.get_text()), label.get_text().split("\n")
    height = whole.height / len(rows)
    return [
        Bbox.from_bounds(whole.x0, whole.y0 + number * height, _extent(label, row).width, height)
        for number, row in enumerate(reversed(rows))
    ]


def _touches(line: Line2D, box: Bbox, dpi: float) -> bool:
    """Return whether a curve, or a line of markers alone, comes too near to a box of pixels."""
    path = line.get_transform().transform_path(line.get_path())
    is_curve = line.get_linestyle() != "None"
    width = line.get_linewidth() if is_curve else line.get_markersize() + line.get_markeredgewidth()
    near = box.padded((width / 2 + _CLEARANCE_POINTS) * dpi / 72)
    if is_curve:
        return path.intersects_bbox(near, filled=False)
    return near.count_contains(path.vertices) > 0
