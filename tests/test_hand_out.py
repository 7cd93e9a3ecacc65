"""The manual's recipe for publishing the course, typed line by line into either kind of shell."""

import re
import shlex
import shutil
import subprocess

import pytest

from tools import ROOT

pytestmark = pytest.mark.skipif(not all(map(shutil.which, ["git", "tar"])), reason="needs git, tar")
MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
CLONE, *PUBLISH = re.search(r"```sh\n(.*?)\n```", MANUAL, re.S)[1].splitlines()


def sh(line):
    if not shutil.which("sh"):
        pytest.skip("needs sh")
    subprocess.run(["sh", "-c", line], check=False)


def command_prompt(line):
    """It knows double quotes and &&, but neither single quotes nor comments."""
    for command in line.split("&&"):
        words = shlex.shlex(command, posix=True)
        words.quotes, words.commenters, words.whitespace_split = '"', "", True
        if subprocess.run(list(words), check=False).returncode:
            break


def git(*words):
    return subprocess.check_output(["git", *words], text=True).split()


@pytest.mark.parametrize("shell", [sh, command_prompt])
@pytest.mark.parametrize("failure", [("archive", "archive --no-such"), ("tar -x", "tar --no-such")])
def test_it_withholds_the_solutions_and_a_failure_publishes_nothing(
    tmp_path, monkeypatch, shell, failure
):
    (tmp_path / "config").write_text("[user]\nname = A\nemail = a@example.org\n")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "config"))
    (tmp_path / "course" / "solutions").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "course")
    for name in ["a", "b", "solutions/a"]:
        (tmp_path / "course" / name).write_text(name)
    for words in ["init --bare ../server", "init", "add --all", "commit -m first"]:
        git(*words.split())

    def published(lines):
        for line in lines:
            shell(line)
        return git("-C", "../server", "ls-tree", "-r", "--name-only", "HEAD")

    assert published([CLONE.replace("CLASS_REPOSITORY", "../server"), *PUBLISH]) == ["a", "b"]
    git("rm", "b")
    git("commit", "-m", "second")
    assert published(line.replace(*failure) for line in PUBLISH) == ["a", "b"]
    assert published(PUBLISH) == ["a"]
