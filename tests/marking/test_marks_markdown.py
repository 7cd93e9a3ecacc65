"""A student's Markdown and TeX, as HTML."""

import html
import re
from xml.etree import ElementTree

import pytest

from tools.marks.course import course
from tools.marks.output import markdown


def render(text):
    return markdown.render(text, lambda address: f"[picture {html.escape(address)}]")


def formulas(text):
    return [
        ElementTree.fromstring(one) for one in re.findall("<math.*?</math>", render(text), re.S)
    ]


def symbols(element):
    return "".join(element.itertext())


def test_markdown_is_rendered():
    page = render("# Top\n\n**So** `x`\n\n- one\n\n|a|b|\n|-|-|\n|$|x|$|2<br>3|")
    for part in ["<h4>Top</h4>", "<strong>So</strong>", "<code>x</code>", "<li>one", "2<br>3"]:
        assert part in page
    assert page.count("<td>") == 2 and page.count("<math") == 1


@pytest.mark.parametrize("environment", ["aligned", "align", "align*", "split", "eqnarray"])
@pytest.mark.parametrize("dollars", ["$$", ""])
def test_an_aligned_derivation_has_rows_and_columns(environment, dollars):
    tex = rf"\begin{{{environment}}} S &= a \\ &= b \end{{{environment}}}"
    (math,) = formulas(f"So\n{dollars}{tex}{dollars}\nand so on")
    assert [list(map(symbols, row)) for row in math.iter("mtr")] == [["S", "=a"], ["", "=b"]]


@pytest.mark.parametrize(
    ("text", "due"),
    [
        ("So\n$$\na\n=\nb\n- c\n$$\nhence", ["a=b−c"]),
        ("$a_1 * b_2$ and $ c*d $", ["a1*b2", "c*d"]),
        (r"$\arg z$, $5\%$, $\{a\}$", ["argz", "5%", "{a}"]),
        (r"\begin{equation}a\label{one}\tag{7}\end{equation}", ["a(7)"]),
        (r"$\text{<b>&}$ and $0<z$", ["<b>&", "0<z"]),
        ("`$a$` and \\$5 or \\$6\n\n```\n$b$\n```\n\n    $c$", []),
        (r"$\mathcal E E \mathbf{H_0} \boldsymbol\alpha \mathrm{Hz}$", ["ℰE𝐇𝟎𝜶Hz"]),
        ("$5\n\n$6", []),
    ],
)
def test_a_formula_keeps_its_symbols(text, due):
    assert list(map(symbols, formulas(text))) == due


@pytest.mark.parametrize(
    ("tex", "due"), [("k'", ["k′", ""]), ("k'^2", ["k′", "2"]), (r"H_0^\prime", ["H′", "0", ""])]
)
def test_a_prime_keeps_the_size_of_its_letter(tex, due):
    (math,) = formulas(f"${tex}$")
    assert list(map(symbols, math[0][0])) == due


@pytest.mark.parametrize("tex", [r"a \\[4pt] b", r"\begin{gather} a \\ b \end{gather}"])
def test_lines_of_a_formula_do_not_run_together(tex):
    (math,) = formulas(f"$${tex}$$")
    assert list(map(symbols, math.iter("mtr"))) == ["a", "b"]


@pytest.mark.parametrize(
    "tex",
    [
        *(r"\frac{1}{", r"\frac{1}", "{a", "a^", r"\left( a", r"\unknown{x}", "a & b", "5 % or 6"),
        r"\text{a{b}c}",
        r"\def\a{\a\a}\a",
        pytest.param(2000 * "{" + 2000 * "}", id="deep"),
    ],
)
def test_a_formula_that_cannot_be_read_is_shown_as_typed(tex):
    assert render(f"${tex}$") == f'<p><code class="tex">${html.escape(tex)}$</code></p>\n'


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        '<div onclick="f()">\n<!-- a remark -->\n</div>',
        "[1]: Jackson",
        "[here](javascript:f())",
        "    $a < b$",
        "\ue0007\ue001",
    ],
)
def test_what_is_not_rendered_stays_text(text):
    assert html.unescape(re.sub("</?(p|pre|code)>", "", render(text))).strip() == text.strip()


def test_no_address_becomes_an_attribute():
    page = render(
        r"[site](http://a.invalid) <http://b.invalid> ![x](c.png) <IMG width=3 src='d e.png'> "
        r"$\href{http://f.invalid}{x} \style{background:url(g.png)}{y}$ `" + "\0h.png\0`"
    )
    assert not re.search("href=|src=|style=", page) and "<math" in page
    assert "(http://a.invalid)" in page and page.count("b.invalid") == 1
    assert re.findall(r"\[picture (.*?)\]", page) == ["c.png", "d e.png"]


@pytest.mark.usefixtures("fixed_course")
def test_the_formulas_of_the_questions_are_all_typeset():
    page = render("\n\n".join(course().questions.values()))
    assert "<math" in page and "$" not in page
