"""Binder's script, with a stand-in for Python that records what it is asked to do."""

import os
import re
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from tools import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
RECORDER = """#!/bin/sh
echo "$@"
while [ $# -gt 0 ]; do [ "$1" = --constraint ] && cat "$2"; shift; done
exit 0
"""


def test_binders_python_is_one_that_we_support():
    runtime = (ROOT / ".binder" / "runtime.txt").read_text(encoding="utf-8")
    assert re.fullmatch(r"python-(.*)\n", runtime)[1] in SpecifierSet(PROJECT["requires-python"])


@pytest.mark.skipif(sys.platform == "win32", reason="Binder runs on Linux")
def test_it_pins_the_physics_leaves_jupyter_alone_and_makes_the_copies(tmp_path):
    (tmp_path / "python").write_text(RECORDER)
    (tmp_path / "python").chmod(0o755)
    settings = os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}", "TMPDIR": str(tmp_path)}
    asked = subprocess.check_output(
        ["bash", ".binder/postBuild"], cwd=ROOT, env=settings, text=True
    )
    install, *pins, last = asked.splitlines()
    pinned = {Requirement(pin).name for pin in pins}
    assert install.endswith(".[notebooks]") and last == "-m tools.work"
    assert pinned >= {Requirement(line).name for line in PROJECT["dependencies"]}
    assert not [name for name in pinned if name.startswith(("jupyter", "ipy"))]
