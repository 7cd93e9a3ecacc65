"""Draw and save a figure in the project's style, for the commands and for a user's own script."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial, wraps
from io import BytesIO
from pathlib import Path
from typing import Any, ParamSpec

import matplotlib as mpl
from matplotlib import style
from matplotlib.figure import Figure

from kessenikh_lib.drawing.style import STYLE

_Arguments = ParamSpec("_Arguments")
_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def rendered(draw: Callable[[], Figure], kind: str, dpi: float | None = None) -> bytes:
    """Render a figure in the project's style, whatever the user's, and return the file's bytes."""
    content = BytesIO()
    with style.context(["default", STYLE]):
        _save(draw(), content, format=kind, dpi=dpi)
    return content.getvalue()


def styled(draw: Callable[_Arguments, Figure]) -> Callable[_Arguments, Figure]:
    """Make a function draw in the project's style, and its figure's `savefig` save in it.

    Matplotlib reads some settings, such as the kind of font to embed, only as it saves.
    """

    @wraps(draw)
    def draw_in_style(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Figure:
        with _style_where_unset():
            figure = draw(*args, **kwargs)
        figure.savefig = partial(_save, figure)  # type: ignore[method-assign]
        return figure

    return draw_in_style


def _style_where_unset() -> AbstractContextManager[None]:
    """Apply the project's style to each setting that the user left at Matplotlib's default."""
    unset = [name for name in STYLE if mpl.rcParams[name] == mpl.rcParamsDefault[name]]
    return mpl.rc_context({name: STYLE[name] for name in unset})


def _save(figure: Figure, fname: Any, **options: Any) -> None:
    """Call Matplotlib's `savefig` in style, and with no date, so that each run gives one result."""
    suffix = Path(fname).suffix if isinstance(fname, str | Path) else ""
    kind = (options.get("format") or suffix.removeprefix(".")).lower()
    if kind in _UNDATED:
        options.setdefault("metadata", _UNDATED[kind])
    with _style_where_unset():
        Figure.savefig(figure, fname, **options)
