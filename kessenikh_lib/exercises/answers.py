"""The answer key. Reading on spoils the exercises.

`EXERCISES`, at the end, states each exercise's inputs once. A function above it works out the
answer and the usual mistakes from those inputs. ``help(Exercise)`` explains the fields.
"""

import itertools

import numpy as np
from scipy import constants, optimize, special

from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import count_zeros, cut_current
from kessenikh_lib.current import gap_admittance, wire_current
from kessenikh_lib.dipole import dipole_admittance, dipole_resonance
from kessenikh_lib.exercises._replies import PREFIX_SLIP
from kessenikh_lib.exercises.marking import Exercise
from kessenikh_lib.fields import wire_fields
from kessenikh_lib.impedance import (
    integral_a,
    wave_impedance,
    wave_impedance_exact,
    wave_impedance_log,
)
from kessenikh_lib.partition import partition_by_hand, partition_exact
from kessenikh_lib.quadrature import gauss_panels, log_panels
from kessenikh_lib.real_wire import ka_of, wavelength_of
from kessenikh_lib.source import source_field
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber

DIAMETER = "took the diameter for the radius"
ONE_SIDED = "took W for 2W, or 2W for W: W is for the wire on a plane, 2W for the two-sided wire"
LOG10 = "used log10 for ln"
EULER = "used 0.577 for gamma, which is exp(0.577) = 1.781"
CONVENTION = "used the other time convention: exp(-i omega t) and exp(+j omega t) give conjugates"
BRACKET = "closed the logarithm's bracket after the 0.577, which belongs outside it"
# A wrong prefix on an input need not scale the answer by a power of ten, so we list it.
_MILLIMETRES = f"{PREFIX_SLIP} (milli: mm for m)"
_MEGAHERTZ = f"{PREFIX_SLIP} (mega: MHz for Hz)"

_Cases = tuple[tuple[float, ...], ...]


def _ka(radius: float, frequency: float) -> float:
    return float(ka_of(radius, wavelength_of(frequency)))


def _ka_of_tube(diameter: float, frequency: float) -> Exercise:
    """Ask for k' from a real size."""
    ka = _ka(diameter / 2, frequency)
    return Exercise(
        lambda: ka, {DIAMETER: lambda: 2 * ka, "left out the 2 pi": lambda: ka / (2 * np.pi)}
    )


def _uniform_gap_spectrum(cases: _Cases) -> Exercise:
    """Ask for the spectrum of a uniform gap, as a function of h and alpha."""

    def spectrum(h: float, alpha: float) -> complex:
        z, dz = gauss_panels([0, alpha])
        return complex(np.exp(-1j * h * z) @ dz / alpha)

    return Exercise(spectrum, {CONVENTION: lambda h, alpha: spectrum(-h, alpha)}, cases=cases)


def _surface_admittance(ka: float, h_over_k: float) -> Exercise:
    """Ask for the surface admittance of a single wave."""

    def admittance() -> complex:
        return complex(1j * current_spectrum(ka, radial_wavenumber(h_over_k)) / ZETA0)

    mistakes = {
        f"{CONVENTION}; or took E_z for the impressed field": lambda: np.conj(admittance()),
        "stayed in Gaussian units: divide by zeta0": lambda: ZETA0 * admittance(),
    }
    return Exercise(admittance, mistakes, unit="S")


def _power_through_disc(ka: float, krho: float, cases: _Cases) -> Exercise:
    """Ask for the mean power between the wire and the radius ``krho``, as a function of kz."""

    def power(kz: float) -> float:
        rho, step = log_panels(ka, krho)
        e_rho, _, h_phi = wire_fields(ka, rho, kz)
        return float(np.pi * (e_rho * h_phi.conj()).real @ (rho * step))

    mistakes = {"left out the 1/2 of a time average": lambda kz: 2 * power(kz)}
    return Exercise(power, mistakes, tolerance=0.01, cases=cases, unit="W")


def _incoming_current(ka: float, kz: float) -> Exercise:
    """Ask for the current if the waves were incoming."""

    def outgoing() -> complex:
        return complex(wire_current(ka, kz))

    mistakes = {
        "conjugated the i in front of eq. 9a too": lambda: np.conj(outgoing()),
        "kept the outgoing waves": outgoing,
    }
    return Exercise(lambda: -np.conj(outgoing()), mistakes, unit="A")


def _current_behind_source(ka: float, kalpha: float, kz: float) -> Exercise:
    """Ask for the current at a negative ``kz``, behind a wide source."""

    def current() -> complex:
        z, dz = gauss_panels(kalpha * np.arange(31))
        return complex(source_field(z, kalpha) * wire_current(ka, kz - z) @ dz)

    mistakes = {
        CONVENTION: lambda: np.conj(current()),
        "took a point source": lambda: wire_current(ka, kz),
    }
    return Exercise(current, mistakes, unit="A")


