"""The axes on which Fig. 4 is drawn: ours, or a reader's."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from kessenikh_lib._hand import HAND_KA_RANGE, HandMethod
from kessenikh_lib.arguments import FloatArray, real, within
from kessenikh_lib.tables import FIGURE4_KA, PARTITION_KA

Limits = tuple[float, float]


class Ranges(NamedTuple):
    """The limits of k' and of the ohms, and the scale of k'."""

    xlim: Limits
    ylim: Limits
    xscale: str

    @classmethod
    def checked(cls, xlim: Limits | None, ylim: Limits | None, xscale: str) -> "Ranges":
        """Return these ranges, with the default for None. Raise ValueError for invalid ones."""
        if xscale == "log":
            if xlim is not None and np.any(real("xlim", xlim) == 0):
                raise ValueError("xlim must be positive on a log axis: for 0, set xscale to linear")
            ka = _limits("xlim", xlim, _OUR_XLIM, *HAND_KA_RANGE)
        elif xscale == "linear":
            ka = _limits("xlim", xlim, (0, 1), 0, HAND_KA_RANGE[1])
        else:
            raise ValueError(f"xscale must be 'log' or 'linear', got {xscale!r}")
        return cls(ka, _limits("ylim", ylim, (0, 880), -1e6, 1e6), xscale)

    def curve_ka(self) -> FloatArray:
        """Return the k' at which a curve is computed, so that it looks smooth on these axes."""
        low, high = self.xlim
        if self.xscale == "linear":
            return low + (high - low) * np.geomspace(1e-6, 1, 400)  # W is infinite at k' = 0
        return FIGURE4_KA if self.xlim == _OUR_XLIM else np.geomspace(low, high, 200)

    def circle_ka(self, hand: HandMethod, chosen: ArrayLike | None) -> FloatArray:
        """Return the k' of the hand method's circles: the ``chosen`` ones, or else the default."""
        if chosen is None:
            return hand.meaningful_part(self._spread_ka())
        return hand.require_meaning(chosen)

    def _spread_ka(self) -> FloatArray:
        """Return up to seven k', evenly spaced on the page and none above 1."""
        if self.xscale == "log" and self.xlim == _OUR_XLIM:
            return PARTITION_KA
        spaced = np.geomspace if self.xscale == "log" else np.linspace
        ka: FloatArray = spaced(*self.xlim, 15)[1::2]
        return ka[ka <= 1]


_OUR_XLIM = (1e-6, 1)


def _limits(name: str, given: Limits | None, default: Limits, low: float, high: float) -> Limits:
    ends = within(name, default if given is None else given, low, high)
    if ends.shape != (2,) or ends[0] >= ends[1]:
        raise ValueError(f"{name} must be two numbers, the smaller first, got {given!r}")
    return float(ends[0]), float(ends[1])
