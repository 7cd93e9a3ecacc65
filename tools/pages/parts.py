"""The notebooks' numbers, and the parts into which the web book and the PDF group them."""

import re
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

_PAPER = "The paper"
_PART_BY_NUMBER = {
    **dict.fromkeys(["0", "1", "2", "3", "4", "5", "6", "7"], _PAPER),
    **dict.fromkeys(["8", "9", "10"], "Beyond the paper"),
    "11": "Supplement",
}


def notebook_number(notebook: Path) -> str:
    """Return the number by which the text calls a notebook: "4" for 04_contour.ipynb."""
    return re.sub(r"^0+(?=\d)", "", notebook.stem.partition("_")[0])


def parts(notebooks: Iterable[Path]) -> list[tuple[str, list[Path]]]:
    """Return the title and the notebooks of each part, in the order of ``notebooks``.

    A notebook with no known number, such as a teacher's own, joins the part of the one before it.
    """
    titles, title = {}, _PAPER
    for path in notebooks:
        title = titles[path] = _PART_BY_NUMBER.get(notebook_number(path), title)
    return [(title, list(paths)) for title, paths in groupby(titles, titles.__getitem__)]
