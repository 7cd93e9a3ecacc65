"""Each exercise's question, solution and entry in the answer key agree.

Nothing here lists the exercises, so changing or adding one needs no change to a test.
"""

import ast
import inspect
import math
import re
from importlib import import_module

import numpy as np
import pint
import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT
from tests.page import NOTEBOOK_PAGES, is_solution, read, text
from tests.page.running import parse, run_all
from tests.replies import rounded, scaled, with_formulas_cached
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, pairs
from tools._exercises import CHECK, HEADING

KEY = "kessenikh_lib/exercises/answers.py"
PATHS = pairs.find_pairs()
CHAPTERS = [path for path in PATHS if not is_solution(path)]
EACH_CHAPTER = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
EACH_SOLUTION = pytest.mark.parametrize(
    "path", [page for page in NOTEBOOK_PAGES if is_solution(page.values[0])]
)


def headings(path, kind="Exercise"):
    """Return the label of each heading of this kind, with the rest of its paragraph."""
    found = [heading for heading in HEADING.finditer(text(path)) if heading["kind"] == kind]
    return [(h["label"], h.string[h.end() :].partition("\n\n")[0]) for h in found]


def labels(path, kind="Exercise"):
    return [label for label, _ in headings(path, kind)]


def in_the_key(path):
    """Return the answer key's labels for this notebook or solution."""
    return [label for label in EXERCISES if int(label.partition(".")[0]) == int(path.stem[:2])]


def hints(path):
    return re.findall(r"(?s)<summary>Hint</summary>(.*?)</details>", text(path))


def code_cells(path):
    return [cell.source for cell in read(path.with_suffix(".py")).cells if cell.cell_type == "code"]


def nodes(*sources):
    return [node for source in sources for node in ast.walk(parse(source))]


def names_in(sources, *kinds):
    """Return the names that the code imports (ast.alias), defines, reads (ast.Load) or stores."""
    found = set()
    for node in nodes(*sources):
        if isinstance(node, ast.Name) and isinstance(node.ctx, kinds):
            found.add(node.id)
        elif isinstance(node, kinds) and not isinstance(node, ast.expr_context):
            found.add(getattr(node, "asname", None) or getattr(node, "name", None) or node.arg)
    return found


def told_to_import(path):
    """Return each (name, module) that the notebook's text says to import."""
    return re.findall(r"[Ii]mport `(\w+)` from `([\w.]+)`", text(path))


def at_hand(path):
    """Return the names that a notebook imports or makes, and those that it says to import."""
    assert all(hasattr(import_module(module), name) for name, module in told_to_import(path))
    made = names_in(code_cells(path), ast.alias, ast.FunctionDef, ast.Store)
    return made | {name for name, _ in told_to_import(path)}


@EACH_SOLUTION
def test_the_answer_key_accepts_the_solution(path):
    """The solution is run now, so a stored "right." counts for nothing."""
    printed = "".join(result.text for _, result in run_all(path).results)
    replies = re.findall(r"(?m)^Exercise (\S+): (.*)", printed)
    refused = [f"{label}: {reply}" for label, reply in replies if reply != RIGHT]
    assert not refused, f"{KEY} and solutions/{path.stem}.py disagree on {'; '.join(refused)}"
    unchecked = set(in_the_key(path)) - {label for label, _ in replies}
    assert not unchecked, f"solutions/{path.stem}.py must call `check` for {unchecked}"


@EACH_CHAPTER
@pytest.mark.skipif(PATHS == CHAPTERS, reason="the solutions are withheld")
def test_each_exercise_has_a_solution(path):
    solution = NOTEBOOKS / "solutions" / path.name
    solved = labels(solution) if solution in PATHS else []
    assert solved == labels(path), f"solutions/{path.stem}.py needs a heading for each, in order"


@EACH_CHAPTER
def test_each_exercise_has_a_hint_and_each_check_is_in_the_key(path):
    assert len(hints(path)) == len(labels(path)), "give each exercise one hint"
    checked = set(CHECK.findall("\n".join(code_cells(path))))
    assert checked == set(in_the_key(path)), f"{path.stem} must check what {KEY} lists for it"
    assert checked <= set(labels(path)), "each check needs its exercise's heading"


@pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher need not keep the table up to date")
def test_the_manual_lists_each_exercise_that_we_ship():
    shipped = [label for path in CHAPTERS for label in labels(path)]
    teaching = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    assert re.findall(r"(?m)^\| (\d+\.\d+) ", teaching) == shipped
    assert len(shipped) >= 20 and set(EXERCISES) <= set(shipped)


@EACH_CHAPTER
def test_a_question_states_the_unit_and_the_accuracy_of_its_check(path):
    for label, question in headings(path):
        if exercise := EXERCISES.get(label):
            in_words = {0: "exact whole number", 1e-6: "within one part in a million"}
            accuracy = in_words.get(exercise.tolerance, f"within {100 * exercise.tolerance:g} %")
            assert accuracy in question, f'Exercise {label} must say "{accuracy}", as in {KEY}'
            unit = "pure|whole number|in wavelengths"
            if exercise.unit:
                unit = pint.get_application_registry().Unit(exercise.unit)
                unit = "|".join(
                    [f"in {unit}".replace("meter", "met(re|er)"), f"in {exercise.unit}\\b"]
                )
            assert re.search(unit, question), f'Exercise {label} must give the unit: "{unit}"'


@EACH_CHAPTER
def test_an_exercise_that_asks_for_reasons_has_a_cell_for_them(path):
    asks = r"(?i)\b(why|derive|predict|explain|show|guess|open\))"
    asking = {label for label, question in headings(path) if re.search(asks, question)}
    lacking = asking - set(labels(path, "Your words on"))
    assert not lacking, f'add a "Your words" cell for {lacking}'


@EACH_CHAPTER
def test_an_answer_is_right_when_rounded_to_three_digits_or_to_those_asked_for(path):
    for exercise in map(with_formulas_cached, in_the_key(path)):
        digits = 1 + math.ceil(-math.log10(2 * exercise.tolerance)) if exercise.tolerance else 15
        assert scaled(exercise, lambda value, n=digits: rounded(value, max(n, 3))) == RIGHT


@EACH_CHAPTER
def test_each_usual_mistake_is_named_and_stays_outside_the_tolerance_when_rounded(path):
    for label in in_the_key(path):
        exercise = with_formulas_cached(label)
        for mistake, formula in exercise.mistakes.items():
            advice = (
                f'in Exercise {label}, "{mistake}" gives nearly the same as the answer or another '
                f"mistake: in {KEY}, change the inputs, lower the tolerance or delete the mistake"
            )
            gaps = [abs(formula(*case) / exercise.right(*case) - 1) for case in exercise.cases]
            assert max(gaps) > 2 * exercise.tolerance, advice  # so that no answer is near both
            named = f"not yet. It looks as if you {mistake}."
            assert scaled(exercise, complex, formula) == named, advice
            if exercise.tolerance >= 5e-3:  # three digits are then enough
                assert scaled(exercise, rounded, formula) == named, advice


@EACH_CHAPTER
def test_each_name_in_a_hint_is_at_hand(path):
    known = at_hand(path)
    for code in re.findall("`(.*?)`", re.sub(r"from `[\w.]+`", "", " ".join(hints(path)))):
        lacking = names_in([code], ast.Load) - known - names_in([code], ast.arg)
        assert not lacking, f"a hint uses {lacking}: import that in {path.stem}"
        assert all(hasattr(np, name) for name in re.findall(r"\bnp\.(\w+)", code)), code


@EACH_CHAPTER
def test_help_describes_each_library_function_that_a_student_is_given(path):
    imports = [node for node in nodes(*code_cells(path)) if isinstance(node, ast.ImportFrom)]
    given = [(alias.name, node.module) for node in imports for alias in node.names]
    for name, module in given + told_to_import(path):
        if module.startswith("kessenikh_lib"):
            thing = getattr(import_module(module), name, None)
            assert not inspect.isfunction(thing) or thing.__doc__, f"{name} needs a docstring"


@EACH_SOLUTION
def test_a_solution_needs_no_name_that_its_notebook_lacks(path):
    """So the solutions, which follow the hints and are run, show that a student can follow them."""
    constants = {"c", "epsilon_0", "wavelength_of"}  # a student looks these up, or types c/f
    lacking = names_in(code_cells(path), ast.alias) - constants - at_hand(NOTEBOOKS / path.name)
    assert not lacking, f"the solution uses {lacking}: import that in {path.stem} too"
