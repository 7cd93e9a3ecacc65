"""Compare a student's number or function with the right one, and with the usual wrong ones.

No reply to a student holds a figure from which the answer follows, nor says which way to go.
"""

import reprlib
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import special

from kessenikh_lib.arguments import ComplexArray
from kessenikh_lib.exercises._replies import (
    PREFIX_SLIP,
    Reply,
    Verdict,
    finding,
    finding_on,
    usual_mistake,
)

Formula = Callable[..., Any]
RIGHT, UNANSWERED = "right.", "not answered yet."

_THREE_DIGITS = 5e-3  # the most that rounding to three digits changes a number: 1.005 to 1.00
_ROUND_OFF = 1e-12  # what arithmetic may do to an exact answer
_CLOSE_ERROR, _FAR_FACTOR = 0.1, 10  # too coarse to give an answer away
_SEE_THE_HINT = "compare your steps with the hint"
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
    """The answer, or its value for one case, cannot be compared with a number."""

    def __init__(self, reply: Reply, value: Any, case: tuple[float, ...]) -> None:
        self.reply, self.value, self.case = reply, value, case


class _FunctionRaisedError(Exception):
    """The student's function raised an exception. The message goes on from "The function"."""


@dataclass(frozen=True)
class Exercise:
    """An exercise's right answer and usual mistakes, each computed only when it is needed.

    Parameters
    ----------
    right
        A function that returns the right answer: one real or complex number, which is not zero.
        It takes no arguments, unless there are ``cases``.
    mistakes
        For each usual mistake, a function like ``right`` that returns what the mistake gives. Its
        key completes the reply "It looks as if you ...".
    tolerance
        The largest relative error of a right answer. The default, 0.5 %, accepts any answer that
        is rounded to three digits. Give 0 for a count.
    cases
        Give these if the student must write a function. Each is a tuple of arguments on which that
        function is compared with ``right``, as in ``((0.01, 1), (0.1, 5))``.
    unit
        The answer's unit, as Pint spells its symbol: "Ω", "Hz" or "m". Leave it out for a pure
        number. A bare number is taken to be in this unit, and a Pint quantity is converted to it.
    is_count
        Whether the answer is a count, to which hints on units and rounding do not apply.

    Examples
    --------
    >>> radius = 3.0
    >>> area = Exercise(
    ...     lambda: np.pi * radius**2,
    ...     {"took the diameter for the radius": lambda: np.pi * (2 * radius) ** 2},
    ...     unit="m²",
    ... )
    >>> area.mark(28.3)
    'right.'
    >>> area.mark(113)
    'not yet. It looks as if you took the diameter for the radius.'
    """

    right: Formula
    mistakes: Mapping[str, Formula] = field(default_factory=dict)
    tolerance: float = _THREE_DIGITS
    cases: tuple[tuple[float, ...], ...] = ((),)
    unit: str = ""
    is_count: bool = False

    def mark(self, answer: Any) -> str:
        """Return the reply to ``answer``. A wrong answer never raises, so the notebook runs on."""
        return self.verdict(answer).reason

    def verdict(self, answer: Any, *, for_teacher: bool = False) -> Verdict:
        """Return the mark for ``answer``, with the reply. A function that raises gets "error".

        A reply ``for_teacher`` gives no advice, but the value checked and the right one.
        """
        if answer is ... or answer is None:
            return Verdict("unanswered", UNANSWERED)
        try:
            values = self._evaluate(answer)
            if all(value is ... for value in values):
                return Verdict("unanswered", UNANSWERED)
            with _lenient_arithmetic():
                given = np.array(list(map(self._number, values, self.cases)))
                ratios = given / self._values(self.right)
                reply = None if self._all_one(ratios) else self._diagnosis(given, ratios)
                worst = np.argmax(abs(ratios - 1)) if reply else 0
            checked, case = self._format(given[worst]), self.cases[worst]
        except _FunctionRaisedError as problem:
            whose = "The" if for_teacher else "not yet. Your"
            return Verdict("error", f"{whose} function {problem}")
        except _UnusableError as problem:
            reply, case = problem.reply, problem.case
            checked = "a function" if callable(problem.value) else reprlib.repr(problem.value)
        if not for_teacher:
            return (
                Verdict("wrong", f"not yet. {reply.to_student}")
                if reply
                else Verdict("right", RIGHT)
            )
        checked = f"Checked{_for_arguments(case)}: {checked}."
        if not reply:
            return Verdict("right", checked)
        with _lenient_arithmetic():
            right = self._format(complex(self.right(*case)))
        return Verdict("wrong", f"{reply.to_teacher} {checked} Right: {right}.")

    def _evaluate(self, answer: Any) -> list[Any]:
        """Return the answer's value for each case. A function runs with the student's settings."""
        if self.cases[0] and not callable(answer):
            reply = Reply("Pass the function itself, without calling it.", "It is not a function.")
            raise _UnusableError(reply, answer, self.cases[0])
        if callable(answer) and not self.cases[0]:
            raise _UnusableError(Reply("Pass a number.", "It is not a number."), answer, ())
        return [_call(answer, case) if case else answer for case in self.cases]

    def _format(self, number: complex) -> str:
        """Write a value with enough digits to show an error of the size of the tolerance."""
        digits = 5 if self.tolerance > 1e-4 else 10
        return f"{number if number.imag else number.real:.{digits}g} {self.unit}".strip()

    def _number(self, value: Any, case: tuple[float, ...]) -> complex:
        if hasattr(value, "is_compatible_with"):  # a Pint quantity, from any registry
            if not value.is_compatible_with(self.unit):
                wanted = f"convert to {self.unit}" if self.unit else "be a pure number"
                reply = finding_on("answer", f"has the wrong dimension: it must {wanted}")
                raise _UnusableError(reply, value, case)
            value = (1 * value).m_as(self.unit)
        if isinstance(value, list | tuple) and len(value) == 1:
            return self._number(value[0], case)
        try:
            number = complex(np.asarray(value).item())
        except (TypeError, ValueError, OverflowError):
            reply = finding(f"The answer must be one number, real or complex{_for_arguments(case)}")
            raise _UnusableError(reply, value, case) from None
        if not np.isfinite(number):
            reply = finding_on("answer", f"is infinite or not a number{_for_arguments(case)}")
            raise _UnusableError(reply, value, case)
        return number

    def _diagnosis(self, given: ComplexArray, ratios: ComplexArray) -> Reply:
        """Name the mistake behind wrong values, or give a hint from their ratios to the right."""
        for mistake, formula in self.mistakes.items():
            if self._all_one(given / self._values(formula)):
                return usual_mistake(mistake)
        if self.is_count:
            if np.any(given != np.round(abs(given))):
                return Reply(
                    "The answer is a count: give a whole number, zero or more.",
                    "It is not a count.",
                )
            return finding("The count is wrong", _SEE_THE_HINT)
        for factor, (name, letter) in _PREFIXES.items():
            if self._all_one(ratios * factor):
                slip = (
                    f"{letter}{self.unit} for {self.unit}" if self.unit else "in one of the inputs"
                )
                return usual_mistake(f"{PREFIX_SLIP} ({name}: {slip})")
        worst = np.argmax(abs(ratios - 1))
        return self._hint(ratios[worst], _for_arguments(self.cases[worst]))

    def _hint(self, ratio: complex, where: str) -> Reply:
        if self._all_one(-ratio):
            return finding(f"The sign is wrong{where}")
        if self._all_one(abs(ratio)):
            return finding(f"The size is right but the phase is not{where}")
        if abs(ratio - 1) < _CLOSE_ERROR:
            return Reply(
                f"You are close{where}: check your rounding, constants and approximations.",
                f"The value is close{where}, but outside the tolerance.",
            )
        if not 1 / _FAR_FACTOR < abs(ratio) < _FAR_FACTOR:
            advice = "check your units" if self.unit else "check each factor and each power of ten"
            return finding(f"The order of magnitude is wrong{where}", advice)
        return finding(f"The value is wrong{where}", _SEE_THE_HINT)

    def _values(self, formula: Formula) -> ComplexArray:
        return np.array([complex(formula(*case)) for case in self.cases])

    def _all_one(self, ratios: ComplexArray | complex) -> bool:
        return bool(np.all(np.abs(ratios - 1) <= self.tolerance + _ROUND_OFF))


@contextmanager
def _lenient_arithmetic() -> Iterator[None]:
    """Suspend the settings by which a student may have turned an underflow or a warning fatal.

    The key underflows harmlessly, and an answer so large that it overflows is simply wrong.
    """
    with (
        np.errstate(all="ignore"),
        special.errstate(all="ignore"),  # type: ignore[arg-type]  # the stubs misspell it
        warnings.catch_warnings(action="ignore"),
    ):
        yield


def _call(function: Formula, case: tuple[float, ...]) -> Any:
    try:
        value = function(*case)
    except Exception as error:  # whatever the student's own code raised
        raise _FunctionRaisedError(
            f"raised {type(error).__name__}{_for_arguments(case)}: {error}"
        ) from None
    if value is None:
        advice = "it must return its result, not print it"
        reply = finding_on("function", f"returns nothing{_for_arguments(case)}", advice)
        raise _UnusableError(reply, value, case)
    return value


def _for_arguments(case: tuple[float, ...]) -> str:
    return f" for the arguments {case}" if case else ""
