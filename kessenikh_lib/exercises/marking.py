"""Compare a student's number or function with the right one, and with the usual wrong ones."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kessenikh_lib.arguments import ComplexArray

Formula = Callable[..., Any]
RIGHT, UNANSWERED = "right.", "not answered yet."


@dataclass(frozen=True)
class Exercise:
    """How to work out an answer. Nothing is computed until a student asks."""

    right: Formula
    mistakes: dict[str, Formula] = field(default_factory=dict)
    """What each usual mistake gives, under the words that name it."""
    tolerance: float = 2e-3
    cases: tuple[tuple[float, ...], ...] = ((),)
    """The arguments on which a function is tried. A number is a function of none."""

    def mark(self, answer: Any) -> str:
        """The verdict in words. A wrong answer never raises, so the notebook runs on."""
        if answer is ... or answer is None:
            return UNANSWERED
        if callable(answer) != bool(self.cases[0]):
            wanted = "the function itself, without calling it" if self.cases[0] else "a number"
            return f"not yet. Pass {wanted}."
        try:
            values = [answer(*case) for case in self.cases] if callable(answer) else [answer]
        except Exception as error:  # whatever the student's own code raised
            return f"not yet. Your function raised {type(error).__name__}: {error}"
        if all(value is ... or value is None for value in values):
            return UNANSWERED
        try:
            given = np.array([complex(value) for value in values])
        except (TypeError, ValueError, OverflowError):
            return "not yet. The answer must be one number, real or complex."
        if not np.isfinite(given).all():
            return "not yet. Your answer is infinite or not a number."
        return self._judge(given)

    def _judge(self, given: ComplexArray) -> str:
        errors = self._errors(given, self.right)
        if max(errors) <= self.tolerance:
            return RIGHT
        for mistake, formula in self.mistakes.items():
            if max(self._errors(given, formula)) <= self.tolerance:
                return f"not yet. It looks as if you {mistake}."
        error, case = max(zip(errors, self.cases, strict=True))
        where = f" for the arguments {case}" if case else ""
        allowed = f"{100 * self.tolerance:g} % is allowed" if self.tolerance else "it must be exact"
        return f"not yet. You are off by {100 * error:.3g} %{where}, and {allowed}."

    def _errors(self, given: ComplexArray, formula: Formula) -> list[float]:
        expected = [complex(formula(*case)) for case in self.cases]
        with np.errstate(over="ignore"):
            return [float(error) for error in np.abs(given / expected - 1)]
