"""Simulated readings of Fig. 4, and how often `kessenikh compare` judges them correctly.

Every point is made from our own curves: none is the paper's.
`python -m tests.routes.simulated_readings` prints the rates, as percentages of the prints.

Each hand curve has a random u0 and n from the band. Unless its row says otherwise, a reading is the
default `Reading`, on each of the `AXES` in turn. The scale is inferred. The columns are:

refused  the file is refused, which in the first table is a false alarm
misread  the axes are called misread, which is a false alarm unless k' is 15 % high
kept     the true model is among those that fit
alone    it is the only one there
u0       the true u0 is in the interval
wrong    other models fit, and the true one does not
fitted   some model fits the list, though it holds two curves
"""

from collections import Counter
from functools import partial
from typing import NamedTuple

import numpy as np

from kessenikh_lib import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.cli.compare.one_curve import require_one_curve
from kessenikh_lib.cli.compare.page import infer_scale, page_around
from kessenikh_lib.cli.compare.reader import DigitisedCurve, PointsError
from kessenikh_lib.cli.compare.variables import VARIABLES
from kessenikh_lib.cli.compare.verdicts import judge
from kessenikh_lib.comparison import hand_impedance

LEAST_PERCENT_RIGHT = 95  # what docs/compare.md says of ordinary readings
FIXED = {"eq14": wave_impedance, "exact": wave_impedance_exact}


class Axes(NamedTuple):
    scale: str
    first: float  # the k' of the first point; a linear axis starts at 0
    last: float
    height: float


AXES = {
    "log, 1e-6 to 0.1": Axes("log", 1e-6, 0.1, 900),
    "linear to 0.1": Axes("linear", 0.002, 0.1, 450),
    "linear to 1": Axes("linear", 0.02, 1, 300),
}


class Reading(NamedTuple):
    """How the print is read. Scatter and calibration are standard errors, as shares of an axis."""

    scatter: float = 0.005
    points: int = 15
    calibration: float = 0
    ka_factor: float = 1
    names: tuple = ("solid", "dashed")  # one name: the solid curve alone
    joined: str = ""  # if both curves are in one list, its order: a key of ORDERS


ORDERS = {
    "in turn": lambda ka, rng: np.arange(ka.size),
    "sorted": lambda ka, rng: np.argsort(ka),
    "shuffled": lambda ka, rng: rng.permutation(ka.size),
}


def listed(name, ka, ohms):
    """Return a curve as if it were read from a file with no heading."""
    return DigitisedCurve(name, ka, ohms, np.arange(ka.size) + 1)


def digitise(name, model, axes, reading, ends, rng):
    """Click along a curve. ``ends`` are the errors at the left, right, bottom and top."""
    if axes.scale == "log":
        across = np.linspace(0, 1, reading.points)
        ka = axes.first * (axes.last / axes.first) ** across
    else:
        ka = np.linspace(axes.first, axes.last, reading.points)
        across = ka / axes.last
    place = np.array([across, model(ka) / axes.height])
    place += ends[::2, None] * (1 - place) + ends[1::2, None] * place
    across, up = place + rng.normal(0, reading.scatter, place.shape)
    ka = (
        axes.first * (axes.last / axes.first) ** across
        if axes.scale == "log"
        else axes.last * across
    )
    return listed(name, reading.ka_factor * ka[ka > 0], axes.height * up[ka > 0])


def judge_a_print(model, axes, reading, rng):
    """Return each list's verdict, with the scale inferred, or no verdicts if a list is refused."""
    ends = rng.normal(0, reading.calibration, 4)
    drawn = zip(reading.names, [model, wave_impedance_log], strict=False)
    curves = [digitise(name, each, axes, reading, ends, rng) for name, each in drawn]
    if reading.joined:
        ka, ohms = np.hstack([(curve.ka, curve.ohms) for curve in curves])
        order = ORDERS[reading.joined](ka, rng)
        curves = [listed("solid", ka[order], ohms[order])]
    page = page_around(curves, VARIABLES["ka"], infer_scale(curves, VARIABLES["ka"]))
    try:
        for curve in curves:
            require_one_curve(page, curve)
    except PointsError:
        return []
    return judge(page, [curves])


class Trial(NamedTuple):
    truth: str  # the model of the solid curve
    axes: tuple  # the prints take these in turn
    count: int
    reading: Reading = Reading()


