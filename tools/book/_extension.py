"""A Sphinx extension: equations that wrap, links from docstrings, and entries for the search."""

from functools import partial
from typing import Any

from docutils import nodes
from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from tools import ROOT, pages
from tools._references import Linker, Targets
from tools.book._equations import equation_html
from tools.book._search import add_index_entries


def setup(app: Sphinx) -> None:
    """Register with Sphinx."""
    linker = Linker(Targets.of(pages.chapters()))

    def link_docstring(_app: Sphinx, _kind: str, name: str, *rest: Any) -> None:
        lines = rest[-1]
        lines[:] = linker.linked("\n".join(lines), ROOT / name, _rst_link).split("\n")

    app.connect("autodoc-process-docstring", link_docstring)
    app.connect("doctree-read", partial(add_index_entries, linker.targets))
    app.connect("builder-inited", _replace_displayed_equations)
    app.add_lexer("csv", TextLexer)  # GitHub knows this language, and Pygments does not
    app.set_html_assets_policy("always")  # a page with no equation may still preview one


def _rst_link(text: str, label: str) -> str:
    return f":ref:`{text} <{label}>`"  # Sphinx itself refuses a label that does not exist


def _replace_displayed_equations(app: Sphinx) -> None:
    app.add_node(nodes.math_block, override=True, html=(_visit_equation, None))


def _visit_equation(translator: HTML5Translator, node: nodes.math_block) -> None:
    opening = translator.starttag(node, "div", CLASS="math equation")
    translator.body.append(f"{opening}{equation_html(node.astext())}</div>\n")
    raise nodes.SkipNode
