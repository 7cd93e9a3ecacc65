"""Show the teacher the text that is new to the class, and ask whether to publish it.

We cannot tell an answer from a change to the course, so all of it is shown. The files are read as
git stores them and compared outside any repository, so no setting or attribute hides a line.
"""

import codecs
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from kessenikh_lib._text import printable
from tools import pairs
from tools.hand_out import git
from tools.hand_out.git import File, Files
from tools.hand_out.wording import joined
from tools.pairs.cells import Cell, label
from tools.pairs.files import parse

_PLAIN_DIFF = ["--no-index", "--text", "--no-color", "--no-ext-diff", "--no-textconv", "-U2"]
_NO_FILTERS = [f"core.attributesFile={os.devnull}", "core.autocrlf=false"]


def new_text(files: Files, known: Files, course: Path, repositories: list[Path]) -> str:
    """Return what each of the ``files`` adds to its ``known`` version, as text for a terminal.

    ``course`` holds all that the class gets. If none of the ``repositories`` has the known version,
    as when a teacher's history began with a changed course, the whole file is shown.
    """

    def content(file: File | None) -> bytes:
        return next(filter(None, (git.content(each, file) for each in repositories)), b"")

    paragraphs = []
    for path, file in sorted(files.items()):
        lines = _new_lines(course / path, content(known.get(path)), content(file))
        shown = [f"==== {path}", *lines]
        paragraphs.append("\n".join(printable(line.expandtabs(4)) for line in shown))
    return joined(*paragraphs)


def ask(repository: str) -> None:
    """Exit, unless somebody at a terminal types "yes"."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        sys.exit(
            "Nothing was published, since there is no terminal at which to ask you.\n"
            "If the class may see all that is shown above, add --yes."
        )
    question = f"The class's history will keep this. Publish it to {repository}? (yes/no) "
    with suppress(EOFError, KeyboardInterrupt):
        if input(question).strip().lower() == "yes":
            return
    sys.exit('Nothing was published: only "yes" publishes.')


def _new_lines(path: Path, old: bytes, new: bytes) -> list[str]:
    old_text, new_text = _text(old), _text(new)
    if "\0" in new_text:
        return ["This is not text, and cannot be shown. Open it yourself."]
    if path.suffix == ".ipynb":
        with suppress(ValueError):  # a damaged notebook is shown as any other text is
            return list(_beyond_script(path, old_text, new_text))
    return _diff("" if "\0" in old_text else old_text, new_text)


def _text(content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if is_utf16 else "utf-8-sig", "replace").replace("\r\n", "\n")


def _diff(old: str, new: str) -> list[str]:
    """Return the lines of git's diff, without its header."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in [("old", old), ("new", new)]:
            Path(folder, name).write_bytes(text.encode())
        command = ["diff", *_PLAIN_DIFF, "old", "new"]
        diff = git.run(Path(folder), *command, settings=_NO_FILTERS, worst_status=1)
    _header, marker, hunks = diff.decode(errors="replace").partition("\n@@")
    return (marker + hunks).split("\n")[1:-1]


def _beyond_script(path: Path, old: str, new: str) -> Iterator[str]:
    """Yield what an .ipynb has beyond its old version, and beyond the .py that the class gets."""
    cells = parse(new, ".ipynb").cells
    in_script, known = set(), set()
    with suppress(OSError, pairs.PairError):
        in_script = {cell.source.rstrip() for cell in pairs.read(path.with_suffix(".py")).cells}
    with suppress(ValueError):
        known = {(c.source, part) for c in parse(old, ".ipynb").cells for part in _parts(c)}
    has_news = False
    for index, cell in enumerate(cells):
        for part in _parts(cell):
            what, text, is_shown = part
            if (cell.source, part) in known or (what == "text" and text in in_script):
                continue
            has_news = True
            yield f"{label(cells, index)} has {'this' if is_shown else 'a'} {what}"
            if is_shown:
                yield from (f"+{line}" for line in text.rstrip().split("\n"))
    if not has_news:
        yield "It has no new output or picture, and no new text that its .py lacks."


def _parts(cell: Cell) -> Iterator[tuple[str, str, bool]]:
    """Yield each thing that a reader sees in a cell: its kind, its data, and whether it is text."""
    yield "text", cell.source.rstrip(), True
    for name, picture in cell.get("attachments", {}).items():
        yield f"pasted picture, {name}", json.dumps(picture), False
    for output in cell.get("outputs", []):
        if printed := output.get("text") or "\n".join(output.get("traceback", [])):
            yield "output", printed, True
        for kind, data in output.get("data", {}).items():
            is_text = not kind.startswith("image/")
            what = "output" if is_text else "picture in its output"
            yield what, data if isinstance(data, str) else json.dumps(data), is_text
