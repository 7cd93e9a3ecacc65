"""What a sync makes of edits to a pair's cells: it takes them whole, or refuses and names them."""

import json
import random
from copy import deepcopy

import jupytext
import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools import pairs

WIRE = "The wire. ![wire](attachment:image.png)"
CUT = "The cut. ![cut](attachment:image.png)"
LOCKED = {"deletable": False, "editable": False}


class Pair:
    """A pair of files in step, whose cells a test changes as an editor would."""

    def __init__(self, folder, cells):
        self.ipynb, self.py = folder / "toy.ipynb", folder / "toy.py"
        nbformat.write(new_notebook(cells=cells), self.ipynb)
        pairs.sync(self.ipynb)

    def edit(self, suffix, *changes):
        if suffix == ".ipynb":
            notebook = nbformat.from_dict(json.loads(self.ipynb.read_bytes()))
        else:
            notebook = jupytext.read(self.py, fmt="py:percent")
            del notebook.metadata.jupytext["cell_metadata_filter"]
        for change in changes:
            change(notebook.cells)
        if suffix == ".ipynb":
            self.ipynb.write_text(json.dumps(notebook))
        else:
            jupytext.write(notebook, self.py, fmt="py:percent")

    def files(self):
        return self.ipynb.read_bytes(), self.py.read_bytes()

    def sync(self):
        """Return the cells after a sync, which must be valid, agreed and final."""
        cells, after = pairs.sync(self.ipynb).cells, self.files()
        assert nbformat.validator.isvalid(json.loads(after[0]))
        assert "drifted" not in (pairs.problem_with(self.ipynb) or "")
        pairs.sync(self.ipynb)
        assert self.files() == after
        return cells

    def sources(self):
        return [cell.source for cell in self.sync()]

    def refusal(self):
        """Return the message of a sync that must fail, also the second time, and write nothing."""
        before = self.files()
        for _ in range(2):
            with pytest.raises(pairs.PairError) as error:
                pairs.sync(self.ipynb)
        assert self.files() == before
        return str(error.value)


def reword(index, source):
    return lambda cells: cells[index].update(source=source)


def add(index, source, make=new_code_cell):
    return lambda cells: cells.insert(index, make(source))


def remove(index):
    return lambda cells: cells.pop(index)


def move(index, to):
    return lambda cells: cells.insert(to, cells.pop(index))


def with_picture(source, data):
    return new_markdown_cell(source, attachments={"image.png": {"image/png": data}})


def pictures(cells):
    return {
        i: cell.attachments["image.png"]["image/png"]
        for i, cell in enumerate(cells)
        if "attachments" in cell
    }


@pytest.fixture
def pair(tmp_path):
    return Pair(tmp_path, [new_code_cell(name) for name in "abcd"])


@pytest.fixture
def album(tmp_path):
    title, between = new_markdown_cell("# Title"), new_markdown_cell("Between")
    return Pair(tmp_path, [title, with_picture(WIRE, "wire"), between, with_picture(CUT, "cut")])


def test_edits_of_different_cells_are_both_taken_and_so_is_one_made_twice(pair):
    ids = [cell.id for cell in pair.sync()]
    pair.edit(".ipynb", reword(0, "lab"), reword(3, "twice"))
    pair.edit(".py", reword(1, "editor"), reword(3, "twice"))
    assert pair.sources() == ["lab", "editor", "c", "twice"]
    assert [cell.id for cell in pair.sync()] == ids


def test_a_clash_names_its_cells_and_all_that_must_be_copied(pair):
    pair.edit(".ipynb", reword(1, "lab"))
    pair.edit(".py", reword(1, "editor"), reword(3, "more"))
    message = pair.refusal()
    assert "both were edited in cell 2. " in message
    assert message.splitlines()[1:-1] == [
        '    in the .ipynb: cell 2 ("lab")',
        '    in the .ipynb: cell 4 ("d")',
        '    in the .py: cell 2 ("editor")',
        '    in the .py: cell 4 ("more")',
    ]


