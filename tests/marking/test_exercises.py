"""How an answer is marked. tests/page/test_exercises.py holds the key against the notebooks."""

import doctest
import inspect
import re
import warnings
from dataclasses import fields, replace

import mpmath
import numpy as np
import pint
import pytest
import sympy as sp
from scipy import special

from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT, UNANSWERED, Exercise
from tests.replies import scaled, with_formulas_cached

UNITS = pint.UnitRegistry()
OTHER_UNITS = {
    UNITS.Unit(ours): other
    for ours, other in {
        "": "mm/m",
        "A": "mV/ohm",
        "F": "pF",
        "Hz": "1/us",
        "S": "1/kohm",
        "W": "erg/s",
        "ohm": "V/mA",
        "m": "ft",
    }.items()
}


@pytest.fixture(scope="module", params=EXERCISES)
def exercise(request):
    return with_formulas_cached(request.param)


def test_a_blank_is_not_answered(exercise):
    assert scaled(exercise, lambda _: ...) == exercise.mark(None) == UNANSWERED


def test_the_tolerance_is_the_edge(exercise):
    assert scaled(exercise, lambda value: value * (1 + 0.99 * exercise.tolerance)) == RIGHT
    assert scaled(exercise, lambda value: value * (1 + 1e-9 + 1.01 * exercise.tolerance)) != RIGHT


@pytest.mark.parametrize(
    "form",
    [np.complex128, np.array, np.atleast_1d, np.atleast_2d, lambda v: [v], sp.sympify, mpmath.mpc],
)
def test_any_kind_of_number_is_right(exercise, form):
    assert scaled(exercise, form) == RIGHT


def test_a_quantity_is_right_in_any_unit_of_its_dimension(exercise):
    other = OTHER_UNITS.get(UNITS.Unit(exercise.unit), f"percent * {exercise.unit}")
    for form in (complex, np.atleast_1d):
        reply = scaled(exercise, lambda v, f=form: UNITS.Quantity(f(v), exercise.unit).to(other))
        assert reply == RIGHT
    assert "wrong dimension" in scaled(
        exercise, lambda value: UNITS.Quantity(value, exercise.unit) * UNITS.kelvin
    )
    if not UNITS.Unit(exercise.unit).dimensionless:
        assert "wrong dimension" in scaled(exercise, UNITS.Quantity)


@pytest.mark.parametrize("prefix", ["pico", "nano", "micro", "milli", "kilo", "mega", "giga"])
def test_a_slip_of_a_prefix_is_named(exercise, prefix):
    in_that_unit = UNITS.Quantity(1, "metre").m_as(f"{prefix}metre")
    reply = scaled(exercise, lambda value: value * in_that_unit)
    assert ("count" if exercise.is_count else f"prefix ({prefix}: ") in reply


@pytest.mark.parametrize("label", [label for label in EXERCISES if EXERCISES[label].is_count])
def test_a_wrong_count_is_called_a_wrong_count(label):
    right = EXERCISES[label].right()
    one = replace(EXERCISES[label], right=lambda: right, mistakes={})
    for count in [0, right - 1, right + 1, 100 * right, 1000 * right]:
        assert one.mark(count).startswith("not yet. The count is wrong")
    for no_count in [right + 1e-6, right / 1009, -right, 1j * right]:
        assert "give a whole number" in one.mark(no_count)


def test_the_mark_does_not_depend_on_the_wording_of_the_reply():
    square = Exercise(lambda x: x * x, {"saw 'Your function raised'": lambda x: x}, cases=((3,),))
    answers = [lambda x: x**2, lambda x: x, lambda x: ..., lambda x: 1 / 0]
    marks = [square.verdict(answer).mark for answer in answers]
    assert marks == ["right", "wrong", "unanswered", "error"]


def test_a_wrong_answer_gets_one_of_a_few_hints_with_no_figure_and_no_direction(exercise):
    def hint(factor):
        reply = scaled(exercise, lambda value: value * factor)
        if "It looks as if" in reply:
            return "a named mistake"
        assert any(f"arguments {case}" in reply for case in exercise.cases) == any(exercise.cases)
        return re.sub(r" for the arguments \(.*?\)", "", reply)

    factors = [0, -1, 1j, 1e300, *np.geomspace(1.06, 500, 30), *np.geomspace(0.94, 2e-3, 30)]
    factors = [factor for factor in factors if abs(factor - 1) > 1.01 * exercise.tolerance]
    hints = {hint(factor) for factor in factors} - {"a named mistake"}
    assert (1 if exercise.is_count else 3) <= len(hints) <= 5
    assert not re.search(r"\d|right\.|high|low|large|small", " ".join(hints))


