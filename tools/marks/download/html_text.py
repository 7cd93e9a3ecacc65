"""Read the text of a remark in HTML, such as one typed into a course site."""

import re
import warnings
from collections.abc import Iterator

from bs4 import BeautifulSoup, ParserRejectedMarkup
from bs4.element import NavigableString, Tag

# The elements that may stand inside a word or a number. Any other starts a new line.
INLINE = "a abbr b big cite code em font i ins kbd mark samp small span strong tt u var"
# What stands before and after an element's text, so that 10<sup>3</sup> does not read as 103.
AROUND = dict.fromkeys(INLINE.split(), ("", "")) | {
    "sup": ("^(", ")"),
    "sub": ("_(", ")"),
    **dict.fromkeys(["td", "th"], (" | ", "")),
    **dict.fromkeys(["del", "s", "strike"], ("[struck out: ", "]")),
    "img": ("[a picture]", ""),
}
ON_ITS_OWN_LINE = ("\n", "\n")
# As in "0<z". Python's parser would swallow the text after it, or take quadratic time.
OPENS_NO_TAG = re.compile(r"<(?!!--|[^<>]*>)")
LEADING_GAP = re.compile(r"^ (?! )")  # more spaces than one are the indent of code


def text_of_html(page: str) -> str:
    """Return the text, with a line for each paragraph or row, and the addresses of its links."""
    try:
        with warnings.catch_warnings(action="ignore"):  # that the page looks like a URL, or XML
            soup = BeautifulSoup(OPENS_NO_TAG.sub("&lt;", page), "html.parser")
    except ParserRejectedMarkup:
        return page
    lines = "".join(_pieces(soup)).splitlines()
    return "\n".join(LEADING_GAP.sub("", line.rstrip()) for line in lines if line.strip())


def _pieces(soup: BeautifulSoup) -> Iterator[str]:
    """Yield the text in order. This is no recursion, since unclosed tags can nest very deep."""
    open_tags: list[tuple[Tag, bool]] = [(soup, False)]  # each with whether it is within a <pre>
    for node in soup.descendants:
        while open_tags[-1][0] is not node.parent:
            yield _around(open_tags.pop()[0])[1]
        is_preformatted = open_tags[-1][1]
        if isinstance(node, Tag):
            open_tags.append((node, is_preformatted or node.name == "pre"))
            yield _around(node)[0]
        elif type(node) is NavigableString:  # its subclasses are comments, scripts and styles
            yield node if is_preformatted else re.sub(r"\s+", " ", node)
    for tag, _ in reversed(open_tags):
        yield _around(tag)[1]


def _around(tag: Tag) -> tuple[str, str]:
    if tag.name == "a" and tag.get("href"):
        return f"[{tag['href']}] ", ""
    return AROUND.get(tag.name, ON_ITS_OWN_LINE)
