"""The Makefile: a stale .venv, what each target runs, and what it leaves alone. No download."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest

from tests.helpers import write
from tools import ROOT, _venv

pytestmark = pytest.mark.skipif(os.name != "posix" or not shutil.which("make"), reason="needs make")
MARK = f".venv/{_venv.CREATED_BY_MAKE}"


def make(root, *words):
    env = {"PATH": os.environ["PATH"]}  # without the flags of the make that runs the tests
    command = ["make", *words]
    return subprocess.check_output(command, cwd=root, env=env, stderr=subprocess.PIPE, text=True)


def would_install(root):
    return "_venv.py" in make(root, "--dry-run", "figures")


@pytest.fixture
def root(tmp_path, monkeypatch):
    """A project whose .venv names it by the full path, as pip leaves it."""
    root = tmp_path.resolve() / "my project"
    (root / "tools").mkdir(parents=True)
    for name in ["Makefile", "tools/_venv.py"]:
        shutil.copy(ROOT / name, root / name)
    empty = ["pyproject.toml", "requirements.txt", "kessenikh_lib/__init__.py", "tests/a.py"]
    write(root, dict.fromkeys(empty, ""))
    venv.create(root / ".venv", symlinks=True)
    (packages,) = root.glob(f".venv/{_venv.PACKAGES}")
    write(packages, {"_kessenikh.pth": str(root), "toy.py": "", "pip/__main__.py": ""})
    write(root, {".venv/.ready": "\n".join(_venv.inventory(root / ".venv")), MARK: ""})
    monkeypatch.setattr(_venv, "ROOT", root)
    monkeypatch.delenv("PYTHONPATH")
    assert not would_install(root)
    return root


@pytest.fixture
def is_rebuilt(monkeypatch):
    """Whether a project's .venv is cleared and made again. No command is run."""

    def is_rebuilt(root):
        commands = []
        monkeypatch.setattr(_venv, "ROOT", root)
        monkeypatch.setattr(_venv, "step", lambda title, *command: commands.extend(command))
        _venv.prepare(root / ".venv")
        is_cleared = not (root / ".venv/pyvenv.cfg").exists()
        assert is_cleared == ("venv" in commands)
        return is_cleared

    return is_rebuilt


@pytest.mark.parametrize("stamp", ["recorded", "empty, as in version 1.0"])
def test_make_notices_a_copy_and_rebuilds_only_that(root, is_rebuilt, stamp):
    if stamp != "recorded":
        write(root, {".venv/.ready": ""})
    copy = shutil.copytree(root, root.with_name("copy"), symlinks=True)
    assert would_install(copy) and is_rebuilt(copy)
    assert not would_install(root) and not is_rebuilt(root)


@pytest.mark.parametrize(
    ("lost", "rebuilt"),
    [("bin/python", True), ("lib/*/*/toy.py", True), ("lib/*/*/*.pth", True), (".ready", False)],
)
def test_make_notices_a_lost_part(root, is_rebuilt, lost, rebuilt):
    next(root.glob(f".venv/{lost}")).unlink()
    assert would_install(root) and is_rebuilt(root) == rebuilt


def test_a_folder_that_is_not_ours_is_named_and_never_removed(root):
    write(root, {"thesis/chapter.tex": "mine"})
    with pytest.raises(SystemExit, match="thesis has no Python"):
        _venv.install(root / "thesis/.ready", "test")
    assert [path.name for path in (root / "thesis").iterdir()] == ["chapter.tex"]


def test_a_new_environment_is_known_as_makes_even_if_it_was_left_half_made(root, monkeypatch):
    shutil.rmtree(root / ".venv")
    monkeypatch.setattr(_venv, "step", lambda title, *command: sys.exit(title))
    for _ in range(2):
        with pytest.raises(SystemExit, match="Making"):
            _venv.prepare(root / ".venv")
        assert not (root / ".venv/half").exists()
        write(root, {".venv/half": ""})
    make(root, "clean")
    assert not (root / ".venv").exists()


