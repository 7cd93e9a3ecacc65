"""Publish the files that published.txt names to the class's repository, as you last committed them.

The new commit is made in a temporary clone and pushed last, so a failure publishes nothing.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from kessenikh_lib._text import printable
from tools import ROOT, _command, _exercises, _handed_out, pairs
from tools.hand_out import published
from tools.hand_out.published import LIST

_IN_EVERY_RELEASE = "kessenikh_lib/__init__.py"
_CONTENTS = "notebooks/contents.txt"
_IDENTITY_SETTING = re.compile(r"(user|author|committer|gpg)\.|commit\.gpgsign")
_WITHHELD = f"To publish such a file, add its path to {LIST}, commit, and hand out again."
_ONCE_PUBLISHED = (
    f"To keep such a file published, add its path to {LIST}. To take it away, delete it, or run\n"
    "`git rm --cached FILE`. Then commit. The class's history keeps what it once had, so if that\n"
    "is private, give the class a new repository and delete the old one."
)
_OUT_OF_STEP = "Run `make`, and commit both files of each pair."
_ANSWERS = (
    "Put the `...` or the prompt back, or delete the cell. If it is your own text, lock it: see\n"
    "docs/teaching.md, 'Change the course'. Then run `make`, and commit.\n"
    "To publish the cells as they are, add --allow-answers."
)


def main(arguments: list[str] | None = None) -> None:
    """Run the command."""
    parser = _command.parser("hand_out", __doc__)
    parser.add_argument("repository", help="the address of the class's git repository")
    parser.add_argument(
        "--allow-answers", action="store_true", help="publish notebooks that hold answers"
    )
    options = parser.parse_args(arguments)
    try:
        if _git(ROOT, "status", "--porcelain"):
            print("Your checkout has changes that are not committed. Those are not published.")
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            _publish(options.repository, Path(folder), allow_answers=options.allow_answers)
    except OSError as error:
        sys.exit(f"nothing was published: {error}")


def _publish(repository: str, clone: Path, *, allow_answers: bool) -> None:
    """Replace the files of ``repository``, using the empty folder ``clone`` to prepare them."""
    class_has = _clone_class(repository, clone)
    committed = _fetch_course(clone)
    listed = _listed(clone, committed)
    unlisted = committed.keys() - listed
    own_files = {file for file in unlisted if not published.teachers_part(file)}
    _stage(clone, [committed[file] for file in listed])

    refusals = [
        *published.forbidden(listed),
        _report(
            f"The class has these files, but {LIST} lacks them:",
            own_files & class_has,
            _ONCE_PUBLISHED,
        ),
        _report("These are damaged, or differ from their pair:", _out_of_step(clone), _OUT_OF_STEP),
        "" if allow_answers else _report("These cells hold answers:", _answers(clone), _ANSWERS),
    ]
    if any(refusals):
        sys.exit("\n\n".join([*filter(None, refusals), "Nothing was published."]))

    _handed_out.remember(clone / "notebooks", published=True)
    if changes := _git(clone, "diff", "--cached", "--shortstat").strip():
        _git(clone, "commit", "--quiet", "--message", "Publish the course", settings=_identity())
        _git(clone, "push", "--quiet", "origin", "HEAD")
    parts = set(filter(None, map(published.teachers_part, unlisted)))
    news = [
        _report("Withheld, since a class does not need them:", parts),
        _report(f"Withheld, since {LIST} does not name them:", own_files, _WITHHELD),
        _report("Removed from the class's repository:", class_has - listed),
        f"published to {repository}: {changes}" if changes else f"{repository} is up to date",
    ]
    print("\n\n".join(filter(None, news)))


def _clone_class(repository: str, clone: Path) -> set[str]:
    """Clone the class's repository and return its files, or exit if it is not fit for a class."""
    _git(Path.cwd(), "clone", "--quiet", "--", repository, str(clone))
    files = set(_git_list(clone, "ls-files", "-z"))
    if _git(clone, "rev-list", "--all", "-1", "--", f":(icase){published.SOLUTIONS}"):
        sys.exit(f"{repository} has solutions in its history: give the class a new repository")
    if files and _IN_EVERY_RELEASE not in files:
        sys.exit(f"{repository} holds something other than this course: give an empty repository")
    return files


