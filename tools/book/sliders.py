"""Sliders that need no kernel: each of their pictures is drawn when the book is built.

They have the same labels as in JupyterLab. static/frames.js loads only the picture that is chosen,
and gives a screen reader its caption and then the sliders' values.
"""

import ast
import json
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from html import escape
from io import BytesIO
from itertools import product
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from matplotlib.figure import Figure
from matplotlib.image import imread

from kessenikh_lib.drawing._choices import Choice, label, slider_label, starting_index
from kessenikh_lib.drawing._saving import rendered
from tools import pages
from tools._cores import cores

DOTS_PER_INCH = 150
_CSS_PIXELS_PER_INCH = 100  # as for the notebooks' own pictures


class Frames:
    """Takes the place of ``Sliders`` when the book evaluates a slider's cell."""

    def __init__(self, draw: Callable[..., Figure], **choices: Sequence[Choice]) -> None:
        self.draw, self.choices = draw, choices

    def positions(self) -> list[tuple[int, ...]]:
        """Return each combination of the sliders' positions."""
        return list(product(*(range(len(values)) for values in self.choices.values())))

    def picture(self, positions: Sequence[int]) -> bytes:
        """Return the PNG for these positions of the sliders."""
        choices = zip(self.choices.items(), positions, strict=True)
        setting = {name: values[position] for (name, values), position in choices}
        try:
            return rendered(partial(self.draw, **setting), "png", dpi=DOTS_PER_INCH)
        except ValueError as refusal:
            raise SystemExit(f"{self.draw.__name__} refuses {setting}: {refusal}") from None

    def html(self, url: str, description: str) -> str:
        """Return the controls and the first picture, for frames in the folder ``url``."""
        starts = [starting_index(self.draw, *item) for item in self.choices.items()]
        controls = []
        for (name, values), start in zip(self.choices.items(), starts, strict=True):
            labels = escape(json.dumps([label(value) for value in values]))
            words = escape(slider_label(self.draw, name))
            controls.append(
                f'<span>{words}</span><input type="range" max="{len(values) - 1}" value="{start}" '
                f'aria-label="{words}" data-labels="{labels}">'
                f"<output>{escape(label(values[start]))}</output>"
            )
        height, width = (
            round(dots * _CSS_PIXELS_PER_INCH / DOTS_PER_INCH)
            for dots in imread(BytesIO(self.picture(starts))).shape[:2]
        )
        first = f"{url}/{_file_name(starts)}"
        return (
            f'<div class="frames" data-folder="{url}">'
            f'<div class="controls">{"".join(controls)}</div>'
            f'<a class="image-reference" href="{first}">'
            f'<img src="{first}" width="{width}" height="{height}" alt="{escape(description)}">'
            "</a></div>"
        )


def write_frames(folders: dict[Path, Frames]) -> None:
    """Draw each set of frames into its folder, on all cores."""
    with ProcessPoolExecutor(cores()) as pool:
        pictures = {
            folder / _file_name(positions): pool.submit(frames.picture, positions)
            for folder, frames in folders.items()
            for positions in frames.positions()
        }
        for path, picture in pictures.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(picture.result())


def _file_name(positions: Sequence[int]) -> str:
    return "-".join(map(str, positions)) + ".png"


def frames_of(slider: pages.Cell, cells: list[pages.Cell]) -> Frames:
    """Evaluate a slider's cell, with the names that its notebook's ``cells`` import."""
    names: dict[str, Any] = {}
    for cell in cells[: cells.index(slider)]:
        if cell.cell_type == "code":
            for statement in _parsed(cell).body:
                if isinstance(statement, ast.Import | ast.ImportFrom):
                    imported = {alias.asname or alias.name for alias in statement.names}
                    if imported & names_in(slider) - {"Sliders"}:
                        exec(ast.unparse(statement), names)
    try:
        frames: Frames = eval(slider.source, names | {"Sliders": Frames})
    except (NameError, SyntaxError) as error:
        advice = "a cell tagged frames is one call of Sliders, with imported names only"
        raise SystemExit(f"{slider.source}\n{error}: {advice}") from None
    return frames


def names_in(cell: pages.Cell) -> set[str]:
    """Return the names that a cell's code uses. A Markdown cell uses none."""
    if cell.cell_type != "code":
        return set()
    return {node.id for node in ast.walk(_parsed(cell)) if isinstance(node, ast.Name)}


def _parsed(cell: pages.Cell) -> ast.Module:
    """Return the syntax tree of a code cell, which may hold magics such as %timeit."""
    return ast.parse(TransformerManager().transform_cell(cell.source))  # type: ignore[no-untyped-call]
