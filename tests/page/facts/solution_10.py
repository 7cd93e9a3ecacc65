from functools import cache

import numpy as np
from scipy import constants, special
from scipy.integrate import quad

from kessenikh_lib import wire_current
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import log_panels
from kessenikh_lib.spectrum import bent_path, radial_wavenumber
from tests.page.equations import Equation
from tests.page.facts.wire import EMF, RADIUS, WIRE, K, spectrum
from tests.page.plots import curves, near
from tests.page.prose import about, at_most
from tools.baselines import quad_step_current

LENGTH = constants.c * 1e-9  # of the pulse: cT
WAVENUMBER = 2 * np.pi * 7.1e6 / constants.c
COPPER_KA = WAVENUMBER * 1.6277266e-3 / 2
SKIN_DEPTH = 1 / np.sqrt(np.pi * 7.1e6 * constants.mu_0 * 5.8e7)
COPPER = (1 - 1j) / (5.8e7 * SKIN_DEPTH)


@cache
def waves_at(z):
    """Return wavenumbers, and the current that the pulse drives in each step of them."""
    k, dk = log_panels(1e-6, 30, width=0.4)
    amounts = np.sqrt(2 / np.pi) * LENGTH * np.exp(-((k * LENGTH) ** 2) / 2) * dk
    return k, amounts * wire_current(k * 1e-3, k * z) * np.exp(-1j * k * z)


def pulse(nanoseconds, z):
    """Return the current on the wire of 1 mm radius, as a sum of sine waves."""
    k, currents = waves_at(z)
    return (np.exp(-1j * k * LENGTH * nanoseconds) @ currents).real


def lossy_spectrum(k, a, kappa, surface):
    """Solve the boundary condition for the outgoing wave E_z = amount times H0(kappa rho)."""
    e_z, h_phi = special.hankel1e(0, kappa * a), -1j * k / kappa * special.hankel1e(1, kappa * a)
    amount = 1 / (surface * h_phi / ZETA0 - e_z)
    return amount * h_phi / (1j * k)


def on_copper(metres):
    """Return the current on the unfolded path."""
    kz = WAVENUMBER * metres
    h, dh = bent_path(kz, max(kz, 1000))
    waves = np.exp(1j * h * kz) * lossy_spectrum(1, COPPER_KA, radial_wavenumber(h), COPPER)
    return 1j * COPPER_KA / ZETA0 * waves @ dh


EQUATIONS = {
    "untagged 1": Equation(
        WIRE
        | {"a": 1e-3, "z": 1e7, "c": constants.c, "T": 1e-9}
        | {"I": EMF * pulse(0, 1e7), "within": 0.007}
    ),
    "untagged 2": Equation(
        WIRE
        | {"Z_s": 30 - 20j, "F": spectrum(RADIUS, 0.8 * K)}
        | {"F_c": lossy_spectrum(K, RADIUS, 0.8 * K, 30 - 20j)}
    ),
}


def numbers(names):
    estimates = [
        2 * np.pi / (ZETA0 * np.log(2e6 * z * LENGTH)) / current.max() - 1
        for z, current in names["currents"].items()
    ]
    tail = quad(lambda t: pulse(t, 1), -8, 20)[0]  # in coulombs, times 1e9
    later = quad_step_current(1e3 * np.sqrt((1 + 20 * LENGTH) ** 2 - 1))
    near(tail, np.sqrt(2 * np.pi) * later, 1e-3, "the charge that has passed")
    near(names["SURFACE"], COPPER)
    assert names["h_pole"].real > 1 and names["h_pole"].imag > 0 and names["kappa_pole"].imag > 0
    assert -0.002 < names["change"] < 0, "the generator can hardly tell"
    metres, cut, pole = (names[name] for name in ("metres", "of_cut", "of_pole"))
    ratio = abs((cut + pole) / wire_current(COPPER_KA, WAVENUMBER * metres))[metres <= 1000]
    return [
        "for a step of 1 V",
        "the peak for 1 V is",
        ("The estimate is good to {} %", at_most(100 * np.abs(estimates).max(), "3")),
        "The code has $k = 1$",
        ("stays within {} % of that", at_most(100 * abs(ratio - 1).max(), "10")),
        ("From about {} km on", about(metres[abs(cut) > abs(pole)].min() / 1000, "90")),
    ]


def plot_10_5(figure):
    (axes,) = figure.axes
    pulses = [(f"= {z} m", lambda t, z=z: 1e3 * pulse(t, z)) for z in (1, 30, 1000)]
    curves(axes, *pulses, 0, within=1e-5)
    assert all(line.get_ydata()[-1] < 0 for line in axes.lines[:3]), "the tail is negative"


def plot_10_6(figure):
    def perfect(z):
        return 1e3 * abs(wire_current(COPPER_KA, WAVENUMBER * z))

    (axes,) = figure.axes
    curves(axes, ("copper", None), ("surface", None), ("cut", None), ("perfect", perfect))
    metres = axes.lines[0].get_xdata()
    whole, pole, cut = (line.get_ydata() for line in axes.lines[:3])
    near(whole[::50] / [1e3 * abs(on_copper(z)) for z in metres[::50]], 1, 1e-4)
    assert np.all((abs(pole - cut) <= whole) & (whole <= pole + cut))
    # The surface wave loses what a cable would: its resistance over twice its impedance.
    resistance = COPPER.real * WAVENUMBER / (2 * np.pi * COPPER_KA)
    impedance = 1e3 / (2 * pole[0])  # half of the emf drives each arm
    nepers = -np.diff(np.log(pole)) / np.diff(metres)
    near(nepers, resistance / (2 * impedance), 0.1, "the loss")
    near(np.log(cut[-1] / cut[-2]) / np.log(metres[-1] / metres[-2]), -2, 0.05, "the cut's power")
