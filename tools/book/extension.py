"""A Sphinx extension: equations that wrap, links from docstrings, and the search."""

import re
from typing import Any

from docutils import nodes
from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from tools import ROOT, pages
from tools.book.equations import equation_html
from tools.book.search import SearchIndex
from tools.pages.parts import notebook_number
from tools.pages.references import Linker, Targets


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    chapters = pages.chapters()
    linker = Linker(Targets.of(chapters))
    stems = {notebook_number(path): path.stem for path in chapters}

    def link_notebook(mention: re.Match[str]) -> str:
        stem = stems.get(mention["number"])
        return f":doc:`{mention[0]} </notebooks/{stem}>`" if stem else mention[0]

    def link_docstring(_app: Sphinx, _kind: str, name: str, *rest: Any) -> None:
        lines = rest[-1]
        text = linker.linked("\n".join(lines), ROOT / name, _rst_link)
        lines[:] = re.sub(r"\b[Nn]otebook\s(?P<number>\d+)", link_notebook, text).split("\n")

    app.connect("autodoc-process-docstring", link_docstring)
    SearchIndex(chapters, linker.targets).connect(app)
    app.add_node(nodes.math_block, override=True, html=(_visit_equation, None))
    app.add_lexer("csv", TextLexer)  # GitHub knows this language, and Pygments does not
    app.set_html_assets_policy("always")  # a page with no equation may still preview one


def _rst_link(text: str, label: str) -> str:
    return f":ref:`{text} <{label}>`"  # Sphinx itself refuses a label that does not exist


def _visit_equation(translator: HTML5Translator, node: nodes.math_block) -> None:
    opening = translator.starttag(node, "div", CLASS="math equation")
    translator.body.append(f"{opening}{equation_html(node.astext())}</div>\n")
    raise nodes.SkipNode
