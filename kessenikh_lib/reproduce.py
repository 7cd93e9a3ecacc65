"""Write every figure and table to a folder, without Jupyter or a display."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from kessenikh_lib import tables
from kessenikh_lib._files import prepare_folder, write_all
from kessenikh_lib._hand import HandMethod
from kessenikh_lib.drawing import curves, sketches
from kessenikh_lib.drawing._ranges import Limits, Ranges
from kessenikh_lib.drawing._saving import rendered
from kessenikh_lib.ledger import KA, ledger, ledger_csv, ledger_markdown
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1

FIGURES: dict[str, Callable[..., Figure]] = {
    "figure1": sketches.figure1,
    "figure2": sketches.figure2,
    "figure3": sketches.figure3,
    "figure4": curves.figure4,
    "figure4_1940": curves.figure4_1940,
    "corrected": curves.corrected_figure,
}
TABLES: dict[str, Callable[..., tables.Table]] = {
    "figure4": tables.figure4_table,
    "figure4_circles": tables.figure4_circles_table,
    "figure4_1940": tables.figure4_1940_table,
    "corrected": tables.corrected_table,
    "partitions": tables.partition_table,
}

_PICTURE_KINDS = ("png", "pdf")
_PARTITIONS = """# Table of partitions: the hand method against quadrature

The paper prints no table. "Hand" is its method run again; of the choices that this takes, the paper
gives only u₁ = 2. "Quadrature" is its eq. 14 evaluated accurately. The sum of the pieces is
A = A₀ + A₁ + A₂, and W = 60/A. Each error is hand / quadrature − 1.

"""
_CAPTION_1940 = """![W and W′ against k′](figure4_1940.png)

**A reconstruction of Kessenikh's Fig. 4 (1940), not a copy of it.** Solid: W = 60/A by the paper's
hand method, run again with {hand}.
Dashed: W′ = 60 (ln(λ/πa) − 0.577). It is drawn from the paper's text, which gives u₁ = 2, but
neither u₀, nor the steps, nor the axes.
"""
_LEDGER = f"""# The ledger of the paper's claims

Numbers are for k′ = {KA} unless the evidence says otherwise. Each claim is tested with the slips
before it corrected. We have a transcription and no scan of the paper, so a slip may be the
author's, the printer's or the transcription's.

"""


@dataclass(frozen=True, kw_only=True)
class Choices:
    """A reader's choices for Fig. 4 and the partition table, as `figure4` describes them."""

    u0_over_ka: float = U0_OVER_KA
    u1: float = U1
    steps: int = STEPS
    ka: ArrayLike | None = None
    xlim: Limits | None = None
    ylim: Limits | None = None
    xscale: str = "log"


_OUR_CHOICES = Choices()


def texts(choices: Choices = _OUR_CHOICES) -> dict[str, str]:
    """Return every table and caption by its file name."""
    hand = HandMethod.checked(choices.u0_over_ka, choices.u1, choices.steps)
    ranges = Ranges.checked(choices.xlim, choices.ylim, choices.xscale)
    drawn_ka = ranges.curve_ka()
    partition: dict[str, Any] = asdict(hand) | {"ka": choices.ka}
    keywords = {
        "figure4": {"ka": drawn_ka},
        "figure4_circles": asdict(hand) | {"ka": ranges.circle_ka(hand, choices.ka)},
        "figure4_1940": asdict(hand) | {"ka": drawn_ka},
        "partitions": partition,
    }
    files = {}
    for name, compute in TABLES.items():
        table = compute(**keywords.get(name, {}))
        files[f"{name}.csv"] = tables.csv_text(table, zip(*table.values(), strict=True))
    claims = ledger()
    return files | {
        "figure4_1940.md": _CAPTION_1940.format(hand=hand),
        "partitions.md": _PARTITIONS + tables.partition_markdown(**partition),
        "partitions.tex": tables.partition_latex(**partition),
        "ledger.md": _LEDGER + ledger_markdown(claims),
        "ledger.csv": ledger_csv(claims),
    }


def pictures(choices: Choices = _OUR_CHOICES) -> dict[str, bytes]:
    """Return every figure by its file name. A second run gives the same bytes."""
    without_circles = {name: value for name, value in asdict(choices).items() if name != "ka"}
    keywords = {"figure4": asdict(choices), "figure4_1940": without_circles}
    return {
        f"{name}.{kind}": rendered(partial(draw, **keywords.get(name, {})), kind)
        for name, draw in FIGURES.items()
        for kind in _PICTURE_KINDS
    }


def reproduce(folder: Path, choices: Choices = _OUR_CHOICES) -> list[Path]:
    """Write all figures and tables to ``folder``, and return their paths.

    If a choice is refused, with ValueError, nothing is written. A folder that cannot be written
    raises OSError before anything is drawn.
    """
    contents = {name: text.encode("utf-8") for name, text in texts(choices).items()}
    picture_names = [f"{name}.{kind}" for name in FIGURES for kind in _PICTURE_KINDS]
    prepare_folder(folder, [*contents, *picture_names])
    contents |= pictures(choices)
    files = {folder / name: contents[name] for name in sorted(contents)}
    write_all(files)
    return list(files)
