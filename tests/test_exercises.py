import re

import numpy as np
import pytest

from kessenikh_lib import wave_impedance
from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT, UNANSWERED
from tools import NOTEBOOKS, ROOT, pairs


def as_answer(exercise, formula):
    return formula if exercise.cases[0] else formula()


def sources(folder):
    return "\n".join(
        c.source for p in sorted(folder.glob("[0-9]*.py")) for c in pairs.read(p).cells
    )


@pytest.mark.parametrize("label", EXERCISES)
def test_each_check_waits_rejects_and_names_mistakes(label):
    exercise = EXERCISES[label]
    assert exercise.mark(as_answer(exercise, lambda *_: ...)) == UNANSWERED
    wrong = as_answer(exercise, lambda *case: 1.1 * exercise.right(*case))
    assert exercise.mark(wrong).startswith("not yet. You are off by 10 %")
    for mistake, formula in exercise.mistakes.items():
        assert exercise.mark(as_answer(exercise, formula)).endswith(f"you {mistake}.")


@pytest.mark.skipif(not (NOTEBOOKS / "solutions").exists(), reason="the solutions are withheld")
def test_every_exercise_has_a_solution_and_every_check_accepts_it():
    """nbval sees to it that these stored outputs are what the solutions print today."""
    printed = "".join(
        output.get("text", "")
        for path in (NOTEBOOKS / "solutions").glob("*.ipynb")
        for cell in pairs.read(path).cells
        for output in cell.get("outputs", [])
    )
    assert dict(re.findall(r"Exercise (\S+): (.*)", printed)) == dict.fromkeys(EXERCISES, RIGHT)
    solved = re.findall(r"## Exercise (\S+)", sources(NOTEBOOKS / "solutions"))
    assert solved == re.findall(r"\*\*Exercise (\S+)\*\*", sources(NOTEBOOKS))


def test_every_exercise_has_a_hint_and_a_line_for_the_lecturer():
    text = sources(NOTEBOOKS)
    labels = re.findall(r"\*\*Exercise (\S+)\*\*", text)
    assert len(labels) >= 20 and text.count("<summary>Hint</summary>") == len(labels)
    assert set(re.findall(r'check\("(\S+)"', text)) == set(EXERCISES)
    teaching = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| (\d\.\d) ", teaching, re.MULTILINE) == labels


@pytest.mark.parametrize(
    ("label", "answer", "reply"),
    [
        ("1.1", 2 * np.pi * 0.025 / 2.0675, "diameter for the radius"),
        ("1.2", lambda h, a: (np.exp(1j * h * a) - 1) / (1j * h * a), "other time convention"),
        ("5.2", wave_impedance(2 * np.pi * 1e-4), "W for 2W"),
        ("6.1", lambda k, u: np.arctan(-2 * np.pi / np.log(0.577**2 * k * u / 2)) / np.pi, "gamma"),
        ("7.1", lambda a, length: 60 * (np.log10(length / np.pi / a) - 0.577), "log10 for ln"),
        ("7.1", lambda a, length: 60 * np.log(length / np.pi / a - 0.577), "bracket"),
        ("7.1", lambda a, length: 1 / 0, "raised ZeroDivisionError"),
        ("7.1", 300, "the function itself"),
        ("1.1", abs, "Pass a number"),
        ("1.1", "small", "one number"),
        ("1.1", np.ones(3), "one number"),
        ("1.1", np.nan, "not a number"),
    ],
)
def test_mistakes_as_a_student_would_type_them(capsys, label, answer, reply):
    check(label, answer)
    assert reply in capsys.readouterr().out


def test_an_unknown_label_is_refused():
    with pytest.raises(ValueError, match="label must be one of"):
        check("0.0", 1)
