"""Two people change one notebook, and real git merges their work."""

import os
import shutil
import subprocess

import nbformat
import pytest

from tools import ROOT, pairs

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
CELLS = 4


def code(word):
    return nbformat.v4.new_code_cell(f"print('{word}')")


def rewrite(place, word):
    return lambda cells: cells[place].update(source=code(word).source)


def insert(place, word, make=code):
    return lambda cells: cells.insert(place, make(word))


def store(path, change, *, machine="", make=True):
    """Edit the .ipynb, and give it the counts and outputs of a run from top to bottom."""
    notebook = pairs.read(path)
    change(notebook.cells)
    for count, cell in enumerate((c for c in notebook.cells if c.cell_type == "code"), 1):
        cell.execution_count = count
        cell.outputs = [nbformat.v4.new_output("stream", text=cell.source.upper() + machine)]
    path.write_text(nbformat.writes(notebook) + "\n", "utf-8", newline="\r\n")  # as on Windows
    if make:
        pairs.sync(path)


@pytest.fixture
def path(tmp_path):
    for name in [".gitignore", ".gitattributes"]:
        shutil.copy(ROOT / name, tmp_path)
    path = tmp_path / "01_toy.ipynb"
    pairs.save(path, nbformat.v4.new_notebook(cells=[code(f"old{i}") for i in range(CELLS)]))
    store(path, len)
    return path


def merges(path, ours, theirs, style="merge", **how):
    """Whether git merges the two changes without a conflict."""
    settings = ["user.name=Reader", "user.email=reader", f"merge.conflictstyle={style}"]
    command = ["git", *(word for setting in settings for word in ("-c", setting))]
    env = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    env |= {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}

    def git(words, check=True):
        return subprocess.run([*command, *words.split()], cwd=path.parent, env=env, check=check)

    for words in ["init", "add .", "commit -m base", "branch ours", "checkout -b theirs"]:
        git(words)
    store(path, theirs)
    git("commit -am theirs")
    git("checkout ours")
    store(path, ours, **how)
    git("commit -am ours")
    return git("merge --no-edit theirs", check=False).returncode == 0


def assert_both_kept(path):
    pairs.sync(path)
    for side in (path, path.with_suffix(".py")):
        sources = "".join(cell.source for cell in pairs.read(side).cells)
        assert sources.count("mine") == sources.count("yours") == 1


@pytest.mark.parametrize("make", [True, False])
@pytest.mark.parametrize(("i", "j"), [(0, 1), (2, 1), (2, 3), (0, 3)])
def test_edits_of_different_cells_merge_with_their_outputs(path, i, j, make):
    assert merges(path, rewrite(i, "mine"), rewrite(j, "yours"), make=make)
    assert_both_kept(path)
    assert pairs.problem_with(path) is None
    assert all(c.outputs[0].text == c.source.upper() for c in pairs.read(path).cells)


@pytest.mark.parametrize(("i", "j"), [(1, 0), (1, 2), (0, 3), (3, 2)])
@pytest.mark.parametrize("make", [code, nbformat.v4.new_markdown_cell])
def test_an_inserted_cell_merges_with_an_edit(path, i, j, make):
    assert merges(path, insert(i, "mine", make), rewrite(j, "yours"))
    assert_both_kept(path)


@pytest.mark.parametrize(("i", "j"), [(1, 2), (1, 3), (2, 3)])
def test_make_settles_the_counts_when_both_insert_code(path, i, j):
    merges(path, insert(i, "mine"), insert(j, "yours"))
    assert_both_kept(path)


@pytest.mark.parametrize("style", ["merge", "diff3"])
@pytest.mark.parametrize("make", [True, False])
def test_make_settles_a_conflict_in_outputs(path, style, make):
    changes = rewrite(0, "mine"), rewrite(2, "yours")
    assert not merges(path, *changes, style, machine=" elsewhere", make=make)
    with pytest.raises(pairs.PairError, match="conflict markers"):
        pairs.problem_with(path)
    assert_both_kept(path)


@pytest.mark.parametrize("make", [True, False])
def test_two_edits_of_one_cell_are_left_to_a_person(path, make):
    assert not merges(path, rewrite(1, "mine"), rewrite(1, "yours"), make=make)
    before = path.read_bytes()
    with pytest.raises(pairs.PairError, match=r"conflict markers.*keep it"):
        pairs.sync(path)
    assert path.read_bytes() == before and b"mine" in before and b"yours" in before


def test_a_cell_inserted_in_the_script_changes_no_other_id(path):
    script, before = path.with_suffix(".py"), [cell.id for cell in pairs.read(path).cells]
    script.write_text("# %%\nsame = 1\n\n" * 2 + script.read_text())
    first, second, *rest = (cell.id for cell in pairs.sync(path).cells)
    assert rest == before and first != second
