"""The records that the steps of marking pass to one another."""

import errno
import math
import re
import unicodedata
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path, PurePosixPath
from typing import Any, Literal, NamedTuple

from kessenikh_lib.exercises._replies import Verdict

MEGABYTE = 10**6
ZIP_DEPTH = 3  # zips one in another, inside the download
MIN_FILE_BYTES = 10_000  # what a small file counts for, so that their number has a limit too
MAX_CHARACTERS, MAX_DISPLAYS = 20_000, 50  # what one cell may print, and display
OUR_CHECK = "__check_for_marks__"  # the name of our `check` in a running notebook
DISK_FULL = (errno.ENOSPC, errno.EDQUOT)
AUTOSAVES = ".ipynb_checkpoints"
COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")  # a terminal's, as in a traceback


class Limits(NamedTuple):
    """What a submission may use."""

    seconds: float = 45  # for a cell; with the restart that follows, a hung one costs a minute
    memory: float = 2000  # megabytes for a running notebook
    size: float = 20  # megabytes for a file

    @property
    def notebook_seconds(self) -> float:
        """The time limit for all the cells of a notebook, with their reruns."""
        return 4 * self.seconds

    @property
    def unpacked(self) -> float:
        """The limit in megabytes on all that is unpacked from one zip in the download."""
        return 25 * self.size

    @property
    def download(self) -> float:
        """The limit in megabytes on all that is unpacked, beyond what ordinary packing explains."""
        return 50 * self.size

    @property
    def written(self) -> float:
        """The limit in megabytes on all that a running notebook writes."""
        return 10 * self.size

    @property
    def shown(self) -> float:
        """The limit in megabytes on a notebook's outputs. Any one picture file fits in it."""
        return 2 * self.size


class Entry(NamedTuple):
    """A folder, or a file. A file has a source, or a fault that says why it cannot be read."""

    name: PurePosixPath
    source: Path | None = None
    fault: str = ""

    @property
    def is_folder(self) -> bool:
        """Whether it is a folder, or a zip that was opened."""
        return self.source is None and not self.fault


class Step(NamedTuple):
    """Code to run: a cell, or a check that we add."""

    source: str
    number: int = 0  # of the cell, or of the cell that our check follows
    labels: tuple[str, ...] = ()  # the exercises that it checks
    is_added_check: bool = False  # a check that we add, and not the student's code
    stopped: str = ""  # why it was stopped in an earlier run, and is now left out


def error_text(output: dict[str, Any]) -> str:
    """Return an "error" output as its cause, followed by the line where it arose."""
    cause = ": ".join(filter(None, [output["ename"], output["evalue"]]))
    return "\n".join([cause, *output["traceback"]])


@dataclass
class Outcome:
    """What running one cell gave.

    The outputs are nbformat's "stream", "display_data" and "error", and each text and each form in
    a MIME bundle is one string. A student's code chose them, so they are not to be trusted.
    """

    outputs: list[dict[str, Any]] = field(default_factory=list)
    cut: str = ""  # what was left out at a limit, in sentences
    verdicts: dict[str, Verdict] = field(default_factory=dict)  # by the label that was checked

    @property
    def error(self) -> str:
        """The first failure, with the line where it arose, or "" if there was none."""
        for output in self.outputs:
            if output["output_type"] == "error":
                return error_text(output)
        return ""

    @property
    def stopped(self) -> str:
        """Why the cell did not run to its end, or "" if it did."""
        last = self.outputs[-1] if self.outputs else {}
        return str(last["evalue"]) if last.get("ename") == "" else ""

    def add(self, output: dict[str, Any]) -> None:
        """Append an output, and join text to the text before it."""
        last = self.outputs[-1] if self.outputs else {}
        if output["output_type"] == "stream" and last.get("name") == output["name"]:
            last["text"] += output["text"]
        else:
            self.outputs.append(output)

    def clear(self) -> None:
        """Drop all that was shown, except the failures, since marks depend on those."""
        self.outputs = [output for output in self.outputs if output["output_type"] == "error"]
        self.cut = ""

    def fail(self, cause: str) -> None:
        """Append a failure that is no exception, such as a limit that was passed."""
        self.add({"output_type": "error", "ename": "", "evalue": cause, "traceback": []})


