"""No run of `make` loses an edit, on either side of a pair."""

import os

import pytest
from nbclient.exceptions import CellExecutionError

from tools import execute, pairs

SCRIPT = '# %% [markdown]\n# About π\n\n# %% tags=["plot"]\nanswer = 11111\nprint(answer + 1)\n'


@pytest.fixture
def pair(tmp_path):
    script, notebook = tmp_path / "01_toy.py", tmp_path / "01_toy.ipynb"
    script.write_bytes(SCRIPT.encode())
    pairs.sync(notebook)
    return script, notebook


def edit(path, new, old="11111"):
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


@pytest.mark.parametrize("side", [0, 1])
def test_an_edit_wins_even_when_the_other_side_is_newer(pair, side):
    edit(pair[side], "22222")
    os.utime(pair[side], (0, 0))
    assert "drifted apart: run `make`" in pairs.problem_with(pair[1])
    pairs.sync(pair[1])
    assert pair[0].read_text(encoding="utf-8") == SCRIPT.replace("11111", "22222")
    assert pairs.digest(pairs.read(pair[1])) == pairs.digest(pairs.read(pair[0]))


def test_two_different_edits_stop_the_run_and_both_are_kept(pair):
    edit(pair[0], "22222")
    edit(pair[1], "33333")
    before = [path.read_bytes() for path in pair]
    with pytest.raises(pairs.PairError, match=r"both edited.*delete the other"):
        execute.refresh(pair[1])
    assert [path.read_bytes() for path in pair] == before

    pair[0].unlink()
    assert "lacks one side" in pairs.problem_with(pair[1])
    pairs.sync(pair[1])
    assert b"33333" in pair[0].read_bytes()


def test_spacing_between_cells_is_carried_over_so_that_the_lab_opens_the_pair(pair):
    edit(pair[0], "\n\n\n# %% tags", old="\n\n# %% tags")
    pairs.sync(pair[1])
    assert pairs.as_script(pairs.read(pair[1])) == pair[0].read_text(encoding="utf-8")


def test_a_changed_tag_is_drift(pair):
    edit(pair[0], "setup", old="plot")
    assert "drifted" in pairs.problem_with(pair[1])


def test_a_broken_file_is_named_and_left_alone(pair):
    pair[1].write_text("<<<<<<< a merge conflict")
    with pytest.raises(pairs.PairError, match=r"01_toy\.ipynb cannot be read"):
        pairs.sync(pair[1])
    assert pair[1].read_text() == "<<<<<<< a merge conflict"


def test_execution_stores_outputs_and_a_second_run_changes_no_byte(pair):
    assert "not executed from top to bottom: run `make`" in pairs.problem_with(pair[1])
    execute.refresh(pair[1])
    first = [path.read_bytes() for path in pair]
    assert b"11112" in first[1] and pairs.problem_with(pair[1]) is None
    execute.refresh(pair[1])
    assert [path.read_bytes() for path in pair] == first


def test_a_students_answer_survives_even_if_it_fails(pair):
    edit(pair[1], "my_own_idea")
    with pytest.raises(CellExecutionError):
        execute.refresh(pair[1])
    assert all(b"my_own_idea" in path.read_bytes() for path in pair)


def test_an_answer_saved_during_the_run_survives(pair, monkeypatch):
    monkeypatch.setattr(execute, "run", lambda *_: edit(pair[1], "22222"))
    with pytest.raises(pairs.PairError, match="saved while it ran"):
        execute.refresh(pair[1])
    assert b"22222" in pair[1].read_bytes()
