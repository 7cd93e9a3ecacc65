"""How well each model fits a curve's points, allowing for scatter and for errors of calibration.

A misfit is a chi-square: the sum of the squared distances on the page, in units of the scatter.
Each end of each axis may be a little off. Those four errors are fitted too, and their own squares,
in units of their expected size, count towards the misfit.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander
from scipy import special
from scipy.interpolate import CubicSpline

from kessenikh_lib._commands.compare import models
from kessenikh_lib._commands.compare.models import Trace
from kessenikh_lib._commands.compare.page import Page
from kessenikh_lib._commands.compare.reader import DigitisedCurve
from kessenikh_lib.arguments import FloatArray

USUAL_SCATTER, USUAL_SCATTER_POINTS = 0.005, 2
"""A few points say little of their own scatter. So this one is mixed in, as if from two more."""
MOST_POINTS_COUNTED = 30
"""Further points of one curve add no weight: they share the errors of the drawn line."""

FITTED_U0 = np.geomspace(models.TABULATED_U0[0], models.TABULATED_U0[-1], 1201)

_SMOOTH_DEGREE = 2
_REFINEMENTS = 5


class Scatter(NamedTuple):
    """The standard deviation of points on the page, and the degrees of freedom behind it."""

    size: float
    freedom: int

    def threshold(self, parameters: int, chance: float) -> float:
        """Return the fall in misfit that fitting these parameters exceeds only by this chance."""
        return parameters * float(special.fdtri(parameters, self.freedom, 1 - chance))


class Bent(NamedTuple):
    """A model plus the polynomial in ln k' that brings it nearest to the points."""

    trace: Trace
    coefficients: FloatArray
    """In ohms, the constant first. The variable is ln k' less its mean over the points."""


def bend(page: Page, curve: DigitisedCurve, model: Trace, degree: int) -> Bent:
    """Fit a polynomial of this degree, or as near as the points allow, by Gauss-Newton steps."""
    degree = min(degree, np.unique(curve.ka).size - 1)
    centre = np.log(curve.ka).mean()
    trace, coefficients = model, np.zeros(degree + 1)
    for _ in range(_REFINEMENTS):
        ln_ka = page.nearest_ln_ka(curve, trace)
        _, upward = page.normals(ln_ka, trace)
        effects = polyvander(ln_ka - centre, degree) * upward[:, None] / page.height
        coefficients += np.linalg.lstsq(effects, page.distances(curve, trace), rcond=None)[0]
        trace = _raised(model, coefficients, centre)
    return Bent(trace, coefficients)


def _raised(model: Trace, coefficients: FloatArray, centre: float) -> Trace:
    """Add the polynomial to the model, and level it off where it would rise."""
    ohms = model.ohms + polyvander(model.ln_ka - centre, coefficients.size - 1) @ coefficients
    middle = np.searchsorted(model.ln_ka, centre)
    before = np.maximum.accumulate(ohms[:middle][::-1])[::-1]
    return Trace(model.ln_ka, np.append(before, np.minimum.accumulate(ohms[middle:])))


class Evidence:
    """One curve's points on the page, with their scatter about a smooth curve near a model."""

    def __init__(self, page: Page, curve: DigitisedCurve, model: Trace) -> None:
        self.page, self.curve = page, curve
        self.smooth = bend(page, curve, model, _SMOOTH_DEGREE)
        counted = min(curve.ka.size, MOST_POINTS_COUNTED)
        share = counted / curve.ka.size

        squares = share * np.sum(page.distances(curve, self.smooth.trace) ** 2)
        squares += USUAL_SCATTER_POINTS * USUAL_SCATTER**2
        freedom = counted - self.smooth.coefficients.size + USUAL_SCATTER_POINTS
        self.scatter = Scatter(math.sqrt(squares / freedom), freedom)
        self.weight = math.sqrt(share) / self.scatter.size

        ln_ka = page.nearest_ln_ka(curve, self.smooth.trace)
        rightward, upward = page.normals(ln_ka, self.smooth.trace)
        x, y = page.across(ln_ka), curve.ohms / page.height
        effects = [rightward * (1 - x), rightward * x, upward * (1 - y), upward * y]
        self.calibration_effects = self.weight * np.transpose(effects)
        """How each point's residual changes if the left, right, bottom or top end is off."""

    def residuals(self, trace: Trace) -> FloatArray:
        """Return the distances from the trace, in units of the scatter."""
        return self.weight * self.page.distances(self.curve, trace)


class Misfit:
    """The misfit of a curve's points to any trace, at the best calibration for that trace.

    ``calibration`` is the expected error at the end of an axis. The ``dashed`` curves follow W'
    and share the calibration, so they narrow it down.
    """

    def __init__(self, own: Evidence, calibration: float, dashed: Sequence[Evidence] = ()) -> None:
        self.own = own
        known = [each.residuals(models.fixed_trace("log")) for each in dashed]
        self._other_residuals = np.concatenate([*known, np.zeros(4)])
        effects = [each.calibration_effects for each in (own, *dashed)]
        # An orthonormal basis of all that a change of calibration can explain.
        self._basis = np.linalg.qr(np.vstack([*effects, np.eye(4) / calibration])).Q

    def of_trace(self, trace: Trace) -> float:
        """Return the misfit to this trace."""
        return float(np.sum(self._unexplained(self.own.residuals(trace)) ** 2))

    def of_hand_method(self) -> FloatArray:
        """Return the misfits to the band: a row for each `FITTED_U0`, a column for each n."""
        tabulated = [
            [self._unexplained(self.own.residuals(trace)) for trace in row]
            for row in models.band_traces()
        ]
        # Between the tabulated u0 the residuals are a spline, which is a weighted sum of theirs.
        products = np.einsum("inp,jnp->nij", tabulated, tabulated)
        return np.asarray(np.sum(_SPLINE_WEIGHTS @ products * _SPLINE_WEIGHTS, axis=-1).T)

    def per_square_ohm(self) -> float:
        """Return the misfit that a shift of 1 ohm would give to points that fitted perfectly."""
        _, _, bottom, top = self.own.calibration_effects.T
        shift = np.append(bottom + top, np.zeros_like(self._other_residuals)) / self.own.page.height
        return float(shift @ shift - np.sum((shift @ self._basis) ** 2))

    def _unexplained(self, residuals: FloatArray) -> FloatArray:
        stacked = np.append(residuals, self._other_residuals)
        return np.asarray(stacked - self._basis @ (stacked @ self._basis))


_SPLINE_WEIGHTS = CubicSpline(np.log(models.TABULATED_U0), np.eye(models.TABULATED_U0.size))(
    np.log(FITTED_U0)
)


def roughly_nearest(page: Page, curve: DigitisedCurve) -> Trace:
    """Return the tabulated curve that is nearest to the points, with the axes as they were read."""
    traces = [models.fixed_trace(key) for key in models.MODEL_KEYS if key != "hand"]
    traces += (trace for row in models.band_traces() for trace in row)
    return min(traces, key=lambda trace: float(np.sum(page.distances(curve, trace) ** 2)))
