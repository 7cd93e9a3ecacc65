import ast
import re
from dataclasses import replace
from functools import cache
from importlib import import_module

import mpmath
import numpy as np
import pint
import pytest
import sympy as sp

from kessenikh_lib import wave_impedance
from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT, UNANSWERED, Exercise
from tools import NOTEBOOKS, ROOT, pairs

CHAPTERS = [path for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
SOLUTIONS = [path for path in pairs.find_pairs() if path.parent != NOTEBOOKS]
UNIT_WORDS = {"A": "amperes", "F": "farads", "Hz": "hertz", "S": "siemens", "W": "watts"}
UNIT_WORDS |= {"Ω": "ohms", "m": "metres", "": "pure|whole number|in wavelengths"}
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


def as_answer(exercise, formula):
    return formula if exercise.cases[0] else formula()


def sources(paths):
    return "\n".join(cell.source for path in paths for cell in pairs.read(path).cells)


def code_of(path):
    cells = pairs.read(path).cells
    return ast.parse("\n".join(cell.source for cell in cells if cell.cell_type == "code"))


def names_in(tree, *kinds):
    """The names that the code imports (ast.alias), defines, reads (ast.Load) or stores."""
    found = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and isinstance(node.ctx, kinds):
            found.add(node.id)
        elif isinstance(node, kinds) and not isinstance(node, ast.expr_context):
            found.add(getattr(node, "asname", None) or getattr(node, "name", None) or node.arg)
    return found


def at_hand(path):
    """The names that a notebook has imported or made, and those that a hint says to import."""
    told = re.findall(r"[Ii]mport `(\w+)` from `([\w.]+)`", sources([path]))
    assert all(hasattr(import_module(module), name) for name, module in told)
    made = names_in(code_of(path), ast.alias, ast.FunctionDef, ast.Store)
    return made | {name for name, _ in told}


def scaled(exercise, change, formula=None):
    """The reply to an answer that is `change` of the right value, or of the formula's."""
    formula = formula or exercise.right
    return exercise.mark(as_answer(exercise, lambda *case: change(formula(*case))))


def rounded(value, digits=3):
    return complex(*(float(f"{part:.{digits}g}") for part in (value.real, value.imag)))


@pytest.fixture(scope="module", params=EXERCISES)
def exercise(request):
    """Each exercise, with its formulas remembered so that they run once."""
    one = EXERCISES[request.param]
    mistakes = {words: cache(formula) for words, formula in one.mistakes.items()}
    return replace(one, right=cache(one.right), mistakes=mistakes)


def test_a_blank_is_not_answered(exercise):
    assert scaled(exercise, lambda _: ...) == exercise.mark(None) == UNANSWERED


def test_an_answer_rounded_to_three_digits_is_right_unless_six_are_asked_for(exercise):
    digits = 6 if exercise.tolerance == 1e-6 else 3
    assert scaled(exercise, lambda value: rounded(value, digits)) == RIGHT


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
    other = OTHER_UNITS[UNITS.Unit(exercise.unit)]
    for form in (complex, np.atleast_1d):
        reply = scaled(exercise, lambda v, f=form: UNITS.Quantity(f(v), exercise.unit).to(other))
        assert reply == RIGHT
    assert "wrong dimension" in scaled(exercise, lambda value: value * UNITS.kelvin)
    if exercise.unit:
        assert "wrong dimension" in scaled(exercise, UNITS.Quantity)


def test_each_usual_mistake_is_named_and_stays_outside_the_tolerance_when_rounded(exercise):
    for mistake, formula in exercise.mistakes.items():
        for change in (complex, rounded):
            assert scaled(exercise, change, formula) == f"not yet. It looks as if you {mistake}."
        gaps = [abs(formula(*case) / exercise.right(*case) - 1) for case in exercise.cases]
        assert max(gaps) > 2 * exercise.tolerance  # so that no answer is near both


@pytest.mark.parametrize("prefix", ["pico", "nano", "micro", "milli", "kilo", "mega", "giga"])
def test_a_slip_of_a_prefix_is_named(exercise, prefix):
    in_that_unit = UNITS.Quantity(1, "metre").m_as(f"{prefix}metre")
    reply = scaled(exercise, lambda value: value * in_that_unit)
    assert ("count" if exercise.is_count else f"prefix ({prefix}: ") in reply


@pytest.mark.parametrize("label", ["4.1", "6.2"])
def test_a_wrong_count_is_called_a_wrong_count(label):
    right = EXERCISES[label].right()
    one = replace(EXERCISES[label], right=lambda: right, mistakes={})
    for count in [0, right - 1, right + 1, 100 * right, 1000 * right]:
        assert one.mark(count).startswith("not yet. The count is wrong")
    for no_count in [right + 1e-6, right / 1000, -right, 1j * right]:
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


def test_the_released_constructor_keeps_its_order():
    square = Exercise(lambda x: x * x, {"doubled": lambda x: 2 * x}, 0.1, ((3,), (4,)))
    assert square.mark(lambda x: 1.09 * x * x) == RIGHT
    assert square.mark(lambda x: x + x) == "not yet. It looks as if you doubled."


@pytest.mark.skipif(not SOLUTIONS, reason="the solutions are withheld")
def test_every_exercise_has_a_solution_and_every_check_accepts_it():
    """nbval sees to it that these stored outputs are what the solutions print today."""
    printed = "".join(
        output.get("text", "")
        for path in SOLUTIONS
        for cell in pairs.read(path).cells
        for output in cell.get("outputs", [])
    )
    assert dict(re.findall(r"Exercise (\S+): (.*)", printed)) == dict.fromkeys(EXERCISES, RIGHT)
    solved = re.findall(r"## Exercise (\S+)", sources(SOLUTIONS))
    assert solved == re.findall(r"\*\*Exercise (\S+)\*\*", sources(CHAPTERS))


def test_every_exercise_has_a_hint_and_a_line_for_the_lecturer():
    text = sources(CHAPTERS)
    labels = re.findall(r"\*\*Exercise (\S+)\*\*", text)
    assert len(labels) >= 20 and text.count("<summary>Hint</summary>") == len(labels)
    assert set(re.findall(r'check\("(\S+)"', text)) == set(EXERCISES)
    teaching = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| (\d+\.\d) ", teaching, re.MULTILINE) == labels


@pytest.fixture(scope="module")
def questions():
    return dict(re.findall(r"\*\*Exercise (\S+)\*\* (.*)", sources(CHAPTERS)))


@pytest.mark.parametrize("label", EXERCISES)
def test_an_exercise_states_the_unit_and_the_accuracy_of_its_check(questions, label):
    one = EXERCISES[label]
    words = {0: "exact whole number", 1e-6: "within one part in a million"}
    assert words.get(one.tolerance, f"within {100 * one.tolerance:g} %") in questions[label]
    assert re.search(UNIT_WORDS[one.unit], questions[label])


def test_an_exercise_that_asks_for_reasons_has_a_cell_for_them(questions):
    asks = r"(?i)\b(why|derive|predict|explain|show|guess|open\))"
    asking = {label for label, text in questions.items() if re.search(asks, text)}
    assert asking and asking <= set(re.findall(r"\*\*Your words on (\S+)\.", sources(CHAPTERS)))


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_each_name_in_a_hint_is_at_hand(path):
    hints = " ".join(re.findall(r"(?s)<summary>Hint</summary>(.*?)</details>", sources([path])))
    known = at_hand(path)
    for code in re.findall("`(.*?)`", re.sub(r"from `[\w.]+`", "", hints)):
        tree = ast.parse(code)
        assert names_in(tree, ast.Load) <= known | names_in(tree, ast.arg), code
        assert all(hasattr(np, name) for name in re.findall(r"\bnp\.(\w+)", code)), code


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_a_solution_needs_no_name_that_its_notebook_lacks(path):
    """So the solutions, which follow the hints and are run, show that a student can follow them."""
    constants = {"c", "epsilon_0", "wavelength_of"}  # a student looks these up, or types c/f
    assert names_in(code_of(path), ast.alias) - constants <= at_hand(NOTEBOOKS / path.name)


@pytest.mark.parametrize(
    ("label", "answer", "reply"),
    [
        ("1.1", 2 * np.pi * 0.025 / 2.0675, "diameter for the radius"),
        ("1.2", lambda h, a: (np.exp(1j * h * a) - 1) / (1j * h * a), "other time convention"),
        ("5.2", wave_impedance(2 * np.pi * 1e-4), "W for 2W"),
        ("6.1", lambda k, u: np.arctan(-2 * np.pi / np.log(0.577**2 * k * u / 2)) / np.pi, "gamma"),
        ("7.1", lambda a, length: 60 * (np.log10(length / np.pi / a) - 0.577), "log10 for ln"),
        ("7.1", lambda a, length: 60 * np.log(length / np.pi / a - 0.577), "bracket"),
        ("7.1", lambda a, length: 1 / 0, "raised ZeroDivisionError"),
        ("7.1", 300, "the function itself"),
        ("3.1", -1.17 + 1.23j, "mA for A"),
        ("3.1", -1.17e-3 + 1.23e-3j, "right."),
        ("3.2", (0.432 + 1.41j) * UNITS.mA, "right."),
        ("5.2", 2 * wave_impedance(2 * np.pi * 1e-3 * 30 / 3e8), "MHz for Hz"),
        ("8.1", 42.2, "MHz for Hz"),
        ("8.3", 0.393, "pF for F"),
        ("8.3", 0.393 * UNITS.pH, "wrong dimension: it must convert to F"),
        ("8.4", sp.pi**2 / 6, "right."),
        ("8.4", sp.Symbol("b") + 1, "one number"),
        ("1.1", 10**400, "one number"),
        ("1.1", abs, "Pass a number"),
        ("1.1", "small", "one number"),
        ("1.1", np.ones(3), "one number"),
        ("1.1", np.nan, "not a number"),
    ],
)
def test_mistakes_as_a_student_would_type_them(capsys, label, answer, reply):
    check(label, answer)
    assert reply in capsys.readouterr().out


def test_an_unknown_label_is_refused():
    with pytest.raises(ValueError, match="label must be one of"):
        check("0.0", 1)
    with pytest.raises(ValueError, match=r"one of '1\.1', .* got 1\.1$"):
        check(1.1, 1)
