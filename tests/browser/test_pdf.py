"""The PDF. It needs no browser, but like the web book it is built before this folder runs."""

import base64
import re
import runpy
import sys
from collections import Counter
from io import BytesIO
from itertools import product

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader
from pypdfium2 import PdfDocument

import tools
from kessenikh_lib import wave_impedance
from kessenikh_lib.ledger import ledger
from tools import ROOT, pages
from tools import pdf as builder
from tools.pages.edition import citation

FRONT = "---\ntitle: T\nabstract: A\nedition: {edition}\n---"


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.fixture(scope="module")
def pdf():
    return PdfReader(pages.BUILD / "kessenikh.pdf")


@pytest.fixture(scope="module")
def text(pdf):
    return squeezed("".join(page.extract_text() for page in pdf.pages))


def test_it_opens_like_a_paper(pdf):
    version = f"Version {citation()['version']} ({citation()['date-released'].year})"
    first = squeezed(pdf.pages[0].extract_text())
    for part in [pdf.metadata.title, "Abstract", "Contents", "7. Figure 4", version]:
        assert squeezed(part) in first
    assert bool(re.search("commit[0-9a-f]{7}", first)) == (ROOT / ".git").exists()


def test_only_the_release_writes_derivation_pdf_which_names_no_commit(tmp_path, monkeypatch):
    monkeypatch.setattr(tools, "ROOT", tmp_path)
    monkeypatch.setattr(pages, "BUILD", tmp_path / "build")
    monkeypatch.setattr(builder, "paper_markdown", lambda _, edition: FRONT.format(edition=edition))

    def run(*options):
        monkeypatch.setattr(sys, "argv", ["tools.pdf", *options])
        runpy.run_module("tools.pdf", run_name="__main__")

    run()
    assert not (tmp_path / "derivation.pdf").exists()
    run("--release")
    first = PdfReader(tmp_path / "derivation.pdf").pages[0].extract_text()
    assert f"Version {citation()['version']}" in first and "commit" not in first


def test_it_holds_no_path_of_the_machine_that_built_it(text):
    data = (pages.BUILD / "kessenikh.pdf").read_bytes()
    for folder in (str(ROOT), sys.prefix):
        assert squeezed(folder) not in text and folder.encode() not in data


def test_a_picture_keeps_its_areas_exactly_and_its_edges_nearly(pdf):
    cells = (cell for notebook in pages.chapters().values() for cell in notebook.cells)
    outputs = (output.get("data", {}) for cell in cells for output in cell.get("outputs", []))
    png = next(data["image/png"] for data in outputs if "image/png" in data)
    stored = np.asarray(Image.open(BytesIO(base64.b64decode(png))).convert("RGB"), dtype=int)
    picture = next(image for page in pdf.pages for image in page.images).image
    change = abs(np.asarray(picture.convert("RGB")) - stored).max(axis=2)
    in_an_area = (stored[:, 1:] == stored[:, :-1]).all(axis=2)
    assert 0 < change.max() <= 8 and not change[:, 1:][in_an_area].any()


def test_the_contents_and_the_bookmarks_group_the_notebooks(pdf):
    parts = {
        part.title: [entry.title.partition(".")[0] for entry in entries if isinstance(entry, dict)]
        for part, entries in zip(pdf.outline[::2], pdf.outline[1::2], strict=True)
    }
    assert parts == {
        "The paper": ["Overview", "1", "2", "3", "4", "5", "6", "7"],
        "Beyond the paper": ["8", "9", "10"],
        "Supplement": ["11"],
        "Appendix": ["The ledger of the paper's claims"],
    }
    contents = squeezed(pdf.pages[0].extract_text()).partition("Contents")[2]
    assert re.search(r"ThepaperOverview.*Beyondthepaper8\..*Supplement11\..*Appendix", contents)


def test_every_equation_number_and_caption_is_there(pdf, text):
    source = "\n".join(cell.source for nb in pages.chapters().values() for cell in nb.cells)
    numbers = [f"({tag})" for tag in re.findall(r"\\tag\{(.*?)\}", source)]
    captions = [f"{kind} {number}." for kind, number in pages.CAPTION.findall(source)]
    assert [item for item in numbers + captions if squeezed(item) not in text] == []
    assert sum(len(page.images) for page in pdf.pages) >= len(captions) > 4


