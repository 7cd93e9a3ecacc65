"""Build the web book in build/book from the notebooks, the README and docs/, and its PDF."""

import json
import re
import shutil
from pathlib import Path

import jupytext
from sphinx.cmd.build import build_main

from tools import NOTEBOOKS, ROOT, pages, pdf
from tools.book.downloads import (
    FIGURES,
    PDF,
    build_wheel,
    download_line,
    files_named,
    write_as_scripts,
)
from tools.book.equations import equation_html
from tools.book.front import front_page
from tools.book.notebooks import for_download, prepare
from tools.book.sliders import Frames, write_frames
from tools.pages.parts import parts
from tools.pages.references import Linker, Targets

SETTINGS = Path(__file__).parent / "_settings"
_UNCHANGED = "_files"  # among the sources, the folder whose contents go unchanged into the book


def stage(source: Path, *, solutions: bool) -> None:
    """Lay out the book's sources as in the checkout, so that relative links keep working."""
    chapters = pages.chapters(solutions=solutions, frames=True)
    linker = Linker(Targets.of(chapters))
    files = source / _UNCHANGED
    for folder in ("docs", "figures"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(SETTINGS / "library.rst", source / "docs")
    shutil.copytree(FIGURES, files / "figures", ignore=shutil.ignore_patterns("*.md", "*.png"))
    shutil.copy(ROOT / "CITATION.cff", files)
    shutil.copy(ROOT / "LICENSE", source)  # CONTRIBUTING.md links to it
    wheel = build_wheel(files.resolve())
    _write(files / "_static/equations.js", _previews(linker.targets))

    texts = {ROOT / "index.md": front_page(chapters, wheel) + _contents(list(chapters))}
    for path in [*ROOT.glob("docs/*.md"), ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md"]:
        texts[path] = path.read_text(encoding="utf-8")
    for path in FIGURES.glob("*.md"):
        downloads = download_line(files_named(path.stem), path)
        texts[path] = f"{path.read_text(encoding='utf-8')}\n{downloads}\n"
    caption = FIGURES / "figure4_1940.md"  # it has no title of its own
    texts[caption] = f"# Figure 4 by the hand method\n\n{texts[caption]}"
    for path, text in texts.items():
        text = re.sub(r"(\]\((?:\.\./)?)README\.md", r"\1index.md", text)  # the README is no page
        _write(source / path.relative_to(ROOT), linker.linked(text, path))

    overview = next(iter(chapters.values()))
    overview.cells[0].source = "# Overview"
    del overview.cells[1]  # the front page has the title and the abstract
    frames: dict[str, Frames] = {}
    for path, notebook in chapters.items():
        _write(files / path.relative_to(ROOT), for_download(path))
        frames |= prepare(path, notebook, linker, wheel)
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
    shutil.copytree(work / "pages" / _UNCHANGED, out)
    shutil.copy(work / PDF, out)
    write_as_scripts([path for path in out.rglob("*.*") if path.suffix not in {".png", ".js"}])
    options = ["--fail-on-warning", "-c", SETTINGS, "-d", work / "doctrees"]
    options += ["-D", f"exclude_patterns={_UNCHANGED}"]
    return build_main([str(word) for word in (*options, work / "pages", out)])


def _contents(notebooks: list[Path]) -> str:
    """Return the side bar's table of contents, as Sphinx's directives."""
    chapters = [path for path in notebooks if path.parent == NOTEBOOKS]
    trees = [_toctree(title, paths) for title, paths in parts(chapters)]
    trees.append((SETTINGS / "contents.md").read_text(encoding="utf-8"))
    if solutions := [path for path in notebooks if path not in chapters]:
        trees.append(_toctree("Solutions", solutions))
    return "\n\n".join(trees)


def _toctree(caption: str, notebooks: list[Path]) -> str:
    names = (path.relative_to(ROOT).with_suffix("").as_posix() for path in notebooks)
    return "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}", *names, "```"])


def _previews(targets: Targets) -> str:
    """Return a script that holds each numbered equation: a page on a disk cannot fetch another."""
    equations = {label: equation_html(tex) for label, tex in targets.equations.items()}
    return f"const EQUATIONS = {json.dumps(equations, indent=1)};\n"


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
