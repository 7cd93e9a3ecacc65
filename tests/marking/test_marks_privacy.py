"""Git picks up none of marking's output, and all of the user's own files."""

import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from kessenikh_lib._output import OutputFolder
from tests.marking.classes import RELEASED, hand_in, mark
from tools.marks import marking

pytestmark = pytest.mark.usefixtures("fixed_course")
OWN = ["notes.txt", "files/mine.png", "exercises/sheet.html", "marks/notes.html", "a/marks.csv"]
STUDENTS = ["Ann", "Bob", "#Zoë [late]!"]


def git(folder, *arguments):
    command = ["git", "-c", "core.excludesFile=", *arguments]
    return subprocess.check_output(command, cwd=folder, text=True, encoding="utf-8")


def picked_up(checkout):
    """The files that `git add -A` would add."""
    return set(git(checkout, "ls-files", "-z", "--others", "--exclude-standard").split("\0")[:-1])


@pytest.fixture
def checkout(tmp_path):
    git(tmp_path, "init", "--quiet", "checkout")
    return tmp_path / "checkout"


@pytest.fixture
def mark_into(tmp_path):
    for name in STUDENTS:
        hand_in(tmp_path / "class" / name, {"a.png": name})
    return lambda out, *options: mark(tmp_path / "class", out, "--notebooks", "1", *options)


@pytest.mark.parametrize("place", ["week2/", ""])
@pytest.mark.parametrize("own_rules", [None, b"*.log\r\n# caf\xe9\r\n!*.csv"])
def test_git_sees_only_the_users_files(checkout, mark_into, place, own_rules):
    out, own = checkout / place, dict.fromkeys(OWN, "mine")
    hand_in(out, own := own | ({".gitignore": own_rules} if own_rules else {}))
    OutputFolder(out).write({"dipole.s1p": b"from another command"})
    mark_into(out)
    rules = (out / ".gitignore").read_bytes()
    mark_into(out)
    assert (out / ".gitignore").read_bytes() == rules
    (out / "grades.xlsx").write_bytes(b"edited")
    mark_into(out)
    (out / "marks/0123456789abcdef.partial").write_text("left by a power cut")
    assert picked_up(checkout) == {place + name for name in [*own, "dipole.s1p"]}
    if own_rules:
        assert rules.startswith(own_rules + b"\n") and b"Ann" not in rules


def test_no_name_goes_into_any_gitignore_of_the_users(checkout, mark_into):
    hand_in(checkout, own := dict.fromkeys([".gitignore", "marks/.gitignore", "marks/a.txt"], "x"))
    mark_into(checkout)
    assert picked_up(checkout) == set(own)
    assert not any("Ann" in (checkout / name).read_text() for name in own)


def test_the_folder_stays_ignored_when_it_is_moved_into_a_checkout(checkout, mark_into, tmp_path):
    shutil.move(mark_into(tmp_path / "out").out, checkout)
    assert picked_up(checkout) == set()


@pytest.mark.parametrize("last_file", [".kessenikh-digests", "index.html", "grades.xlsx"])
def test_nothing_is_seen_after_an_interruption(checkout, mark_into, monkeypatch, last_file):
    replace = Path.replace

    def interrupted(draft, target):
        assert picked_up(checkout) == set() or target.name == ".gitignore"
        replace(draft, target)
        if target.name == last_file:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(SystemExit, match="interrupted"):
        mark_into(checkout / "week2")
    assert (checkout / "week2" / last_file).exists() and picked_up(checkout) == set()


def test_a_folder_of_the_release_is_ignored_before_any_code_runs(checkout, mark_into, monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    zipfile.ZipFile(RELEASED / "marks/6dce5a4.zip").extractall(checkout / "week1")
    assert "week1/grades.xlsx" in picked_up(checkout)
    monkeypatch.setattr(marking, "mark_class", interrupted)
    with pytest.raises(SystemExit, match="interrupted"):
        mark_into(checkout / "week1")
    assert picked_up(checkout) == set()


def test_files_that_git_already_tracks_are_not_written_even_by_force(checkout, mark_into):
    zipfile.ZipFile(RELEASED / "marks/6dce5a4.zip").extractall(checkout / "week1")
    git(checkout, "add", "--all")
    with pytest.raises(SystemExit, match=r"git tracks .*`git rm --cached` on marks.csv, scores"):
        mark_into(checkout / "week1", "--force")
    assert git(checkout, "diff") == ""
    git(checkout, "rm", "-r", "--cached", "week1")
    mark_into(checkout / "week1")
    assert picked_up(checkout) == set()