def test_the_table_and_the_ledger_are_whole(text):
    assert f"{wave_impedance(1e-5):.1f}" in text
    assert all(squeezed(claim.statement)[-12:] in text for claim in ledger())


def test_plotting_code_exercises_and_raw_tex_are_left_out(text):
    for_jupyter = "Sliders|Hint|RunAllCells|Thisistheoriginal|cellislocked"
    assert re.findall(rf"plt\.|axes\.\w+\(|{for_jupyter}|\\[a-z]+|\$", text) == []


def nearly_empty_pages(path):
    """Return the numbers of the pages with no picture, and under three lines of text."""
    return [
        number
        for number, page in enumerate(PdfReader(path).pages, start=1)
        if not page.images and len(page.extract_text().splitlines()[:-1]) < 3
    ]


def test_no_page_is_nearly_empty():
    assert nearly_empty_pages(pages.BUILD / "kessenikh.pdf") == []


def test_no_length_of_a_part_or_of_the_ledger_leaves_a_line_alone(tmp_path, monkeypatch):
    front = FRONT.format(edition="E")
    part, table = builder.PART_HEADING.format("Part"), "| Head |\n|:--|\n"
    # Each range of lengths takes the end of the first part, or of the table, over a page's end.
    for lines, rows in [*product(range(24, 36), [20]), *product([24], range(83, 93))]:
        text = "\n\n".join([front, part, *["A line."] * lines, part, table + "| row |\n" * rows])
        monkeypatch.setattr(builder, "paper_markdown", lambda *_, text=text: text)
        builder.build(tmp_path / "trial.pdf", "E")
        assert nearly_empty_pages(tmp_path / "trial.pdf") == []


def test_the_ledgers_evidence_has_the_widest_column(pdf):
    starts = {}

    def note(words, matrix, text_matrix, *_font):
        starts[words.strip()] = matrix[4] + text_matrix[4]

    pdf.pages[-1].extract_text(visitor_text=note)
    lefts = [starts[heading] for heading in ["Place", "Claim", "Verdict", "Evidence", "See"]]
    _, claim, verdict, evidence = np.diff(lefts)
    assert evidence > 1.3 * claim and evidence > 2.5 * verdict


@pytest.fixture(scope="module")
def links(pdf):
    """Each link to an equation, a figure or an exercise: its words, and the text where it lands."""
    texts = [page.get_textpage() for page in PdfDocument(pages.BUILD / "kessenikh.pdf")]
    found = []
    for page, text in zip(pdf.pages, texts, strict=True):
        for link in (annotation.get_object() for annotation in page.get("/Annots", [])):
            if isinstance(link["/Dest"], list):  # a link to a heading has a name instead
                target, _, _, top, _ = link["/Dest"]
                there = texts[pdf.get_page_number(target.get_object())]
                left, low, right, high = map(float, link["/Rect"])
                words = text.get_text_bounded(left + 1, low + 1, right - 1, high - 3)
                beside = there.get_text_bounded(top=top + 5, bottom=top - 60)
                below = there.get_text_bounded(top=top + 15)
                found.append(tuple(map(squeezed, (words, beside, below))))
    return found


def test_a_link_to_an_equation_or_a_figure_lands_on_it(links):
    kinds = Counter()
    for words, beside, below in links:
        if found := re.fullmatch(r"[Ee]q(?:s?\.|uations?)(\d[\d.a]*)(\(corrected\))?", words):
            # Where a line breaks within a link, "(corrected)" may be a link of its own.
            ending = r",corrected\)" if found[2] else r"[,)]"
            assert re.search(rf"\({re.escape(found[1])}{ending}", beside), words
            kinds["equation"] += 1
        elif found := re.fullmatch(r"(Fig\.|Plot|Exercise)\d[\d.]*", words):
            assert words in below
            kinds[found[1]] += 1
    assert kinds["equation"] > 50 and kinds["Fig."] and kinds["Plot"]


def test_the_ledger_leads_to_sections(pdf):
    ledger = (ROOT / "figures/ledger.md").read_text(encoding="utf-8")
    title = pdf.named_destinations["ledger"]
    first, *others = pdf.pages[pdf.get_destination_page_number(title) :]
    links = [link for link in first.get("/Annots", []) if link["/Rect"][1] < title.top]
    links += [link for page in others for link in page.get("/Annots", [])]
    sections = [link for link in links if str(link["/Dest"]).startswith("section-")]
    assert len(sections) == ledger.count(".ipynb#") > 0