def _zeros_in_rectangle(left: float, right: float, bottom: float, top: float) -> Exercise:
    """Ask for the number of zeros of the Hankel function in a rectangle."""

    def count() -> int:
        corners = np.array([left, right, right, left]) + 1j * np.array([bottom, bottom, top, top])
        loop = np.linspace(corners, np.roll(corners, -1), 500).T.ravel()
        return count_zeros(lambda w: special.hankel1(0, w), loop)

    return Exercise(count, {"went round clockwise": lambda: -count()}, tolerance=0, is_count=True)


def _distance_to_weaker_current(ka: float, kz: float, share: float) -> Exercise:
    """Ask where, in wavelengths, the current has fallen to ``share`` of its size at ``kz``."""

    def size(distance: float) -> float:
        return float(abs(wire_current(ka, distance)))

    def far_kz() -> float:
        return float(optimize.brentq(lambda far: size(far) - share * size(kz), kz, 1e9))

    mistakes = {"gave kz, not z/lambda": far_kz}
    return Exercise(lambda: far_kz() / (2 * np.pi), mistakes, tolerance=0.02)


def _folded_spherical_wave(cases: _Cases) -> Exercise:
    """Ask for a spherical wave's integrand along the cut, as a function of s, rho and z."""

    def folded(s: float, rho: float, z: float) -> complex:
        w = np.sqrt(1 - (1 + 1j * s) ** 2) * rho  # it has the other sign across the cut
        return complex((special.hankel1(0, w) - special.hankel1(0, -w)) / 2 * np.exp((1j - s) * z))

    mistakes = {
        "left out the factor exp(ikz)": lambda s, rho, z: folded(s, rho, z) / np.exp(1j * z),
        "left out the 1/2 of eq. 3.2": lambda s, rho, z: 2 * folded(s, rho, z),
        "left out the i of dh = i ds": lambda s, rho, z: folded(s, rho, z) / 1j,
    }
    return Exercise(folded, mistakes, cases=cases)


def _emf_over_current(diameter: float, frequency: float) -> Exercise:
    """Ask for the two-sided wire's ratio of emf to active current, by eq. 14."""
    ka = _ka(diameter / 2, frequency)
    return Exercise(
        lambda: 2 * wave_impedance(ka),
        {
            ONE_SIDED: lambda: wave_impedance(ka),
            DIAMETER: lambda: 2 * wave_impedance(2 * ka),
            f"{DIAMETER}, and W for 2W": lambda: wave_impedance(2 * ka),
            _MILLIMETRES: lambda: 2 * wave_impedance(1e3 * ka),
            _MEGAHERTZ: lambda: 2 * wave_impedance(1e-6 * ka),
            "took the corrected W, not eq. 14": lambda: 2 * wave_impedance_exact(ka),
        },
        tolerance=2e-3,  # for a thin wire, the corrected W is very near to that of eq. 14
        unit="Ω",
    )


def _improved_a0(cases: _Cases) -> Exercise:
    """Ask for a better first piece of the hand method, as a function of k' and u0."""

    def a0(logarithm: float) -> float:
        return float(np.arctan(-2 * np.pi / logarithm) / np.pi)

    return Exercise(
        lambda ka, u0: partition_exact(ka, u0).a0,
        {
            EULER: lambda ka, u0: a0(np.log(np.euler_gamma**2 * ka * u0 / 2)),
            LOG10: lambda ka, u0: a0(np.log10(GAMMA**2 * ka * u0 / 2)),
            "left out the 2 in the logarithm of eq. 6.1": lambda ka, u0: a0(
                np.log(GAMMA**2 * ka * u0)
            ),
            "left out the pi^2 of eq. 6.1": lambda ka, u0: partition_by_hand(ka, u0 / 2).a0,
            "kept the paper's formula": lambda ka, u0: partition_by_hand(ka, u0).a0,
        },
        cases=cases,
    )


def _steps_needed(ka: float, error: float) -> Exercise:
    """Ask for the fewest steps that bring the relative error of A1 below ``error``."""

    def count() -> int:
        exact = partition_exact(ka).a1
        return next(
            n for n in itertools.count(1) if abs(partition_by_hand(ka, n=n).a1 / exact - 1) < error
        )

    return Exercise(count, tolerance=0, is_count=True)


