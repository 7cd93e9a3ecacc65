from functools import cache

import numpy as np
from scipy import constants, special
from scipy.integrate import quad

from kessenikh_lib import wire_current
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.quadrature import log_panels
from kessenikh_lib.spectrum import bent_path, radial_wavenumber
from tests.page.equations import Equation
from tests.page.plots import curves, near
from tests.page.running import run_all
from tests.routes.wire import EMF, RADIUS, WIRE, K, spectrum
from tools import NOTEBOOKS
from tools.reference.baselines import quad_step_current


def solution():
    """Return the solution's variables, among which are the exercises' inputs."""
    return run_all(NOTEBOOKS / "solutions/10_using_the_result.ipynb").names


def copper_wire():
    """Return k, ka, and the surface impedance from the skin depth."""
    gauge, sigma, frequency = (solution()[name] for name in ("GAUGE", "SIGMA", "FREQUENCY"))
    k, diameter = 2 * np.pi * frequency / constants.c, 0.127e-3 * 92 ** ((36 - gauge) / 39)
    skin_depth = 1 / np.sqrt(np.pi * frequency * constants.mu_0 * sigma)
    return k, k * diameter / 2, (1 - 1j) / (sigma * skin_depth)


@cache
def waves_at(z, radius, length):
    """Return wavenumbers, and the current that a pulse of this length, cT, drives in each step."""
    k, dk = log_panels(3e-7 / length, 9 / length, width=0.4)
    amounts = np.sqrt(2 / np.pi) * length * np.exp(-((k * length) ** 2) / 2) * dk
    return k, amounts * wire_current(k * radius, k * z) * np.exp(-1j * k * z)


def pulse(t_over_duration, z, radius, duration):
    """Return the current, as a sum of sine waves."""
    length = constants.c * duration
    k, currents = waves_at(z, radius, length)
    return (np.exp(-1j * k * length * t_over_duration) @ currents).real


def lossy_spectrum(k, a, kappa, surface):
    """Solve the boundary condition for the outgoing wave E_z = amount times H0(kappa rho)."""
    e_z, h_phi = special.hankel1e(0, kappa * a), -1j * k / kappa * special.hankel1e(1, kappa * a)
    amount = 1 / (surface * h_phi / ZETA0 - e_z)
    return amount * h_phi / (1j * k)


def on_copper(metres):
    """Return the current on the unfolded path."""
    k, ka, surface = copper_wire()
    kz = k * metres
    h, dh = bent_path(kz, max(kz, 1000))
    waves = np.exp(1j * h * kz) * lossy_spectrum(1, ka, radial_wavenumber(h), surface)
    return 1j * ka / ZETA0 * waves @ dh


EQUATIONS = {
    "untagged 1": Equation(
        WIRE
        | {"a": 1e-3, "z": 1e7, "c": constants.c, "T": 1e-9}
        | {"I": EMF * pulse(0, 1e7, 1e-3, 1e-9), "within": 0.007}
    ),
    "untagged 2": Equation(
        WIRE
        | {"Z_s": 30 - 20j, "F": spectrum(RADIUS, 0.8 * K)}
        | {"F_c": lossy_spectrum(K, RADIUS, 0.8 * K, 30 - 20j)}
    ),
}


def numbers(names):
    radius, length = names["RADIUS"], constants.c * names["T"]
    k, ka, surface = copper_wire()
    estimates = [
        2 * np.pi / (ZETA0 * np.log(2 * z * length / radius**2)) / current.max() - 1
        for z, current in names["currents"].items()
    ]
    tail = quad(lambda t: pulse(t, 1, radius, names["T"]), -8, 20)[0]  # the charge over T
    later = quad_step_current(np.sqrt((1 + 20 * length) ** 2 - 1) / radius)
    near(tail, np.sqrt(2 * np.pi) * later, 1e-3, "the charge that has passed")
    near(names["SURFACE"], surface)
    metres, cut, pole = (names[name] for name in ("metres", "of_cut", "of_pole"))
    ratio = abs((cut + pole) / wire_current(ka, k * metres))[metres <= 1000]
    return [
        ("The estimate's largest error is {} %", 100 * np.abs(estimates).max()),
        ("the largest difference is {} %", 100 * abs(ratio - 1).max()),
        ("From about {} km on", round(metres[abs(cut) > abs(pole)].min() / 1000, -1)),
    ]


def plot_10_6(figure):
    (axes,) = figure.axes
    radius, duration, distances = (solution()[name] for name in ("RADIUS", "T", "currents"))
    pulses = [
        (f"= {z} m", lambda ns, z=z: 1e3 * pulse(1e-9 * ns / duration, z, radius, duration))
        for z in distances
    ]
    curves(axes, *pulses, 0, within=1e-5)
    assert all(line.get_ydata()[-1] < 0 for line in axes.lines[:-1]), "the tail is negative"


def plot_10_7(figure):
    k, ka, surface = copper_wire()

    def perfect(z):
        return 1e3 * abs(wire_current(ka, k * z))

    (axes,) = figure.axes
    curves(axes, ("copper", None), ("surface", None), ("cut", None), ("perfect", perfect))
    metres = axes.lines[0].get_xdata()
    whole, pole, cut = (line.get_ydata() for line in axes.lines[:3])
    near(whole[::50] / [1e3 * abs(on_copper(z)) for z in metres[::50]], 1, 1e-4)
    assert np.all((abs(pole - cut) <= whole) & (whole <= pole + cut))
    # The surface wave loses what a cable would: its resistance over twice its impedance.
    resistance = surface.real * k / (2 * np.pi * ka)
    impedance = 1e3 / (2 * pole[0])  # half of the emf drives each arm
    nepers = -np.diff(np.log(pole)) / np.diff(metres)
    near(nepers, resistance / (2 * impedance), 0.1, "the loss")
    near(np.log(cut[-1] / cut[-2]) / np.log(metres[-1] / metres[-2]), -2, 0.05, "the cut's power")
