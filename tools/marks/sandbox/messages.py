"""Read a worker's messages. A student's code can write them, so each is checked, and is only data.

Each is a JSON list on a line of its own:

    ["output", OUTPUT]                 one of a cell's outputs
    ["clear"]                          the cell has cleared its outputs so far
    ["cut", NOTICE]                    some output was left out
    ["verdict", LABEL, MARK, REASON]   an answer was checked
    ["done"]                           the worker has started, or has run a step
    ["failed", CAUSE]                  the worker could not start
"""

import json
from typing import Any, cast

from kessenikh_lib.exercises._replies import Verdict
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks.records import Outcome

GARBLED = "its process sent something that is no result"


class StoppedError(Exception):
    """A cell passed a limit, or took its process down."""


def record(line: bytes, outcome: Outcome) -> bool:
    """Add a message to ``outcome``, and return whether the step is done."""
    try:
        message = json.loads(line)
    except (ValueError, RecursionError):
        raise StoppedError(GARBLED) from None
    match message:
        case ["done"]:
            return True
        case ["output", output]:
            outcome.add(_checked_output(output))
        case ["clear"]:
            outcome.clear()
        case ["cut", str(notice)]:
            outcome.cut = f"{outcome.cut} {notice}".strip()
        case [
            "verdict",
            str(label),
            "right" | "wrong" | "unanswered" | "error" as mark,
            str(reason),
        ]:
            if label not in EXERCISES or not reason.strip():
                raise StoppedError(GARBLED)
            if mark != "unanswered" or label not in outcome.verdicts:
                outcome.verdicts[label] = Verdict(cast(Any, mark), reason.strip())
        case ["failed", str(cause)]:
            raise StoppedError(cause)
        case _:
            raise StoppedError(GARBLED)
    return False


def _checked_output(output: object) -> dict[str, Any]:
    """Return an output with only the fields that `Outcome` promises, each of the right type."""
    match output:
        case {"output_type": "stream", "name": "stdout" | "stderr" as name, "text": str(text)}:
            return {"output_type": "stream", "name": name, "text": text}
        case {"output_type": "display_data", "data": dict(data)}:
            if all(isinstance(form, str) for form in data.values()):
                return {"output_type": "display_data", "data": data, "metadata": {}}
        case {"ename": str(name), "evalue": str(value), "traceback": list(lines)}:
            if all(isinstance(line, str) for line in lines):
                return {"output_type": "error", "ename": name, "evalue": value, "traceback": lines}
    raise StoppedError(GARBLED)
