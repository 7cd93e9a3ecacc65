"""The course as the teacher's checkout has it today, and how a student's cells differ from it."""

import re
from functools import cache
from typing import NamedTuple

from kessenikh_lib.exercises.answers import EXERCISES
from tools import NOTEBOOKS, _handed_out, pairs
from tools._exercises import CHECK, HEADING
from tools._handed_out import PARAGRAPH_BREAK
from tools.marks.cells import read_cells
from tools.marks.records import Cell

QUESTION = re.compile(
    rf"(?=(?:\*\*|^#+ *)?Exercise){HEADING.pattern}\.?\** *(?P<time>\([^()]*\)\.?)?"
    r"(?P<text>.*?)(?P<hint><details>(?:(?!<details>).)*?</details>|\Z)",
    re.M | re.S,
)
ANSWER_NAME = re.compile(r"""check\(\s*["']([\d.]+)["'],\s*([^\W\d]\w*)\s*\)""")


class Course(NamedTuple):
    """The notebooks of this checkout."""

    questions: dict[str, str]  # the text of every exercise, open or checked, by its label
    answer_names: dict[str, str]  # the variable for each checked exercise, in the key's order
    asks_for_words: set[str]  # the exercises that have a "Your words" cell
    numbers: dict[str, set[int]]  # the notebook numbers in each file's labels, by the file's stem
    handed_out: set[str]  # the digest of each paragraph that was ever handed out


@cache
def course() -> Course:
    """Read the course's notebooks, once. Raises ValueError if a pair is incomplete or disagrees."""
    cells, numbers = [], {}
    for path in pairs.find_pairs():
        if path.parent == NOTEBOOKS:
            for side in (path, path.with_suffix(".py")):
                if not side.exists():
                    raise ValueError(f"{side} is missing, so the course is not whole: run `make`")
            notebook = read_cells(path.read_text("utf-8-sig"))
            script = read_cells(path.with_suffix(".py").read_text("utf-8-sig"), is_script=True)
            if _questions(notebook) != _questions(script):
                raise ValueError(f"{path} and its .py have different questions: run `make`")
            numbers[path.stem] = set(map(notebook_number, _questions(notebook)))
            cells += notebook
    questions = _questions(cells)
    names = dict(ANSWER_NAME.findall("\n".join(cell.source for cell in cells)))
    checked = {label: names.get(label, "") for label in EXERCISES if label in questions}
    headings = [match for cell in cells for match in HEADING.finditer(cell.source)]
    asks_for_words = {match["label"] for match in headings if match["kind"] == "Your words on"}
    return Course(questions, checked, asks_for_words, numbers, _handed_out.known(NOTEBOOKS))


def exercises_in(notebook_list: str | None) -> list[str]:
    """Return the labels in notebooks such as "1-4,7", or all. Raises ValueError for a bad list."""
    labels = sorted(course().questions, key=label_order)
    if notebook_list is None:
        return labels
    known = {0, *map(notebook_number, labels)}  # the overview has no exercise, but may be assigned
    numbers = set[int]()
    for item in notebook_list.split(","):
        ends = re.fullmatch(r" *(\d+)(?: *[-–] *(\d+))? *", item)
        if not ends or (first := int(ends[1])) > (last := int(ends[2] or ends[1])):
            raise ValueError(f"--notebooks needs a list such as 1-4,7, and not {notebook_list!r}")
        if unknown := {first, last} - known:
            raise ValueError(f"--notebooks: the course has no notebook {min(unknown)} to mark")
        numbers.update(range(first, last + 1))
    if numbers == {0}:
        raise ValueError("--notebooks: notebook 0 has no exercises")
    return [label for label in labels if notebook_number(label) in numbers]


def is_handed_out(cell: Cell) -> bool:
    """Return whether a cell has only the course's text, however an exporter has split that up."""
    return is_course_text(cell.source)


def is_course_text(text: str) -> bool:
    """Return whether each paragraph of a text is one that we have handed out."""
    return _handed_out.digests(text) <= course().handed_out


def has_own_words(cell: Cell) -> bool:
    """Return whether a text cell holds more than a question, a heading and the course's text."""
    rest = QUESTION.sub(lambda match: "" if match["time"] else match[0], cell.source)
    own = own_paragraphs(rest)
    return not cell.is_code and any(re.search(r"\w", HEADING.sub("", text)) for text in own)


def own_paragraphs(text: str) -> list[str]:
    """Return the paragraphs of a text that we never handed out."""
    return [one for one in PARAGRAPH_BREAK.split(text) if not is_course_text(one)]


def asks_other_version(cells: list[Cell], label: str) -> bool:
    """Return whether the cells state an exercise as we once handed it out, and not as we do today.

    Its time and its hint are not compared, and nor is what the student has typed beside it.
    """
    today = _handed_out.digests(course().questions[label])
    for cell in cells:
        for question in QUESTION.finditer("" if cell.is_code else cell.source):
            stated = cell.source[question.start() : question.end("text")].strip()
            paragraphs = PARAGRAPH_BREAK.split(stated)
            ours = list(filter(None, map(_handed_out_part, paragraphs)))
            if question["label"] == label and (as_handed_out := QUESTION.match("\n\n".join(ours))):
                asked = _handed_out.digests(as_handed_out["text"])
                if asked - today or (asked and asked != today and ours == paragraphs):
                    return True
    return False


def labels_worked_on(cells: list[Cell]) -> set[str]:
    """Return the exercises for which the cells hold something of the student's own."""
    return labels_in([cell for cell in cells if not is_handed_out(cell)])


def labels_in(cells: list[Cell]) -> set[str]:
    """Return the exercises that the cells state, check, or answer under a distinctive name."""
    labels = {cell.section for cell in cells}
    labels |= {label for cell in cells for label in CHECK.findall(cell.source)}
    own = "\n".join(cell.source for cell in cells if not is_handed_out(cell))
    for label, name in course().answer_names.items():
        if is_distinctive_name(name) and re.search(rf"^(def +{name}\b|{name} *=)", own, re.M):
            labels.add(label)
    # An exercise that the teacher has since removed is known by its text.
    once_assigned = _questions([cell for cell in cells if is_handed_out(cell)])
    return labels & {*course().questions, *EXERCISES, *once_assigned}


def is_distinctive_name(name: str) -> bool:
    """Return whether only an answer would be called this: `w_prime`, but not `frequency`."""
    return "_" in name


def notebook_number(label: str) -> int:
    """Return the number of the notebook to which an exercise belongs."""
    return int(label.partition(".")[0])


def label_order(label: str) -> list[int]:
    """Return the key by which 4.3 sorts before 11.1."""
    return [int(part) for part in label.split(".")]


def _handed_out_part(paragraph: str) -> str:
    """Return a paragraph or its first line, if we handed that out, and else ""."""
    parts = [paragraph, paragraph.partition("\n")[0]]
    return next(filter(is_course_text, parts), "")


def _questions(cells: list[Cell]) -> dict[str, str]:
    """Return the text of each exercise that the cells state, without its time and its hint."""
    stated = [QUESTION.search(cell.source) for cell in reversed(cells) if not cell.is_code]
    return {match["label"]: match["text"].strip() for match in stated if match}
