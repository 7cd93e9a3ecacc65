"""Which of our curves lies nearest to the points, and whether the axes were read rightly."""

import re
from typing import NamedTuple

import numpy as np

from kessenikh_lib._commands.compare.reader.curves import Curve
from kessenikh_lib.arguments import FloatArray
from kessenikh_lib.comparison import hand_impedance
from kessenikh_lib.constants import PAPER_OHMS
from kessenikh_lib.impedance import wave_impedance, wave_impedance_exact, wave_impedance_log

THICKEST_BY_HAND = 3.9  # a little further on, the formula for A0 has no meaning
MISREAD = 0.02
"""The share by which the dashed curve may miss W'. The width of a printed line is less."""

OURS = {
    "eq14": wave_impedance,
    "hand": hand_impedance,
    "log": wave_impedance_log,
    "exact": wave_impedance_exact,
}
TITLES = {"eq14": "eq. 14", "hand": "the hand method", "log": "W'", "exact": "the exact W"}
_DASHED = re.compile(r"(?i)dash|dotted|пунктир|штрих|strich|\AW ?['′’]|W.?prime|\Alog\Z|w_log")
_SOLID = re.compile(r"(?i)solid|сплошн")


class Match(NamedTuple):
    """A digitised curve beside ours."""

    curve: Curve
    nearest: str
    rms: dict[str, float]
    """The root mean square difference in ohms, from each of ours that reaches every point."""
    dashed: bool

    @property
    def misread(self) -> bool | None:
        """Whether the dashed curve misses W', which has no free parameter. None for any other."""
        size = _rms(wave_impedance_log(self.curve.ka))
        return self.rms["log"] > MISREAD * size if self.dashed else None

    @property
    def reference(self) -> str:
        """The curve of ours from which the differences are drawn."""
        return "log" if self.dashed else self.nearest

    def slope_and_shift(self) -> tuple[float, float] | None:
        """Against ln k', its slope over that of W'; and its mean height above W', in ohms."""
        _, ka, ohms = self.curve
        if np.ptp(np.log(ka)) < 0.5:
            return None
        slope = -np.polyfit(np.log(ka), ohms, 1)[0] / PAPER_OHMS
        return float(slope), float(np.mean(ohms - wave_impedance_log(ka)))


def match(curve: Curve) -> Match:
    """It is the dashed curve if its name says so, or else if W' is nearest and it is not solid."""
    reaching = [key for key in OURS if key != "hand" or curve.ka.max() <= THICKEST_BY_HAND]
    rms = {key: _rms(curve.ohms - OURS[key](curve.ka)) for key in reaching}
    nearest = min(rms, key=rms.__getitem__)
    dashed = not _SOLID.search(curve.name) and (nearest == "log" or _DASHED.search(curve.name))
    return Match(curve, nearest, rms, bool(dashed))


def _rms(values: FloatArray) -> float:
    return float(np.sqrt(np.mean(values**2)))
