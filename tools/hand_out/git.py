"""Run git, and read what it stores."""

import os
import re
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

_IDENTITY_SETTING = re.compile(r"(user|author|committer|gpg)\.|commit\.gpgsign")


class File(NamedTuple):
    """Git's entry for a file."""

    mode: str
    blob: str  # the id of the file's content


Files = dict[str, File]  # by path


def run(
    folder: Path,
    *arguments: str,
    given: str = "",
    settings: Iterable[str] = (),
    worst_status: int = 0,
) -> bytes:
    """Run git in ``folder``, and return its output. Its own messages go to the terminal."""
    command = ["git", *(word for setting in settings for word in ("-c", setting)), *arguments]
    done = subprocess.run(
        command, cwd=folder, input=os.fsencode(given), stdout=subprocess.PIPE, check=False
    )
    if not 0 <= done.returncode <= worst_status:
        sys.exit(f"`git {arguments[0]}` failed, and nothing was published")
    return done.stdout


def files_in(lines: Iterable[str]) -> Files:
    """Return the files in lines of `git ls-files --stage`. Any other line is skipped."""
    found = (re.fullmatch(r"(\d+) (\w+) 0\t(.+)", line, re.DOTALL) for line in lines)
    return {line[3]: File(line[1], line[2]) for line in found if line}


def staged(clone: Path) -> Files:
    """Return the files in the index."""
    return files_in(os.fsdecode(run(clone, "ls-files", "--stage", "-z")).split("\0"))


def check_out(clone: Path, files: Files, folder: Path) -> None:
    """Make ``files`` the whole index, and write them into the new ``folder``."""
    entries = "".join(f"{file.mode} {file.blob}\t{path}\0" for path, file in files.items())
    run(clone, "read-tree", "--empty")
    run(clone, "update-index", "-z", "--index-info", given=entries)
    run(clone, "checkout-index", "--all", f"--prefix={folder.as_posix()}/")


def content(repository: Path, file: File | None) -> bytes:
    """Return a file's bytes as git stores them, or none if the repository lacks them."""
    if file is None:
        return b""
    reply = run(repository, "cat-file", "--batch", given=f"{file.blob}\n")
    return reply.partition(b"\n")[2][:-1]


def identity(checkout: Path) -> list[str]:
    """Return the settings that say who makes and signs the checkout's commits, as KEY=VALUE."""
    settings = os.fsdecode(run(checkout, "config", "--list", "-z")).split("\0")
    return [
        setting.replace("\n", "=", 1) for setting in settings if _IDENTITY_SETTING.match(setting)
    ]
