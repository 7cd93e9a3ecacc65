"""Render a student's Markdown as HTML that can run no script and load nothing.

HTML that they typed stays text, except for `<img>` and `<br>`. A link is shown with its address.
The address of a picture never reaches the page: the caller decides what stands in its place.
A formula stays as typed, in an element that templates/typeset.js draws.
"""

import html
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token

from tools.marks.output.formulas import find_formulas

MAX_CHARACTERS = 50_000  # of a text, without its pictures; a longer one is not rendered
# Colab pastes a picture into the text itself.
DATA_URL = re.compile(r"data:(?P<kind>image/[\w+.-]+);base64,(?P<data>[\w+/=]+)", re.A)
TEX_TAG = '<span class="tex">'
STAND_IN = re.compile("\ue000\\d+\ue001")  # for a formula; these two characters are for private use
IMAGE_TAG = re.compile(r"""<img\s(?:[^<>]*?\s)?src\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]*))""", re.I)
BREAK_TAG = re.compile(r"<br\s*/?>", re.I)
PICTURE_MARK = "\0"  # stands on each side of an address; the parser lets none through from the text


def render(text: str, picture: Callable[[str], str]) -> str:
    """Return Markdown as HTML. ``picture`` gives the HTML for the picture at an address."""
    parts = _render(text)[0].split(PICTURE_MARK)
    parts[1::2] = map(picture, parts[1::2])
    return "".join(parts)


def formulas(text: str) -> list[str]:
    """Return the formulas that `render` leaves to be drawn, each as typed."""
    return _render(text)[1]


def tex_element(typed: str) -> str:
    """Return the HTML for a formula with its delimiters, or for plain text with several."""
    return f"{TEX_TAG}{html.escape(typed)}</span>"


def has_formula(rendered: str) -> bool:
    """Return whether some HTML of ours holds a formula."""
    return TEX_TAG in rendered


@cache  # most of a class's text is the same questions
def _render(text: str) -> tuple[str, list[str]]:
    """As in Jupyter, formulas are taken out first, so that a line of one cannot start a list."""
    text = text.replace(PICTURE_MARK, "\ufffd")
    taken_out: dict[str, str] = {}
    pieces, position = [], 0
    for start, end in find_formulas(text):
        stand_in = f"\ue000{len(taken_out)}\ue001"
        taken_out[stand_in] = text[start:end]
        pieces += [text[position:start], stand_in]
        position = end

    def as_typed(stand_in: re.Match[str]) -> str:
        return html.escape(taken_out.get(stand_in[0], stand_in[0]))

    to_draw: list[str] = []
    environment = {"taken_out": taken_out, "to_draw": to_draw}
    rendered = _parser().render("".join(pieces) + text[position:], environment)
    return STAND_IN.sub(as_typed, rendered), to_draw  # those in a block of code, or in a tag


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
        if formula := env["taken_out"].get(stand_in[0]):
            env["to_draw"].append(formula)
            return tex_element(formula)
        return stand_in[0]

    return STAND_IN.sub(put_back, html.escape(tokens[index].content))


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
