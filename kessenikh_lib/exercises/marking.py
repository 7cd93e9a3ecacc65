"""Compare a student's number or function with the right one, and with the usual wrong ones.

No reply holds a figure from which the answer follows, nor says whether to go up or down.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kessenikh_lib.arguments import ComplexArray
from kessenikh_lib.exercises._phrases import PREFIX, RAISED

Formula = Callable[..., Any]
RIGHT, UNANSWERED = "right.", "not answered yet."

_THREE_DIGITS = 5e-3  # the most that rounding to three digits changes a number: 1.005 to 1.00
_ROUND_OFF = 1e-12  # what arithmetic may do to an exact answer
_CLOSE, _FAR = 0.1, 10  # a relative error and a factor, too coarse to give an answer away
_PREFIXES = {
    1e-15: ("femto", "f"),
    1e-12: ("pico", "p"),
    1e-9: ("nano", "n"),
    1e-6: ("micro", "µ"),
    1e-3: ("milli", "m"),
    1e-2: ("centi", "c"),
    1e3: ("kilo", "k"),
    1e6: ("mega", "M"),
    1e9: ("giga", "G"),
    1e12: ("tera", "T"),
}


class _UnusableError(Exception):
    """The answer cannot be compared with a number. The message tells the student why."""


@dataclass(frozen=True)
class Exercise:
    """How to work out an answer. Nothing is computed until a student asks."""

    right: Formula
    mistakes: dict[str, Formula] = field(default_factory=dict)
    """What each usual mistake gives, under the words that name it."""
    tolerance: float = _THREE_DIGITS
    cases: tuple[tuple[float, ...], ...] = ((),)
    """The arguments on which a function is tried. A number is a function of none."""
    unit: str = ""
    """The unit of a bare number, as Pint spells its symbol. A pure number has none."""

    def mark(self, answer: Any) -> str:
        """The verdict in words. A wrong answer never raises, so the notebook runs on."""
        if answer is ... or answer is None:
            return UNANSWERED
        if callable(answer) != bool(self.cases[0]):
            wanted = "the function itself, without calling it" if self.cases[0] else "a number"
            return f"not yet. Pass {wanted}."
        try:
            values = [_call(answer, case) if case else answer for case in self.cases]
            if all(value is ... for value in values):
                return UNANSWERED
            return self._judge(np.array(list(map(self._number, values, self.cases))))
        except _UnusableError as problem:
            return f"not yet. {problem}"

    def _number(self, value: Any, case: tuple[float, ...]) -> complex:
        if hasattr(value, "is_compatible_with"):  # a Pint quantity, from any registry
            if not value.is_compatible_with(self.unit):
                wanted = f"convert to {self.unit}" if self.unit else "be a pure number"
                raise _UnusableError(f"Your answer has the wrong dimension: it must {wanted}.")
            value = (1 * value).m_as(self.unit)
        if isinstance(value, list | tuple) and len(value) == 1:
            return self._number(value[0], case)
        try:
            number = complex(np.asarray(value).item())
        except (TypeError, ValueError, OverflowError):
            raise _UnusableError(
                f"The answer must be one number, real or complex{_at(case)}."
            ) from None
        if not np.isfinite(number):
            raise _UnusableError(f"Your answer is infinite or not a number{_at(case)}.")
        return number

    @np.errstate(over="ignore", invalid="ignore")  # a huge answer is simply wrong
    def _judge(self, given: ComplexArray) -> str:
        ratios = given / self._values(self.right)
        if self._all_one(ratios):
            return RIGHT
        for mistake, formula in self.mistakes.items():
            if self._all_one(given / self._values(formula)):
                return f"not yet. It looks as if you {mistake}."
        for factor, (name, letter) in _PREFIXES.items():
            if self._all_one(ratios * factor):
                slip = f"{letter}{self.unit} for {self.unit}" if self.unit else "in the data"
                return f"not yet. It looks as if you {PREFIX} ({name}: {slip})."
        worst = np.argmax(abs(ratios - 1))
        return f"not yet. {self._hint(ratios[worst]).format(_at(self.cases[worst]))}"

    def _hint(self, ratio: complex) -> str:
        if self._all_one(-ratio):
            return "The sign is wrong{}."
        if self._all_one(abs(ratio)):
            return "The size is right but the phase is not{}."
        if abs(ratio - 1) < _CLOSE:
            return "You are close{}: look at your rounding, constants and approximations."
        if not 1 / _FAR < abs(ratio) < _FAR:
            return "The order of magnitude is wrong{}: look at your units."
        return "The value is wrong{}: go through your steps beside the hint."

    def _values(self, formula: Formula) -> ComplexArray:
        return np.array([complex(formula(*case)) for case in self.cases])

    def _all_one(self, ratios: ComplexArray | complex) -> bool:
        return bool(np.all(np.abs(ratios - 1) <= self.tolerance + _ROUND_OFF))


def _call(function: Formula, case: tuple[float, ...]) -> Any:
    try:
        value = function(*case)
    except Exception as error:  # whatever the student's own code raised
        raise _UnusableError(f"{RAISED} {type(error).__name__}{_at(case)}: {error}") from None
    if value is None:
        raise _UnusableError(
            f"Your function returns nothing{_at(case)}: it must return its result, not print it."
        )
    return value


def _at(case: tuple[float, ...]) -> str:
    return f" for the arguments {case}" if case else ""
