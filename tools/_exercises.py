"""How an exercise is written in a notebook: its heading, its check, and the cells for its answer.

In the originals, the cells for an answer are locked, so that nobody answers where nothing is handed
in. Each has `deletable=false editable=false`, and ends with a paragraph that says where to answer.
"""

import ast
import re
import warnings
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
_MAGIC = re.compile(r"^([ \t]*)[%!]+[A-Za-z].*", re.M)  # a line for IPython, which is not Python
_REPLY_NOT_RIGHT = re.compile(r"Exercise \S+: not (?:answered )?yet\..*")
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


def labels(notebook: Any) -> set[str]:
    """Return the exercises that a notebook states or checks."""
    sources = [cell.source for cell in notebook.cells]
    stated = {heading["label"] for source in sources for heading in HEADING.finditer(source)}
    return stated | {label for source in sources for label in CHECK.findall(source)}


def replies_not_right(notebook: Any) -> list[str]:
    """Return each reply of `check` in a notebook's outputs that is not "right."."""
    return [reply for cell in notebook.cells for reply in _REPLY_NOT_RIGHT.findall(_printed(cell))]


def described(number: int, cell: Any) -> str:
    """Return a cell's number and its first words, by which a reader can find it."""
    return f'cell {number}, "{printable(shorten(_without_lock_comment(cell.source), 60))}"'


def _is_blank(cell: Any) -> bool:
    if cell.cell_type == "code":
        return _has_gap(cell.source) and not _REPLY_TO_AN_ANSWER.search(_printed(cell))
    words = _WORDS_HEADING.sub("", _without_lock_comment(cell.source))
    return " ".join(words.split()) in ["", *PROMPTS]


def _printed(cell: Any) -> str:
    return "".join(output.get("text", "") for output in cell.get("outputs", []))


def _has_gap(code: str) -> bool:
    """Return whether the code is valid, and has a `...` for a student to replace."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of an invalid escape, for instance
            return _holds_gap(ast.parse(_MAGIC.sub(r"\1pass", code)))
    except (SyntaxError, ValueError, RecursionError):
        return False


def _holds_gap(node: ast.AST) -> bool:
    match node:
        case ast.Constant(value=value):
            return value is ...
        case ast.Subscript(value=array):  # in x[..., None] it is an index
            return _holds_gap(array)
        case ast.Compare(ops=[ast.Is() | ast.IsNot()]):  # "x is ..." only looks for a gap
            return False
    children = list(ast.iter_child_nodes(node))
    return any(
        _holds_gap(child) and not _is_filled_in(child, children[:i], children[i + 1 :])
        for i, child in enumerate(children)
    )


def _is_filled_in(gap: ast.AST, before: list[ast.AST], after: list[ast.AST]) -> bool:
    """Return whether an answer was written beside a gap, in its block, instead of in its place."""
    match gap:
        case ast.Assign(targets=[target]):
            later = [each.targets[0] for each in after if isinstance(each, ast.Assign)]
            return ast.dump(target) in map(ast.dump, later)
        case ast.Return():
            return any(isinstance(each, ast.Return) for each in before)
    return False


def _without_lock_comment(source: str) -> str:
    return re.sub(rf"(?m)\s*^(# )?{re.escape(LOCK_COMMENT)}$", "", source)
