"""Which notebooks cannot run here because they need PyNEC, which has no wheel for ARM Linux."""

import re
from importlib.util import find_spec
from pathlib import Path

from tools import NOTEBOOKS


def is_installed() -> bool:
    """Whether PyNEC can be found."""
    return find_spec("PyNEC") is not None


def left_out(path: Path) -> bool:
    """Whether this notebook imports PyNEC, in a line that is not indented, and it is absent."""
    script = path.with_suffix(".py")
    if is_installed() or not script.exists():
        return False
    return bool(re.search(rb"^(import|from) PyNEC\b", script.read_bytes(), re.MULTILINE))


def notice(paths: list[Path]) -> str:
    """Return one line that says what was left out of ``paths``, and how to get it."""
    names = [f"{path.parent.name}/{path.stem}" for path in paths if left_out(path)]
    what = ", ".join(name.removeprefix(f"{NOTEBOOKS.name}/") for name in names)
    return (
        f"Left out for want of PyNEC: {what}, and the tests that need it. To get it, install a "
        "C++ compiler and run `make nec` (without make: `python -m pip install pynec`)."
    )
