"""The records that the steps of marking pass to one another."""

from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from kessenikh_lib.exercises._replies import Verdict

MEGABYTE = 10**6
ZIP_DEPTH = 3  # zips one in another, in a hand-in


class Limits(NamedTuple):
    """What a submission may use. docs/teaching.md says what the worked solutions need."""

    seconds: float = 45  # for a cell; with the restart that follows, a hung one costs a minute
    memory: float = 2000  # megabytes for a running notebook
    size: float = 20  # megabytes for a file

    @property
    def notebook_seconds(self) -> float:
        """The time limit for all the cells of a notebook, with their reruns."""
        return 4 * self.seconds

    @property
    def unpacked(self) -> float:
        """The limit in megabytes on all that is unpacked from one student's zips."""
        return 25 * self.size


@dataclass
class Outcome:
    """What running one cell gave."""

    error: str = ""
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    """The verdict on each exercise that the cell checked, by label."""
    printed: str = ""
    pictures: list[str] = field(default_factory=list)
    """Each is a data: URL."""


@dataclass
class Cell:
    """A cell as the student typed it. Stored outputs are never read."""

    is_code: bool
    source: str
    section: str = ""
    """The label of the exercise under which it stands, if any."""
    outcome: Outcome = field(default_factory=Outcome)


@dataclass
class Notebook:
    """One readable file."""

    name: PurePosixPath
    cells: list[Cell]
    labels: set[str]
    """The exercises that it holds, open or checked."""


class UnmarkedFile(NamedTuple):
    """A file that is not marked, and may hold answers."""

    cause: str
    numbers: set[int]
    """The notebooks that it may hold."""
    is_copy: bool
    """Whether it only repeats a notebook that came with answers, as a PDF does."""


@dataclass
class Submission:
    """One student's hand-in."""

    student: str
    files: dict[PurePosixPath, Path]
    """Where each is on disk."""
    paths: list[PurePosixPath] = field(default_factory=list)
    """The folders, zips and loose files of the download that were given to this student."""
    fates: dict[str, list[str]] = field(default_factory=dict)
    """The files' names, by what became of them."""
    notebooks: list[Notebook] = field(default_factory=list)
    handed_in: set[int] = field(default_factory=set)
    """The numbers of the notebooks that were read, blank ones included."""
    unmarked: list[UnmarkedFile] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What the student typed into the course's site."""
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Problems that put the whole row in doubt. Each counts as an error in the scores."""
