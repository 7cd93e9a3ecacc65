"""The PDF. It needs no browser, but like the web book it is built before this folder runs."""

import re
from collections import Counter

import pytest
from pypdf import PdfReader
from pypdfium2 import PdfDocument

from kessenikh_lib import wave_impedance
from kessenikh_lib.ledger import ledger
from tools import ROOT, pages
from tools._edition import citation


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.fixture(scope="module")
def pdf():
    return PdfReader(pages.BUILD / "kessenikh.pdf")


@pytest.fixture(scope="module")
def text(pdf):
    return squeezed("".join(page.extract_text() for page in pdf.pages))


def test_it_opens_like_a_paper(pdf):
    version = f"Version {citation()['version']}"
    first = squeezed(pdf.pages[0].extract_text())
    for part in [pdf.metadata.title, "Abstract", "Contents", "7. Figure 4", version]:
        assert squeezed(part) in first
    assert bool(re.search("commit[0-9a-f]{7}", first)) == (ROOT / ".git").exists()


def test_every_equation_number_and_caption_is_there(pdf, text):
    source = "\n".join(cell.source for nb in pages.chapters().values() for cell in nb.cells)
    numbers = [f"({tag})" for tag in re.findall(r"\\tag\{(.*?)\}", source)]
    captions = re.findall(r"\*\*((?:Fig\.|Plot) [\d.]+)\*\*", source)
    assert [item for item in numbers + captions if squeezed(item) not in text] == []
    assert sum(len(page.images) for page in pdf.pages) >= len(captions) > 4


def test_the_table_and_the_ledger_are_whole(text):
    assert f"{wave_impedance(1e-5):.1f}" in text
    assert all(squeezed(claim.statement)[-12:] in text for claim in ledger())


def test_plotting_code_exercises_and_raw_tex_are_left_out(text):
    assert re.findall(r"plt\.|axes\.|Sliders|Hint|\\[a-z]+|\$", text) == []


@pytest.fixture(scope="module")
def links():
    """Each link to a label: the label, the link's words, and the text at its place and page."""
    path = pages.BUILD / "kessenikh.pdf"
    reader, texts = PdfReader(path), [page.get_textpage() for page in PdfDocument(path)]
    found = []
    for page, text in zip(reader.pages, texts, strict=True):
        for annotation in page.get("/Annots", []):
            link = annotation.get_object()
            if isinstance(name := link.get("/Dest"), str):
                place = reader.named_destinations[name]
                there = texts[reader.get_destination_page_number(place)]
                beside = there.get_text_bounded(top=place.top + 5, bottom=place.top - 70)
                words = text.get_text_bounded(*map(float, link["/Rect"]))
                found.append((name, words, squeezed(beside), squeezed(there.get_text_bounded())))
    return found


def test_a_link_to_an_equation_or_a_figure_lands_on_it(links):
    kinds = Counter()
    for name, words, beside, whole_page in links:
        kind, _, number = name.partition("-")
        number = number.replace("-corrected", ",corrected").replace("-", ".")
        kinds[kind] += 1
        if kind == "eq":
            assert f"({number})" in beside, words
        elif kind in ("fig", "plot", "exercise"):
            assert re.search(rf"{kind}\.?{number}", whole_page, re.IGNORECASE), words
    assert kinds["eq"] > 50 and kinds["fig"] and kinds["plot"]


def test_the_ledger_leads_to_sections(links):
    ledger = (ROOT / "figures/ledger.md").read_text(encoding="utf-8")
    sections = [name for name, *_ in links if name.startswith("section-")]
    assert len(sections) >= ledger.count(".ipynb#") > 0