@pytest.mark.parametrize("maker", ["a person", "an earlier release"])
def test_an_environment_that_make_did_not_mark_is_used_and_never_removed(root, is_rebuilt, maker):
    (root / MARK).rename(root / ".venv/notes")
    if maker == "a person":
        for name in [".ready", "lib/*/*/*.pth"]:
            next(root.glob(f".venv/{name}")).unlink()
    assert not is_rebuilt(root)
    assert ".venv is kept" in make(root, "clean") and (root / ".venv/notes").exists()


@pytest.mark.parametrize("kind", ["a copy", "a folder", "a file", "a broken link"])
def test_any_other_venv_stops_make_with_one_line_and_loses_nothing(root, kind):
    (root / MARK).unlink()
    other = shutil.copytree(root, root.with_name("copy"), symlinks=True)
    if kind != "a copy":
        shutil.rmtree(other / ".venv")
    if kind == "a broken link":
        (other / ".venv").symlink_to("nowhere")
    else:
        write(other, {".venv" if kind == "a file" else ".venv/notes": "mine"})
    before = set(other.rglob("*"))
    with pytest.raises(subprocess.CalledProcessError) as failure:
        make(other, "figures", f"PYTHON={sys.executable}")
    (line,) = (line for line in failure.value.stderr.splitlines() if not line.startswith("make:"))
    assert ".venv" in line and before <= set(other.rglob("*"))


def test_a_long_step_shows_progress_and_a_failed_one_its_cause(monkeypatch, capsys):
    monkeypatch.setattr(_venv, "SECONDS_BETWEEN_REPORTS", 0.05)
    with pytest.raises(SystemExit, match="no network"):
        _venv.step("Installing", "sh", "-c", "echo fetching; sleep 0.5; echo no network; exit 1")
    assert "s  fetching" in capsys.readouterr().out


def wheel(folder, name, requires=""):
    """Write the wheel of a package that has one empty module."""
    info, path = f"{name}-1.0.dist-info", folder / f"{name}-1.0-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(f"{name}.py", "")
        metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n{requires}"
        archive.writestr(f"{info}/METADATA", metadata)
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        archive.writestr(f"{info}/RECORD", "")
    return path


@pytest.mark.skipif(not find_spec("pip"), reason="needs pip")
def test_pip_gets_the_users_index_and_nothing_that_misleads_it(tmp_path, monkeypatch):
    """A real pip installs into a bare environment, from a folder that only a variable names."""
    venv.create(tmp_path / "venv", symlinks=True)
    (packages,) = tmp_path.glob(f"venv/{_venv.PACKAGES}")
    (packages / "pip").symlink_to(Path(find_spec("pip").origin).parent)
    wheel(tmp_path, "project", "Requires-Dist: needed\n")
    shutil.unpack_archive(wheel(tmp_path, "needed"), tmp_path / "elsewhere", "zip")
    for name, value in {
        "PYTHONPATH": tmp_path / "elsewhere",
        "PIP_USER": "true",
        "PIP_TARGET": tmp_path / "target",
        "PIP_NO_INDEX": "true",
        "PIP_FIND_LINKS": tmp_path,
    }.items():
        monkeypatch.setenv(name, str(value))
    _venv.step("Installing", tmp_path / "venv/bin/python", "-m", "pip", "install", "project")
    assert sorted(path.name for path in packages.glob("*.py")) == ["needed.py", "project.py"]


