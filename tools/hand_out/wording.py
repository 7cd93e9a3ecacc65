"""The paragraphs in which the hand-out reports."""

from collections.abc import Iterable

from kessenikh_lib._text import printable


def report(heading: str, items: Iterable[str], advice: str = "") -> str:
    """Return a paragraph with a line for each item, or "" if there is none."""
    lines = [f"    {printable(item)}" for item in sorted(items)]
    return "\n".join([heading, *lines, advice]).rstrip() if lines else ""


def joined(*paragraphs: str) -> str:
    """Return the paragraphs that are not empty, as one text."""
    return "\n\n".join(filter(None, paragraphs))