@pytest.mark.parametrize(("one", "other"), [(".py", ".ipynb"), (".ipynb", ".py")])
@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ([add(1, "new")], '("new")'),
        ([remove(1)], '("b")'),
        ([move(0, 2)], '("a")'),
        ([remove(2), add(0, "new")], '("new")'),
    ],
)
def test_an_edit_beside_a_cell_added_removed_or_moved_is_refused(pair, one, other, changes, named):
    pair.edit(one, *changes)
    pair.edit(other, reword(3, "edited"))
    message = pair.refusal()
    assert all(words in message for words in ["added, removed or moved", named, '("edited")'])


def test_no_mix_of_edits_loses_one(tmp_path):
    chance, outcomes = random.Random(1940), set()
    for trial in range(40):
        (folder := tmp_path / str(trial)).mkdir()
        pair, typed = Pair(folder, [new_code_cell(name) for name in "abacd"]), set()
        for suffix in (".ipynb", ".py"):
            for word in [f"{suffix[1:]}_{n}" for n in range(chance.randrange(3))]:
                i, j = chance.sample(range(4), 2)
                kinds = [reword(i, word), add(i, word), remove(i), move(i, j)]
                pair.edit(suffix, *chance.choices(kinds, [5, 1, 1, 1]))
            cells = pairs.read(pair.ipynb.with_suffix(suffix)).cells
            typed |= {cell.source for cell in cells if "_" in cell.source}
        before = pair.files()
        try:
            assert typed <= set(pair.sources())
            outcomes.add("merged")
        except pairs.PairError:
            assert pair.files() == before
            outcomes.add("refused")
    assert outcomes == {"merged", "refused"}


@pytest.mark.parametrize(
    ("changes", "sources"),
    [([reword(0, "second")], ["second", "b", "c", "py"]), ([], ["first", "b", "c", "py"])],
)
def test_a_tab_that_stayed_open_during_a_sync_can_be_saved_again(pair, changes, sources):
    pair.edit(".ipynb", reword(0, "first"))
    tab = pair.ipynb.read_bytes()
    pair.edit(".py", reword(3, "py"))
    pair.sync()
    pair.ipynb.write_bytes(tab)
    pair.edit(".ipynb", *changes)
    assert pair.sources() == sources


def test_an_open_tab_can_add_a_cell_before_each_of_several_syncs(pair):
    tab = pair.ipynb.read_bytes()
    for word in "xyz":
        pair.ipynb.write_bytes(tab)
        pair.edit(".ipynb", add(0, word))
        tab = pair.ipynb.read_bytes()
        assert pair.sources()[0] == word
    assert pair.sources() == list("zyxabcd")


def test_an_ipynb_that_goes_back_is_neither_overruled_nor_obeyed(pair):
    """This may be an undo in an open tab, or `git restore` by someone who trusts the .py."""
    old = pair.ipynb.read_bytes()
    pair.edit(".ipynb", reword(0, "tried"))
    pair.sync()
    pair.ipynb.write_bytes(old)
    assert "gone back to an earlier version" in pair.refusal()
    pair.py.rename(pair.py.with_name("old.py"))
    assert pair.sources() == list("abcd")


def lock(index):
    return lambda cells: cells[index].metadata.update(LOCKED)


@pytest.mark.parametrize("first", [reword(0, "lab"), add(1, "lab"), remove(1), move(0, 2), lock(0)])
@pytest.mark.parametrize("second", [[reword(3, "editor")], [add(4, "editor")], []])
def test_a_script_that_stayed_open_during_a_sync_undoes_no_edit(pair, first, second):
    stale = pair.py.read_bytes()
    pair.edit(".ipynb", first)
    pair.sync()
    pair.py.write_bytes(stale)
    pair.edit(".py", *second)
    assert "gone back to an earlier version" in pair.refusal()


