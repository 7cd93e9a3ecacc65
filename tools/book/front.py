"""The front page, which is put together from the README, the notebooks and CITATION.cff."""

import re
from pathlib import Path
from string import Template

from tools import ROOT, pairs
from tools.book.downloads import PDF, download_line, files_named
from tools.book.plain import plain_text
from tools.pages.edition import citation, edition, repository
from tools.pages.references import defined_label

README = ROOT / "README.md"
_TEMPLATE = Path(__file__).parent / "_settings/front.md"
# From below the title to the end of the paragraph that follows the first displayed equation.
_QUESTION = r"^# .*?\n(.*?\$\$.*?\$\$\n+.*?)\n\n"
_SECTION = r"^## {}$(.*?)(?=^## |\Z)"


def front_page(chapters: dict[Path, pairs.Notebook], wheel: str) -> str:
    """Return the front page's Markdown. The overview's first cells are its title and abstract."""
    overview = next(iter(chapters))
    title, abstract, *_ = chapters[overview].cells
    (caption,) = (
        cell.source
        for notebook in chapters.values()
        for cell in notebook.cells
        if defined_label(cell.source) == "fig-4"
    )
    work = citation()
    (paper,) = work["references"]
    (author,) = paper["authors"]
    return Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        title=title.source,
        authors=", ".join(author["name"] for author in work["authors"]),
        edition=edition(),
        question=_from_readme(_QUESTION, "an opening with eq. 14 between $$ and $$"),
        abstract=_as_from_the_top(abstract.source),
        overview=overview.name,
        pdf=PDF,
        wheel=wheel,
        where_to_get_it=_where_to_get_it(),
        description=plain_text(caption),
        caption=_as_from_the_top(caption).replace("**Fig. 4.**", "**[Fig. 4](#fig-4).**"),
        figure_files=download_line(files_named("figure4"), ROOT / "index.md"),
        findings=_from_readme(_SECTION.format("Findings"), 'a section "## Findings"'),
        limits=_from_readme(_SECTION.format("Limits"), 'a section "## Limits"'),
        request=work["message"],
        work=work["title"],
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


def _as_from_the_top(text: str) -> str:
    """Return a notebook's text with its relative links adjusted for the front page."""
    return re.sub(r"\]\((?!#|\w+:)", "](notebooks/", text)
