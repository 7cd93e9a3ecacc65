"""What a cell of the workbook starts with, given what the teacher typed in earlier workbooks.

A folder may hold several: grades.xlsx, then grades-2.xlsx after a late hand-in, and so on. The
teacher may go on typing in any of them. So each workbook keeps a `Record` of each cell, and the
next run takes as newly typed whatever differs from the latest record. If two workbooks were given
different values since then, we cannot tell which is meant, and leave the cell to the teacher.
"""

from typing import NamedTuple

Value = float | str | None  # a cell's number, its text, or nothing
Key = tuple[str, str]  # a student's name as the workbook shows it, and an exercise's label

POINTS = ""  # in place of a name, in the key of an exercise's points
MAX_SHARE = 1
FIRST_POINTS, MAX_POINTS = 1, 1000  # the limit keeps out a date, which is a larger number


class Typed(NamedTuple):
    """A value that the teacher typed."""

    value: Value
    work: str  # the digest of the work that they had before them
    workbook: str


class Record(NamedTuple):
    """What a workbook remembers of one cell, from when it was written."""

    start: float | None  # what we put in the cell
    work: str
    typed: list[Typed]  # the teacher's latest values, for each version of the work, newest first
    seen: dict[str, Value]  # what the cell held in each earlier workbook, by its file's name


class Version(NamedTuple):
    """One cell, as an earlier workbook has it now."""

    workbook: str
    value: Value
    record: Record
    is_missing: bool = False  # its row or its column was renamed or deleted


class Entry(NamedTuple):
    """A cell of the new workbook."""

    record: Record
    notes: list[str]  # why the teacher's earlier value is not in it
    is_carried: bool = False
    cause: str = ""  # why we have no grade of our own for it


def entry(ours: float | None, work: str, versions: list[Version], most: float) -> Entry:
    """Return a cell that starts with the teacher's value if one stands, and else with ``ours``.

    ``versions`` are in the order in which the workbooks were written. A value may be from 0 to
    ``most``.
    """
    typed = _typed(versions)
    record = Record(None, work, typed, {version.workbook: version.value for version in versions})
    current = [one for one in typed if one.work == work]
    outdated = [one for one in typed if one.work != work and one.value is not None]
    if len({one.value for one in current}) > 1:
        return Entry(record, [f"Your workbooks disagree: {'; '.join(map(_quoted, current))}."])
    if current:
        value = current[0].value
        if isinstance(value, float) and 0 <= value <= most:
            return Entry(record._replace(start=value), [], is_carried=True)
        if value is None:
            done = "emptied this cell, or renamed or deleted its row or column"
            return Entry(record, [f"In {current[0].workbook} you {done}."])
        return Entry(record, [f"{_quoted(current[0])}, which is no number from 0 to {most}."])
    if outdated:
        return Entry(record, [f"The work has changed since you graded it: {_quoted(outdated[0])}."])
    return Entry(record._replace(start=ours), [])


def _typed(versions: list[Version]) -> list[Typed]:
    """Return what was typed since the latest workbook was written, and what still stands of old."""
    if not versions:
        return []
    *earlier, latest = versions
    edited = [
        version
        for version in earlier
        if not version.is_missing
        and version.value != latest.record.seen.get(version.workbook, version.record.start)
    ]
    if latest.is_missing or latest.value != latest.record.start:
        edited.append(latest)
    new = [Typed(one.value, one.record.work, one.workbook) for one in reversed(edited)]
    regraded = {one.work for one in new}
    return new + [one for one in latest.record.typed if one.work not in regraded]


def _quoted(typed: Typed) -> str:
    if typed.value is None:
        return f"{typed.workbook} has nothing"
    shown = f"{typed.value:g}" if isinstance(typed.value, float) else f'"{typed.value}"'
    return f"{typed.workbook} has {shown}"
