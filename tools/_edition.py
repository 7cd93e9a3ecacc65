"""Which edition of the paper a build is, and how to cite it."""

import shutil
import subprocess
from typing import Any

import yaml

from tools import ROOT


def citation() -> dict[str, Any]:
    """Return the contents of CITATION.cff."""
    return dict(yaml.safe_load((ROOT / "CITATION.cff").read_bytes()))


def edition() -> str:
    """Return the version, and the commit where there is one: "Version 1.2.0, commit 1a2b3c4"."""
    version = f"Version {citation()['version']}"
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return version
    # With every tag excluded, git names the commit itself.
    command = ["git", "describe", "--always", "--exclude=*", "--dirty= with uncommitted changes"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    return f"{version}, commit {done.stdout.strip()}" if done.returncode == 0 else version
