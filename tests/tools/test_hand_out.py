"""The manual's command for publishing the course, from a small checkout to a repository on disk."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.marking.classes import hand_in
from tools import ROOT, _handed_out

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
posix = pytest.mark.skipif(not shutil.which("sh"), reason="the manual's commands are for sh")
MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
TOOLS = [f"tools/{m}.py" for m in ["__init__", "_command", "_exercises", "_handed_out", "hand_out"]]
PUBLIC = [".gitignore", "figures/a.csv", "notebooks/a.py", "notebooks/jupytext.toml", *TOOLS]
ANSWERS = {"work/a.ipynb": "my answers"}


def git(*words):
    return subprocess.check_output(["git", *words], text=True).split()


def commit():
    git("add", "--all", "--force", "--", ".", ":!*.pyc")
    git("commit", "-m", "A change")


def hand_out(repository="../server"):
    words = re.search(r"^python (.*) CLASS_REPOSITORY$", MANUAL, re.M)[1].split()
    done = subprocess.run([sys.executable, *words, repository], capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def follow(opening):
    """Run the manual's block of commands that opens with these words, and return its status."""
    block = re.search(rf"```sh\n({opening}.*?)```", MANUAL, re.S)[1]
    block = block.replace("CLASS_REPOSITORY", "../server").replace("OWN_REPOSITORY", "../own")
    return subprocess.run(["sh", "-e", "-c", block], cwd="../student").returncode


def answers(folder="../student"):
    return Path(folder, "work/a.ipynb").read_text()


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


@pytest.mark.parametrize("spell", [str, str.upper, str.title])
def test_the_named_folders_are_left_out_in_any_letter_case_and_printed(spell):
    folders = ["notebooks/solutions", "work", "tests", "build", ".ci", ".github"]
    hand_in(Path(), {f"{spell(folder)}/deep/b.py": "an answer" for folder in folders})
    commit()
    status, said = hand_out()
    assert status == 0 and published() == PUBLIC
    assert re.findall(r"left out (.*)", said) == folders


def test_a_name_that_only_resembles_those_is_published():
    names = ["docs/resolution.md", "docs/work/a.md", "tests.md", "workshop/a.md"]
    hand_in(Path(), dict.fromkeys(names, "words"))
    commit()
    for _ in range(2):  # nor is it taken for a solution in the class's history
        status, said = hand_out()
        assert status == 0 and published() == sorted(PUBLIC + names)
        assert re.findall(r"left out (.*)", said) == ["notebooks/solutions"]


def test_the_text_that_is_published_is_recorded_for_marking_in_the_teachers_checkout_alone():
    record, script = Path("notebooks/handed_out.txt"), Path("notebooks/a.py")
    hand_in(Path(), {record: "", script: "# %%\npublished", "notebooks/contents.txt": "a"})
    commit()
    script.write_text("# %%\nnot committed")
    assert hand_out()[0] == 0 and record.as_posix() not in published()
    assert set(record.read_text().split()) == _handed_out.digests("published")


def test_the_teachers_copies_never_replace_a_students():
    hand_out()
    git("clone", "../server", "../student")
    hand_in(Path("../student"), ANSWERS)
    hand_in(Path(), {"work/a.ipynb": "the teacher's", "notebooks/a.py": "corrected"})
    commit()
    hand_out()
    git("-C", "../student", "pull")
    assert (
        answers() == "my answers" and Path("../student/notebooks/a.py").read_text() == "corrected"
    )


@posix
@pytest.mark.parametrize("has_handed_in", [False, True])
def test_the_advice_on_a_refused_pull_keeps_the_latest_answers(has_handed_in):
    hand_out()
    git("clone", "../server", "../student")
    if has_handed_in:
        git("init", "--bare", "../own")
        hand_in(Path("../student"), {"work/a.ipynb": "first try"})
        assert follow("git add") == 0
        assert git("-C", "../own", "show", "HEAD:work/a.ipynb") == ["first", "try"]
    hand_in(Path("../student"), ANSWERS | {"notebooks/a.py": "run", "figures/a.csv": "run"})
    hand_in(Path(), {"notebooks/a.py": "corrected", "figures/a.csv": "corrected"})
    commit()
    hand_out()
    assert follow("git stash") == 0
    assert (
        answers() == "my answers" and Path("../student/notebooks/a.py").read_text() == "corrected"
    )


@posix
@pytest.mark.parametrize("student", ["never pulled work/", "answered in it", "committed answers"])
def test_a_class_that_was_given_work_and_tests_is_updated_and_no_answer_is_lost(student):
    hand_out()
    git("clone", "../server", "../student")
    git("clone", "../server", "../earlier")
    hand_in(Path("../earlier"), dict.fromkeys(["work/a.ipynb", "tests/a.py", ".ci/run"], "blank"))
    for words in ["add --force .", "commit -m Publish", "push"]:
        git("-C", "../earlier", *words.split())
    if student != "never pulled work/":
        git("-C", "../student", "pull")
    hand_in(Path("../student"), ANSWERS)
    if student == "committed answers":
        git("-C", "../student", "commit", "-am", "Hand in")

    status, said = hand_out()
    assert status == 0 and published() == PUBLIC and "held work/" in said
    assert "### " + re.search(r"'(If .*)'", said)[1] in MANUAL
    assert "held work/" not in hand_out()[1]
    assert (follow("git stash") == 0) == (student == "never pulled work/")
    assert follow("git clone CLASS_REPOSITORY ../") == 0
    assert answers() == answers("../kessenikh-new") == "my answers"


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


@pytest.mark.parametrize("folder", ["solutions", "Solutions"])
def test_the_teachers_own_repository_is_refused(folder):
    Path("notebooks/solutions").rename(f"notebooks/{folder}")
    git("rm", "-r", "--cached", "notebooks")
    git("add", "notebooks")
    git("commit", "--amend", "--no-edit")
    git("push", "../server", "HEAD")
    status, said = hand_out()
    assert status == 1 and "solutions in its history" in said
    assert f"notebooks/{folder}/a.py" in published()


def test_another_projects_repository_is_refused(monkeypatch):
    hand_in(Path("../thesis"), {"thesis.tex": "Words"})
    with monkeypatch.context() as elsewhere:
        elsewhere.chdir("../thesis")
        git("init")
        commit()
        git("push", "../server", "HEAD")
    status, said = hand_out()
    assert status == 1 and "other than this course" in said and published() == ["thesis.tex"]
