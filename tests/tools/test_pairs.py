"""No run of `make` loses an edit, on either side of a pair."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError

from tools import ROOT, execute, pairs
from tools.pairs.__main__ import main
from tools.pairs.cells import locks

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
    with pytest.raises(pairs.PairError, match=r"(?s)both were edited in cell 2.*rename the \.py"):
        execute.refresh(pair[1])
    assert [path.read_bytes() for path in pair] == before

    pair[0].unlink()
    assert "lacks one side" in pairs.problem_with(pair[1])
    pairs.sync(pair[1])
    assert b"33333" in pair[0].read_bytes()


def test_a_missing_script_is_made_again_with_its_layout(pair):
    edit(pair[0], "\n\n\n# %% A title tags", old="\n\n# %% tags")
    before = pair[0].read_bytes()
    pairs.sync(pair[1])
    pair[0].unlink()
    pairs.sync(pair[1])
    assert pair[0].read_bytes() == before


def test_a_changed_tag_is_drift(pair):
    edit(pair[0], "setup", old="plot")
    assert "drifted" in pairs.problem_with(pair[1])


@pytest.mark.parametrize(
    ("side", "content"),
    [
        (0, b""),
        (0, b"# %%\n<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> main\n"),
        (0, SCRIPT.encode("utf-16")),
        *[
            (1, text)
            for text in [b"", b"<<<<<<< HEAD", b'{"cells": [', b"[]", b'{"nbformat": 4}', b"null"]
        ],
    ],
)
def test_a_broken_file_is_named_and_left_alone(pair, side, content):
    pair[side].write_bytes(content)
    before = [path.read_bytes() for path in pair]
    with pytest.raises(pairs.PairError, match=f"{pair[side].name} cannot be read") as error:
        pairs.sync(pair[1])
    assert [path.read_bytes() for path in pair] == before
    assert "delete" not in str(error.value)


@pytest.mark.parametrize("change", [list.pop, list.reverse])
def test_deleting_or_moving_a_cell_is_an_edit(pair, change):
    notebook = pairs.read(pair[1])
    change(notebook.cells)
    nbformat.write(notebook, pair[1])
    pairs.sync(pair[1])
    assert {pairs.digest(pairs.read(path)) for path in pair} == {pairs.digest(notebook)}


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


@pytest.fixture(
    params=[("05_impedance", str), ("01_source", list), ("6dce5a4/01_source", list)],
    ids=["format 1", "format 2", "format 2 with locks"],
)
def released(request, tmp_path):
    """A pair as a release stored it, after a student's answer and a run of its `make`."""
    name, digests = request.param
    sides = sorted(ROOT.glob(f"tests/released/{name}.*"), reverse=True)
    assert isinstance(pairs.read(sides[1]).metadata.kessenikh.agreed, digests)
    return [shutil.copy(side, tmp_path / side.name) for side in sides]


def test_a_released_pair_passes_as_it_is_and_keeps_every_cell(released):
    cells = pairs.read(released[1]).cells
    assert pairs.problem_with(released[1]) is None
    pairs.sync(released[1])
    assert pairs.read(released[1]).cells == cells


@pytest.mark.parametrize("side", [0, 1])
def test_a_new_answer_in_a_released_pair_wins(released, side):
    edit(released[side], "# новый", old="# мой")
    pairs.sync(released[1])
    assert all("  # новый ответ".encode() in path.read_bytes() for path in released)


def test_two_edits_of_a_released_pair_are_merged_if_its_record_tells_the_cells(released):
    edit(released[0], "# новый", old="# мой")
    notebook = pairs.read(released[1])
    notebook.cells[0].source += " Reworded."
    nbformat.write(notebook, released[1])
    if isinstance(notebook.metadata.kessenikh.agreed, str):
        with pytest.raises(
            pairs.PairError, match=r"(?s)no record.*\.ipynb: cell 1 .*\.py: cell 1 "
        ):
            pairs.sync(released[1])
    else:
        pairs.sync(released[1])
        for side in released:
            assert all(word.encode() in side.read_bytes() for word in ["# новый", "Reworded."])


