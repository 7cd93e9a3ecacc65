"""Circles that are drawn whole, even where their centres lie on the edge of the axes."""

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D

from kessenikh_lib.arguments import FloatArray

_ROUNDING_PIXELS = 1e-6


class _Circles(Line2D):
    """Unclipped markers. Those whose centres are outside the current axis limits are not drawn."""

    def draw(self, renderer: RendererBase) -> None:
        assert self.axes is not None
        frame = self.axes.bbox.padded(_ROUNDING_PIXELS)
        centres = self.get_transform().transform(self.get_xydata())
        self.set_markevery([index for index, xy in enumerate(centres) if frame.contains(*xy)])
        super().draw(renderer)


def add_circles(axes: Axes, x: FloatArray, y: FloatArray, color: str, label: str) -> None:
    """Draw an open circle at each point that is within the axes."""
    circles = _Circles(x, y, linestyle="none", marker="o", fillstyle="none", color=color)
    circles.set(label=label, clip_on=False, in_layout=False)
    axes.add_line(circles)
    axes.yaxis.OFFSETTEXTPAD = 6  # points: a factor such as 1e6 clears a circle on the top edge