def test_a_stale_script_is_known_within_one_cell_and_after_several_syncs(pair):
    pair.edit(".py", reword(0, "x = 1 + 2 + 3"))
    pair.sync()
    stale = pair.py.read_bytes()
    for source in ["x = 7 + 2 + 3", "x = 8 + 2 + 3"]:
        pair.edit(".ipynb", reword(0, source))
        pair.sync()
    pair.py.write_bytes(stale.replace(b"3", b"4"))
    assert "gone back to an earlier version" in pair.refusal()
    pair.ipynb.rename(pair.ipynb.with_name("old.ipynb"))  # the undoing was meant
    assert pair.sources()[0] == "x = 1 + 2 + 4"


@pytest.mark.parametrize("first", [reword(0, "lab"), add(0, "lab"), remove(1), move(0, 2)])
@pytest.mark.parametrize("second", [reword(0, "editor"), reword(2, "editor"), add(0, "editor")])
def test_a_script_that_was_reloaded_after_a_sync_is_taken(pair, first, second):
    pair.edit(".ipynb", first)
    pair.sync()
    pair.edit(".py", second)
    typed = [cell.source for cell in pairs.read(pair.py).cells]
    assert pair.sources() == typed


def test_a_note_that_a_release_wrote_still_lets_an_open_tab_be_saved(pair):
    pair.edit(".ipynb", reword(0, "first"))
    tab = pair.ipynb.read_bytes()
    pair.sync()
    note = pair.ipynb.parent / ".ipynb_checkpoints/toy-synced.json"
    content = json.loads(note.read_bytes())
    note.write_text(json.dumps({key: content[key] for key in ["record", "digests"]}))
    pair.ipynb.write_bytes(tab)
    pair.edit(".ipynb", reword(0, "second"))
    assert pair.sources() == ["second", "b", "c", "d"]


@pytest.mark.parametrize(
    ("in_lab", "in_editor", "kept"),
    [
        ([], [], ".ipynb"),
        ([add(4, "new = ..."), lock(4)], [], ".ipynb"),
        ([], [add(4, "new = ..."), lock(4)], ".py"),
        ([], [reword(2, "other = ...")], ".py"),
        ([], [remove(2)], ".py"),
        ([], [lock(3)], ".py"),
    ],
)
def test_the_advice_on_a_conflict_keeps_the_file_in_which_a_locked_cell_was_changed(
    pair, in_lab, in_editor, kept
):
    pair.edit(".py", lock(2))
    pair.sync()
    pair.edit(".ipynb", reword(0, "lab"), *in_lab)
    pair.edit(".py", reword(0, "editor"), *in_editor)
    keep, other = (pair.py, pair.ipynb) if kept == ".py" else (pair.ipynb, pair.py)
    assert f"into the {kept}, rename the {other.suffix}," in pair.refusal()
    pair.edit(kept, reword(0, "both"))
    wanted = [(cell.source, cell.metadata.get("editable")) for cell in pairs.read(keep).cells]
    other.rename(other.with_stem("old"))
    assert [(cell.source, cell.metadata.get("editable")) for cell in pair.sync()] == wanted


def test_the_advice_to_rename_the_ipynb_speaks_of_its_pictures(album):
    album.edit(".ipynb", reword(0, "# Lab"))
    album.edit(".py", add(4, "new = ..."), lock(4))
    message = album.refusal()
    assert "locked by `deletable=false editable=false`" in message
    assert "paste its pictures" in message


