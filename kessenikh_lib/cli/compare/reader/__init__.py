"""Read digitised points. A file has one of the manual's layouts, or is refused with the cause.

In the order of the work: `cells` splits the text into rows of cells, `blocks` groups the rows under
their headings, `layouts` pairs the columns into named curves, and `curves` reads and checks their
points. `numerals` and `names` interpret single cells.

The text is Unicode, or the Western or Cyrillic code page of Windows. Another code page garbles only
the names.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kessenikh_lib.arguments import FloatArray

LAYOUTS_WANTED = "head the columns like x,solid,dashed or x,solid,x,dashed or curve,x,y"
EXPORT_WANTED = 'in Engauge, choose "Raw Xs and Ys" under Settings, Export Format'


class PointsError(ValueError):
    """The file cannot be read without a guess."""


class DigitisedCurve(NamedTuple):
    """One curve's points, in the order of the file, with the line number of each."""

    name: str
    ka: FloatArray
    ohms: FloatArray
    lines: NDArray[np.int_]
