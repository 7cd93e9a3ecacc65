"""The scripts of CI, against stand-ins for conda, and the workflow against the manual."""

import os
import shutil
import subprocess

import pytest
import yaml

from tools import ROOT

posix = pytest.mark.skipif(os.name != "posix", reason="the scripts are for bash")

# It makes an environment whose python says how it was called, and ends with $STATUS.
CONDA = """#!/bin/sh
echo "conda $*"
mkdir -p "$5/bin"
printf '#!/bin/sh\\necho "python $*"; exit $STATUS' > "$5/bin/python"
chmod +x "$5/bin/python"
"""


def conda_step(folder, status=0):
    for tool in ["bash", "dirname", "mktemp", "rm", "mkdir", "chmod"]:
        (folder / tool).symlink_to(shutil.which(tool))
    variables = {"PATH": str(folder), "STATUS": str(status)}
    return subprocess.run([ROOT / ".ci/conda"], env=variables, capture_output=True, text=True)


@posix
def test_without_conda_one_line_says_what_was_left_out(tmp_path):
    done = conda_step(tmp_path)
    (line,) = done.stdout.splitlines()
    assert done.returncode == 0 and line.startswith("environment.yml was left out")


@posix
@pytest.mark.parametrize(("name", "status"), [("micromamba", 0), ("mamba", 0), ("conda", 1)])
def test_any_conda_is_taken_and_a_failing_notebook_fails_the_step(tmp_path, name, status):
    (tmp_path / name).write_text(CONDA)
    (tmp_path / name).chmod(0o755)
    done = conda_step(tmp_path, status)
    made, tested = done.stdout.splitlines()
    assert made.endswith("--file environment.yml") and "--nbval " in tested
    assert done.returncode == status


JOBS = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_bytes())["jobs"]


def commands_of(job):
    return [step["run"] for step in JOBS[job]["steps"] if "run" in step]


def test_the_book_is_published_only_when_enabled_and_checked_and_without_solutions():
    publish = JOBS["publish"]
    assert publish["if"].startswith("vars.PUBLISH_BOOK == 'true' &&") and "||" not in publish["if"]
    assert publish["needs"] == "linux" and commands_of("publish") == ["make book"]
    assert {"path": "build/book"} in [step.get("with") for step in publish["steps"]]


def test_the_workflow_runs_only_commands_that_the_manual_gives():
    linux, others = commands_of("linux"), commands_of("without-make")
    manual = (ROOT / "docs/installing.md").read_text(encoding="utf-8")
    assert linux == [".ci/run"] and any("--nbval" in command for command in others)
    assert [command for command in others if command not in manual] == []
