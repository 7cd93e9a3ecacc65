"""Prepare a notebook for the book: its labels and links, its sliders and its downloads."""

import re
from pathlib import Path

import jupytext
from nbformat.v4 import new_markdown_cell

from tools import NOTEBOOKS, ROOT, pages, pairs
from tools._exercises import unlock
from tools.book.downloads import PDF, download_line, files_shown_by, with_book_addresses
from tools.book.plain import plain_text
from tools.book.sliders import Frames, frames_of, names_in
from tools.pages.references import (
    EQUATION,
    EXERCISE,
    HEADING,
    SOLUTION,
    Linker,
    Targets,
    defined_label,
    equation_label,
    markdown_link,
    slug,
    solution_label,
)


def downloadable_copy(path: Path) -> str:
    """Return the notebook's JSON, unlocked, so that a reader can answer in it."""
    notebook = pairs.read(path)
    unlock(notebook)
    return str(jupytext.writes(notebook, fmt="ipynb"))


def adapt_for_book(
    path: Path, notebook: pairs.Notebook, linker: Linker, wheel: str
) -> dict[str, Frames]:
    """Change the notebook's cells in place. Return the frames to draw, by folder in the book."""
    sliders, frames = _sliders(path, notebook.cells)
    cells, downloads = [], ""
    for cell, caption in pages.with_captions(notebook.cells):
        if cell.cell_type == "markdown":
            text = _labelled(linker.linked(cell.source, path), path, linker.targets)
            text = with_book_addresses(_with_solutions(text, path, linker.targets))
            cells.append(new_markdown_cell(f"{text}\n\n{downloads}"))
            downloads = ""
            continue

        if pages.tags(cell) & pages.NOT_PHYSICS:
            cell.metadata.tags = ["hide-input"]
        if caption:  # a link to a figure lands above the picture, and not on its caption
            cells.append(new_markdown_cell(f"({defined_label(caption)})="))
            cell.metadata.mystnb = {"image": {"alt": plain_text(caption)}}
        if "frames" not in pages.tags(cell):
            opening = "Download, with the default choices" if cell.id in sliders else "Download"
            downloads = download_line(files_shown_by(cell), path, opening)
            cells.append(cell)
        if cell.id in sliders:
            cell.outputs = []
            cells.append(new_markdown_cell(sliders[cell.id]))
        if downloads and not caption:  # otherwise they follow the caption
            cells.append(new_markdown_cell(downloads))
            downloads = ""

    this_notebook = path.relative_to(ROOT).as_posix()
    files = {this_notebook: "this notebook", wheel: "its library", PDF: "our derivation (PDF)"}
    recipe = "../" * len(path.parent.relative_to(ROOT).parts) + "index.html#run-a-notebook"
    advice = f'<p class="downloads"><a href="{recipe}">How to run this notebook</a></p>'
    line = f"{download_line(files, path)}\n{advice}"
    cells[0].source = HEADING.sub(lambda title: f"{title[0]}\n\n{line}\n", cells[0].source, count=1)
    notebook.cells = cells
    return frames


def _with_solutions(text: str, path: Path, targets: Targets) -> str:
    """Return a Markdown cell in which a solution has a label, and its exercise a link to it."""
    if path.parent != NOTEBOOKS:
        return SOLUTION.sub(lambda found: f"({solution_label(found['label'])})=\n{found[0]}", text)
    exercise = EXERCISE.search(text)
    if exercise and (label := solution_label(exercise["label"])) in targets.notebooks:
        return f"{text}\n\n{markdown_link('Worked solution', label)}"
    return text


def _labelled(text: str, path: Path, targets: Targets) -> str:
    """Return a Markdown cell with a label before each heading, equation and exercise."""
    defined_here = {label for label, notebook in targets.notebooks.items() if notebook == path}

    def before_equation(equation: re.Match[str]) -> str:
        label = equation_label(equation["tex"])
        return f"\n({label})=\n{equation[0]}" if label in defined_here else equation[0]

    def before_heading(heading: re.Match[str]) -> str:
        label = targets.sections.get((path, slug(heading["title"])))
        return f"({label})=\n{heading[0]}" if label else heading[0]

    if (label := defined_label(text)) in defined_here:
        text = EXERCISE.sub(rf"({label})=\n\g<0>", text, count=1)
    return HEADING.sub(before_heading, EQUATION.sub(before_equation, text))


def _sliders(path: Path, cells: list[pages.Cell]) -> tuple[dict[str, str], dict[str, Frames]]:
    """Return each slider's HTML by the id of the cell that shows it, and its frames by folder.

    A slider replaces the nearest figure above that the same function draws, if there is one.
    """
    sliders: dict[str, str] = {}
    folders = {}
    figures: list[tuple[pages.Cell, str]] = []
    for cell, caption in pages.with_captions(cells):
        if caption:
            figures.append((cell, caption))
        if cell.cell_type == "code" and "frames" in pages.tags(cell):
            frames = frames_of(cell, cells)
            name = frames.draw.__name__
            same = [figure for figure in figures if name in names_in(figure[0])]
            place, description = same[-1] if same else (cell, frames.draw.__doc__ or name)
            folder = f"frames/{path.stem}-{len(sliders) + 1}"
            folders[folder] = frames
            url = "../" * len(path.parent.relative_to(ROOT).parts) + folder
            sliders[place.id] = frames.html(url, plain_text(description))
    return sliders, folders
