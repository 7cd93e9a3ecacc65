"""What the sliders in JupyterLab and in the web book share: their labels and where they start."""

from collections.abc import Callable, Sequence
from inspect import signature

from matplotlib.figure import Figure

Choice = float | str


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
