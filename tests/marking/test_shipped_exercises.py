"""The replies to answers as a student would type them, for the exercises as we ship them.

A teacher may change an exercise, so these run only where the course must be as shipped.
"""

import numpy as np
import pint
import pytest
import sympy as sp

from kessenikh_lib import wave_impedance
from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from kessenikh_lib.exercises.marking import RIGHT
from tests.replies import rounded, scaled
from tests.shipped import MUST_BE_AS_SHIPPED

pytestmark = pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="set COURSE_AS_SHIPPED=1 to run it")
UNITS = pint.get_application_registry()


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
        ("3.1", -1.17 + 1.23j, "mA for A"),
        ("3.1", -1.17e-3 + 1.23e-3j, "right."),
        ("3.2", (0.432 + 1.41j) * UNITS.mA, "right."),
        ("5.2", 2 * wave_impedance(2 * np.pi * 1e-3 * 30 / 3e8), "MHz for Hz"),
        ("8.1", 42.2, "MHz for Hz"),
        ("8.3", 0.393, "pF for F"),
        ("8.3", 0.393 * UNITS.pH, "wrong dimension: it must convert to F"),
        ("8.4", sp.pi**2 / 6, "right."),
    ],
)
def test_mistakes_as_a_student_would_type_them(capsys, label, answer, reply):
    check(label, answer)
    assert reply in capsys.readouterr().out


@pytest.mark.parametrize(("label", "digits"), [("5.1", 6), ("5.2", 3)])
def test_these_digits_are_enough_although_the_tolerance_is_tight(label, digits):
    exercise = EXERCISES[label]
    assert scaled(exercise, lambda value: rounded(value, digits)) == RIGHT
    for mistake, formula in exercise.mistakes.items():
        assert scaled(exercise, rounded, formula) == f"not yet. It looks as if you {mistake}."
