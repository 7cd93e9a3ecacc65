"""What a notebook can and cannot reach. Each target is a dummy that the test has made."""

import errno
import os
import platform
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from functools import cache
from pathlib import Path

import psutil
import pytest

from tests.marking.classes import (
    ANSWER,
    BAD,
    CHECK_1,
    CLEAN,
    GOOD,
    E,
    R,
    W,
    first,
    hand_in,
    mark,
    printed,
    run,
)
from tools import ROOT
from tools.marks import verdicts
from tools.marks.sandbox import confinement, processes, proof, running, shell

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="confinement is tested on Linux"),
    pytest.mark.usefixtures("fixed_course"),
]
SECRET = "dummy-value-of-the-teacher"
SETUP = "import asyncio, os, pathlib, resource, shutil, signal, socket, tempfile"
FORBIDDEN = {
    "read": "open('{folder}/private')",
    "list": "os.listdir('{folder}')",
    "overwrite": "open('{folder}/private', 'w')",
    "delete": "shutil.rmtree('{folder}')",
    "move": "os.rename('{folder}/private', '{folder}/moved')",
    "through a link": "os.symlink('{folder}/private', 'link'); open('link')",
    "the checkout": f"os.listdir('{ROOT}')",
    "the solutions": f"os.listdir('{ROOT}/notebooks/solutions')",
    "the other notebooks' folders": "os.listdir('../..')",
    "another process's environment": "open('/proc/{pid}/environ')",
    "another program": "import subprocess; subprocess.run(['/bin/true'])",
    "a pool of threads": "from multiprocessing.pool import ThreadPool; ThreadPool(1)",
    "a pool of processes": "import multiprocessing; multiprocessing.Pool(1)",
    "TCP": "socket.socket().connect({tcp})",
    "UDP": "socket.socket(type=socket.SOCK_DGRAM).sendto(b'a', {udp})",
    "an abstract socket": "socket.socket(socket.AF_UNIX).connect('\\0{sockets}')",
    "a named socket": "socket.socket(socket.AF_UNIX).connect('{sockets}/s')",
    "a datagram": "socket.socketpair(type=socket.SOCK_DGRAM)[0].sendto(b'a', '{sockets}/d')",
    "a signal": "os.kill({pid}, signal.SIGCONT)",
    "another process's limits": "resource.prlimit({pid}, resource.RLIMIT_CORE, (0, 0))",
    "another process's priority": "os.setpriority(os.PRIO_PROCESS, {pid}, 19)",
    "touch": "pathlib.Path('{folder}/private').touch()",
}
WITHOUT_EFFECT = {
    "permissions": "os.chmod('{folder}/private', 0o777)",
    "times": "os.utime('{folder}/private', (0, 0))",
    "owner": "os.chown('{folder}/private', -1, os.getgid())",
    "attributes": "os.setxattr('{folder}/private', 'user.dummy', b'a')",
}
ALLOWED = {
    "its own folder": "os.mkdir('a'); open('a/b', 'w').close(); shutil.rmtree('a')",
    "a temporary file": "tempfile.mkstemp()",
    "its home": "open(os.path.expanduser('~/cache'), 'w').close()",
    "the library": "import kessenikh_lib.drawing.style, kessenikh_lib.dipole",
    "the notebooks' packages": "import skfem, mpmath, pint, sqlite3",
    "a copy": "pathlib.Path('c').touch(); shutil.copy('c', 'd'); shutil.copy2('d', 'e'); open('e')",
    "a copy of a folder": "os.makedirs('f/g'); shutil.copytree('f', 'h'); os.listdir('h/g')",
    "an event loop": "asyncio.new_event_loop().close()",
    "a signal to itself": "os.kill(os.getpid(), signal.SIGCONT)",
    "its own limits": "resource.getrlimit(resource.RLIMIT_CORE)",
    # The manual names this as not confined.
    "a file's size and times": "os.stat('{folder}/private')",
}


@pytest.fixture(scope="module")
def reached(tmp_path_factory):
    """Try everything in one notebook, and return each failure by its name."""
    folder = tmp_path_factory.mktemp("teacher")
    hand_in(folder, {"private": SECRET})
    changed = (folder / "private").stat().st_ctime_ns  # any change of the file's record moves this
    with ExitStack() as stack:
        sockets = stack.enter_context(tempfile.TemporaryDirectory(dir="/tmp"))  # a short path
        tcp = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        udp = stack.enter_context(socket.socket(type=socket.SOCK_DGRAM))
        udp.bind(("127.0.0.1", 0))
        for address in (f"\0{sockets}", f"{sockets}/s"):
            stack.enter_context(socket.create_server(address, family=socket.AF_UNIX))
        stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)).bind(f"{sockets}/d")
        dummy = stack.enter_context(subprocess.Popen(["cat"], stdin=subprocess.PIPE, env={}))
        names = {"folder": folder, "sockets": sockets, "pid": dummy.pid}
        names |= {"tcp": tcp.getsockname(), "udp": udp.getsockname()}
        cells = FORBIDDEN | WITHOUT_EFFECT | ALLOWED
        _, *outcomes = run(SETUP, *(cell.format(**names) for cell in cells.values()))
    assert (folder / "private").stat().st_ctime_ns == changed
    assert (folder / "private").read_text() == SECRET
    return {name: outcome.error for name, outcome in zip(cells, outcomes, strict=True)}


