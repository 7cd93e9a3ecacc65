"""Notice when the files of one row may belong to more than one person."""

import re
from itertools import combinations
from pathlib import PurePosixPath

from tools.marks._course import course, notebook_number
from tools.marks._reading import AUTOSAVES, COURSE_FILE, DUPLICATE, NO_EXERCISES, PICTURE, REMARK
from tools.marks._records import Notebook, Submission

COURSE_FOLDERS = {"work", "notebooks"}
# What `make work`, Jupyter, Colab and file managers add to the name of a copy.
COPY_SUFFIX = re.compile(r"old\d*|copy( of| ?\d+)?")


def files_of_two_people(found: Submission) -> tuple[PurePosixPath, PurePosixPath] | None:
    """Return two files that may be different people's, or None if nothing suggests that.

    The signs are answers in two folders, a folder of work beside the one with the answers,
    and two notebooks that each have a word of their own in their names.
    """
    stems = course().stems
    folders = {name.parent for name in found.files if name.stem in stems}
    course_folders = {folder for folder in folders if folder.name in COURSE_FOLDERS}
    notebooks = [one for one in found.notebooks if one.labels]  # not a mere scratch notebook
    answered = {_home(one.name, course_folders): one.name for one in notebooks}
    if len(answered) > 1:
        first, second, *_ = answered.values()
        return first, second
    ignored = (COURSE_FILE, DUPLICATE, NO_EXERCISES, PICTURE, REMARK)
    work = [name for fate, names in found.fates.items() if fate not in ignored for name in names]
    for home, name in answered.items():
        for other in map(PurePosixPath, work):
            other_home = _home(other, course_folders)
            if not (other_home.is_relative_to(home) or home.is_relative_to(other_home)):
                return name, other
    loose = [one for one in notebooks if course_folders.isdisjoint(one.name.parents)]
    return next(((a.name, b.name) for a, b in combinations(loose, 2) if _names_differ(a, b)), None)


def pattern_to_separate(one: PurePosixPath, other: PurePosixPath, depth: int) -> str:
    """Return a pattern that gives two files, in a folder at ``depth``, to different students."""
    shared = len(set(one.parents) & set(other.parents)) - 1  # folders, without "." itself
    parts = ["*" for _ in range(depth + shared)] + ["{student}"]
    if min(len(one.parts), len(other.parts)) > shared + 1:
        parts.append("*")
    return "/".join(parts)


def _home(name: PurePosixPath, course_folders: set[PurePosixPath]) -> PurePosixPath:
    """Return a file's folder, counting work/, work.zip and the like as the folder above them."""
    folder = next((parent for parent in name.parents if parent in course_folders), name.parent)
    while folder.stem in COURSE_FOLDERS or folder.name == AUTOSAVES:
        folder = folder.parent
    return folder


def _names_differ(one: Notebook, other: Notebook) -> bool:
    """Return whether each name has a word that the other lacks, as ann_01 and bob_07 have."""
    numbers = [set(map(notebook_number, notebook.labels)) for notebook in (one, other)]
    # Between different notebooks, a letter or a short number only says which notebook it is.
    word = r"[^\W\d_]+|\d+" if numbers[0] & numbers[1] else r"[^\W\d_]{2,}|\d{3,}"
    course_words = set(re.findall(word, " ".join(course().stems)))
    first, second = (
        set(re.findall(word, COPY_SUFFIX.sub("", notebook.name.stem.casefold()))) - course_words
        for notebook in (one, other)
    )
    return bool(first - second and second - first)
