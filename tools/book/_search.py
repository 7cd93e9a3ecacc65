"""Index entries, so that a search for "eq. 14" or "Fig. 4" gives the thing itself first.

Sphinx drops the numbers from a query's words, but matches the whole query against these entries.
"""

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from tools._references import Targets

_SPELLINGS = {
    "eq": ["eq. ", "eq.", "eq ", "equation "],
    "fig": ["fig. ", "fig.", "fig ", "figure "],
    "plot": ["plot "],
    "exercise": ["exercise "],
}


def add_index_entries(targets: Targets, app: Sphinx, page: nodes.document) -> None:
    """Give ``page`` an entry for each spelling of each equation, picture, exercise or table."""
    if app.env.docname == "figures/partitions":
        page.append(_index(["table of partitions", "partition table"], label=""))
    for label, notebook in targets.notebooks.items():
        if app.env.docname == f"notebooks/{notebook.stem}":
            kind, number = label.split("-", maxsplit=1)
            number = number.replace("-corrected", " (corrected)").replace("-", ".")
            page.append(_index([word + number for word in _SPELLINGS[kind]], label))


def _index(queries: list[str], label: str) -> addnodes.index:
    return addnodes.index(entries=[("single", query, label, "main", None) for query in queries])
