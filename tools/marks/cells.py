"""Split a file's text into cells, whichever editor or exporter wrote it."""

import json
import re
from functools import lru_cache
from typing import Any

import jupytext

from tools._exercises import HEADING
from tools.marks.records import MAX_CHARACTERS, MAX_DISPLAYS, Cell, Outcome

# Jupytext's time grows as the square of a script's length. Our longest has a few hundred lines.
MAX_SCRIPT_LINES = 3000
CROWDED_MARKER = re.compile(r"^[ \t]*# *(?:%%|\+)(?:[^=\n]+=){100}", re.M)  # the same for these
PERCENT = re.compile(r"^# ?%%(?!\S)", re.M)
JUPYTER_PROMPT = re.compile(r"^# In\[[ \d*]*\]:$", re.M)
PYCHARM_TEXT = re.compile(r"^# ?%% (md|raw) *$", re.M)
COLAB_TEXT = re.compile(
    r'(?:\A|(?<=\n\n)|(?<=-\*-\n))"""(?![\n)])((?:(?!\n\n""").)*?)"""$', re.M | re.S
)
COLAB_NOTICE = re.compile(r"^# Commented out IPython magic.*\n", re.M)
COLAB_MAGIC_CELL = re.compile(COLAB_NOTICE.pattern + r"(# %%\w.*(?:\n#.*)*)", re.M)
OUR_HEADING = re.compile(r"\n\n(?=\*\*(?:Exercise [\d.]+\*\* \(|Your words on ))")
DEEPNOTE_FOOTER = re.compile(r"\A<a (?=[^<>]*created-in-deepnote-cell).*?</a>", re.S)
SENTENCE_GOES_ON = re.compile(r"\**(?:[,'’]| +[a-zа-я])")


def read_cells(text: str, *, is_script: bool = False) -> list[Cell]:
    """Return the cells of a notebook or a script. Raises ValueError, with the cause, if it cannot.

    Metadata is ignored, since editors differ in it.
    """
    if re.search("^<{7} ", text, re.M):
        raise ValueError("it holds the markers of a git conflict")
    if is_script and text.count("\n") > MAX_SCRIPT_LINES:
        raise ValueError(f"it is over the limit of {MAX_SCRIPT_LINES} lines for a script")
    try:
        stored = _script_cells(text) if is_script else _stored_cells(text)
        cells = [_cell(cell, number) for number, cell in enumerate(stored, 1)]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise ValueError(f"it is cut short, damaged or no notebook ({error})") from None
    _assign_sections(cells)
    return cells


def read_stored_outputs(text: str) -> dict[int, Outcome]:
    """Return the outputs that a file was saved with, by the number of each cell that has any.

    The text is one that `read_cells` has read. They are cut at the same limits as those of our run.
    """
    cells = _stored_cells(text) if text.lstrip().startswith("{") else []  # a script has none
    outputs = {number: cell.get("outputs") for number, cell in enumerate(cells, 1)}
    return {number: _stored_outcome(stored) for number, stored in outputs.items() if stored}


def _stored_outcome(outputs: Any) -> Outcome:
    outcome, characters, displays = Outcome(), MAX_CHARACTERS, MAX_DISPLAYS
    try:
        for output in outputs:
            if "data" in output:
                data = {kind: _stored_text(form) for kind, form in output["data"].items()}
                text = data.get("text/plain", "")
                data["text/plain"] = kept = text[:MAX_CHARACTERS]
                shown = {"output_type": "display_data", "data": data, "metadata": {}}
                displays -= 1
            else:
                is_error = output["output_type"] == "error"
                text = "{ename}: {evalue}\n".format(**output) if is_error else output["text"]
                text = _stored_text(text)
                kept = text[:characters]
                shown = {"output_type": "stream", "name": "stdout", "text": kept}
                characters -= len(kept)
            is_too_many = "data" in shown and displays < 0
            if kept != text or is_too_many:
                outcome.cut = "Outputs past the limits for a cell are left out: open the notebook."
            if not is_too_many and (kept or "data" in shown):
                outcome.add(shown)
    except (LookupError, TypeError, AttributeError):
        outcome.cut = "Some outputs are left out: they are damaged."
    return outcome


