"""Find the numbers in a page's prose, and check each against the quotation that backs it.

A page's `numbers` lists short quotations, in any order. A number written out in one is given. Each
{} stands for a computed one, whose fresh value follows, as in ("gives {} Ω", wave_impedance(1)).
The page must show that value rightly rounded, or meet its `at_most`, `at_least` or `about`.

Under a notebook's heading "## Exercises", a number that no entry quotes is taken for an input. One
that an entry quotes is checked like any other. Only digits are checked, not units or words.
"""

import re
from collections import Counter, namedtuple
from decimal import Decimal

import numpy as np
from scipy.optimize import linear_sum_assignment

from tests.page import EXERCISES_HEADING
from tests.stated import Stated

_LABEL = r"\d+(?:\.\d+|a)?"
_COUNTS = "one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
_NUMBER = r"(?<![\w.])(?<![A-Za-z]-)-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
# These hold digits but state no value, so an entry for one could only repeat its page.
_NO_VALUE = {
    "a version": r"\b(Linux|JupyterLab)( before)? \d+\.\d+|\b\d+\.\d+\.\d+",
    "a journal's volume and pages": r"\* \d+D?(\(\d+\)|,)[\d–, ]*(\(\d{4}\))?",
    "the same in Russian": r"(стр\.|вып\.|ЖТФ,) [\d—, ]+\(\d{4}\)",
    "one of the paper's references": r"\breferences? \d( and \d)?",
    "a date": r"\(\d{4}–\d{4}\)|\b\d+ March|\bin 19\d\d\b",
    "a coefficient": r"(?<![\w.])\d+(?-i:[πW]|/[AY])\b|\$(W = )?60/A(_0)?\$|factors of 2( and 4)?",
    "a choice of units": r"(?<![\w.])1 V\b|\$[ck] = 1\$",
}
_TOKEN = re.compile(
    "|".join(_NO_VALUE.values()) + "|"
    r"(?P<markup>(?<=\])\([^)]*\)|<img [^>]*?alt=|</?[a-z]+>)|\$(?P<formula>.+?)\$"
    r"|`[^`]*`|\[\d+(\. [^]]*)?\]|\b\d+ (minutes?|min|hours?)\b|\b1940\b"
    r"|\b(eqs?\.|equations?|figs?\.|figure|plots?|notebooks?|exercises?|words on"
    r"|weeks?|sections?)"
    rf" {_LABEL}(( \(corrected\))?(,? and |, | to | or |–){_LABEL})*(?![\d.]* ?%)"
    rf"|(?P<number>(?<![\w.])\d/\d+\b(?!\.\d)|{_NUMBER}|\b({'|'.join(_COUNTS)})"
    r"(?= (digits|decades|per cent|steps|values|radii)\b))|[^\W\d]\w*|%",
    re.IGNORECASE,
)
_CODE_SPAN = re.compile(r"(`+)([^`]*)\1")
_QUANTITY = re.compile(rf"{_NUMBER}( ?[%°λΩ]| [^\W\d]+)?|[^\W\d]/\d+")  # as 0.5 %, 2 mm or λ/500
_RELATION = r"(=|<|>|\\(?:approx|le|ge|ll|gg|to)\b)"
_WRITTEN_NUMBER = re.compile(  # in any of the forms that a page may use
    rf"[-−]?(?:(?:[\d.]+ *\\times )?10\^(?:\{{-?\d+\}}|\d+)|\d+/\d+|{_NUMBER})"
    rf"|\b(?:{'|'.join(_COUNTS)})\b",
    re.IGNORECASE,
)
_LABEL_COLUMNS = {"week", "notebook", "notebooks", "section", "exercise"}
_BLANK = "77777"  # what {} is read as
_CONTEXT_WORDS = 8  # words on each side that tell a number's place
_BONUS = {"intact": 2, "value": 0.35}  # added to the likeness of two places, from 0 to 1

_Place = namedtuple("_Place", "number text before after neighbours")


def _number(text):
    if fraction := re.fullmatch(r"(-?\d+)/(\d+)", text):
        return round(Decimal(fraction[1]) / Decimal(fraction[2]), 4)
    return Decimal(_COUNTS.index(text) + 1 if text in _COUNTS else text.replace(",", ""))


def _words(token):
    """Yield the words and numbers of a token.

    In a formula, a single digit or a fraction counts only if it is a whole side of a relation.
    """
    if token["formula"]:
        formula = re.sub(r" *\\times 10\^\{?(-?\d+)\}?", r"e\1", token["formula"])
        for side in re.split(_RELATION, re.sub(r"\b10\^\{?(-?\d+)\}?", r"1e\1", formula)):
            whole = re.fullmatch(rf" *(?!0 *$)({_NUMBER}(/\d+)?) *", side)
            parts = re.findall(r"\d+\.\d+(?:e-?\d+)?|\d+e-?\d+|\d\d+|[A-Za-z]+|[=<>]", side)
            for part in [whole[1]] if whole else parts:
                yield _number(part) if part[-1].isdigit() else part
    elif not token["markup"]:
        yield _number(token[0].lower()) if token["number"] else token[0].lower()