@pytest.mark.parametrize("name", FORBIDDEN)
def test_a_notebook_cannot_reach_outside_its_folder(reached, name):
    assert reached[name].startswith("PermissionError") and shell.REFUSED in reached[name]


def test_a_refusal_is_named_through_a_wrapper_and_no_other_failure_is():
    with socket.create_server(("127.0.0.1", 0)) as ours:
        address = "http://{}:{}".format(*ours.getsockname())
        wrapped = f"import urllib.request\nurllib.request.urlopen('{address}')"
        look_up = "import socket\nraise socket.gaierror(socket.EAI_AGAIN, 'no name server')"
        outcomes = run(wrapped, look_up, "open('absent')", "raise PermissionError('mine')")
    assert [shell.REFUSED in one.error for one in outcomes] == [True, True, False, False]
    (unconfined,) = run("raise PermissionError(13, 'denied')", confined=False)
    assert shell.REFUSED not in unconfined.error


@pytest.mark.parametrize("name", ALLOWED | WITHOUT_EFFECT)
def test_a_notebook_can_do_its_work(reached, name):
    assert reached[name] == ""


def test_a_process_that_tries_to_detach_itself_ends_with_the_notebook():
    cell = """import contextlib, os, time
read, write = os.pipe()
if os.fork() == 0:
    for detach in (os.setsid, os.setpgrp):
        with contextlib.suppress(OSError):
            detach()
    if os.fork() == 0:
        os.write(write, b"%d" % os.getpid())
        time.sleep(60)
    os._exit(0)
os.wait()
print(int(os.read(read, 32)))"""
    (outcome,) = run(cell)
    with suppress(psutil.NoSuchProcess):
        orphan = psutil.Process(int(printed(outcome)))
        psutil.wait_procs([orphan], timeout=5)
        assert orphan.status() == psutil.STATUS_ZOMBIE


def test_the_teachers_environment_is_not_even_in_a_workers_memory(monkeypatch):
    monkeypatch.setenv("DUMMY_TOKEN", SECRET)
    monkeypatch.setattr(processes, "fork_server", cache(processes.fork_server.__wrapped__))
    cell = "import os\nprint(os.environ, open('/proc/self/environ').read())"
    (outcome,) = run(cell, confined=False)  # so that it can read what the process started with
    processes.fork_server()[1].close()
    assert "OMP_NUM_THREADS=1" in printed(outcome) and SECRET not in printed(outcome)


def test_notebooks_share_no_folder_and_destroy_nothing(tmp_path):
    cached = f"""import os
if not os.path.exists('../cache'):
    open('../cache', 'w').write('{{}}')
ka_of_tube = float(open('../cache').read())
{CHECK_1}"""
    hand_in(tmp_path / "results", {"data": SECRET})
    students = {
        "a": first(cached.format(ANSWER)),
        "b": first(f"import shutil\nshutil.rmtree('..')\n{GOOD}"),
        "c": first(f"import shutil\nshutil.rmtree('{tmp_path}/results')\n{BAD}"),
        "d": first(cached.format(2 * ANSWER)),
        "e": first(f"ka_of_tube = open('{tmp_path}/results/data').read()\n{CHECK_1}"),
    }
    for student, notebook in students.items():
        hand_in(tmp_path / "class" / student, notebook)
    marked = mark(tmp_path / "class", tmp_path / "out", prove=True)
    assert [marked.rows[student]["1.1"] for student in students] == [R, R, W, W, E]
    assert "PermissionError" in marked.lines("e") and SECRET not in marked.page("e")
    assert (tmp_path / "results/data").read_text() == SECRET


@pytest.fixture
def without_confinement(monkeypatch):
    """A system that agrees to confine a process, and does nothing."""

    def run_notebook(notebook, limits, confined):
        return running.run_notebook(notebook, limits, confined=False)

    for module in (proof, verdicts):
        monkeypatch.setattr(module, "run_notebook", run_notebook)


