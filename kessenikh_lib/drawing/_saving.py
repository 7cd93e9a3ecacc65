"""A figure as the bytes of a file."""

import logging
from collections.abc import Callable
from io import BytesIO
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from kessenikh_lib.drawing.style import STYLE

_UNDATED: dict[str, Any] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}
_FILE_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # TrueType: publishers reject Matplotlib's default, Type 3
    "svg.hashsalt": "kessenikh",
}
# Embedding Matplotlib's Computer Modern makes fontTools remark on that font's old dates.
logging.getLogger("fontTools.ttLib.tables._h_e_a_d").setLevel(logging.ERROR)


def rendered(draw: Callable[[], Figure], kind: str, dpi: float = 160) -> bytes:
    """Render a figure in the project's style, and return the file's bytes.

    The file carries no date, so a second run gives the same bytes.
    """
    content = BytesIO()
    with style.context(["default", STYLE, _FILE_SETTINGS]):
        draw().savefig(content, format=kind, dpi=dpi, metadata=_UNDATED.get(kind))
    return content.getvalue()
