"""The dipole's speed beside NEC-2's, and each target, in one run."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kessenikh_lib import dipole_admittance, dipole_impedance
from kessenikh_lib.arguments import ComplexArray
from tools import _command
from tools.bench import RANDOM, peak_bytes, target, timed
from tools.kernels import nec
from tools.reference import nec_models

_RADIUS = 1e-3  # in wavelengths, as are all lengths here
_SEGMENTS_A_WAVELENGTH = 20


def _segments(length: ArrayLike) -> NDArray[np.int_]:
    return np.asarray(_SEGMENTS_A_WAVELENGTH * np.asarray(length) // 2 * 2 + 1, dtype=int)


def _library_admittance(length: ArrayLike) -> ComplexArray:
    """Return the library's admittance, for a source a quarter of NEC's segment wide."""
    k = 2 * np.pi
    width = np.divide(length, 4 * _segments(length))
    return dipole_admittance(k * _RADIUS, np.multiply(k / 2, length), k * width)


def _row(name: str, slow: float, fast: float, ratios: ComplexArray) -> float:
    """Print one row, and return how many times faster than NEC we are."""
    verdict = f"{'we are' if fast < slow else 'NEC is'} {max(slow / fast, fast / slow):,.1f}"
    times = f"{1e3 * slow:10,.1f}{1e3 * fast:9,.1f}"
    print(f"  {name:42}{times}{np.median(abs(ratios - 1)):8.1%}   {verdict} times faster")
    return slow / fast


def _compare_lengths(name: str, length: ArrayLike, repeats: int = 1) -> float:
    wires = [(_RADIUS, tips, int(n)) for tips, n in np.broadcast(length, _segments(length))]
    slow, theirs = timed(lambda: np.array([nec_models.admittance(*w) for w in wires]), repeats)
    fast, ours = timed(partial(_library_admittance, length), 9)
    return _row(name, slow, fast, theirs / ours)


def _band(length: float, first: float, last: float, count: int) -> ComplexArray:
    """Return R + jX of a 2 mm wire across a band, in metres and megahertz.

    The diameter differs a little at each call, so that no cached result can be used.
    """
    diameter = 2e-3 * (1 + 1e-6 * RANDOM.random())
    return dipole_impedance(1e6 * np.linspace(first, last, count), length=length, diameter=diameter)


def _compare_band(length: float, first: float, last: float, count: int, segments: int) -> float:
    step = (last - first) / (count - 1)
    card = partial(nec_models.dipole_sweep, 1e-3, length, segments, first, step, count)
    (slow, theirs), (fast, ours) = timed(card), timed(partial(_band, length, first, last, count))
    name = f"{length:g} m, {count:,} points, {first:g} to {last:g} MHz"
    return _row(name, slow, fast, theirs / ours)


def _print_scaling(name: str, sweep: Callable[[int], ComplexArray]) -> None:
    """Print the time and the memory for 10,000 points, relative to those for 1,000."""

    def ten_thousand(count: int) -> None:
        """Compute 10,000 points in sweeps of ``count``, so that both timings last as long."""
        for _ in range(10_000 // count):
            sweep(count)

    seconds, peaks = [], []
    for count in (1000, 10_000):
        seconds.append(timed(partial(ten_thousand, count), 5)[0])
        peaks.append(peak_bytes(partial(sweep, count)))
    target(f"time a point, 10,000 over 1,000 {name}", seconds[1] / seconds[0], high=1.25)
    target("peak memory in all, the same", peaks[1] / peaks[0], high=2)


def main() -> None:
    """Print the table and the targets. Without PyNEC, only those that do not need it."""
    if nec.is_installed():
        print(f"{'The dipole, a = 0.001 lambda':44}{'NEC, ms':>10}{'ours, ms':>9}{'apart':>8}")
        sweep = _compare_lengths("1,000 lengths, 0.25 to 10 lambda", np.linspace(0.25, 10, 1000))
        long = _compare_lengths("one wire of 100 lambda", 100)
        _compare_lengths("one wire of 10 lambda", 10, 9)
        _compare_lengths("one half-wave dipole", 0.5, 9)
        print("A 2 mm wire, with 41 and 11 segments and one card for NEC")
        wide, narrow = _compare_band(20, 1.8, 30, 1001, 41), _compare_band(10.2, 13, 15, 401, 11)
        target("times faster than NEC, the wide band", wide, low=5)
        target("times faster than NEC, the narrow band", narrow, low=1)
        target("times faster than NEC, 1,000 lengths", sweep, low=50)
        target("times faster than NEC, 100 lambda", long, low=200)
    else:
        print("The dipole (PyNEC is absent, so there is no comparison with NEC)")
    _print_scaling("lengths", lambda count: _library_admittance(np.linspace(0.25, 10, count)))
    _print_scaling("frequencies", partial(_band, 20, 1.8, 30))


if __name__ == "__main__":
    _command.parser("bench_dipole", __doc__).parse_args()
    main()
