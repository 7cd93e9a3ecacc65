"""Each displayed equation is read from its page, and evaluated."""

import pytest

from tests.page import ALL_PAGES, facts_file, facts_of, name, text
from tests.page.equations import Equation, displayed, mutants


def known(path):
    return getattr(facts_of(path), "EQUATIONS", {})


def to_evaluate(path):
    for label, source in displayed(text(path)).items():
        if label in known(path):
            yield f"{name(path)}, eq. {label} (see {facts_file(path)})", source, known(path)[label]


@pytest.mark.parametrize("path", ALL_PAGES)
def test_each_equation_is_known(path):
    shown, listed = displayed(text(path)).keys(), known(path).keys()
    mends = [f'add "{label}": Equation({{symbol: value}})' for label in shown - listed]
    mends += [f'remove "{label}"' for label in listed - shown]
    assert not mends, f"in EQUATIONS of {facts_file(path)}, {'; '.join(mends)}"


@pytest.mark.parametrize("path", ALL_PAGES)
def test_each_equation_holds(path):
    faults = [
        f"{where}: {fault}"
        for where, source, equation in to_evaluate(path)
        if (fault := equation.fault(source))
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("path", ALL_PAGES)
def test_each_changed_sign_digit_and_order_is_caught(path):
    for where, source, equation in to_evaluate(path):
        passed = [change for change, mutant in mutants(source) if not equation.fault(mutant)]
        assert passed == list(equation.harmless), f"{where}: these changes go unseen: {passed}"


@pytest.mark.parametrize(
    ("source", "told"),
    [
        (r"y = 2x", "y  is 7,\nbut  2x  is 6"),
        (r"y = 2x + 1 = x^2", "but  x^2  is 9"),
        (r"y = 2x + q", "the symbol q has been given no meaning"),
        (r"y = \oint x", "cannot be evaluated"),
        (r"y = \int_0^x t \, dt", "is 4.5"),
    ],
)
def test_a_failure_says_what_it_found(source, told):
    assert told in Equation({"x": 3, "y": 7}).fault(source)


def test_a_slip_of_the_paper_must_be_the_one_described():
    slip = Equation({"x": 3, "y": 7}, mend=("- 1", "+ 1"))
    assert slip.fault("y = 2x - 1") is None
    assert "should have the paper's slip" in slip.fault("y = 2x + 1")
    assert slip.fault("y = 3x - 1")