@pytest.mark.parametrize("label", [label for label in EXERCISES if EXERCISES[label].cases[0]])
@pytest.mark.parametrize(
    ("fault", "reply"),
    [
        (print, "returns nothing"),
        (lambda value: 1 / 0, "raised ZeroDivisionError"),
        (lambda value: np.inf, "infinite"),
        (lambda value: (value, 1e-9), "one number"),
        (lambda value: 1.5 * value, "value is wrong"),
    ],
)
def test_a_function_is_told_what_failed_and_on_which_arguments(label, fault, reply):
    one = replace(EXERCISES[label], mistakes={})
    last = one.cases[-1]
    told = one.mark(lambda *case: fault(one.right(*case)) if case == last else one.right(*case))
    assert reply in told and f"for the arguments {last}" in told


def test_a_function_is_marked_with_the_exercises_own_tolerance_and_mistakes():
    square = Exercise(
        lambda x: x * x, {"doubled": lambda x: 2 * x}, tolerance=0.1, cases=((3,), (4,))
    )
    assert square.mark(lambda x: 1.09 * x * x) == RIGHT
    assert square.mark(lambda x: x + x) == "not yet. It looks as if you doubled."


def test_only_an_answer_with_a_unit_is_told_to_check_its_units():
    assert "check your units" in Exercise(lambda: 1, unit="m").mark(37)
    reply = Exercise(lambda: 1).mark(37)
    assert "order of magnitude" in reply and "unit" not in reply


@pytest.mark.parametrize(
    ("answer", "reply"),
    [
        (10**400, "one number"),
        (sp.Symbol("b") + 1, "one number"),
        ("small", "one number"),
        (np.ones(3), "one number"),
        (abs, "Pass a number"),
        (np.nan, "not a number"),
    ],
)
def test_what_is_not_one_number_is_named(answer, reply):
    assert reply in Exercise(lambda: 1).mark(answer)


def test_help_explains_each_field_and_its_example_runs():
    text = inspect.getdoc(Exercise)
    assert re.findall(r"(?m)^(\w+)\n    \w", text) == [field.name for field in fields(Exercise)]
    names = {"Exercise": Exercise, "np": np}
    example = doctest.DocTestParser().get_doctest(text, names, "Exercise", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_the_teacher_is_never_spoken_to_as_the_student(exercise):
    factors = [1, -1, 1j, 1.07, 1.7, 37, 1000, np.nan, UNITS.kelvin]
    formulas = [lambda *case, f=f: exercise.right(*case) * f for f in factors]
    formulas += exercise.mistakes.values()
    answers = [formula if exercise.cases[0] else formula() for formula in formulas]
    for answer in [*answers, 1, "text", print, lambda *_: 1 / 0]:
        reason = exercise.verdict(answer, for_teacher=True).reason
        assert not re.search(r"(?i)\byour?\b|not yet|the hint|\bpass\b", reason)


@pytest.mark.parametrize("label", EXERCISES)
def test_a_students_strict_settings_neither_break_the_key_nor_are_undone(label):
    right = with_formulas_cached(label).right
    values = {case: right(*case) for case in EXERCISES[label].cases}
    answer = values[()] if () in values else lambda *case: values[case]
    with (
        np.errstate(all="raise"),
        special.errstate(all="raise"),
        warnings.catch_warnings(action="error"),
        mpmath.workdps(1),
    ):
        assert EXERCISES[label].mark(answer) == RIGHT
        assert np.geterr()["under"] == special.geterr()["underflow"] == "raise"


def test_a_students_function_runs_with_the_students_settings():
    with np.errstate(all="raise"):
        reply = Exercise(abs, cases=((1,),)).mark(lambda x: x + np.exp(-1000))
    assert "raised FloatingPointError" in reply


def test_an_unknown_label_is_refused():
    with pytest.raises(ValueError, match="label must be one of"):
        check("0.0", 1)
    with pytest.raises(ValueError, match=r"one of '\d+\.\d', .* got 1\.1$"):
        check(1.1, 1)


@pytest.mark.parametrize(
    ("exercise", "answer", "values"),
    [
        (Exercise(lambda: 272.31, unit="Ω"), 300, "Checked: 300 Ω. Right: 272.31 Ω."),
        (Exercise(lambda: 1 + 2j), "text", "Checked: 'text'. Right: 1+2j."),
        (Exercise(abs, cases=((1,), (-2,))), lambda x: x, "(-2,): -2. Right: 2."),
        (Exercise(abs, cases=((1,), (-2,))), print, "(1,): None. Right: 1."),
        (Exercise(lambda: 1, tolerance=1e-6), 1.000002, "Checked: 1.000002. Right: 1."),
    ],
)
def test_only_the_teacher_is_given_the_value_checked_and_the_right_one(exercise, answer, values):
    assert exercise.verdict(answer, for_teacher=True).reason.endswith(values)
    assert "Right" not in exercise.mark(answer)
