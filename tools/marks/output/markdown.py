"""Render a student's Markdown and TeX as HTML that can run no script and load nothing.

HTML that they typed stays text, except for `<img>` and `<br>`. A link is shown with its address.
The address of a picture never reaches the page: the caller decides what stands in its place.
"""

import html
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from tools.marks.output.tex import typeset

# As in Jupyter, formulas are taken out first, so that a line of one cannot start a list. The first
# line matches what is no formula: code, and an escaped character.
FORMULA = re.compile(
    r"(?<!`)(?P<ticks>`++).+?(?P=ticks)|\\[\\$`]"
    r"|\$\$(?P<display>(?:\\.|[^\\])+?)\$\$"
    r"|\$(?P<inline>(?:\\.|(?!\n\s*\n)[^\\$])+)\$"
    r"|(?P<environment>\\begin\{(?P<name>[a-zA-Z*]+)\}.*?\\end\{(?P=name)\})",
    re.S,
)
STAND_IN = re.compile("\ue000\\d+\ue001")  # for a formula; these two characters are for private use
IMAGE_TAG = re.compile(r"""<img\s(?:[^<>]*?\s)?src\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]*))""", re.I)
BREAK_TAG = re.compile(r"<br\s*/?>", re.I)
PICTURE_MARK = "\0"  # stands on each side of an address; the parser lets none through from the text


def render(text: str, picture: Callable[[str], str]) -> str:
    """Return Markdown as HTML. ``picture`` gives the HTML for the picture at an address."""
    parts = _render(text).split(PICTURE_MARK)
    parts[1::2] = map(picture, parts[1::2])
    return "".join(parts)


@cache  # most of a class's text is the same questions
def _render(text: str) -> str:
    text = text.replace(PICTURE_MARK, "\ufffd")
    formulas: dict[str, re.Match[str]] = {}

    def take_out(match: re.Match[str]) -> str:
        if not (match["display"] or match["inline"] or match["environment"]):
            return match[0]
        stand_in = f"\ue000{len(formulas)}\ue001"
        formulas[stand_in] = match
        return stand_in

    def as_typed(stand_in: re.Match[str]) -> str:
        return html.escape(formulas[stand_in[0]][0]) if stand_in[0] in formulas else stand_in[0]

    rendered = _parser().render(FORMULA.sub(take_out, text), {"formulas": formulas})
    return STAND_IN.sub(as_typed, rendered)  # those in a block of code, or in a tag


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("js-default", {"html": True})
    parser.disable(["html_block", "reference"])  # a line such as "[1]: Jackson" would vanish
    parser.add_render_rule("text", _text)
    parser.add_render_rule("html_inline", _tag)
    parser.add_render_rule("image", _image)
    parser.add_render_rule("link_open", _link_open)
    parser.add_render_rule("link_close", _link_close)
    # A student's heading ranks below those of the page.
    parser.add_render_rule("heading_open", lambda *_: "<h4>")
    parser.add_render_rule("heading_close", lambda *_: "</h4>\n")
    return parser


def _text(_renderer: Any, tokens: Sequence[Token], index: int, _options: Any, env: Any) -> str:
    def put_back(stand_in: re.Match[str]) -> str:
        formula = env["formulas"].get(stand_in[0])
        return _formula(formula) if formula else stand_in[0]

    return STAND_IN.sub(put_back, html.escape(tokens[index].content))


def _formula(match: re.Match[str]) -> str:
    tex = match["display"] or match["inline"] or match["environment"]
    mathml = typeset(tex, display=not match["inline"])
    if mathml is None:
        return f'<code class="tex">{html.escape(match[0])}</code>'
    return f'<span class="{"inline" if match["inline"] else "display"}">{mathml}</span>'


def _tag(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    tag = tokens[index].content
    if image := IMAGE_TAG.match(tag):
        return PICTURE_MARK + html.unescape("".join(image.groups(""))) + PICTURE_MARK
    return "<br>" if BREAK_TAG.fullmatch(tag) else html.escape(tag)


def _image(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    return f"{PICTURE_MARK}{tokens[index].attrs['src']}{PICTURE_MARK}"


def _link_open(_renderer: Any, tokens: Sequence[Token], index: int, _options: Any, env: Any) -> str:
    env["link"] = tokens[index]
    return ""


def _link_close(_renderer: Any, _tokens: Any, _index: int, _options: Any, env: Any) -> str:
    link = env["link"]
    if link.markup == "autolink":  # its text is its address
        return ""
    return f' <span class="note">({html.escape(link.attrs["href"])})</span>'
