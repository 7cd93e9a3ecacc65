"""What the sliders in JupyterLab and in the web book share: their labels and where they start."""

from collections.abc import Callable, Sequence
from inspect import signature
from typing import TypeVar

from matplotlib.figure import Figure

Choice = float | str
_Draw = TypeVar("_Draw", bound=Callable[..., Figure])


def with_slider_labels(**labels: str) -> Callable[[_Draw], _Draw]:
    """Return a decorator that gives a drawing function a slider's label for each keyword."""

    def attach(draw: _Draw) -> _Draw:
        vars(draw)["slider_labels"] = labels
        return draw

    return attach


def slider_label(draw: Callable[..., Figure], name: str) -> str:
    """Return the plain text beside the slider for ``draw``'s keyword ``name``, or else ``name``."""
    labels: dict[str, str] = getattr(draw, "slider_labels", {})
    return labels.get(name, name)


def label(choice: Choice) -> str:
    """Return the text that a slider shows for a choice."""
    return choice if isinstance(choice, str) else f"{choice:g}"


def starting_index(draw: Callable[..., Figure], name: str, choices: Sequence[Choice]) -> int:
    """Return the position of ``draw``'s default for ``name``, or else of the middle choice.

    The default is what a notebook's static picture and its caption show.
    """
    parameter = signature(draw).parameters.get(name)
    if parameter is not None:
        for index, choice in enumerate(choices):
            if choice == parameter.default:
                return index
    return len(choices) // 2
