"""Remember all text that was handed out, so that marking never takes it for a student's own.

The record holds a digest of each paragraph, and only grows. Handing out needs no installed
package, so this uses the standard library alone.
"""

import hashlib
import json
import re
from contextlib import suppress
from pathlib import Path

from tools import NOTEBOOKS
from tools._exercises import CHECK

RECORD = NOTEBOOKS / "handed_out.txt"


def digests(source: str) -> set[str]:
    """Return a digest of each paragraph of a cell, whatever its spacing."""
    source = source.replace("](../notebooks/", "](")  # as tools.work redirects a link
    paragraphs = {" ".join(part.split()) for part in re.split(r"\n\s*\n", source)} - {""}
    return {hashlib.sha256(p.encode(errors="replace")).hexdigest()[:12] for p in paragraphs}


def known(folder: Path) -> set[str]:
    """Return the digests in the record, and those of both sides of each notebook in ``folder``."""
    found = set(RECORD.read_text("utf-8").split()) if RECORD.exists() else set()
    listed = (folder / "contents.txt").read_text("utf-8-sig").split()
    for path in [*folder.glob("*.ipynb"), *folder.glob("*.py")]:
        with suppress(ValueError, LookupError, TypeError):  # `make` reports a damaged file
            for source in _sources(path) if path.stem in listed else []:
                # A check with no blank is an answer that the teacher has tried out.
                if "..." in source or not CHECK.search(source):
                    found |= digests(source)
    return found


def remember(folder: Path = NOTEBOOKS) -> None:
    """Add the notebooks in ``folder`` to the record. A class's repository keeps no record."""
    if RECORD.exists() and (new := known(folder) - set(RECORD.read_text("utf-8").split())):
        with RECORD.open("a", encoding="utf-8", newline="\n") as record:
            record.writelines(f"{digest}\n" for digest in sorted(new))


def _sources(path: Path) -> list[str]:
    text = path.read_text("utf-8-sig")
    if path.suffix == ".ipynb":
        return ["".join(cell["source"]) for cell in json.loads(text)["cells"]]
    cells = re.findall(r"^# %%(?!\S)([^\n]*)(.*?)(?=^# %%(?!\S)|\Z)", text, re.M | re.S)
    return [re.sub(r"(?m)^# ?", "", body) if "[markdown]" in head else body for head, body in cells]
