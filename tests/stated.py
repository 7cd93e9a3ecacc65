"""Bounds and rough values, as a page states them. tests/page/prose.py holds the page to them."""

from collections import namedtuple
from decimal import Decimal

import numpy as np

Stated = namedtuple("Stated", "number fresh true", defaults=["", True])


def at_most(value, shown):
    return Stated(Decimal(shown), f" as a bound on {value:.4g}", value <= float(shown))


def at_least(value, shown):
    return Stated(Decimal(shown), f" as a bound under {value:.4g}", value >= float(shown))


def about(values, shown):
    """Claim that each value is within 10 % of the figure that the page shows."""
    near = np.all(abs(np.asarray(values) / float(shown) - 1) < 0.1)
    return Stated(Decimal(shown), f" for about {values}", bool(near))