def _places(text):
    """Yield each number of a paragraph or a quotation, with the words on its two sides."""
    text = " ".join(text.replace("−", "-").split())
    text = _CODE_SPAN.sub(lambda span: span[2] if _QUANTITY.fullmatch(span[2]) else span[0], text)
    words = [(word, token) for token in _TOKEN.finditer(text) for word in _words(token)]
    masked = ["#" if isinstance(word, Decimal) else word for word, _ in words]
    for j, (word, _) in enumerate(words):
        if masked[j] == "#":
            nearby = [token for _, token in words[max(j - 3, 0) : j + 3]]
            shown = text[nearby[0].start() : nearby[-1].end()]
            before, after = masked[:j][::-1], masked[j + 1 :]
            yield _Place(word, shown, before, after, _neighbours(before, after))


def _without_label_columns(table):
    """Return a Markdown table without its columns that number weeks, notebooks and the like."""
    rows = [row.split("|") for row in table[0].splitlines()]
    headings = [heading.strip().lower() for heading in rows[0]]
    if "typed" in headings:  # examples of input, which the commands' tests run
        return ""
    labels = {column for column, heading in enumerate(headings) if heading in _LABEL_COLUMNS}
    kept = [[cell for column, cell in enumerate(row) if column not in labels] for row in rows]
    return "".join("|".join(row) + "\n" for row in kept)


def _page_places(text):
    """Yield a page's numbers, except in code, displays, labels and "## Speed"."""
    text = re.sub(r"(?ms)^## Speed$.*?(?=^## |\Z)|```.*?```|\$\$.*?\$\$", "", text)
    text = re.sub(r"(?m)(^\|.*\n?)+", _without_label_columns, text)
    for block in re.split(r"\n\s*\n|\n(?=\||- |\d+\. )", text):
        yield from _places(re.sub(r"\A(#+ \d[\d.]*|\d+\.) (?=[^\W\d]|[`*\[])", "", block))


def _claims(entries):
    for entry in entries:
        quotation, *values = [entry] if isinstance(entry, str) else entry
        places = list(_places(quotation.replace("{}", _BLANK)))
        blanks = sum(place.number == Decimal(_BLANK) for place in places)
        assert places and blanks == len(values), f"{quotation!r} lacks a number, or a {{}}'s value"
        for place in places:
            behind = values.pop(0) if place.number == Decimal(_BLANK) else Stated(place.number)
            yield place._replace(number=behind, text=quotation)


def _backs(behind, shown):
    if isinstance(behind, Stated):
        return behind.true and behind.number == shown
    return abs(Decimal(float(behind)) - shown) <= Decimal("0.5").scaleb(shown.as_tuple().exponent)


def _neighbours(before, after):
    """Weight the words round a number by nearness. One that changes sides keeps half."""
    weights = Counter()
    for side, words in [("before", before), ("after", after)]:
        for distance, word in enumerate(words[:_CONTEXT_WORDS], start=1):
            weights.update({(side, word): 1 / distance, word: 1 / distance})
    return weights


def _score(place, claim):
    """Score how well a claim fits a place: by an intact quotation, nearby words and the value."""
    sides = [(place.before, claim.before), (place.after, claim.after)]
    intact = all(words[: len(quoted)] == quoted for words, quoted in sides)
    likeness = (place.neighbours & claim.neighbours).total() / (claim.neighbours.total() or 1)
    if not (intact or likeness):
        return 0
    score = likeness
    if intact:
        score += _BONUS["intact"]
    if _backs(claim.number, place.number):
        score += _BONUS["value"]
    return score


def _suggested_entry(quotation):
    """Return the entry for `numbers` that has {} in place of each number of the quotation."""

    def count_blanks(text):
        return sum(place.number == Decimal(_BLANK) for place in _places(text))

    for number in reversed(list(_WRITTEN_NUMBER.finditer(quotation))):
        blanked = quotation[: number.start()] + _BLANK + quotation[number.end() :]
        # What is not read as a number stays as it is: the 14 of "eq. 14", and the 2 of $2x$.
        adds_no_number = len(list(_places(blanked))) == len(list(_places(quotation)))
        if adds_no_number and count_blanks(blanked) > count_blanks(quotation):
            quotation = blanked
    values = ", ".join("value" for _ in range(count_blanks(quotation)))
    return f'(r"{quotation.replace(_BLANK, "{}")}", {values})'


def faults(text, entries, given=""):
    """Pair each number of a page with the claim that fits it best, and yield each fault.

    A number that also stands in the text ``given`` needs no entry.
    """
    given_numbers = {place.number for place in _page_places(given)}
    main_text, _, exercises = text.partition(EXERCISES_HEADING)
    places, claims = list(_page_places(main_text)), list(_claims(entries))
    need_entries = len(places)
    places += _page_places(exercises)
    scores = np.reshape([_score(p, c) for p in places for c in claims], (len(places), len(claims)))
    pairs = zip(*linear_sum_assignment(scores, maximize=True), strict=True)
    paired = {row: column for row, column in pairs if scores[row, column]}
    for row, place in enumerate(places):
        if row not in paired:
            if row < need_entries and place.number not in given_numbers:
                yield (
                    f"nothing backs {place.number}: add {_suggested_entry(place.text)}, "
                    "with each value computed by another route"
                )
        elif not _backs(behind := claims[paired[row]].number, place.number):
            has = f"{behind[0]}{behind[1]}" if isinstance(behind, Stated) else f"{behind:.6g}"
            yield f'"{place.text}" shows {place.number}, but "{claims[paired[row]].text}" has {has}'
    for stale in {c.text: 0 for column, c in enumerate(claims) if column not in paired.values()}:
        yield f'"{stale}" has a number that the page does not: fix it, or remove it'
