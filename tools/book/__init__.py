"""Build the web book in build/book from the README, the notebooks and docs/."""

import re
import shutil
from pathlib import Path

import jupytext
from sphinx.cmd.build import build_main

from tools import NOTEBOOKS, ROOT, pages
from tools.book._frames import frames_html

SETTINGS = Path(__file__).parent / "_settings"


def stage(source: Path, *, solutions: bool) -> None:
    """Lay out the book's sources as in the checkout, so that relative links keep working."""
    for folder in ("docs", "figures"):
        shutil.copytree(ROOT / folder, source / folder)
    shutil.copy(SETTINGS / "library.rst", source / "docs")
    chapters = pages.chapters(solutions=solutions, frames=True)
    for path, notebook in chapters.items():
        for cell, caption in pages.with_captions(notebook.cells):
            if pages.tags(cell) & pages.NOT_PHYSICS:
                cell.metadata.tags = ["hide-input"]
            if "frames" in pages.tags(cell) and cell.cell_type == "code":
                cell.update(
                    cell_type="markdown", source=frames_html(cell.source, source / "frames")
                )
                del cell["outputs"], cell["execution_count"]
            if caption:
                cell.metadata.mystnb = {"image": {"alt": re.sub(r"[*$\\{}`]", "", caption)}}
        staged = source / path.relative_to(ROOT)
        staged.parent.mkdir(exist_ok=True)
        staged.write_text(jupytext.writes(notebook, fmt="ipynb"), encoding="utf-8")

    parts = {
        "The derivation": [f"notebooks/{p.stem}" for p in chapters if p.parent == NOTEBOOKS],
        "Tables": ["figures/partitions", "figures/ledger"],
        "Manual": sorted(f"docs/{p.stem}" for p in (source / "docs").iterdir()),
        "Solutions": [f"notebooks/solutions/{p.stem}" for p in chapters if p.parent != NOTEBOOKS],
    }
    index = (ROOT / "README.md").read_text(encoding="utf-8")
    for caption, names in parts.items():
        if names:
            index += "\n".join(
                ["\n```{toctree}", ":hidden:", f":caption: {caption}", *names, "```"]
            )
    (source / "index.md").write_text(index, encoding="utf-8")


def build(out: Path, *, solutions: bool = False) -> int:
    """Build from nothing, so that no page of an earlier build stays. Any warning is an error."""
    work = out.with_name(f"{out.name}-source")
    for folder in (work, out):
        if folder.exists():
            shutil.rmtree(folder)
    stage(work / "pages", solutions=solutions)
    shutil.copytree(work / "pages/frames", out / "frames")
    options = ["--fail-on-warning", "-c", SETTINGS, "-d", work / "doctrees"]
    return build_main([str(word) for word in (*options, work / "pages", out)])
