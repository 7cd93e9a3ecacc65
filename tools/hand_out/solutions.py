"""Run the committed solutions against the committed answer key.

Their stored outputs prove nothing, since those may be older than the solution or the key. The
project's tests have run the course as shipped, so only what a change can have touched is run.
"""

from collections.abc import Collection
from functools import partial
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError

from tools import _cores, _exercises, execute, pairs
from tools.hand_out import published, refusals
from tools.hand_out.wording import report
from tools.kernels import nec

_ADVICE = "Make the question, its solution and the key agree. Then run `make`, and commit."


def against_key(course: Path, listed: Collection[str], changed: Collection[str]) -> str:
    """Return a refusal that names each check that is not right, or "" if there is none.

    ``course`` holds the committed files, of which the class gets the ``listed``. The ``changed``
    are not as shipped.
    """
    is_library_changed = any(path.startswith("kessenikh_lib/") for path in changed)
    names = [
        name
        for name in filter(published.is_solution, pairs.listed_names(course / "notebooks"))
        if refusals.sides(course, name)
        and not _is_for_withheld_notebook(course, name, listed)
        and (is_library_changed or any(path in changed for path in published.pair_of(name)))
    ]
    if refusal := refusals.out_of_step(course, names):
        return refusal
    paths = [refusals.sides(course, name)[0] for name in names]
    for path in filter(nec.left_out, paths):
        print(f"The solutions of {path.stem} need PyNEC, and were not checked against the key.")
    if paths := [path for path in paths if not nec.left_out(path)]:
        print(f"checking the solutions of {len(paths)} of the notebooks", flush=True)
    faults = _cores.side_by_side(partial(_faults, course), paths)
    lines = [line for of_one_solution in faults for line in of_one_solution]
    return report("The key does not accept these solutions:", lines, _ADVICE)


def _is_for_withheld_notebook(course: Path, solution: str, listed: Collection[str]) -> bool:
    name = Path(solution).name
    return bool(refusals.sides(course, name)) and not published.has_notebook(listed, name)


def _faults(course: Path, path: Path) -> list[str]:
    """Run a solution as far as its last check, and return a line for each that is not right."""
    notebook, name = pairs.read(path), path.relative_to(course).with_suffix("").as_posix()
    while notebook.cells and "check(" not in notebook.cells[-1].source:
        notebook.cells.pop()
    if not notebook.cells:
        return []
    # The kernel would otherwise import the checkout's library, with its uncommitted changes.
    first = f"__import__('sys').path.insert(0, {str(course)!r})"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(first))
    try:
        execute.run(notebook, path.parent)
    except CellExecutionError as error:
        return [f"{name} fails with {error.ename}: {error.evalue}"]
    except (OSError, RuntimeError) as error:  # also a kernel that died, or a cell that never ended
        return [f"{name} did not run to its end: {error}"]
    return [f"{name}, {reply}" for reply in _exercises.replies_not_right(notebook)]
