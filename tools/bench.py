"""Time and error of the library beside the usual routines, and each speed target, in one run."""

import os
import platform
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import jupytext
import numpy as np
import scipy

from kessenikh_lib import integral_a, wire_current, wire_fields
from tools import NOTEBOOKS, _command, _cores, _nec, baselines, execute, pairs

RANDOM = np.random.default_rng(1940)
STACK = "import ipywidgets, matplotlib.pyplot, numpy, scipy.integrate, scipy.special, sympy"


def timed(work: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The best time of several runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def row(name: str, seconds: float, values: Any = None, reference: Any = None) -> None:
    """One line: microseconds, and the largest error relative to each point's size."""
    error = ""
    if values is not None:
        difference, size = np.atleast_2d(np.subtract(values, reference), reference)
        error = f"{np.max(np.linalg.norm(difference, axis=0) / np.linalg.norm(size, axis=0)):.0e}"
    print(f"  {name:42}{1e6 * seconds:14,.2f}{error:>9}", flush=True)


def target(name: str, value: float, low: float = 0, high: float = np.inf) -> None:
    """One line that says whether ``value`` meets its target."""
    wanted = f"at least {low:g}" if low else f"at most {high:g}"
    verdict = "met" if low <= value <= high else "MISSED"
    print(f"  => {name}: {value:,.{0 if value > 20 else 2}f} ({wanted}: {verdict})", flush=True)


def bench_integral() -> None:
    """A, for ka drawn evenly in the logarithm over sixteen decades."""
    print(f"{'A of eq. 14, ka from 1e-12 to 1e4':44}{'us a point':>14}{'error':>9}")
    ka = 10 ** RANDOM.uniform(-12, 4, 10**7)
    few, many = ka[:400].tolist(), ka[: 10**5]
    slowest, reference = timed(lambda: [baselines.mpmath_piece(k) for k in few[:8]], 1)
    row("mpmath, 20 digits (the reference)", slowest / 8)
    cost = {}
    for name, one in [
        ("quad, as printed", baselines.plain_quad_a),
        ("quad, made accurate", baselines.careful_quad_a),
        ("integral_a, scalar calls", integral_a),
    ]:
        seconds, values = timed(partial(np.vectorize(one, otypes=[float]), few))
        cost[name] = seconds / len(few)
        row(name, cost[name], values[:8], reference)
    short, values = timed(lambda: integral_a(many), 9)
    row("integral_a, 1e5 points", short / 1e5, values[:8], reference)
    long, values = timed(lambda: integral_a(ka), 1)
    row("integral_a, 1e7 points", long / 1e7, values[:8], reference)
    x = np.minimum(many, 100)  # beyond, N overflows
    row("floor: one vectorised N", timed(lambda: baselines.big_n(x))[0] / 1e5)

    tracemalloc.start()
    integral_a(ka)
    peak = tracemalloc.get_traced_memory()[1] + ka.nbytes
    tracemalloc.stop()
    plain = cost["quad, as printed"]
    target("times faster than plain quad, 1e5 points", plain / (short / 1e5), low=2500)
    target("times faster than plain quad, scalar", plain / cost["integral_a, scalar calls"], low=20)
    target("time a point, 1e7 over 1e5 points", long / (100 * short), high=1.25)
    target("peak MB for 1e7 points, with the input", peak / 1e6, high=500)


def bench_current() -> None:
    """The current at 1,000 positions."""
    print("The current, ka = 0.01, 1,000 kz from 1e-3 to 1e3")
    kz = np.geomspace(1e-3, 1e3, 1000)
    slow, reference = timed(lambda: [baselines.quad_current(0.01, z) for z in kz], 1)
    fast, values = timed(lambda: wire_current(0.01, kz))
    row("quad to 1e-9 (the reference)", slow / 1000)
    row("wire_current", fast / 1000, values, reference)
    target("times faster than quad", slow / fast, low=50)


def bench_fields() -> None:
    """A 200 x 200 map, against 200 of its points."""
    print("The fields, ka = 0.01, 200 x 200 points out to krho = 10 and kz = 20")
    rho, z = np.linspace(0.01, 10, 200), np.linspace(0.1, 20, 200)
    columns = RANDOM.permutation(200)
    points = list(zip(rho, z[columns], strict=True))
    slow, reference = timed(lambda: [baselines.quad_fields(0.01, *point) for point in points], 1)
    fast, values = timed(lambda: wire_fields(0.01, rho[:, None], z))
    gaussian = np.array([[1], [1], [baselines.ZETA0]])
    ours = np.array(values)[:, np.arange(200), columns]
    row("quad to 1e-7 (the reference)", slow / 200)
    row("wire_fields", fast / 200**2, gaussian * ours, gaussian * np.transpose(reference))
    target("cost of the map, in single points by quad", fast / (slow / 200), high=200)


def bench_notebooks() -> None:
    """Every notebook: against as many that only import, and side by side. Nothing is written."""
    paths = [path for path in pairs.find_pairs() if not _nec.left_out(path)]
    if not _nec.is_installed():
        print(_nec.notice(pairs.find_pairs()))
    empty = jupytext.reads(f"# %%\n{STACK}", fmt="py:percent")

    def executed(path: Path) -> tuple[Path, Any]:
        notebook = pairs.read(path)
        execute.run(notebook, path.parent)
        return path, notebook

    print(f"{'Notebooks, one after another':44}{'seconds':>14}{'imports':>9}", flush=True)
    full, floor, in_turn = np.zeros(len(paths)), np.zeros(len(paths)), {}
    for i, path in enumerate(paths):
        full[i], (_, in_turn[path]) = timed(partial(executed, path), 1)
        floor[i], _ = timed(partial(execute.run, empty, NOTEBOOKS), 1)
        print(
            f"  {path.parent.name + '/' + path.stem:42}{full[i]:14.1f}{floor[i]:9.1f}", flush=True
        )
    paper = [path.parent == NOTEBOOKS for path in paths]
    print(f"{len(paths)} notebooks: {full.sum():.0f} s; as many that import: {floor.sum():.0f} s")
    target("all notebooks over imports only", full.sum() / floor.sum(), high=4)
    target("the same without the solutions", full[paper].sum() / floor[paper].sum(), high=4)

    print(f"The same notebooks side by side, on {_cores.cores()} cores", flush=True)
    seconds, together = timed(lambda: dict(_cores.side_by_side(executed, paths)), 1)
    target(f"{seconds:.0f} s over one after another", seconds / full.sum(), high=0.65)
    target("notebooks that differ", sum(together[p] != in_turn[p] for p in paths), high=0)


if __name__ == "__main__":
    _command.parser("bench", __doc__).parse_args()
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python "
        f"{sys.version.split()[0]}, NumPy {np.__version__}, SciPy {scipy.__version__}"
    )
    for bench in (bench_integral, bench_current, bench_fields, bench_notebooks):
        bench()
