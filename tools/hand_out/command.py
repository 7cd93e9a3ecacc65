"""Publish the files that published.txt names to the class's repository, as you last committed them.

It first shows what is new to the class, and asks. The new commit is made in a temporary clone and
pushed last, so a failure publishes nothing.
"""

import sys
import tempfile
from pathlib import Path

from kessenikh_lib._text import printable
from tools import ROOT, _command, _handed_out, pairs
from tools.hand_out import git, published, refusals, review, solutions
from tools.hand_out.git import File, Files
from tools.hand_out.published import LIST, SHIPPED
from tools.hand_out.wording import joined, report

_IN_EVERY_RELEASE = "kessenikh_lib/__init__.py"
_CONTENTS = "notebooks/contents.txt"
_WITHHELD = f"To publish such a file, add its path to {LIST}, commit, and hand out again."


def main(arguments: list[str] | None = None) -> None:
    """Run the command."""
    parser = _command.parser("hand_out", __doc__)
    parser.add_argument("repository", help="the address of the class's git repository")
    parser.add_argument("--yes", action="store_true", help="show what is new, but do not ask")
    parser.add_argument(
        "--allow-answers", action="store_true", help="publish notebooks that hold answers"
    )
    options = parser.parse_args(arguments)
    try:
        if git.run(ROOT, "status", "--porcelain"):
            print("Your checkout has changes that are not committed. Those are not published.")
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            _publish(
                options.repository,
                Path(folder).resolve(),
                allow_answers=options.allow_answers,
                ask=not options.yes,
            )
    except OSError as error:
        sys.exit(f"nothing was published: {error}")


def _publish(repository: str, temporary: Path, *, allow_answers: bool, ask: bool) -> None:
    """Replace the files of ``repository``, using the empty folder ``temporary`` to prepare them."""
    clone, teachers, students = (temporary / name for name in ("clone", "teachers", "students"))
    class_has = _clone_class(repository, clone)
    committed = _fetch_course(clone)
    listed = _listed(clone, committed)
    record = git.content(clone, committed.get(SHIPPED)).decode(errors="replace")
    shipped = git.files_in(record.splitlines())
    as_shipped = {path for path, file in committed.items() if shipped.get(path) == file}

    notebooks = {path: file for path, file in committed.items() if path.startswith("notebooks/")}
    git.check_out(clone, listed | notebooks, teachers)
    class_gets = listed | {_CONTENTS: _contents_for_class(clone, teachers, listed)}
    git.check_out(clone, class_gets, students)

    unlisted = committed.keys() - listed
    own_files = {path for path in unlisted if not published.teachers_part(path)}
    refusal = joined(
        *published.forbidden(listed),
        refusals.no_longer_listed(own_files & class_has.keys()),
        refusals.out_of_step(students),
        "" if allow_answers else refusals.answers(students),
        refusals.withheld_but_in_key(teachers, listed),
    )
    changed = (committed.keys() | shipped.keys()) - as_shipped
    if refusal := refusal or solutions.against_key(teachers, listed, changed):
        sys.exit(joined(refusal, "Nothing was published."))

    parts = set(filter(None, map(published.teachers_part, unlisted)))
    news = [path for path, file in class_gets.items() if class_has.get(path) != file]
    own_news = {path: class_gets[path] for path in news if path not in as_shipped}
    shown = joined(
        review.new_text(own_news, shipped | class_has, students, [clone, ROOT]),
        report("Withheld, since a class does not need them:", parts),
        report(f"Withheld, since {LIST} does not name them:", own_files, _WITHHELD),
        report("Removed from the class's repository:", class_has.keys() - class_gets),
        report("Updated to the course as shipped:", as_shipped & {*news} if class_has else []),
        report("New to the class, and not as shipped:", own_news),
    )
    print(shown, end="\n\n", flush=True)
    has_changes = class_gets != class_has
    if ask and has_changes and (class_has or own_news):
        review.ask(repository)
    _handed_out.remember(students / "notebooks", published=True)
    print(_push(repository, clone) if has_changes else f"{repository} is up to date")


def _clone_class(repository: str, clone: Path) -> Files:
    """Clone the class's repository and return its files, or exit if it is not fit for a class."""
    git.run(Path.cwd(), "clone", "--quiet", "--", repository, str(clone))
    files = git.staged(clone)
    if git.run(clone, "rev-list", "--all", "-1", "--", f":(icase){published.SOLUTIONS}"):
        sys.exit(f"{repository} has solutions in its history: give the class a new repository")
    if files and _IN_EVERY_RELEASE not in files:
        sys.exit(f"{repository} holds something other than this course: give an empty repository")
    return files


def _fetch_course(clone: Path) -> Files:
    """Fetch the checkout's last commit, and return its files."""
    git.run(clone, "fetch", "--quiet", "--depth=1", str(ROOT), "HEAD")
    git.run(clone, "read-tree", "FETCH_HEAD")
    return git.staged(clone)


def _listed(clone: Path, committed: Files) -> Files:
    """Return the committed files that the committed list names."""
    if LIST not in committed:
        sys.exit(f"nothing was published: your last commit lacks {LIST}, which names the files")
    listed = set()
    for entry in published.entries(git.content(clone, committed[LIST])):
        if not (files := published.named_by(entry, committed)):
            print(f"{LIST} names {printable(entry)}, which is not in your last commit.")
        listed |= files
    if missing := {_IN_EVERY_RELEASE, _CONTENTS} - listed:
        sys.exit(f"nothing was published: the class needs {min(missing)}, so list it in {LIST}")
    return {path: committed[path] for path in listed}


def _contents_for_class(clone: Path, teachers: Path, listed: Files) -> File:
    """Store a contents.txt that lists no withheld notebook, and return its entry."""
    names = pairs.listed_names(teachers / "notebooks")
    text = "".join(f"{name}\n" for name in names if published.has_notebook(listed, name))
    blob = git.run(clone, "hash-object", "-w", "--stdin", given=text).decode().strip()
    return listed[_CONTENTS]._replace(blob=blob)


def _push(repository: str, clone: Path) -> str:
    """Commit the clone's index, push it, and return a line that says so."""
    changes = git.run(clone, "diff", "--cached", "--shortstat").decode().strip()
    message = "Publish the course"
    git.run(clone, "commit", "--quiet", "--message", message, settings=git.identity(ROOT))
    git.run(clone, "push", "--quiet", "origin", "HEAD")
    return f"published to {repository}: {changes}"
