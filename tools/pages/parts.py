"""The parts into which the web book and the PDF group the notebooks."""

from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

_PAPER = "The paper"
_PART_BY_NUMBER = {
    **dict.fromkeys(["00", "01", "02", "03", "04", "05", "06", "07"], _PAPER),
    **dict.fromkeys(["08", "09", "10"], "Beyond the paper"),
    "11": "Supplement",
}


def parts(notebooks: Iterable[Path]) -> list[tuple[str, list[Path]]]:
    """Return the title and the notebooks of each part, in the order of ``notebooks``.

    A notebook with no known number, such as a teacher's own, joins the part of the one before it.
    """
    titles, title = {}, _PAPER
    for path in notebooks:
        title = titles[path] = _PART_BY_NUMBER.get(path.stem.partition("_")[0], title)
    return [(title, list(paths)) for title, paths in groupby(titles, titles.__getitem__)]
