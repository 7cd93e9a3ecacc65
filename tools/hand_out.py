"""Publish the last commit to the class's repository, without the solutions or the history.

All is prepared in a temporary clone and pushed last, so a failure publishes nothing.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tools import ROOT, _command

_SOLUTIONS = "*solution*"  # a git pathspec
_IN_EVERY_RELEASE = "notebooks/jupytext.toml"


def _git(folder: Path, *arguments: str) -> str:
    """Run git in ``folder``, and return its output. Its own messages go to the terminal."""
    done = subprocess.run(["git", *arguments], cwd=folder, stdout=subprocess.PIPE, check=False)
    if done.returncode:
        sys.exit(f"`git {arguments[0]}` failed, and nothing was published")
    return done.stdout.decode(errors="replace").strip()


def _publish(repository: str, clone: Path) -> None:
    """Make the files of ``repository`` those of our last commit, by way of an empty folder."""
    _git(Path.cwd(), "clone", "--quiet", "--", repository, str(clone))
    files = _git(clone, "ls-files").splitlines()
    if _git(clone, "rev-list", "--all", "-1", "--", _SOLUTIONS):
        sys.exit(f"{repository} has solutions in its history: give the class a new repository")
    if files and _IN_EVERY_RELEASE not in files:
        sys.exit(f"{repository} holds something other than this course: give an empty repository")

    _git(clone, "fetch", "--quiet", "--depth=1", str(ROOT), "HEAD")
    _git(clone, "read-tree", "FETCH_HEAD")
    _git(clone, "rm", "--quiet", "--cached", "--force", "--ignore-unmatch", "--", _SOLUTIONS)
    if changes := _git(clone, "diff", "--cached", "--shortstat"):
        _git(clone, "commit", "--quiet", "--message", "Publish the course")
        _git(clone, "push", "--quiet", "origin", "HEAD")
        print(f"published to {repository}: {changes}")
    else:
        print(f"{repository} is up to date")
    if _git(ROOT, "status", "--porcelain"):
        print("Your checkout has changes that are not committed. Those were not published.")


if __name__ == "__main__":
    _parser = _command.parser("hand_out", __doc__)
    _parser.add_argument("repository", help="the address of the class's git repository")
    _repository = _parser.parse_args().repository
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as _folder:
            _publish(_repository, Path(_folder))
    except OSError as error:
        sys.exit(f"cannot run git: {error}")
