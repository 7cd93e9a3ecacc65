"""Remember the student's own calls of `check`, to know what a later check can add to them."""

from kessenikh_lib.exercises._replies import Verdict
from tools.marks.records import Step

AT_THE_END = 0  # the cell number of the checks that we add after the last cell
WRONG_AFTER_RIGHT = "A right value is followed by a wrong one, and either may be the answer."


class OwnChecks:
    """What the student's checks have found so far, by the exercises' labels."""

    def __init__(self) -> None:
        self.judged: dict[str, str] = {}  # right or wrong, with the failure that it depended on
        self.up_to_date: set[str] = set()  # those after whose check no other code has run
        self.right_in_cell: dict[str, Verdict] = {}

    def start_cell(self) -> None:
        """Note that one of the student's cells begins."""
        self.right_in_cell.clear()
        self.note_more_code()

    def note_more_code(self) -> None:
        """Note that code runs which may change an answer."""
        self.up_to_date.clear()

    def note_rest_of_statement(self, checked: set[str], cause: str) -> None:
        """Note that a statement, such as a loop, went on after its checks, perhaps to a failure."""
        self.note_more_code()
        self.judged |= dict.fromkeys(checked & self.judged.keys(), cause)

    def note(self, label: str, verdict: Verdict, cause: str) -> Verdict:
        """Note a check, and return its cell's verdict so far. A cell reports only its last."""
        if verdict.mark in ("right", "wrong"):
            self.judged[label] = cause
            self.up_to_date.add(label)
        if verdict.mark == "right":
            self.right_in_cell[label] = verdict
        elif verdict.mark == "wrong" and label in self.right_in_cell:
            return wrong_after_right(self.right_in_cell[label], verdict)
        return verdict

    def make_needless(self, added: Step) -> bool:
        """Return whether a check that we added can be skipped."""
        settled = self.judged if added.number == AT_THE_END else self.up_to_date
        return all(label in settled for label in added.labels)

    def came_before(self, label: str, cause: str) -> bool:
        """Return whether an answer was judged before the failure on which it now depends."""
        return label in self.judged and self.judged[label] != cause


def wrong_after_right(right: Verdict, wrong: Verdict) -> Verdict:
    """Return the verdict where the later value may be the answer, or only a "what if"."""
    return Verdict(
        "error",
        f"{WRONG_AFTER_RIGHT}\nFirst, right: {right.reason}\nThen, wrong: {wrong.reason}",
    )
