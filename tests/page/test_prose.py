"""Each number in a page's prose is a fresh value, rightly rounded, or is listed as given."""

import pytest

from tests.page import CHECKED_PAGES, EXERCISES_HEADING, facts_file, facts_of, is_solution, text
from tests.page.prose import faults
from tests.page.running import run_all
from tests.stated import at_most
from tools import NOTEBOOKS


@pytest.mark.parametrize("path", CHECKED_PAGES)
def test_each_number_is_backed(path):
    names = {} if path.suffix != ".ipynb" else run_all(path).names
    entries = getattr(facts_of(path), "numbers", lambda names: [])(names)
    advice, given = f"see `numbers` in {facts_file(path)}", ""
    if is_solution(path):
        advice = f"have the solution's code print each of these numbers, or {advice}"
        questions = text(NOTEBOOKS / path.name).partition(EXERCISES_HEADING)[2]
        given = "\n\n".join([questions, *(result.text for _, result in run_all(path).results)])
    found = "\n".join(faults(text(path), entries, given))
    assert not found, f"{advice}:\n{found}"


PAGE = "At $k' = 0.01$, eq. 14 gives 288.6 Ω.\n\nThe gap is under 5 %, in Plot 7.1."
ENTRIES = [("gap is under {} %", at_most(4.4, "5")), ("At $k' = 0.01$, eq. 14 gives {} Ω", 288.58)]


@pytest.mark.parametrize(
    ("page", "told"),
    [
        (PAGE.replace("288.6", "289").replace("\n\n", " "), ""),
        (PAGE.replace(", eq. 14", " we try it.\n\nEq. 14"), ""),
        ("Plot 7.1 keeps within 5 %.\n\nWe get 288.6 Ω from eq. 14, where $k' = 0.01$.", ""),
        (PAGE.replace("288.6", "288.5"), "shows 288.5, but"),
        (PAGE.replace("288.6", "−288.6"), "shows -288.6"),
        (PAGE.replace("0.01", "288.6").replace("288.6 Ω", "0.01 Ω"), "shows 288.6"),
        (PAGE.replace("5 %", "288.6 %").replace("gives 288.6", "yields 5"), "shows 288.6"),
        (PAGE.replace("5 %", "4 %"), "has 5 as a bound on 4.4"),
        (PAGE.replace("under 5 %", "small"), '"gap is under {} %" has a number that the page'),
        (PAGE + "\n\nThey agree to nine digits.", '9: add (r"They agree to {} digits", value)'),
    ],
)
def test_rewording_passes_but_a_wrong_moved_new_or_lost_number_is_named(page, told):
    found = "\n".join(faults(page, ENTRIES))
    assert told in found and bool(found) == bool(told)


@pytest.mark.parametrize(
    ("page", "quotation", "value"),
    [
        ("Eq. 14 gives 999.9 Ω.", "Eq. 14 gives {} Ω", 999.9),
        ("It is −1,200 Ω.", "It is {} Ω", -1200),
        (r"So $2x = 3 \times 10^{-4}$ here.", "So $2x = {}$ here", 3e-4),
        ("At $k' = 10^{-3}$ it holds.", "At $k' = {}$ it holds", 1e-3),
    ],
)
def test_the_suggested_entry_passes_only_with_the_right_value(page, quotation, value):
    (fault,) = faults(page, [])
    assert f'add (r"{quotation}", value)' in fault
    assert not list(faults(page, [(quotation, value)]))
    assert list(faults(page, [(quotation, 3 * value)]))


def test_two_ranges_cannot_change_places():
    page = "The hand method gives W {} % below eq. 14, and `quad` is off by {} % there."
    entries = [("gives W {} to {} % below", 3, 8), ("`quad` is off by {} to {} % there", 8, 100)]
    assert not list(faults(page.format("3 to 8", "8 to 100"), entries))
    assert len(list(faults(page.format("8 to 100", "3 to 8"), entries))) == 4


EXERCISE = "\n## Exercises\n\n**Exercise 7.2** (20 minutes). For 25 mm, show that W is over 120 Ω."


def test_an_exercise_needs_no_entry_for_its_inputs_but_a_quoted_result_is_checked():
    entries = [*ENTRIES, ("show that W is over {} Ω", 120.0)]
    assert not list(faults(PAGE + EXERCISE, entries))
    assert not list(faults(PAGE + EXERCISE.replace("25 mm", "3 cm at 7 MHz"), entries))
    (fault,) = faults(PAGE + EXERCISE.replace("120", "130"), entries)
    assert "shows 130" in fault
    (fault,) = faults(PAGE + " It is 25 mm." + EXERCISE, entries)
    assert "nothing backs 25" in fault


def test_the_numbers_of_weeks_and_sections_need_no_entry_but_a_result_beside_them_does():
    page = "## 2.1 Plan\n\nSee sections 3 and 4.\n\n| Week | Notebooks | W |\n|:--|:--|:--|\n"
    (fault,) = faults(page + "| 3, or later | 5–9 | 272 Ω |\n", [])
    assert "nothing backs 272" in fault


def test_a_solution_may_repeat_its_question_and_its_output_but_no_other_number():
    given = "A wire is 2 mm across.\n\n880 ohm\nExercise 5.2: right."
    assert not list(faults("For 2 mm the ratio is 880 Ω.", [], given))
    (fault,) = faults("For 2 mm the ratio is 890 Ω.", [], given)
    assert "nothing backs 890" in fault


@pytest.mark.parametrize("span", ["0.5 %", "λ/500", "3.19e-9 λ", "50 ohms", "56"])
def test_a_quantity_in_a_code_span_needs_an_entry_and_code_does_not(span):
    (fault,) = faults(f"It is `{span}`, by `wire_current(0.01, 1)` or `--seconds 5`.", [])
    assert "nothing backs" in fault


def test_a_version_a_citation_or_a_coefficient_needs_no_entry_but_a_result_beside_them_does():
    page = "On Linux 6.2, 1.4.0 has $W = 60/A$ and 2W: 3 mA for 1 V. See *Proc. IRE* 33(12)."
    (fault,) = faults(page, [])
    assert "nothing backs 3:" in fault
