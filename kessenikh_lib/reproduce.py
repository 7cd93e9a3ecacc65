"""Write the figures and tables to a folder, without Jupyter or a display."""

from collections.abc import Callable, Collection
from dataclasses import asdict, dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from kessenikh_lib import tables
from kessenikh_lib._hand import HandMethod
from kessenikh_lib._output import OutputFolder
from kessenikh_lib._sameness import same_content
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
FILES = {
    "figure1": ["figure1.png", "figure1.pdf"],
    "figure2": ["figure2.png", "figure2.pdf"],
    "figure3": ["figure3.png", "figure3.pdf"],
    "figure4": ["figure4.png", "figure4.pdf", "figure4.csv", "figure4_circles.csv"],
    "figure4_1940": ["figure4_1940.png", "figure4_1940.pdf", "figure4_1940.csv", "figure4_1940.md"],
    "corrected": ["corrected.png", "corrected.pdf", "corrected.csv"],
    "partitions": ["partitions.md", "partitions.tex", "partitions.csv"],
    "ledger": ["ledger.md", "ledger.csv"],
}
"""The files of each figure and table, by the name that a reader asks for."""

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
author's, the printer's or the transcription's. The last column names the notebook that treats
the claim.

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

    @property
    def hand(self) -> HandMethod:
        """The choices for the hand method."""
        return HandMethod.checked(self.u0_over_ka, self.u1, self.steps)

    @property
    def ranges(self) -> Ranges:
        """The choices for the axes."""
        return Ranges.checked(self.xlim, self.ylim, self.xscale)

    def check(self, names: Collection[str]) -> None:
        """Raise ValueError if a choice is out of range, or has no meaning for one of ``names``."""
        hand, ranges = self.hand, self.ranges
        if "figure4" in names or self.ka is not None:
            ranges.circle_ka(hand, self.ka)
        if "figure4_1940" in names:
            hand.meaningful_part(ranges.curve_ka())
        if "partitions" in names and self.ka is None:
            hand.require_meaning(tables.PARTITION_KA)


_OUR_CHOICES = Choices()


def reproduce(
    folder: Path,
    choices: Choices = _OUR_CHOICES,
    names: Collection[str] = tuple(FILES),
    *,
    force: bool = False,
) -> list[str]:
    """Write the figures and tables ``names`` to ``folder``, and return a line for each file.

    Before anything is computed, a file of the user's that is in the way raises NotOursError,
    unless ``force`` is set, and a folder that cannot be written raises OSError.
    """
    output = OutputFolder(folder, force)
    files = sorted({file for name in names for file in FILES[name]})
    output.prepare(files)
    is_beside_notebooks = (folder.resolve().parent / "notebooks/00_overview.ipynb").exists()
    fresh = contents(files, choices, linked=is_beside_notebooks)
    return output.write({file: _stored_or_new(folder / file, fresh[file]) for file in files})


def contents(
    files: Collection[str], choices: Choices = _OUR_CHOICES, *, linked: bool = True
) -> dict[str, bytes]:
    """Compute these files. With ``linked``, the ledger has links to the notebooks."""
    claims = cache(ledger)
    partition = _table_keywords("partitions", choices)

    def content(file: str) -> str | bytes:
        match file.split("."):
            case [name, "png" | "pdf" as kind]:
                return rendered(partial(FIGURES[name], **_figure_keywords(name, choices)), kind)
            case ["ledger", "csv"]:
                return ledger_csv(claims())
            case ["ledger", "md"]:
                return _LEDGER + ledger_markdown(claims(), linked=linked)
            case ["partitions", "md"]:
                return _PARTITIONS + tables.partition_markdown(**partition)
            case ["partitions", "tex"]:
                return tables.partition_latex(**partition)
            case ["figure4_1940", "md"]:
                return _CAPTION_1940.format(hand=choices.hand)
            case [name, "csv"]:
                table = TABLES[name](**_table_keywords(name, choices))
                return tables.csv_text(table, zip(*table.values(), strict=True))
        raise KeyError(file)

    made = {file: content(file) for file in files}
    return {file: each.encode() if isinstance(each, str) else each for file, each in made.items()}


def _figure_keywords(name: str, choices: Choices) -> dict[str, Any]:
    without_circles = {key: value for key, value in asdict(choices).items() if key != "ka"}
    return {"figure4": asdict(choices), "figure4_1940": without_circles}.get(name, {})


def _table_keywords(name: str, choices: Choices) -> dict[str, Any]:
    hand, ranges = choices.hand, choices.ranges
    match name:
        case "figure4":
            return {"ka": ranges.curve_ka()}
        case "figure4_circles":
            return asdict(hand) | {"ka": ranges.circle_ka(hand, choices.ka)}
        case "figure4_1940":
            return asdict(hand) | {"ka": ranges.curve_ka()}
        case "partitions":
            return asdict(hand) | {"ka": choices.ka}
    return {}


def _stored_or_new(path: Path, new: bytes) -> bytes:
    """Return the stored content if it differs only by a processor's rounding, and else ``new``."""
    if path.is_file() and same_content(path.name, stored := path.read_bytes(), new):
        return stored
    return new
