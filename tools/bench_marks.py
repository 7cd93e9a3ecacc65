"""Compare the time per student in classes of 4 and of 40, and count the cores at work."""

import csv
import io
import os
import tempfile
import time
from contextlib import redirect_stdout
from pathlib import Path
from unittest import mock

import psutil

from kessenikh_lib.exercises.answers import EXERCISES
from tools import NOTEBOOKS, _command, _cores, marks

_NOTEBOOK, _LABEL = NOTEBOOKS / "01_source.ipynb", "1.1"
_BLANK, _ANSWER = "ka_of_tube = ...", f"ka_of_tube = {EXERCISES[_LABEL].right()}"
_MAX_TIME_RATIO = 1.25
_MIN_CORE_SHARE = 0.8  # the share of the cores at work that counts as all of them


def _cpu_seconds() -> float:
    """Return the CPU time of this process, and of its descendants, alive or waited for."""
    alive = psutil.Process().children(recursive=True)
    return float(sum(os.times()[:4]) + sum(sum(child.cpu_times()[:4]) for child in alive))


def _mark(copies: int) -> tuple[float, float]:
    """Mark a class, and return the seconds per student and the mean number of cores at work."""
    answered = _NOTEBOOK.read_text(encoding="utf-8").replace(_BLANK, _ANSWER)
    with tempfile.TemporaryDirectory() as place, mock.patch.dict(os.environ):
        for number in range(copies):
            (folder := Path(place, "class", f"student {number}")).mkdir(parents=True)
            (folder / _NOTEBOOK.name).write_text(answered, encoding="utf-8")
        start, used = time.perf_counter(), _cpu_seconds()
        with redirect_stdout(io.StringIO()):
            marks.main([f"{place}/class", "--out", f"{place}/out"])
        seconds, used = time.perf_counter() - start, _cpu_seconds() - used
        with Path(place, "out", "marks.csv").open(encoding="utf-8-sig") as sheet:
            if [row[_LABEL] for row in csv.DictReader(sheet)] != copies * ["right"]:
                raise RuntimeError("the benchmark's answers were not all marked right")
    return seconds / copies, used / seconds


def main() -> None:
    """Print the table and the targets."""
    from tools.bench import target  # here, since each marking process runs the top of this file

    _mark(1)  # so that the imports, which are made once, do not flatter the larger class
    (few, few_cores), (many, cores) = _mark(4), _mark(40)
    print(f"{'Marking copies of notebook 1':44}{'s a student':>14}{'cores':>9}")
    print(f"  {'4 students':42}{few:14.2f}{few_cores:9.1f}")
    print(f"  {'40 students':42}{many:14.2f}{cores:9.1f}")
    target("time a student, 40 over 4", many / few, high=_MAX_TIME_RATIO)
    target("cores at work", cores, low=_MIN_CORE_SHARE * _cores.cores())


if __name__ == "__main__":
    _command.parser("bench_marks", __doc__).parse_args()
    main()
