"""Write what static/search.js searches: the names of things, and each page's passages."""

import json
from collections.abc import Iterable
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from tools.book.plain import plain_formulas
from tools.book.side_bar import page_name
from tools.pages.parts import notebook_number
from tools.pages.references import Targets

_SCRIPT = "passages.js"


class SearchIndex:
    """Sphinx's event handlers for one build."""

    def __init__(self, notebooks: Iterable[Path], targets: Targets) -> None:
        # The page and the label of each thing, by its name. A whole notebook needs no label.
        self._names = {
            f"notebook {notebook_number(path)}": (page_name(path), "") for path in notebooks
        }
        for label, path in targets.notebooks.items():
            self._names[_name(label)] = page_name(path), label
        self._passages: dict[str, list[nodes.Element]] = {}  # by page

    def connect(self, app: Sphinx) -> None:
        """Register the handlers."""
        app.connect("doctree-resolved", self._collect_passages)
        app.connect("html-page-context", self._load_script)
        app.connect("build-finished", self._write_script)

    def _collect_passages(self, _app: Sphinx, page: nodes.document, name: str) -> None:
        """Keep the page's passages, the best kind for an excerpt first, and give each an id."""
        kinds = [nodes.paragraph, nodes.term, nodes.title, nodes.literal_block]
        self._passages[name] = [passage for kind in kinds for passage in page.findall(kind)]
        for number, passage in enumerate(self._passages[name]):
            passage["ids"] = passage["ids"] or [f"passage-{number}"]

    def _load_script(self, app: Sphinx, name: str, *_rest: object) -> None:
        if name == "search":
            app.add_js_file(_SCRIPT)

    def _write_script(self, app: Sphinx, error: Exception | None) -> None:
        """Write the index as a script, since a page on a disk cannot fetch the other pages."""
        if error:
            return
        formulas = plain_formulas(
            formula.astext()
            for passages in self._passages.values()
            for passage in passages
            for formula in passage.findall(nodes.math)
        )
        pages = {
            name: [
                [passage["ids"][0], _section_title(passage), _plain_text(passage, formulas)]
                for passage in self._passages[name]
            ]
            for name in app.env.collect_relations()  # in reading order
        }
        script = (
            f"const NAMES = {json.dumps(self._names)};\nconst PASSAGES = {json.dumps(pages)};\n"
        )
        Path(app.outdir, "_static", _SCRIPT).write_text(script, encoding="ascii")


def _name(label: str) -> str:
    """Return the one spelling that search.js turns a query into: "eq. 5.4" for eq-5-4."""
    kind, number = label.split("-", maxsplit=1)
    number = number.replace("-corrected", " (corrected)").replace("-", ".")
    return f"{kind}. {number}" if kind in {"eq", "fig"} else f"{kind} {number}"


def _section_title(passage: nodes.Element) -> str:
    """Return the title of the section, or the name in the reference, that holds a passage."""
    parent = passage.parent
    while parent and not isinstance(parent, nodes.section | addnodes.desc):
        parent = parent.parent
    if isinstance(parent, addnodes.desc):
        return str(parent.next_node(addnodes.desc_name).astext())
    return str(parent[0].astext()) if parent else ""


def _plain_text(passage: nodes.Element, formulas: dict[str, str]) -> str:
    pieces = (
        formulas[text.astext()] if isinstance(text.parent, nodes.math) else text.astext()
        for text in passage.findall(nodes.Text)
        if not isinstance(text.parent, nodes.raw)
    )
    return " ".join("".join(pieces).split())
