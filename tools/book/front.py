"""The front page, which is put together from the README and CITATION.cff.

It states the findings once, in the README's words. The abstract stays in the overview.
"""

import re
from pathlib import Path
from string import Template

from tools import ROOT, pairs
from tools.book.downloads import PDF, download_line, files_named
from tools.pages.edition import citation, edition, repository

README = ROOT / "README.md"
_TEMPLATE = Path(__file__).parent / "_settings/front.md"
# From below the title to the end of the paragraph that follows the first displayed equation.
_OPENING = r"^# .*?\n(.*?\$\$.*?\$\$\n+.*?)\n\n"
_FIGURE = r'^(<img src="figures/figure4\.png".*?>\n\n.*?)\n\n'  # with the paragraph below it
_SECTION = r"^## {}$(.*?)(?=^## |\Z)"


def front_page(chapters: dict[Path, pairs.Notebook], wheel: str) -> str:
    """Return the front page's Markdown. Its title is the overview's first cell."""
    overview = next(iter(chapters))
    project = citation()
    (paper,) = project["references"]
    (author,) = paper["authors"]
    return Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        title=chapters[overview].cells[0].source,
        authors=", ".join(author["name"] for author in project["authors"]),
        edition=edition(),
        opening=_from_readme(_OPENING, "an opening with eq. 14 between $$ and $$"),
        overview=overview.name,
        pdf=PDF,
        wheel=wheel,
        where_to_get_it=_where_to_get_it(),
        figure=_from_readme(_FIGURE, "an <img> of figures/figure4.png with a caption below it"),
        figure_files=download_line(files_named("figure4"), ROOT / "index.md"),
        findings=_from_readme(_SECTION.format("Findings"), 'a section "## Findings"'),
        limits=_from_readme(_SECTION.format("Limits"), 'a section "## Limits"'),
        request_to_cite=project["message"],
        project=project["title"],
        paper=f"{author['given-names']} {author['family-names']}, *{paper['title']}* "
        f"({paper['year']}). {paper['notes']}",
    )


def _where_to_get_it() -> str:
    if address := repository():
        return f"Get it from [its repository](<{address}>)"
    return "This book does not know its address: ask whoever gave you the book for a copy"


def _from_readme(pattern: str, description: str) -> str:
    """Return the README's text that the group in ``pattern`` matches."""
    found = re.search(pattern, README.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    if not found:
        raise SystemExit(f"README.md needs {description}, which the book's front page shows")
    return found[1]
