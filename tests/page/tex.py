"""Read a displayed equation from its TeX, and work out the value of each side.

A symbol's name is its TeX without the markup: E_z^{\\mathrm{ext}} is E_z_ext, k' is k_prime, and
\\mathcal{E} is emf. Its meaning is a value, or a function whose parameters are other symbols.
A meaning named "v_" serves every v_j, by the value of the subscript. \\log is the natural
logarithm, and \\log_{10} the common one.
"""

import re
from functools import cache, partial
from itertools import takewhile

import numpy as np
from lark import Lark, Token, Tree, UnexpectedInput
from scipy import special

from tests.page.paths import rule_between

_PARSER = Lark(
    r"""
    start: statement ("," statement)*
    statement: TEXT? sum (RELATION sum)+ TEXT?
    sum: SIGN? quotient (SIGN quotient)*
    ?quotient: product | product "/" product -> fraction
    product: factor+
    ?factor: atom | atom "^" script -> power
        | FUNCTION ("^" script)? -> function
        | "\\int" "_" script "^" script -> integral
        | "\\sum" "_" (NAME | "{" NAME RELATION sum "}" "^" script) -> series
    ?atom: NUMBER | DIFFERENTIAL | NAME | "{" sum "}"
        | ("(" sum ")" | "[" sum "]") -> bracket
        | "\\frac" "{" sum "}" "{" sum "}" -> fraction
        | "\\sqrt" "{" sum "}" -> root
        | "\\abs" "{" sum "}" -> size
        | "\\overline" "{" sum "}" -> conjugate
    ?script: DIGIT | LETTER | "{" sum "}"

    SIGN: "+" | "-"
    RELATION.3: /[=<>]|\\approx|\\to/
    TEXT.3: /\\text\{.*?\}/
    FUNCTION.3: /\\(ln|lg|exp|sin|cos|tan|arctan|arg|mathrm\{(Re|Im|Ei)\})/
    DIFFERENTIAL.2: /d(\\ln )?([a-z]'?|\\(var)?theta|\\rho|\\omega)/
    LETTER: /(?!\\(frac|sqrt|abs|overline|int|sum|bar|nabla|math\w+)\b|\\(int|sum)_)\\[A-Za-z]+/
        | /[A-Za-z]/
    STEM: /\\nabla \\times \\mathbf\{\w\}|\\math(cal|bf)\{\w\}|\\bar \w/ | LETTER
    NAME: STEM /'+/? ("_" (/\{([^{}]|\{\w*\})*\}|\d/ | LETTER))? /\^\{(\(\d\)|\\mathrm\{\w+\})\}/?
    NUMBER: /\d+(\.\d+)?(\\ldots)?/
    DIGIT: /\d/
    %ignore " "
    """,
    parser="lalr",
    propagate_positions=True,
)

_SYNTAX = (
    r"numbers, symbols, + - / ^ \times \cdot, ( ) [ ] | |, \frac{a}{b}, \sqrt{a}, "
    r"\overline{a}, \frac{d}{dx}, "
    r"\int_a^b f \, dx, \sum_{j=a}^{b}, \ln \log \log_{10} \exp \sin \cos \tan \arctan \arg, "
    r"\mathrm{Re} \mathrm{Im} \mathrm{Ei}, and = < > \approx \to between the sides"
)
# Other spellings of what the grammar reads, as (pattern, replacement), applied in this order.
_RESPELLINGS = [
    (r"\\tag\{.*?\}|\\left|\\right|\\!", ""),
    (r"\\[,:; ]", " "),
    (r"\\[dt]frac", r"\\frac"),
    (r"\\frac\{d\}\{d(\w)\}", r"\\frac{\\partial}{\\partial \1}"),
    (r"\\log_\{10\}", r"\\lg"),
    (r"\\log(?![a-z])", r"\\ln"),
    (r"\|(.+?)\|", r"\\abs{\1}"),
    (r",? *\\q?quad", ","),
]
_PRODUCT_SIGNS = {"cdot": 1, "times": 1}  # each is read as a factor of 1
_CONSTANTS = {"i": 1j, "e": np.e, "pi": np.pi, "infty": 1e300, "Omega": 1, "ldots": 0}
_CONSTANTS |= _PRODUCT_SIGNS
_FUNCTIONS = {
    **{"ln": np.emath.log, "exp": np.exp, "sin": np.sin, "cos": np.cos, "tan": np.tan},
    **{"arctan": np.arctan, "arg": np.angle, "Re": np.real, "Im": np.imag, "Ei": special.expi},
    "lg": np.emath.log10,
}
_BESSEL = {
    **{"J": special.jv, "Y": special.yv, "I": special.iv, "K": special.kv},
    **{"H": special.hankel1, "H1": special.hankel1, "H2": special.hankel2},
}
_DERIVATIVE_STEP = 1e-3  # of the five-point rule, as a share of the variable
_STENCILS = {1: [1, -8, 0, 8, -1], 2: [-1, 16, -30, 16, -1]}


