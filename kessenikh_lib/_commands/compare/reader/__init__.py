"""Points read off Fig. 4: a file's `cells`, its `curves`, and the `nearest` of ours.

A file is read rightly or refused, with the cause and the remedy.
"""


class PointsError(ValueError):
    """The file cannot be read without a guess."""
