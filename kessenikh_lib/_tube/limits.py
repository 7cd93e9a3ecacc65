"""The dipole's range, told in metres and hertz."""

import decimal
from typing import NamedTuple

import numpy as np
from scipy import constants

from kessenikh_lib._tube.solver import FEWEST_RADII, KA_RANGE, KL_RANGE
from kessenikh_lib.arguments import FloatArray

_GAP_RANGE, _FEWEST_GAPS = (1e-11, 1 / 20), 10
"""In wavelengths, and in the dipole's length. A wider gap is no longer like the paper's source."""


class SizeError(ValueError):
    """A size is out of range. The command line words the same parts in its own way."""

    def __init__(self, problem: str, name: str, side: str, metres: float, hertz: float = 0) -> None:
        super().__init__(problem, name, side, metres, hertz)
        self.problem, self.name, self.side = problem, name, side
        # Rounded inward, a limit can be typed as it stands.
        context = decimal.Context(prec=3)
        inward = context.next_plus if side == "least" else context.next_minus
        self.metres = float(inward(decimal.Decimal(metres)))
        self.hertz = float(inward(decimal.Decimal(hertz))) if hertz else None

    def __str__(self) -> str:
        other = f", or frequency at {self.side} {self.hertz:g} Hz" if self.hertz else ""
        return f"{self.problem}: {self.name} must be at {self.side} {self.metres:g} m{other}"


class _Rule(NamedTuple):
    problem: str
    name: str
    side: str
    limit: FloatArray


def check_sizes(frequency: FloatArray | None = None, **sizes: FloatArray) -> None:
    """Raise SizeError for the size that is furthest out of range. All arrays have one shape.

    ``sizes`` has a diameter, and may have a gap, and a length or a monopole's height.
    """
    span, kind, share = (
        ("height", "monopole", 0.5) if "height" in sizes else ("length", "dipole", 1)
    )
    rules = []
    if span in sizes:
        stubbiest = share * FEWEST_RADII * sizes["diameter"]
        rules += [
            _Rule(f"the {kind} is too short for its diameter", span, "least", stubbiest),
            _Rule(
                f"the gap is too wide for this {kind}", "gap", "most", sizes[span] / _FEWEST_GAPS
            ),
        ]
    first_by_wavelength = len(rules)
    if frequency is not None:
        wavelength = constants.c / frequency
        for name, subject, words, limits in [
            ("diameter", "wire", ["thin", "thick"], np.divide(KA_RANGE, np.pi)),
            (span, kind, ["short", "long"], np.multiply(KL_RANGE, share / np.pi)),
            ("gap", "gap", ["narrow", "wide"], np.multiply(_GAP_RANGE, share)),
        ]:
            for side, word, limit in zip(["least", "most"], words, limits, strict=True):
                problem = f"the {subject} is too {word} for this wavelength"
                rules.append(_Rule(problem, name, side, limit * wavelength))

    worst, error = 1 + 1e-13, None  # 3 * 0.1 is above 0.3 in floats
    for number, (problem, name, side, limit) in enumerate(rules):
        if name in sizes and limit.size:
            ratio = np.ravel(limit / sizes[name])
            excess = ratio if side == "least" else 1 / ratio
            if excess[at := int(excess.argmax())] > worst:
                hertz = 0.0
                if frequency is not None and number >= first_by_wavelength:
                    hertz = frequency.flat[at] * ratio[at]
                worst, error = excess[at], SizeError(problem, name, side, limit.flat[at], hertz)
    if error:
        raise error