@cache
def statements(tex):
    """Return the words, the sides and the relations of each statement in a display."""
    text = " ".join(tex.split())
    for pattern, replacement in _RESPELLINGS:
        text = re.sub(pattern, replacement, text)
    found = []
    for statement in _parse(text.rstrip(" ,.;")).children:
        parts = [part for part in statement.children if _kind(part) != "TEXT"]
        words = "".join(_name(part[5:]) for part in statement.children if _kind(part) == "TEXT")
        sides = [(side, text[slice(*_span(side))]) for side in parts[::2]]
        found.append((words, sides, parts[1::2]))
    return found


def _parse(text):
    try:
        return _PARSER.parse(text)
    except UnexpectedInput as error:
        at_end = getattr(getattr(error, "token", None), "type", None) == "$END"
        where = "its end" if at_end else f'"{text[error.pos_in_stream :][:20]}"'
        raise ValueError(f"the reader stops at {where}. Write it with {_SYNTAX}") from None


def terms(tree, meanings):
    """Return the values of a sum's terms, with their signs."""
    items = tree.children if _kind(tree.children[0]) == "SIGN" else ["+", *tree.children]
    pairs = zip(items[::2], items[1::2], strict=True)
    return [(-1 if sign == "-" else 1) * value(term, meanings) for sign, term in pairs]


def value(node, meanings):
    """Evaluate a part of an equation, given the meanings of its symbols."""
    match _kind(node), getattr(node, "children", []):
        case "NUMBER" | "DIGIT", _:
            return np.float64(node.removesuffix(r"\ldots"))
        case "NAME" | "LETTER" | "DIFFERENTIAL", _:
            return _resolved(_meaning(node, meanings), meanings)
        case "sum", _:
            return sum(terms(node, meanings))
        case "product", factors:
            return _product(factors, meanings)
        case "fraction", [above, below] if _is_derivative(node):
            return _derivative(_factors(above), _factors(below), meanings)
        case "fraction", [_, below] if _kind(below) == "product" and _has_product_sign(below):
            raise ValueError(r"a/b \times c is ambiguous: write \frac{a}{b} \times c")
        case "fraction", [above, below]:
            return value(above, meanings) / value(below, meanings)
        case "power", [base, exponent]:
            return np.emath.power(value(base, meanings), value(exponent, meanings))
        case "bracket", [inside]:
            return value(inside, meanings)
        case "root", [inside]:
            return np.emath.sqrt(value(inside, meanings))
        case "conjugate", [inside]:
            return np.conj(value(inside, meanings))
        case "size", [inside]:
            return abs(value(inside, meanings))
    raise ValueError(f"cannot read {node}")


def _product(factors, meanings):
    """Evaluate a product. An integral, a sum, a function or a bare d/dx acts on what follows."""
    if not factors:
        return 1
    first, *rest = factors
    kind, parts = _kind(first), getattr(first, "children", [])
    if kind == "integral":
        return _integral(factors, meanings)
    if kind == "series":
        index, *limits = parts
        if limits:
            start, end = (int(value(limit, meanings)) for limit in limits[1:])
        each = np.arange(start, end + 1) if limits else meanings[f"all_{index}"]
        return sum(_product(rest, meanings | {_name(index): j}) for j in each)
    if kind == "fraction" and _is_derivative(first) and len(_factors(parts[0])) == 1:
        above, below = map(_factors, parts)
        if _kind(above[0]) != "DIFFERENTIAL":
            return _derivative([*above, *rest], below, meanings)
    if kind == "function":  # of a bracket, or of the factors that follow without a space
        if not rest:
            raise ValueError(f"{parts[0]} has no argument: write {parts[0]}(x)")
        count = 1
        while _kind(rest[0]) != "bracket" and _touch(*rest[count - 1 : count + 1]):
            count += 1
        result = _FUNCTIONS[_name(parts[0])](_product(rest[:count], meanings))
        power = value(parts[1], meanings) if parts[1:] else 1
        return result**power * _product(rest[count:], meanings)
    head, power = parts if kind == "power" else (first, None)
    if _kind(head) == "NAME" and _touch(first, *rest[:1]):
        bracket, after = rest[0].children if _kind(rest[0]) == "power" else (rest[0], None)
        if _kind(bracket) == "bracket" and callable(function := _meaning(head, meanings)):
            result = function(value(bracket, meanings))
            for exponent in filter(None, [power, after]):
                result = result ** value(exponent, meanings)
            return result * _product(rest[1:], meanings)
    return value(first, meanings) * _product(rest, meanings)


