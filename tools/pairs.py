"""Keep the two sides of each notebook in step, without ever losing an edit.

`jupytext --sync` trusts file times, and so can overwrite the side that was edited. Here the .ipynb
records a digest of the cells as they last agreed. The side that differs from it was edited, and
wins. If both differ, nothing is written.
"""

import hashlib
import json
import sys
from pathlib import Path
from typing import Any

import jupytext
from jupytext.combine import combine_inputs_with_outputs

from tools import NOTEBOOKS

Notebook = Any  # nbformat's nodes are dictionaries with attributes
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


class PairError(Exception):
    """A pair needs a person's decision. The message names the fix."""


def find_pairs() -> list[Path]:
    """The .ipynb path of each numbered notebook of which either side exists, solutions last."""
    files = [*NOTEBOOKS.glob("[0-9][0-9]_*"), *NOTEBOOKS.glob("solutions/[0-9][0-9]_*")]
    return sorted({f.with_suffix(".ipynb") for f in files if f.suffix in {".py", ".ipynb"}})


def read(path: Path) -> Notebook:
    """Either side of a pair."""
    form = "py:percent" if path.suffix == ".py" else "ipynb"
    try:
        return jupytext.reads(path.read_text(encoding="utf-8-sig"), fmt=form)
    except ValueError as problem:
        raise PairError(f"{path} cannot be read ({problem}): mend it, or delete it") from None


def digest(notebook: Notebook) -> str:
    """A fingerprint of the type, source and tags of each cell."""
    cells = [(c.cell_type, c.source.rstrip(), c.metadata.get("tags", [])) for c in notebook.cells]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def problem_with(path: Path) -> str | None:
    """Why this pair should not be committed as it is, if there is a reason."""
    script = path.with_suffix(".py")
    if not (path.exists() and script.exists()):
        return f"{path.stem} lacks one side of its pair: run `make`"
    notebook = read(path)
    if digest(notebook) != digest(read(script)):
        return f"{path.name} and {script.name} have drifted apart: run `make`"
    counts = [c.execution_count for c in notebook.cells if c.cell_type == "code" and c.source]
    if counts != list(range(1, len(counts) + 1)):
        return f"{path.name} was not executed from top to bottom: run `make`"
    return None


def sync(path: Path) -> Notebook:
    """Carry an edit on one side over to the other, and return the notebook."""
    script = path.with_suffix(".py")
    notebook = read(path if path.exists() else script)
    text = read(script) if script.exists() else None
    agreed = notebook.metadata.get("kessenikh", {}).get("agreed")
    if text is not None and digest(notebook) in (agreed, digest(text)):
        # This also copies the spacing between cells, which JupyterLab compares on opening a pair.
        notebook = combine_inputs_with_outputs(text, notebook, fmt="py:percent")
    elif text is None or digest(text) == agreed:
        _write(script, as_script(notebook))
    else:
        raise PairError(
            f"{path} and {script.name} were both edited, so neither was touched. "
            "Bring all your edits into one of them, delete the other, and run `make` again."
        )
    save(path, notebook)
    return notebook


def save(path: Path, notebook: Notebook) -> None:
    """Write the .ipynb side with nothing that changes from run to run."""
    notebook.metadata.pop("jupytext", None)
    notebook.metadata.pop("language_info", None)
    notebook.metadata.update(kernelspec=KERNEL, kessenikh={"agreed": digest(notebook)})
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    _write(path, jupytext.writes(notebook, fmt="ipynb"))


def as_script(notebook: Notebook) -> str:
    """The text of the .py side."""
    bare = notebook.copy()
    bare["metadata"] = {"jupytext": {"notebook_metadata_filter": "-all", "main_language": "python"}}
    return str(jupytext.writes(bare, fmt="py:percent"))


def _write(path: Path, text: str) -> None:
    """Replace the file in one step, so that an interruption cannot leave half of it."""
    content = (text.rstrip("\n") + "\n").encode("utf-8")
    if not path.exists() or path.read_bytes() != content:
        partial = path.with_name(path.name + ".partial")
        partial.write_bytes(content)
        partial.replace(path)


if __name__ == "__main__":
    try:
        for pair in find_pairs():
            sync(pair)
    except PairError as error:
        sys.exit(str(error))
