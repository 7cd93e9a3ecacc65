"""Write every figure and table to a folder, without Jupyter or a display."""

from pathlib import Path

from kessenikh_lib import tables
from kessenikh_lib.drawing import curves, sketches
from kessenikh_lib.drawing._saving import rendered
from kessenikh_lib.ledger import KA, ledger, ledger_csv, ledger_markdown
from kessenikh_lib.partition import STEPS, U0_OVER_KA, U1

FIGURES = {
    "figure1": sketches.figure1,
    "figure2": sketches.figure2,
    "figure3": sketches.figure3,
    "figure4": curves.figure4,
    "corrected": curves.corrected_figure,
}
TABLES = {
    "figure4": tables.figure4_table,
    "corrected": tables.corrected_table,
    "partitions": tables.partition_table,
}

_PARTITIONS = f"""# The hand method against exact quadrature

The paper prints no table. "Hand" is its method run again with u₀ = {U0_OVER_KA} k′, u₁ = {U1:g} and
n = {STEPS} geometric steps; only u₁ is the paper's choice. "Exact" is the paper's eq. 14, and
W = 60/A. Each error is hand / exact − 1.

"""
_LEDGER = f"""# The ledger of the paper's claims

Numbers are for k′ = {KA} unless the evidence says otherwise. We have a transcription and no scan of
the paper, so a slip may be the author's, the printer's or the transcription's.

"""


def texts() -> dict[str, str]:
    """Every table by its file name."""
    files = {}
    for name, compute in TABLES.items():
        table = compute()
        files[f"{name}.csv"] = tables.csv_text(table, zip(*table.values(), strict=True))
    claims = ledger()
    return files | {
        "partitions.md": _PARTITIONS + tables.partition_markdown(),
        "ledger.md": _LEDGER + ledger_markdown(claims),
        "ledger.csv": ledger_csv(claims),
    }


def pictures() -> dict[str, bytes]:
    """Every figure by its file name. They carry no date, so a second run gives the same bytes."""
    kinds = ("png", "pdf")
    return {f"{name}.{k}": rendered(draw, k) for name, draw in FIGURES.items() for k in kinds}


def reproduce(folder: Path) -> list[Path]:
    """Write all figures and tables to ``folder``, and return their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    files = pictures() | {name: text.encode("utf-8") for name, text in texts().items()}
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return [folder / name for name in sorted(files)]
