"""What `make` and `make test` do with the notebooks, tried on a project of two small ones."""

import base64
import io
import json
import os
import shutil
import subprocess
import sys

import pytest
from nbformat.v4 import new_output
from PIL import Image

from tests.helpers import write
from tools import ROOT, _cores, execute, pairs
from tools.kernels import nec

PLOT = """# %%
import matplotlib.pyplot as plt
import scipy.special

plt.plot([1, 2])
plt.show()
print(__debug__)
1 / 3
"""
# Every kernel builds Matplotlib's font cache, and at once says so, as it would after five seconds.
SLOW_FONTS = """
import os, threading

os.environ["MPLCONFIGDIR"] = os.devnull + "/matplotlib"
Timer = threading.Timer
threading.Timer = lambda wait, *rest, **named: Timer(0 if wait == 5 else wait, *rest, **named)
"""
# Each of two such notebooks ends only if the other runs at the same time.
MEETING = """# %%
import pathlib, time

pathlib.Path("{}").touch()
for _ in range(600):
    if pathlib.Path("{}").exists():
        break
    time.sleep(0.1)
else:
    raise TimeoutError
"""


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "my папка"
    shutil.copytree(ROOT / "tools", root / "tools")
    shutil.copy(ROOT / "conftest.py", root)
    write(root / "notebooks", {"contents.txt": "01_a", "01_a.py": PLOT})
    return root


def own_settings(home):
    """The variables of a reader who has changed everything that can be changed."""
    temporary = home.joinpath(*["a long name " * 4 + "indeed"] * (3 if os.name == "posix" else 1))
    temporary.mkdir(parents=True)
    kernel = {"argv": ["another-python"], "display_name": "Python 3", "language": "python"}
    files = {
        "matplotlibrc": "backend: pdf\nlines.linewidth: 9\nfigure.figsize: 2, 2\n",
        "profile_default/startup/hello.py": "print = repr",
        "profile_default/ipython_config.py": "c.PlainTextFormatter.float_precision = '%.2f'",
        "site/sitecustomize.py": SLOW_FONTS,
        "kernels/python3/kernel.json": json.dumps(kernel),
    }
    write(home, files)
    # Under pytest, a kernel would not pass on what compiled libraries print.
    return {name: os.environ[name] for name in os.environ.keys() - {"PYTEST_CURRENT_TEST"}} | {
        **dict.fromkeys(["IPYTHONDIR", "JUPYTER_PATH", "MATPLOTLIBRC"], str(home)),
        "HOME": os.devnull + "/home",
        "PYTHONPATH": str(home / "site"),
        "OPENBLAS_VERBOSE": "2",  # NumPy and SciPy each name the processor as they load
        "MPLBACKEND": "agg",
        "PYTHONOPTIMIZE": "1",
        "PYTHONSTARTUP": str(home / "profile_default/startup/hello.py"),
        "TMPDIR": str(temporary),
    }


@pytest.mark.usefixtures("real_kernels")
def test_a_readers_settings_and_machine_change_no_stored_byte_and_fail_no_test(project, tmp_path):
    path, own = project / "notebooks/01_a.ipynb", own_settings(tmp_path / "home")

    def run(*words):
        # -E spares this process from compiling every package anew for PYTHONOPTIMIZE. The
        # variable stays in its environment, from which a kernel would inherit it.
        subprocess.run([sys.executable, "-E", "-m", *words], cwd=project, env=own, check=True)

    execute.refresh(path)
    plain = path.read_bytes()
    assert all(sign in plain for sign in [b"image/png", b"True", b"0.3333333333333333"])
    path.unlink()
    run("tools.execute")
    assert path.read_bytes() == plain
    run("pytest", "-p", "tools", "--nbval", "--nbval-current-env", "notebooks")


WARNINGS = """# %%
import matplotlib.pyplot as plt
import numpy as np

np.log(0)
plt.title("A", family="No Such Font")
plt.show()
"""


@pytest.mark.usefixtures("real_kernels")
def test_a_warning_that_a_cell_causes_is_stored(tmp_path):
    execute.main(write(tmp_path, {"a.py": WARNINGS}))
    stored = (tmp_path / "a.ipynb").read_text(encoding="utf-8")
    assert "divide by zero" in stored and "'No Such Font' not found" in stored


def png(grey):
    """A black picture with one grey pixel, as a notebook stores it."""
    picture, file = Image.new("L", (4, 4)), io.BytesIO()
    picture.putpixel((1, 1), grey)
    picture.save(file, "png")
    return base64.b64encode(file.getvalue()).decode()


