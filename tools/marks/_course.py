"""What the course's own notebooks hold, against which a student's are read."""

import re
from functools import cache
from typing import NamedTuple

from tools import NOTEBOOKS, pairs
from tools.marks._cells import CHECK, HEADING, read_cells
from tools.marks._records import Cell

# Known by its frame, since another release may have worded it differently. An exporter may
# join the text above the exercises to the first of them.
QUESTION = re.compile(r"(\A.*# Exercises\n.*?)?\*\*Exercise [\d.]+\*\* \(.*?(</details>|\Z)", re.S)


class Course(NamedTuple):
    """The notebooks of this checkout."""

    labels: set[str]
    """Of every exercise, open or checked."""
    names: dict[str, str]
    """The name that each checked exercise gives to its answer."""
    stems: dict[str, int]
    titles: dict[str, int]
    """Each of these two gives a notebook's number."""
    paragraphs: set[str]


@cache
def course() -> Course:
    """Read once."""
    cells, stems, titles = [], {}, {}
    for path in pairs.find_pairs():
        if path.parent == NOTEBOOKS:
            cells += (its := read_cells(path.read_text("utf-8")))
            stems[path.stem] = titles[its[0].source.partition("\n")[0]] = int(path.stem[:2])
    names = re.findall(r'check\("(\S+)", (\w+)\)', "\n".join(cell.source for cell in cells))
    # An answer that the teacher has typed into this checkout was not handed out.
    blank = [c for c in cells if not (c.is_code and c.section) or "..." in c.source]
    paragraphs = {paragraph for cell in blank for paragraph in _paragraphs(cell.source)}
    return Course({cell.section for cell in cells} - {""}, dict(names), stems, titles, paragraphs)


def is_handed_out(cell: Cell) -> bool:
    """Whether it has only the course's text, however an editor or an exporter has cut that up."""
    return _paragraphs(cell.source) <= course().paragraphs


def has_own_words(cell: Cell) -> bool:
    """Whether it is text that holds more than a question, a heading and what was handed out."""
    own = _paragraphs(QUESTION.sub("", cell.source)) - course().paragraphs
    return not cell.is_code and any(re.search(r"\w", HEADING.sub("", part)) for part in own)


def labels_in(cells: list[Cell]) -> set[str]:
    """The exercises that they state or check, or whose answer they name beyond doubt."""
    labels = {cell.section for cell in cells} | {k for c in cells for k in CHECK.findall(c.source)}
    own = "\n".join(cell.source for cell in cells if not is_handed_out(cell))
    for label, name in course().names.items():
        if is_telling(name) and re.search(rf"^(def +{name}\b|{name} *=)", own, re.M):
            labels.add(label)
    return labels & course().labels


def is_telling(name: str) -> bool:
    """Whether only an answer would be called this: `w_prime`, but not `frequency`."""
    return "_" in name


def number_of(label: str) -> int:
    """The notebook to which an exercise belongs."""
    return int(label.partition(".")[0])


def in_order(label: str) -> list[int]:
    """The key by which 4.3 sorts before 11.1."""
    return [int(part) for part in label.split(".")]


def _paragraphs(source: str) -> set[str]:
    source = source.replace("](../notebooks/", "](")  # as tools.work redirects a link
    return {" ".join(part.split()) for part in re.split(r"\n\s*\n", source)} - {""}
