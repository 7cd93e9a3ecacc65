"""Copies from each release are marked, however today's notebooks are worded."""

import zipfile

import jupytext
import pytest

from kessenikh_lib.exercises.answers import EXERCISES
from tests.marking.classes import BLANK, GOOD, R, U, hand_in, mark
from tools import ROOT
from tools.marks._course import RELEASES

COMMITS = sorted(path.stem for path in ROOT.glob("tests/released/*.json"))
OLD_PROMPT = "*Double-click here, and write in place of this sentence.*"
NEW_PROMPT = "*Click here once, press Enter, and when a cursor appears, replace this sentence.*"


def notebooks_of(commit):
    scripts = zipfile.Path(RELEASES / f"{commit}.zip", "notebooks/").iterdir()
    return {path.stem: jupytext.reads(path.read_text("utf-8"), "py:percent") for path in scripts}


def worked_on(notebook):
    """Answer 1.1, and add a cell, so that it is run. The slow cells of the lesson are left out."""
    start = next((i for i, c in enumerate(notebook.cells) if "**Exercise " in c.source), None)
    lesson = [c for c in notebook.cells[:start] if c.cell_type != "code" or "import " in c.source]
    exercises = notebook.cells[start:] if start else []
    added = jupytext.reads("seen = True", "py").cells
    notebook.cells = [*lesson, *added, *exercises]
    return jupytext.writes(notebook, "ipynb").replace(BLANK, GOOD)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for commit in COMMITS:
        notebooks = {f"work/{stem}.ipynb": one for stem, one in notebooks_of(commit).items()}
        untouched = {name: jupytext.writes(one, "ipynb") for name, one in notebooks.items()}
        hand_in(folder / f"{commit} untouched", untouched)
        hand_in(folder / commit, {name: worked_on(one) for name, one in notebooks.items()})
    fifth = worked_on(notebooks_of("9cd1e0b")["05_impedance"])
    assert OLD_PROMPT in fifth
    hand_in(folder / "new prompt", fifth.replace(OLD_PROMPT, NEW_PROMPT))
    hand_in(folder / "own words", fifth.replace(OLD_PROMPT, "It is bounded."))
    return mark(folder, tmp_path_factory.mktemp("out"))


@pytest.mark.parametrize("commit", COMMITS)
def test_untouched_copies_are_known_as_handed_out(marked, commit):
    assert marked.rows[f"{commit} untouched"] == dict.fromkeys(EXERCISES, U)
    (line,) = marked.lines(f"{commit} untouched").splitlines()
    assert line.endswith("passed over, as handed out")


@pytest.mark.parametrize("commit", COMMITS)
def test_in_answered_copies_only_the_answer_counts(marked, commit):
    assert marked.rows[commit] == dict.fromkeys(EXERCISES, U) | {"1.1": R}
    assert 'class="words"' not in marked.page(commit)


def test_neither_prompt_is_taken_for_a_students_words(marked):
    assert [marked.rows[name]["5.1"] for name in ["9cd1e0b", "new prompt", "own words"]] == [
        U,
        U,
        "error",
    ]