def test_a_stored_picture_is_kept_unless_a_pixel_differs_by_over_one_level(tmp_path):
    show = f"display({{'image/png': '{png(100)}'}}, raw=True)"
    write(tmp_path, {"a.py": f"# %%\nfor _ in range(6):\n    {show}\n"})
    notebook = pairs.sync(path := tmp_path / "a.ipynb")
    stored = [png(99), png(101), png(102), png(100)[:40], "not base64"]
    notebook.cells[0].outputs = [
        {"output_type": "display_data", "metadata": {}, "data": {"image/png": picture}}
        for picture in stored
    ]
    path.write_text(json.dumps(notebook))
    execute.refresh(path)
    kept = [output.data["image/png"] for output in pairs.read(path).cells[0].outputs]
    assert kept == [png(99), png(101), *[png(100)] * 4]


def test_notebooks_run_side_by_side_and_report_as_they_end(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_cores, "cores", lambda: 2)
    execute.main(write(tmp_path, {"a.py": MEETING.format(*"ab"), "b.py": MEETING.format(*"ba")}))
    assert "2/2 executed" in capsys.readouterr().out
    assert [pairs.problem_with(tmp_path / f"{name}.ipynb") for name in "ab"] == [None, None]


def test_each_failure_names_its_notebook_keeps_the_edit_and_stops_no_other(tmp_path):
    cells = {"raises": "my_own_idea", "dies": "import os; os._exit(1)", "sound": "1 + 1"}
    with pytest.raises(SystemExit) as end:
        execute.main(write(tmp_path, {f"{name}.py": f"# %%\n{cells[name]}\n" for name in cells}))
    assert [name for name in cells if f"{name}.ipynb" in end.value.code] == ["raises", "dies"]
    for name, source in cells.items():
        assert pairs.read(tmp_path / f"{name}.ipynb").cells[0].source == source
    assert pairs.problem_with(tmp_path / "sound.ipynb") is None


@pytest.mark.parametrize("reply", ["right.", "not yet. The sign is wrong.", "not answered yet."])
def test_a_solution_fails_unless_each_check_is_right(tmp_path, monkeypatch, reply):
    def run(notebook, _folder):
        printed = f"Exercise 5.1: right.\nExercise 5.2: {reply}\n"
        notebook.cells[0].outputs = [new_output("stream", text=printed)]

    monkeypatch.setattr(execute, "run", run)
    chapter, solution = write(tmp_path, dict.fromkeys(["a.py", "solutions/a.py"], "# %%\n1\n"))
    execute.main([chapter])
    if reply == "right.":
        execute.main([solution])
    else:
        with pytest.raises(SystemExit, match=rf"solutions.a\.ipynb:\n +Exercise 5.2: {reply}\n"):
            execute.main([solution])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("work/01_source.ipynb", "student's copy"),
        ("work/01_source.py", "student's copy"),
        ("work/with_no_record.ipynb", "student's copy"),
        ("downloads/01_source.ipynb", "student's copy"),
        ("notebooks/01_sorce.py", "There is no notebook notebooks/01_sorce.py."),
        ("work", "is a folder"),
    ],
)
def test_a_students_copy_or_a_wrong_name_is_refused_and_nothing_is_written(
    tmp_path, monkeypatch, name, cause
):
    copy = (ROOT / "tests/released/6dce5a4/01_source_work.ipynb").read_bytes()
    files = dict.fromkeys(["work/01_source.ipynb", "downloads/01_source.ipynb"], copy)
    files["work/with_no_record.ipynb"] = copy.replace(b'"kessenikh"', b'"other"')
    files["sound.py"] = b"# %%\n1\n"
    write(tmp_path, files)
    monkeypatch.setattr(execute, "ROOT", tmp_path)
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match=cause):
        execute.main(["sound.py", name])
    found = tmp_path.rglob("*.*")
    assert {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in found} == files


def test_without_pynec_the_rest_runs_and_one_line_says_so(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(nec, "is_installed", lambda: False)
    scripts = {"nec.py": "# %%\nfrom PyNEC import nothing\n", "other.py": "# %%\n1 + 1\n"}
    execute.main(write(tmp_path, scripts))
    (line,) = (line for line in capsys.readouterr().out.splitlines() if "PyNEC" in line)
    assert "/nec," in line and "other" not in line and "`make nec`" in line
    assert pairs.problem_with(tmp_path / "other.ipynb") is None


# On Windows a new event loop is a Proactor, which pyzmq serves by a thread, with a warning.
AS_ON_WINDOWS = """
import asyncio, importlib, pathlib, unittest.mock, zmq.asyncio

asyncio.ProactorEventLoop = asyncio.SelectorEventLoop
with unittest.mock.patch("sys.platform", "win32"):
    importlib.reload(zmq.asyncio)

from tools import execute
import jupytext

notebook = jupytext.reads("# %%\\nprint(6 * 7)", fmt="py:percent")
execute.run(notebook, pathlib.Path.cwd())
print(notebook.cells[0].outputs[0].text, end="")
"""


def test_a_notebook_runs_on_the_event_loop_of_windows_where_warnings_are_errors():
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", AS_ON_WINDOWS]
    assert subprocess.check_output(command, cwd=ROOT, text=True, timeout=120) == "42\n"
