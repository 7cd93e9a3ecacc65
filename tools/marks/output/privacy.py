"""Keep marking's output out of git, wherever it is written, and hide no file of the user's.

Each file is named in a .gitignore before it is written. That needs no git, and still holds when the
folder is moved, or later becomes part of a repository. Lines are only ever added, so a page that
the teacher edited and kept stays ignored.
"""

import re
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath

from kessenikh_lib._files import write_all
from kessenikh_lib._output import RECORD, OutputFolder

IGNORE_FILE = ".gitignore"
COMMENT = "# Marking's output, which holds students' work and grades."
OUR_START = f"{COMMENT}\n/{IGNORE_FILE}\n"  # a file of ours ignores itself, as it names students
DRAFTS = f"{'?' * 16}.partial"  # those of `write_all`, which a power cut leaves behind


class PrivateFolder(OutputFolder):
    """An output folder whose files git does not pick up."""

    def write(self, files: Mapping[str, bytes]) -> list[str]:
        """Have git ignore the files, and then write them."""
        self.ignore(files)
        return super().write(files)

    def ignore(self, names: Iterable[str]) -> None:
        """Have git ignore these files, and the record of them.

        The user's own .gitignore may be committed, so no student's name goes into it. Beside one,
        each subfolder gets its own. If that is the user's too, it gets only the files' suffixes.
        """
        paths = [PurePosixPath(name) for name in [*names, RECORD]]
        if not _has_users_file(self.path):
            _add_lines(self.path, [*map(_pattern, paths), DRAFTS])
            return
        for parent in {path.parent for path in paths}:
            folder, inside = self.path / parent, [path for path in paths if path.parent == parent]
            if parent.name and _has_users_file(folder):
                patterns = [f"/*{path.suffix}" for path in inside]
            else:
                patterns = [_pattern(path.relative_to(parent)) for path in inside]
            _add_lines(folder, [*patterns, f"/{DRAFTS}"])

    def tracked(self, names: Iterable[str]) -> list[str]:
        """Return those of these files, and their record, that git tracks. No rule hides those."""
        if not shutil.which("git"):
            return []
        # Outside a repository git fails, and lists nothing.
        listing = subprocess.run(["git", "ls-files", "-z"], cwd=self.path, capture_output=True)
        tracked = set(listing.stdout.decode(errors="replace").split("\0"))
        return [name for name in [*names, RECORD] if name in tracked]


def _has_users_file(folder: Path) -> bool:
    path = folder / IGNORE_FILE
    return path.exists() and _read(path).splitlines()[:2] != OUR_START.splitlines()


def _add_lines(folder: Path, lines: list[str]) -> None:
    """Add to the folder's .gitignore the lines that it lacks."""
    path = folder / IGNORE_FILE
    text = _read(path) if path.exists() else OUR_START
    present = set(text.splitlines())
    if missing := [line for line in dict.fromkeys(lines) if line not in present]:
        if COMMENT not in present:
            missing = ["", COMMENT, *missing]
        text += ("" if text.endswith("\n") else "\n") + "".join(f"{line}\n" for line in missing)
        folder.mkdir(parents=True, exist_ok=True)
        write_all({path: text.encode(errors="surrogateescape")})


def _read(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")  # so that each byte is kept


def _pattern(path: PurePosixPath) -> str:
    """Return the line that matches this file and no other."""
    return "/" + re.sub(r"[\\*?\[]", r"\\\g<0>", str(path))
