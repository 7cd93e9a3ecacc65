"""`make work` gives a student copies that work, and never writes to one again."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, _handed_out, pairs, work
from tools._exercises import LOCK_COMMENT, PROMPTS

PROMPT = PROMPTS[0]
LESSON = f"""# %% [markdown]
# See [this](01_toy.ipynb#top), [that](02_reading.ipynb#end),
# [text](01_toy.py), [docs](../README.md) and $[a](b)$.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# Do not answer here.

# %% [markdown] tags=["jupyter"]
# Run all cells first.

# %% [markdown]
# **Exercise 1.1** (5 minutes). How thick?

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 1.1.** {PROMPT}
#
# {LOCK_COMMENT}

# %% deletable=false editable=false
answer = ...

# {LOCK_COMMENT}
"""


@pytest.fixture
def course(tmp_path):
    """The .ipynb paths of a lesson and of a notebook without exercises."""
    folder = tmp_path / "notebooks"
    folder.mkdir()
    (folder / "01_toy.py").write_bytes(LESSON.encode())
    (folder / "02_reading.py").write_bytes(b"# %%\nprint(1)\n")
    originals = [folder / "01_toy.ipynb", folder / "02_reading.ipynb"]
    for path in originals:
        pairs.sync(path)
    return originals


@pytest.fixture
def make_copies(course, tmp_path, capsys):
    def make_copies(status=0):
        assert work.make_copies(course, tmp_path / "work") == status
        return "".join(capsys.readouterr())

    return make_copies


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "work" / "01_toy.ipynb"


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def test_every_notebook_is_copied_and_links_between_them_stay_in_work(make_copies, copy):
    assert make_copies() == "work/01_toy.ipynb: copied\nwork/02_reading.ipynb: copied\n"
    assert sorted(copy.parent.iterdir()) == [copy, copy.with_name("02_reading.ipynb")]
    assert pairs.read(copy).cells[0].source == (
        "See [this](01_toy.ipynb#top), [that](02_reading.ipynb#end),\n"
        "[text](../notebooks/01_toy.py), [docs](../README.md) and $[a](b)$."
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_students_edit_is_kept_and_is_no_change_of_the_original(make_copies, copy, encoding):
    make_copies()
    edit(copy, "answer = ...", "answer = 42")
    answered = copy.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding)
    copy.write_bytes(answered)
    assert "work/01_toy.ipynb: kept, and up to date\n" in make_copies()
    assert copy.read_bytes() == answered


def test_a_correction_is_reported_and_the_advice_brings_it(course, make_copies, copy):
    make_copies()
    edit(copy, "answer = ...", "answer = 42")
    answered = copy.read_bytes()
    edit(course[0].with_suffix(".py"), "See", "Look at")
    for _ in range(2):
        news = make_copies()
        assert "the original has changed" in news and copy.read_bytes() == answered

    old = copy.rename(copy.with_name(re.search(r"rename .* to (\S+\.ipynb)", news)[1]))
    assert "work/01_toy.ipynb: copied\n" in make_copies()
    assert b"Look at" in copy.read_bytes() and old.read_bytes() == answered


def test_the_advice_at_a_second_correction_overwrites_no_earlier_answers(course, make_copies, copy):
    for answer, (old, new) in enumerate([("See", "Look at"), ("Look at", "Read")]):
        make_copies()
        edit(copy, "answer = ...", f"answer = {answer}")
        edit(course[0].with_suffix(".py"), old, new)
        copy.replace(copy.with_name(re.search(r"rename .* to (\S+\.ipynb)", make_copies())[1]))
    kept = [pairs.read(path).cells[-1].source for path in sorted(copy.parent.glob("01*"))]
    assert kept == ["answer = 0", "answer = 1"]


def test_new_outputs_are_no_correction(course, make_copies):
    make_copies()
    edit(course[0], '"execution_count": null', '"execution_count": 7')
    assert "01_toy.ipynb: kept, and up to date" in make_copies()


@pytest.mark.parametrize("suffix", [".ipynb", ".py"])
def test_answers_typed_into_the_originals_come_along_and_stay(course, make_copies, copy, suffix):
    edit(course[0].with_suffix(suffix), "answer = ...", "answer = 42")
    assert "notebooks/01_toy.ipynb holds answers" in make_copies()
    for path in (copy, course[0].with_suffix(suffix)):
        assert b"answer = 42" in path.read_bytes()


def test_a_copy_has_no_notice_and_no_lock_but_its_answers_cannot_be_deleted(make_copies, copy):
    make_copies()
    cells = pairs.read(copy).cells
    assert [cell.source for cell in cells[1:]] == [
        "## Exercises",
        "Run all cells first.",
        "**Exercise 1.1** (5 minutes). How thick?",
        f"**Your words on 1.1.** {PROMPT}",
        "answer = ...",
    ]
    assert [cell.metadata for cell in cells[-2:]] == [
        {"deletable": False, "tags": ["words"]},
        {"deletable": False},
    ]


@pytest.mark.parametrize(
    ("old", "new", "cell"),
    [
        ("answer = ...", "answer = 42", 7),
        ("answer = ...", "answer = 42  # in place of ...", 7),
        ("How thick?", "How thick?\n\n# %%\nmine = 42", 6),
        ("How thick?", "How thick?\n\n# %% [markdown]\n# It is odd.", 6),
        ("How thick?", "How thick?\n\n# %% [markdown]\n# ## My working", 6),
        (PROMPT, "It is odd.", 6),
        (PROMPT, "*It is odd.*", 6),
        (PROMPT, "_It is odd._", 6),
        ("sentence.*", "sentence. It is odd.*", 6),
        ("sentence.*", "sentence.* It is *odd*", 6),
        ("on 1.1.**", "on 1.1. It is odd.**", 6),
        (f"**Your words on 1.1.** {PROMPT}", "It is odd.", 6),
        ("# ## Exercises", '# Try it.\n\n# %%\ncheck("1.1", 42)', 3),
        (PROMPT, PROMPTS[1], None),
        (PROMPT, "", None),
        ("How thick?", "How thin?", None),
        ("How thick?", "How thick?\n\n# %%\n", None),
        ("How thick?", "How thick?\n\n# %% [markdown] editable=false\n# Take c = 1.", None),
        ("# ## Exercises", "# **Exercise 1.0** Try it.\n\n# %%\nradius = 2", None),
    ],
)
def test_answers_in_an_original_are_reported_and_never_recorded_as_the_courses(
    course, make_copies, copy, monkeypatch, old, new, cell
):
    folder = course[0].parent
    monkeypatch.setattr(_handed_out, "RECORD", folder / "handed_out.txt")
    (folder / "contents.txt").write_text("01_toy")
    _handed_out.RECORD.touch()
    make_copies()
    before = copy.read_bytes()
    edit(course[0].with_suffix(".py"), old, new)
    news = make_copies()
    _handed_out.remember(folder)
    assert re.findall(r"cell (\d+),", news) == ([str(cell)] if cell else [])
    recorded = set(_handed_out.RECORD.read_text().split())
    for number, each in enumerate(pairs.read(course[0]).cells, 1):
        assert (_handed_out.digests(each.source) <= recorded) == (number != cell)
    assert copy.read_bytes() == before


def test_answers_in_an_original_get_one_piece_of_advice(course, make_copies):
    make_copies()
    edit(course[0].with_suffix(".py"), "answer = ...", "answer = 42")
    edit(course[1].with_suffix(".py"), "print(1)", "print(2)")
    news = make_copies()
    assert "01_toy.ipynb: kept\n" in news and 'cell 7, "answer = 42"' in news
    assert "continue in your copy" in news and "rename" not in news
    edit(course[0].with_suffix(".py"), "answer = 42", "answer = ...")
    news = make_copies()
    assert "01_toy.ipynb: kept, and up to date" in news and "02_reading_old1.ipynb" in news


def test_a_write_that_fails_leaves_no_part_of_a_copy(make_copies, copy):
    resource = pytest.importorskip("resource")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))  # as on a disk that fills up
    try:
        with pytest.raises(OSError, match=copy.name):
            make_copies()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert list(copy.parent.iterdir()) == []
    assert "01_toy.ipynb: copied" in make_copies()


def test_a_notebook_moved_in_by_hand_is_kept(course, make_copies, copy):
    copy.parent.mkdir()
    shutil.copy(course[0], copy)
    assert "may be out of date" in make_copies()
    assert copy.read_bytes() == course[0].read_bytes()


@pytest.mark.parametrize("content", [b"", b'{"cells": [', b"[]", b"{}", b"\xff\x00\xfe"])
def test_a_broken_copy_is_named_and_kept(make_copies, copy, content):
    make_copies()
    copy.write_bytes(content)
    assert "01_toy.ipynb: kept, but it cannot be read" in make_copies()
    assert copy.read_bytes() == content


def test_a_broken_original_is_named_and_holds_up_no_other(course, make_copies, copy):
    course[1].write_text("<<<<<<<")
    assert "02_reading.ipynb was left out" in make_copies(status=1)
    assert copy.exists()


def test_the_real_notebooks_link_and_import_from_their_new_place(tmp_path):
    for name in ("notebooks", "tools", "docs", "figures"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "README.md", tmp_path)
    (record := tmp_path / "notebooks/handed_out.txt").write_text("")
    said = subprocess.check_output([sys.executable, "-m", "tools.work"], cwd=tmp_path, text=True)
    assert "holds answers" not in said, said

    expected = [path.name for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
    copies = sorted((tmp_path / "work").iterdir())
    assert [path.name for path in copies] == expected != []
    imports = []
    for path in copies:
        notebook = nbformat.read(path, as_version=4)
        nbformat.validate(notebook)
        assert "jupytext" not in notebook.metadata
        text = "\n".join(cell.source for cell in notebook.cells)
        assert "do not answer here" not in text and LOCK_COMMENT not in text
        assert not any("editable" in cell.metadata for cell in notebook.cells)
        assert _handed_out.digests(notebook.cells[0].source) <= set(record.read_text().split())
        for target in re.findall(r"\]\(([^)#]+\.(?:ipynb|md|png|csv|py))", text):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"
            if target.endswith(".ipynb") and "/" in target:  # only to one that a teacher removed
                assert not MUST_BE_AS_SHIPPED and Path(target).name not in expected, target
        imports += re.findall(
            r"^from (?:kessenikh_lib|tools)\S* import (?:\([^)]*\)|.*)", text, re.M
        )
    subprocess.run([sys.executable, "-c", "\n".join(imports)], cwd=tmp_path / "work", check=True)
