"""The pages of marks, opened from a disk in the teacher's browser."""

import re
import shutil
import socket
from itertools import pairwise
from string import ascii_lowercase
from unicodedata import normalize

import pytest

from tests.marking.classes import first, hand_in, mark
from tests.marking.sample_class import CLASS, OPTIONS, RIGHT, showing
from tools.marks.course import course
from tools.marks.output.cell_html import question

BARS = r"$$i\,\overline{\int F\,dh} = -\overline{i\int F\,dh}, \qquad h \not= 0$$"
FRACTIONS = r"$\frac{1}{2}\frac{3}{4}$, and $S \xrightarrow{\alpha \to 0} 1$"
DELIMITERS = (
    r"$$\frac{e^{-ihz}}{-ih}\bigg\vert_0^\alpha \text{ for $h > 0$}$$ and \\(S = \frac{1}{2}\\)"
)
UNCLOSED = "$$a = b$\n\nMy reasoning is this.\n\n$$c = d$$"
USUAL = r"""$a$$b$, $\require{cancel}\cancel{x}$, $\bbox[yellow]{\color{red}{5 \bmod 3}}$,
$\text{при } \boldsymbol\alpha$, \begin{align} a \tag{7}\label{one} \end{align} $\eqref{one}$"""
MISTAKES = [
    *(r"$\frac{1}{$ and $x$", r"$\frac{1}$", r"$\left( a$", r"$\unknown{x}$", "$a & b$"),
    *(r"$\def\a{\a\a}\a$", r"$\def\b{\frac\b\b}\b$", f"${2000 * '{'}{1999 * '}'}$"),
    # Each macro calls the next one twice.
    "$"
    + "".join(rf"\def\x{a}{{\frac\x{b}\x{b}}}" for a, b in pairwise(ascii_lowercase))
    + r"\def\xz{1}\xa$",
]
MACROS = r"md:$\renewcommand{\pi}{3} \newcommand{\E}{\mathcal{E}} \DeclareMathOperator{\sh}{sh}$"
USES = r"md:$\pi$ $\E$ $\sh$"
TEX = {
    "formulas": showing(
        *(f"md:{text}" for text in [BARS, FRACTIONS, DELIMITERS, UNCLOSED, USUAL]),
        r'Latex(r"so \[ a*b*c \] and \(d\)")',
    ),
    "mistakes": showing("md:" + "\n\n".join([*MISTAKES, "$x$"])),
    "macro 1": first(RIGHT, USES, setup=MACROS),
    "macro 2": first(RIGHT, USES),
    "macro 3": first(RIGHT, USES, setup=r"md:$\def\pi{4}$"),
    "macro below": first(RIGHT, USES, below=[MACROS]),
}


