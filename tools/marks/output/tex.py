"""Typeset TeX as MathML, which a browser draws with no script and no network."""

import html
import re
import unicodedata
from contextlib import suppress
from functools import cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

# TeX that latex2mathml lacks or misreads, and the TeX that it is given instead.
RESPELLINGS = {
    r"\\(begin|end)\{(?:align|aligned|flalign|eqnarray)\*?\}": r"\\\1{align*}",
    r"\\(begin|end)\{(?:gather|gathered|multline)\*?\}": r"\\\1{displaylines}",
    r"\\(?:begin|end)\{equation\*?\}|\\label\{[^{}]*\}|\\(?:nonumber|notag)\b": "",
    r"\\\\\[[\d.]+ ?[a-z]{2}\]": r"\\\\",  # a line break with extra space
    r"\\tag\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    r"\\arg(?![a-zA-Z])": r"\\operatorname{arg}",
    r"\\mathrm\{([a-zA-Z])\}": r"{\\text{\1}}",
}
# A macro can expand without bound, and latex2mathml would drop all that follows a per cent sign.
NOT_TYPESET = re.compile(r"\\(def|newcommand|newenvironment)(?![a-zA-Z])|%")
NOT_UNDERSTOOD = re.compile(r"\\[a-zA-Z].*|[&}]")  # latex2mathml passes these on as variables
CHILD_COUNTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3}
# Attributes of layout only: no `href` and no `style`.
KEPT_ATTRIBUTES = re.compile(
    r"accent(under)?|columnalign|depth|display(style)?|fence|form|height|largeop|linebreak"
    r"|linethickness|[lr]space|math(color|variant)|m(in|ax)size|movablelimits|notation"
    r"|scriptlevel|stretchy|width"
)


@cache
def typeset(tex: str, *, display: bool) -> str | None:
    """Return a formula as MathML, or None if it cannot be read."""
    unescaped = re.sub(r"\\\W", " ", tex)
    if NOT_TYPESET.search(unescaped) or unescaped.count("{") != unescaped.count("}"):
        return None
    for pattern, replacement in RESPELLINGS.items():
        tex = re.sub(pattern, replacement, tex)
    try:
        math = _convert(tex, display)
        if math.find(".//mspace[@linebreak]") is not None:  # a browser breaks lines in tables only
            math = _convert(rf"\displaylines{{{tex}}}", display)
        if any(map(_is_misread, math.iter())):
            return None
        for element in math.iter():
            _clean(element)
        for script in [*math.iter("msup"), *math.iter("msubsup")]:
            _lower_prime(script)
        return tostring(math, encoding="unicode", short_empty_elements=False)
    except Exception:  # latex2mathml's errors have no common base, and nesting is a RecursionError
        return None


def _convert(tex: str, display: bool) -> Element:
    return convert_to_element(tex, display="block" if display else "inline")


def _is_misread(element: Element) -> bool:
    if element.tag == "mi":
        return bool(NOT_UNDERSTOOD.fullmatch(element.text or ""))
    return len(element) != CHILD_COUNTS.get(element.tag, len(element))


def _clean(element: Element) -> None:
    """Decode latex2mathml's character references, drop unsafe attributes, and fix the spacing."""
    element.text = html.unescape(element.text or "")
    attributes = element.attrib.items()
    element.attrib = {name: value for name, value in attributes if KEPT_ATTRIBUTES.fullmatch(name)}
    if variant := element.get("mathvariant"):
        element.text = "".join(_in_variant(character, variant) for character in element.text)
    if element.text == "/":
        element.attrib.update(lspace="0", rspace="0")
    elif element.tag == "mi" and len(element.text) > 1:  # so that "sin x" does not read "sinx"
        element.set("class", "function")


def _in_variant(character: str, variant: str) -> str:
    """Return Unicode's bold or script form of a letter. Chromium would draw the emf ℰ as E."""
    letter = re.sub("LATIN |GREEK |LETTER ", "", unicodedata.name(character, ""))
    name = f"{variant.replace('bold-', 'bold ')} {letter}"
    for prefix in ("MATHEMATICAL ", ""):
        with suppress(KeyError):
            return unicodedata.lookup(prefix + name.upper())
    return character


def _lower_prime(script: Element) -> None:
    """Move a prime from the superscript to the base. It is raised already, and would be tiny."""
    superscript = script[-1]
    prime, *rest = superscript if superscript.tag == "mrow" and len(superscript) else [superscript]
    if prime.text and not prime.text.strip("′″‴"):
        script[0], script[-1] = _row(script[0], prime), _row(*rest)


def _row(*children: Element) -> Element:
    row = Element("mrow")
    row.extend(children)
    return row
