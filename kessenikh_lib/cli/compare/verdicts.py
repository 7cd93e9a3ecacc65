"""What the fits show: whether the axes were read correctly, and which models the points allow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

import numpy as np

from kessenikh_lib.cli.compare import models
from kessenikh_lib.cli.compare.fitting import (
    FITTED_U0,
    MOST_SCATTER,
    Misfit,
    WeightedPoints,
    fit_polynomial,
    nearest_tabulated_trace,
)
from kessenikh_lib.cli.compare.models import Trace
from kessenikh_lib.cli.compare.page import Page
from kessenikh_lib.cli.compare.reader import DigitisedCurve
from kessenikh_lib.cli.compare.reader.names import role_of
from kessenikh_lib.comparison import BAND_STEPS
from kessenikh_lib.constants import PAPER_OHMS

SIGNIFICANCE = 0.01
"""The significance level of the F tests: how often one may reject what is true."""
SHAPE_SIGNIFICANCE = 0.002
"""The significance level of the test of a curve's shape, which is made on top of the others."""
ORDINARY_AXIS_ERROR = 0.0015
"""The standard error at each end of an axis that was read correctly, as a share of the axis."""
UNNOTICED_AXIS_ERROR = 0.004
"""The larger standard error used for the solid curve, since the axes' test can miss this much."""


class AxesTest(NamedTuple):
    """The result of testing the axes against the dashed curve."""

    fault: str | None
    """How the curve departs from W': in "shift", "slope" or "shape". None if it does not."""
    ka_factor: float
    """The error in k' that would best explain its shift from W'."""
    ka_factor_range: tuple[float, float]
    """The errors in k' that the points allow, if that is the only error."""
    slope: float
    """Its slope against ln k', over that of W'."""

    @property
    def misread(self) -> bool:
        """Whether the axes failed the test."""
        return self.fault is not None


class HandFit(NamedTuple):
    """The u0/k' that the points allow, and the u0/k' and n that fit them best."""

    interval: tuple[float, float]
    best: float
    steps: int

    @property
    def trace(self) -> Trace:
        """The curve that fits best."""
        return models.hand_trace(self.best, self.steps)


@dataclass(frozen=True)
class Verdict:
    """The conclusion about one curve."""

    curve: DigitisedCurve
    scatter: float
    nearest: str
    """The key of the best model, even if it does not fit."""
    nearest_hand: tuple[float, int] | None
    """The u0/k' and n of the best model, if that is the hand method."""
    fits: tuple[str, ...]
    hand: HandFit | None = None
    """Given if the hand method is among the `fits`."""
    axes: AxesTest | None = None
    """Only a dashed curve has one."""
    judged: bool = True
    """False for a curve that is not dashed, if its axes are misread. Then nothing `fits`."""
    axes_tested: bool = True
    """False if there is no dashed curve."""

    @property
    def is_unexplained(self) -> bool:
        """Whether the curve was judged, and follows no model. Its axes may be the cause."""
        return self.judged and not self.fits

    @property
    def rms_ohm(self) -> float:
        """The root mean square of the points' heights above the nearest model."""
        if self.nearest_hand:
            trace = models.hand_trace(*self.nearest_hand)
        else:
            trace = models.fixed_trace(self.nearest)
        heights = self.curve.ohms - trace.ohms_at(np.log(self.curve.ka))
        return float(np.sqrt(np.mean(heights**2)))


def judge(page: Page, files: Sequence[Sequence[DigitisedCurve]]) -> list[Verdict]:
    """Return a verdict for each curve of each file.

    A file's axes are tested by its own dashed curves, or else by those of the other files.
    """
    may_guess = not any(role_of(curve.name) == "dashed" for file in files for curve in file)
    by_file = [[_judge_if_dashed(page, curve, may_guess) for curve in file] for file in files]
    all_dashed = [dashed for results in by_file for dashed in results if dashed]
    verdicts = []
    for file, results in zip(files, by_file, strict=True):
        own_dashed = [dashed for dashed in results if dashed]
        for curve, dashed in zip(file, results, strict=True):
            if dashed:
                verdicts.append(dashed.verdict)
            else:
                verdicts.append(_judge_solid(page, curve, own_dashed or all_dashed))
    return verdicts


class _Dashed(NamedTuple):
    """A dashed curve's verdict, and what it tells the other curves about the axes."""

    verdict: Verdict
    points: WeightedPoints
    misread: bool


