"""The limits under which a student's cells run, and what comes back from them."""

import json
import pickle
import sys
from pathlib import PurePosixPath

import nbformat
import psutil
import pytest

from tests.marking.classes import printed, run
from tools.marks.records import Limits, Outcome, Step
from tools.marks.sandbox import messages, outputs, processes, running, shell

FORK = "import os, time\nif not (pid := os.fork()):\n    time.sleep(99)\nprint(pid)\n"


def has_ended(pid):
    try:
        process = psutil.Process(pid)
        return process.status() == psutil.STATUS_ZOMBIE or process.wait(10) is None
    except psutil.TimeoutExpired:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot fork")
def test_a_hung_cell_is_stopped_with_its_children_and_the_rest_run_on():
    hang = (
        "while True:\n    try:\n        sum(range(10**12))\n    except BaseException:\n        pass"
    )
    _, hung, after = run("import math\nx = 4", FORK + hang, "print(math.sqrt(x))", seconds=3)
    assert hung.error == "stopped at the limit of 3 s for a cell"
    assert (after.error, printed(after)) == ("", "2.0")
    assert has_ended(int(printed(hung)))


def test_a_cell_that_kills_python_is_given_up():
    outcomes = run("import os\nos._exit(1)", "print(1)")
    assert [(one.error, printed(one)) for one in outcomes] == [("Python died", ""), ("", "1")]


def test_many_slow_cells_are_stopped_together_and_the_early_ones_stand():
    early, *slow, late = run("print(1)", *60 * ["import time; time.sleep(0.1)"], "2", seconds=1)
    assert (early.error, printed(early)) == ("", "1")
    assert "stopped at the limit of 4 s for a notebook" in [outcome.error for outcome in slow]
    assert late.error == "not run: past the limit of 4 s for a notebook"


def test_an_answer_that_took_python_down_is_not_checked_again():
    ours = Step("import os; os._exit(1)", 1, ("1.2",), is_added_check=True)
    steps = [ours, ours, Step("print(1)", 2)]
    outcomes = running.run_notebook(running.Notebook(steps), Limits(), confined=False)
    assert [outcome.error for outcome in outcomes] == ["Python died", "", ""]


def test_a_worker_that_is_not_forked_does_not_charge_its_start_to_the_first_cell(monkeypatch):
    monkeypatch.setattr(processes, "CAN_FORK", False)
    (outcome,) = run("import sys\nprint('sympy' in sys.modules)", seconds=1)
    assert (outcome.error, printed(outcome)) == ("", "True")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")
def test_a_cell_cannot_write_a_file_over_the_limit():
    assert "too large" in run("open('x', 'wb').write(bytes(2 * 10**6))", size=1)[0].error


@pytest.mark.parametrize("content", ["bytes(9 * 10**4)", "b''"], ids=["large", "many"])
def test_all_that_a_notebook_writes_has_a_limit(content):
    fill = f"for n in range(200):\n    open(str(n), 'wb').write({content})"
    filled, after = run(fill, "import os\nprint(os.listdir())", size=0.1)
    assert (filled.error, printed(after)) == ("stopped at the limit of 1 MB written", "[]")


def test_a_python_that_cannot_start_is_not_blamed_on_the_student():
    with pytest.raises(OSError, match=r"could not be started.* 1 MB of memory"):
        run("1", memory=1)


def test_no_kind_of_shell_line_runs_and_each_says_so():
    kinds = ["!{}", "!!{}", "x = !{}", "%sx {}", "%system {}", "%sc x={}", "%%!\n{}"]
    kinds += ["%%bash\n{}", "%%sh\n{}", "%%script sh\n{}", "%pip --version; {}"]
    cells = [kind.format("echo 1 > made") for kind in kinds]
    *shell_lines, last = run(*cells, "import os\nprint(os.path.exists('made'))", confined=False)
    assert printed(last) == "False"
    assert all(not one.error and shell.SKIPPED in printed(one) for one in shell_lines)


SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>'
PLOT = "plt.plot([1, 2]);"
# A cell, and a form that each of its outputs must have.
SHOWN = {
    "from IPython.display import *\nimport matplotlib, matplotlib.pyplot as plt, sys": [],
    "print(1)\ndisplay(Math('x'))\nprint(2, file=sys.stderr)\n3": [
        *("stdout", "text/latex", "stderr", "text/plain")
    ],
    "figure, axes = plt.subplots()\nplt.close()\nfigure": ["image/png"],
    "Image('pictures/a.png')": ["image/png"],
    "import PIL.Image\nPIL.Image.new('RGB', (2, 2))": ["image/png"],
    f"SVG({SVG!r})": ["image/svg+xml"],
    "JSON({'a': 1})": ["application/json"],
    f"%matplotlib widget\n{PLOT}": ["image/png"],
    f"matplotlib.use('TkAgg')\nplt.switch_backend('agg')\n{PLOT}\nplt.show()": ["image/png"],
    "1 / 0\nprint(1)": ["error", "stdout"],
    "class Broken:\n    def __repr__(self):\n        1 / 0\nBroken()": ["error"],
}
# A cell, and its failure.
FAILING = {
    "\n\nx = 1\nx / 0": "ZeroDivisionError: division by zero\nline 4: x / 0",
    "\nx = 1)": "SyntaxError: unmatched ')'\nline 2: x = 1)",
    "raise OSError('\\x1b[31mred')": "OSError: red\nline 1: raise OSError('\\x1b[31mred')",
    "import mine": "KeyError: 1\nline 1: import mine\nmine.py, line 2: x[1]",
    "assert 0": "AssertionError\nline 1: assert 0",
}
CUT = {
    f"print({outputs.MAX_CHARACTERS} * 'ab')": "characters for a cell",
    f"{outputs.MAX_CHARACTERS} * 'ab'": "A value's text",
    f"for n in range({outputs.MAX_DISPLAYS + 1}):\n    display(n)": "Outputs past the limit",
    "HTML(3 * 10**6 * 'a')": "2 MB for a notebook",
}

# A cell, and the text of each output that is left.
CLEARED = {
    "print(1)\nclear_output()": [],
    "print(1)\nclear_output(wait=True)": ["1\n"],
    "print(1)\nclear_output(wait=True)\nprint(2)\nprint(3)": ["2\n3\n"],
    "print(10**5 * 'a')\nclear_output()\nprint(1)": ["1\n"],
    "for n in range(99):\n    clear_output(True)\n    display(HTML(10**5 * 'a'), n)": [
        *("<IPython.core.display.HTML object>", "98")
    ],
    "clear_output()\nprint(1)\n1 / 0\nclear_output()\nprint(2)": ["ZeroDivisionError", "2\n"],
    "import ipywidgets\nprint(1)\nout = ipywidgets.Output()\nfor n in range(99):\n"
    "    with out:\n        clear_output(wait=True)\n        display(n)\nprint(2)": [
        *("1\n", "98", "2\n")
    ],
    "print(1)\nwith out:\n    print(2)\nout.clear_output()": ["1\n"],
}


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")
    (folder / "a.png").write_bytes(b"\x89PNG")
    (folder / "mine.py").write_text("x = {}\nx[1]")
    files = {PurePosixPath("pictures/a.png"): folder / "a.png"}
    files[PurePosixPath("mine.py")] = folder / "mine.py"
    cells = [*SHOWN, *FAILING, *CLEARED, *CUT]
    return dict(zip(cells, run(*cells, files=files, size=1), strict=True))


@pytest.mark.parametrize("cell", SHOWN, ids=range(len(SHOWN)))
def test_outputs_come_whole_in_order_and_in_nbformats_form(outcomes, cell):
    assert not outcomes[cell].cut
    for output, form in zip(outcomes[cell].outputs, SHOWN[cell], strict=True):
        nbformat.validate(output, ref="output", version=4)
        assert form in [output["output_type"], output.get("name"), *output.get("data", [])]


@pytest.mark.parametrize("cell", FAILING, ids=range(len(FAILING)))
def test_an_exception_has_its_line_and_no_colour_codes(outcomes, cell):
    assert outcomes[cell].error == FAILING[cell]


@pytest.mark.parametrize("cell", CLEARED, ids=range(len(CLEARED)))
def test_clear_output_clears_its_cell_or_its_widget_but_no_failure(outcomes, cell):
    left = outcomes[cell].outputs
    texts = [one.get("text") or one.get("ename") or one["data"]["text/plain"] for one in left]
    assert texts == CLEARED[cell] and not outcomes[cell].cut


@pytest.mark.parametrize("cell", CUT, ids=CUT.values())
def test_a_cut_at_a_limit_is_marked(outcomes, cell):
    assert CUT[cell] in outcomes[cell].cut and len(json.dumps(outcomes[cell].outputs)) < 21_000


@pytest.mark.parametrize(
    "line",
    [
        pickle.dumps(["done"]),
        b"[" * 100_000,
        b'["verdict", "1.1", "excellent", "so"]',
        b'["verdict", "1.1", "error", ""]',
        b'["verdict", "0.0", "right", "so"]',
        b'["output", {"output_type": "stream", "name": "stdout", "text": ["a"]}]',
        b'["output", {"output_type": "display_data", "data": {"image/png": 1}}]',
        b'["output", {"output_type": "error", "ename": "", "evalue": "", "traceback": [1]}]',
    ],
    ids=range(8),
)
def test_a_message_that_is_not_of_the_right_form_is_refused(line):
    with pytest.raises(messages.StoppedError, match="no result"):
        messages.record(line, outcome := Outcome())
    assert outcome == Outcome()


def test_a_flood_of_messages_stops_only_its_cell():
    flood = "while True:\n    get_ipython().recorder.send('cut', 10**6 * 'a')"
    flooded, after = run(flood, "print(1)", size=1)
    assert (flooded.error, printed(after)) == ("stopped at the limit of 2 MB of output", "1")
