"""What the fits show: whether the axes were read correctly, and which models the points allow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

import numpy as np

from kessenikh_lib._commands.compare import models
from kessenikh_lib._commands.compare.fitting import (
    FITTED_U0,
    Evidence,
    Misfit,
    bend,
    roughly_nearest,
)
from kessenikh_lib._commands.compare.models import Trace
from kessenikh_lib._commands.compare.page import Page
from kessenikh_lib._commands.compare.reader import DigitisedCurve
from kessenikh_lib._commands.compare.reader.names import role_of
from kessenikh_lib.constants import PAPER_OHMS

CHANCE = 0.01
"""How often a test may reject what is true."""
SHAPE_CHANCE = 0.002
"""The same for the test of a curve's shape, which is made on top of the others."""
ORDINARY_CALIBRATION = 0.0015
"""The standard error at each end of an axis that was read correctly, as a share of the axis."""
UNNOTICED_CALIBRATION = 0.004
"""The same for judging the other curves, which must allow for what the axes' test can miss."""
MOST_SCATTER = 0.05
"""Points that scatter more than this are not on one smooth curve."""


class AxesTest(NamedTuple):
    """What the dashed curve says of the axes."""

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
    """The u0/k' that the points allow, and the best of them with its curve."""

    interval: tuple[float, float]
    best: float
    trace: Trace


@dataclass(frozen=True)
class Verdict:
    """The conclusion about one curve."""

    curve: DigitisedCurve
    scatter: float
    nearest: str
    nearest_trace: Trace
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
    def rms_ohm(self) -> float:
        """The root mean square of the points' heights above the nearest model."""
        heights = self.curve.ohms - self.nearest_trace.ohms_at(np.log(self.curve.ka))
        return float(np.sqrt(np.mean(heights**2)))


def judge(page: Page, files: Sequence[Sequence[DigitisedCurve]]) -> list[Verdict]:
    """Return a verdict for each curve of each file.

    A file's axes are tested by its own dashed curves, or else by those of the other files.
    """
    may_guess = not any(role_of(curve.name) == "dashed" for file in files for curve in file)
    tested = [[_as_dashed(page, curve, may_guess) for curve in file] for file in files]
    all_dashed = [dashed for file in tested for dashed in file if dashed]
    verdicts = []
    for file, results in zip(files, tested, strict=True):
        witnesses = list(filter(None, results)) or all_dashed
        for curve, dashed in zip(file, results, strict=True):
            verdicts.append(dashed.verdict if dashed else _judge_solid(page, curve, witnesses))
    return verdicts


class _Dashed(NamedTuple):
    verdict: Verdict
    evidence: Evidence
    misread: bool


def _as_dashed(page: Page, curve: DigitisedCurve, may_guess: bool) -> _Dashed | None:
    """Test the axes by this curve, or return None if it is not the dashed one.

    Where no curve is named as dashed, an unnamed one counts if W' is nearest and no other fits.
    """
    role = role_of(curve.name)
    if role == "solid" or (role is None and not may_guess):
        return None
    if role is None:
        alone = _fit_models(page, curve, [])
        if alone.nearest != "log" or set(alone.fits) - {"log"}:
            return None
    w_prime = models.fixed_trace("log")
    evidence = Evidence(page, curve, w_prime)
    axes = _test_axes(evidence)
    if axes.misread:
        verdict = replace(_fit_models(page, curve, []), fits=(), hand=None, axes=axes)
    else:
        verdict = Verdict(curve, evidence.scatter.size, "log", w_prime, ("log",), axes=axes)
    return _Dashed(verdict, evidence, axes.misread)


def _judge_solid(page: Page, curve: DigitisedCurve, dashed: list[_Dashed]) -> Verdict:
    if any(each.misread for each in dashed):
        return replace(_fit_models(page, curve, []), fits=(), hand=None, judged=False)
    verdict = _fit_models(page, curve, [each.evidence for each in dashed])
    return replace(verdict, axes_tested=bool(dashed))


def _test_axes(evidence: Evidence) -> AxesTest:
    """Test whether a free slope and shift fit the points significantly better than W' itself."""
    page, curve, scatter = evidence.page, evidence.curve, evidence.scatter
    w_prime = models.fixed_trace("log")
    shifted, tilted = (bend(page, curve, w_prime, degree) for degree in (0, 1))
    misfit = Misfit(evidence, ORDINARY_CALIBRATION)
    as_read, after_shift, after_tilt = map(misfit.of_trace, [w_prime, shifted.trace, tilted.trace])

    threshold = scatter.threshold(tilted.coefficients.size, CHANCE)
    if as_read - after_tilt <= threshold and _has_the_shape(misfit, as_read):
        fault = None
    elif not _has_the_shape(misfit, after_tilt):
        fault = "shape"
    elif after_shift - after_tilt > scatter.threshold(1, CHANCE):
        fault = "slope"
    else:
        fault = "shift"

    shift = shifted.coefficients[0]
    margin = math.sqrt(scatter.threshold(1, CHANCE) / misfit.per_square_ohm())
    factors = _ka_factor(shift - margin), _ka_factor(shift + margin)
    slope = 1 - float(np.sum(tilted.coefficients[1:])) / PAPER_OHMS
    return AxesTest(fault, _ka_factor(shift), factors, slope)


def _ka_factor(ohms: float) -> float:
    """Return the factor in k' that shifts W' by these ohms."""
    return math.exp(np.clip(ohms / PAPER_OHMS, -100, 100))


def _has_the_shape(misfit: Misfit, value: float) -> bool:
    """Return whether a model with this misfit is about as good as a free smooth curve."""
    smooth, scatter = misfit.own.smooth, misfit.own.scatter
    threshold = scatter.threshold(smooth.coefficients.size, SHAPE_CHANCE)
    return scatter.size <= MOST_SCATTER and value - misfit.of_trace(smooth.trace) <= threshold


def _fit_models(page: Page, curve: DigitisedCurve, dashed: list[Evidence]) -> Verdict:
    """Find the models, and the u0, that are not significantly worse than the best of them."""
    evidence = Evidence(page, curve, roughly_nearest(page, curve))
    misfit = Misfit(evidence, UNNOTICED_CALIBRATION, dashed)
    band = misfit.of_hand_method()
    misfits = {
        key: band.min() if key == "hand" else misfit.of_trace(models.fixed_trace(key))
        for key in models.MODEL_KEYS
    }
    nearest = min(misfits, key=misfits.__getitem__)
    row, column = np.unravel_index(band.argmin(), band.shape)
    best_u0 = float(FITTED_U0[row])
    best_hand = models.hand_trace(best_u0, models.TABULATED_STEPS[column])
    trace = best_hand if nearest == "hand" else models.fixed_trace(nearest)

    fits: tuple[str, ...] = ()
    hand = None
    if _has_the_shape(misfit, misfits[nearest]):
        worst = misfits[nearest] + evidence.scatter.threshold(1, CHANCE)
        fits = tuple(key for key, value in misfits.items() if value <= worst)
        if "hand" in fits:
            allowed = FITTED_U0[band.min(axis=1) <= worst]
            hand = HandFit(_rounded_outwards(allowed[0], allowed[-1]), best_u0, best_hand)
    return Verdict(curve, evidence.scatter.size, nearest, trace, fits, hand)


def _rounded_outwards(low: float, high: float) -> tuple[float, float]:
    """Widen an interval to ends of two significant digits."""
    down, up = Context(prec=2, rounding=ROUND_FLOOR), Context(prec=2, rounding=ROUND_CEILING)
    return float(down.create_decimal(f"{low:.6g}")), float(up.create_decimal(f"{high:.6g}"))
