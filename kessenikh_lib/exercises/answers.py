"""What each self-check expects, worked out from the library. Reading on spoils the exercises."""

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
# A prefix that slips in the data need not scale the answer, and is then not seen in the ratio.
_MILLIMETRES = f"{PREFIX_SLIP} (milli: mm for m)"
_MEGAHERTZ = f"{PREFIX_SLIP} (mega: MHz for Hz)"


def _ka(radius: float, frequency: float) -> float:
    return float(ka_of(radius, wavelength_of(frequency)))


def _uniform_gap_spectrum(h: float, alpha: float) -> complex:
    z, dz = gauss_panels([0, alpha])
    return complex(np.exp(-1j * h * z) @ dz / alpha)


def _slow_wave_admittance() -> complex:
    return complex(1j * current_spectrum(0.01, radial_wavenumber(2)) / ZETA0)


def _disc_power(kz: float) -> float:
    rho, step = log_panels(0.01, 1)
    e_rho, _, h_phi = wire_fields(0.01, rho, kz)
    return float(np.pi * (e_rho * h_phi.conj()).real @ (rho * step))


def _current_behind_source() -> complex:
    z, dz = gauss_panels(np.linspace(0, 15, 31))
    return complex(source_field(z, 0.5) * wire_current(0.01, -1 - z) @ dz)


def _hidden_zeros() -> int:
    corners = np.array([-20 - 2j, -0.5 - 2j, -0.5 - 0.05j, -20 - 0.05j])
    loop = np.linspace(corners, np.roll(corners, -1), 500).T.ravel()
    return count_zeros(lambda w: special.hankel1(0, w), loop)


def _kz_at_half_current() -> float:
    half = abs(wire_current(0.01, 1)) / 2
    return float(optimize.brentq(lambda kz: float(abs(wire_current(0.01, kz)) - half), 1, 1e8))


def _folded_integrand(s: float, rho: float, z: float) -> complex:
    """Combine the two sides of the cut, on which kappa has opposite signs."""
    w = np.sqrt(1 - (1 + 1j * s) ** 2) * rho
    return complex((special.hankel1(0, w) - special.hankel1(0, -w)) / 2 * np.exp((1j - s) * z))


def _steps_needed() -> int:
    exact = partition_exact(0.01).a1
    errors = ((n, partition_by_hand(0.01, n=n).a1 / exact - 1) for n in itertools.count(1))
    return next(n for n, error in errors if abs(error) < 1e-4)


def _a0_from_logarithm(logarithm: float) -> float:
    return float(np.arctan(-2 * np.pi / logarithm) / np.pi)


def _w_log(radius: float, wavelength: float) -> float:
    return float(wave_impedance_log(ka_of(radius, wavelength)))


def _ka_at_log_ratio(share: float) -> float:
    return ka_where(relative_gap(wave_impedance_log, wave_impedance), share - 1, 1e-3, 1)


def _frequency_at_5_percent(radius: float) -> float:
    ka = ka_where(relative_gap(wave_impedance, wave_impedance_exact), 0.05, 1e-6, 1)
    return ka * constants.c / (2 * np.pi * radius)


def _next_coefficient() -> float:
    ka = np.array([1e-60, 1e-100])
    logarithm = -np.log(GAMMA * ka)
    return float(np.polyfit(1 / logarithm, logarithm * (1 / integral_a(ka) - logarithm), 1)[1])


def _capacitance(radius: float, alpha: float = 1e-4, frequency: float = 300e6) -> float:
    admittance = gap_admittance(_ka(radius, frequency), _ka(alpha, frequency))
    return float(-admittance.imag / (2 * np.pi * frequency))


def _ka_at_3_percent() -> float:
    return ka_where(lambda ka: ka / integral_a(ka), 0.03, 1e-6, 1)


def _dipole_shortening(radius: float) -> float:
    kl = dipole_resonance(_ka(radius, 14.2e6), _ka(1e-2, 14.2e6))
    return float(wavelength_of(14.2e6) * (0.5 - kl / np.pi))


def _short_dipole_admittance(kl: float) -> complex:
    return complex(dipole_admittance(1e-3, kl, 1e-3))


def _first_echo() -> complex:
    """Return the Fourier component of the admittance that varies as exp(2ikl)."""
    extra = np.linspace(-np.pi / 2, np.pi / 2, 64, endpoint=False)
    turn = dipole_admittance(2e-3 * np.pi, 1000 + extra, 1e-4)
    return complex(np.mean(turn * np.exp(-2j * extra)))


