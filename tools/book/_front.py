"""The front page and the page on installing. Both are put together from other files."""

import re
from pathlib import Path
from string import Template

from tools import ROOT, pairs
from tools._edition import citation, edition
from tools._references import defined_label
from tools.book._downloads import PDF, download_line, files_named
from tools.book._notebooks import plain_text

README = ROOT / "README.md"
_TEMPLATE = Path(__file__).parent / "_settings/front.md"
_NOT_ON_INSTALLING = {"Findings", "Limits", "Contents"}  # the front page and the side bar have them


def front_page(chapters: dict[Path, pairs.Notebook]) -> str:
    """Return the front page's Markdown. The overview's first cells are its title and abstract."""
    overview = next(iter(chapters))
    title, abstract, *_ = chapters[overview].cells
    (caption,) = (
        cell.source
        for notebook in chapters.values()
        for cell in notebook.cells
        if defined_label(cell.source) == "fig-4"
    )
    sections, work = _readme_sections(), citation()
    (paper,) = work["references"]
    (author,) = paper["authors"]
    return Template(_TEMPLATE.read_text(encoding="utf-8")).substitute(
        title=title.source,
        authors=", ".join(author["name"] for author in work["authors"]),
        edition=edition(),
        abstract=_as_from_the_top(abstract.source),
        overview=overview.name,
        pdf=PDF,
        description=plain_text(caption),
        caption=_as_from_the_top(caption).replace("**Fig. 4.**", "**[Fig. 4](#fig-4).**"),
        figure_files=download_line(files_named("figure4"), README),
        findings=sections["Findings"],
        limits=sections["Limits"],
        request=work["message"],
        work=work["title"],
        paper=f"{author['given-names']} {author['family-names']}, *{paper['title']}* "
        f"({paper['year']}). {paper['notes']}",
    )


def installing_page() -> str:
    """Return the README without its picture, and without what the front page has."""
    sections = _readme_sections()
    opening = re.sub(r"(?m)^(?:# |<img |!\[).*$", "", sections.pop(""))
    kept = (
        f"## {title}\n{text}" for title, text in sections.items() if title not in _NOT_ON_INSTALLING
    )
    return "\n".join(["# Installing and running", opening, *kept])


def _readme_sections() -> dict[str, str]:
    """Return the README's sections by their titles. Its opening has the empty title."""
    opening, *rest = re.split(r"(?m)^## (.*)$", README.read_text(encoding="utf-8"))
    return {"": opening} | dict(zip(rest[::2], rest[1::2], strict=True))


def _as_from_the_top(text: str) -> str:
    """Return a notebook's text with its relative links adjusted for the front page."""
    return re.sub(r"\]\((?!#|\w+:)", "](notebooks/", text)
