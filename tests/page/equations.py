"""Check each displayed equation of a page against the meanings of its symbols."""

import re
from itertools import count, pairwise

import numpy as np

from tests.page import tex

EXACT = 1e-6
"""How far the two sides of an "=" may differ: the error of the rules in paths.py, with a margin."""


class Equation:
    """How to try an equation. Each case gives a meaning to each symbol, by a route of its own.

    In a case, ``within`` is the relative error allowed to each "≈" and "→", and to an "=" beside
    a "…". A dictionary under a word holds the meanings for the statement that has that \\text.
    ``correction`` is for the paper's wrong forms: the wrong TeX, and the TeX that makes it hold.
    ``harmless`` lists the changes of `mutants` that leave the value as it is.
    """

    def __init__(self, *cases, correction=None, harmless=()):
        self.cases, self.correction, self.harmless = cases, correction, harmless

    def fault(self, source):
        """Return what is wrong with the equation, or None."""
        if self.correction:
            if source.count(self.correction[0]) != 1:
                return f"it should have the paper's slip, {self.correction[0]}"
            return self._fault(source.replace(*self.correction)) or (
                None if self._fault(source) else "it holds, but the text says that it does not"
            )
        return self._fault(source)

    def _fault(self, source):
        try:
            with np.errstate(all="ignore"):
                faults = (f for case in self.cases for f in _faults(tex.statements(source), case))
                return next(faults, None)
        except KeyError as missing:
            return f'it cannot be evaluated: add "{missing.args[0]}": value to each case'
        except (IndexError, ValueError) as problem:
            return f"it cannot be evaluated: {problem}"


def _faults(statements, case):
    for words, sides, relations in statements:
        meanings = case | case.get(words, {})
        worked = [(tex.terms(tree, meanings), text) for tree, text in sides]
        for relation, ((left, one), (right, other)) in zip(
            relations, pairwise(worked), strict=True
        ):
            a, b = sum(left), sum(right)
            if relation in "<>":
                holds = np.all(a < b if relation == "<" else a > b)
            else:
                exact = relation == "=" and r"\ldots" not in one + other
                if not exact and "within" not in meanings:
                    raise ValueError(
                        'it is approximate: add its relative error to each case, as "within": 0.01'
                    )
                size = max(np.max(np.abs(t)) for t in ([a, b] if np.any(b) else left))
                allowed = (EXACT if exact else meanings["within"]) * size
                holds = np.isfinite(size) and np.max(np.abs(a - b)) <= allowed
            if not holds:
                yield f"{one}  is {_shown(a)},\nbut  {other}  is {_shown(b)}"


def _shown(value):
    return ", ".join(f"{each:.9g}" for each in np.ravel(value))


def displayed(text):
    """Return the TeX of each display, under its tag or else as "untagged 1" and so on."""
    found, number = {}, count(1)
    for source in re.findall(r"\$\$(.*?)\$\$", text, re.DOTALL):
        tag = re.search(r"\\tag\{(.*?)\}", source)
        label = tag[1] if tag else f"untagged {next(number)}"
        assert label not in found, f"two equations have the tag {label}"
        found[label] = source.replace(tag[0] if tag else "", "").strip()
    return found


def mutants(source):
    """Yield the equation with one change: a flipped sign, an added minus, or a raised digit.

    A change is named by the TeX around it, with the new part between « and ».
    """
    for spot in re.finditer(r"[-+\d]|(?:=|\\approx|\\to) (?!-|0(?!\.\d))", source):
        old = spot[0]
        new = {"+": "-", "-": "+"}.get(old) or (str((int(old) + 1) % 10) if old.isdigit() else "")
        before, after = source[: spot.start()], source[spot.end() :]
        new = new or old + "-"
        yield f"{before[-8:]}«{new}»{after[:8]}", before + new + after
