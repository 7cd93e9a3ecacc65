"""The infinite wire, the dipole of notebook 11 and its monopole, in metres and hertz.

Impedances are R + jX as engineers write them, for exp(+j omega t): a negative X is capacitive.
Arguments broadcast. One that is out of range raises ValueError, with the limit in metres or hertz.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import constants, optimize

from kessenikh_lib._tube.band import (
    infinite_over_frequencies,
    over_frequencies,
    over_lengths,
    source_at,
)
from kessenikh_lib._tube.limits import (
    FEWEST_GAPS,
    THICKEST_RESONANT_KA,
    TUBE_KA_RANGE,
    SizeError,
    check_sizes,
)
from kessenikh_lib._tube.solver import first_resonance, first_zero
from kessenikh_lib.arguments import ComplexArray, FloatArray, broadcast, within
from kessenikh_lib.quadrature import batches

_K_PER_HERTZ = 2 * np.pi / constants.c
_SURELY_RESONANT_DIAMETER = 1e-3
"""In radians, or as a share of the length. So thin a wire resonates whatever its gap."""


def wire_impedance(
    frequency: ArrayLike, *, diameter: ArrayLike, gap: ArrayLike | None = None
) -> ComplexArray:
    """R + jX of the paper's wire: bare, lossless, and infinite both ways from its feed.

    A wire that stands upright on a perfect plane, with half this gap, has half this R + jX.
    For a narrow gap, (R² + X²)/R is twice `wave_impedance_exact`, which leaves out the reactance.
    The field is uniform across the gap, and the current is taken at the gap's middle.
    The limits on the sizes are those of `dipole_impedance`. See notebook 10.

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
    complex or array
        R + jX in ohms. A negative X is capacitive.

    Examples
    --------
    >>> print(f"{wire_impedance(145e6, diameter=0.025, gap=0.01):.1f}")
    264.2-169.5j
    """
    given = _checked(frequency=frequency, diameter=diameter, gap=gap)
    k = np.ravel(_K_PER_HERTZ * given["frequency"])
    admittance = np.empty(k.size, dtype=np.complex128)
    for same, radius, width in _each_wire(given["diameter"], given.get("gap")):
        admittance[same] = infinite_over_frequencies(k[same], radius, width)
    return np.asarray(1 / admittance.conj()).reshape(given["frequency"].shape)[()]


def dipole_impedance(
    frequency: ArrayLike, *, length: ArrayLike, diameter: ArrayLike, gap: ArrayLike | None = None
) -> ComplexArray:
    """R + jX of a bare, lossless dipole in free space, fed in the middle (notebook 11).

    Pass a sweep of frequency or of length in one call: its points then share most of the work.
    The model is that of `dipole_admittance`, and leaves out the capacitance inside an open tube.
    A size outside the model's range raises ValueError, which gives the limit in metres.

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
    return _impedance(given["frequency"], given["length"] / 2, given["diameter"], given.get("gap"))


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
    dipole_gap = 2 * given["gap"] if "gap" in given else None
    return _impedance(given["frequency"], given["height"], given["diameter"], dipole_gap) / 2


