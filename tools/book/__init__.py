"""Build the web book in build/book from the notebooks, the README and docs/, and its PDF."""

import json
import re
import shutil
from pathlib import Path

import jupytext
from sphinx.cmd.build import build_main

from tools import NOTEBOOKS, ROOT, pages, pdf
from tools._references import Linker, Targets
from tools.book import _notebooks
from tools.book._downloads import FIGURES, PDF, download_line, files_named, with_downloads
from tools.book._equations import equation_html
from tools.book._front import README, front_page, installing_page
from tools.book._sliders import Frames, write_frames

SETTINGS = Path(__file__).parent / "_settings"
_AS_THEY_ARE = "_files"  # among the sources, the folder whose contents go unchanged into the book
# From first use to changing the project. Any other page of docs/ comes after these.
_MANUAL = [
    "README",
    "docs/conventions",
    "docs/library",
    "docs/command-line",
    "docs/figure4",
    "docs/accuracy-and-speed",
    "docs/teaching",
    "docs/developing",
    "docs/publishing",
]


def stage(source: Path, *, solutions: bool) -> None:
    """Lay out the book's sources as in the checkout, so that relative links keep working."""
    chapters = pages.chapters(solutions=solutions, frames=True)
    linker = Linker(Targets.of(chapters))
    files = source / _AS_THEY_ARE
    for folder in ("docs", "figures"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(SETTINGS / "library.rst", source / "docs")
    shutil.copytree(FIGURES, files / "figures", ignore=shutil.ignore_patterns("*.md", "*.png"))
    shutil.copy(ROOT / "CITATION.cff", files)
    _write(files / "_static/equations.js", _previews(linker.targets))

    texts = {ROOT / "index.md": front_page(chapters), README: installing_page()}
    for path in ROOT.glob("docs/*.md"):
        texts[path] = with_downloads(path.read_text(encoding="utf-8"), path)
    for path in FIGURES.glob("*.md"):
        downloads = download_line(files_named(path.stem), path)
        texts[path] = f"{path.read_text(encoding='utf-8')}\n{downloads}\n"
    caption = FIGURES / "figure4_1940.md"  # it has no title of its own
    texts[caption] = f"# Figure 4 by the hand method\n\n{texts[caption]}"
    texts[ROOT / "index.md"] += _contents(source, list(chapters))
    for path, text in texts.items():
        text = re.sub(r"README\.md(?=#findings|#limits)", "index.md", text)
        _write(source / path.relative_to(ROOT), linker.linked(text, path))

    overview = next(iter(chapters.values()))
    overview.cells[0].source = "# Overview"
    del overview.cells[1]  # the front page has the title and the abstract
    frames: dict[str, Frames] = {}
    for path, notebook in chapters.items():
        _write(files / path.relative_to(ROOT), path.read_text(encoding="utf-8"))
        frames |= _notebooks.prepare(path, notebook, linker)
        _write(source / path.relative_to(ROOT), jupytext.writes(notebook, fmt="ipynb"))
    linker.check()
    write_frames({files / folder: each for folder, each in frames.items()})


def build(out: Path, *, solutions: bool = False) -> int:
    """Build from nothing, so that no page of an earlier build stays. Any warning is an error."""
    work = out.with_name(f"{out.name}-source")
    for folder in (work, out):
        if folder.exists():
            shutil.rmtree(folder)
    stage(work / "pages", solutions=solutions)
    pdf.build(work / PDF)
    shutil.copytree(work / "pages" / _AS_THEY_ARE, out)
    shutil.copy(work / PDF, out)
    options = ["--fail-on-warning", "-c", SETTINGS, "-d", work / "doctrees"]
    options += ["-D", f"exclude_patterns={_AS_THEY_ARE}"]
    return build_main([str(word) for word in (*options, work / "pages", out)])


def _contents(source: Path, notebooks: list[Path]) -> str:
    """Return the side bar's table of contents, as Sphinx's directives."""
    manual = {"README", *(f"docs/{path.stem}" for path in (source / "docs").iterdir())}
    parts = {
        "The derivation": [f"notebooks/{p.stem}" for p in notebooks if p.parent == NOTEBOOKS],
        "Tables and figures": ["figures/ledger", "figures/partitions", "figures/figure4_1940"],
        "Manual": [name for name in _MANUAL if name in manual] + sorted(manual - {*_MANUAL}),
        "Solutions": [f"notebooks/solutions/{p.stem}" for p in notebooks if p.parent != NOTEBOOKS],
    }
    return "".join(
        "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}", *names, "```"])
        for caption, names in parts.items()
        if names
    )


def _previews(targets: Targets) -> str:
    """Return a script that holds each numbered equation: a page on a disk cannot fetch another."""
    equations = {label: equation_html(tex) for label, tex in targets.equations.items()}
    return f"const EQUATIONS = {json.dumps(equations, indent=1)};\n"


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
