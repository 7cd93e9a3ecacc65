"""Each student's work is shown under their own name, or linked, or said to be left out."""

import re
from urllib.parse import unquote, urlsplit

import pytest

from tests.marking.classes import (
    FIXED_COURSE,
    HEADING_1,
    MARKUP,
    REAL,
    SETUP,
    hand_in,
    ipynb,
    mark,
    without_lesson,
)
from tests.marking.sample_class import CLASS, OPTIONS, entries, has_pictures, read, stored
from tools.marks.output.pages import student_path

FIRST = without_lesson(REAL).replace("ka_of_tube = ...", "ka_of_tube = 1")
OUR_CODE = "\n\n".join(cell.source for cell in FIXED_COURSE["01_source"].cells)
OUR_FUNCTION = re.search(r"def sum_of_waves.*?\n\n", OUR_CODE, re.S)[0]  # it needs `quad`
ON_REAL_NOTEBOOKS = {
    "in our function": ipynb(SETUP, OUR_FUNCTION, HEADING_1, "ka_of_tube = sum_of_waves(1, 1)"),
    "real": FIRST,
    "in the question": FIRST.replace("<details>", "My working.\\n\\n<details>", 1),
}


@pytest.fixture(scope="module")
def out(fixed_course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    for student, files in (CLASS | ON_REAL_NOTEBOOKS).items():
        hand_in(folder / student, files)
    return mark(folder, tmp_path_factory.mktemp("out"), *OPTIONS).out


@pytest.fixture(scope="module")
def shown(out):
    return entries(out, "1.1")


def page_of(out, student):
    return read(out / "marks" / f"{student}.html")


def test_only_students_whose_entries_are_the_same_share_one(shown):
    assert {names for names in shown if ";" in names} == {"Ann; Bob & Co #1", "nothing; open"}
    assert shown["diameter"].select(".code") == shown["millimetres"].select(".code")
    assert shown["diameter"].select(".reason") != shown["millimetres"].select(".reason")


def test_answers_from_two_copies_stand_under_their_files_names(shown):
    entry = shown["two copies"]
    assert [one.text for one in entry.select(".place:has(+ .code)")] == ["a.ipynb", "b.ipynb"]


def test_entries_are_sorted_by_mark_below_one_question(out, shown):
    marks = [entry.select_one(".reason b").text for entry in shown.values()]
    assert list(dict.fromkeys(marks)) == ["right", "wrong", "error", "unanswered"]
    assert marks == sorted(marks, key=marks.index)
    page = read(out / "exercises/1.1.html")
    assert page.text.count("A tube 25 mm across") == 1 and page.select(".question math")
    assert "Hint" not in page.text


PICTURES = {
    "red photo": ["red"],
    "blue photo": ["blue"],
    "last expression": ["green"],
    "two sheets": ["orange", "purple"],
    "sheet with no text": ["pink"],
    "from Colab": ["gold"],
    "named photos": ["red", "green", "blue"],
}


@pytest.mark.parametrize("student", PICTURES)
def test_each_student_has_their_own_pictures_on_both_pages(out, shown, student):
    for element in [shown[student], page_of(out, student).find(id="1.1")]:
        assert has_pictures(out, element, PICTURES[student])
        assert "base64" not in str(element)


def test_a_picture_is_stored_once(out):
    contents = [path.read_bytes() for path in out.glob("files/*")]
    assert len(contents) == len(set(contents)) > len(PICTURES)


def test_plots_are_shown_under_any_backend_and_as_svg(out, shown):
    figure, plot, svg = (image["src"] for image in shown["plots"]("img"))
    assert figure != plot and svg.startswith("data:image/svg+xml;")
    assert all(stored(out, one).read_bytes().startswith(b"\x89PNG") for one in (figure, plot))


def test_values_are_shown_in_their_richest_form(shown):
    entry = shown["values"]
    assert (
        entry.select_one(".shown math").text == "x2" and entry.select_one(".shown em").text == "so"
    )
    assert entry.select(".shown")[2].text.strip() == MARKUP
    assert [one.text for one in entry.select(".printed")][:2] == [f"red {300 * 'x'}", "42"]
    assert "object>" not in entry.text


@pytest.mark.parametrize(
    ("student", "notice"),
    [
        ("many pictures", "past the limit"),
        ("named photos", "d.png is left out: it was not handed in"),
        ("values", "widget"),
        ("values", "it is damaged"),
    ],
)
def test_what_is_left_out_is_marked(shown, student, notice):
    assert any(notice in one.text for one in shown[student].select(".left-out"))


def test_a_long_text_is_linked(out, shown):
    link = shown["long text"].select_one(".words a")
    assert stored(out, link["href"]).read_text().endswith("so the end")


def test_a_derivation_is_typeset_and_its_markup_stays_text(shown):
    words = shown["derivation"].select_one(".words:has(math)")
    assert len(words("mtr")) == 2 and not words(["b", "script"])
    assert "<script>this</script>" in words.text and words.code.text == r"$\frac{1}{$"


def test_an_open_exercise_has_its_page(out):
    shown = entries(out, "5.3")
    assert re.search(r"(?s)open.*6 \* 7.*42.*Poles", shown["open"].text)
    assert next(iter(shown)) == "open"


def test_a_student_s_page_has_their_question_without_our_hint_or_lesson(out, shown):
    page = page_of(out, "real")
    assert "A tube 25 mm across" in page.select_one(".question").text
    assert "Hint" not in page.text and "Outside the exercises" not in page.text
    assert shown["in the question"].select_one(".words").text.strip() == "My working."
    assert "mine = 1" in page_of(out, "Bob & Co #1").text


def test_other_files_can_be_opened_and_none_as_a_web_page(out, shown):
    section, files = page_of(out, "other files").find(id="files"), CLASS["other files"]
    copies = {link.text: stored(out, link["href"]) for link in section.select("p > a")}
    assert {name: path.suffix for name, path in copies.items()} == {
        "drawing.svg": ".txt",
        "helpers.py": ".txt",
        "IMG_2041.png": ".png",
        "notes/scan.pdf": ".pdf",
        "page.html": ".txt",
    }
    for name, path in copies.items():
        assert files[name] in (path.read_bytes(), path.read_text("utf-8", "replace"))
    assert section.img["alt"] == "drawing.svg" and section.pre.text.startswith("Hello")
    assert "huge.csv is left out: it is over the limit of 1 MB" in section.text
    assert shown["other files"].select_one("h2 .note")["href"].endswith("#files")


def test_a_failure_gives_its_line_and_the_cell_that_it_names_can_be_found(out, shown):
    reason = shown["failures"].select_one(".reason").text
    assert "SyntaxError" in reason and "line 1" in reason and "\x1b" not in reason
    page = page_of(out, "failures")
    link = page.select_one("li a")
    cell = page.find(id=link["href"].removeprefix("#"))
    assert link.text == cell.select_one(".place").text == "01.ipynb, cell 2"
    assert f"OSError: {MARKUP}" in cell.text and not page("script")


def test_a_cell_of_ours_is_shown_if_a_failure_names_it(out, shown):
    link = shown["in our function"].find("a", string="cell 2")
    cell = page_of(out, "in our function").find(id=urlsplit(link["href"]).fragment)
    assert cell.pre.text == OUR_FUNCTION.strip()


def test_every_link_leads_somewhere_and_the_index_to_every_page(out):
    pages = {path: read(path) for path in out.rglob("*.html")}
    anchors = {path: {one["id"] for one in page(id=True)} for path, page in pages.items()}
    from_index = set()
    for path, page in pages.items():
        for link in page("a"):
            address = urlsplit(link["href"])
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert target.is_file() and (
                not address.fragment or address.fragment in anchors[target]
            )
            from_index |= {target} if path.name == "index.html" else set()
    assert from_index == pages.keys() - {out / "index.html"}


def test_the_index_counts_the_marks(out):
    rows = {row.a.text: row.td.text.split() for row in read(out / "index.html")("tr")}
    assert " ".join(rows["diameter"]) == "1 right, 1 wrong, 3 unanswered"
    # Two students handed in a photo that no cell names.
    assert " ".join(rows["Exercise 5.3"][:4]) == "1 error, 1 open,"


def test_each_name_has_a_page_of_its_own_on_any_system():
    unsafe = ["a:b", "a?b", "con", "NUL.txt", "a/b", "..", "a.", 200 * "я", 201 * "я", "\udcff"]
    names = [student_path(name).removeprefix("marks/") for name in unsafe]
    assert len(set(names)) == len(unsafe)
    for name in names:
        assert len(name.encode()) < 120 and not re.search(r'(?i)[<>:"/\\|?*]|^(con|nul)\.', name)
    assert student_path("José O'Neil, J") == "marks/José O'Neil, J.html"
