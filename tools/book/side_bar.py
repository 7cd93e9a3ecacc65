"""The side bar's table of contents: the notebooks by part, the manual, and any solutions."""

from pathlib import Path
from string import Template

from tools import NOTEBOOKS, ROOT
from tools.pages.parts import parts

_TEMPLATE = Path(__file__).parent / "_settings/contents.md"


def side_bar(notebooks: list[Path], docs: list[Path]) -> str:
    """Return Sphinx's directives for these notebooks and these pages of docs/."""
    chapters = [path for path in notebooks if path.parent == NOTEBOOKS]
    trees = [_toctree(title, paths) for title, paths in parts(chapters)]
    manual = _TEMPLATE.read_text(encoding="utf-8")
    other_pages = [name for name in map(page_name, docs) if name not in manual.splitlines()]
    trees.append(Template(manual).substitute(other_pages="\n".join(other_pages)))
    if solutions := [path for path in notebooks if path not in chapters]:
        trees.append(_toctree("Solutions", solutions))
    return "\n\n".join(trees)


def page_name(source: Path) -> str:
    """Return Sphinx's name for the page that is made from a file: "docs/teaching"."""
    return source.relative_to(ROOT).with_suffix("").as_posix()


def _toctree(caption: str, notebooks: list[Path]) -> str:
    names = map(page_name, notebooks)
    return "\n".join(["\n```{toctree}", ":hidden:", f":caption: {caption}", *names, "```"])
