"""Compare the time per student in a small class and a large one, and count the cores at work.

With --against, first compare the whole command with that of an earlier commit, whose packages must
be installed too.
"""

import csv
import io
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import redirect_stdout
from pathlib import Path

import psutil

from kessenikh_lib.exercises.answers import EXERCISES
from tools import NOTEBOOKS, ROOT, _command, _cores, marks
from tools.bench import target

_NOTEBOOK, _LABEL = "01_source.ipynb", "1.1"
_BLANK, _ANSWER = "ka_of_tube = ...", f"ka_of_tube = {EXERCISES[_LABEL].right()}"
_FEW, _MANY, _COMPARED = 10, 100, 20  # students
_MAX_GROWTH = 1.25  # of the time for each student, from the small class to the large
_MAX_SLOWDOWN = 1.1  # against the earlier commit
_MIN_CORE_SHARE = 0.8  # the share of the cores at work that counts as all of them


def _cpu_seconds() -> float:
    """Return the CPU time of this process, and of its descendants, alive or waited for."""
    alive = psutil.Process().children(recursive=True)
    return float(sum(os.times()[:4]) + sum(sum(child.cpu_times()[:4]) for child in alive))


def _write_class(place: Path, notebooks: Path, copies: int) -> list[str]:
    """Write a class of right answers, and return the arguments that mark it."""
    answered = (notebooks / _NOTEBOOK).read_text(encoding="utf-8").replace(_BLANK, _ANSWER)
    for number in range(copies):
        (folder := place / "class" / f"student {number}").mkdir(parents=True)
        (folder / _NOTEBOOK).write_text(answered, encoding="utf-8")
    return [str(place / "class"), "--out", str(place / "out")]


def _check_marks(place: Path, copies: int) -> None:
    with (place / "out" / "marks.csv").open(encoding="utf-8-sig") as sheet:
        if [row[_LABEL] for row in csv.DictReader(sheet)] != copies * ["right"]:
            raise RuntimeError("the benchmark's answers were not all marked right")


def _mark(copies: int) -> tuple[float, float]:
    """Mark a class, and return the seconds per student and the mean number of cores at work."""
    with tempfile.TemporaryDirectory() as place:
        arguments = _write_class(Path(place), NOTEBOOKS, copies)
        start, used = time.perf_counter(), _cpu_seconds()
        with redirect_stdout(io.StringIO()):
            marks.main(arguments)
        seconds, used = time.perf_counter() - start, _cpu_seconds() - used
        _check_marks(Path(place), copies)
    return seconds / copies, used / seconds


def _time_command(checkout: Path, notebooks: Path, copies: int) -> float:
    """Return the seconds that a checkout's marking takes, from Python's start to its end."""
    with tempfile.TemporaryDirectory() as place:
        arguments = _write_class(Path(place), notebooks, copies)
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "tools.marks", *arguments],
            cwd=checkout,
            env=os.environ | {"PYTHONPATH": str(checkout)},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        seconds = time.perf_counter() - start
        _check_marks(Path(place), copies)
    return seconds


def compare(commit: str) -> None:
    """Mark one class, of ``commit``'s notebook, with that commit and with this checkout in turn."""
    archive = subprocess.check_output(["git", "archive", "--format=zip", commit], cwd=ROOT)
    with tempfile.TemporaryDirectory() as place:
        zipfile.ZipFile(io.BytesIO(archive)).extractall(earlier := Path(place))
        notebooks, checkouts = earlier / "notebooks", [earlier, ROOT]
        for checkout in checkouts:  # so that both have compiled their code
            _time_command(checkout, notebooks, 1)
        rounds = [
            [_time_command(checkout, notebooks, _COMPARED) for checkout in checkouts]
            for _ in range(2)
        ]
    then, now = map(min, zip(*rounds, strict=True))
    print(f"{f'Marking {_COMPARED} copies of notebook 1, best of 2':44}{'s':>14}")
    print(f"  {commit:42}{then:14.1f}")
    print(f"  {'this checkout':42}{now:14.1f}")
    target(f"time, over that of {commit}", now / then, high=_MAX_SLOWDOWN)


def scaling() -> None:
    """Mark a small class and a large one, and print the time for each student."""
    _mark(1)  # so that the imports, which are made once, do not flatter the larger class
    (few, few_cores), (many, cores) = _mark(_FEW), _mark(_MANY)
    print(f"{'Marking copies of notebook 1':44}{'s a student':>14}{'cores':>9}")
    print(f"  {f'{_FEW} students':42}{few:14.2f}{few_cores:9.1f}")
    print(f"  {f'{_MANY} students':42}{many:14.2f}{cores:9.1f}")
    target(f"time a student, {_MANY} over {_FEW}", many / few, high=_MAX_GROWTH)
    target("cores at work", cores, low=_MIN_CORE_SHARE * _cores.cores())


if __name__ == "__main__":
    parser = _command.parser("bench_marks", __doc__)
    parser.add_argument("--against", metavar="COMMIT", help="such as that of the last release")
    if commit := parser.parse_args().against:
        compare(commit)
    scaling()