def _fetch_course(clone: Path) -> dict[str, str]:
    """Fetch the checkout's last commit, and return git's entry for each file, by its path."""
    _git(clone, "fetch", "--quiet", "--depth=1", str(ROOT), "HEAD")
    entries = _git_list(clone, "ls-tree", "-r", "-z", "FETCH_HEAD")
    return {entry.partition("\t")[2]: entry for entry in entries}


def _listed(clone: Path, committed: dict[str, str]) -> set[str]:
    """Return the committed files that the committed list names."""
    if LIST not in committed:
        sys.exit(f"nothing was published: your last commit lacks {LIST}, which names the files")
    text = _git(clone, "cat-file", "blob", f"FETCH_HEAD:{LIST}").removeprefix("\ufeff")
    if "\0" in text:
        sys.exit(f"nothing was published: save {LIST} as UTF-8, and commit it")
    listed = set()
    for entry in published.entries(text):
        if not (files := published.named_by(entry, committed)):
            print(f"{LIST} names {printable(entry)}, which is not in your last commit.")
        listed |= files
    if missing := {_IN_EVERY_RELEASE, _CONTENTS} - listed:
        sys.exit(f"nothing was published: the class needs {min(missing)}, so list it in {LIST}")
    return listed


def _stage(clone: Path, entries: list[str]) -> None:
    """Make these entries the clone's only files. Its contents.txt lists no withheld notebook."""
    _git(clone, "rm", "-r", "--quiet", "--force", "--ignore-unmatch", ".")
    _git(clone, "update-index", "-z", "--index-info", given="".join(f"{e}\0" for e in entries))
    _git(clone, "checkout-index", "--all", "--force")
    names = [name for name in _contents(clone) if _sides(clone, name)]
    (clone / _CONTENTS).write_bytes("".join(f"{name}\n" for name in names).encode())
    _git(clone, "add", "--force", _CONTENTS)


def _contents(clone: Path) -> list[str]:
    return pairs.listed_names(clone / "notebooks")


def _sides(clone: Path, name: str) -> list[Path]:
    """Return the files that the clone has of a notebook's pair."""
    paths = (clone / "notebooks" / f"{name}{suffix}" for suffix in (".ipynb", ".py"))
    return [path for path in paths if path.exists()]


def _out_of_step(clone: Path) -> Iterator[str]:
    """Yield the files of each notebook of the course whose sides differ or cannot be read."""
    for name in _contents(clone):
        sides = _sides(clone, name)
        try:
            is_in_step = len({pairs.digest(pairs.read(path)) for path in sides}) == 1
        except pairs.PairError:
            is_in_step = False
        if not is_in_step:
            yield " and ".join(path.relative_to(clone).as_posix() for path in sides)


def _answers(clone: Path) -> Iterator[str]:
    """Yield each cell that holds an answer, also in a notebook that the course no longer sets."""
    names = {*_contents(clone), *(path.stem for path in clone.glob("notebooks/*.ipynb"))}
    for name in names:
        cells: dict[int, Any] = {}
        for path in _sides(clone, name):
            with suppress(pairs.PairError):
                cells |= _exercises.answers(pairs.read(path))
        for number, cell in cells.items():
            yield f"notebooks/{name}, {_exercises.described(number, cell)}"


def _report(heading: str, items: Iterable[str], advice: str = "") -> str:
    """Return a paragraph with a line for each item, or "" if there is none."""
    lines = [f"    {printable(item)}" for item in sorted(items)]
    return "\n".join([heading, *lines, advice]).rstrip() if lines else ""


def _identity() -> list[str]:
    """Return the settings that say who makes and signs the checkout's commits, as KEY=VALUE."""
    settings = _git_list(ROOT, "config", "--list", "-z")
    return [
        setting.replace("\n", "=", 1) for setting in settings if _IDENTITY_SETTING.match(setting)
    ]


def _git_list(folder: Path, *arguments: str) -> list[str]:
    """Run a git command with the option -z, and return the items of its output."""
    return _git(folder, *arguments).split("\0")[:-1]


def _git(folder: Path, *arguments: str, given: str = "", settings: Iterable[str] = ()) -> str:
    """Run git in ``folder``, and return its output. Its own messages go to the terminal."""
    command = ["git", *(word for setting in settings for word in ("-c", setting)), *arguments]
    done = subprocess.run(
        command, cwd=folder, input=os.fsencode(given), stdout=subprocess.PIPE, check=False
    )
    if done.returncode:
        sys.exit(f"`git {arguments[0]}` failed, and nothing was published")
    return os.fsdecode(done.stdout)
