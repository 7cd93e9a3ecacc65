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

from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.cli.compare import models
from kessenikh_lib.cli.compare.models import Trace, Traces
from kessenikh_lib.cli.compare.page import Page
from kessenikh_lib.cli.compare.reader import DigitisedCurve
from kessenikh_lib.comparison import BAND_SPLITS, BAND_STEPS

USUAL_SCATTER, USUAL_SCATTER_POINTS = 0.005, 2
"""A few points estimate their scatter poorly. So this prior value counts as two more points."""
MOST_POINTS_COUNTED = 30
"""Further points of one curve add no weight: they share the errors of the drawn line."""
MOST_SCATTER = 0.015
"""Points that scatter more than this fit no model: two curves in one list can give as little."""

FITTED_U0 = np.geomspace(BAND_SPLITS[0], BAND_SPLITS[-1], 1201)
# For each fitted u0, the weight that a cubic spline gives to each tabulated u0.
_SPLINE_WEIGHTS = CubicSpline(np.log(BAND_SPLITS), np.eye(BAND_SPLITS.size))(np.log(FITTED_U0))

_SMOOTH_DEGREE = 2
_GAUSS_NEWTON_STEPS = 5


class Scatter(NamedTuple):
    """The standard deviation of points on the page, and the degrees of freedom behind it."""

    size: float
    degrees_of_freedom: int

    def threshold(self, parameters: int, significance: float) -> float:
        """Return how far this many free parameters must lower a misfit to pass an F test."""
        critical_f = special.fdtri(parameters, self.degrees_of_freedom, 1 - significance)
        return parameters * float(critical_f)


class PolynomialFit(NamedTuple):
    """A model plus the polynomial in ln k' that brings it nearest to the points."""

    trace: Trace
    coefficients: FloatArray
    """In ohms, the constant first. The variable is ln k' less its mean over the points."""


def fit_polynomial(page: Page, curve: DigitisedCurve, model: Trace, degree: int) -> PolynomialFit:
    """Fit the model plus a polynomial to the points. Too few points lower its degree."""
    degree = min(degree, np.unique(curve.ka).size - 1)
    centre = np.log(curve.ka).mean()
    trace, coefficients = model, np.zeros(degree + 1)
    for _ in range(_GAUSS_NEWTON_STEPS):
        ln_ka = page.nearest_ln_ka(curve, trace)
        _, upward = page.normals(ln_ka, trace)
        jacobian = polyvander(ln_ka - centre, degree) * upward[:, None] / page.height
        coefficients += np.linalg.lstsq(jacobian, page.distances(curve, trace), rcond=None)[0]
        trace = _plus_polynomial(model, coefficients, centre)
    return PolynomialFit(trace, coefficients)


def _plus_polynomial(model: Trace, coefficients: FloatArray, centre: float) -> Trace:
    """Add the polynomial to the model, and level it off where it would rise."""
    ohms = model.ohms + polyvander(model.ln_ka - centre, coefficients.size - 1) @ coefficients
    middle = np.searchsorted(model.ln_ka, centre)
    left = np.maximum.accumulate(ohms[:middle][::-1])[::-1]
    right = np.minimum.accumulate(ohms[middle:])
    return Trace(model.ln_ka, np.append(left, right))


class WeightedPoints:
    """One curve's points on the page, with their scatter about a smooth curve near a model."""

    def __init__(self, page: Page, curve: DigitisedCurve, model: Trace) -> None:
        self.page, self.curve = page, curve
        self.smooth = fit_polynomial(page, curve, model, _SMOOTH_DEGREE)
        counted = min(curve.ka.size, MOST_POINTS_COUNTED)
        share = counted / curve.ka.size

        squares = share * np.sum(page.distances(curve, self.smooth.trace) ** 2)
        squares += USUAL_SCATTER_POINTS * USUAL_SCATTER**2
        degrees_of_freedom = counted - self.smooth.coefficients.size + USUAL_SCATTER_POINTS
        self.scatter = Scatter(math.sqrt(squares / degrees_of_freedom), degrees_of_freedom)
        self.weight = math.sqrt(share) / self.scatter.size

        ln_ka = page.nearest_ln_ka(curve, self.smooth.trace)
        rightward, upward = page.normals(ln_ka, self.smooth.trace)
        x, y = page.across(ln_ka), curve.ohms / page.height
        effects = [rightward * (1 - x), rightward * x, upward * (1 - y), upward * y]
        self.calibration_effects = self.weight * np.transpose(effects)
        """How each point's residual changes if the left, right, bottom or top end is off."""

    def residuals(self, trace: Trace | Traces) -> FloatArray:
        """Return the distances from the trace, in units of the scatter."""
        return self.weight * self.page.distances(self.curve, trace)


class Misfit:
    """The misfit of a curve's points to any trace, at the best calibration for that trace.

    ``axis_error`` is the standard error at each end of an axis. The ``dashed`` curves follow W'
    and share the calibration, so they constrain it.
    """

    def __init__(
        self, points: WeightedPoints, axis_error: float, dashed: Sequence[WeightedPoints] = ()
    ) -> None:
        self.points = points
        # After a curve's own residuals come the dashed curves', and one for each end of an axis.
        of_dashed = [each.residuals(models.fixed_trace("log")) for each in dashed]
        self._other_residuals = np.concatenate([*of_dashed, np.zeros(4)])
        effects = [each.calibration_effects for each in (points, *dashed)]
        # An orthonormal basis of all that a change of calibration can explain.
        self._basis = np.linalg.qr(np.vstack([*effects, np.eye(4) / axis_error])).Q

    def of_trace(self, trace: Trace) -> float:
        """Return the misfit to this trace."""
        return float(np.sum(self._unexplained(self.points.residuals(trace)) ** 2))

    def of_hand_method(self) -> FloatArray:
        """Return the misfits to the band: a row for each `FITTED_U0`, a column for each n."""
        residuals = self.points.residuals(Traces(models.band_traces()))
        shape = (len(BAND_SPLITS), len(BAND_STEPS), -1)
        tabulated = np.reshape([self._unexplained(row) for row in residuals], shape)
        # Between the tabulated u0 the residuals are a spline, which is a weighted sum of theirs.
        products = np.einsum("inp,jnp->nij", tabulated, tabulated)
        return np.asarray(np.sum(_SPLINE_WEIGHTS @ products * _SPLINE_WEIGHTS, axis=-1).T)

    def per_square_ohm(self) -> float:
        """Return the misfit that a shift of 1 ohm would give to points that fitted perfectly."""
        _, _, bottom, top = self.points.calibration_effects.T
        per_ohm = (bottom + top) / self.points.page.height
        shift = np.append(per_ohm, np.zeros_like(self._other_residuals))
        return float(shift @ shift - np.sum((shift @ self._basis) ** 2))

    def _unexplained(self, residuals: FloatArray) -> FloatArray:
        """Return the residuals that remain at the best calibration."""
        stacked = np.append(residuals, self._other_residuals)
        return np.asarray(stacked - self._basis @ (stacked @ self._basis))


def nearest_tabulated_trace(page: Page, curve: DigitisedCurve) -> Trace:
    """Return the tabulated curve that is nearest to the points, with the axes as they were read."""
    traces = [models.fixed_trace("log"), *models.solid_traces()]
    sums_of_squares = np.sum(page.distances(curve, Traces(traces)) ** 2, axis=1)
    return traces[int(sums_of_squares.argmin())]
