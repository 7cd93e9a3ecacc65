"""How an exercise is written in a notebook: its heading, its check, and the cells for its answer.

In the originals, the cells for an answer are locked, so that nobody answers where nothing is handed
in. Each has `deletable=false editable=false`, and ends with a paragraph that says where to answer.
"""

import re
from collections.abc import Iterator
from textwrap import shorten
from typing import Any

from kessenikh_lib._text import printable

# A heading is bold, or follows a #. A student may also open a cell with a plain "Exercise 5.1:".
HEADING = re.compile(
    r"(?P<markup>\*\*|^#+ *|\A(?=\w+ \d+\.\d+(?:[.:]|\W*$)))"
    r"(?P<kind>Exercise|Your words on) (?P<label>\d+\.\d+)",
    re.M,
)
CHECK = re.compile(r"""^[^#\n]*?\bcheck\(\s*(?:label\s*=\s*)?["'](\d+\.\d+)["']""", re.M)
NOTICE_TAG = "original"  # of the cell above the exercises that says not to answer there
LOCK_COMMENT = "This cell is locked. Run `make work`, and answer in your copy in the folder work/."
# What a "Your words" cell may say after its heading. Any other text there is somebody's answer.
PROMPTS = [
    "*Double-click here, and replace this sentence.*",
    "*Click here once, press Enter, and when a cursor appears, replace this sentence.*",
    "*Double-click here, and write in place of this sentence.*",
]
_WORDS_HEADING = re.compile(r"\*\*Your words( on \d+\.\d+)?\.?\*\*")
_BLANK = re.compile(r"^[^#\n]*\.\.\.", re.M)  # `...` outside a comment
_REPLY_TO_AN_ANSWER = re.compile(r"^Exercise \S+: (right|not yet)\.", re.M)


def unlock(notebook: Any) -> None:
    """Turn an original into a reader's copy, in place: without the notice, locks or their comments.

    The cells keep `deletable=false`, since letters typed in JupyterLab's command mode delete cells.
    """
    notebook.cells = [c for c in notebook.cells if NOTICE_TAG not in c.metadata.get("tags", [])]
    for cell in notebook.cells:
        cell.metadata.pop("editable", None)
        cell.source = _without_lock_comment(cell.source)


def answer_cells(notebook: Any) -> Iterator[tuple[int, Any]]:
    """Yield the cells in which an answer may stand, each with its number from 1.

    Those are the checks, the words, and whatever else follows a question under "## Exercises",
    except for other questions and for locked text.
    """
    is_in_section = follows_question = False
    for number, cell in enumerate(notebook.cells, 1):
        if cell.cell_type == "code":
            if cell.source.strip() and (follows_question or CHECK.search(cell.source)):
                yield number, cell
        elif "words" in cell.metadata.get("tags", []) or _WORDS_HEADING.match(cell.source):
            yield number, cell
        elif cell.source.startswith("## Exercises"):
            is_in_section = True
        elif HEADING.match(cell.source):
            follows_question = is_in_section
        elif follows_question and cell.source.strip() and cell.metadata.get("editable", True):
            yield number, cell


def answers(notebook: Any) -> dict[int, Any]:
    """Return, by number, the cells of an original that hold somebody's answer."""
    return {number: cell for number, cell in answer_cells(notebook) if not _is_blank(cell)}


def described(number: int, cell: Any) -> str:
    """Return a cell's number and its first words, by which a reader can find it."""
    return f'cell {number}, "{printable(shorten(_without_lock_comment(cell.source), 60))}"'


def _is_blank(cell: Any) -> bool:
    if cell.cell_type == "code":
        printed = "".join(output.get("text", "") for output in cell.get("outputs", []))
        return bool(_BLANK.search(cell.source)) and not _REPLY_TO_AN_ANSWER.search(printed)
    words = _WORDS_HEADING.sub("", _without_lock_comment(cell.source))
    return " ".join(words.split()) in ["", *PROMPTS]


def _without_lock_comment(source: str) -> str:
    return re.sub(rf"(?m)\s*^(# )?{re.escape(LOCK_COMMENT)}$", "", source)
