"""A Sphinx extension: equations that wrap, links from docstrings, and entries for the search."""

from functools import partial
from typing import Any

from docutils import nodes
from pygments.lexers.special import TextLexer
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from tools import ROOT, pages
from tools._references import Linker, Targets
from tools.book._equations import equation_html

_FULL_NAMES = {"eq": "equation", "fig": "figure"}


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    linker = Linker(Targets.of(pages.chapters()))

    def link_docstring(_app: Sphinx, _kind: str, name: str, *rest: Any) -> None:
        lines = rest[-1]
        lines[:] = linker.linked("\n".join(lines), ROOT / name, _rst_link).split("\n")

    app.connect("autodoc-process-docstring", link_docstring)
    app.connect("doctree-read", partial(_add_index_entries, linker.targets))
    app.add_node(nodes.math_block, override=True, html=(_visit_equation, None))
    app.add_lexer("csv", TextLexer)  # GitHub knows this language, and Pygments does not
    app.set_html_assets_policy("always")  # a page with no equation may still preview one


def _rst_link(text: str, label: str) -> str:
    return f":ref:`{text} <{label}>`"  # Sphinx itself refuses a label that does not exist


def _add_index_entries(targets: Targets, app: Sphinx, page: nodes.document) -> None:
    """Let the search find "eq. 14": it drops numbers from a query, except to match these."""
    labels = {"table of partitions": ""} if app.env.docname == "figures/partitions" else {}
    for label, notebook in targets.notebooks.items():
        if app.env.docname == f"notebooks/{notebook.stem}":
            kind, number = label.split("-", maxsplit=1)
            number = number.replace("-corrected", " (corrected)").replace("-", ".")
            full_name = _FULL_NAMES.get(kind, kind)
            for spelling in (f"{kind}. ", f"{kind}.", f"{kind} ", f"{full_name} "):
                labels[spelling + number] = label
    entries = [("single", query, label, "main", None) for query, label in labels.items()]
    page.append(addnodes.index(entries=entries))


def _visit_equation(translator: HTML5Translator, node: nodes.math_block) -> None:
    opening = translator.starttag(node, "div", CLASS="math equation")
    translator.body.append(f"{opening}{equation_html(node.astext())}</div>\n")
    raise nodes.SkipNode
