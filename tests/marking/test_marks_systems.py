"""Marking on Linux and on macOS alike. Nothing here needs Linux."""

import os
import re
import signal
import subprocess
import sys

import psutil
import pytest

from tests.marking.classes import CLEAN, R, hand_in, ipynb, mark, zipped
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
    ("number", "last_line"),
    [("SIGHUP", "[1/2]"), ("SIGTERM", "Marking 2 students")],
    ids=["while a cell runs", "while Python starts for it"],
)
def test_a_signal_gets_one_line_and_leaves_no_file_and_no_process(tmp_path, number, last_line):
    number = getattr(signal, number)
    hanging = ipynb("import os, time\nos.fork()\ntime.sleep(40)")
    download, temporary = tmp_path / "class.zip", tmp_path / "temporary"
    download.write_bytes(zipped({"Ann/1.ipynb": ipynb("1"), "Bob/1.ipynb": hanging}))
    temporary.mkdir()
    command = [sys.executable, "-m", "tools.marks", download, "--out", tmp_path / "out"]
    with psutil.Popen(
        [*command, "--unconfined"],  # so that no proof has started Python beforehand
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(temporary)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        process_group=0,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),  # nohup ignores SIGHUP
    ) as process:
        assert any(line.startswith(last_line) for line in process.stdout)
        assert any(temporary.iterdir())
        while not (started := process.children(recursive=True)):
            assert process.poll() is None
        os.killpg(process.pid, number)  # as a terminal does
        assert re.fullmatch("interrupted: .*\n", process.stderr.read())
    _, alive = psutil.wait_procs(started, timeout=5)
    assert all(one.status() == psutil.STATUS_ZOMBIE for one in alive)
    assert process.returncode == 1 and not any(temporary.iterdir())
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [download]
