"""Displayed equations that can break over lines on a narrow screen, which MathJax 3 cannot do.

An equation is cut into clauses at each \\qquad, and a clause into pieces before its relations. The
pieces and the number are typeset apart, and the browser wraps them like words.
"""

import re
from collections.abc import Iterator
from html import escape

from tools.pages.references import TAG

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_OPENING = {"{", "(", "[", r"\{", r"\left", r"\begin"}
_CLOSING = {"}", ")", "]", r"\}", r"\right", r"\end"}
_RELATIONS = {"=", r"\approx", r"\to"}
_SHORTEST_LINE = 12  # in tokens: a left side as short as "W" stays with what follows it


def equation_html(tex: str) -> str:
    """Return the HTML that goes inside a displayed equation's element."""
    clauses = []
    for clause in clauses_of(TAG.sub("", tex)):
        pieces = (rf"<span>\(\displaystyle {escape(piece)}\)</span>" for piece in clause)
        clauses.append(f'<span class="clause">{"".join(pieces)}</span>')
    if tag := TAG.search(tex):
        clauses.append(f'<span class="number">({escape(tag["number"])})</span>')
    return "".join(clauses)


def clauses_of(tex: str) -> list[list[str]]:
    """Return the equation's clauses, each as the pieces between which a line may break."""
    clauses: list[list[list[str]]] = [[[]]]
    for token, depth in _tokens(tex.strip()):
        clause = clauses[-1]
        if depth == 0 and token == r"\qquad":
            clauses.append([[]])
        elif depth == 0 and token in _RELATIONS and len(clause[-1]) >= _SHORTEST_LINE:
            clause.append(["{}", token])  # with {} before it, a relation keeps its spacing
        else:
            clause[-1].append(token)
    return [["".join(piece) for piece in clause] for clause in clauses]


def _tokens(tex: str) -> Iterator[tuple[str, int]]:
    """Yield each TeX token, with the number of brackets and groups that enclose it."""
    depth = 0
    for token in _TOKEN.findall(tex):
        if token in _CLOSING:
            depth -= 1
        yield token, depth
        if token in _OPENING:
            depth += 1
