"""Each displayed equation is read from its page, and evaluated."""

import pytest

from tests.page import CHECKED_PAGES, facts_file, facts_of, main_text, name, text
from tests.page.equations import Equation, displayed, mutants


def known(path):
    return getattr(facts_of(path), "EQUATIONS", {})


def to_evaluate(path):
    for label, source in displayed(text(path)).items():
        if label in known(path):
            yield f"{name(path)}, eq. {label} (see {facts_file(path)})", source, known(path)[label]


@pytest.mark.parametrize("path", CHECKED_PAGES)
def test_each_equation_is_known(path):
    """One in an exercise or a solution needs no entry, but is checked if it has one."""
    shown, listed = displayed(text(path)).keys(), known(path).keys()
    needed = displayed(main_text(path)).keys()
    fixes = [f'add "{label}": Equation({{symbol: value}})' for label in needed - listed]
    fixes += [f'remove "{label}"' for label in listed - shown]
    assert not fixes, f"in EQUATIONS of {facts_file(path)}, {'; '.join(fixes)}"


@pytest.mark.parametrize("path", CHECKED_PAGES)
def test_each_equation_holds(path):
    faults = [
        f"{where}: {fault}"
        for where, source, equation in to_evaluate(path)
        if (fault := equation.fault(source))
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("path", CHECKED_PAGES)
def test_each_changed_sign_digit_and_order_is_caught(path):
    for where, source, equation in to_evaluate(path):
        passed = [change for change, mutant in mutants(source) if not equation.fault(mutant)]
        assert passed == list(equation.harmless), f"{where}: these changes go unseen: {passed}"


@pytest.mark.parametrize(
    ("source", "told"),
    [
        (r"y = 2x", "y  is 7,\nbut  2x  is 6"),
        (r"y = 2x + 1 = x^2", "but  x^2  is 9"),
        (r"y = 2x + q", 'the symbol q has been given no meaning: add "q": value'),
        (r"W' = y", 'add "W_prime": value'),
        (r"y \approx 2x", 'as "within": 0.01'),
        (r"y = \oint x", r"If it is no symbol, write the equation with numbers, symbols"),
        (r"y = x! + 1", 'stops at "! + 1". Write it with numbers, symbols'),
        (r"2x + 1", "stops at its end"),
        (r"y = \int_0^x t", r"write \int_a^b f \, dx"),
        (r"y = x \ln", r"write \ln(x)"),
        (r"y = \sum_j x", 'add "all_j": value'),
        (r"y = 14/6 \times x", r"write \frac{a}{b} \times c"),
        (r"y = \int_0^x t \, dt", "is 4.5"),
    ],
)
def test_a_failure_says_what_it_found(source, told):
    assert told in Equation({"x": 3, "y": 7}).fault(source)


@pytest.mark.parametrize(
    "source",
    [
        r"y = 2 \times x + 1",
        r"y = 0.7 \times 10^{1}",
        r"y = \dfrac{21}{x} = \tfrac{14}{2}",
        r"y = \log e^{7} = \log_{10} 10^{7}",
        r"y = \int_0^7 dk' = \frac{14}{9} \int_0^x \omega \, d\omega",
        r"y \;=\; 2\;x + 1\;.",
    ],
)
def test_common_spellings_are_read(source):
    assert Equation({"x": 3, "y": 7}).fault(source) is None
    assert "is 8" in Equation({"x": 3, "y": 8}).fault(source)


def test_a_slip_of_the_paper_must_be_the_one_described():
    slip = Equation({"x": 3, "y": 7}, correction=("- 1", "+ 1"))
    assert slip.fault("y = 2x - 1") is None
    assert "should have the paper's slip" in slip.fault("y = 2x + 1")
    assert slip.fault("y = 3x - 1")
