"""A teacher's own page is checked only if it has facts, and never by those of another page."""

from tests import page
from tests.page import facts_file, has_facts
from tools import NOTEBOOKS, ROOT


def test_a_notebook_is_given_facts_by_its_whole_name():
    assert facts_file(NOTEBOOKS / "05_impedance.ipynb") == "tests/page/facts/notebook_05.py"
    assert facts_file(NOTEBOOKS / "05b_lab.ipynb") == "tests/page/facts/notebook_05b_lab.py"
    for own in ["05b_lab", "05_lab", "solutions/05_lab"]:
        assert not has_facts(NOTEBOOKS / f"{own}.ipynb")


def test_only_our_ci_checks_a_page_with_no_facts(monkeypatch):
    paths = [ROOT / "README.md", ROOT / "docs/our_roof.md"]
    for as_shipped, checked in [(False, ["README"]), (True, ["README", "docs/our_roof"])]:
        monkeypatch.setattr(page, "MUST_BE_AS_SHIPPED", as_shipped)
        assert [one.id for one in page.pages_to_check(paths)] == checked
