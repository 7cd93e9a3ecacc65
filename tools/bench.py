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
from scipy import constants

from kessenikh_lib import integral_a, step_current, wire_current, wire_fields
from tools import NOTEBOOKS, _command, _cores, execute, pairs
from tools.kernels import nec
from tools.reference import baselines

RANDOM = np.random.default_rng(1940)


def timed(work: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """Run ``work`` several times, and return its shortest time in seconds and its result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def peak_bytes(work: Callable[[], Any]) -> int:
    """Return the most memory that ``work`` holds at any one time."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def row(name: str, seconds: float, values: Any = None, reference: Any = None) -> None:
    """Print a time in microseconds, and the largest error relative to each point's size."""
    error = ""
    if values is not None:
        difference, size = np.atleast_2d(np.subtract(values, reference), reference)
        error = f"{np.max(np.linalg.norm(difference, axis=0) / np.linalg.norm(size, axis=0)):.0e}"
    print(f"  {name:42}{1e6 * seconds:14,.2f}{error:>9}", flush=True)


def target(name: str, value: float, low: float = 0, high: float = np.inf) -> None:
    """Print whether ``value`` meets its target."""
    wanted = f"at least {low:g}" if low else f"at most {high:g}"
    verdict = "met" if low <= value <= high else "MISSED"
    print(f"  => {name}: {value:,.{0 if value > 20 else 2}f} ({wanted}: {verdict})", flush=True)


def bench_integral() -> None:
    """Time A, for ka drawn evenly in the logarithm over sixteen decades."""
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
    row("for scale: the Bessel functions in N, once", timed(lambda: baselines.big_n(x))[0] / 1e5)

    peak = peak_bytes(lambda: integral_a(ka)) + ka.nbytes
    plain = cost["quad, as printed"]
    target("times faster than plain quad, 1e5 points", plain / (short / 1e5), low=2500)
    target("times faster than plain quad, scalar", plain / cost["integral_a, scalar calls"], low=20)
    target("time a point, 1e7 over 1e5 points", long / (100 * short), high=1.25)
    target("peak MB for 1e7 points, with the input", peak / 1e6, high=500)


def bench_current() -> None:
    """Time the current at 1,000 positions."""
    print("The current, ka = 0.01, 1,000 kz from 1e-3 to 1e3")
    kz = np.geomspace(1e-3, 1e3, 1000)
    slow, reference = timed(lambda: [baselines.quad_current(0.01, z) for z in kz], 1)
    fast, values = timed(lambda: wire_current(0.01, kz))
    row("quad to 1e-9 (the reference)", slow / 1000)
    row("wire_current", fast / 1000, values, reference)
    target("times faster than quad", slow / fast, low=50)


def bench_fields() -> None:
    """Time a 200 x 200 map of the fields, against 200 of its points by `quad`."""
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


def bench_step() -> None:
    """Time the current after a step of voltage at 10,000 times, and measure its memory."""
    print("The step response, 10,000 tau from 1e-3 to 1e12")
    tau = np.geomspace(1e-3, 1e12, 10_000)
    at_the_feed = partial(step_current, diameter=2)  # so that tau is c times the time
    slow, reference = timed(lambda: [baselines.quad_step_current(each) for each in tau[::10]], 1)
    fast, values = timed(lambda: at_the_feed(tau / constants.c))
    row("quad to 1e-8 (the reference)", slow / len(reference))
    row("step_current", fast / tau.size, values[::10], reference)
    target("times faster than quad", slow / len(reference) / (fast / tau.size), low=20)
    for count, megabytes in [(10**4, 10), (10**6, 100)]:
        times = np.geomspace(1e-3, 1e12, count) / constants.c
        peak = peak_bytes(partial(at_the_feed, times)) + times.nbytes
        target(f"peak MB for {count:,} times, with the input", peak / 1e6, high=megabytes)


def bench_notebooks() -> None:
    """Time the notebooks against ones that only import, and in parallel. Nothing is written."""
    paths = [path for path in pairs.find_pairs() if not nec.left_out(path)]
    if not nec.is_installed():
        print(nec.notice(pairs.find_pairs()))
    # Every notebook pays for these imports, so their time alone is a lower bound.
    imports = "import ipywidgets, matplotlib.pyplot, numpy, scipy.integrate, scipy.special, sympy"
    empty = jupytext.reads(f"# %%\n{imports}", fmt="py:percent")

    def executed(path: Path) -> tuple[Path, Any]:
        notebook = pairs.read(path)
        execute.run(notebook, path.parent)
        return path, notebook

    print(f"{'Notebooks, one after another':44}{'seconds':>14}{'imports':>9}", flush=True)
    full, bare, in_turn = np.zeros(len(paths)), np.zeros(len(paths)), {}
    for i, path in enumerate(paths):
        full[i], (_, in_turn[path]) = timed(partial(executed, path), 1)
        bare[i], _ = timed(partial(execute.run, empty, NOTEBOOKS), 1)
        print(f"  {path.parent.name + '/' + path.stem:42}{full[i]:14.1f}{bare[i]:9.1f}", flush=True)
    paper = [path.parent == NOTEBOOKS for path in paths]
    print(f"{len(paths)} notebooks: {full.sum():.0f} s; as many that import: {bare.sum():.0f} s")
    target("all notebooks over imports only", full.sum() / bare.sum(), high=4)
    target("the same without the solutions", full[paper].sum() / bare[paper].sum(), high=4)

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
    for bench in (bench_integral, bench_current, bench_fields, bench_step, bench_notebooks):
        bench()
