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
    commit = _git("rev-parse", "--short", "HEAD")
    if not commit:
        return version
    if _git("status", "--porcelain", "--untracked-files=no"):
        return f"{version}, commit {commit} with uncommitted changes"
    return f"{version}, commit {commit}"


def _git(*arguments: str) -> str:
    """Return what git prints, or nothing if the project is not a checkout of its own."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return ""
    done = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, text=True)
    return done.stdout.strip() if done.returncode == 0 else ""