ALL = tuple(AXES.values())
TRIALS = {
    **{f"hand; {name}": Trial("hand", (axes,), 100) for name, axes in AXES.items()},
    "eq. 14": Trial("eq14", ALL, 60),
    "the corrected W": Trial("exact", ALL, 30),
    "hand; no scatter": Trial("hand", ALL, 30, Reading(scatter=0)),
    "hand; 0.2 % scatter": Trial("hand", ALL, 30, Reading(scatter=0.002)),
    "hand; 1 % scatter": Trial("hand", ALL, 30, Reading(scatter=0.01)),
    "hand; 5 points a curve": Trial("hand", ALL, 30, Reading(points=5)),
    "hand; 5 points, 1 % scatter": Trial("hand", ALL, 30, Reading(points=5, scatter=0.01)),
    "hand; axes' ends 0.2 % off": Trial("hand", ALL, 30, Reading(calibration=0.002)),
    "hand; no dashed curve": Trial("hand", ALL, 30, Reading(names=("solid",))),
    "hand; curves not named": Trial("hand", ALL, 30, Reading(names=("a", "b"))),
    "hand; k' 15 % high, log": Trial("hand", ALL[:1], 60, Reading(ka_factor=1.15)),
    "hand; k' 15 % high, linear": Trial("hand", ALL[1:], 20, Reading(ka_factor=1.15)),
}
SHUFFLED = Reading(joined="shuffled")
TRIALS_OF_ONE_LIST = {
    "hand; one after the other": Trial("hand", ALL, 30, Reading(joined="in turn")),
    "hand; sorted together": Trial("hand", ALL, 60, Reading(joined="sorted")),
    "hand; shuffled": Trial("hand", ALL, 60, SHUFFLED),
    "eq. 14; shuffled": Trial("eq14", ALL, 30, SHUFFLED),
    "the corrected W; shuffled": Trial("exact", ALL, 30, SHUFFLED),
    "shuffled; 1 % scatter": Trial("hand", ALL, 30, SHUFFLED._replace(scatter=0.01)),
    "shuffled; 5 points a curve": Trial("hand", ALL, 30, SHUFFLED._replace(points=5)),
    "shuffled; k' 15 % high": Trial("hand", ALL, 30, SHUFFLED._replace(ka_factor=1.15)),
}


class Table(NamedTuple):
    heading: str
    trials: dict
    outcomes: tuple


APART = Table(
    "solid curve; reading", TRIALS, ("refused", "misread", "kept", "alone", "u0", "wrong")
)
IN_ONE_LIST = Table("both curves in one list", TRIALS_OF_ONE_LIST, ("refused", "fitted"))


def rates(trial):
    """Return the percentage of the prints that has each outcome."""
    rng, tally = np.random.default_rng(1940), Counter()
    for number in range(trial.count):
        u0, n = 2e-4 * 1000 ** rng.uniform(), rng.integers(5, 41)
        model = FIXED.get(trial.truth) or partial(hand_impedance, u0_over_ka=u0, n=n)
        verdicts = judge_a_print(model, trial.axes[number % len(trial.axes)], trial.reading, rng)
        if not verdicts:
            tally["refused"] += 1
            continue
        fits, hand = verdicts[0].fits, verdicts[0].hand
        tally["misread"] += any(each.axes and each.axes.misread for each in verdicts)
        tally["fitted"] += bool(fits)
        tally["kept"] += trial.truth in fits
        tally["alone"] += fits == (trial.truth,)
        tally["u0"] += bool(hand) and hand.interval[0] <= u0 <= hand.interval[1]
        tally["wrong"] += bool(fits) and trial.truth not in fits
    return Counter({name: 100 * count / trial.count for name, count in tally.items()})


def line(table, title, percent):
    """Return a trial's line of its table."""
    trial = table.trials[title]
    has_no_u0 = trial.truth != "hand"
    cells = ["-" if key == "u0" and has_no_u0 else f"{percent[key]:.0f}" for key in table.outcomes]
    return _row(title, [trial.count, *cells])


def _row(title, cells):
    return f"{title:28}" + "".join(f"{cell:>9}" for cell in cells)


if __name__ == "__main__":
    print(__doc__)
    for table in (APART, IN_ONE_LIST):
        print(_row(table.heading, ["prints", *table.outcomes]))
        for title, trial in table.trials.items():
            print(line(table, title, rates(trial)), flush=True)
