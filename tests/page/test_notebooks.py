"""The committed notebooks. nbval runs them; these tests cover what it does not look at."""

import re

import pytest

from kessenikh_lib.ledger import ledger
from tests.page import read
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, pairs

EACH = pytest.mark.parametrize(
    "path", pairs.find_pairs(), ids=lambda p: f"{p.parent.name}/{p.stem}"
)
AS_SHIPPED = pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher may word it otherwise")


def prose(path):
    return "\n\n".join(c.source for c in read(path).cells if c.cell_type == "markdown")


@EACH
def test_the_pair_is_in_step_and_executed(path):
    problem = pairs.problem_with(path)
    assert problem is None, problem


@EACH
def test_nbval_is_never_silenced_and_nothing_warns(path):
    for cell in read(path).cells:
        assert not re.search("nbval|raises-exception", cell.source + str(cell.metadata), re.I)
        assert all(output.get("name") != "stderr" for output in cell.get("outputs", []))


@EACH
def test_the_prose_is_plain_markdown_and_its_links_lead_somewhere(path):
    text = prose(path)
    assert not re.search(r"\\(newcommand|def|label|eqref)\b|```\{|:::|\{\w+\}`", text)
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (path.parent / target).exists() and "solutions" not in target


def test_each_of_the_papers_equations_appears_once_and_each_reference_has_its_equation():
    chapters = [path for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
    if not MUST_BE_AS_SHIPPED:  # a notebook that is removed from the course keeps its files
        listed = {path.name[:2] for path in chapters}
        chapters += [
            path for path in NOTEBOOKS.glob("[0-9][0-9]_*.py") if path.name[:2] not in listed
        ]
    text = "\n".join(map(prose, chapters))
    tags = re.findall(r"\\tag\{(.*?)\}", text)
    assert len(tags) == len(set(tags))
    assert {*map(str, range(1, 15)), "9a"} <= set(tags)
    assert set(re.findall(r"(?:eqs?\.|Equation) (\d+(?:\.\d|a)?)", text)) <= set(tags)


def test_each_claim_of_the_ledger_names_a_section_of_its_notebook():
    for claim in ledger():
        (path,) = NOTEBOOKS.glob(f"{claim.notebook:02}_*.py")
        assert claim.section in re.findall(r"(?m)^## (.*)", prose(path)), claim.statement


def test_the_ledger_prints_no_misfit_as_zero():
    assert not [claim.statement for claim in ledger() if re.search(r"\b0\.0+\b", claim.cells[-1])]


def test_each_row_of_the_ledger_has_one_or_two_figures_of_evidence():
    # Labels, symbols, and the values at which a figure was taken, are not figures of evidence.
    conditions = r"(?<!zero )(at|for) \S+ [=>] \S+( and kz = 2)?|from 0.01 to 2|ρ = 1/k|1°"
    others = rf"eq\. \d+|60/A|2[Wπ]|and a 2:|{conditions}"
    for claim in ledger():
        figures = re.findall(r"\d[\d.e-]*", re.sub(others, "", claim.cells[-1]), re.ASCII)
        assert 1 <= len(figures) <= 2, claim.statement


@AS_SHIPPED
def test_the_abstract_is_short_and_says_what_this_is():
    title, abstract, *_ = read(NOTEBOOKS / "00_overview.ipynb").cells
    assert title.source.startswith("# ") and len(abstract.source.split()) <= 150
    assert "$W = 60/A$" in abstract.source and "set of notebooks" in abstract.source


@AS_SHIPPED
@pytest.mark.parametrize(
    ("caveat", "notebook"),
    [
        ("#The-factors-of-2-and-4", "05"),  # the one pointer to "his text says 2W"
        ("is not (the width of )?a gap", "10"),
        (r"\$X\$ is between", "10"),
        ("nearest to the one of 1940", "07"),
        ("no priority", "08"),
        ("## Further reading", "08"),
    ],
)
def test_each_caveat_stands_once(caveat, notebook):
    chapters = NOTEBOOKS.glob("[0-9][0-9]_*.py")
    assert [path.name[:2] for path in chapters for _ in re.finditer(caveat, prose(path))] == [
        notebook
    ]
