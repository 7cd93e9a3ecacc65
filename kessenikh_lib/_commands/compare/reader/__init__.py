"""Read digitised points: a file's `cells`, their `blocks`, each one's `layouts`, and the `curves`.

A file is read correctly or refused, with the cause and the remedy.
"""

from typing import NamedTuple

from kessenikh_lib.arguments import FloatArray


class PointsError(ValueError):
    """The file cannot be read without a guess."""


class DigitisedCurve(NamedTuple):
    """One curve's points, in the order of the file."""

    name: str
    ka: FloatArray
    ohms: FloatArray
