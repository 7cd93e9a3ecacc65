"""Draw one student's cells and files as HTML. Whatever is left out, the page says so."""

import base64
import mimetypes
import posixpath
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import unquote

from markupsafe import Markup, escape

from kessenikh_lib._decoding import decode
from tools._exercises import HEADING
from tools._handed_out import PARAGRAPH_BREAK
from tools.marks.cells import read_stored_outputs
from tools.marks.course import is_course_text
from tools.marks.output import markdown
from tools.marks.output.answers import is_own
from tools.marks.output.macros import Macros
from tools.marks.output.markdown import DATA_URL, MAX_CHARACTERS
from tools.marks.output.store import PICTURE_SUFFIXES, Store
from tools.marks.records import (
    COLOUR_CODE,
    MEGABYTE,
    NOTHING_TO_OPEN,
    Cell,
    File,
    Limits,
    Outcome,
    Submission,
    error_text,
    nfc,
)

HANDED_IN = "Our run failed. This is the output that the student handed in. It counts for no mark."
HINT = re.compile(r"<details>.*", re.S)
SVG, SVG_NAMESPACE = "image/svg+xml", "http://www.w3.org/2000/svg"


def question(text: str) -> Markup:
    """Return one of the course's questions, without its hint."""
    html = markdown.render(
        HINT.sub("", text), lambda address: _left_out(f"The picture {address} is in the notebook.")
    )
    return _tag("div", Markup(html), "question")