@pytest.fixture(scope="module")
def listener():
    """A port of our own, to which the students' text points."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield server


@pytest.fixture(scope="module")
def out(listener, tmp_path_factory):
    address = "http://{}:{}/a".format(*listener.getsockname())
    script = "<script>document.title = 'ran'</script>"
    html = f'{script}<img src="{address}"><link rel="stylesheet" href="{address}">'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg">{script}<image href="{address}"/></svg>'
    tex = "\n\n".join(
        f"${formula}$".replace("ADDRESS", address)
        for formula in [
            r"\href{ADDRESS}{x}",
            r"\style{background:url(ADDRESS)}{x}",
            r"\require{html}\href{ADDRESS}{x} \class{right}{x} \cssId{files}{x}",
            r"\mmlToken{mglyph}[src='ADDRESS',width=9px,height=9px]{}",
            r"\mmlToken{mi}[href='ADDRESS',style='background:url(ADDRESS)',id=files,class=right]{x}",
            r"\text{$\mmlToken{mi}[href='ADDRESS',mathbackground='url(ADDRESS)']{x}$}",
            r"\unicode[a;background:url(ADDRESS)]{1078} \unicode[a;position:fixed]{1079}",
            r"\bbox[background:url(ADDRESS);position:fixed]{x}",
            r"\color{url(ADDRESS)}{x} \colorbox{url(ADDRESS)}{x} \cancel[color=url(ADDRESS)]{x}",
            r"\fcolorbox{red;position:fixed}{red}{x}",
            rf"\text{{{script}}} \def\x{{'></section>{script}}}",
        ]
    )
    outside = {
        "1.ipynb": showing(
            f"md:{html} ![]({address}) [a]({address})\n\n{tex}", f"HTML({html!r})", f"SVG({svg!r})"
        ),
        **{"a.html": html, "a.svg": svg, "a.xhtml": svg, "no suffix": html, "a.png": html},
    }
    folder = tmp_path_factory.mktemp("marking")
    for student, files in (CLASS | TEX | {"outside": outside, 80 * "W": {}}).items():
        hand_in(folder / "class" / student, files)
    mark(folder / "class", folder / "out", *OPTIONS)
    shutil.rmtree(folder / "class")
    return (folder / "out").rename(folder / "week #1")


def open_whole(page, path):
    """Open a page, and have all its formulas drawn, as for printing."""
    page.goto(path.as_uri())
    page.evaluate("dispatchEvent(new Event('beforeprint'))")


def symbols(element):
    """The characters that each formula draws, or its TeX if it is left as typed."""
    texts = element.locator(".tex, .typeset").evaluate_all(
        """all => all.map(one => one.className == "tex" ? one.textContent :
            [...one.querySelectorAll("[data-c]")]
                .map(glyph => String.fromCodePoint(parseInt(glyph.dataset.c, 16))).join(""))"""
    )
    return [normalize("NFKC", text) for text in texts]


def boxes(element, selector):
    return [one.bounding_box() for one in element.locator(selector).all()]


def entry(page, student):
    return page.locator("section", has=page.get_by_role("link", name=student, exact=True))


def test_the_pages_fit_a_phone_and_draw_their_pictures_from_the_disk(page, out):
    asked, drawn = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.set_viewport_size({"width": 375, "height": 700})
    own_pages = ["derivation", "formulas", "mistakes", "failures", "other files", 80 * "W"]
    for name in ["index", "exercises/1.1", *(f"marks/{student}" for student in own_pages)]:
        path = out / f"{name}.html"
        open_whole(page, path)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, path.name
        drawn += page.evaluate("[...document.images].map(one => one.naturalWidth > 0)")
    assert drawn and all(drawn)
    assert all(url.startswith((out.as_uri(), "data:")) for url in asked)


def test_a_student_s_text_and_files_run_no_script_and_load_nothing(page, out, listener):
    refused = []
    page.on("console", lambda message: refused.append(message.text))
    for path in [out / "exercises/1.1.html", out / "marks/outside.html"]:
        open_whole(page, path)
        assert "<script>document.title" in page.inner_text("body") and page.title() != "ran"
        assert (
            page.locator("script").count() == 2 and not page.locator(".words a[href*='//']").all()
        )
        drawn = page.locator("mjx-container *").evaluate_all(
            "all => all.map(one => one.cloneNode().outerHTML)"
        )
        assert not re.search(r"<a\b|<image|href|url\(|fixed| id=|\"right\"", "".join(drawn))
    assert page.locator(".words .typeset").count() == 7
    assert not refused  # so none of this needed the page's Content Security Policy
    files = page.locator("#files p > a").evaluate_all("links => links.map(link => link.href)")
    assert len(files) == 5
    for address in files:
        page.goto(address)
        assert page.title() != "ran" and not page.locator("script").count()
    with pytest.raises(BlockingIOError):
        listener.accept()


def test_a_script_that_got_into_a_page_would_not_run(page, out):
    text = (out / "marks/Ann.html").read_text("utf-8")
    (out / "files/other.js").write_text(script := "document.title = 'ran'")
    more = f'<script>{script}</script><script src="../files/other.js"></script>'
    (path := out / "marks/edited.html").write_text(text + more, "utf-8")
    open_whole(page, path)
    assert page.title() == "Ann"


def test_a_derivation_is_typeset_with_its_equals_signs_aligned(page, out):
    open_whole(page, out / "marks/derivation.html")
    upper, lower = boxes(page, "[data-mml-node=mtd] [data-c='3D']")
    assert abs(upper["x"] - lower["x"]) < 1 and lower["y"] > upper["y"] + upper["height"]


def test_formulas_say_what_the_student_wrote(page, out):
    open_whole(page, out / "marks/formulas.html")
    bars, fractions, delimiters, unclosed, usual = page.locator(".words:has(.typeset)").all()

    assert symbols(bars)[0].endswith("h≠0")
    overlines = bars.locator("[data-mml-node=mover]").all()
    assert len(overlines) == 2
    for overline in overlines:
        expression, bar = boxes(overline, "> g")
        assert bar["width"] > 0.95 * expression["width"] and bar["y"] < expression["y"]

    assert symbols(fractions)[0] == "1234" and "α→0" in symbols(fractions)[1]
    left, right = boxes(fractions, "[data-mml-node=mfrac] > rect")
    assert right["x"] - (left["x"] + left["width"]) > 2

    assert symbols(delimiters)[1] == "S=12" and delimiters.inner_text().strip() == "and"
    assert unclosed.locator("p").all_inner_texts()[:2] == ["$$a = b$", "My reasoning is this."]
    assert symbols(unclosed) == ["c=d"]
    assert symbols(usual) == ["ab", "x", "5mod3", " α", "a(7)", "(7)"]
    assert symbols(page.locator(".shown")) == ["a∗b∗cd"]


def test_a_formula_with_a_mistake_is_shown_as_typed(page, out):
    open_whole(page, out / "marks/mistakes.html")
    assert symbols(page.locator(".words")) == [*MISTAKES, "x"]
    assert "Undefined control sequence" in page.get_by_text(r"\unknown").get_attribute("title")


def test_macros_work_in_a_student_s_own_cells_and_in_no_other_s(page, out):
    due = {
        "macro 1": ["3", "E", "sh"],
        "macro 2": ["π", r"$\E$", r"$\sh$"],
        "macro 3": ["4", r"$\E$", r"$\sh$"],
        "macro below": ["π", "E", "sh"],
    }
    open_whole(page, out / "exercises/1.1.html")
    assert {student: symbols(entry(page, student)) for student in due} == due
    open_whole(page, out / "marks/macro 1.html")
    assert symbols(page.locator("[id='1.1']")) == due["macro 1"]


def test_formulas_are_drawn_as_they_come_into_view_and_all_for_printing(page, out):
    page.set_viewport_size({"width": 1280, "height": 300})
    page.goto((out / "exercises/1.1.html").as_uri())
    page.wait_for_selector(".question svg")
    far = entry(page, "macro 1")
    assert symbols(far) == [r"$\pi$", r"$\E$", r"$\sh$"]
    far.scroll_into_view_if_needed()
    far.locator("svg").first.wait_for()
    assert symbols(far) == ["3", "E", "sh"] and not entry(page, "formulas").locator("svg").count()
    page.pdf()
    assert not entry(page, "formulas").locator(".tex").count()


def test_the_formulas_of_the_questions_are_all_drawn(page, out):
    text = (out / "exercises/1.1.html").read_text("utf-8").partition("<nav>")[0]
    path = out / "exercises/questions.html"
    path.write_text(text + "".join(map(question, course().questions.values())), "utf-8")
    open_whole(page, path)
    assert page.locator(".typeset").count() > 50 and not page.locator(".tex").count()


def test_a_teacher_goes_from_the_index_to_a_student_back_and_on(page, out):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto((out / "index.html").as_uri())
    page.get_by_role("link", name="Exercise 1.2").click()
    page.get_by_role("link", name="Bob & Co #1").click()
    page.wait_for_url("**/Bob*#1.2")
    assert page.title() == "Bob & Co #1"
    assert 0 <= page.get_by_role("heading", name="Exercise 1.2: right").bounding_box()["y"] < 100
    page.get_by_role("link", name="Back to the class's 1.2").click()
    assert page.inner_text(":target") == "Bob & Co #1"
    page.get_by_role("link", name="Next").first.click()
    page.wait_for_url("**/exercises/*")
    assert page.inner_text("h1") == "Exercise 5.1"


def test_a_module_can_be_read_from_the_student_s_page(page, out):
    page.goto((out / "marks/other files.html").as_uri())
    page.get_by_role("link", name="helpers.py").click()
    page.wait_for_url("**/files/*")
    assert page.inner_text("body") == CLASS["other files"]["helpers.py"]
