"""Build the web book in build/book, with its PDF.

In come the executed notebooks that `pages.chapters` gives, the README, and what published.txt names
of docs/ and figures/. They are rewritten as Sphinx's sources in build/book-source, with links,
sliders and downloads. Out goes a site that works from a disk. _settings/ has Sphinx's settings,
templates and scripts.
"""

import json
import shutil
from pathlib import Path

import jupytext
from sphinx.cmd.build import build_main

from tools import ROOT, pages, pdf
from tools.book.downloads import (
    FIGURES,
    PDF,
    build_wheel,
    download_line,
    files_named,
    with_book_addresses,
    write_saving_scripts,
)
from tools.book.equations import equation_html
from tools.book.front import front_page
from tools.book.notebooks import adapt_for_book, downloadable_copy
from tools.book.side_bar import side_bar
from tools.book.sliders import Frames, write_frames
from tools.pages.edition import edition
from tools.pages.references import Linker, Targets

SETTINGS = Path(__file__).parent / "_settings"
_COPIED = "_files"  # among the sources, the folder whose contents go unchanged into the book


def write_sources(source: Path, *, solutions: bool) -> None:
    """Lay out the book's sources as in the checkout, so that relative links keep working."""
    chapters = pages.chapters(solutions=solutions, frames=True)
    linker = Linker(Targets.of(chapters))
    files = source / _COPIED
    manual, figures = pages.published_files("docs"), pages.published_files("figures")
    for path in [*manual, *figures]:
        _copy(path, source)
    for path in figures:
        if path.suffix not in (".md", ".png"):  # those are the pages, and what they show
            _copy(path, files)
    shutil.copy(SETTINGS / "library.rst", source / "docs")
    _copy(ROOT / "CITATION.cff", files)
    _copy(ROOT / "LICENSE", source)  # CONTRIBUTING.md links to it
    wheel = build_wheel(files.resolve())
    _write(files / "_static/equations.js", _previews_script(linker.targets))

    docs = _markdown_in(ROOT / "docs", manual)
    texts = {ROOT / "index.md": front_page(chapters, wheel) + side_bar(list(chapters), docs)}
    for path in [*docs, ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md"]:
        texts[path] = path.read_text(encoding="utf-8")
    for path in _markdown_in(FIGURES, figures):
        downloads = download_line(files_named(path.stem), path)
        texts[path] = f"{path.read_text(encoding='utf-8')}\n{downloads}\n"
    caption = FIGURES / "figure4_1940.md"  # it has no title of its own
    texts[caption] = f"# Figure 4 by the hand method\n\n{texts[caption]}"
    for path, text in texts.items():
        _write(source / path.relative_to(ROOT), with_book_addresses(linker.linked(text, path)))

    title, abstract, *_ = next(iter(chapters.values())).cells
    title.source = "# Overview"  # the front page has the title
    abstract.source = f"**Abstract.** {abstract.source}"
    frames: dict[str, Frames] = {}
    for path, notebook in chapters.items():
        _write(files / path.relative_to(ROOT), downloadable_copy(path))
        frames |= adapt_for_book(path, notebook, linker, wheel)
        _write(source / path.relative_to(ROOT), jupytext.writes(notebook, fmt="ipynb"))
    linker.check()
    write_frames({files / folder: each for folder, each in frames.items()})


def build(out: Path, *, solutions: bool = False) -> int:
    """Build from nothing, so that no page of an earlier build stays. Any warning is an error."""
    build_folder = out.with_name(f"{out.name}-source")
    for folder in (build_folder, out):
        if folder.exists():
            shutil.rmtree(folder)
    write_sources(build_folder / "pages", solutions=solutions)
    pdf.build(build_folder / PDF, edition())
    shutil.copytree(build_folder / "pages" / _COPIED, out)
    shutil.copy(build_folder / PDF, out)
    write_saving_scripts([path for path in out.rglob("*.*") if path.suffix not in {".png", ".js"}])
    options = ["--fail-on-warning", "-c", SETTINGS, "-d", build_folder / "doctrees"]
    options += ["-D", f"exclude_patterns={_COPIED}"]
    return build_main([str(word) for word in (*options, build_folder / "pages", out)])


def _previews_script(targets: Targets) -> str:
    """Return a script that holds each numbered equation: a page on a disk cannot fetch another."""
    equations = {label: equation_html(tex) for label, tex in targets.equations.items()}
    return f"const EQUATIONS = {json.dumps(equations, indent=1)};\n"


def _markdown_in(folder: Path, files: list[Path]) -> list[Path]:
    return [path for path in files if path.parent == folder and path.suffix == ".md"]


def _copy(path: Path, top: Path) -> None:
    """Copy a file of the checkout to the same place below ``top``."""
    copy = top / path.relative_to(ROOT)
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(path, copy)


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
