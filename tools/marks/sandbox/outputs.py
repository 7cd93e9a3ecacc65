"""Record what a cell shows, in order and in nbformat's form, as a kernel would send it."""

import base64
import io
import json
import logging
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import ipywidgets
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher

from tools.marks.records import MAX_CHARACTERS, MAX_DISPLAYS, MEGABYTE, Limits

CELL = 0  # the area for outputs that are in no widget


class Held(NamedTuple):
    """A message that `clear_output` may still take back, with what it used of the limits."""

    area: int
    message: tuple[str, object]
    size: int = 0
    characters: int = 0
    displays: int = 0


class Recorder:
    """Pass each output on to ``send``, and report what is cut at a limit.

    Outputs are sent at once, so that those of a cell that hangs are not lost. But once a cell has
    cleared its output or entered an Output widget, they are held until it ends. So the frames of an
    animation are never sent, and do not count against the limits.
    """

    def __init__(self, send: Callable[..., None], limits: Limits) -> None:
        self.send, self.megabytes = send, limits.shown
        self.room = limits.shown * MEGABYTE
        self.areas = [CELL]  # and then the id of each Output widget that has been entered
        self.held: list[Held] = []
        self.start_cell()

    def start_cell(self) -> None:
        """Give the next cell its own allowance."""
        self.characters, self.displays, self.cuts = MAX_CHARACTERS, MAX_DISPLAYS, set[object]()
        self.is_holding = self.has_sent = False
        self.to_clear: set[int] = set()  # the areas that their next output will clear

    def text(self, stream: str, text: str) -> None:
        """Record text that was written to "stdout" or "stderr"."""
        if text:
            self._clear_if_due()
        if kept := text[: self.characters]:
            self._keep(
                {"output_type": "stream", "name": stream, "text": kept}, characters=len(kept)
            )
        if kept != text:
            self._cut(f"Text past the limit of {MAX_CHARACTERS} characters for a cell is left out.")

    def display(self, bundle: dict[str, Any]) -> None:
        """Record one value in all its forms."""
        self._clear_if_due()
        if not self.displays:
            self._cut(f"Outputs past the limit of {MAX_DISPLAYS} for a cell are left out.")
            return
        data = {str(kind): _as_text(form) for kind, form in bundle.items()}
        if len(plain := data.get("text/plain", "")) > MAX_CHARACTERS:
            data["text/plain"] = plain[:MAX_CHARACTERS]
            self._cut(f"A value's text past the limit of {MAX_CHARACTERS} characters is left out.")
        self._keep({"output_type": "display_data", "data": data, "metadata": {}}, displays=1)

    def error(self, name: str, value: str, lines: list[str]) -> None:
        """Record an exception. It is never left out or cleared, since marks depend on it."""
        self.send_held()
        error = {"output_type": "error", "ename": name, "evalue": value, "traceback": lines}
        self.send("output", error)

    def clear(self, *, wait: bool) -> None:
        """Clear the cell, or the widget that it is in: now, or just before its next output."""
        self.to_clear.add(self.areas[-1])
        if not wait:
            self._clear_if_due()

    def send_held(self) -> None:
        """Send all that is held back."""
        held, self.held = self.held, []
        for one in held:
            self.send(*one.message)
            self.has_sent = True

    def _clear_if_due(self) -> None:
        area = self.areas[-1]
        if area not in self.to_clear:
            return
        self.to_clear.remove(area)
        cleared = [one for one in self.held if area in (CELL, one.area)]
        self.held = [one for one in self.held if area not in (CELL, one.area)]
        self.room += sum(one.size for one in cleared)
        if area == CELL:
            if self.has_sent:
                self.send("clear")
            self.start_cell()
        else:
            self.characters += sum(one.characters for one in cleared)
            self.displays += sum(one.displays for one in cleared)
            self.cuts -= {one.message[1] for one in cleared if one.message[0] == "cut"}
        self.is_holding = True

    def _keep(self, output: dict[str, Any], characters: int = 0, displays: int = 0) -> None:
        if (size := len(json.dumps(output))) > self.room:
            self._cut(f"Output past the limit of {self.megabytes:g} MB for a notebook is left out.")
            return
        self.room -= size
        self.characters -= characters
        self.displays -= displays
        self._pass_on(Held(self.areas[-1], ("output", output), size, characters, displays))

    def _cut(self, notice: str) -> None:
        if notice not in self.cuts:
            self.cuts.add(notice)
            self._pass_on(Held(self.areas[-1], ("cut", notice)))

    def _pass_on(self, one: Held) -> None:
        self.held.append(one)
        self.is_holding |= one.area != CELL
        if not self.is_holding:
            self.send_held()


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
        """Clear what has been recorded."""
        self.shell.recorder.clear(wait=wait)


class LastExpression(DisplayHook):
    """Record the value of a cell's last expression. The shell must have a ``recorder``."""

    shell: Any

    def write_output_prompt(self) -> None:
        """Write no "Out[1]:"."""

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        """Record a MIME bundle."""
        self.shell.recorder.display(format_dict)


def follow_output_widgets(recorder: Recorder) -> None:
    """Tell ``recorder`` when a cell is inside `with output:`, as a slider's function is.

    There, `clear_output` clears only that widget. In Jupyter the browser keeps track of this.
    """
    enter, leave = ipywidgets.Output.__enter__, ipywidgets.Output.__exit__

    def on_enter(widget: object) -> Any:
        recorder.areas.append(id(widget))
        return enter(widget)

    def on_leave(widget: object, *exception: object) -> Any:
        recorder.areas.pop()
        return leave(widget, *exception)

    ipywidgets.Output.__enter__, ipywidgets.Output.__exit__ = on_enter, on_leave


def report_missing_fonts_once() -> None:
    """Keep Matplotlib to one line for a font that we lack, and not one for each label."""
    reported = set()

    def is_new(record: logging.LogRecord) -> bool:
        if "not found" not in str(record.msg) or not isinstance(record.args, tuple):
            return True
        family = str(record.args[:1]).strip("(['],)")  # it comes alone, or in a list
        if family in reported:
            return False
        reported.add(family)
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # from the font in its place
        return True

    logging.getLogger("matplotlib.font_manager").addFilter(is_new)


def _as_text(form: object) -> str:
    if isinstance(form, bytes):
        return base64.b64encode(form).decode()
    return form if isinstance(form, str) else json.dumps(form, default=str, skipkeys=True)
