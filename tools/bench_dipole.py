"""The dipole's speed beside NEC-2's at 20 segments a wavelength, and each target, in one run."""

import tracemalloc
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kessenikh_lib import dipole_admittance
from kessenikh_lib.arguments import ComplexArray, FloatArray
from tools import _command, _nec, _nec_models
from tools.bench import target, timed

_RADIUS = 1e-3  # in wavelengths, as are all lengths here
_SEGMENTS_A_WAVELENGTH = 20


def _segments(length: ArrayLike) -> NDArray[np.int_]:
    return np.asarray(_SEGMENTS_A_WAVELENGTH * np.asarray(length) // 2 * 2 + 1, dtype=int)


def _ours(radius: ArrayLike, length: ArrayLike) -> ComplexArray:
    """NEC's gap acts like a source whose width is a quarter of a segment."""
    k = 2 * np.pi
    width = np.divide(length, 4 * _segments(length))
    return dipole_admittance(np.multiply(k, radius), np.multiply(k / 2, length), k * width)


def _race(name: str, radius: ArrayLike, length: ArrayLike, repeats: int = 1) -> float:
    """Print one row, and return how many times faster than NEC we are."""
    wires = [(a, tips, int(n)) for a, tips, n in np.broadcast(radius, length, _segments(length))]
    slow, theirs = timed(lambda: np.array([_nec_models.admittance(*w) for w in wires]), repeats)
    fast, ours = timed(partial(_ours, radius, length), 9)
    apart = np.median(abs(theirs / ours - 1))
    verdict = f"{'we are' if fast < slow else 'NEC is'} {max(slow / fast, fast / slow):,.1f}"
    print(f"  {name:42}{1e3 * slow:10,.1f}{1e3 * fast:9,.1f}{apart:8.1%}   {verdict} times faster")
    return slow / fast


def _cost(count: int) -> FloatArray:
    """The seconds and the peak bytes for each length of a sweep."""
    sweep = partial(_ours, _RADIUS, np.linspace(0.25, 10, count))
    times = 10_000 // count  # so that each timing lasts as long, and meets as much noise
    seconds, _ = timed(lambda: [sweep() for _ in range(times)], 5)
    tracemalloc.start()
    sweep()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return np.array([seconds / times / count, peak / count])


def main() -> None:
    """Print the table and the targets. Without PyNEC, only those that do not need it."""
    if _nec.is_installed():
        print(f"{'The dipole, a = 0.001 lambda':44}{'NEC, ms':>10}{'ours, ms':>9}{'apart':>8}")
        sweep = _race("1,000 lengths, 0.25 to 10 lambda", _RADIUS, np.linspace(0.25, 10, 1000))
        long = _race("one wire of 100 lambda", _RADIUS, 100)
        _race("one wire of 10 lambda", _RADIUS, 10, 9)
        _race("one half-wave dipole", _RADIUS, 0.5, 9)
        band = np.linspace(0.9, 1.1, 100)
        _race("the same at 100 frequencies", _RADIUS * band, 0.5 * band, 9)
        target("times faster than NEC, 1,000 lengths", sweep, low=50)
        target("times faster than NEC, 100 lambda", long, low=200)
    else:
        print("The dipole (PyNEC is absent, so there is no comparison with NEC)")
    seconds, peak = _cost(10_000) / _cost(1000)
    target("time a length, 10,000 over 1,000 lengths", seconds, high=1.25)
    target("peak memory a length, the same", peak, high=1.25)


if __name__ == "__main__":
    _command.parser("bench_dipole", __doc__).parse_args()
    main()