def resonant_length(
    frequency: ArrayLike, *, diameter: ArrayLike, gap: ArrayLike | None = None
) -> FloatArray:
    """The shortest length at which `dipole_impedance` has no reactance.

    Insulation and nearby ground shift a real one by several per cent. A very thick tube stays
    capacitive, and is refused. So is a gap that `dipole_impedance` refuses at that length.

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
    k = _K_PER_HERTZ * given["frequency"]
    return np.asarray(_elementwise(_checked_length, k, given["diameter"], given.get("gap")))[()]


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
    # Whether a wire is too thin depends on the frequency, which is not yet known. Such a wire is
    # solved at about the thinnest allowed diameter, and then refused with the right limit.
    thickened = np.maximum(given["diameter"], TUBE_KA_RANGE[0] * given["length"] / (np.pi / 2))
    hertz = _elementwise(_resonant_k, given["length"], thickened, given.get("gap")) / _K_PER_HERTZ
    try:
        check_sizes(hertz, **given)
    except SizeError as error:
        # The frequency is no argument here, so the refusal must not offer another.
        raise SizeError(error.problem, error.name, error.side, error.metres) from None
    return np.asarray(hertz)[()]


def _checked(**arguments: ArrayLike | None) -> dict[str, FloatArray]:
    """Check the arguments, and return them as arrays of one shape. A gap of None is left out."""
    if arguments["gap"] is None:
        del arguments["gap"]
    arrays = {name: within(name, value, 1e-30, 1e30) for name, value in arguments.items()}  # type: ignore[arg-type]
    given = dict(zip(arrays, broadcast(**arrays), strict=True))
    check_sizes(**given)
    return given


def _elementwise(function: Callable[..., float], *arrays: FloatArray | None) -> FloatArray:
    return np.asarray(np.vectorize(function, otypes=[float])(*arrays))


def _each_wire(
    diameter: FloatArray, gap: FloatArray | None
) -> Iterator[tuple[NDArray[np.intp], float, float | None]]:
    """Yield the flat indices, the radius and the gap of each group that can share its work."""
    radii = np.ravel(diameter / 2)
    for same_radius in batches(radii, 1):
        radius = radii[same_radius[0]]
        if gap is None:
            yield same_radius, radius, None
        else:
            for same_gap in (same_radius[i] for i in batches(gap.flat[same_radius], 1)):
                yield same_gap, radius, gap.flat[same_gap[0]]


def _impedance(
    frequency: FloatArray, arm: FloatArray, diameter: FloatArray, gap: FloatArray | None
) -> ComplexArray:
    """Return R + jX of each dipole."""
    k, arms = np.ravel(_K_PER_HERTZ * frequency), np.ravel(arm)
    admittance = np.empty(k.size, dtype=np.complex128)
    for same, radius, width in _each_wire(diameter, gap):
        admittance[same] = _admittance(k[same], arms[same], radius, width)
    return np.asarray(1 / admittance.conj()).reshape(np.shape(frequency))[()]


def _admittance(k: FloatArray, arms: FloatArray, radius: float, gap: float | None) -> ComplexArray:
    """Return one wire's admittances, swept in frequency or in length, whichever has more values."""
    admittance = np.empty(k.size, dtype=np.complex128)
    if np.unique(k).size > np.unique(arms).size:
        for same_arm in batches(arms, 1):
            admittance[same_arm] = over_frequencies(k[same_arm], arms[same_arm[0]], radius, gap)
    else:
        for same_k in batches(k, 1):
            admittance[same_k] = over_lengths(k[same_k[0]], arms[same_k], radius, gap)
    return admittance


def _checked_length(k: float, diameter: float, gap: float | None) -> float:
    """Return the resonant length, or raise SizeError if the gap is too wide for that dipole."""
    length = _resonant_length(k, diameter, gap)
    if gap is None or length >= FEWEST_GAPS * gap:
        return length

    # The length moves with the gap, so the limit is the gap that just fits its own resonant dipole.
    def widest_gap(trial: float) -> float:
        return _resonant_length(k, diameter, float(trial)) / FEWEST_GAPS

    limit = float(optimize.fixed_point(widest_gap, gap, method="iteration"))
    raise SizeError("the gap is too wide for the resonant length", "gap", "most", limit)


def _resonant_length(k: float, diameter: float, gap: float | None) -> float:
    def resonant_kl(diameter: float) -> float:
        if (a := k * diameter / 2) > THICKEST_RESONANT_KA:
            return np.nan
        return first_resonance(a, *source_at(k, diameter / 2, gap))

    return 2 * _kl_or_refusal(resonant_kl, diameter, _SURELY_RESONANT_DIAMETER / k) / k


def _resonant_k(length: float, diameter: float, gap: float | None) -> float:
    arm = length / 2

    def resonant_kl(diameter: float) -> float:
        return first_zero(lambda kl: over_frequencies(kl / arm, arm, diameter / 2, gap).imag)

    return _kl_or_refusal(resonant_kl, diameter, _SURELY_RESONANT_DIAMETER * length) / arm


def _kl_or_refusal(resonant_kl: Callable[[float], float], diameter: float, thin: float) -> float:
    """Return ``resonant_kl(diameter)``, or raise SizeError if that is nan.

    The error names the thickest wire that resonates, found by bisection from the diameter ``thin``.
    """
    kl = resonant_kl(diameter)
    if not np.isnan(kl):
        return kl
    thick = diameter
    while thick > 1.001 * thin:
        middle = np.sqrt(thin * thick)
        if np.isnan(resonant_kl(middle)):
            thick = middle
        else:
            thin = middle
    raise SizeError("the wire is too thick to resonate with this gap", "diameter", "most", thin)
