"""What the steps of marking hand to one another."""

from dataclasses import dataclass, field
from typing import NamedTuple

MEGABYTE = 10**6


class Limits(NamedTuple):
    """What a submission may use. docs/teaching.md says what the worked solutions need."""

    seconds: float = 45  # for a cell; with the restart that follows, a hung one costs a minute
    memory: float = 2000  # megabytes for a running notebook
    size: float = 20  # megabytes for a file

    @property
    def notebook_seconds(self) -> float:
        """For all the cells of a notebook, and their reruns."""
        return 4 * self.seconds


@dataclass
class Outcome:
    """What running one cell gave."""

    error: str = ""
    replies: dict[str, str] = field(default_factory=dict)
    """The reply to each exercise that the cell had checked, by label."""
    printed: str = ""
    pictures: list[str] = field(default_factory=list)
    """As data: addresses."""


@dataclass
class Cell:
    """A cell as the student typed it. Stored outputs are never read."""

    is_code: bool
    source: str
    section: str = ""
    """The label of the exercise under which it stands, if any."""
    outcome: Outcome = field(default_factory=Outcome)
