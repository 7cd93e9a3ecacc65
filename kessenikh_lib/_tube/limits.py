"""The sizes for which the dipole's model holds, and their checks, in radians and in metres."""

import decimal
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants

from kessenikh_lib.arguments import FloatArray, broadcast, require, within

TUBE_KA_RANGE = (1e-8, 1.0)
KL_RANGE = (0.1, 1e4)
KALPHA_RANGE = (1e-12, 1e3)

THICKEST_RESONANT_KA = 0.3
"""No tube with a larger ka resonates, for a source that is narrow enough."""

FEWEST_RADII = 3
"""The least l/a. We leave out the field inside the tube, which fades as exp(-4.8 l/a) or so."""

FEWEST_WIDTHS = 10
"""The least l/alpha. The share exp(-l/alpha) of the source lies beyond the ends, and is lost."""

FEWEST_GAPS = 10
"""The least ratio of the dipole's whole length to its gap."""

_GAP_RANGE = (1e-11, 1 / 20)
"""In wavelengths. A wider gap is no longer like the paper's source."""

_ROUNDING_MARGIN = 1 + 1e-13
"""A size may pass its limit by this factor, since 3 * 0.1 is above 0.3 in floats."""

Side = Literal["least", "most"]


class SizeError(ValueError):
    """The size ``name`` must be at least, or at most, ``metres``.

    If the limit depends on the wavelength, ``hertz`` is the frequency at which the size would pass.
    """

    def __init__(
        self, problem: str, name: str, side: Side, metres: float, hertz: float | None = None
    ) -> None:
        super().__init__(problem, name, side, metres, hertz)
        self.problem, self.name, self.side = problem, name, side
        self.metres, self.hertz = metres, hertz

    def __str__(self) -> str:
        return self.message(self.name, "frequency")

    def message(self, size_name: str, frequency_name: str | None, unit: str = "Hz") -> str:
        """Return the refusal, with the caller's own names for the size and the frequency.

        With no ``frequency_name`` it offers no other frequency. ``unit`` is Hz or MHz.
        """
        text = (
            f"{self.problem}: {size_name} must be at {self.side} {self._rounded(self.metres):g} m"
        )
        if frequency_name is not None and self.hertz is not None:
            frequency = self._rounded(self.hertz) / {"Hz": 1, "MHz": 1e6}[unit]
            text += f", or {frequency_name} at {self.side} {frequency:g} {unit}"
        return text

    def _rounded(self, limit: float) -> float:
        """Round a limit to three digits, into the allowed range, so that it can be typed back."""
        context = decimal.Context(prec=3)
        inward = context.next_plus if self.side == "least" else context.next_minus
        return float(inward(decimal.Decimal(limit)))


class _Limit(NamedTuple):
    """A bound on the size ``name``, with a value for each antenna."""

    problem: str
    name: str
    side: Side
    metres: FloatArray
    scales_with_wavelength: bool


def checked_radians(ka: ArrayLike, kl: ArrayLike, kalpha: ArrayLike) -> tuple[FloatArray, ...]:
    """Return the three sizes as arrays of one shape, or raise ValueError for one out of range."""
    a, length, alpha = broadcast(
        ka=within("ka", ka, *TUBE_KA_RANGE, or_zero=True),
        kl=within("kl", kl, *KL_RANGE),
        kalpha=within("kalpha", kalpha, *KALPHA_RANGE),
    )
    too_short = f"kl must be at least {FEWEST_RADII} ka (the tube is too short for its radius)"
    too_wide = f"kalpha must be at most kl/{FEWEST_WIDTHS} (the source is too wide for the tube)"
    require(length * _ROUNDING_MARGIN >= FEWEST_RADII * a, too_short, length)
    require(length * _ROUNDING_MARGIN >= FEWEST_WIDTHS * alpha, too_wide, alpha)
    return a, length, alpha


def check_sizes(frequency: FloatArray | None = None, **sizes: FloatArray) -> None:
    """Raise SizeError for the size that is furthest out of range. All arrays have one shape.

    ``sizes`` are in metres. They have a diameter, and may have a gap, and a dipole's length or a
    monopole's height.
    """
    worst, error = _ROUNDING_MARGIN, None
    for limit in _limits(frequency, sizes):
        if limit.name not in sizes or not limit.metres.size:
            continue
        ratio = np.ravel(limit.metres / sizes[limit.name])
        excess = ratio if limit.side == "least" else 1 / ratio
        index = int(excess.argmax())
        if excess[index] > worst:
            worst, hertz = excess[index], None
            if frequency is not None and limit.scales_with_wavelength:
                hertz = frequency.flat[index] * ratio[index]
            error = SizeError(
                limit.problem, limit.name, limit.side, limit.metres.flat[index], hertz
            )
    if error:
        raise error


def length_range(k: float, diameter: float, gap: float) -> tuple[float, float]:
    """Return the shortest and the longest dipole that `check_sizes` accepts, in metres."""
    shortest = max(2 * KL_RANGE[0] / k, FEWEST_RADII * diameter, FEWEST_GAPS * gap)
    return shortest, 2 * KL_RANGE[1] / k


def _limits(frequency: FloatArray | None, sizes: dict[str, FloatArray]) -> list[_Limit]:
    """List the limits in metres. A monopole's height and gap are half of a dipole's."""
    span, kind, scale = (
        ("height", "monopole", 0.5) if "height" in sizes else ("length", "dipole", 1)
    )
    limits = []
    if span in sizes:
        shortest, widest = scale * FEWEST_RADII * sizes["diameter"], sizes[span] / FEWEST_GAPS
        too_short = f"the {kind} is too short for its diameter"
        too_wide = f"the gap is too wide for this {kind}"
        limits += [
            _Limit(too_short, span, "least", shortest, scales_with_wavelength=False),
            _Limit(too_wide, "gap", "most", widest, scales_with_wavelength=False),
        ]
    if frequency is not None:
        wavelength = constants.c / frequency
        for name, subject, small, large, (least, most) in [  # the ranges are in wavelengths
            ("diameter", "wire", "thin", "thick", np.divide(TUBE_KA_RANGE, np.pi)),
            (span, kind, "short", "long", np.multiply(KL_RANGE, scale / np.pi)),
            ("gap", "gap", "narrow", "wide", np.multiply(_GAP_RANGE, scale)),
        ]:
            too_small = f"the {subject} is too {small} for this wavelength"
            too_large = f"the {subject} is too {large} for this wavelength"
            limits += [
                _Limit(too_small, name, "least", least * wavelength, scales_with_wavelength=True),
                _Limit(too_large, name, "most", most * wavelength, scales_with_wavelength=True),
            ]
    return limits
