"""Each student's work is shown under their own name, or linked, or said to be left out."""

import json
import re
from urllib.parse import unquote, urlsplit

import pytest

from kessenikh_lib._output import OutputFolder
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
from tests.marking.sample_class import CLASS, OPTIONS, RAW, entries, has_pictures, read, stored
from tools.marks.cells import read_cells, read_stored_outputs
from tools.marks.course import has_own_words
from tools.marks.output.pages import student_path
from tools.marks.output.store import Store
from tools.marks.records import MAX_CHARACTERS, MAX_DISPLAYS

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
    assert page.text.count("A tube 25 mm across") == 1 and page.select(".question .tex")
    assert "Hint" not in page.text


PICTURES = {
    "red photo": ["red"],
    "blue photo": ["blue"],
    "last expression": ["green"],
    "two sheets": ["orange", "purple"],
    "sheet with no text": ["pink"],
    "from Colab": ["gold"],
    "named photos": ["red", "green", "blue"],
    "stored scan": ["teal"],
    "usetex": ["navy"],
    "stored in vain": [],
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
    assert entry.select_one(".shown .tex").text == r"$\displaystyle x^2$"
    assert entry.select_one(".shown em").text == "so"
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


def test_a_derivation_is_left_for_mathjax_and_its_markup_stays_text(shown):
    words = shown["derivation"].select_one(".words:has(.tex)")
    assert len(words.select(".tex")) == 4 and not words(["b", "script"])
    assert "<script>this</script>" in words.text


@pytest.mark.parametrize("student", ["stored scan", "usetex"])
def test_where_our_run_fails_the_handed_in_output_is_shown_as_theirs(shown, student):
    entry = shown[student]
    assert entry.select("pre.error") and entry.select_one(".reason b").text == "right"
    assert entry("img") == entry.select(".handed-in img")
    assert "the student handed in" in entry.select_one(".handed-in .note").text


def test_handed_in_outputs_keep_to_the_limits_and_may_be_damaged():
    text = {"output_type": "stream", "text": [MAX_CHARACTERS * "a", "b"]}
    value = {"output_type": "execute_result", "data": {"text/plain": ["1", "2"], "a/json": {}}}
    error = {"output_type": "error", "ename": "KeyError", "evalue": "1", "traceback": []}
    cells = [[text, text], (MAX_DISPLAYS + 1) * [value], [error], [error, 7], {"data": 1}, []]
    outcomes = read_stored_outputs(json.dumps({"cells": [{"outputs": one} for one in cells]}))
    long, many, failed, damaged, no_list = outcomes.values()
    assert [one["text"] for one in long.outputs] == [MAX_CHARACTERS * "a"]
    assert [one["data"]["text/plain"] for one in many.outputs] == MAX_DISPLAYS * ["12"]
    assert "past the limits" in long.cut and "past the limits" in many.cut and not failed.cut
    assert failed.outputs == damaged.outputs and failed.outputs[0]["text"] == "KeyError: 1\n"
    assert "damaged" in damaged.cut and "damaged" in no_list.cut
    assert read_stored_outputs("# %%\n1 / 0") == {}


def test_each_notebook_is_linked_as_it_was_handed_in(out):
    links = page_of(out, "two copies").select("#notebooks a")
    assert {one.text: stored(out, one["href"]).read_text() for one in links} == CLASS["two copies"]
    assert all(link["href"].endswith(".ipynb") for link in links)


@pytest.mark.parametrize("suffix", [".ipynb", ".js"])
def test_no_student_s_file_is_stored_as_a_script_or_a_web_page(tmp_path, suffix):
    assert Store(OutputFolder(tmp_path)).add(MARKUP.encode(), suffix).endswith(".txt")


def test_only_the_last_frame_is_shown_and_a_missing_font_has_one_line(shown):
    entry = shown["frames"]
    frame, plot = entry.select(".shown")
    assert frame.text.strip() == "frame 54" and plot.img and not entry.select(".left-out")
    (printed,) = entry.select(".printed")
    assert "No Such Font" in printed.text and "\n" not in printed.text


def test_a_raw_cell_is_shown_as_typed(shown):
    assert shown["raw cell"].select_one(".words pre").text == RAW


@pytest.mark.usefixtures("fixed_course")
@pytest.mark.parametrize("marker", ["# %% [raw]", "#%% raw"])
def test_a_raw_cell_counts_as_the_student_s_words(marker):
    (cell,) = read_cells(f"{marker}\n# a*b*c", is_script=True)
    assert cell.is_raw and cell.source == "a*b*c" and has_own_words(cell)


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
    assert f"OSError: {MARKUP}" in cell.text and not page.main("script")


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
