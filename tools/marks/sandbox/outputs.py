"""Record what a cell shows, in order and in nbformat's form, as a kernel would send it."""

import base64
import io
import json
from collections.abc import Callable
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher

from tools.marks.records import MEGABYTE, Limits

MAX_CHARACTERS, MAX_DISPLAYS = 20_000, 50  # of one cell


class Recorder:
    """Pass each output on to ``send``, and report what is cut at a limit."""

    def __init__(self, send: Callable[..., None], limits: Limits) -> None:
        self.send, self.megabytes = send, limits.shown
        self.room = limits.shown * MEGABYTE
        self.start_cell()

    def start_cell(self) -> None:
        """Give the next cell its own allowance."""
        self.characters, self.displays, self.cuts = MAX_CHARACTERS, MAX_DISPLAYS, set[str]()

    def text(self, stream: str, text: str) -> None:
        """Record text that was written to "stdout" or "stderr"."""
        if kept := text[: self.characters]:
            self.characters -= len(kept)
            self._keep({"output_type": "stream", "name": stream, "text": kept})
        if kept != text:
            self._cut(f"Text past the limit of {MAX_CHARACTERS} characters for a cell is left out.")

    def display(self, bundle: dict[str, Any]) -> None:
        """Record one value in all its forms."""
        self.displays -= 1
        if self.displays < 0:
            self._cut(f"Outputs past the limit of {MAX_DISPLAYS} for a cell are left out.")
            return
        data = {str(kind): _as_text(form) for kind, form in bundle.items()}
        if len(plain := data.get("text/plain", "")) > MAX_CHARACTERS:
            data["text/plain"] = plain[:MAX_CHARACTERS]
            self._cut(f"A value's text past the limit of {MAX_CHARACTERS} characters is left out.")
        self._keep({"output_type": "display_data", "data": data, "metadata": {}})

    def error(self, name: str, value: str, lines: list[str]) -> None:
        """Record an exception. It is never left out, since marks depend on it."""
        error = {"output_type": "error", "ename": name, "evalue": value, "traceback": lines}
        self.send("output", error)

    def _keep(self, output: dict[str, Any]) -> None:
        if (size := len(json.dumps(output))) > self.room:
            self._cut(f"Output past the limit of {self.megabytes:g} MB for a notebook is left out.")
        else:
            self.room -= size
            self.send("output", output)

    def _cut(self, notice: str) -> None:
        if notice not in self.cuts:
            self.cuts.add(notice)
            self.send("cut", notice)


class Stream(io.TextIOBase):
    """What stands for sys.stdout or sys.stderr."""

    encoding = "utf-8"

    def __init__(self, name: str, recorder: Recorder) -> None:
        self.name, self.recorder = name, recorder

    def write(self, text: str) -> int:
        """Record the text."""
        self.recorder.text(self.name, "" + text)  # a TypeError for bytes, as from any text file
        return len(text)


class Publisher(DisplayPublisher):
    """Record what `display` is given. The shell must have a ``recorder``."""

    shell: Any

    def publish(self, data: Any, *_: Any, **__: Any) -> None:
        """Record a MIME bundle."""
        self.shell.recorder.display(data)

    def clear_output(self, wait: bool = False) -> None:
        """Keep all: a widget calls this to clear only its own part of a cell."""


class LastExpression(DisplayHook):
    """Record the value of a cell's last expression. The shell must have a ``recorder``."""

    shell: Any

    def write_output_prompt(self) -> None:
        """Write no "Out[1]:"."""

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        """Record a MIME bundle."""
        self.shell.recorder.display(format_dict)


def _as_text(form: object) -> str:
    if isinstance(form, bytes):
        return base64.b64encode(form).decode()
    return form if isinstance(form, str) else json.dumps(form, default=str, skipkeys=True)
