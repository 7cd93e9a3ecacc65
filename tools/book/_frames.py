"""A slider that needs no kernel: each of its pictures is drawn when the book is built."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from kessenikh_lib.drawing import explorers
from kessenikh_lib.drawing._saving import rendered


def frames_html(source: str, folder: Path) -> str:
    """The HTML for a cell such as ``Sliders(fold_picture, degrees=...)``, with one slider.

    The pictures go to ``folder``, which must end up beside the page's own folder.
    """

    def sliders(draw: Callable[..., Figure], **choices: Sequence[float]) -> str:
        ((name, values),) = choices.items()
        folder.mkdir(exist_ok=True)
        pictures = []
        for index, value in enumerate(values):
            file = folder / f"{draw.__name__}-{index}.png"
            file.write_bytes(rendered(partial(draw, **{name: value}), "png", dpi=120))
            pictures.append(
                f'<img src="../{folder.name}/{file.name}" data-value="{value:g}" '
                f'alt="The plot above, with {name} = {value:g}"{" hidden" * bool(index)}>'
            )
        slider = f'<input type="range" max="{len(values) - 1}" value="0" aria-label="{name}">'
        label = f"<p>{name} {slider} <output></output></p>"
        return "\n".join(['<div class="frames">', label, *pictures, "</div>"])

    return str(eval(source, vars(explorers) | {"Sliders": sliders}))
