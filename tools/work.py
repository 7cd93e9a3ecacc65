"""Copy the notebooks into work/, where a student's answers are safe from git.

A file that is already there is never written to. Each copy holds a digest of the original as it
was then, which tells a teacher's correction from the student's own edits.
"""

import json
import os
import re
import sys
from copy import deepcopy
from itertools import count
from pathlib import Path

import jupytext

from kessenikh_lib._files import write_all
from tools import NOTEBOOKS, ROOT, _command, _exercises, _handed_out, pairs

_RELATIVE_LINK = re.compile(r"(?<=\]\()[\w-][\w./-]*(?=[)#])")
_HOW_TO_UPDATE = (
    "To get the original beside your copy, close your copy, rename it, for instance to {name},\n"
    "and run `make work` or `python -m tools.work` again. Then carry your answers over, and hand\n"
    "in only the new one."
)
_HOW_TO_MOVE_ANSWERS = (
    "Only work/ is handed in. See that your copy has each answer that stands in an original, and\n"
    "continue in your copy. Then take the answers out of the originals: in a clone,\n"
    "`git stash push -- notebooks` sets aside all your changes to those."
)


def make_copies(originals: list[Path], work: Path) -> int:
    """Make the copies that are missing, and report on each. Return the exit status."""
    notebooks, status = {}, 0
    for path in originals:
        try:
            notebooks[path] = pairs.sync(path)  # answers may be on either side of the pair
        except pairs.PairError as problem:
            print(f"{path.name} was left out: {problem}", file=sys.stderr)
            status = 1

    work.mkdir(exist_ok=True)
    names = {path.name for path in notebooks}
    outdated, any_answers = [], False
    for path, notebook in notebooks.items():
        copy, answers = work / path.name, _exercises.answers(notebook)
        if not os.path.lexists(copy):
            write_all({copy: _as_copy(notebook, path.parent, names).encode("utf-8")})
            outcome = "copied"
        elif answers:  # they change the original's digest, as a correction would
            outcome = "kept"
        elif reason := _why_outdated(copy, pairs.digest(notebook)):
            outdated.append(copy)
            outcome = f"kept, but {reason}"
        else:
            outcome = "kept, and up to date"
        print(f"{work.name}/{copy.name}: {outcome}")
        if answers:
            any_answers = True
            print(f"    {path.parent.name}/{path.name} holds answers:")
            for number, cell in answers.items():
                print(f"        {_exercises.described(number, cell)}")
    if any_answers:  # one thing at a time: the next run says how to update
        print("\n" + _HOW_TO_MOVE_ANSWERS)
    elif outdated:
        print("\n" + _HOW_TO_UPDATE.format(name=_unused_name(outdated[0])))
    return status


def _unused_name(copy: Path) -> str:
    """Return a name to which ``copy`` can be renamed without overwriting another file."""
    names = (f"{copy.stem}_old{number}.ipynb" for number in count(1))
    return next(name for name in names if not copy.with_name(name).exists())


def _as_copy(notebook: pairs.Notebook, home: Path, copied: set[str]) -> str:
    """Return a student's .ipynb. Links to files that are not ``copied`` lead into ``home``."""

    def redirect(link: re.Match[str]) -> str:
        left_behind = link[0] not in copied and (home / link[0]).exists()
        return f"../{home.name}/{link[0]}" if left_behind else link[0]

    copy = deepcopy(notebook)
    copy.metadata = {"kernelspec": pairs.KERNEL, "kessenikh": {"original": pairs.digest(notebook)}}
    _exercises.unlock(copy)
    for cell in copy.cells:
        if cell.cell_type == "markdown":
            cell.source = _RELATIVE_LINK.sub(redirect, cell.source)
    return str(jupytext.writes(copy, fmt="ipynb"))


def _why_outdated(copy: Path, digest: str) -> str | None:
    """Return the reason why ``copy`` may differ from today's original, or None if there is none."""
    try:
        metadata = json.loads(copy.read_bytes())["metadata"]
    except (OSError, ValueError, LookupError, TypeError):
        return "it cannot be read as a notebook"
    match metadata:
        case {"kessenikh": {"original": recorded}}:
            return None if recorded == digest else "the original has changed since you copied it"
    return "it does not say which original it came from, and may be out of date"


if __name__ == "__main__":
    _command.parser("work", __doc__).parse_args()
    try:
        _handed_out.remember()
        originals = [path for path in pairs.find_pairs() if path.parent == NOTEBOOKS]
        sys.exit(make_copies(originals, ROOT / "work"))
    except OSError as error:
        sys.exit(f"cannot make the copies: {error}")
