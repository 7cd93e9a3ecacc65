"""A figure as the bytes of a file."""

from collections.abc import Callable
from io import BytesIO
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from kessenikh_lib.drawing.style import STYLE

_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def rendered(draw: Callable[[], Figure], kind: str, dpi: float = 160) -> bytes:
    """In our style, whatever the user's is. With no date, a second run gives the same bytes."""
    content = BytesIO()
    with style.context(["default", STYLE, {"svg.hashsalt": "kessenikh"}]):
        draw().savefig(content, format=kind, dpi=dpi, metadata=_UNDATED.get(kind))
    return content.getvalue()