def _logarithmic_estimate(cases: _Cases) -> Exercise:
    """Ask for W' as a function of the radius and the wavelength."""

    def estimate(radius: float, wavelength: float) -> float:
        return float(wave_impedance_log(ka_of(radius, wavelength)))

    return Exercise(
        estimate,
        {
            DIAMETER: lambda a, length: estimate(2 * a, length),
            ONE_SIDED: lambda a, length: 2 * estimate(a, length),
            LOG10: lambda a, length: 60 * (np.log10(length / (np.pi * a)) - np.euler_gamma),
            BRACKET: lambda a, length: 60 * np.log(length / (np.pi * a) - np.euler_gamma),
        },
        cases=cases,
        unit="Ω",
    )


def _ka_where_curves_part(percent: float) -> Exercise:
    """Ask for the k' at which W' is ``percent`` below the W of eq. 14."""
    share = percent / 100

    def ka_at(ratio: float) -> float:
        return ka_where(relative_gap(wave_impedance_log, wave_impedance), ratio - 1, 1e-3, 1)

    return Exercise(
        lambda: ka_at(1 - share),
        {
            f"made W {percent:g} % above W', not W' {percent:g} % below W": lambda: ka_at(
                1 / (1 + share)
            ),
            "gave the bound, not the value": lambda: ka_where(
                wave_impedance_log, 120 * (1 - share), 1e-3, 1
            ),
        },
        tolerance=0.02,
    )


def _frequency_where_term_matters(diameter: float, percent: float) -> Exercise:
    """Ask for the frequency at which the W of eq. 14 is ``percent`` above the corrected W."""

    def frequency() -> float:
        ka = ka_where(relative_gap(wave_impedance, wave_impedance_exact), percent / 100, 1e-6, 1)
        return float(ka * constants.c / (np.pi * diameter))

    mistakes = {
        DIAMETER: lambda: frequency() / 2,
        "gave the angular frequency": lambda: 2 * np.pi * frequency(),
    }
    return Exercise(frequency, mistakes, tolerance=0.02, unit="Hz")


def _feed_current_with_printed_sign(ka: float) -> Exercise:
    """Ask for the active current at the feed, from eq. 10 with the sign of our transcription."""

    def current(*, printed: bool) -> float:
        return float(cut_current(ka, 1e-6, printed=printed).real)

    return Exercise(
        lambda: current(printed=True),
        {
            "took the limit under the integral": lambda: np.pi * integral_a(ka) / ZETA0,
            "used the corrected sign": lambda: current(printed=False),
            ONE_SIDED: lambda: 2 * current(printed=True),
        },
        unit="A",
    )


def _feed_capacitance(radius: float, alpha: float, frequency: float) -> Exercise:
    """Ask for the capacitance that the generator sees."""

    def capacitance(a: float, width: float, hertz: float) -> float:
        admittance = gap_admittance(_ka(a, hertz), _ka(width, hertz))
        return float(-admittance.imag / (2 * np.pi * hertz))

    return Exercise(
        lambda: capacitance(radius, alpha, frequency),
        {
            CONVENTION: lambda: -capacitance(radius, alpha, frequency),
            DIAMETER: lambda: capacitance(2 * radius, alpha, frequency),
            _MILLIMETRES: lambda: capacitance(1e3 * radius, 1e3 * alpha, frequency),
            _MEGAHERTZ: lambda: capacitance(radius, alpha, 1e-6 * frequency),
        },
        tolerance=0.01,
        unit="F",
    )


def _next_coefficient() -> Exercise:
    """Ask for the constant b in 1/A = L + b/L + ..."""

    def b() -> float:
        ka = np.array([1e-60, 1e-100])
        logarithm = -np.log(GAMMA * ka)
        return float(np.polyfit(1 / logarithm, logarithm * (1 / integral_a(ka) - logarithm), 1)[1])

    return Exercise(b, {"left out the variance of ln x": lambda: 2 * b()}, tolerance=0.01)


def _input_impedance(ka: float, kalpha: float) -> Exercise:
    """Ask for the two-sided wire's R + jX, in the engineers' time convention."""

    def impedance() -> complex:
        return complex(np.conj(1 / gap_admittance(ka, kalpha)))

    mistakes = {CONVENTION: lambda: np.conj(impedance()), ONE_SIDED: lambda: impedance() / 2}
    return Exercise(impedance, mistakes, unit="Ω")


def _thinnest_wire(percent: float) -> Exercise:
    """Ask for the a/lambda at which the missing term is ``percent`` of A."""

    def ka() -> float:
        return ka_where(lambda trial: trial / integral_a(trial), percent / 100, 1e-6, 1)

    mistakes = {DIAMETER: lambda: ka() / np.pi, "gave ka, not a/lambda": ka}
    return Exercise(lambda: ka() / (2 * np.pi), mistakes, tolerance=0.04)


