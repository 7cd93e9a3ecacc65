"""The course's own notebooks, with which a student's are compared."""

import re
import zipfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tools import NOTEBOOKS, pairs
from tools._exercises import CHECK, HEADING
from tools.marks._cells import read_cells
from tools.marks._records import Cell

# The notebooks of each release, so that their text is not taken for a student's own. Each is from
#     git archive -9 -o tools/marks/_released/COMMIT.zip COMMIT ":(glob)notebooks/*.py"
RELEASES = Path(__file__).with_name("_released")
# A question is known by its frame, since the teacher may have reworded it. An exporter may
# join the text above the exercises to the first of them.
QUESTION = re.compile(r"(\A.*# Exercises\n.*?)?\*\*Exercise [\d.]+\*\* \(.*?(</details>|\Z)", re.S)


class Course(NamedTuple):
    """The notebooks of this checkout."""

    labels: set[str]
    """The label of every exercise, open or checked."""
    answer_names: dict[str, str]
    """The name that each checked exercise gives to its answer."""
    stems: dict[str, int]
    """Each notebook's number, by its file's name without the suffix."""
    titles: dict[str, int]
    """Each notebook's number, by its first line."""
    paragraphs: set[str]
    """Each paragraph of text or code that was handed out, in this checkout or in a release."""


@cache
def course() -> Course:
    """Read the course's notebooks, once."""
    cells, stems, titles = [], {}, {}
    for path in pairs.find_pairs():
        if path.parent == NOTEBOOKS:
            cells += (its := read_cells(path.read_text("utf-8")))
            stems[path.stem] = titles[its[0].source.partition("\n")[0]] = int(path.stem[:2])
    names = re.findall(r'check\("(\S+)", (\w+)\)', "\n".join(cell.source for cell in cells))
    # An answer that the teacher has typed into this checkout was not handed out.
    blank = [c for c in cells if not (c.is_code and c.section) or "..." in c.source]
    blank += _released_cells()
    paragraphs = {paragraph for cell in blank for paragraph in _paragraphs(cell.source)}
    return Course({cell.section for cell in cells} - {""}, dict(names), stems, titles, paragraphs)


def _released_cells() -> list[Cell]:
    cells = []
    for release in sorted(RELEASES.glob("*.zip")):
        for script in zipfile.Path(release, "notebooks/").iterdir():
            cells += read_cells(script.read_text("utf-8"), is_script=True)
    return cells


def is_handed_out(cell: Cell) -> bool:
    """Return whether a cell has only the course's text, however an exporter has split that up."""
    return _paragraphs(cell.source) <= course().paragraphs


def has_own_words(cell: Cell) -> bool:
    """Return whether a text cell holds more than a question, a heading and the course's text."""
    own = _paragraphs(QUESTION.sub("", cell.source)) - course().paragraphs
    return not cell.is_code and any(re.search(r"\w", HEADING.sub("", part)) for part in own)


def labels_in(cells: list[Cell]) -> set[str]:
    """Return the exercises that the cells state, check, or answer under a distinctive name."""
    labels = {cell.section for cell in cells} | {k for c in cells for k in CHECK.findall(c.source)}
    own = "\n".join(cell.source for cell in cells if not is_handed_out(cell))
    for label, name in course().answer_names.items():
        if is_distinctive_name(name) and re.search(rf"^(def +{name}\b|{name} *=)", own, re.M):
            labels.add(label)
    return labels & course().labels


def is_distinctive_name(name: str) -> bool:
    """Return whether only an answer would be called this: `w_prime`, but not `frequency`."""
    return "_" in name


def notebook_number(label: str) -> int:
    """Return the number of the notebook to which an exercise belongs."""
    return int(label.partition(".")[0])


def label_order(label: str) -> list[int]:
    """Return the key by which 4.3 sorts before 11.1."""
    return [int(part) for part in label.split(".")]


def _paragraphs(source: str) -> set[str]:
    source = source.replace("](../notebooks/", "](")  # as tools.work redirects a link
    return {" ".join(part.split()) for part in re.split(r"\n\s*\n", source)} - {""}
