"""The links to sections on every page, and whether JupyterLab would find each.

tests/browser/test_lab_links.py holds this model of JupyterLab against the real one.
"""

import re

from kessenikh_lib._text import notebook_anchor
from tests.page import text
from tools import ROOT, pairs
from tools.pages.references import HEADING, RENAMED, slug

MARKDOWN_PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("figures/*.md")]
PAGES = [*pairs.find_pairs(), *MARKDOWN_PAGES]
# JupyterLab compares a heading's rendered text with an anchor that the browser has percent-encoded.
# So a prime or a Greek letter never matches. These characters are known to.
_PLAIN = {
    ".ipynb": re.compile(r"[A-Za-z\d `.,:?'=$\\-]+"),
    ".md": re.compile(r"[A-Za-z\d `-]+"),  # GitHub, which shows these too, drops punctuation
}


def _without_code_blocks(markdown):
    return re.sub(r"(?ms)^ *```.*?^ *```", "", markdown)


def section_links(page, markdown=None):
    """Return the file and the anchor of each link to a section, leaving out other sites."""
    prose = re.sub(r"`[^`]+`", "", _without_code_blocks(markdown or text(page)))
    links = re.findall(r"""(?:\]\(<?|href=")([^)#:"]*)#([^)">]*)""", prose)
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in links]


def fault(anchor, markdown, suffix):
    """Return why a link would miss its heading in a page with this text, or None."""
    titles = HEADING.findall(_without_code_blocks(markdown))
    titles += [found["former"] for found in RENAMED.finditer(markdown)]
    similar = [title for title in titles if slug(title) == slug(anchor)]
    if not similar:
        return "there is no such heading"
    if not _PLAIN[suffix].fullmatch(similar[0]):
        return f'a link may not reach the heading "{similar[0]}": reword it in plain letters'
    if anchor != notebook_anchor(similar[0]):
        return f"write #{notebook_anchor(similar[0])}"
    return None
