"""What the book adds to Sphinx's search: the names of things, and the text for excerpts.

static/search.js uses both.
"""

import json
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from tools.book.plain import plain_formulas
from tools.pages.references import Targets

_SCRIPT = "passages.js"


class Search:
    """Sphinx's event handlers for one build."""

    def __init__(self, targets: Targets) -> None:
        self._targets = targets
        self._passages: dict[str, list[nodes.Element]] = {}  # by page

    def connect(self, app: Sphinx) -> None:
        """Register the handlers."""
        app.connect("doctree-read", self._add_names)
        app.connect("doctree-resolved", self._collect_passages)
        app.connect("html-page-context", self._load_passages)
        app.connect("build-finished", self._write_passages)

    def _add_names(self, app: Sphinx, page: nodes.document) -> None:
        """Index "eq. 14": Sphinx drops numbers from a query, except to match an index entry."""
        labels = {"table of partitions": ""} if app.env.docname == "figures/partitions" else {}
        for label, notebook in self._targets.notebooks.items():
            if app.env.docname == f"notebooks/{notebook.stem}":
                labels[_name(label)] = label
        entries = [("single", name, label, "main", None) for name, label in labels.items()]
        page.append(addnodes.index(entries=entries))

    def _collect_passages(self, _app: Sphinx, page: nodes.document, name: str) -> None:
        """Keep the page's passages, the best kind for an excerpt first, and give each an id."""
        kinds = [nodes.paragraph, nodes.term, nodes.title, nodes.literal_block]
        self._passages[name] = [passage for kind in kinds for passage in page.findall(kind)]
        for number, passage in enumerate(self._passages[name]):
            passage["ids"] = passage["ids"] or [f"passage-{number}"]

    def _load_passages(self, app: Sphinx, name: str, *_rest: object) -> None:
        if name == "search":
            app.add_js_file(_SCRIPT)

    def _write_passages(self, app: Sphinx, error: Exception | None) -> None:
        """Write the passages as a script, since a page on a disk cannot fetch the other pages."""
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
                [passage["ids"][0], _section(passage), _words(passage, formulas)]
                for passage in self._passages[name]
            ]
            for name in app.env.collect_relations()  # in reading order
        }
        script = f"const PASSAGES = {json.dumps(pages)};\n"
        Path(app.outdir, "_static", _SCRIPT).write_text(script, encoding="ascii")


def _name(label: str) -> str:
    """Return the one spelling that search.js turns a query into: "eq. 5.4" for eq-5-4."""
    kind, number = label.split("-", maxsplit=1)
    number = number.replace("-corrected", " (corrected)").replace("-", ".")
    return f"{kind}. {number}" if kind in {"eq", "fig"} else f"{kind} {number}"


def _section(passage: nodes.Element) -> str:
    """Return the title of the section, or the name in the reference, that holds a passage."""
    holder = passage.parent
    while holder and not isinstance(holder, nodes.section | addnodes.desc):
        holder = holder.parent
    if isinstance(holder, addnodes.desc):
        return str(holder.next_node(addnodes.desc_name).astext())
    return str(holder[0].astext()) if holder else ""


def _words(passage: nodes.Element, formulas: dict[str, str]) -> str:
    pieces = (
        formulas[text.astext()] if isinstance(text.parent, nodes.math) else text.astext()
        for text in passage.findall(nodes.Text)
        if not isinstance(text.parent, nodes.raw)
    )
    return " ".join("".join(pieces).split())
