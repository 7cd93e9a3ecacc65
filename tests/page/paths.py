"""Quadrature rules between the limits that an equation prints, so that the limits are checked too.

Three keys of a case, which are not symbols, choose the rule.
``wave`` is the rate at which the integrand oscillates at infinity.
``around`` is the k whose branch points the path passes as in Fig. 2.
``reach`` says that the integrand is smooth, and gone at that distance from the lower limit.
"""

import numpy as np
from numpy.polynomial import chebyshev, legendre
from scipy import special

_INFINITE = 1e299
_LN_SPAN = 32  # panels reach from exp(-32) to exp(32) away from an end
_PERIODS = 24  # an oscillating integrand is faded out over these, which gives its Abel sum
_NODES, _WEIGHTS = legendre.leggauss(10)


def rule_between(low, high, differential, meanings):
    """Return nodes and weights from ``low`` to ``high``."""
    if np.imag(low) or np.imag(high):  # the plane of p is that of h, turned
        h, dh = rule_between((low / 1j).real, (high / 1j).real, differential, meanings)
        return 1j * h, 1j * dh
    low, high, wave = np.real(low), np.real(high), meanings.get("wave")
    if not low < high:
        raise ValueError(f"the limits {low:g} and {high:g} are not in order")
    if "reach" in meanings:
        return _panels(np.linspace(low, min(high, low + meanings["reach"]), 7))
    if r"\ln" in differential:
        t, dt = _panels(np.unique(np.clip(np.arange(-_LN_SPAN, _LN_SPAN + 1.0), low, high)))
        return np.exp(t), dt
    if low < -_INFINITE and high > _INFINITE:
        t, dt = _to_infinity(wave, meanings.get("around"))
        return np.r_[-t, t], np.r_[dt, dt]
    if low < -_INFINITE:
        t, dt = _to_infinity(wave)
        return high - t, dt
    if high > _INFINITE:
        t, dt = _to_infinity(wave, meanings.get("around") if low == 0 else None)
        return _away_from(low, t, dt)
    t, dt = _from_zero((high - low) / 2)
    return np.hstack([_away_from(low, t, dt), _away_from(high, -t, dt)])


def _away_from(end, t, dt):
    apart = end + t != end
    return (end + t)[apart], dt[apart]


def _panels(edges):
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()


def _from_zero(end):
    """Return a rule from 0 to ``end``, for an integrand that may be as singular as 1/(u ln^2 u)."""
    depth = _LN_SPAN + max(0, np.log(end))
    t, dt = _panels(np.linspace(-depth, 0, int(depth)))
    # Nearer to 0 the integrand is smooth in -1/ln u: fit it where u is a float, and extrapolate.
    y = 0.55 + 0.45 * chebyshev.chebpts1(10)
    areas = [chebyshev.Chebyshev.basis(n).integ(lbnd=-1)(1) / 2 for n in range(len(y))]
    dy = np.linalg.solve(chebyshev.chebvander(2 * y - 1, len(y) - 1).T, areas)
    u = end * np.exp(np.r_[-depth / y, t])
    return u, u * np.r_[depth * dy / y**2, dt]


def _to_infinity(wave, around=None):
    if around:
        start = 2 * around
        near = _panels(around * np.interp(np.arange(17), [0, 8, 16], [0, 1 - 0.3j, 2]))
    else:
        start = 1 / wave if wave else 1
        near = _from_zero(start)
    if wave:
        length = 2 * np.pi * _PERIODS / wave
        edges = np.r_[np.geomspace(start, start + 3 / wave, 6), np.linspace(0, length, 50)[1:]]
        edges[6:] += edges[5]
        t, dt = _panels(edges)
        far = t, dt * special.erfc(10 * ((t - edges[5]) / length - 0.5)) / 2
    else:
        t, dt = _panels(np.linspace(0, _LN_SPAN, 2 * _LN_SPAN))
        far = start * np.exp(t), start * np.exp(t) * dt
    return np.hstack([near, far])
