"""Make answers from the answer key's own formulas, and get the replies to them."""

from dataclasses import replace
from functools import cache

from kessenikh_lib.exercises.answers import EXERCISES


@cache
def with_formulas_cached(label):
    """Return the exercise, with formulas that each run only once."""
    exercise = EXERCISES[label]
    mistakes = {words: cache(formula) for words, formula in exercise.mistakes.items()}
    return replace(exercise, right=cache(exercise.right), mistakes=mistakes)


def scaled(exercise, change, formula=None):
    """Return the reply to an answer that is `change` of the right value, or of the formula's."""

    def answer(*case):
        return change((formula or exercise.right)(*case))

    return exercise.mark(answer if exercise.cases[0] else answer())


def rounded(value, digits=3):
    """Round the real and imaginary parts, as a student would in typing them."""
    return complex(*(float(f"{part:.{digits}g}") for part in (value.real, value.imag)))
