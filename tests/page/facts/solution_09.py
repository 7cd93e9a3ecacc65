import numpy as np

from kessenikh_lib import radiated_power
from tests.page.plots import near, points
from tests.stated import at_most

CONDUCTANCE = 2e3 * radiated_power(2 * np.pi * 1e-3)  # in mS, since the power is G/2 for 1 V


def numbers(names):
    gap = 100 * abs(names["sweep"].real.mean() / CONDUCTANCE - 1)
    return [
        r"a bare wire with $a = 0.001\lambda$",
        ("its length grows from {} to {} wavelengths", *names["lengths"][[0, -1]]),
        ("wire's conductance within {} %", at_most(gap, "1")),
    ]


def plot_9_6(figure):
    (axes,) = figure.axes
    ours, nec, infinite = map(points, axes.lines)
    assert [line.get_label() for line in axes.lines] == ["notebook 11", "NEC", "infinite wire"]
    at_necs_lengths = np.interp(np.arange(401, 441, 2) / 40, np.linspace(10, 11, len(ours)), ours)
    near(nec, at_necs_lengths, 0.04, "a point of NEC's")
    near(infinite.real, CONDUCTANCE)
    assert nec.imag.mean() > 0, "a capacitive feed has B > 0 in NEC's convention"
    turn = np.unwrap(np.angle(ours - ours.real.max() / 2 - 1j * ours.imag.mean()))
    assert abs(turn[-1] - turn[0] + 2 * np.pi) < 0.1, "it runs once round a circle"
