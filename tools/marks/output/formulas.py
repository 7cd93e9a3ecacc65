"""Find the formulas in Markdown, by the rules of JupyterLab.

A formula opens with $, $$, \\\\(, \\\\[ or \\begin{name}. It ends at the first closing delimiter of
that kind that is outside all braces, and never crosses a blank line. A $ in code opens nothing.
MathJax draws the formulas in the browser: see templates/typeset.js.
"""

import re
from collections.abc import Iterator

CODE = re.compile(
    r"^(?P<fence>`{3,}+|~{3,}+)[^`\n]*\n(?s:.*?)(?:^(?P=fence)[`~]* *$|\Z)"
    r"|(?<![\\`])(?P<ticks>`++).+?(?<!`)(?P=ticks)(?!`)",
    re.M,
)
PARAGRAPH = re.compile(r"\S.*(?:\n[^\S\n]*\S.*)*")
# The delimiters and the braces, and the escapes that are neither.
TOKEN = re.compile(r"\$\$?|\\\\[()\[\]]?|\\(?:begin|end)\{[a-zA-Z]*\*?\}|\\[${}]|[{}]")
CLOSING = {"$": "$", "$$": "$$", r"\\(": r"\\)", r"\\[": r"\\]"}
# The commands whose effect lasts beyond their own formula.
DEFINITION = re.compile(
    r"\\(?:(?:re)?new(?:command|environment|tagform)|def|let|Declare[a-zA-Z]+|definecolor"
    r"|Newextarrow|usetagform|mathtoolsset|label)(?![a-zA-Z])"
)


def find_formulas(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each formula starts and ends, with its delimiters."""
    text = CODE.sub(lambda code: code[0].replace("$", "_"), text)
    for paragraph in PARAGRAPH.finditer(text):
        position, end = paragraph.span()
        while token := TOKEN.search(text, position, end):
            position = token.end()
            if closing := _closing_delimiter(token[0]):
                closed_at = _end_of_formula(TOKEN.finditer(text, position, end), closing)
                if closed_at is None:
                    break
                yield token.start(), closed_at
                position = closed_at


def _closing_delimiter(token: str) -> str | None:
    return token.replace("begin", "end", 1) if token.startswith(r"\begin") else CLOSING.get(token)


def _end_of_formula(tokens: Iterator[re.Match[str]], closing: str) -> int | None:
    """Return the end of the first ``closing`` outside braces, or else of the last, if any."""
    depth, end = 0, None
    for token in tokens:
        if token[0] == closing:
            end = token.end()
            if depth == 0:
                break
        elif token[0] == "{":
            depth += 1
        elif token[0] == "}":
            depth = max(depth - 1, 0)
    return end
