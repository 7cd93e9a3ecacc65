"""Markdown and TeX as plain text, for alternative texts and for the search's excerpts."""

import re
from collections.abc import Iterable

import pypandoc


def plain_text(markdown: str) -> str:
    """Return a caption on one line, with its formulas in Unicode: "h = ±k" for $h = \\pm k$."""
    return " ".join(_converted(markdown).split())


def plain_formulas(formulas: Iterable[str]) -> dict[str, str]:
    """Return the Unicode for each formula's TeX, or an ellipsis where a line cannot hold it."""
    distinct = list(set(formulas))
    lines = _converted("\n\n".join(f"${' '.join(tex.split())}$" for tex in distinct)).split("\n\n")
    return {
        tex: "…" if line.startswith("$") else " ".join(line.split())
        for tex, line in zip(distinct, lines, strict=True)
    }


def _converted(markdown: str) -> str:
    text = pypandoc.convert_text(markdown, "plain", "markdown-smart", ["--wrap=none", "--quiet"])
    # Pandoc writes k^(′) and H_(φ).
    return re.sub(r"([_^])\((\w+)\)", r"\1\2", re.sub(r"\^\(([′″]+)\)", r"\1", text))