def _dipole_shortening(diameter: float, alpha: float, frequency: float) -> Exercise:
    """Ask how much shorter than half a wavelength a resonant dipole is."""
    wavelength = float(wavelength_of(frequency))

    def shortening(radius: float) -> float:
        kl = dipole_resonance(_ka(radius, frequency), _ka(alpha, frequency))
        return float(wavelength * (0.5 - kl / np.pi))

    return Exercise(
        lambda: shortening(diameter / 2),
        {
            DIAMETER: lambda: shortening(diameter),
            "gave the shortening of one arm, not of both": lambda: shortening(diameter / 2) / 2,
            "gave the length itself": lambda: wavelength / 2 - shortening(diameter / 2),
        },
        tolerance=0.01,
        unit="m",
    )


def _short_dipole_resistance(wavelengths: float, ka: float, kalpha: float) -> Exercise:
    """Ask for the resistance of a dipole that is ``wavelengths`` long from tip to tip."""
    kl = np.pi * wavelengths

    def admittance(arm: float) -> complex:
        return complex(dipole_admittance(ka, arm, kalpha))

    return Exercise(
        lambda: (1 / admittance(kl)).real,
        {
            "took 1/Re Y for the real part of 1/Y": lambda: 1 / admittance(kl).real,
            "took the whole length for l": lambda: (1 / admittance(2 * kl)).real,
            "gave the textbook's value": lambda: 20 * kl**2,
        },
        tolerance=0.01,
        unit="Ω",
    )


def _first_echo(ka: float, kl: float) -> Exercise:
    """Ask what the first reflections at the ends add to a long dipole's admittance."""
    notebook_kalpha = np.pi / 164  # the source's width in notebook 11

    def echo() -> complex:
        """Return the Fourier component of the admittance that varies as exp(2ikl)."""
        extra = np.linspace(-np.pi / 2, np.pi / 2, 64, endpoint=False)
        return complex(np.mean(dipole_admittance(ka, kl + extra, 1e-4) * np.exp(-2j * extra)))

    return Exercise(
        echo,
        {
            CONVENTION: lambda: np.conj(echo()),
            "counted only one end": lambda: echo() / 2,
            "took k for the sum of the two wavenumbers": lambda: 2 * echo(),
            "added the infinite wire's own admittance": lambda: (
                echo() + gap_admittance(ka, notebook_kalpha)
            ),
        },
        tolerance=0.01,
        unit="S",
    )


# Each exercise's inputs, in metres and hertz or as pure numbers.
EXERCISES = {
    "1.1": _ka_of_tube(diameter=25e-3, frequency=145e6),
    "1.2": _uniform_gap_spectrum(cases=((1, 0.1), (-3, 0.5), (20, 0.2))),
    "2.1": _surface_admittance(ka=0.01, h_over_k=2),
    "2.2": _power_through_disc(ka=0.01, krho=1, cases=((1,), (10,), (100,))),
    "3.1": _incoming_current(ka=0.01, kz=1),
    "3.2": _current_behind_source(ka=0.01, kalpha=0.5, kz=-1),
    "4.1": _zeros_in_rectangle(left=-20, right=-0.5, bottom=-2, top=-0.05),
    "4.2": _distance_to_weaker_current(ka=0.01, kz=1, share=0.5),
    "5.1": Exercise(integral_a, cases=((1e-6,), (1e-2,), (1.0,)), tolerance=1e-6),
    "5.2": _emf_over_current(diameter=2e-3, frequency=30e6),
    "6.1": _improved_a0(cases=((1e-6, 2e-8), (1e-3, 1e-6), (1e-2, 2e-4))),
    "6.2": _steps_needed(ka=0.01, error=1e-4),
    "7.1": _logarithmic_estimate(cases=((1e-3, 40), (0.01, 2), (0.01, 0.5))),
    "7.2": _ka_where_curves_part(percent=25),
    "8.1": _frequency_where_term_matters(diameter=25e-3, percent=5),
    "8.2": _feed_current_with_printed_sign(ka=0.1),
    "8.3": _feed_capacitance(radius=1e-3, alpha=1e-4, frequency=300e6),
    "8.4": _next_coefficient(),
    "9.1": _input_impedance(ka=0.01, kalpha=0.01),
    "9.2": _thinnest_wire(percent=3),
    "11.1": _dipole_shortening(diameter=2e-3, alpha=10e-3, frequency=14.2e6),
    "11.2": _short_dipole_resistance(wavelengths=1 / 20, ka=1e-3, kalpha=1e-3),
    "11.3": _first_echo(ka=2 * np.pi * 1e-3, kl=1000),
    "4.3": _folded_spherical_wave(cases=((0.3, 1, 2), (1.5, 0.5, 1), (0.1, 3, 4))),
    # Add a new exercise here, at the end: marks.csv has a column for each in this order.
}
