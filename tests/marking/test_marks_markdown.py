"""A student's Markdown as HTML, and where its formulas are. tests/browser sees them drawn."""

import html
import re

import pytest
from bs4 import BeautifulSoup

from tools.marks.course import course
from tools.marks.output import markdown


def render(text):
    return markdown.render(text, lambda address: f"[picture {html.escape(address)}]")


def formulas(text):
    found = [one.text for one in BeautifulSoup(render(text), "html.parser").select(".tex")]
    assert found == markdown.formulas(text)
    return found


def test_markdown_is_rendered():
    page = render("# Top\n\n**So** `x`\n\n- one\n\n|a|b|\n|-|-|\n|$|x|$|2<br>3|")
    for part in ["<h4>Top</h4>", "<strong>So</strong>", "<code>x</code>", "<li>one", "2<br>3"]:
        assert part in page
    assert page.count("<td>") == 2 and page.count(markdown.TEX_TAG) == 1


# In each text, the formulas stand between « and ».
FORMULAS = [
    "So\n«$$\na\n=\nb\n- c\n$$»\nhence",
    "«$a_1 * b_2$» and «$ c*d $»",
    r"«$5\%$», «$\{a$», «$\$$», «$a \\$» and «$b}$»",
    r"«$\text{<b>&}$» and «$0<z$»",
    r"«$$x \text{ for $h > 0$}$$» and «$a \text{ if $b$}$»",
    r"«\\(S = 1\\)» and «\\[a \\[4pt] b\\]», but \(c\) and \[d\]",
    r"«\begin{align*} \begin{matrix} a \end{matrix} \end{align*}» and \begin{a} \end{b}",
    "«$a$$b$»",  # MathJax draws two
    "`$a$` and \\$5 or \\$6\n\n```\n$b$\n```\n\n    $c$",
    "`$a` and ``$b` `` and «$c$»\n~~~\n$d\n~~~\n«$e$»",
    "$5\n\n$6",
    "$$a\n \nb$$",
    "$$a = b$\n\nMy reasoning is this.\n\n«$$c = d$$»",
    "\\begin{align} a\n\nMy reasoning. \\end{align}",
    "«$\\frac{1}{$» so\n\n«$b$»",
]


@pytest.mark.parametrize("text", FORMULAS)
def test_formulas_are_found_by_jupyterlab_s_rules(text):
    assert formulas(re.sub("[«»]", "", text)) == re.findall("«(.*?)»", text, re.S)


def test_an_unclosed_formula_leaves_the_next_paragraph_as_prose():
    assert "<p>So <em>this</em>.</p>" in render("$$a = b$\n\nSo *this*.\n\n$$c = d$$")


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
    assert not re.search("href=|src=|style=", page)
    assert "(http://a.invalid)" in page and page.count("b.invalid") == 1
    assert re.findall(r"\[picture (.*?)\]", page) == ["c.png", "d e.png"]


@pytest.mark.usefixtures("fixed_course")
def test_the_formulas_of_the_questions_are_all_found():
    page = render("\n\n".join(course().questions.values()))
    assert markdown.has_formula(page) and "$" not in re.sub("<span.*?</span>", "", page, flags=re.S)
