"""Bring each notebook pair in step, execute it, and store its outputs.

With no arguments this takes every notebook; otherwise the files that are named. They run side by
side, one to a core. A solution fails if the answer key does not accept it.
"""

import sys
from base64 import b64decode
from contextlib import suppress
from pathlib import Path

from nbclient.exceptions import CellExecutionError

from kessenikh_lib._sameness import same_picture
from tools import NOTEBOOKS, ROOT, _command, _cores, _exercises, _handed_out, pairs
from tools.kernels import kernel, nec
from tools.pairs.cells import Cell
from tools.pairs.files import is_missing

_PNG = "image/png"


def run(notebook: pairs.Notebook, folder: Path) -> None:
    """Execute ``notebook`` in place, with ``folder`` as its working directory."""
    with kernel.client(
        notebook,
        folder,
        timeout=600,
        record_timing=False,
        coalesce_streams=True,
        store_widget_state=False,
    ) as client:
        client.execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            # A widget dies with its kernel. What stays is its line of text.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)


def refresh(path: Path) -> None:
    """Synchronise and execute one pair. If a cell fails, edits are kept but no output is."""
    notebook = pairs.sync(path)
    before = path.read_bytes()
    stored = [_pictures(cell) for cell in notebook.cells]
    run(notebook, path.parent)
    for cell, pictures in zip(notebook.cells, stored, strict=True):
        _keep_same_pictures(pictures, _pictures(cell))
    if path.read_bytes() != before:
        raise pairs.PairError(f"{path} was saved while it ran, and is left so: run `make` again")
    pairs.save(path, notebook)
    if path.parent.name == "solutions" and (replies := _exercises.replies_not_right(notebook)):
        advice = "Make the question, its solution and kessenikh_lib/exercises/answers.py agree."
        lines = [f"The key does not accept {path}:", *(f"    {reply}" for reply in replies), advice]
        raise pairs.PairError("\n".join(lines))


def main(names: list[str]) -> None:
    """Refresh each pair, and end with a message for each that fails."""
    paths = list(dict.fromkeys(map(_named_pair, names))) or pairs.find_pairs()
    if not names:
        _handed_out.remember()
    noun = "notebook" if len(paths) == 1 else "notebooks"
    print(f"executing {len(paths)} {noun}", flush=True)
    failures = []
    for done, (path, failure) in enumerate(_cores.side_by_side(_attempt, paths), 1):
        outcome = "FAILED" if failure else "left out" if nec.left_out(path) else "executed"
        print(f"{done:3}/{len(paths)} {outcome} {path.parent.name}/{path.name}", flush=True)
        if failure:
            failures.append(failure)
    if any(map(nec.left_out, paths)):
        print(nec.notice(paths), flush=True)
    if failures:
        sys.exit("\n\n".join(failures))


def _named_pair(name: str) -> Path:
    """Return the .ipynb of the pair that a user named, or exit if that is no pair of ours."""
    if Path(name).is_dir():
        sys.exit(f"{name} is a folder: name a notebook's .ipynb or .py. Nothing was run.")
    path = Path(name).resolve().with_suffix(".ipynb")
    if NOTEBOOKS in path.parents and path in pairs.find_pairs():
        return path
    if is_missing(path):
        sys.exit(f"There is no notebook {name}. Nothing was run.")
    if _is_students_copy(path):
        sys.exit(
            f"{name} is a student's copy, which none of our commands changes. Nothing was run.\n"
            "To run it, open it with `make lab`, and choose Run All Cells."
        )
    return path


def _is_students_copy(path: Path) -> bool:
    """Return whether a notebook lies in work/, or records that `tools.work` copied it."""
    with suppress(OSError, pairs.PairError):
        match pairs.read(path).metadata:
            case {"kessenikh": {"original": _}}:
                return True
    return (ROOT / "work").resolve() in path.parents


def _pictures(cell: Cell) -> list[dict[str, str]]:
    """Return the data of each of the cell's outputs that holds a picture."""
    return [output.data for output in cell.get("outputs", []) if _PNG in output.get("data", {})]


def _keep_same_pictures(stored: list[dict[str, str]], fresh: list[dict[str, str]]) -> None:
    """Put back each stored picture that differs from the fresh one only by rounding."""
    for old, new in zip(stored, fresh, strict=False):
        with suppress(ValueError):  # the stored one is damaged
            if same_picture(b64decode(old[_PNG]), b64decode(new[_PNG])):
                new[_PNG] = old[_PNG]


def _attempt(path: Path) -> tuple[Path, str | None]:
    """Refresh a pair, and return its path with a message if that failed."""
    try:
        if nec.left_out(path):
            pairs.sync(path)
        else:
            refresh(path)
    except pairs.PairError as error:
        return path, str(error)
    except CellExecutionError as error:
        return path, f"{error}\nA cell of {path} failed. Your edits are kept: fix the cell."
    except (OSError, RuntimeError) as error:  # also a kernel that died, or a cell that never ended
        return path, f"{error}\n{path} did not run to its end. Your edits are kept."
    return path, None


if __name__ == "__main__":
    parser = _command.parser("execute", __doc__)
    parser.add_argument("files", nargs="*", metavar="FILE", help="either side of a pair")
    try:
        main(parser.parse_args().files)
    except KeyboardInterrupt:
        sys.exit("Interrupted. Your edits are kept.")
