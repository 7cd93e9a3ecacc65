"""`make work` gives a student copies that work, and never writes to one again."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from tests.tools.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, _handed_out, pairs, work

LESSON = """# %% [markdown]
# See [this](01_toy.ipynb#top), [that](02_reading.ipynb#end),
# [text](01_toy.py), [docs](../README.md) and $[a](b)$.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# Do not answer here.

# %% [markdown] tags=["jupyter"]
# Run all cells first.

# %% [markdown] tags=["words"]
# **Your words on 1.1.** *Replace this sentence.*

# %%
answer = ...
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
def hand_out(course, tmp_path, capsys):
    def hand_out(status=0):
        assert work.hand_out(course, tmp_path / "work") == status
        return "".join(capsys.readouterr())

    return hand_out


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "work" / "01_toy.ipynb"


def edit(path, old, new):
    assert old.encode() in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))


def test_every_notebook_is_copied_and_links_between_them_stay_in_work(hand_out, copy):
    assert hand_out() == "work/01_toy.ipynb: copied\nwork/02_reading.ipynb: copied\n"
    assert sorted(copy.parent.iterdir()) == [copy, copy.with_name("02_reading.ipynb")]
    assert pairs.read(copy).cells[0].source == (
        "See [this](01_toy.ipynb#top), [that](02_reading.ipynb#end),\n"
        "[text](../notebooks/01_toy.py), [docs](../README.md) and $[a](b)$."
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_students_edit_is_kept_and_is_no_change_of_the_original(hand_out, copy, encoding):
    hand_out()
    edit(copy, "answer = ...", "answer = 42")
    answered = copy.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding)
    copy.write_bytes(answered)
    assert "work/01_toy.ipynb: kept, and up to date\n" in hand_out()
    assert copy.read_bytes() == answered


def test_a_correction_is_reported_and_the_advice_brings_it(course, hand_out, copy):
    hand_out()
    edit(copy, "answer = ...", "answer = 42")
    answered = copy.read_bytes()
    edit(course[0].with_suffix(".py"), "See", "Look at")
    for _ in range(2):
        news = hand_out()
        assert "the original has changed" in news and copy.read_bytes() == answered

    old = copy.rename(copy.with_name(re.search(r"rename .* to (\S+\.ipynb)", news)[1]))
    assert "work/01_toy.ipynb: copied\n" in hand_out()
    assert b"Look at" in copy.read_bytes() and old.read_bytes() == answered


def test_the_advice_at_a_second_correction_overwrites_no_earlier_answers(course, hand_out, copy):
    for answer, (old, new) in enumerate([("See", "Look at"), ("Look at", "Read")]):
        hand_out()
        edit(copy, "answer = ...", f"answer = {answer}")
        edit(course[0].with_suffix(".py"), old, new)
        copy.replace(copy.with_name(re.search(r"rename .* to (\S+\.ipynb)", hand_out())[1]))
    kept = [pairs.read(path).cells[-1].source for path in sorted(copy.parent.glob("01*"))]
    assert kept == ["answer = 0", "answer = 1"]


def test_new_outputs_are_no_correction(course, hand_out):
    hand_out()
    edit(course[0], '"execution_count": null', '"execution_count": 7')
    assert "01_toy.ipynb: kept, and up to date" in hand_out()


@pytest.mark.parametrize("suffix", [".ipynb", ".py"])
def test_answers_typed_into_the_originals_come_along_and_stay(course, hand_out, copy, suffix):
    edit(course[0].with_suffix(suffix), "answer = ...", "answer = 42")
    assert "notebooks/01_toy.ipynb holds answers" in hand_out()
    for path in (copy, course[0].with_suffix(suffix)):
        assert b"answer = 42" in path.read_bytes()


def test_a_copy_leaves_out_the_notice_of_the_original_and_no_other_cell(course, hand_out, copy):
    hand_out()
    original, copied = ([c.source for c in pairs.read(p).cells[1:]] for p in (course[0], copy))
    original.remove("Do not answer here.")
    assert copied == original


@pytest.mark.parametrize(
    ("old", "new", "is_answer"),
    [
        ("answer = ...", "answer = 42", True),
        ("answer = ...", "answer = ...\n\n# %%\nmine = 42", True),
        ("*Replace this sentence.*", "It is odd.", True),
        ("sentence.*", "sentence.* It is *odd*", True),
        ("*Replace this sentence.*", "*Give your reasons.*", False),
        ("*Replace this sentence.*", "_Give your reasons._", False),
        ("answer = ...", "answer = ...\n\n# %%\n", False),
        ("# ## Exercises", "# Try it.\n\n# %%\nradius = 2", False),
    ],
)
def test_answers_in_an_original_are_reported_and_the_copy_is_kept(
    course, hand_out, copy, old, new, is_answer
):
    hand_out()
    before = copy.read_bytes()
    edit(course[0].with_suffix(".py"), old, new)
    assert hand_out().count("holds answers") == is_answer
    assert copy.read_bytes() == before


def test_a_notebook_moved_in_by_hand_is_kept(course, hand_out, copy):
    copy.parent.mkdir()
    shutil.copy(course[0], copy)
    assert "may be out of date" in hand_out()
    assert copy.read_bytes() == course[0].read_bytes()


@pytest.mark.parametrize("content", [b"", b'{"cells": [', b"[]", b"{}", b"\xff\x00\xfe"])
def test_a_broken_copy_is_named_and_kept(hand_out, copy, content):
    hand_out()
    copy.write_bytes(content)
    assert "01_toy.ipynb: kept, but it cannot be read" in hand_out()
    assert copy.read_bytes() == content


def test_a_broken_original_is_named_and_holds_up_no_other(course, hand_out, copy):
    course[1].write_text("<<<<<<<")
    assert "02_reading.ipynb was left out" in hand_out(status=1)
    assert copy.exists()


def test_the_real_notebooks_link_and_import_from_their_new_place(tmp_path):
    for name in ("notebooks", "tools", "docs", "figures"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "README.md", tmp_path)
    (record := tmp_path / "notebooks/handed_out.txt").write_text("")
    said = subprocess.check_output([sys.executable, "-m", "tools.work"], cwd=tmp_path, text=True)
    assert "holds answers" not in said, "leave `...` in an exercise's code, and a prompt in italics"

    expected = [path.name for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
    copies = sorted((tmp_path / "work").iterdir())
    assert [path.name for path in copies] == expected != []
    imports = []
    for path in copies:
        notebook = nbformat.read(path, as_version=4)
        nbformat.validate(notebook)
        assert "jupytext" not in notebook.metadata
        text = "\n".join(cell.source for cell in notebook.cells)
        assert "do not answer here" not in text
        assert _handed_out.digests(notebook.cells[0].source) <= set(record.read_text().split())
        for target in re.findall(r"\]\(([^)#]+\.(?:ipynb|md|png|csv|py))", text):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"
            if target.endswith(".ipynb") and "/" in target:  # only to one that a teacher removed
                assert not MUST_BE_AS_SHIPPED and Path(target).name not in expected, target
        imports += re.findall(
            r"^from (?:kessenikh_lib|tools)\S* import (?:\([^)]*\)|.*)", text, re.M
        )
    subprocess.run([sys.executable, "-c", "\n".join(imports)], cwd=tmp_path / "work", check=True)
