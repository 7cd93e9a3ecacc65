"""The result of checking an answer, and its wording for the student and for the teacher."""

from typing import Literal, NamedTuple

PREFIX_SLIP = "used the wrong unit prefix"


class Verdict(NamedTuple):
    """A mark, with the reply or the failure that explains it."""

    mark: Literal["right", "wrong", "unanswered", "error"]
    reason: str


class Reply(NamedTuple):
    """What is wrong with an answer. The student is also told what to do about it."""

    to_student: str
    to_teacher: str


def finding(fault: str, advice: str = "") -> Reply:
    """Return a reply that states a fault, and gives only the student the advice."""
    return Reply(f"{fault}: {advice}." if advice else f"{fault}.", f"{fault}.")


def finding_on(subject: str, fault: str, advice: str = "") -> Reply:
    """Return a reply that starts "Your function" or "The function", if that is the subject."""
    return Reply(finding(f"Your {subject} {fault}", advice).to_student, f"The {subject} {fault}.")


def usual_mistake(mistake: str) -> Reply:
    """Return a reply that names a mistake, such as "took the diameter for the radius"."""
    return Reply(f"It looks as if you {mistake}.", f"The student probably {mistake}.")
