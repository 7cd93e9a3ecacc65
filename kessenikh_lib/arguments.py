"""Turn what a caller passed into arrays of floats, or say what is wrong with it."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray: TypeAlias = NDArray[np.float64]
ComplexArray: TypeAlias = NDArray[np.complex128]

WAVE_KA_RANGE = (1e-12, 1e4)
"""The ka for which currents, fields and radiated power are tested, and so accepted."""


class NotRealError(TypeError, ValueError):
    """An argument is not made of real numbers. Either base class catches it."""


def real(name: str, value: ArrayLike) -> FloatArray:
    """Return ``value`` as an array of finite floats.

    Any kind of real number will do. Text, booleans, complex numbers and quantities with a dimension
    are refused.
    """
    problem = f"{name} must be a real number or an array of real numbers"
    plain = _for_numpy(value, problem)
    try:
        array = np.asarray(plain)
    except ValueError:
        raise NotRealError(f"{problem}, but its rows differ in length") from None
    if array.dtype.kind not in "iuf":
        raise NotRealError(f"{problem}, got {value!r:.60}")
    floats = array.astype(np.float64, copy=False)
    require(np.isfinite(floats), f"{name} must be a finite real number", floats)
    return floats


def _for_numpy(value: Any, problem: str) -> Any:
    """Convert to float each number in ``value`` that NumPy does not know, such as a Fraction."""
    if isinstance(value, list | tuple):
        return [item if isinstance(item, float) else _for_numpy(item, problem) for item in value]
    if np.ma.is_masked(value):
        raise NotRealError(f"{problem}, with no masked entries")
    if hasattr(value, "units") or hasattr(value, "unit"):
        if not getattr(value, "dimensionless", False):
            raise NotRealError(f"{problem}, with no unit attached")
        return _for_numpy(value.m_as(""), problem)  # Pint's: 1 mm/m is 0.001
    array = np.asarray(value)
    if array.dtype != object:
        return array
    if array.ndim or array is value:
        return _for_numpy(array.tolist(), problem)
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise NotRealError(f"{problem}, got {value!r:.60}") from None
    except OverflowError:
        raise NotRealError(f"{problem}, but it is too large for a float") from None
    if value and not number:  # 0 often has a meaning of its own
        raise NotRealError(f"{problem}, but it is too small for a float")
    return number


def within(
    name: str, value: ArrayLike, low: float, high: float, *, or_zero: bool = False
) -> FloatArray:
    """Return ``value`` as an array of floats from ``low`` to ``high``, or also 0 if ``or_zero``."""
    array = real(name, value)
    allowed = (array >= low) & (array <= high)
    if or_zero:
        allowed |= array == 0
    zero = "0 or " if or_zero else ""
    sign = "positive, " if low > 0 else ""
    require(allowed, f"{name} must be {zero}{sign}from {low:g} to {high:g}", array)
    return array


def single(name: str, value: ArrayLike, low: float, high: float, *, or_zero: bool = False) -> float:
    """Return ``value`` as one float, checked as by `within`. An array is refused."""
    array = within(name, value, low, high, or_zero=or_zero)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, got an array of shape {array.shape}")
    return float(array)


def wave_ka(ka: ArrayLike) -> FloatArray:
    """Return ``ka``, checked against the range for currents, fields and power."""
    return within("ka", ka, *WAVE_KA_RANGE, or_zero=True)


def broadcast(**arrays: FloatArray) -> tuple[FloatArray, ...]:
    """Broadcast the arrays to one shape. If that fails, the error names them."""
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise ValueError(f"the shapes must broadcast together, got {shapes}") from None


def require(allowed: NDArray[np.bool_], rule: str, values: FloatArray) -> None:
    """Raise ValueError with ``rule`` and the first offending value, unless all are allowed."""
    if not allowed.all():
        raise ValueError(f"{rule}, got {float(values[~allowed][0])!r}")
