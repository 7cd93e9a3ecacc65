"""Fixed quadrature rules, whose nodes many points can share."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from kessenikh_lib.arguments import ComplexArray, FloatArray, real

_ORDER = 12  # enough for every digit on a panel that holds about one turn or one factor of e
_NODES, _WEIGHTS = special.roots_legendre(_ORDER)


def gauss_panels(edges: ArrayLike) -> tuple[NDArray[Any], NDArray[Any]]:
    """Return nodes and weights of 12-point Gauss rules between real or complex ``edges``."""
    points = (np.asarray(edges) if np.iscomplexobj(edges) else real("edges", edges))[:, None]
    half = np.diff(points, axis=0) / 2
    return (points[:-1] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()


def log_panels(low: float, high: float, width: float = 1.0) -> tuple[FloatArray, FloatArray]:
    """Return nodes and weights from ``low`` > 0 to ``high``, in panels up to ``width`` in ln x."""
    low, high, width = map(float, real("each of low, high and width", [low, high, width]))
    span = math.log1p((high - low) / low)  # keeps its digits when the ends nearly meet
    t, dt = gauss_panels(np.linspace(0, span, math.ceil(span / width) + 1))
    x = low * np.exp(t)
    return x, x * dt


def integrate_along(
    function: Callable[[ComplexArray], ComplexArray], corners: Sequence[complex], panels: int = 100
) -> complex:
    """Integrate ``function`` along straight lines from corner to corner."""
    steps = np.linspace(0, len(corners) - 1, panels * (len(corners) - 1) + 1)
    z, dz = gauss_panels(np.interp(steps, range(len(corners)), np.asarray(corners, dtype=complex)))
    return complex(function(z) @ dz)


def batches(values: FloatArray, size: int) -> Iterator[NDArray[np.intp]]:
    """Yield indices into flat ``values``, in batches of at most ``size`` distinct values."""
    order = np.argsort(values, kind="stable")
    _, starts = np.unique(values[order], return_index=True)
    if order.size:
        yield from np.split(order, starts[size::size])
