"""The dipole of notebook 11 and its monopole, in metres and hertz.

Impedances are R + jX as engineers write them, for exp(+j omega t): a negative X is capacitive.
Arguments broadcast. One that is out of range raises ValueError, with the limit in metres or hertz.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy import constants

from kessenikh_lib._tube.band import over_frequencies, over_lengths, source_at
from kessenikh_lib._tube.limits import SizeError, check_sizes
from kessenikh_lib._tube.solver import KA_RANGE, THICKEST_RESONANT, first_resonance, first_zero
from kessenikh_lib.arguments import ComplexArray, FloatArray, broadcast, within
from kessenikh_lib.quadrature import batches

_K_A_HERTZ = 2 * np.pi / constants.c
_SURELY_RESONANT = 1e-3  # a diameter, times k or over the length, whatever the gap


def dipole_impedance(
    frequency: ArrayLike, *, length: ArrayLike, diameter: ArrayLike, gap: ArrayLike | None = None
) -> ComplexArray:
    """R + jX of a bare, lossless dipole in free space, fed in the middle.

    Pass a sweep of frequency or of length in one call: its points then share most of the work.
    The model is that of `dipole_admittance`, and leaves out the capacitance inside an open tube.

    Parameters
    ----------
    frequency
        In hertz.
    length
        From tip to tip, in metres.
    diameter
        Of the wire, in metres.
    gap
        Between the two arms, in metres. The default is 1/500 of the wavelength.

    Returns
    -------
    complex or array
        R + jX in ohms. A negative X is capacitive.

    Examples
    --------
    >>> dipole_impedance([14.0e6, 14.35e6], length=10.2, diameter=0.002).round(1)
    array([68.1-26.5j, 73.6 +9.8j])
    """
    given = _checked(frequency=frequency, length=length, diameter=diameter, gap=gap)
    return _impedance(given["frequency"], given["length"] / 2, given["diameter"], _gap(given))


def monopole_impedance(
    frequency: ArrayLike, *, height: ArrayLike, diameter: ArrayLike, gap: ArrayLike | None = None
) -> ComplexArray:
    """R + jX of a bare, lossless wire that stands upright on a perfect plane, fed at its foot.

    With its image it is a dipole of twice the height and twice the gap, which has twice its R + jX.

    Parameters
    ----------
    frequency
        In hertz.
    height
        From the plane to the tip, in metres.
    diameter
        Of the wire, in metres.
    gap
        Between the plane and the wire, in metres. The default is 1/1000 of the wavelength.

    Returns
    -------
    complex or array
        R + jX in ohms. A negative X is capacitive.

    Examples
    --------
    >>> print(f"{monopole_impedance(14.2e6, height=5.1, diameter=0.002):.1f}")
    35.6-2.9j
    """
    given = _checked(frequency=frequency, height=height, diameter=diameter, gap=gap)
    return _impedance(given["frequency"], given["height"], given["diameter"], 2 * _gap(given)) / 2


def resonant_length(
    frequency: ArrayLike, *, diameter: ArrayLike, gap: ArrayLike | None = None
) -> FloatArray:
    """The shortest length at which `dipole_impedance` has no reactance.

    Insulation and nearby ground shift a real one by several per cent. A very thick tube stays
    capacitive, and is refused.

    Parameters
    ----------
    frequency
        In hertz.
    diameter
        Of the wire, in metres.
    gap
        Between the two arms, in metres. The default is 1/500 of the wavelength.

    Returns
    -------
    float or array
        The length from tip to tip, in metres.

    Examples
    --------
    >>> print(f"{resonant_length(14.2e6, diameter=0.002):.2f}")
    10.24
    """
    given = _checked(frequency=frequency, diameter=diameter, gap=gap)
    k = _K_A_HERTZ * given["frequency"]
    return np.asarray(_each(_length, k, given["diameter"], _gap(given)))[()]


def resonant_frequency(
    *, length: ArrayLike, diameter: ArrayLike, gap: ArrayLike | None = None
) -> FloatArray:
    """The lowest frequency at which `dipole_impedance` has no reactance.

    A very thick tube stays capacitive, and is refused.

    Parameters
    ----------
    length
        From tip to tip, in metres.
    diameter
        Of the wire, in metres.
    gap
        Between the two arms, in metres. The default is 1/500 of the wavelength.

    Returns
    -------
    float or array
        The frequency in hertz.

    Examples
    --------
    >>> print(f"{resonant_frequency(length=10.2, diameter=0.002) / 1e6:.2f} MHz")
    14.26 MHz
    """
    given = _checked(length=length, diameter=diameter, gap=gap)
    # A thinner wire is refused below. Its resonance is sought near the limit, to name that rightly.
    thickened = np.maximum(given["diameter"], KA_RANGE[0] * given["length"] / (np.pi / 2))
    hertz = _each(_wavenumber, given["length"], thickened, _gap(given)) / _K_A_HERTZ
    try:
        check_sizes(hertz, **given)
    except SizeError as error:
        error.hertz = None  # it is not the caller's to change
        raise
    return np.asarray(hertz)[()]


def _checked(**arguments: ArrayLike | None) -> dict[str, FloatArray]:
    """The arguments in one shape, without a gap that was left to its default."""
    if arguments["gap"] is None:
        del arguments["gap"]
    arrays = {name: within(name, value, 1e-30, 1e30) for name, value in arguments.items()}  # type: ignore[arg-type]
    given = dict(zip(arrays, broadcast(**arrays), strict=True))
    check_sizes(**given)
    return given


def _gap(given: dict[str, FloatArray]) -> FloatArray:
    return given.get("gap", 0 * given["diameter"])


def _each(function: Callable[..., float], *arrays: FloatArray) -> FloatArray:
    return np.asarray(np.vectorize(function, otypes=[float])(*arrays))


def _impedance(
    frequency: FloatArray, arm: FloatArray, diameter: FloatArray, gap: FloatArray
) -> ComplexArray:
    """Each wire is swept in frequency or in length, whichever has more values."""
    k, arms, radii, gaps = map(np.ravel, (_K_A_HERTZ * frequency, arm, diameter / 2, gap))
    admittance = np.empty(k.size, dtype=np.complex128)
    for same_radius in batches(radii, 1):
        for wire in (same_radius[i] for i in batches(gaps[same_radius], 1)):
            feed = radii[wire[0]], gaps[wire[0]]
            if np.unique(k[wire]).size > np.unique(arms[wire]).size:
                for one in (wire[i] for i in batches(arms[wire], 1)):
                    admittance[one] = over_frequencies(k[one], arms[one[0]], *feed)
            else:
                for one in (wire[i] for i in batches(k[wire], 1)):
                    admittance[one] = over_lengths(k[one[0]], arms[one], *feed)
    return np.asarray(1 / admittance.conj()).reshape(np.shape(frequency))[()]


def _length(k: float, diameter: float, gap: float) -> float:
    def resonance(diameter: float) -> float:
        if (a := k * diameter / 2) > THICKEST_RESONANT:
            return np.nan
        return first_resonance(a, *source_at(k, diameter / 2, gap))

    return 2 * _or_refusal(resonance, diameter, _SURELY_RESONANT / k) / k


def _wavenumber(length: float, diameter: float, gap: float) -> float:
    arm = length / 2

    def resonance(diameter: float) -> float:
        return first_zero(lambda kl: over_frequencies(kl / arm, arm, diameter / 2, gap).imag)

    return _or_refusal(resonance, diameter, _SURELY_RESONANT * length) / arm


def _or_refusal(resonance: Callable[[float], float], diameter: float, thin: float) -> float:
    """The kl for this diameter. If there is none, the error names the thickest that has one."""
    if not np.isnan(kl := resonance(diameter)):
        return kl
    while diameter > 1.001 * thin:
        middle = np.sqrt(thin * diameter)
        thin, diameter = (thin, middle) if np.isnan(resonance(middle)) else (middle, diameter)
    raise SizeError("the wire is too thick to resonate with this gap", "diameter", "most", thin)
