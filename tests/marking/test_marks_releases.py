"""Copies from each release are marked against today's course, however that is worded."""

import zipfile
from copy import deepcopy

import jupytext
import pytest

from tests.marking.classes import BLANK, GOOD, RELEASED, R, U, hand_in, mark, released
from tools import NOTEBOOKS
from tools._exercises import PROMPTS


def is_todays(release):
    """Whether the notebooks are unchanged since. test_marks_checkouts.py marks today's."""
    today = {path.name: path.read_bytes() for path in NOTEBOOKS.glob("*.py")}
    return today == {
        one.name: one.read_bytes() for one in zipfile.Path(release, "notebooks/").iterdir()
    }


COMMITS = sorted(path.stem for path in RELEASED.glob("*.zip") if not is_todays(path))


def worked_on(original):
    """Answer 1.1, and add a cell, so that it is run. The lesson's code is left out."""
    notebook = deepcopy(original)
    start = next((i for i, c in enumerate(notebook.cells) if "**Exercise " in c.source), None)
    lesson = [cell for cell in notebook.cells[:start] if cell.cell_type != "code"]
    exercises = notebook.cells[start:] if start else []
    added = jupytext.reads("import numpy as np", "py").cells
    notebook.cells = [*lesson, *added, *jupytext.reads("seen = True", "py").cells, *exercises]
    return jupytext.writes(notebook, "ipynb").replace(BLANK, GOOD)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for commit in COMMITS:
        notebooks = {f"work/{stem}.ipynb": one for stem, one in released(commit).items()}
        untouched = {name: jupytext.writes(one, "ipynb") for name, one in notebooks.items()}
        hand_in(folder / f"{commit} untouched", untouched)
        hand_in(folder / commit, {name: worked_on(one) for name, one in notebooks.items()})
    fifth = worked_on(released("9cd1e0b")["05_impedance"])
    today = "".join(path.read_text("utf-8") for path in NOTEBOOKS.glob("*.py"))
    old, new = (next(one for one in PROMPTS if one in text) for text in (fifth, today))
    hand_in(folder / "new prompt", fifth.replace(old, new))
    hand_in(folder / "own words", fifth.replace(old, "It is bounded."))
    return mark(folder, tmp_path_factory.mktemp("out"))


def test_the_earlier_releases_are_tried():
    assert {"fb6f0c8", "ca4f047", "9cd1e0b", "b469ca0", "2239f41", "6dce5a4"} <= set(COMMITS)


@pytest.mark.parametrize("commit", COMMITS)
def test_untouched_copies_are_known_as_handed_out(marked, commit):
    assert set(marked.rows[f"{commit} untouched"].values()) == {U}
    (line,) = marked.lines(f"{commit} untouched").splitlines()
    assert line.endswith("passed over, as handed out")


@pytest.mark.parametrize("commit", COMMITS)
def test_in_answered_copies_only_the_answer_counts(marked, commit):
    row = marked.rows[commit]
    assert row == {label: R if label == "1.1" else U for label in row}
    assert 'class="words"' not in marked.page(commit) and marked.scores[commit]["words"] == "0"


def test_neither_prompt_is_taken_for_a_students_words(marked):
    if "5.1" not in marked.rows["own words"]:
        pytest.skip("Exercise 5.1 is no longer in the course")
    marks = [marked.rows[name]["5.1"] for name in ["9cd1e0b", "new prompt", "own words"]]
    assert marks == [U, U, "error"]