def _integral(factors, meanings):
    """Evaluate an integral. A differential is a factor, whose value is the rule's weights.

    In a double integral the inner sign goes with the first differential, and each has its own axis.
    """
    signs = list(takewhile(lambda factor: _kind(factor) == "integral", factors))
    integrand, grid = factors[len(signs) :], {}
    differentials = dict.fromkeys(d for factor in integrand for d in _differentials(factor))
    if len(differentials) != len(signs):
        raise ValueError(r"each integral needs one differential: write \int_a^b f \, dx")
    for axis, (sign, differential) in enumerate(zip(signs[::-1], differentials, strict=True)):
        low, high = (value(limit, meanings) for limit in sign.children)
        names = _name(differential[1:].removeprefix(r"\ln ")), _name(differential)
        rule = rule_between(low, high, differential, meanings)
        grid |= {n: x.reshape(-1, *[1] * axis) for n, x in zip(names, rule, strict=True)}
    parts = _product(integrand, meanings | grid)
    return np.sum(parts, where=np.isfinite(parts))  # far out, a Bessel function overflows


def _derivative(above, below, meanings):
    if _kind(above[0]) == "DIFFERENTIAL":
        order, variable, function = 1, below[0][1:], [Token("NAME", above[0][1:])]
    else:
        (_, order), (variable, same) = (
            (f.children[0], int(f.children[1])) if _kind(f) == "power" else (f, 1)
            for f in (above[0], below[1])
        )
        function = above[1:]
        if order != same:
            raise ValueError("the two orders of a derivative differ")
    point = meanings[_name(variable)]
    step = _DERIVATIVE_STEP * point
    samples = (
        weight * _product(function, meanings | {_name(variable): point + j * step})
        for j, weight in enumerate(_STENCILS[order], start=-2)
    )
    return sum(samples) / (12 * step**order)


def _meaning(token, meanings):
    name = _name(token)
    if name in meanings or name in _CONSTANTS:
        return meanings.get(name, _CONSTANTS.get(name))
    if bessel := re.fullmatch(r"([JYIKH])_(\d)(?:_(\d))?", name):
        function = partial(_BESSEL[bessel[1] + (bessel[3] or "")], int(bessel[2]))
        return lambda x: function(x)
    stem, _, subscript = token.partition("_")
    if subscript and f"{_name(stem)}_" in meanings:
        ((_, [(index, _), _], _),) = statements(f"{subscript} = 0")
        return meanings[f"{_name(stem)}_"](round(value(index, meanings)))
    advice = f'the symbol {token} has been given no meaning: add "{name}": value to each case'
    if token.startswith("\\"):
        advice += f". If it is no symbol, write the equation with {_SYNTAX}"
    raise ValueError(advice)


def _resolved(meaning, meanings):
    if not callable(meaning):
        return meaning
    names = meaning.__code__.co_varnames[: meaning.__code__.co_argcount]
    return meaning(*(_resolved(meanings[name], meanings) for name in names))


@cache
def _name(tex):
    tex = tex.replace(r"\mathcal{E}", "emf").replace(r"\nabla \times", "curl")
    tex = re.sub(r"\\math[a-z]+", "", tex.replace("'", "_prime").replace(r"\lambda", "wavelength"))
    return "_".join(re.findall(r"[A-Za-z\d]+|[-+]", tex))


def _kind(node):
    return node.data if isinstance(node, Tree) else getattr(node, "type", None)


def _span(node):
    place = node.meta if isinstance(node, Tree) else node
    return place.start_pos, place.end_pos


def _touch(left, right=None):
    return right is not None and _span(left)[1] == _span(right)[0]


def _factors(node):
    while _kind(node) == "sum" and len(node.children) == 1:
        node = node.children[0]
    return node.children if _kind(node) == "product" else [node]


def _has_product_sign(product):
    return any(_kind(f) == "NAME" and _name(f) in _PRODUCT_SIGNS for f in product.children)


def _is_derivative(fraction):
    first = _factors(fraction.children[1])[0]
    return first == r"\partial" or _kind(first) == "DIFFERENTIAL"


def _differentials(node):
    if _kind(node) == "DIFFERENTIAL":
        yield node
    elif isinstance(node, Tree) and not (node.data == "fraction" and _is_derivative(node)):
        for child in node.children:
            yield from _differentials(child)
