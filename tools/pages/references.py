"""Turn each "eq. 14", "Fig. 4", "Plot 5.1" and "Exercise 5.1" into a link to the thing itself.

Each such thing, and each heading of a notebook, has a label such as ``eq-14``. A link to it is
``[eq. 14](#eq-14)``, which Sphinx and Pandoc both understand. The two builds differ only in how
they write a label.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

from kessenikh_lib._text import notebook_anchor
from tools import NOTEBOOKS, _exercises, pages, pairs

EQUATION = re.compile(r"\$\$(?P<tex>.*?)\$\$", re.DOTALL)
TAG = re.compile(r"\\tag\{(?P<number>.*?)\}")
HEADING = re.compile(r"^#+ (?P<title>.*)$", re.MULTILINE)
# A renamed section keeps its former title, hidden, so that links from outside still reach it.
# That must be a heading: JupyterLab does not follow a link to an <a id=...>.
RENAMED = re.compile(
    r"^(?P<heading>#+ (?P<title>.*))\n\n<h6 hidden .*?>(?P<former>.*)</h6>$", re.MULTILINE
)
# An exercise is set by the heading that is bold, at the start of a line.
EXERCISE = re.compile(rf"^(?=\*\*Exercise){_exercises.HEADING.pattern}", re.MULTILINE)
# The heading of a worked solution, before or after it became a link to its exercise.
SOLUTION = re.compile(r"^#+ \[?Exercise (?P<label>\d+\.\d+)", re.MULTILINE)

_NUMBER = re.compile(r"(?P<number>\d+(?:\.\d+)?[a-z]?)(?P<corrected>\s\(corrected\))?")
_ONE = r"\d+(?:\.\d+)?[a-z]?(?!\w|\.\d)(?:\s\(corrected\))?"
_RANGE = rf"{_ONE}(?:(?:[–-]|\sto\s){_ONE})?"
_SEVERAL = rf"{_RANGE}(?:,\s{_RANGE})*(?:,?\s(?:and|or)\s{_RANGE})?"
# "Plot 3 curves" is no reference: our plots and exercises always have a point in their numbers.
_MENTION = re.compile(
    r"\b(?:corrected\s(?=eq))?(?:"
    rf"(?:eq\.|equation|fig\.|figure|(?:plot|exercise)(?=\s\d+\.\d))\s{_ONE}|"
    rf"(?:eqs\.|equations|figs\.|figures|(?:plots|exercises)(?=\s\d+\.\d))\s{_SEVERAL})",
    re.IGNORECASE,
)
_KINDS = {"eq": "eq", "fi": "fig", "pl": "plot", "ex": "exercise"}
_NOT_PROSE = [
    r"^```(?s:.*?)^```",  # a block of code
    r"^ *>>> (?:.+\n?)+",  # an example in a docstring
    r"`[^`]+`",
    r"\$\$[^$]+\$\$",
    r"\$[^$\n]+\$",
    r"!\[[^]]*\]\([^)]*\)",  # an image
    r"</?[a-z]+(?: [^<>]*)?>",  # an HTML tag
    _exercises.HEADING.pattern,
    r"^#+ .*",  # any other heading
    pages.CAPTION.pattern,
]
_LINK = r"\[(?P<text>[^][]*)\]\((?P<file>[^)#]*)(?:#(?P<section>[^)]*))?\)"
_PIECE = re.compile(
    "|".join([*_NOT_PROSE, _LINK, f"(?P<mention>(?i:{_MENTION.pattern}))"]), re.MULTILINE
)


def label_of(kind: str, number: str) -> str:
    """Return the label for a kind such as "Fig." and a number such as "4" or "7, corrected"."""
    return "-".join([_KINDS[kind[:2].lower()], *re.findall(r"[a-z\d]+", number)])


def defined_label(text: str) -> str | None:
    """Return the label of the caption or the exercise in a cell's ``text``."""
    if caption := pages.CAPTION.search(text):
        return label_of(*caption.groups())
    found = EXERCISE.search(text)
    return label_of(found["kind"], found["label"]) if found else None


def solution_label(number: str) -> str:
    """Return the label of the worked solution of the exercise with this number."""
    return f"solution-{number.replace('.', '-')}"


def equation_label(tex: str) -> str | None:
    """Return the label of a displayed equation, if it has a number."""
    tag = TAG.search(tex)
    return label_of("eq", tag["number"]) if tag else None


def slug(title: str) -> str:
    """Return a heading, or JupyterLab's anchor for it, as MyST and GitHub spell the anchor."""
    return re.sub(r"[^\w -]", "", title.strip().lower()).replace(" ", "-")


def markdown_link(text: str, label: str) -> str:
    """Return a link to ``label`` in Markdown."""
    return f"[{text}](#{label})"


