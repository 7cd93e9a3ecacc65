"""Remember all text that was handed out, so that marking never takes it for a student's own.

The record holds a digest of each paragraph, and only grows.
"""

import hashlib
import re
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from tools import NOTEBOOKS, _exercises, pairs

RECORD = NOTEBOOKS / "handed_out.txt"
PARAGRAPH_BREAK = re.compile(r"\n\s*\n")


@lru_cache(maxsize=4096)  # marking asks about each cell for each exercise
def digests(source: str) -> frozenset[str]:
    """Return a digest of each paragraph of a cell, whatever its spacing."""
    source = source.replace("](../notebooks/", "](")  # as tools.work redirects a link
    paragraphs = {" ".join(part.split()) for part in PARAGRAPH_BREAK.split(source)} - {""}
    return frozenset(
        hashlib.sha256(p.encode(errors="replace")).hexdigest()[:12] for p in paragraphs
    )


def known(folder: Path, *, published: bool = False) -> set[str]:
    """Return the digests in the record, and those of both sides of each notebook in ``folder``.

    Answers in an original are not the course's text, unless they were ``published``. Even then a
    checked one is left out, since a student may well write the same.
    """
    found = set(RECORD.read_text("utf-8").split()) if RECORD.exists() else set()
    listed = pairs.listed_names(folder)
    for path in [*folder.glob("*.ipynb"), *folder.glob("*.py")]:
        if path.stem in listed:
            with suppress(pairs.PairError):  # `make` reports a damaged file
                notebook = pairs.read(path)
                answers = _exercises.answers(notebook)
                for number, cell in enumerate(notebook.cells, 1):
                    is_given = published and not _exercises.CHECK.search(cell.source)
                    if is_given or number not in answers:
                        found |= digests(cell.source)
    return found


def remember(folder: Path = NOTEBOOKS, *, published: bool = False) -> None:
    """Add the notebooks in ``folder`` to the record. A class's repository keeps no record."""
    if RECORD.exists():
        new = known(folder, published=published) - set(RECORD.read_text("utf-8").split())
        if new:
            with RECORD.open("a", encoding="utf-8", newline="\n") as record:
                record.writelines(f"{digest}\n" for digest in sorted(new))
