"""The web book's reference to the library, read as a newcomer would."""

import re

import pytest

import kessenikh_lib
from tests.browser.reading import show
from tools import book


@pytest.fixture(scope="module")
def entries(static_page):
    """Each entry's parameters and links, by its name."""
    show(static_page, "docs/library")
    return static_page.locator("section > dl.py").evaluate_all("""entries => Object.fromEntries(
        entries.map(entry => [entry.querySelector('.sig-name').innerText, [
            [...entry.querySelectorAll('.field-list li')].map(item => item.innerText),
            [...entry.querySelectorAll('dd a')].map(link => link.getAttribute('href')),
        ]])
    )""")


def test_it_shows_every_exported_and_listed_name(entries):
    """tests/tools/test_library_reference.py keeps that list whole."""
    listed = re.findall(r"autofunction:: \S+\.(\w+)", (book.SETTINGS / "library.rst").read_text())
    assert set(entries) == {*kessenikh_lib.__all__, *listed}
    assert {"figure4_1940", "bound_impedance", "source_field"} <= set(entries)


def test_no_two_parameters_of_a_function_have_the_same_words(entries):
    for name, (parameters, _) in entries.items():
        descriptions = [parameter.partition("–")[2] for parameter in parameters]
        assert len(set(descriptions)) == len(descriptions), name
    assert len(entries["partition_by_hand"][0]) == 4


@pytest.mark.parametrize(
    ("name", "address"),
    [
        ("partition_by_hand", "../notebooks/06_hand_method.html"),
        ("partition_by_hand", "../notebooks/06_hand_method.html#eq-6-2"),
        ("wave_impedance_exact", "../notebooks/08_missing_term.html"),
        ("dipole_admittance", "../notebooks/11_finite_dipole.html"),
    ],
)
def test_an_entry_leads_to_the_notebook_that_derives_it(entries, name, address):
    assert address in entries[name][1]
