"""Warn when the files of one row may belong to more than one person."""

import re
from itertools import combinations
from pathlib import PurePosixPath

from tools.marks.course import course, is_handed_out, labels_worked_on, notebook_number
from tools.marks.records import File, Submission

COURSE_FOLDERS = {"work", "notebooks"}
# What `make work`, Jupyter, Colab and file managers add to the name of a copy.
COPY_SUFFIX = re.compile(r"old\d*|copy( of| ?\d+)?")
MAY_BE_POOLED = (
    "this row may hold more than one person: see {} and {}. "
    'If so, read "Who gets a row" in docs/collecting.md'
)


def warn_of_pooling(students: list[Submission]) -> None:
    """Add a line to each row that may hold several people. A warning counts as an error."""
    # lab_1_20260417_ann has the form of Canvas's names. But in a real Canvas download there are
    # several names, each with a number of its own.
    canvas = [
        submission.student.rsplit("_", 1)
        for submission in students
        if submission.grouping == "Canvas"
    ]
    is_canvas = min(len({name for name, _ in canvas}), len({user for _, user in canvas})) > 1
    for submission in students:
        files = files_of_two_people(submission)
        in_two_sections = len({path.parent for path in submission.paths}) > 1
        if submission.grouping == "Canvas" and len(submission.paths) > 1 and not is_canvas:
            submission.warnings.append(MAY_BE_POOLED.format(*submission.paths))
        elif copies := _differing_copies(submission):
            submission.warnings.append(MAY_BE_POOLED.format(*copies))
        elif files and submission.grouping == "pattern" and not in_two_sections:
            submission.problems.append(MAY_BE_POOLED.format(*files))  # the teacher has named them
        elif files and submission.grouping != "Moodle":
            submission.warnings.append(MAY_BE_POOLED.format(*files))


def files_of_two_people(submission: Submission) -> tuple[PurePosixPath, PurePosixPath] | None:
    """Return two files that may be different people's, or None if nothing suggests that.

    The signs are answers in two folders, a folder of work beside the one with the answers,
    and two notebooks that each have a word of their own in their names.
    """
    folders = {name.parent for name in submission.on_disk if name.stem in course().numbers}
    course_folders = {folder for folder in folders if folder.name in COURSE_FOLDERS}
    answered = [one for one in submission.notebooks if one.labels and not one.is_autosave]
    homes = {
        file.name: _home(file.name, course_folders)
        for file in submission.files
        if file.numbers and not file.is_autosave
    }
    # Where a pattern has joined several files, their names hold the site's numbers and dates.
    are_own_names = submission.grouping != "pattern" or len(submission.paths) == 1
    for one, other in combinations(answered, 2):
        are_loose = course_folders.isdisjoint([*one.name.parents, *other.name.parents])
        named_apart = are_loose and are_own_names and _names_differ(one, other)
        if named_apart or homes[one.name] != homes[other.name]:
            return one.name, other.name
    if answered:
        home = homes[answered[0].name]
        for name, other_home in homes.items():
            if not (other_home.is_relative_to(home) or home.is_relative_to(other_home)):
                return answered[0].name, name
    return None


def _differing_copies(submission: Submission) -> tuple[PurePosixPath, PurePosixPath] | None:
    """Return two current copies of a notebook with different work, unless one work/ holds both."""
    copies = [
        (copy.name, set(map(notebook_number, labels_worked_on(copy.cells))), _own_text(copy))
        for copy in submission.notebooks
        if copy.is_current
    ]
    for (one, numbers, text), (other, other_numbers, other_text) in combinations(copies, 2):
        same_stem = one.with_suffix("") == other.with_suffix("")
        is_pair = same_stem and ".py" in (one.suffix, other.suffix)
        upper, lower = sorted([one.parent, other.parent])
        in_one_work = upper.stem == "work" and lower.is_relative_to(upper)
        if numbers & other_numbers and text != other_text and not (is_pair or in_one_work):
            return one, other
    return None


def _own_text(notebook: File) -> list[str]:
    return " ".join(cell.source for cell in notebook.cells if not is_handed_out(cell)).split()


def _home(name: PurePosixPath, course_folders: set[PurePosixPath]) -> PurePosixPath:
    """Return a file's folder, counting work/, work.zip and the like as the folder above them."""
    folder = next((parent for parent in name.parents if parent in course_folders), name.parent)
    while folder.stem in COURSE_FOLDERS:
        folder = folder.parent
    return folder


def _names_differ(one: File, other: File) -> bool:
    """Return whether each name has a word that the other lacks, as ann_01 and bob_07 have."""
    # Between different notebooks, a letter or a short number only says which notebook it is.
    word = r"[^\W\d_]+|\d+" if one.numbers & other.numbers else r"[^\W\d_]{2,}|\d{3,}"
    course_words = set(re.findall(word, " ".join(course().numbers)))
    first, second = (
        set(re.findall(word, COPY_SUFFIX.sub("", notebook.name.stem.casefold()))) - course_words
        for notebook in (one, other)
    )
    return bool(first - second and second - first)