def test_after_git_puts_both_files_back_either_can_be_edited(pair):
    old = pair.files()
    for suffix, word in [(".ipynb", "x"), (".py", "y"), (".ipynb", "z")]:
        pair.ipynb.write_bytes(old[0])
        pair.py.write_bytes(old[1])
        pair.edit(suffix, add(0, word))
        assert pair.sources() == [word, *"abcd"]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ([add(0, "New", new_markdown_cell)], {2: "wire", 4: "cut"}),
        ([add(1, "New", new_markdown_cell)], {2: "wire", 4: "cut"}),
        ([remove(0)], {0: "wire", 2: "cut"}),
        ([remove(2), add(1, "New", new_markdown_cell)], {2: "wire", 3: "cut"}),
        ([move(1, 3)], {2: "cut", 3: "wire"}),
    ],
)
def test_a_picture_stays_with_its_reworded_cell(album, changes, expected):
    album.edit(".py", reword(1, "All other words now: ![](attachment:image.png)"), *changes)
    assert pictures(album.sync()) == expected


def test_a_picture_follows_its_link_when_its_cell_is_split(album):
    link = "![wire](attachment:image.png)"
    album.edit(".py", reword(1, "The wire."), add(2, link, new_markdown_cell))
    assert pictures(album.sync()) == {2: "wire", 4: "cut"}


@pytest.mark.parametrize("change", [remove(1), reword(1, "The wire, with no link.")])
def test_only_the_ipynb_can_remove_a_picture(album, change):
    script = album.py.read_bytes()
    album.edit(".py", change)
    message = album.refusal()
    assert 'cell 2 ("The wire.' in message and "picture that would be lost" in message
    album.py.write_bytes(script)
    album.edit(".ipynb", remove(1))
    assert pictures(album.sync()) == {2: "cut"}


def test_pictures_of_one_name_are_never_guessed(album):
    album.edit(".py", reword(1, f"{CUT} Or?"), reword(3, f"{WIRE} Or?"))
    assert "any of several pictures called image.png" in album.refusal()


def test_cells_of_one_text_keep_their_own_pictures_or_are_refused(tmp_path):
    pair = Pair(tmp_path, [with_picture(WIRE, "first"), with_picture(WIRE, "second")])
    pair.edit(".py", add(0, "new"))
    assert pictures(pair.sync()) == {1: "first", 2: "second"}
    pair.edit(".py", reword(1, f"{WIRE} Reworded."))
    assert "any of several pictures" in pair.refusal()


GARBLED = [
    (new_markdown_cell, "Text\n%% a comment\nMore"),
    (new_code_cell, "x = 1\n# %% part two\ny = 2"),
    (new_code_cell, 'x = """never closed'),
    (new_code_cell, "x = 1\n# In[2]:\ny = 2"),
    (new_markdown_cell, "A line\u2028separator"),
]


@pytest.mark.parametrize(("make", "source"), GARBLED)
def test_a_cell_that_a_script_cannot_hold_is_named_and_kept(pair, make, source):
    pair.edit(".ipynb", add(1, source, make))
    message = pair.refusal()
    assert "cell 2 (" in message and "would come back changed" in message


@pytest.mark.parametrize(("make", "source"), GARBLED)
def test_a_garbled_script_that_a_release_wrote_does_not_replace_the_ipynb(pair, make, source):
    notebook = pairs.read(pair.ipynb)
    notebook.cells.insert(1, make(source))
    pairs.save(pair.ipynb, notebook)
    pair.edit(".py", add(1, source, make))
    assert "cell 2 (" in pair.refusal()


@pytest.mark.parametrize(
    "source", ["%matplotlib inline", "%%time\nx = 1", "%%bash\nls", "!ls", "", "\nx = 1\n\n\n"]
)
def test_magics_and_blank_lines_come_through(pair, source):
    pair.edit(".ipynb", reword(1, source), reword(3, source))
    assert pair.sources() == ["a", source, "c", source]


def text_with_outputs(cells):
    cells[1].update(cell_type="markdown", outputs=[], execution_count=None)


