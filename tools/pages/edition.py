"""Which edition of the paper a build is, how to cite it, and where its source is."""

import os
import shutil
import subprocess
from typing import Any

import yaml

from tools import ROOT


def citation() -> dict[str, Any]:
    """Return the contents of CITATION.cff."""
    return dict(yaml.safe_load((ROOT / "CITATION.cff").read_bytes()))


def repository() -> str | None:
    """Return the repository's address, if CITATION.cff or GitHub Actions gives one.

    Git's remotes are not asked, since they may be private, or hold a password.
    """
    if address := citation().get("repository-code"):
        return str(address)
    server, name = os.environ.get("GITHUB_SERVER_URL"), os.environ.get("GITHUB_REPOSITORY")
    return f"{server}/{name}" if server and name else None


def version_and_year() -> str:
    """Return the version and its year: "Version 1.2.0 (2026)"."""
    project = citation()
    return f"Version {project['version']} ({str(project['date-released'])[:4]})"


def edition() -> str:
    """Return the version, its year and any commit: "Version 1.2.0 (2026), commit 1a2b3c4"."""
    version = version_and_year()
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return version
    # With every tag excluded, git names the commit itself.
    command = ["git", "describe", "--always", "--exclude=*", "--dirty= with uncommitted changes"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    return f"{version}, commit {done.stdout.strip()}" if done.returncode == 0 else version
