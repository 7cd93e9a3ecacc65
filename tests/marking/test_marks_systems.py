"""Marking on Linux and on macOS alike. Nothing here needs Linux."""

import os
import signal
import subprocess
import sys

import psutil
import pytest

from tests.marking.classes import CLEAN, R, hand_in, ipynb, mark
from tools import ROOT
from tools.marks import marking
from tools.marks.records import Limits
from tools.marks.sandbox import confinement, processes

pytestmark = [
    pytest.mark.skipif(sys.platform == "win32", reason="Windows has no confinement"),
    pytest.mark.usefixtures("fixed_course"),
]


def test_one_student_is_marked_in_confinement(tmp_path, monkeypatch):
    monkeypatch.setattr(processes, "CAN_FORK", False)  # as on macOS
    hand_in(tmp_path / "class/Ann", CLEAN)
    marked = mark(tmp_path / "class", tmp_path / "out", prove=True)
    assert marked.rows["Ann"]["1.1"] == marked.rows["Ann"]["1.2"] == R
    assert "is confined" in marked.said


def test_a_python_behind_a_link_is_granted_by_both_its_paths(tmp_path, monkeypatch):
    """That is how uv installs one, and macOS needs both."""
    (tmp_path / "cpython-3.11.9/lib").mkdir(parents=True)
    (tmp_path / "cpython-3.11").symlink_to("cpython-3.11.9")
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path / "cpython-3.11"))
    granted = confinement.capabilities(tmp_path).fs_capabilities()
    both = f"{tmp_path}/cpython-3.11/lib", f"{tmp_path}/cpython-3.11.9/lib"
    assert both in [(grant.original, grant.resolved) for grant in granted]


@pytest.mark.parametrize("system", ["linux", "darwin"])
def test_only_on_linux_is_a_notebook_said_to_have_no_network(monkeypatch, system):
    monkeypatch.setattr(marking, "prove_confinement", lambda private: None)
    monkeypatch.setattr(sys, "platform", system)
    said = []
    marking.mark_class([], [], Limits(), confined=True, private=[], say=said.append)
    assert ("no network" in said[0]) == (system == "linux") != ("host names" in said[0])


@pytest.mark.parametrize(
    ("name", "last_line"), [("SIGTERM", "[1/2]"), ("SIGHUP", "Marking 2 students")]
)
def test_a_signal_leaves_no_folder_and_no_process(tmp_path, name, last_line):
    """One comes while a cell runs, and the other while Python is still starting for it."""
    for student, cell in {"Ann": "1", "Bob": "import os, time\nos.fork()\ntime.sleep(40)"}.items():
        hand_in(tmp_path / "class" / student, ipynb(cell))
    (temporary := tmp_path / "temporary").mkdir()
    command = [sys.executable, "-m", "tools.marks", tmp_path / "class", "--out", tmp_path / "out"]
    with psutil.Popen(
        [*command, "--unconfined"],  # so that no proof has started Python beforehand
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(temporary)},
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(
            getattr(signal, name), signal.SIG_DFL
        ),  # it may be ignored
    ) as process:
        assert any(line.startswith(last_line) for line in process.stdout)
        while not (started := process.children(recursive=True)):
            assert process.poll() is None
        process.send_signal(getattr(signal, name))
    _, alive = psutil.wait_procs(started, timeout=5)
    assert all(one.status() == psutil.STATUS_ZOMBIE for one in alive)
    assert process.returncode == 1 and not list(temporary.iterdir())
