"""The files that a reader can take away, and the lines that link to them."""

import base64
import json
import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from kessenikh_lib import reproduce, tables
from tools import ROOT, pages
from tools.book.sliders import names_in

PDF = "kessenikh.pdf"
FIGURES = ROOT / "figures"
_LINK_TEXTS = {  # by the ending of a file's name
    ".csv": "data (CSV)",
    "_circles.csv": "the circles' data (CSV)",
    ".pdf": "vector figure (PDF)",
    ".tex": "table (LaTeX)",
}
# The name in figures/ of what each function shows in a notebook.
_FILE_STEMS = {draw.__name__: stem for stem, draw in reproduce.FIGURES.items()} | {
    tables.partition_markdown.__name__: "partitions"
}


def build_wheel(folder: Path) -> str:
    """Build the library's wheel in ``folder``, with no network, and return its file's name."""
    command = [sys.executable, "-m", "hatchling", "build", "--target=wheel", "--directory", folder]
    subprocess.run([str(word) for word in command], cwd=ROOT, check=True)
    (wheel,) = folder.glob("*.whl")
    return wheel.name


def write_saving_scripts(files: Iterable[Path]) -> None:
    """Write beside each file a script that saves it, for a book on a disk: see downloads.js."""
    for path in files:
        arguments = json.dumps([path.name, base64.b64encode(path.read_bytes()).decode()])
        path.with_name(f"{path.name}.js").write_text(f"saveFile(...{arguments});\n", "ascii")


def with_book_addresses(text: str) -> str:
    """Point links to the README at the front page, and to derivation.pdf at the book's own PDF."""
    text = re.sub(r"(\]\((?:\.\./)*)README\.md", r"\1index.md", text)
    # In HTML, since MyST would look for the PDF among the sources.
    link_to_pdf = r"\[(?P<words>[^][]*)\]\((?P<to_top>(?:\.\./)*)derivation\.pdf\)"
    return re.sub(link_to_pdf, rf'<a href="\g<to_top>{PDF}">\g<words></a>', text)


def download_line(files: dict[str, str], page: Path, opening: str = "Download") -> str:
    """Return a paragraph of links for ``page``. ``files`` has their texts, by path in the book."""
    if not files:
        return ""
    to_top = "../" * (len(page.relative_to(ROOT).parts) - 1)
    links = (f'<a href="{to_top}{path}" download>{text}</a>' for path, text in files.items())
    return f'<p class="downloads">{opening}: {" · ".join(links)}</p>'


def files_named(stem: str) -> dict[str, str]:
    """Return the data and the vector files that figures/ has for one figure or table."""
    return {
        f"figures/{stem}{ending}": text
        for ending, text in _LINK_TEXTS.items()
        if (FIGURES / f"{stem}{ending}").exists()
    }


def files_shown_by(cell: pages.Cell) -> dict[str, str]:
    """Return the files of the figure or the table that a notebook's cell shows."""
    files: dict[str, str] = {}
    if cell.get("outputs"):
        for function in sorted(names_in(cell) & _FILE_STEMS.keys()):
            files |= files_named(_FILE_STEMS[function])
    return files
