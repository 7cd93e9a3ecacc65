"""Build the PDF from the notebooks and the ledger: Markdown, then Pandoc, then Typst.

The PDF keeps the prose, the cells that compute and all outputs. It leaves out imports, plotting
code, sliders, and each exercise that the text does not refer to.
"""

import base64
import re
import subprocess
import sys
from collections.abc import Iterator
from io import BytesIO
from itertools import takewhile
from pathlib import Path

import numpy as np
import pypandoc
import typst
import yaml
from matplotlib.image import imread, imsave
from numpy.typing import NDArray

from tools import ROOT, pages, pairs
from tools.pages.parts import parts
from tools.pages.references import EXERCISE, HEADING, Linker, Targets, defined_label, slug

SETTINGS = Path(__file__).parent / "_settings"
DOTS_PER_INCH = 250  # the same for every picture, so that all their lettering has one size
_SHADE_STEP = 17  # of 255, which leaves 16 shades each of red, green and blue
_LEDGER = ROOT / "figures/ledger.md"
# `build` moves all other headings one level down. A part does not start a page, since that could
# leave the last line of the part before it on a page of its own.
PART_HEADING = "```{{=typst}}\n= {}\n```"


def _markdown_blocks(name: str, cells: list[pages.Cell], folder: Path) -> Iterator[str]:
    """Yield one notebook as blocks of Pandoc's Markdown. Its pictures go to ``folder``."""
    for cell, caption in pages.with_captions(_before_exercises(cells)):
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
                pixels = _with_fewer_shades(base64.b64decode(data["image/png"]))
                imsave(picture, pixels)
                inches = pixels.shape[1] / DOTS_PER_INCH
                attributes = f"#{defined_label(caption)} width={inches:.2f}in"
                yield f"![{caption}]({picture.name}){{{attributes}}}"
            elif "text/markdown" in data:
                yield data["text/markdown"]
            else:
                yield f"```output\n{(output.get('text') or data['text/plain']).rstrip()}\n```"


def _with_fewer_shades(png: bytes) -> NDArray[np.uint8]:
    """Return a picture's pixels, with fewer shades in its smoothed edges, which compress badly.

    A pixel that has its neighbour's colour is part of an area or of a line, and stays exact.
    """
    pixels = np.round(imread(BytesIO(png)) * 255)
    left, right = (np.roll(pixels, shift, axis=1) for shift in (1, -1))
    on_edge = (pixels != left).any(axis=2) & (pixels != right).any(axis=2)
    pixels[on_edge] = np.round(pixels[on_edge] / _SHADE_STEP) * _SHADE_STEP
    return np.asarray(pixels, dtype=np.uint8)


def paper_markdown(folder: Path, edition: str) -> str:
    """Return the derivation and ledger. The overview's first cells are its title and abstract."""
    chapters = pages.chapters()
    linker = Linker(Targets.of(chapters))
    for path, notebook in chapters.items():
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                cell.source = _labelled(linker.linked(cell.source, path), path, linker.targets)
    ledger = linker.linked(_LEDGER.read_text(encoding="utf-8"), _LEDGER)
    linker.check()

    title, abstract, *_ = overview = next(iter(chapters.values())).cells
    metadata = {"title": title.source.lstrip("# "), "abstract": abstract.source, "edition": edition}
    title.source = "# Overview"
    overview.remove(abstract)
    bodies = {
        path: "\n\n".join(_markdown_blocks(path.stem, notebook.cells, folder))
        for path, notebook in chapters.items()
    }
    exercises = _cited_exercises(chapters, "".join([*bodies.values(), ledger]))
    pieces = [f"---\n{yaml.safe_dump(metadata)}---"]
    for part, paths in parts(chapters):
        pieces.append(PART_HEADING.format(part))
        for path in paths:
            pieces.append(bodies[path])
            if exercises[path]:
                pieces += ["## Exercises that the text refers to", *exercises[path]]
    pieces.append(PART_HEADING.format("Appendix"))
    text = "\n\n".join([*pieces, ledger.replace("\n", " {#ledger}\n", 1)])

    text = text.replace("](../figures/ledger.md)", "](#ledger)")
    text = re.sub(r"\]\((?:\.\./notebooks/)?(\w+)\.ipynb\)", r"](#notebook-\1)", text)
    for (path, _), label in linker.targets.sections.items():
        if f"{{#{label}}}" not in text:  # a notebook's title, or its exercises
            text = text.replace(f"](#{label})", f"](#notebook-{path.stem})")
    return re.sub(r"\[([^][]*)\]\(\.\./.*?\)", r"\1", text)  # no other file is in the PDF


def _labelled(text: str, path: Path, targets: Targets) -> str:
    """Return a Markdown cell with a label on each section. paper.lua labels the equations."""

    def with_label(heading: re.Match[str]) -> str:
        if heading[0].startswith("# "):  # `_markdown_blocks` labels the notebook's title
            return heading[0]
        return f"{heading[0]} {{#{targets.sections[path, slug(heading['title'])]}}}"

    return HEADING.sub(with_label, text)


def _before_exercises(cells: list[pages.Cell]) -> list[pages.Cell]:
    return list(takewhile(lambda cell: not cell.source.startswith("## Exercises"), cells))


def _cited_exercises(chapters: dict[Path, pairs.Notebook], text: str) -> dict[Path, list[str]]:
    """Return, by notebook, each exercise that ``text`` links to, or that such an exercise does."""
    statements = {}
    for path, notebook in chapters.items():
        for cell in notebook.cells[len(_before_exercises(notebook.cells)) :]:
            if heading := EXERCISE.search(cell.source):
                label = defined_label(heading[0])
                name = f"[Exercise {heading['label']}]{{#{label}}}"
                without_hint = cell.source[heading.end() :].partition("<details>")[0]
                statements[label] = path, f"**{name}{without_hint}"

    cited = set()
    while new := [label for label in statements if f"(#{label})" in text and label not in cited]:
        cited.update(new)
        text += "".join(statements[label][1] for label in new)

    exercises: dict[Path, list[str]] = {path: [] for path in chapters}
    for label, (path, statement) in statements.items():
        if label in cited:
            exercises[path].append(statement)
    return exercises


def build(out: Path, edition: str) -> None:
    """Write the PDF, with ``edition`` below its title. A warning from Pandoc or Typst stops it."""
    folder = out.with_name(f"{out.stem}-source")
    folder.mkdir(parents=True, exist_ok=True)
    out.unlink(missing_ok=True)
    source = folder / "paper.typ"
    pandoc = [pypandoc.get_pandoc_path(), "--fail-if-warnings", "--from=markdown-auto_identifiers"]
    pandoc += ["--lua-filter", SETTINGS / "paper.lua", "--template", SETTINGS / "paper.typ"]
    pandoc += ["--shift-heading-level-by=1"]
    markdown = paper_markdown(folder, edition)
    subprocess.run([*pandoc, "-o", source], input=markdown.encode(), check=True)
    pdf, warnings = typst.compile_with_warnings(str(source), ignore_system_fonts=True)
    if warnings:
        sys.exit("\n".join(f"Typst: {warning}" for warning in warnings))
    assert isinstance(pdf, bytes)
    out.write_bytes(pdf)
