"""The files that a reader can take away, and the lines that link to them."""

import re
from pathlib import Path

from kessenikh_lib import reproduce, tables
from tools import ROOT, pages
from tools.book._sliders import names_in

PDF = "kessenikh.pdf"
FIGURES = ROOT / "figures"
_FORMATS = {".csv": "data (CSV)", ".pdf": "vector figure (PDF)", ".tex": "table (LaTeX)"}
# The name in figures/ of what each function shows in a notebook.
_STEMS = {draw.__name__: stem for stem, draw in reproduce.FIGURES.items()} | {
    tables.partition_markdown.__name__: "partitions"
}


def download_line(files: dict[str, str], page: Path) -> str:
    """Return a paragraph of links for ``page``. ``files`` has their texts, by path in the book."""
    if not files:
        return ""
    to_top = "../" * (len(page.relative_to(ROOT).parts) - 1)
    links = (f'<a href="{to_top}{path}" download>{text}</a>' for path, text in files.items())
    return f'<p class="downloads">Download: {" · ".join(links)}</p>'


def files_named(stem: str) -> dict[str, str]:
    """Return the data and the vector files that figures/ has for one figure or table."""
    return {
        f"figures/{stem}{suffix}": text
        for suffix, text in _FORMATS.items()
        if (FIGURES / f"{stem}{suffix}").exists()
    }


def files_shown_by(cell: pages.Cell) -> dict[str, str]:
    """Return the files of the figure or the table that a notebook's cell shows."""
    files: dict[str, str] = {}
    if cell.get("outputs"):
        for function in sorted(names_in(cell) & _STEMS.keys()):
            files |= files_named(_STEMS[function])
    return files


def with_downloads(text: str, page: Path) -> str:
    """Return a Markdown page with a line of downloads under each picture from figures/."""

    def add_line(picture: re.Match[str]) -> str:
        return f"{picture[0]}\n\n{download_line(files_named(picture['stem']), page)}\n"

    return re.sub(r"(?m)^(?:!\[|<img )[^<>]*?figures/(?P<stem>\w+)\.png.*$", add_line, text)