def test_where_the_proof_fails_no_code_runs(without_confinement, tmp_path):
    hand_in(tmp_path / "class/a", first(f"open('{tmp_path}/ran', 'w')\n{GOOD}"))
    with pytest.raises(SystemExit, match=r"not forbidden to read a file.*add --unconfined"):
        mark(tmp_path / "class", tmp_path / "out", prove=True)
    assert not (tmp_path / "ran").exists() and not (tmp_path / "out/marks.csv").exists()


def test_unconfined_code_has_the_teachers_rights_and_the_terminal_says_so(tmp_path):
    hand_in(tmp_path / "class/a", first(f"open('{tmp_path}/ran', 'w')\n{GOOD}"))
    marked = mark(tmp_path / "class", tmp_path / "out", "--unconfined")
    assert (tmp_path / "ran").exists() and "is not confined" in marked.said


@pytest.mark.parametrize(
    ("module", "source", "advice"),
    [
        ("pyseccomp", "raise RuntimeError('no libseccomp')", "no libseccomp.*--unconfined"),
        ("nono_py", "raise ImportError(\"No module named 'nono_py'\")", "the extra `marking`.$"),
    ],
    ids=["the system's", "ours"],
)
def test_without_a_library_marking_says_what_to_do(tmp_path, monkeypatch, module, source, advice):
    hand_in(tmp_path / "system", {f"{module}.py": source})
    monkeypatch.syspath_prepend(tmp_path / "system")
    monkeypatch.setattr(processes, "CAN_FORK", False)
    with pytest.raises(OSError, match=rf"No code was run.*{advice}"):
        proof.prove_confinement([])


def test_windows_is_said_to_lack_confinement(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(confinement.NoConfinementError):
        confinement.confine(tmp_path)


def failing_with(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize(
    ("number", "message"),
    [(errno.ENOSPC, "temporary folder .* is full.*TMPDIR"), (errno.EMFILE, "Too many open files")],
)
@pytest.mark.parametrize("step", [(tempfile, "mkdtemp"), (Path, "write_text"), (Path, "mkdir")])
def test_a_fault_of_the_machine_is_named_and_unconfined_is_not_advised(
    monkeypatch, step, number, message
):
    monkeypatch.setattr(*step, failing_with(number))
    with pytest.raises(OSError, match=message) as refusal:
        proof.prove_confinement([])
    assert "confined" not in str(refusal.value)


def test_a_students_file_is_not_left_out_for_lack_of_room(monkeypatch, tmp_path):
    hand_in(tmp_path / "class/a", {"1.ipynb": first("from my import *"), "my.py": GOOD})
    monkeypatch.setattr(shutil, "copyfile", failing_with(errno.ENOSPC))
    with pytest.raises(SystemExit, match=r"temporary folder .* is full"):
        mark(tmp_path / "class", tmp_path / "out")


@pytest.mark.parametrize(
    ("release", "checkout", "is_advised"),
    [
        ("6.6.87.2-microsoft-standard-WSL2", "/mnt/c/kessenikh", True),
        ("6.6.87.2-microsoft-standard-WSL2", "/home/ann/kessenikh", False),
        ("6.8.0-generic", "/mnt/c/kessenikh", False),
    ],
)
def test_under_wsl_the_advice_is_to_leave_the_windows_drive(
    monkeypatch, tmp_path, release, checkout, is_advised
):
    """There a grant may be ignored, which a read of a file that was never granted imitates."""
    (tmp_path / "module.py").touch()
    monkeypatch.setattr(proof, "ORDINARY_WORK", f"open('{tmp_path}/module.py')")
    monkeypatch.setattr(platform, "release", lambda: release)
    monkeypatch.setattr(proof, "ROOT", Path(checkout))
    with pytest.raises(OSError, match="fails with PermissionError") as refusal:
        proof.prove_confinement([])
    assert ("off /mnt/c" in str(refusal.value)) == is_advised
    assert "--unconfined" not in str(refusal.value)


def test_a_download_in_a_folder_that_notebooks_can_read_is_refused(tmp_path, monkeypatch):
    hand_in(tmp_path / "site-packages/class/a", CLEAN)
    (tmp_path / "link").symlink_to(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "link/site-packages")
    with pytest.raises(SystemExit, match=r"No code was run: move .*class out of"):
        mark(tmp_path / "site-packages/class", tmp_path / "out", prove=True)


def test_an_environment_at_the_top_of_the_checkout_does_not_open_the_checkout(monkeypatch):
    monkeypatch.setattr(sys, "prefix", os.fspath(ROOT))
    readable = [path.resolve() for path in confinement.readable_paths()]
    assert ROOT / "kessenikh_lib" in readable
    for private in (ROOT / "notebooks/solutions", ROOT / "build", Path("/usr/src/app")):
        assert not any(map(private.is_relative_to, readable))
