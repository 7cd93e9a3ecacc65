"""Build build/kessenikh.pdf from the notebooks: Markdown, then Pandoc, then Typst.

The paper keeps the prose, the cells that compute and all outputs. It leaves out imports, plotting
code, sliders and exercises.
"""

import base64
import re
import subprocess
import sys
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

import pypandoc
import typst
from matplotlib.image import imread

from tools import ROOT, pages

SETTINGS = Path(__file__).parent / "_settings"
DOTS_PER_INCH = 250  # the same for every picture, so that all their lettering has one size


def blocks(name: str, cells: list[pages.Cell], folder: Path) -> Iterator[str]:
    """One notebook as blocks of Pandoc's Markdown. Its pictures go to ``folder``."""
    kept = takewhile(lambda cell: not cell.source.startswith("## Exercises"), cells)
    for cell, caption in pages.with_captions(list(kept)):
        if cell.cell_type == "markdown":
            if not pages.is_caption(cell):
                yield re.sub(r"\A(# .*)", rf"\1 {{#notebook-{name}}}", cell.source)
            continue
        if not pages.tags(cell) & pages.NOT_PHYSICS:
            yield f"```python\n{cell.source}\n```"
        for output in cell.outputs:
            data = output.get("data", {})
            if "image/png" in data:
                if not caption:
                    raise SystemExit(f"{name}: the figure in {cell.id} needs a caption cell")
                picture = folder / f"{name}-{cell.id}.png"
                picture.write_bytes(base64.b64decode(data["image/png"]))
                inches = imread(picture).shape[1] / DOTS_PER_INCH
                yield f"![{caption}]({picture.name}){{width={inches:.2f}in}}"
            elif "text/markdown" in data:
                yield data["text/markdown"]
            else:
                yield f"```output\n{(output.get('text') or data['text/plain']).rstrip()}\n```"


def paper_markdown(folder: Path) -> str:
    """The paper and its ledger. The overview's first two cells are its title and abstract."""
    chapters = {path.stem: notebook.cells for path, notebook in pages.chapters().items()}
    title, abstract, *_ = overview = next(iter(chapters.values()))
    front = f"---\ntitle: |\n  {title.source.lstrip('# ')}\nabstract: |\n  {abstract.source}\n---"
    title.source = "# Overview"
    overview.remove(abstract)
    body = (block for name, cells in chapters.items() for block in blocks(name, cells, folder))
    ledger = (ROOT / "figures/ledger.md").read_text(encoding="utf-8")
    text = "\n\n".join([front, *body, ledger.replace("\n", " {#ledger}\n", 1)])
    text = text.replace("](../figures/ledger.md)", "](#ledger)")
    text = re.sub(r"\[([^][]*)\]\(\.\./docs/.*?\)", r"\1", text)  # the manual is not in the PDF
    return re.sub(r"\]\((?:\.\./notebooks/)?(\w+)\.ipynb\)", r"](#notebook-\1)", text)


def build(out: Path) -> None:
    """Write the PDF. A warning from Pandoc or Typst is an error."""
    folder = out.with_name(f"{out.stem}-source")
    folder.mkdir(parents=True, exist_ok=True)
    out.unlink(missing_ok=True)
    source = folder / "paper.typ"
    pandoc = [pypandoc.get_pandoc_path(), "--fail-if-warnings", "--from=markdown-auto_identifiers"]
    pandoc += ["--lua-filter", SETTINGS / "paper.lua", "--template", SETTINGS / "paper.typ"]
    subprocess.run([*pandoc, "-o", source], input=paper_markdown(folder).encode(), check=True)
    pdf, warnings = typst.compile_with_warnings(str(source), ignore_system_fonts=True)
    if warnings:
        sys.exit("\n".join(f"Typst: {warning}" for warning in warnings))
    assert isinstance(pdf, bytes)
    out.write_bytes(pdf)
