"""The PDF. It needs no browser, but like the web book it is built before this folder runs."""

import re

import pytest
from pypdf import PdfReader

from kessenikh_lib import wave_impedance
from kessenikh_lib.ledger import ledger
from tools import pages


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.fixture(scope="module")
def pdf():
    return PdfReader(pages.BUILD / "kessenikh.pdf")


@pytest.fixture(scope="module")
def text(pdf):
    return squeezed("".join(page.extract_text() for page in pdf.pages))


def test_it_opens_like_a_paper(pdf):
    first = squeezed(pdf.pages[0].extract_text())
    for part in [pdf.metadata.title, "Abstract", "Contents", "7. Figure 4"]:
        assert squeezed(part) in first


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