ODD_SAVES = {
    "code with no outputs": lambda cells: [cells[1].pop(k) for k in ("outputs", "execution_count")],
    "null outputs": lambda cells: cells[1].update(outputs=None),
    "text with outputs": text_with_outputs,
    "code with attachments": lambda cells: cells[1].update(attachments={}),
    "null ids": lambda cells: [cell.update(id=None) for cell in cells],
    "no ids": lambda cells: [cell.pop("id") for cell in cells],
    "one id twice": lambda cells: cells[1].update(id=cells[0].id),
    "an id with a space": lambda cells: cells[1].update(id="cell 1"),
    "no metadata": lambda cells: cells[1].pop("metadata"),
    "null tags": lambda cells: cells[1].update(metadata={"tags": None}),
    "CRLF": reword(1, ["x = 1\r\n", "y = 2"]),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("change", ODD_SAVES.values(), ids=ODD_SAVES)
def test_what_other_editors_save_is_mended_in_one_run(pair, change):
    pair.edit(".ipynb", reword(1, "x = 1\ny = 2"), change)
    pair.edit(".py", reword(2, "editor"))
    assert pair.sources() == ["a", "x = 1\ny = 2", "editor", "d"]


def test_what_cannot_be_mended_is_refused_with_its_cause(pair):
    pair.edit(".ipynb", reword(0, "lab"), lambda cells: cells[1].update(remark="mine"))
    assert "'remark' was unexpected" in pair.refusal()


def test_a_new_cell_never_takes_the_id_of_its_twin(pair):
    for _ in range(3):
        pair.edit(".py", add(1, "twin"))
        ids = [cell.id for cell in pair.sync()]
        assert len(set(ids)) == len(ids)


@pytest.mark.parametrize("locker", [".py", ".ipynb"])
@pytest.mark.parametrize("editor", [".py", ".ipynb"])
def test_a_lock_is_set_kept_and_lifted_from_either_file(pair, locker, editor):
    def metadata(index):
        pair.sync()
        return [pairs.read(side).cells[index].metadata for side in (pair.ipynb, pair.py)]

    pair.edit(locker, lambda cells: cells[1].metadata.update(LOCKED))
    assert "drifted" in pairs.problem_with(pair.ipynb)
    pair.edit(editor, reword(3, "meanwhile"))
    assert metadata(1) == [LOCKED, LOCKED]
    pair.edit(editor, reword(1, "quite other words"), add(0, "above"))
    assert metadata(2) == [LOCKED, LOCKED]
    pair.edit(locker, lambda cells: cells[2].metadata.pop("editable"))
    pair.edit(editor, reword(0, "meanwhile too"))
    assert metadata(2) == [{"deletable": False}] * 2


def test_each_file_keeps_what_only_it_holds(pair):
    own = {"slideshow": {"slide_type": "slide"}, "jupyter": {"source_hidden": True}}
    pair.edit(".ipynb", reword(1, "b = 1 + 2"), lambda cells: cells[1].metadata.update(own))
    pair.sync()
    pair.edit(".py", lambda cells: cells[1].metadata.update(title="Part two"))
    pair.edit(".ipynb", reword(1, "b = 1 + 3"), add(0, "above"))
    pair.sync()
    assert "# %% Part two\nb = 1 + 3\n" in pair.py.read_text()
    pair.edit(".py", reword(2, "b = 1 + 4"), add(0, "top"))
    assert pair.sync()[3].metadata == own | {"title": "Part two"}


@pytest.mark.parametrize(
    "pairing", [{"jupytext": {"formats": "ipynb,py:percent"}}, {"jupytext_formats": "ipynb,py"}]
)
@pytest.mark.parametrize("script", ["# %%\nclash\n", ""])
def test_jupytexts_pairing_is_removed_even_if_the_sync_fails(pair, pairing, script):
    pair.edit(".ipynb", reword(0, "lab"))
    plain = json.loads(pair.ipynb.read_bytes())
    paired = deepcopy(plain)
    paired["metadata"] |= pairing
    pair.ipynb.write_text(json.dumps(paired))
    pair.py.write_text(script)
    with pytest.raises(pairs.PairError):
        pairs.sync(pair.ipynb)
    assert json.loads(pair.ipynb.read_bytes()) == plain