def _judge_if_dashed(page: Page, curve: DigitisedCurve, may_guess: bool) -> _Dashed | None:
    """Test the axes by this curve, or return None if it is not the dashed one.

    With ``may_guess``, a curve whose name is unclear counts if W' is nearest and no other fits.
    """
    role = role_of(curve.name)
    if role == "solid" or (role is None and not may_guess):
        return None
    if role is None:
        alone = _fit_models(page, curve, [])
        if alone.nearest != "log" or set(alone.fits) - {"log"}:
            return None
    w_prime = models.fixed_trace("log")
    points = WeightedPoints(page, curve, w_prime)
    axes = _test_axes(points)
    if axes.misread:
        verdict = replace(_fit_models(page, curve, []), fits=(), hand=None, axes=axes)
    else:
        verdict = Verdict(curve, points.scatter.size, "log", None, ("log",), axes=axes)
    return _Dashed(verdict, points, axes.misread)


def _judge_solid(page: Page, curve: DigitisedCurve, dashed: list[_Dashed]) -> Verdict:
    """Fit the models to a curve that is not dashed, unless the dashed ones show misread axes."""
    if any(each.misread for each in dashed):
        return replace(_fit_models(page, curve, []), fits=(), hand=None, judged=False)
    verdict = _fit_models(page, curve, [each.points for each in dashed])
    return replace(verdict, axes_tested=bool(dashed))


def _test_axes(points: WeightedPoints) -> AxesTest:
    """Test whether a free slope and shift fit the points significantly better than W' itself."""
    page, curve, scatter = points.page, points.curve, points.scatter
    w_prime = models.fixed_trace("log")
    shifted, sloped = (fit_polynomial(page, curve, w_prime, degree) for degree in (0, 1))
    misfit = Misfit(points, ORDINARY_AXIS_ERROR)
    as_read, after_shift, after_slope = map(misfit.of_trace, [w_prime, shifted.trace, sloped.trace])

    threshold = scatter.threshold(sloped.coefficients.size, SIGNIFICANCE)
    if as_read - after_slope <= threshold and _passes_shape_test(misfit, as_read):
        fault = None
    elif not _passes_shape_test(misfit, after_slope):
        fault = "shape"
    elif after_shift - after_slope > scatter.threshold(1, SIGNIFICANCE):
        fault = "slope"
    else:
        fault = "shift"

    shift = shifted.coefficients[0]
    margin = math.sqrt(scatter.threshold(1, SIGNIFICANCE) / misfit.per_square_ohm())
    factors = _ka_factor(shift - margin), _ka_factor(shift + margin)
    slope = 1 - float(np.sum(sloped.coefficients[1:])) / PAPER_OHMS
    return AxesTest(fault, _ka_factor(shift), factors, slope)


def _ka_factor(ohms: float) -> float:
    """Return the factor in k' that shifts W' by these ohms."""
    return math.exp(np.clip(ohms / PAPER_OHMS, -100, 100))


def _passes_shape_test(misfit: Misfit, value: float) -> bool:
    """Return whether a model with this misfit is about as good as a free smooth curve."""
    smooth, scatter = misfit.points.smooth, misfit.points.scatter
    threshold = scatter.threshold(smooth.coefficients.size, SHAPE_SIGNIFICANCE)
    return scatter.size <= MOST_SCATTER and value - misfit.of_trace(smooth.trace) <= threshold


def _fit_models(page: Page, curve: DigitisedCurve, dashed: list[WeightedPoints]) -> Verdict:
    """Find the models, and the u0, that are not significantly worse than the best of them."""
    points = WeightedPoints(page, curve, nearest_tabulated_trace(page, curve))
    misfit = Misfit(points, UNNOTICED_AXIS_ERROR, dashed)
    band = misfit.of_hand_method()
    misfits = {
        key: band.min() if key == "hand" else misfit.of_trace(models.fixed_trace(key))
        for key in models.MODEL_KEYS
    }
    nearest = min(misfits, key=misfits.__getitem__)
    row, column = np.unravel_index(band.argmin(), band.shape)
    best_hand = float(FITTED_U0[row]), BAND_STEPS[column]

    fits: tuple[str, ...] = ()
    hand = None
    if _passes_shape_test(misfit, misfits[nearest]):
        most_misfit = misfits[nearest] + points.scatter.threshold(1, SIGNIFICANCE)
        fits = tuple(key for key, value in misfits.items() if value <= most_misfit)
        if "hand" in fits:
            allowed = FITTED_U0[band.min(axis=1) <= most_misfit]
            hand = HandFit(_rounded_outwards(allowed[0], allowed[-1]), *best_hand)
    nearest_hand = best_hand if nearest == "hand" else None
    return Verdict(curve, points.scatter.size, nearest, nearest_hand, fits, hand)


def _rounded_outwards(low: float, high: float) -> tuple[float, float]:
    """Widen an interval to ends of two significant digits."""
    down, up = Context(prec=2, rounding=ROUND_FLOOR), Context(prec=2, rounding=ROUND_CEILING)
    return float(down.create_decimal(f"{low:.6g}")), float(up.create_decimal(f"{high:.6g}"))