def _stored_text(form: object) -> str:
    """Join a text that is stored as its lines. A form that is JSON, such as a widget, has none."""
    lines = form if isinstance(form, list) else [form]
    return "".join(line for line in lines if isinstance(line, str))


def _cell(stored: Any, number: int) -> Cell:
    source = re.sub(r"\r\n?", "\n", "".join(stored["source"]))
    attachments = {
        name: {kind: "".join(data) for kind, data in bundle.items() if kind.startswith("image/")}
        for name, bundle in (stored.get("attachments") or {}).items()
    }
    source = DEEPNOTE_FOOTER.sub("", source).rstrip()
    is_code, is_raw = (stored["cell_type"] == kind for kind in ("code", "raw"))
    return Cell(is_code, source, number=number, attachments=attachments, is_raw=is_raw)


def _assign_sections(cells: list[Cell]) -> None:
    """File each cell under the last heading. A mere mention counts only if there is no heading."""
    mentions = [[] if cell.is_code else list(HEADING.finditer(cell.source)) for cell in cells]
    headings = [list(filter(_is_heading, in_cell)) for in_cell in mentions]
    section = ""
    for cell, in_cell in zip(cells, headings if any(headings) else mentions, strict=True):
        cell.section = section = in_cell[0]["label"] if in_cell else section


def _is_heading(mention: re.Match[str]) -> bool:
    """Return whether the name of an exercise opens a line, and is no part of a sentence."""
    text, start = mention.string, mention.start()
    before = text[max(start - 10, 0) : start].rpartition("\n")[2]
    if before.startswith("#") or mention["markup"].startswith("#"):
        return True
    is_in_sentence = mention["kind"] == "Exercise" and SENTENCE_GOES_ON.match(text, mention.end())
    return not (is_in_sentence or any(map(str.isalpha, before)))


def _stored_cells(text: str) -> Any:
    return json.JSONDecoder(strict=False).raw_decode(text.lstrip())[0]["cells"]


@lru_cache  # parsing is slow, and every student's checkout has the same scripts
def _script_cells(text: str) -> Any:
    """Split a script. Without `# %%`, each paragraph is a cell, as in jupytext's light format."""
    if "Automatically generated by Colab" in text:
        return _colab_cells(text)
    if PERCENT.search(text):
        return _jupytext_cells(PYCHARM_TEXT.sub(r"# %% [\1]", text), "py:percent")
    return _jupytext_cells(JUPYTER_PROMPT.sub("", text), "py:light")


def _colab_cells(text: str) -> list[Any]:
    """Split Colab's export. It joins text cells in one string, and comments out a `%%time` cell."""
    cells: list[Any] = []
    for index, part in enumerate(COLAB_TEXT.split(text)):
        if index % 2:  # `split` puts each match between the pieces round it
            cells += [{"cell_type": "markdown", "source": one} for one in OUR_HEADING.split(part)]
            continue
        for inner_index, code in enumerate(COLAB_MAGIC_CELL.split(part)):
            if inner_index % 2:
                cells.append({"cell_type": "code", "source": re.sub(r"(?m)^# ?", "", code)})
            elif code.strip():
                cells += _jupytext_cells(COLAB_NOTICE.sub("", code).strip("\n"), "py:light")
    return cells


def _jupytext_cells(text: str, form: str) -> Any:
    if CROWDED_MARKER.search(text):
        raise ValueError("a cell's marker has too many options")
    try:
        return jupytext.reads(text, fmt=form).cells
    except Exception as error:  # it passes on whatever YAML, JSON and nbformat raise
        raise ValueError(error) from None
