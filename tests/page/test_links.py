"""Each "eq. 14", "Plot 5.1" or link to a notebook's section has a target."""

from tools import ROOT, pages
from tools._references import Linker, Targets


def test_every_reference_in_the_project_has_a_target():
    chapters = pages.chapters(solutions=True, frames=True)
    linker = Linker(Targets.of(chapters))
    for path, chapter in chapters.items():
        for cell in chapter.cells:
            if cell.cell_type == "markdown":
                linker.linked(cell.source, path)
    for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("figures/*.md")]:
        linker.linked(path.read_text(encoding="utf-8"), path)
    assert linker.targets.equations
    assert not linker.problems, "\n".join(linker.problems)
