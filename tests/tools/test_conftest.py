"""The tests compute on one thread, as `make` does."""

import os
import subprocess
import sys

from tools import ROOT

SPY = """
import os, sys
class Spy:
    def find_spec(self, name, *rest):
        if name == "numpy":
            print(os.environ["OPENBLAS_NUM_THREADS"], flush=True)
            os._exit(0)
sys.meta_path.insert(0, Spy())
import pytest
pytest.main(["-p", "tools", "--collect-only", "-s", "-qq", "tests/commands/test_files.py"])
"""


def test_one_thread_is_set_before_numpy_loads():
    variables = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    said = subprocess.check_output([sys.executable, "-c", SPY], cwd=ROOT, env=variables, text=True)
    assert said == "1\n"
