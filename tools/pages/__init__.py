"""What the web book and the PDF both need to know about a notebook's cells.

In come the notebooks of contents.txt, as `make` left them. Out go those that published.txt names,
without the cells that only Jupyter needs.

The notebooks use no markup that only these builds understand. A cell's tag gives its role (see
docs/publishing.md), and the cell after a figure is its caption.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any

from kessenikh_lib._text import printable
from tools import NOTEBOOKS, ROOT, pairs
from tools._exercises import unlock
from tools.hand_out import published, refusals

BUILD = ROOT / "build"
# The start of a caption, "**Fig. 4.**" or "**Plot 4.1.**". Group 1 is its kind, and 2 its number.
# They have no names, so that the pattern can be part of another.
CAPTION = re.compile(r"^\*\*(Fig\.|Plot) (\d+(?:\.\d+)?)\.?\*\*", re.MULTILINE)
NOT_PHYSICS = {"setup", "plot", "layout"}
# Sliders need a kernel, a student types in "words", and "jupyter" is advice on JupyterLab.
_JUPYTER_ONLY = {"slider", "words", "jupyter"}
Cell = Any


def chapters(*, solutions: bool = False, frames: bool = False) -> dict[Path, pairs.Notebook]:
    """Return the executed notebooks in reading order, without the cells that only Jupyter needs.

    ``solutions`` adds the worked solutions, and ``frames`` keeps the cells that have that tag.
    """
    notebooks = {}
    for path in published_pairs():
        if solutions or path.parent == NOTEBOOKS:
            if problem := pairs.problem_with(path):
                raise SystemExit(problem)
            notebook = notebooks[path] = pairs.read(path)
            unlock(notebook)
            notebook.cells = [
                cell
                for cell in notebook.cells
                if not tags(cell) & _JUPYTER_ONLY or (frames and "frames" in tags(cell))
            ]
    return notebooks


def published_pairs() -> list[Path]:
    """List the notebooks that readers get, and their solutions, or exit if one must be private."""
    paths = pairs.find_pairs()
    names = [path.relative_to(NOTEBOOKS).with_suffix("").as_posix() for path in paths]
    files = {f"notebooks/{path.name}" for path in NOTEBOOKS.iterdir()}
    files |= {file for name in names for file in published.pair_of(name)}
    listed = _listed(files)
    if refusal := refusals.withheld_but_in_key(ROOT, listed):  # the book offers the key, in a wheel
        raise SystemExit(refusal)
    withheld = [
        path.stem
        for path in paths
        if path.parent == NOTEBOOKS and not published.has_notebook(listed, path.stem)
    ]
    for name in withheld:
        _say_left_out(f"notebooks/{name}")
    return [path for path in paths if path.stem not in withheld]


def published_files(folder: str) -> list[Path]:
    """List the files that readers get of a folder at the top of the checkout, such as docs."""
    paths = (path for path in (ROOT / folder).rglob("*") if path.is_file())
    files = {path.relative_to(ROOT).as_posix() for path in paths}
    listed = _listed(files)
    for file in sorted(files - listed):
        _say_left_out(file)
    return [ROOT / file for file in sorted(listed)]


def tags(cell: Cell) -> set[str]:
    """Return the cell's tags."""
    return set(cell.metadata.get("tags", []))


def with_captions(cells: list[Cell]) -> Iterator[tuple[Cell, str | None]]:
    """Yield each cell, with the caption of its figure if it has one."""
    for cell, following in zip_longest(cells, cells[1:]):
        yield cell, following.source if following and is_caption(following) else None


def is_caption(cell: Cell) -> bool:
    """Return whether the cell is a caption."""
    return bool(CAPTION.match(cell.source))


def _listed(files: set[str]) -> set[str]:
    """Return the ``files`` that published.txt names. A class has no such list, and gets all."""
    if not (ROOT / published.LIST).exists():
        return files
    entries = published.entries((ROOT / published.LIST).read_bytes())
    return {file for entry in entries for file in published.named_by(entry, files)}


@cache
def _say_left_out(name: str) -> None:
    """Say so once, though each part of a build asks for the files."""
    print(f"{printable(name)} is left out, since {published.LIST} does not name it.", flush=True)
