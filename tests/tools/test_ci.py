"""The scripts of CI, against stand-ins for conda, and what the workflow publishes."""

import os
import re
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


def test_the_published_book_has_no_solutions():
    jobs = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_bytes())["jobs"]
    assert [step["run"] for step in jobs["publish"]["steps"] if "run" in step] == ["make book"]


def test_the_test_that_the_workflow_names_for_macos_exists():
    workflow = (ROOT / ".github/workflows/ci.yml").read_text(encoding="utf-8")
    ((file, name),) = re.findall(r"(tests/\S+)::(\w+)", workflow)
    assert f"\ndef {name}(" in (ROOT / file).read_text(encoding="utf-8")
