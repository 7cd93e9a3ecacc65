"""The result of checking an answer, and the wording that several replies share."""

from typing import Literal, NamedTuple

PREFIX_SLIP = "used the wrong unit prefix"


class Verdict(NamedTuple):
    """A mark, with the reply or the failure that explains it."""

    mark: Literal["right", "wrong", "unanswered", "error"]
    reason: str