def test_clean_removes_what_make_made_and_nothing_that_a_person_wrote(root):
    written = ["work/05.ipynb", "work/__pycache__/a", "notebooks/05-Copy1.ipynb", "figures/a.png"]
    written += [
        "notebooks/.ipynb_checkpoints/a",
        "build/marks.csv",
        "build/scores.csv",
        "build/marks/a.html",
        "build/exercises/5.1.html",
        "build/a",
    ]
    made = ["build/book/index.html", "build/kessenikh.pdf", "tools/__pycache__/a", ".ruff_cache/a"]
    made += ["build/jupyter_execute/a.png"]
    write(root, dict.fromkeys(written + made, ""))
    make(root, "clean", "VENV=work")
    assert [name for name in [*written, *made, ".venv"] if (root / name).exists()] == written


def test_lint_takes_the_papers_notebooks_and_no_stray(root):
    write(root / "notebooks", {"contents.txt": "01_a\n", "01_a.py": "", "01_a-Copy1.py": ""})
    lines = [line for line in make(root, "--dry-run", "lint").splitlines() if "ruff" in line]
    assert len(lines) == 2 and all(line.endswith(" tools notebooks/01_a.py") for line in lines)


def arguments_run(root, *words):
    """Run make with stand-ins for Python and Jupyter, and return what they were given."""
    write(root, dict.fromkeys(["stubs/python", "stubs/jupyter"], '#!/bin/sh\nprintf "%s\\n" "$@"'))
    for stub in root.glob("stubs/*"):
        stub.chmod(0o755)
    installed = ["--old-file=.venv/.ready", "--old-file=.venv/.ready-marking"]
    return make(root, "--silent", *installed, "BIN=stubs", *words).splitlines()


@pytest.mark.parametrize("text", ["*/{student}/*", "a  b $(x) $HOME `y`", 'it\'s "so"; z'])
def test_the_paths_the_pattern_and_the_notebooks_of_marks_arrive_as_typed(root, text):
    variables = [f"{name}={text}" for name in ("FROM", "STUDENTS", "NOTEBOOKS", "OUT")]
    options = [f"--students={text}", f"--notebooks={text}", f"--out={text}"]
    options += ["--list", "--force", "--unconfined"]
    given = arguments_run(root, "marks", *variables, "LIST=1", "FORCE=1", "UNCONFINED=1")
    assert given == ["-m", "tools.marks", text, *options]


def test_a_class_without_the_tests_checks_the_notebooks_and_can_clean(root):
    assert arguments_run(root, "test")[-2:] == ["tests", "notebooks"]
    shutil.rmtree(root / "tests")
    assert arguments_run(root, "test")[-2:] == ["--nbval-current-env", "notebooks"]
    make(root, "clean")


def test_marks_gets_no_option_that_was_not_asked_for(root):
    assert arguments_run(root, "marks", "FROM=class", "LIST=0") == ["-m", "tools.marks", "class"]


@pytest.mark.parametrize(
    ("file", "opened"),
    [
        ("work/01_source.ipynb", "work"),
        ("work/00_overview.ipynb", "work/00_overview.ipynb"),
    ],
)
def test_lab_makes_the_copies_and_opens_them(root, file, opened):
    write(root, {file: ""})
    given = arguments_run(root, "lab")
    assert given.index("tools.work") < given.index("lab")
    assert given[-1] == f"--LabApp.default_url=/lab/tree/{opened}"


def test_a_pair_in_conflict_does_not_keep_lab_from_starting(root):
    write(root, {"stubs/python": "#!/bin/sh\nexit 1", "stubs/jupyter": "#!/bin/sh\necho started"})
    for stub in root.glob("stubs/*"):
        stub.chmod(0o755)
    assert make(root, "--silent", "--old-file=.venv/.ready", "BIN=stubs", "lab") == "started\n"


def test_a_variable_of_the_shell_switches_off_no_guard(root):
    command = ["make", "--dry-run", "figures", "marks", "FROM=class"]
    shell = {"PATH": os.environ["PATH"], "FORCE": "1", "UNCONFINED": "1"}
    lines = subprocess.check_output(command, cwd=root, env=shell, text=True)
    assert "tools.marks" in lines and "--force" not in lines and "--unconfined" not in lines