class Drawer:
    """Draws what one student handed in, and puts their pictures and files in the store."""

    def __init__(self, submission: Submission, store: Store, limits: Limits) -> None:
        self.submission, self.store, self.limits = submission, store, limits
        self.other_files = [file for file in submission.files if file.fate not in NOTHING_TO_OPEN]
        self.macros = Macros(submission)
        self._stored_outputs: dict[PurePosixPath, dict[int, Outcome]] = {}  # by notebook

    def cell(self, notebook: File, cell: Cell) -> Markup:
        """Return a cell with all that it shows."""
        if cell.is_code:
            return self.macros.apply(self._code_cell(notebook, cell), notebook, cell)
        heading = HEADING.search(cell.source)
        is_question = heading and heading["kind"] == "Exercise"
        if is_question and not is_own(cell):
            return question(cell.source)
        text = cell.source
        if is_question:  # the student typed into it: leave out our hint, and our question if intact
            pieces = re.split(f"({PARAGRAPH_BREAK.pattern})", text)  # with the breaks between them
            text = "".join(one for one in pieces if one.isspace() or not is_course_text(one))
        if cell.is_raw:
            pictures = self._other_pictures(text, _pasted(cell.attachments), set(), notebook)
            words = self._link_if_too_long(text) or _tag("pre", text, "raw")
            words += pictures
        else:
            words = self._words(text, cell.attachments, notebook)
        if not is_own(cell):
            return _tag("div", words, "question")
        return self.macros.apply(_tag("div", words, "words"), notebook, cell)

    def file(self, name: PurePosixPath, *, as_picture: bool = False) -> Markup:
        """Return a link to a copy of one of the student's files, or the picture that it holds."""
        path = self.submission.on_disk.get(name)
        try:
            if path is None:
                raise ValueError("it could not be read")
            if path.stat().st_size > self.limits.size * MEGABYTE:
                raise ValueError(f"it is over the limit of {self.limits.size:g} MB")
            content = path.read_bytes()
        except (OSError, ValueError) as error:
            return _left_out(f"{name} is left out: {getattr(error, 'strerror', error)}.")
        suffix = name.suffix.lower()
        if as_picture:
            return self._picture(content, suffix, str(name))
        link = _link(self.store.add(content, suffix), str(name))
        if suffix == ".svg":  # its link leads to its source
            return link + Markup("<br>") + self._picture(content, suffix, str(name))
        return link

    def _code_cell(self, notebook: File, cell: Cell) -> Markup:
        html = _tag("pre", cell.source, "code") + self._outputs(cell.outcome, notebook)
        if cell.outcome.error and (stored := self._handed_in(notebook).get(cell.number)):
            label = _tag("p", HANDED_IN, "note")
            html += _tag("div", label + self._outputs(stored, notebook), "handed-in")
        return html

    def _handed_in(self, notebook: File) -> dict[int, Outcome]:
        """Read a notebook's stored outputs only now, so that a class's are never all in memory."""
        if notebook.name not in self._stored_outputs:
            text = ""
            with suppress(KeyError, OSError):  # it is gone, and its link on the page says so
                text = decode(self.submission.on_disk[notebook.name].read_bytes())
            self._stored_outputs[notebook.name] = read_stored_outputs(text)
        return self._stored_outputs[notebook.name]

    def _outputs(self, outcome: Outcome, notebook: File) -> Markup:
        parts = [self._output(output, notebook) for output in outcome.outputs]
        if outcome.cut:
            parts.append(_tag("p", _left_out(outcome.cut)))
        return Markup("\n").join(["", *parts])

    def _words(self, text: str, attachments: dict[str, dict[str, str]], notebook: File) -> Markup:
        """Return Markdown with its pictures in place, and below it any others that it names."""
        pasted = _pasted(attachments)

        def detach(url: re.Match[str]) -> str:
            address = f"pasted-picture-{len(pasted) + 1}"
            pasted[address] = {url["kind"]: url["data"]}
            return address

        text = DATA_URL.sub(detach, text)
        if link := self._link_if_too_long(text):
            return link + self._other_pictures("", pasted, set(), notebook)
        placed: set[str] = set()

        def picture(address: str) -> str:
            address = nfc(unquote(address))
            if address in pasted:
                placed.add(address)
                return self._bundle(pasted[address], notebook)
            names = self._files_at(address, notebook)
            placed.update(name.name for name in names)
            shown = Markup().join(self.file(name, as_picture=True) for name in names)
            return shown or _left_out(f"The picture {address} is left out: it was not handed in.")

        html = Markup(markdown.render(text, picture))
        return html + self._other_pictures(text, pasted, placed, notebook)

    def _link_if_too_long(self, text: str) -> Markup | None:
        """Return a link to a text that is too long for the page, and None for any other."""
        if len(text) <= MAX_CHARACTERS:
            return None
        copy = self.store.add(text.encode(errors="backslashreplace"), ".txt")
        return _tag("p", _link(copy, "This text is too long for the page: open it."))

    def _other_pictures(
        self, text: str, pasted: dict[str, dict[str, str]], placed: set[str], notebook: File
    ) -> Markup:
        """Return the pasted pictures, and the files that a text names, that are not ``placed``."""
        below = [self._bundle(pasted[name], notebook) for name in pasted if name not in placed]
        named = [name for name in self._files_named(text) if name.name not in placed]
        below += [self.file(name, as_picture=True) for name in named]
        return Markup().join(_tag("p", part) for part in below)

    def _files_at(self, address: str, notebook: File) -> list[PurePosixPath]:
        """Return the file at an address, or else those of its name, since sites move files."""
        path = PurePosixPath(address.replace("\\", "/"))
        exact = PurePosixPath(posixpath.normpath(notebook.name.parent / path))
        if exact in self.submission.on_disk:
            return [exact]
        names = [file.name for file in self.other_files if "://" not in address]
        return [name for name in names if name.name.casefold() == path.name.casefold()]

    def _files_named(self, text: str) -> Iterator[PurePosixPath]:
        text = nfc(unquote(text)).casefold()
        for file in self.other_files:
            name = file.name.name.casefold()
            if file.name.suffix and re.search(rf"(?<![\w-]){re.escape(name)}(?!\w)", text):
                yield file.name

    def _output(self, output: dict[str, Any], notebook: File) -> Markup:
        if output["output_type"] == "stream":
            return _tag("pre", COLOUR_CODE.sub("", output["text"]).rstrip(), "printed")
        if output["output_type"] == "error":
            return _tag("pre", error_text(output), "error")
        return _tag("div", self._bundle(output["data"], notebook), "shown")

    def _bundle(self, bundle: dict[str, str], notebook: File) -> Markup:
        """Return the richest form of a value that needs no script of the student's."""
        if "text/markdown" in bundle:
            return self._words(bundle["text/markdown"], {}, notebook)
        if latex := bundle.get("text/latex"):
            return self._link_if_too_long(latex) or Markup(markdown.tex_element(latex))
        for kind, data in bundle.items():
            if kind.startswith("image/") or kind == "application/pdf":
                return self._encoded_picture(kind, data)
        plain = COLOUR_CODE.sub("", bundle.get("text/plain", ""))
        if "text/html" in bundle and plain[:1] in "<":  # the plain form names only the class
            return self._words(bundle["text/html"], {}, notebook)
        html = _tag("pre", plain, "printed")
        if others := sorted(bundle.keys() - {"text/plain", "text/html"}):
            html += _left_out(f"This output is left out in its form {', '.join(others)}.")
        return html

    def _encoded_picture(self, kind: str, data: str) -> Markup:
        try:
            is_text = kind == SVG and "<" in data
            content = data.encode() if is_text else base64.b64decode(data)
        except ValueError:
            return _left_out("A picture is left out: it is damaged.")
        # Python 3.11 does not know WebP.
        suffix = mimetypes.guess_extension(kind) or f".{kind.partition('/')[2]}"
        return self._picture(content, suffix, f"A picture ({kind})")

    def _picture(self, content: bytes, suffix: str, name: str) -> Markup:
        """Return a picture, or a link if it is of a kind that browsers do not draw."""
        if suffix == ".svg":  # in an <img> it can run no script, as it could in a file of its own
            if SVG_NAMESPACE.encode() not in content:
                content = content.replace(b"<svg", f'<svg xmlns="{SVG_NAMESPACE}"'.encode(), 1)
            return _image(f"data:{SVG};base64,{base64.b64encode(content).decode()}", name)
        address = self.store.add(content, suffix)
        return _link(address, _image(address, name) if suffix in PICTURE_SUFFIXES else name)


def _pasted(attachments: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    """Return a cell's pasted pictures, by the address at which its text finds them."""
    return {f"attachment:{name}": bundle for name, bundle in attachments.items()}


def _left_out(notice: str) -> Markup:
    return _tag("span", notice, "left-out")


def _image(address: str, name: str) -> Markup:
    return Markup('<img alt="{}" src="{}">').format(name, address)


def _link(address: str, content: str) -> Markup:
    return Markup('<a href="{}">{}</a>').format(address, content)


def _tag(name: str, content: str, style: str = "") -> Markup:
    """Return an element. Its content is escaped, unless that is Markup."""
    attribute = f' class="{style}"' if style else ""
    return Markup(f"<{name}{attribute}>{escape(content)}</{name}>")
