"""Collect the formulas in which one student defines something, such as a macro.

A page shows only some of a student's cells, and draws only those in view. So it carries these
formulas apart, and templates/typeset.js reads them before it draws one of that student's cells.
"""

from collections.abc import Iterator

from markupsafe import Markup

from tools.marks.output import markdown
from tools.marks.output.formulas import DEFINITION
from tools.marks.records import Cell, File, Submission

CELL_WITH_MACROS = Markup('<div data-above="[{}, {}]">{}</div>')


class Macros:
    """One student's definitions, in the order of their files and cells."""

    def __init__(self, submission: Submission) -> None:
        self.definitions: list[str] = []
        self._above: dict[tuple[object, int], tuple[int, int]] = {}  # by file name and cell number
        for file in submission.files:
            first = len(self.definitions)
            for cell in file.cells:
                self._above[file.name, cell.number] = first, len(self.definitions)
                self.definitions += filter(DEFINITION.search, _formulas(cell))

    def apply(self, html: Markup, notebook: File, cell: Cell) -> Markup:
        """Return a cell's HTML, marked with the slice of the definitions that stand above it."""
        if self.definitions and markdown.has_formula(html):
            return CELL_WITH_MACROS.format(*self._above[notebook.name, cell.number], html)
        return html


def _formulas(cell: Cell) -> Iterator[str]:
    """Yield the TeX of a cell and of its outputs, from those texts that may define something."""
    bundles = [output.get("data", {}) for output in cell.outcome.outputs]
    if not (cell.is_code or cell.is_raw):
        bundles.append({"text/markdown": cell.source})
    for bundle in bundles:
        text = bundle.get("text/markdown", "")
        if DEFINITION.search(text):
            yield from markdown.formulas(markdown.DATA_URL.sub("", text)[: markdown.MAX_CHARACTERS])
        yield bundle.get("text/latex", "")[: markdown.MAX_CHARACTERS]