@dataclass
class Targets:
    """The equations, pictures, exercises, solutions and sections to which a link can lead."""

    notebooks: dict[str, Path] = field(default_factory=dict)  # by label
    equations: dict[str, str] = field(default_factory=dict)  # the TeX, by label
    sections: dict[tuple[Path, str], str] = field(default_factory=dict)  # by notebook and slug

    @classmethod
    def of(cls, chapters: dict[Path, pairs.Notebook]) -> "Targets":
        """Collect the targets. A number that is used twice stops the build."""
        targets = cls()
        for path, notebook in chapters.items():
            collect = targets._collect if path.parent == NOTEBOOKS else targets._collect_solution
            for cell in notebook.cells:
                if cell.cell_type == "markdown":
                    collect(path, cell.source)
        return targets

    def _collect_solution(self, path: Path, text: str) -> None:
        if caption := pages.CAPTION.search(text):
            self._add(label_of(*caption.groups()), path)
        for number in SOLUTION.findall(text):
            self._add(solution_label(number), path)

    def _collect(self, path: Path, text: str) -> None:
        if label := defined_label(text):
            self._add(label, path)
        for tex in EQUATION.findall(text):
            if label := equation_label(tex):
                self._add(label, path)
                self.equations[label] = tex
        former = {found["title"]: found["former"] for found in RENAMED.finditer(text)}
        for title in HEADING.findall(text):
            first_title = former.get(title, title)  # a label is part of published addresses
            words = re.findall(r"[a-z\d]+", f"{path.stem} {first_title}".lower())
            label = "-".join(["section", *words])
            if label in self.sections.values():  # the titles differ only in a symbol, or not at all
                label += f"-{len(self.sections)}"
            self.sections.setdefault((path, slug(title)), label)
            self.sections.setdefault((path, slug(first_title)), label)

    def _add(self, label: str, path: Path) -> None:
        if label in self.notebooks:
            here, there = (each.relative_to(NOTEBOOKS) for each in (path, self.notebooks[label]))
            raise SystemExit(f"{here}: {label} is already in {there}")
        self.notebooks[label] = path


class Linker:
    """Makes the links of one build, and notes each reference that has no target."""

    def __init__(self, targets: Targets) -> None:
        self.targets = targets
        self.problems: list[str] = []

    def linked(self, text: str, page: Path, link: Callable[[str, str], str] = markdown_link) -> str:
        """Return ``text``, which is from the file ``page``, with each reference as a link."""

        def replace(piece: re.Match[str]) -> str:
            if piece["mention"]:
                return self._linked_mention(piece["mention"], page, link)
            if piece["kind"] == "Exercise" and piece["markup"] != "**":  # as above a solution
                mention = f"Exercise {piece['label']}"
                return piece["markup"] + self._linked_mention(mention, page, link)
            if piece["text"] is not None:
                return self._redirected(piece, page)
            return piece[0]

        return RENAMED.sub(_with_former_anchors, _PIECE.sub(replace, text))

    def check(self) -> None:
        """Stop the build if any reference had no target, and name them all."""
        if self.problems:
            raise SystemExit("\n".join(dict.fromkeys(self.problems)))

    def _linked_mention(self, mention: str, page: Path, link: Callable[[str, str], str]) -> str:
        """Link each number of a mention. The first link includes the word before it."""
        pieces: list[str] = []
        end = 0
        for number, label in zip(_NUMBER.finditer(mention), _labels(mention), strict=True):
            start = number.start() if pieces else 0
            words = mention[start : number.end()]
            if label in self.targets.notebooks:
                words = link(words, label)
            elif not any(label in _labels_in(path) for path in self._removed_notebooks):
                problem = f'"{mention}" has no target: no notebook has {label}'
                self.problems.append(f"{page.name}: {problem}")
            pieces += [mention[end:start], words]
            end = number.end()
        return "".join(pieces)

    def _redirected(self, link: re.Match[str], page: Path) -> str:
        """Point a written link at the section or the equation that it means."""
        text, file, section = link["text"], link["file"], link["section"]
        labels = [label for found in _MENTION.finditer(text) for label in _labels(found[0])]
        linked_text = self.linked(text, page)  # this also notes any missing target
        destination = (page.parent / file).resolve() if file else page
        if destination.suffix == ".md" and section and ":" not in file:
            return f"[{text}]({file}#{slug(section)})"
        if destination.suffix != ".ipynb" or destination.parent != NOTEBOOKS:
            return link[0]
        if _MENTION.fullmatch(text) or destination in self._removed_notebooks:
            return linked_text
        names_things_there = bool(labels) and all(
            self.targets.notebooks.get(label) == destination for label in labels
        )
        is_title = re.match(r"\d+\. ", text)  # as in "7. Figure 4"
        if names_things_there and not section and not is_title:
            return markdown_link(text, labels[0]) if len(labels) == 1 else linked_text
        if not section:
            return link[0]
        if heading := self.targets.sections.get((destination, slug(section))):
            return markdown_link(text, heading)
        self.problems.append(f"{page.name}: {destination.name} has no section #{section}")
        return link[0]

    @cached_property
    def _removed_notebooks(self) -> set[Path]:
        """The notebooks that the book leaves out. A reference to one stays plain text."""
        return set(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")) - set(pages.published_pairs())


def _with_former_anchors(renamed: re.Match[str]) -> str:
    """Return a renamed heading, with its former title as an anchor in each of its two spellings."""
    anchors = notebook_anchor(renamed["former"]), slug(renamed["former"])
    return "".join(f'<a id="{anchor}"></a>' for anchor in anchors) + f"\n\n{renamed['heading']}"


@cache
def _labels_in(path: Path) -> set[str]:
    return set(Targets.of({path: pairs.read(path)}).notebooks)


def _labels(mention: str) -> list[str]:
    """Return the label that each number of a mention means."""
    kind = re.sub(r"(?i)^corrected\s", "", mention)
    labels = []
    for found in _NUMBER.finditer(mention):
        is_corrected = kind != mention or found["corrected"]
        number = f"{found['number']}, corrected" if is_corrected else found["number"]
        labels.append(label_of(kind, number))
    return labels