@dataclass
class Cell:
    """A cell as the student typed it. Its stored outputs are left out: no mark depends on them."""

    is_code: bool
    source: str
    section: str = ""  # the label of the exercise under which it stands, if any
    number: int = 0  # its place among all the cells of the student's file, from 1
    # Pasted pictures, as in nbformat: by name, then by media type, in base64.
    attachments: dict[str, dict[str, str]] = field(default_factory=dict)
    outcome: Outcome = field(default_factory=Outcome)
    answers: set[str] = field(default_factory=set)  # the exercises that it checks or answers
    is_assigned: bool = True  # false under an exercise that was not assigned as homework
    is_raw: bool = False  # a text cell that Jupyter shows as typed, and not as Markdown


class Fate(Enum):
    """What became of a file. Each value is what the teacher reads after the file's name."""

    MARKED = "is marked"
    UNTOUCHED = "passed over, as handed out"
    NOT_SET = "passed over, as not set"
    DUPLICATE = "passed over, as the same as its .ipynb"
    COURSE_FILE = "passed over, as part of the course or of Python"
    NO_EXERCISES = "passed over, as without exercises"
    MODULE = "kept as the student's module"
    SOLUTIONS = "passed over, as our worked solutions"
    PICTURE = "kept as a picture: open it from the page"
    REMARK = "kept as a remark: read it on the page"
    UNMARKABLE = "cannot be marked: ask for the .ipynb"
    UNREADABLE = "cannot be read: "


# The files that hold nothing to open: ours, those not set, and notebooks, which the page shows.
NOTHING_TO_OPEN = {Fate.MARKED, Fate.UNTOUCHED, Fate.NOT_SET, Fate.DUPLICATE, Fate.COURSE_FILE}


@dataclass
class File:
    """One of a student's files."""

    name: PurePosixPath
    fate: Fate
    numbers: set[int] = field(default_factory=set)  # the notebooks that it holds, or may hold
    cells: list[Cell] = field(default_factory=list)
    labels: set[str] = field(default_factory=set)  # the exercises that it holds, open or checked
    cause: str = ""  # why it cannot be read
    remark: str = ""  # the text of a small text or HTML file
    problems: list[str] = field(default_factory=list)
    imports: set[str] = field(default_factory=set)  # the modules that its code names, as a/b
    source: Path | None = None  # where it is on disk while marking lasts, if it could be unpacked

    @property
    def account(self) -> str:
        """What became of it, in words."""
        return self.fate.value + self.cause

    @property
    def is_autosave(self) -> bool:
        """Whether it is in Jupyter's folder of autosaves."""
        return AUTOSAVES in self.name.parts

    @property
    def precedence(self) -> float:
        """Its rank among the copies of one notebook, of which the highest is marked.

        A current copy is highest. `make work` suggests the name _old1 for the first copy that is
        set aside, and _old2 for the next. An autosave is the last resort.
        """
        old = re.search(r"_old(\d{1,9})$", self.name.stem)
        return -1 if self.is_autosave else int(old[1]) if old else math.inf

    @property
    def is_current(self) -> bool:
        """Whether it is neither an autosave nor a copy that was set aside."""
        return self.precedence == math.inf


@dataclass
class Submission:
    """One student's part of the download, and what was read from it."""

    student: str
    grouping: Literal["folder", "file", "Canvas", "Moodle", "pattern"]  # what joins its files
    paths: list[PurePosixPath] = field(default_factory=list)  # its folders, zips and loose files
    entries: list[Entry] = field(default_factory=list)  # all that those hold
    on_disk: dict[PurePosixPath, Path] = field(default_factory=dict)  # each file, by its name
    files: list[File] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # these put the whole row in doubt
    verdicts: dict[str, Verdict] = field(default_factory=dict)  # by label, once it is marked

    def with_fate(self, *fates: Fate) -> list[File]:
        """Return the files that met one of these fates."""
        return [file for file in self.files if file.fate in fates]

    @property
    def notebooks(self) -> list[File]:
        """The files that are marked, in the course's order."""
        return sorted(self.with_fate(Fate.MARKED), key=lambda file: sorted(file.numbers))


def nfc(name: str) -> str:
    """Normalise a file name to Unicode NFC. macOS stores й as two characters."""
    return unicodedata.normalize("NFC", name)
