"""References such as "eq. 14" become links to the thing itself, or stop the build."""

import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from tools import NOTEBOOKS, pairs
from tools.pages import edition
from tools.pages.parts import parts
from tools.pages.references import Linker, Targets

FIRST, SECOND = NOTEBOOKS / "01_first.ipynb", NOTEBOOKS / "02_second.ipynb"


def notebook(*texts):
    return new_notebook(cells=[new_markdown_cell(text) for text in texts])


@pytest.fixture
def linker():
    tags = ["4", "6", "7", "7, corrected", "9a", "5.4"]
    equations = [f"$$\nx = 1 \\tag{{{tag}}}\n$$" for tag in tags]
    others = ["## Where W′ comes from?", "**Fig. 4.** W.", "**Plot 5.1.** A."]
    exercise = "## Exercises\n\n**Exercise 5.1** (easy)."
    return Linker(Targets.of({FIRST: notebook(*equations), SECOND: notebook(*others, exercise)}))


@pytest.mark.parametrize(
    ("text", "linked"),
    [
        ("by eq. 7.", "by [eq. 7](#eq-7)."),
        ("Equation 5.4, 2 times", "[Equation 5.4](#eq-5-4), 2 times"),
        ("(eq.\n9a)", "([eq.\n9a](#eq-9a))"),
        ("eq. 7 (corrected)", "[eq. 7 (corrected)](#eq-7-corrected)"),
        ("the corrected eq. 7", "the [corrected eq. 7](#eq-7-corrected)"),
        ("eqs. 4–6", "[eqs. 4](#eq-4)–[6](#eq-6)"),
        (
            "eqs. 4, 7 (corrected) and 9a, 3 in all",
            "[eqs. 4](#eq-4), [7 (corrected)](#eq-7-corrected) and [9a](#eq-9a), 3 in all",
        ),
        ("Fig. 4's, Plot 5.1", "[Fig. 4](#fig-4)'s, [Plot 5.1](#plot-5-1)"),
        ("## Exercise 5.1", "## [Exercise 5.1](#exercise-5-1)"),
        ("Exercise 5.1: see Fig. 4", "[Exercise 5.1](#exercise-5-1): see [Fig. 4](#fig-4)"),
        ("$x$ in eq. 4, $y$", "$x$ in [eq. 4](#eq-4), $y$"),
        ("[eq. 7](01_first.ipynb)", "[eq. 7](#eq-7)"),
        ("[the form in eq. 7](01_first.ipynb)", "[the form in eq. 7](#eq-7)"),
        ("[eqs. 4 and 6](01_first.ipynb)", "[eqs. 4](#eq-4) and [6](#eq-6)"),
        ("[2](02_second.ipynb#Where-W′-comes-from?)", "[2](#section-02-second-where-w-comes-from)"),
        ("[how](../docs/teaching.md#Hand-out)", "[how](../docs/teaching.md#hand-out)"),
    ],
)
def test_a_reference_becomes_a_link(linker, text, linked):
    assert linker.linked(text, FIRST) == linked and linker.problems == []


@pytest.mark.parametrize(
    "text",
    [
        "`eq. 4`",
        "```text\nW by eq. 4\n```",
        r"$\text{eq. 4}$",
        "## What eq. 4 leaves out",
        "**Fig. 4.** W.",
        "**Exercise 5.1** (easy).",
        "**Your words on 5.1.**",
        '<img alt="Fig. 4">',
        "Plot 3 curves at freq. 4",
        "[7. Figure 4](02_second.ipynb)",
        "[what eq. 4 leaves out](02_second.ipynb)",
        "[the manual](../docs/teaching.md)",
        "[elsewhere](https://example.org/page.md#Top)",
    ],
)
def test_other_text_is_left_alone(linker, text):
    assert linker.linked(text, FIRST) == text and linker.problems == []


@pytest.mark.parametrize(
    "text",
    [
        "eq. 5",
        "eq. 4 (corrected)",
        "eqs. 4 and 5.41",
        "Fig. 5",
        "Plot 5.2",
        "Exercise 5.2",
        "[eq. 5](01_first.ipynb)",
        "[why](02_second.ipynb#gone)",
    ],
)
def test_a_reference_with_no_target_stops_the_build(linker, text):
    linker.linked(text, FIRST)
    with pytest.raises(SystemExit, match=r"01_first\.ipynb: .* has no "):
        linker.check()


def test_a_reference_to_a_notebook_that_a_teacher_removed_is_plain_text(linker, monkeypatch):
    kept = [path for path in pairs.find_pairs() if not path.name.startswith("08")]
    monkeypatch.setattr(pairs, "find_pairs", lambda: kept)
    text = "[eq. 8.2](08_missing_term.ipynb), Plot 8.1 and [why](08_missing_term.ipynb#summary)"
    assert linker.linked(text, FIRST) == "eq. 8.2, Plot 8.1 and why"
    assert linker.linked("eqs. 4 and 8.2", FIRST) == "[eqs. 4](#eq-4) and 8.2"
    assert linker.problems == []
    linker.linked("eq. 8.99", FIRST)
    assert len(linker.problems) == 1


def test_a_number_that_is_used_twice_stops_the_build():
    with pytest.raises(SystemExit, match="eq-4 is already in 01_first"):
        Targets.of({path: notebook(r"$$x \tag{4}$$") for path in (FIRST, SECOND)})


def test_a_solution_may_not_reuse_a_plots_number():
    paths = (SECOND, NOTEBOOKS / "solutions" / SECOND.name)
    with pytest.raises(SystemExit, match=r"solutions.02_second.ipynb: plot-5-2 is already in 02"):
        Targets.of({path: notebook("**Plot 5.2.** A.") for path in paths})


@pytest.mark.parametrize(
    "expected",
    [
        {"The paper": ["00_overview", "07_figure4"]},
        {"The paper": ["00_overview"], "Beyond the paper": ["09_checks"]},
        {"The paper": ["00_overview"], "Supplement": ["11_dipole", "12_lab"]},
        {"The paper": ["welcome", "03_current", "12_lab", "04_contour", "100_questions"]},
        {"The paper": ["07_figure4", "07b_lab"], "Beyond the paper": ["08_term", "lab"]},
    ],
)
def test_the_parts_keep_the_order_of_a_changed_course(expected):
    paths = [NOTEBOOKS / f"{stem}.ipynb" for stems in expected.values() for stem in stems]
    found = [(title, [path.stem for path in members]) for title, members in parts(paths)]
    assert found == list(expected.items())


def test_outside_a_checkout_the_edition_is_the_version_alone(tmp_path, monkeypatch):
    (tmp_path / "CITATION.cff").write_text("version: 9.8.7\ndate-released: 2031-02-03")
    monkeypatch.setattr(edition, "ROOT", tmp_path)
    assert edition.edition() == "Version 9.8.7 (2031)"


@pytest.mark.parametrize(
    ("citation", "on_github", "address"),
    [
        ("title: ours", False, None),
        ("title: ours", True, "https://example.org/class/course"),
        ("repository-code: https://example.org/ours", True, "https://example.org/ours"),
    ],
)
def test_the_repository_is_known_or_not_and_never_guessed(
    citation, on_github, address, tmp_path, monkeypatch
):
    (tmp_path / "CITATION.cff").write_text(citation)
    monkeypatch.setattr(edition, "ROOT", tmp_path)
    monkeypatch.setenv("GITHUB_SERVER_URL", "https://example.org")
    monkeypatch.setenv("GITHUB_REPOSITORY", "class/course" if on_github else "")
    assert edition.repository() == address
