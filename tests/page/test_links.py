"""Each "eq. 14", "Plot 5.1" or link to a section has a target, in the book and in JupyterLab."""

import pytest

from tests.page import name, text
from tests.page.anchors import MARKDOWN_PAGES, PAGES, fault, section_links
from tools import NOTEBOOKS, ROOT, pages
from tools.pages.references import Linker, Targets


@pytest.mark.parametrize("solutions", [False, True])
def test_every_reference_in_the_project_has_a_target(solutions):
    chapters = pages.chapters(solutions=solutions, frames=True)
    linker = Linker(Targets.of(chapters))
    for path, chapter in chapters.items():
        for cell in chapter.cells:
            if cell.cell_type == "markdown":
                linker.linked(cell.source, path)
    for path in MARKDOWN_PAGES:
        linker.linked(text(path), path)
    assert linker.targets.equations
    assert not linker.problems, "\n".join(linker.problems)


def test_jupyterlab_would_find_every_anchor():
    links = [(page, *link) for page in PAGES for link in section_links(page)]
    faults = [
        f"{name(page)}: {file.name}#{anchor}: {reason}"
        for page, file, anchor in links
        if (reason := fault(anchor, text(file), file.suffix))
    ]
    assert links
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("anchor", "suffix", "advice"),
    [
        ("further-reading", ".ipynb", "write #Further-reading"),
        ("further-reading", ".md", "write #Further-reading"),
        ("Which-one", ".ipynb", "write #Which-one?"),
        ("Which-one?", ".md", "reword it"),
        ("The-W′", ".ipynb", "reword it"),
        ("A-comment", ".md", "no such heading"),
    ],
)
def test_an_anchor_that_would_miss_is_noticed(anchor, suffix, advice):
    page = "## Further reading\n## Which one?\n## The W′\n```python\n# A comment\n```"
    assert advice in fault(anchor, page, suffix)


def test_the_former_anchor_of_a_renamed_section_leads_where_it_did():
    linker, notebook = Linker(Targets.of(pages.chapters())), NOTEBOOKS / "07_figure4.ipynb"
    released = "[it](#section-07-figure4-the-figure-as-the-author-would-have-drawn-it)"
    for anchor in [
        "The-figure-as-the-author-would-have-drawn-it",
        "The-figure-by-the-author's-method",
    ]:
        assert fault(anchor, text(notebook), ".ipynb") is None
        assert linker.linked(f"[it](#{anchor})", notebook) == released


def test_links_are_found_in_markdown_and_html_but_not_in_code_or_to_other_sites():
    page = ROOT / "docs/a.md"
    markdown = '[`b`](../b.md#B) <a href="#C">c</a> `[d](#D)` [e](https://example.org/e.md#E)'
    assert section_links(page, markdown) == [(ROOT / "b.md", "B"), (page, "C")]