@pytest.mark.parametrize("side", [".py", ".ipynb"])
def test_a_lock_that_a_release_recorded_can_be_lifted_in_either_file(tmp_path, side):
    path = shutil.copytree(ROOT / "tests/released/6dce5a4", tmp_path / "a") / "01_source.ipynb"
    edit(path.with_suffix(side), "", old=" editable=false")
    edit(path.with_suffix(side), '"editable": true', old='"editable": false')
    assert "drifted" in pairs.problem_with(path)
    pairs.sync(path)
    for file in (path, path.with_suffix(".py")):
        found = [locks(cell) for cell in pairs.read(file).cells if locks(cell)]
        assert found == [["deletable"]] * 3


def test_a_released_pair_runs_and_keeps_its_answer(released):
    before = released[0].read_bytes()
    (answer,) = (line for line in before.splitlines() if "# мой ответ".encode() in line)
    execute.refresh(released[1])
    assert released[0].read_bytes() == before
    assert answer in released[1].read_bytes()
    assert pairs.problem_with(released[1]) is None


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """The notebooks' folder of a small project, with strays in it."""
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    shutil.copy(ROOT / "conftest.py", tmp_path)
    folder = tmp_path / "notebooks"
    (folder / "solutions/.ipynb_checkpoints").mkdir(parents=True)
    (folder / "contents.txt").write_text("01_a solutions/01_a\n02_b solutions/02_b\n")
    for name in ["01_a", "02_b", "solutions/01_a", "solutions/02_b", "01_a-Copy1", "03_mine"]:
        (folder / f"{name}.py").write_text(SCRIPT, encoding="utf-8")
        pairs.sync(folder / f"{name}.ipynb")
    (folder / "test_mine.py").write_text("def test_mine(): assert False")
    monkeypatch.setattr(pairs, "NOTEBOOKS", folder)
    return folder


def test_strays_are_neither_listed_nor_collected(checkout):
    names = ["01_a.ipynb", "02_b.ipynb", "solutions/01_a.ipynb", "solutions/02_b.ipynb"]
    assert pairs.find_pairs() == [checkout / name for name in names]
    command = [sys.executable, "-m", "pytest", "-ptools", "--nbval", "--co", "-q", "notebooks"]
    lines = subprocess.check_output(command, cwd=checkout.parent, text=True).splitlines()
    assert {line.split("::")[0] for line in lines if "::" in line} == {
        f"notebooks/{name}" for name in names
    }


@pytest.mark.parametrize("name", ["02_b", "solutions/02_b"])
def test_a_missing_notebook_fails(checkout, name):
    for side in checkout.glob(f"{name}.*"):
        side.unlink()
    path = checkout / f"{name}.ipynb"
    assert path in pairs.find_pairs() and "missing" in pairs.problem_with(path)
    with pytest.raises(pairs.PairError, match=r"02_b\.ipynb and its \.py are missing"):
        pairs.sync(path)


def test_the_command_names_each_conflict_and_still_syncs_the_other_pairs(checkout):
    for name in ["01_a", "solutions/01_a"]:
        edit(checkout / f"{name}.py", "22222")
        edit(checkout / f"{name}.ipynb", "33333")
    edit(checkout / "02_b.ipynb", "44444")
    with pytest.raises(SystemExit) as end:
        main()
    assert end.value.code.count("01_a.ipynb and its .py were left as they are") == 2
    assert b"44444" in (checkout / "02_b.py").read_bytes()


def test_the_solutions_may_be_withheld(checkout):
    for side in checkout.glob("solutions/0*"):
        side.unlink()
    assert pairs.find_pairs() == [checkout / "01_a.ipynb", checkout / "02_b.ipynb"]