EXERCISES = {
    "1.1": Exercise(
        lambda: _ka(0.0125, 145e6),
        {
            DIAMETER: lambda: _ka(0.025, 145e6),
            "left out the 2 pi": lambda: _ka(0.0125, 145e6) / (2 * np.pi),
        },
    ),
    "1.2": Exercise(
        _uniform_gap_spectrum,
        {CONVENTION: lambda h, alpha: _uniform_gap_spectrum(-h, alpha)},
        cases=((1, 0.1), (-3, 0.5), (20, 0.2)),
    ),
    "2.1": Exercise(
        _slow_wave_admittance,
        {
            f"{CONVENTION}; or took E_z for the impressed field": lambda: np.conj(
                _slow_wave_admittance()
            ),
            "stayed in Gaussian units: divide by zeta0": lambda: ZETA0 * _slow_wave_admittance(),
        },
        unit="S",
    ),
    "2.2": Exercise(
        _disc_power,
        {"left out the 1/2 of a time average": lambda kz: 2 * _disc_power(kz)},
        cases=((1,), (10,), (100,)),
        tolerance=0.01,
        unit="W",
    ),
    "3.1": Exercise(
        lambda: -np.conj(wire_current(0.01, 1)),
        {
            "conjugated the i in front of eq. 9a too": lambda: np.conj(wire_current(0.01, 1)),
            "kept the outgoing waves": lambda: wire_current(0.01, 1),
        },
        unit="A",
    ),
    "3.2": Exercise(
        _current_behind_source,
        {
            CONVENTION: lambda: np.conj(_current_behind_source()),
            "took a point source": lambda: wire_current(0.01, 1),
        },
        unit="A",
    ),
    "4.1": Exercise(
        _hidden_zeros,
        {"went round clockwise": lambda: -_hidden_zeros()},
        tolerance=0,
        is_count=True,
    ),
    "4.2": Exercise(
        lambda: _kz_at_half_current() / (2 * np.pi),
        {"gave kz, not z/lambda": _kz_at_half_current},
        tolerance=0.02,
    ),
    "5.1": Exercise(integral_a, cases=((1e-6,), (1e-2,), (1.0,)), tolerance=1e-6),
    "5.2": Exercise(
        lambda: 2 * wave_impedance(_ka(1e-3, 30e6)),
        {
            ONE_SIDED: lambda: wave_impedance(_ka(1e-3, 30e6)),
            DIAMETER: lambda: 2 * wave_impedance(_ka(2e-3, 30e6)),
            f"{DIAMETER}, and W for 2W": lambda: wave_impedance(_ka(2e-3, 30e6)),
            _MILLIMETRES: lambda: 2 * wave_impedance(_ka(1, 30e6)),
            _MEGAHERTZ: lambda: 2 * wave_impedance(_ka(1e-3, 30)),
            "took the corrected W, not eq. 14": lambda: 2 * wave_impedance_exact(_ka(1e-3, 30e6)),
        },
        tolerance=2e-3,  # the corrected W gives an answer only 0.5 % away
        unit="Ω",
    ),
    "6.1": Exercise(
        lambda ka, u0: partition_exact(ka, u0).a0,
        {
            EULER: lambda ka, u0: _a0_from_logarithm(np.log(np.euler_gamma**2 * ka * u0 / 2)),
            LOG10: lambda ka, u0: _a0_from_logarithm(np.log10(GAMMA**2 * ka * u0 / 2)),
            "restored pi^2 but not the 2": lambda ka, u0: _a0_from_logarithm(
                np.log(GAMMA**2 * ka * u0)
            ),
            "restored the 2 but not pi^2": lambda ka, u0: partition_by_hand(ka, u0 / 2).a0,
            "kept the paper's formula": lambda ka, u0: partition_by_hand(ka, u0).a0,
        },
        cases=((1e-6, 2e-8), (1e-3, 1e-6), (1e-2, 2e-4)),
    ),
    "6.2": Exercise(_steps_needed, tolerance=0, is_count=True),
    "7.1": Exercise(
        _w_log,
        {
            DIAMETER: lambda a, length: _w_log(2 * a, length),
            ONE_SIDED: lambda a, length: 2 * _w_log(a, length),
            LOG10: lambda a, length: 60 * (np.log10(length / (np.pi * a)) - np.euler_gamma),
            BRACKET: lambda a, length: 60 * np.log(length / (np.pi * a) - np.euler_gamma),
        },
        cases=((1e-3, 40), (0.01, 2), (0.01, 0.5)),
        unit="Ω",
    ),
    "7.2": Exercise(
        lambda: _ka_at_log_ratio(0.75),
        {
            "made W 25 % above W', not W' 25 % below W": lambda: _ka_at_log_ratio(1 / 1.25),
            "gave the bound, not the value": lambda: ka_where(wave_impedance_log, 90, 1e-3, 1),
        },
        tolerance=0.02,
    ),
    "8.1": Exercise(
        lambda: _frequency_at_5_percent(0.0125),
        {
            DIAMETER: lambda: _frequency_at_5_percent(0.025),
            "gave the angular frequency": lambda: 2 * np.pi * _frequency_at_5_percent(0.0125),
        },
        tolerance=0.02,
        unit="Hz",
    ),
    "8.2": Exercise(
        lambda: cut_current(0.1, 1e-6, printed=True).real,
        {
            "took the limit under the integral": lambda: np.pi * integral_a(0.1) / ZETA0,
            "used the corrected sign": lambda: cut_current(0.1, 1e-6).real,
            ONE_SIDED: lambda: 2 * cut_current(0.1, 1e-6, printed=True).real,
        },
        unit="A",
    ),
    "8.3": Exercise(
        lambda: _capacitance(1e-3),
        {
            CONVENTION: lambda: -_capacitance(1e-3),
            DIAMETER: lambda: _capacitance(2e-3),
            _MILLIMETRES: lambda: _capacitance(1, 0.1),
            _MEGAHERTZ: lambda: _capacitance(1e-3, frequency=300),
        },
        tolerance=0.01,
        unit="F",
    ),
    "8.4": Exercise(
        _next_coefficient,
        {"left out the spread of ln x about its mean": lambda: 2 * _next_coefficient()},
        tolerance=0.01,
    ),
    "9.1": Exercise(
        lambda: np.conj(1 / gap_admittance(0.01, 0.01)),
        {
            CONVENTION: lambda: 1 / gap_admittance(0.01, 0.01),
            ONE_SIDED: lambda: np.conj(0.5 / gap_admittance(0.01, 0.01)),
        },
        unit="Ω",
    ),
    "9.2": Exercise(
        lambda: _ka_at_3_percent() / (2 * np.pi),
        {DIAMETER: lambda: _ka_at_3_percent() / np.pi, "gave ka, not a/lambda": _ka_at_3_percent},
        tolerance=0.04,
    ),
    "11.1": Exercise(
        lambda: _dipole_shortening(1e-3),
        {
            DIAMETER: lambda: _dipole_shortening(2e-3),
            "gave what one arm loses, not the whole dipole": lambda: _dipole_shortening(1e-3) / 2,
            "gave the length itself": lambda: wavelength_of(14.2e6) / 2 - _dipole_shortening(1e-3),
        },
        tolerance=0.01,
        unit="m",
    ),
    "11.2": Exercise(
        lambda: (1 / _short_dipole_admittance(np.pi / 20)).real,
        {
            "took 1/Re Y for the real part of 1/Y": lambda: (
                1 / _short_dipole_admittance(np.pi / 20).real
            ),
            "took the whole length for l": lambda: (1 / _short_dipole_admittance(np.pi / 10)).real,
            "gave the textbook's value": lambda: 20 * (np.pi / 20) ** 2,
        },
        tolerance=0.01,
        unit="Ω",
    ),
    "11.3": Exercise(
        _first_echo,
        {
            CONVENTION: lambda: np.conj(_first_echo()),
            "counted only one end": lambda: _first_echo() / 2,
            "took k for the sum of the two wavenumbers": lambda: 2 * _first_echo(),
            "added the infinite wire's own admittance": lambda: (
                _first_echo() + gap_admittance(2e-3 * np.pi, np.pi / 164)
            ),
        },
        tolerance=0.01,
        unit="S",
    ),
    # marks.csv has a column for each in this order, so a new exercise goes at the end.
    "4.3": Exercise(
        _folded_integrand,
        {
            "left out the factor exp(ikz)": lambda s, rho, z: (
                _folded_integrand(s, rho, z) / np.exp(1j * z)
            ),
            "left out the 1/2 of eq. 3.2": lambda s, rho, z: 2 * _folded_integrand(s, rho, z),
            "left out the i of dh = i ds": lambda s, rho, z: _folded_integrand(s, rho, z) / 1j,
        },
        cases=((0.3, 1, 2), (1.5, 0.5, 1), (0.1, 3, 4)),
    ),
}
