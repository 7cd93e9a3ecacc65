"""Kernels that run this checkout's code, in this Python, with none of the user's settings."""

import os
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

from tools import ROOT

# Each of these changes what a cell prints or draws, or whether its assertions run.
_DROPPED_VARIABLES = (
    *("MPLBACKEND", "COLUMNS", "LINES", "SYMPY_", "MPMATH_"),
    *("PYTHONSTARTUP", "PYTHONOPTIMIZE", "PYTHONWARNINGS", "PYTHONDEVMODE"),
)
# The number of threads changes the order of a sum, and so its last bit.
THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
# As they load, these report on the machine: a home that cannot be written, a font cache being
# built, a processor's features. A kernel loads them as it starts, where no cell takes the output.
STARTUP = """__import__("matplotlib.pyplot")
__import__("scipy.linalg")
"""
# A socket's path may have 103 bytes on macOS. The private folder and socket take 21 of them.
LONGEST_TMPDIR = 80


def environment(private: Path) -> dict[str, str]:
    """Return a kernel's environment variables. Its settings go in the folder ``private``."""
    blank = private / "matplotlibrc"
    blank.touch()
    startup = private / "profile_default/startup"
    startup.mkdir(parents=True, exist_ok=True)
    (startup / "libraries.py").write_text(STARTUP, encoding="utf-8")
    kept = {
        name: value for name, value in os.environ.items() if not name.startswith(_DROPPED_VARIABLES)
    }
    return kept | {
        **dict.fromkeys(THREADS, "1"),
        "IPYTHONDIR": str(private),
        "MATPLOTLIBRC": str(blank),
        "PYTHONPATH": os.pathsep.join(filter(None, [str(ROOT), kept.get("PYTHONPATH")])),
    }


@contextmanager
def client(notebook: Any, folder: Path, **options: Any) -> Iterator[NotebookClient]:
    """Yield an nbclient client for ``notebook``, whose kernel will start in ``folder``."""
    # On Windows pyzmq warns that it adds a thread to serve the event loop. That is harmless.
    warnings.filterwarnings("ignore", "Proactor event loop", RuntimeWarning)
    posix = os.name == "posix"
    too_long = posix and len(os.fsencode(tempfile.gettempdir())) > LONGEST_TMPDIR
    with tempfile.TemporaryDirectory(dir="/tmp" if too_long else None) as private:
        resources = {"metadata": {"path": str(folder)}}
        runner = NotebookClient(notebook, kernel_name="python3", resources=resources, **options)
        manager: Any = runner.create_kernel_manager()
        # With no folders to search, "python3" is this Python, whatever kernels are installed.
        manager.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
        manager.start_kernel = partial(manager.start_kernel, env=environment(Path(private)))
        if posix:  # use Unix sockets in the private folder, instead of open TCP ports
            manager.transport, manager.ip = "ipc", f"{private}/kernel"
        yield runner
