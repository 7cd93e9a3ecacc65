import numpy as np

from kessenikh_lib.source import source_field
from tests.page.equations import Equation
from tests.page.plots import curves, near, points
from tests.routes.wire import ALPHA, EMF, WIRE

SOURCE = WIRE | {"z": 0.4, "E_z_ext": lambda z: EMF * source_field(z, ALPHA)}
EQUATIONS = {
    "1": Equation(SOURCE),
    "2": Equation(SOURCE),
    "1.1": Equation(SOURCE | {"h": 1.9, "wave": 0.4}),
    "3": Equation(SOURCE | {"wave": 0.4}),
}


def fig_1(figure):
    """The field falls by e over the length that is marked alpha, and stands on the surface."""
    (axes,) = figure.axes
    _, surface, _, field = map(points, axes.lines)
    radius, alpha = (
        abs(complex(*arrow.xy) - complex(*arrow.xyann))
        for arrow in axes.texts
        if getattr(arrow, "arrowprops", {}).get("arrowstyle") == "<->"
    )
    near(surface.imag, radius)
    height = field.imag - radius
    assert field[0].real == 0 and height[0] > 0
    near(height / height[0], np.exp(-field.real / alpha))


def plot_1_1(figure):
    above, below = figure.axes
    curves(above, *((f"= {w}$", lambda z, w=w: (z > 0) * np.exp(-z / w) / w) for w in [0.5, 0.1]))
    curves(below, *(lambda h, w=w: 1 / np.hypot(1, h * w) for w in [0.5, 0.1]))
