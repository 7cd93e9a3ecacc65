"""Find the notebooks in a student's folder by what they hold, whatever they are called."""

import json
import os
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jupytext

from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._records import MEGABYTE, Cell, Limits, Outcome

HEADING = re.compile(r"\*\*(?:Exercise|Your words on) (\d+\.\d+)")
CHECK = re.compile(r"""^[^#\n]*?\bcheck\(\s*(?:label\s*=\s*)?["'](\d+\.\d+)["']""", re.M)
HEAD_BYTES = 4096  # enough of a file to tell a notebook, and to find its title
LISTED = 400  # characters for the names of the files that are no notebooks


@dataclass
class Notebook:
    """One readable file."""

    path: Path
    name: str
    cells: list[Cell]

    @property
    def labels(self) -> set[str]:
        """The checked exercises that it states or checks."""
        checked = {label for c in self.cells if c.is_code for label in CHECK.findall(c.source)}
        return ({cell.section for cell in self.cells} | checked) & EXERCISES.keys()


@dataclass
class Submission:
    """One student's folder."""

    student: str
    notebooks: list[Notebook] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    unreadable: set[int | None] = field(default_factory=set)
    """The course's number for each notebook that cannot be read, or None if nothing tells it."""


def is_litter(name: str) -> bool:
    """Whether an editor or an archiver left this: .ipynb_checkpoints, ._x.ipynb and their kin."""
    return name.startswith(".") or name in {"__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini"}


def number_of(label: str) -> int:
    """The notebook to which an exercise belongs."""
    return int(label.partition(".")[0])


def read_submission(folder: Path, limits: Limits) -> Submission:
    """Every notebook in or below ``folder``. Whatever is amiss becomes one of the problems."""
    found, others, solutions = Submission(folder.name), [], []
    for path in _files(folder, found):
        name, head = path.relative_to(folder).as_posix(), ""
        try:
            with path.open("rb") as file:
                head = _decode(file.read(HEAD_BYTES))
            if not _is_notebook(name, head):
                others.append(name)
                continue
            if path.stat().st_size > limits.size * MEGABYTE:
                raise ValueError(f"it is over the limit of {limits.size:g} MB")
            text = _decode(content := path.read_bytes())
            notebook = Notebook(path, name, read_cells(text))
        except Exception as error:  # a damaged file can make a parser raise anything
            found.problems.append(f"{name} cannot be read: {error}")
            title = re.search(r"# (\d+)\. ", head) or re.match(r"(\d\d)_", path.name)
            found.unreadable.add(int(title[1]) if title else None)
            continue
        if _encoding(content) == "cp1251":
            found.problems.append(f"{name} is not Unicode: read as Windows-1251, perhaps wrongly")
        if "# Solutions to notebook" in head:
            solutions.append(name)
        elif not notebook.labels:
            others.append(name)
        elif not any(_is_pair(notebook, other) for other in found.notebooks):
            found.notebooks.append(notebook)
    for number in sorted({number_of(label) for label in EXERCISES}):
        copies = [one.name for one in found.notebooks if number in map(number_of, one.labels)]
        if len(copies) > 1:
            found.problems.append(f"notebook {number} has several copies: {', '.join(copies)}")
    for kind, files in {"our worked solutions": solutions, "without exercises": others}.items():
        if files:
            names = textwrap.shorten(", ".join(files), LISTED)
            found.problems.append(f"passed over, as {kind}: {names}")
    found.notebooks.sort(key=lambda notebook: min(map(number_of, notebook.labels)))
    return found


def read_cells(text: str) -> list[Cell]:
    """The cells of either side of a pair. Metadata is ignored, since editors differ in it."""
    if re.search("^<{7} ", text, re.M):
        raise ValueError("it holds the markers of a git conflict")
    if _is_script(text):
        stored = jupytext.reads(text, fmt="py:percent").cells
    else:
        try:
            stored = json.JSONDecoder(strict=False).raw_decode(text.lstrip())[0]["cells"]
        except (ValueError, LookupError, TypeError) as error:
            raise ValueError(f"it is cut short, damaged or no notebook ({error})") from None
    cells, section = [], ""
    for cell in stored:
        source = re.sub(r"\r\n?", "\n", "".join(cell["source"])).rstrip()
        is_code = cell["cell_type"] == "code"
        if not is_code and (heading := HEADING.search(source)):
            section = heading[1]
        cells.append(Cell(is_code, source, section, Outcome(pictures=_pasted_pictures(cell))))
    return cells


def _pasted_pictures(cell: Any) -> list[str]:
    return [
        f"data:{kind};base64,{''.join(data)}"
        for attachment in (cell.get("attachments") or {}).values()
        for kind, data in attachment.items()
        if kind in {"image/png", "image/jpeg"}
    ]


def _files(folder: Path, found: Submission) -> Iterator[Path]:
    def refused(error: OSError) -> None:
        found.problems.append(f"{error.filename} cannot be read: {error.strerror}")
        found.unreadable.add(None)

    for parent, folders, names in os.walk(folder, onerror=refused):
        folders[:] = sorted(name for name in folders if not is_litter(name))
        yield from (Path(parent, name) for name in sorted(names) if not is_litter(name))


def _is_script(text: str) -> bool:
    return not text.lstrip().startswith("{") and bool(re.search("^# ?%%", text, re.M))


def _is_notebook(name: str, head: str) -> bool:
    return ".ipynb" in name.lower() or '"cell_type"' in head or _is_script(head)


def _is_pair(one: Notebook, other: Notebook) -> bool:
    """Whether these are two sides of a pair, and agree."""
    sources = [[cell.source for cell in side.cells] for side in (one, other)]
    return one.path.with_suffix("") == other.path.with_suffix("") and sources[0] == sources[1]


def _encoding(content: bytes) -> str:
    encoding = json.detect_encoding(content)  # by the byte-order mark, or else the zero bytes
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        # Which code page it is cannot be told. This one keeps the letters of others as letters.
        return "cp1251" if encoding == "utf-8" else encoding
    return encoding


def _decode(content: bytes) -> str:
    return re.sub(r"\r\n?", "\n", content.decode(_encoding(content), errors="replace"))
