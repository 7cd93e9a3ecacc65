"""A page for each student. What they wrote stays text, and nothing is loaded from elsewhere."""

import hashlib
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path

from kessenikh_lib.exercises._replies import Verdict
from tools._exercises import HEADING
from tools.marks._course import is_handed_out, label_order
from tools.marks._pictures import extract_pictures
from tools.marks._records import Cell, Notebook, Submission

# What some system refuses in the name of a page.
FORBIDDEN_IN_NAME = re.compile(
    r'[\0-\x1f<>:"/\\|?*]|^(?=(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$))', re.I
)
MAX_NAME_LENGTH, MAX_NAME_BYTES = 100, 250  # Windows allows a path 260, and Linux a name 255
HEAD = """<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<style>
body { font: 16px/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
body, pre { overflow-wrap: anywhere } img { max-width: 100% } h3 { margin-bottom: .3em }
th, td { text-align: left; vertical-align: top; padding: .1em 1em .1em 0 }
td:not(:last-child), th { white-space: nowrap }
pre { white-space: pre-wrap; margin: .4em 0; padding: .4em .7em }
.code { background: #f3f3f3 } .words { font: inherit; border-left: 4px solid #0072b2 }
.question { font: inherit; padding: 0 } .question, .printed, .unanswered { color: #595959 }
.right { color: #00694b } .wrong, .error { color: #b03000 }
</style>"""


def write_page(
    folder: Path, found: Submission, verdicts: dict[str, Verdict], problems: list[str]
) -> None:
    """Write a student's page: the problems, the marks, and then their work."""
    lines = [HEAD, _tag("title", found.student), _tag("h1", found.student)]
    if problems:
        lines += ["<ul>", *(_tag("li", problem, "error") for problem in problems), "</ul>"]
    lines.append("<table><tr><th>Exercise<th>Mark<th>Reply")
    for label in sorted(verdicts, key=label_order):
        mark, reason = verdicts[label]
        lines.append(f"<tr><td>{label}</td>{_tag('td', mark, mark)}{_tag('td', reason)}</tr>")
    lines.append("</table>")
    lines.append("<details><summary>What became of each file</summary>")
    for fate, names in found.fates.items():
        lines.append(_tag("p", f"{fate[0].upper()}{fate[1:]}: {', '.join(names)}"))
    lines.append("</details>")
    for remark in found.remarks:
        lines += [_tag("h2", "Typed remark"), _tag("pre", remark, "words")]
    for notebook in found.notebooks:
        lines += _notebook(notebook, found, verdicts)
    name, encoded = found.student, found.student.encode(errors="backslashreplace")
    if (
        FORBIDDEN_IN_NAME.search(name)
        or len(name) > MAX_NAME_LENGTH
        or len(encoded) > MAX_NAME_BYTES
    ):
        name = f"{FORBIDDEN_IN_NAME.sub('_', name)[:50]}-{hashlib.sha256(encoded).hexdigest()[:8]}"
    (folder / f"{name}.html").write_text("\n".join(lines), "utf-8", "backslashreplace")


def _notebook(notebook: Notebook, found: Submission, verdicts: dict[str, Verdict]) -> Iterator[str]:
    yield _tag("h2", str(notebook.name))
    above = [c for c in notebook.cells if not c.section]
    if above := [c for c in above if c.outcome.error or not is_handed_out(c)]:
        yield "<details>" if notebook.cells[-1].section else "<details open>"
        yield "<summary>Above the exercises: cells that failed, or differ from ours</summary>"
        for cell in above:
            yield from _cell(cell, notebook, found)
        yield "</details>"
    section = ""
    for cell in notebook.cells:
        if cell.section != section:
            section = cell.section
            mark = verdicts[section].mark if section in verdicts else "open"
            yield _tag("h3", f"Exercise {section}: {mark}", mark)
        if not section or not cell.source:
            continue
        if cell.is_code or not is_handed_out(cell) or not HEADING.search(cell.source):
            yield from _cell(cell, notebook, found)
        elif cell.source.startswith("**Your words"):
            yield _tag("p", "The cell for words is as it was handed out.", "unanswered")
        else:
            question = cell.source.partition(f"**Exercise {section}** ")[2].partition("<details>")
            yield _tag("pre", question[0].strip(), "question")


def _cell(cell: Cell, notebook: Notebook, found: Submission) -> Iterator[str]:
    text, pictures = cell.source, list[str]()
    if not cell.is_code:
        text, pictures = extract_pictures(text, notebook.name.parent, found.files)
    yield _tag("pre", text, "code" if cell.is_code else "words")
    if cell.outcome.printed:
        yield _tag("pre", f"The cell printed:\n{cell.outcome.printed}", "printed")
    for picture in [*pictures, *cell.outcome.pictures]:
        yield f'<img alt="A picture from the cell above" src="{escape(picture)}">'
    for label, verdict in cell.outcome.verdicts.items():
        yield _tag("p", f"Reply to {label}: {verdict.reason}")
    if cell.outcome.error:
        yield _tag("pre", cell.outcome.error, "error")


def _tag(name: str, text: str, style: str = "") -> str:
    return f'<{name} class="{style}">{escape(text)}</{name}>'
