"""The manual's command for publishing the course, from a small checkout to a repository on disk."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.marking.classes import hand_in
from tools import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
TOOLS = ["tools/__init__.py", "tools/_command.py", "tools/hand_out.py"]
PUBLIC = [".gitignore", "notebooks/a.py", "notebooks/jupytext.toml", *TOOLS]


def git(*words):
    return subprocess.check_output(["git", *words], text=True).split()


def commit():
    git("add", "--all")
    git("commit", "-m", "A change")


def hand_out(repository="../server"):
    words = re.search(r"^python (.*) CLASS_REPOSITORY$", MANUAL, re.M)[1].split()
    done = subprocess.run([sys.executable, *words, repository], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def published():
    return git("-C", "../server", "ls-tree", "-r", "--name-only", "HEAD")


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    (tmp_path / "config").write_text("[user]\nname = A\nemail = a@example.org\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "config"))
    files = {name: name for name in [*PUBLIC, "notebooks/solutions/a.py"]}
    files |= {name: (ROOT / name).read_bytes() for name in [".gitignore", *TOOLS]}
    hand_in(tmp_path / "course", files)
    monkeypatch.chdir(tmp_path / "course")
    git("init", "--bare", "../server")
    git("init")
    commit()


def test_the_class_gets_neither_the_solutions_nor_their_history():
    assert hand_out()[0] == 0 and published() == PUBLIC
    stored = git("-C", "../server", "cat-file", "--batch-all-objects", "--batch-check")
    assert git("rev-parse", "HEAD:notebooks/a.py")[0] in stored
    assert git("rev-parse", "HEAD:notebooks/solutions/a.py")[0] not in stored


def test_an_update_can_be_pulled_and_holds_only_what_was_committed():
    hand_out()
    git("clone", "../server", "../student")
    Path("notebooks/a.py").rename("notebooks/b.py")
    status, said = hand_out()
    assert status == 0 and "up to date" in said and "not committed" in said
    commit()
    assert hand_out()[0] == 0
    git("-C", "../student", "pull", "--ff-only")
    assert [path.name for path in Path("../student/notebooks").glob("*.py")] == ["b.py"]


def test_a_failure_half_way_publishes_nothing():
    hand_out()
    git("rm", "notebooks/a.py")
    commit()
    Path("../config").write_text("[user]\nname =\nemail =\n")  # so that `git commit` fails
    status, said = hand_out()
    assert status == 1 and "nothing was published" in said and published() == PUBLIC


def test_the_teachers_own_repository_is_refused():
    git("push", "../server", "HEAD")
    status, said = hand_out()
    assert status == 1 and "solutions in its history" in said
    assert "notebooks/solutions/a.py" in published()


def test_another_projects_repository_is_refused(monkeypatch):
    hand_in(Path("../thesis"), {"thesis.tex": "Words"})
    with monkeypatch.context() as elsewhere:
        elsewhere.chdir("../thesis")
        git("init")
        commit()
        git("push", "../server", "HEAD")
    status, said = hand_out()
    assert status == 1 and "other than this course" in said and published() == ["thesis.tex"]
