"""Publish the last commit to the class's repository, without its history or any answers.

The new commit is made in a temporary clone and pushed last, so a failure publishes nothing.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tools import ROOT, _command, _handed_out

_SOLUTIONS = "notebooks/solutions"
_RECORD = _handed_out.RECORD.relative_to(ROOT).as_posix()  # a student's `make` would add to it
# The tests hold answers, build/ may hold marks, and GitHub may refuse a push with a workflow.
_LEFT_OUT = (_SOLUTIONS, "work", "tests", "build", ".ci", ".github", _RECORD)
_ANY_CASE = ":(icase)"  # the prefix of a git pathspec
_WORK_WAS_PUBLISHED = (
    "The class's repository held work/, and no longer does. Tell each student to copy their work/\n"
    "to a safe place before the next `git pull`: see docs/teaching.md, 'If git pull refuses'."
)
_IN_EVERY_RELEASE = "notebooks/jupytext.toml"


def _git(folder: Path, *arguments: str) -> str:
    """Run git in ``folder``, and return its output. Its own messages go to the terminal."""
    done = subprocess.run(["git", *arguments], cwd=folder, stdout=subprocess.PIPE, check=False)
    if done.returncode:
        sys.exit(f"`git {arguments[0]}` failed, and nothing was published")
    return done.stdout.decode(errors="replace").strip()


def _publish(repository: str, clone: Path) -> None:
    """Replace the files of ``repository``, using the empty folder ``clone`` to prepare them."""
    _git(Path.cwd(), "clone", "--quiet", "--", repository, str(clone))
    files = _git(clone, "ls-files").splitlines()
    if _git(clone, "rev-list", "--all", "-1", "--", _ANY_CASE + _SOLUTIONS):
        sys.exit(f"{repository} has solutions in its history: give the class a new repository")
    if files and _IN_EVERY_RELEASE not in files:
        sys.exit(f"{repository} holds something other than this course: give an empty repository")
    held_work = _git(clone, "ls-files", "--", _ANY_CASE + "work")

    _git(clone, "fetch", "--quiet", "--depth=1", str(ROOT), "HEAD")
    _git(clone, "read-tree", "FETCH_HEAD")
    for path in _LEFT_OUT:
        if _git(clone, "ls-files", "--", _ANY_CASE + path):
            _git(clone, "rm", "-r", "--quiet", "--cached", "--force", "--", _ANY_CASE + path)
            print(f"left out {path}")
    uncommitted = _git(ROOT, "status", "--porcelain")
    _git(clone, "checkout-index", "--all", "--force")
    _handed_out.remember(clone / "notebooks")
    if changes := _git(clone, "diff", "--cached", "--shortstat"):
        _git(clone, "commit", "--quiet", "--message", "Publish the course")
        _git(clone, "push", "--quiet", "origin", "HEAD")
        print(f"published to {repository}: {changes}")
    else:
        print(f"{repository} is up to date")
    if held_work:
        print(_WORK_WAS_PUBLISHED)
    if uncommitted:
        print("Your checkout has changes that are not committed. Those were not published.")


if __name__ == "__main__":
    _parser = _command.parser("hand_out", __doc__)
    _parser.add_argument("repository", help="the address of the class's git repository")
    _repository = _parser.parse_args().repository
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as _folder:
            _publish(_repository, Path(_folder))
    except OSError as error:
        sys.exit(f"nothing was published: {error}")
