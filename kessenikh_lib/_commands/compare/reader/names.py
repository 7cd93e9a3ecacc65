"""What the words in a file say: which column is x, and which curve is the dashed one."""

import re
import unicodedata

_DASHED_WORD = re.compile(r"(?i)dash|dotted|broken|пунктир|штрих|strich")
_SOLID_WORD = re.compile(r"(?i)solid|сплошн|durchgezogen")
_W_PRIME = re.compile(r"(?i)\AW ?['′’]|W.?prime|\Alog\Z|w_log")

_X_LABEL = re.compile(r"(?i)(\w+[ _])?([xх]|[kк]a?)\d*['′’]?([ ,_=.(\[].*)?")  # x, k', solid x
_RATIO = re.compile(r"(2?(pi)?[adr])/lambda|lambda/(2?(pi)?[adr])")
_UNIT = r"ohms?|Ω|омы?|ом[аов]*"
_OHMS_LABEL = re.compile(
    rf"(?i)([wyzу]\d*|(wave[ _])?impedance|values?)?(\.\d+)?[ ,_/]*(in )?[(\[]?({_UNIT})?[)\]]?"
)
_INDEX_LABEL = re.compile(r"(?i)|unnamed.*|index|idx?|[in№#]|n[or]\.?|row|point")
_NAME_LABEL = re.compile(r"(?i)curve|name|series|data ?set|line|label|кривая")


def role_of(name: str) -> str | None:
    """Return "solid" or "dashed" if the name says which curve it is, or else None."""
    if _SOLID_WORD.search(name) or _DASHED_WORD.search(name):
        return role_in_words(name)
    return "dashed" if _W_PRIME.search(name) else None


def role_in_words(title: str) -> str | None:
    """Like `role_of`, but W' does not count: a title may well mention it."""
    solid, dashed = bool(_SOLID_WORD.search(title)), bool(_DASHED_WORD.search(title))
    if solid == dashed:
        return None
    return "solid" if solid else "dashed"


def plain_form(name: str) -> str:
    """Return a name without the differences that retyping makes, such as its case."""
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")


def ratio_in(label: str) -> str | None:
    """Return a label such as "a / λ" in the form that --x takes, or None if it is no such ratio."""
    plain = label.lower().replace("λ", "lambda").replace("π", "pi")
    plain = re.sub(r"[ *·()]", "", plain)
    return plain if _RATIO.fullmatch(plain) else None


def is_x_label(label: str) -> bool:
    """Return whether this heads the column of the horizontal axis."""
    return bool(_X_LABEL.fullmatch(label) or ratio_in(label))


def is_ohms_label(label: str) -> bool:
    """Return whether this only says that a column holds ohms, and so names no curve."""
    return bool(_OHMS_LABEL.fullmatch(label))


def is_index_label(label: str) -> bool:
    """Return whether this may head a column that counts the rows."""
    return bool(_INDEX_LABEL.fullmatch(label))


def is_name_label(label: str) -> bool:
    """Return whether this heads a column that names each point's curve."""
    return bool(_NAME_LABEL.fullmatch(label))
