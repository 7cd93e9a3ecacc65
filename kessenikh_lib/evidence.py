"""The measurements behind the ledger and notebook 10. Lengths are in units of 1/k."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, optimize, special

from kessenikh_lib._waves import LARGEST_EXPONENT
from kessenikh_lib.arguments import FloatArray, real, single
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.contour import count_zeros
from kessenikh_lib.fields import wire_fields
from kessenikh_lib.partition import partition_exact
from kessenikh_lib.quadrature import gauss_panels, log_panels
from kessenikh_lib.radiation import far_field_pattern, radiated_power
from kessenikh_lib.real_wire import wavelength_of
from kessenikh_lib.source import source_field
from kessenikh_lib.spectrum import bent_path, current_spectrum, radial_wavenumber

_STEP = 1e-3  # of the finite differences, which then err by about its square
_CORNERS_A_SIDE = 400  # of the polygon that stands for a loop with arcs


def source_transform(h: float, alpha: float) -> complex:
    """Return the Fourier transform of eq. 2, by quadrature."""
    z, dz = gauss_panels(alpha * np.arange(LARGEST_EXPONENT + 1))
    return complex(source_field(z, alpha) * np.exp(-1j * h * z) @ dz)


def maxwell_residuals(ka: float, rho: float, z: float) -> list[float]:
    """Return the relative misfits of eq. 4 and of the three of eq. 6, by finite differences."""
    offsets = _STEP * np.arange(-1, 2)
    rhos = rho + offsets[:, None]
    e_rho, e_z, h_phi = wire_fields(ka, rhos, z + offsets)
    h_phi = ZETA0 * h_phi
    ez_rho = np.gradient(e_z, _STEP, axis=0)
    neighbours = e_z[0, 1] + e_z[2, 1] + e_z[1, 0] + e_z[1, 2]
    sides = [
        (-e_z, (neighbours - 4 * e_z) / _STEP**2 + ez_rho / rho),
        (1j * e_rho, np.gradient(h_phi, _STEP, axis=1)),
        (1j * e_z, -np.gradient(rhos * h_phi, _STEP, axis=0) / rho),
        (1j * h_phi, np.gradient(e_rho, _STEP, axis=1) - ez_rho),
    ]
    return [float(abs(right[1, 1] / left[1, 1] - 1)) for left, right in sides]


def hertz_residual(rho: float, z: float) -> float:
    """Return how far the sum of cylindrical waves on the path of Fig. 2 is from exp(ir)/r."""
    r = np.hypot(rho, z)
    h, dh = bent_path(r, r)
    summed = 0.5j * (special.hankel1(0, radial_wavenumber(h) * rho) * np.exp(1j * h * z)) @ dh
    return float(abs(summed * r / np.exp(1j * r) - 1))


def power_share_within(ka: float, krho: float, kz: ArrayLike) -> FloatArray:
    """Return the share of one arm's mean power that passes within ``krho`` of the axis at ``kz``.

    This is the flux of the Poynting vector through the ring from the wire's surface out to
    ``krho``, over half of the generator's power. ``kz`` may be an array, up to 1000 in size.
    """
    if not 0 < ka < krho:
        raise ValueError(f"krho must be above ka, and ka above 0, got krho = {krho} and ka = {ka}")
    rho, step = log_panels(ka, krho)
    e_rho, _, h_phi = wire_fields(ka, rho, np.abs(real("kz", kz))[..., None])
    flux = (e_rho * h_phi.conj()).real / 2 @ (2 * np.pi * rho * step)
    return np.asarray(flux / (radiated_power(ka) / 2))[()]


def power_share_in_cones(ka: float, half_angle: float) -> float:
    """Return the share of the power that is radiated within ``half_angle`` radians of the wire."""
    angle, step = log_panels(half_angle, np.pi / 2)
    outside = far_field_pattern(ka, angle) @ (4 * np.pi * np.sin(angle) * step)
    return float(1 - outside / radiated_power(ka))


def surface_wave_share(radius: float, frequency: float, conductivity: float) -> float:
    """Return the power of a metal wire's surface waves, taken alone, over the generator's power.

    On a lossy wire the powers of modes do not add, so this is only about the share that those waves
    take. It can slightly exceed the wire's whole ohmic loss.

    The arguments are in metres, hertz and siemens per metre. The wire must be thin, with ka up to
    0.01, and at least ten skin depths in radius. The generator's power is taken to be that for a
    perfect conductor, which is right within 1 % for such a wire.
    """
    k = 2 * np.pi / float(wavelength_of(frequency))
    ka = single("ka", k * radius, 1e-12, 0.01)
    skin_depth = np.sqrt(2 / (k * ZETA0 * single("conductivity", conductivity, 1e5, 1e9)))
    if radius < 10 * skin_depth:
        raise ValueError(f"the radius must be at least ten skin depths of {skin_depth:.3g} m")
    surface_impedance = (1 - 1j) / (conductivity * skin_depth)

    def spectrum(kappa: complex) -> complex:
        return complex(current_spectrum(ka, np.asarray(kappa)))

    def inverse_spectrum(kappa: complex) -> complex:
        # With the wire's resistance, 1/F gains a constant. Its zero is the surface wave's pole.
        return complex(1 / spectrum(kappa) + 1j * surface_impedance / ZETA0)

    def nearer_the_pole(kappa: complex) -> complex:
        # The pole's equation, solved for the kappa with Im kappa > 0. F kappa^2 hardly varies.
        square = 1j * surface_impedance / ZETA0 * kappa**2 * spectrum(kappa)
        return complex(1j * np.sqrt(square))

    kappa = complex(optimize.fixed_point(nearer_the_pole, 0.01j, xtol=1e-12))
    h = np.sqrt(1 - kappa**2)
    step = 1e-5 * kappa
    slope = (inverse_spectrum(kappa + step) - inverse_spectrum(kappa - step)) / (2 * step)
    current = 2 * np.pi * ka / ZETA0 * kappa / (h * slope)  # from the residue, for 1 V
    # Each of the two waves gives all its power to the wire's resistance as it decays.
    resistance = surface_impedance.real / (2 * np.pi * ka)
    one_wave = resistance * abs(current) ** 2 / 2 / (2 * h.imag)
    return float(2 * one_wave / radiated_power(ka))


def identity_residual(x: float) -> float:
    """Return the largest misfit of the paper's identities at +ix: Wronskian, I0, K0 and product."""
    w, i0, k0 = np.complex128(1j * x), special.i0(x), special.k0(x)
    j0, j1, y0, y1 = special.jv(0, w), special.jv(1, w), special.yv(0, w), special.yv(1, w)
    ratios = [
        (y0 * j1 - y1 * j0) / (2 / (np.pi * w)),
        j0 / i0,
        (j0 + 1j * y0) / (-2j / np.pi * k0),
        (j0**2 + y0**2) / (4 / np.pi**2 * (k0**2 - 1j * np.pi * i0 * k0)),
    ]
    return float(np.max(np.abs(np.array(ratios) - 1)))


def eq7_misfit(x: float) -> float:
    """Return how far the -H0(x) of the printed eq. 7 is from the H1(x) that eq. 6 calls for."""
    return abs(complex(special.hankel1(0, x)) / complex(special.hankel1(1, x)) + 1)


def poles_crossed(radius: float) -> int:
    """Count the zeros of H0 in the right half-plane, from 1/``radius`` out to ``radius``."""
    arc = np.exp(0.5j * np.pi * np.linspace(-1, 1, _CORNERS_A_SIDE))
    down = 1j * np.geomspace(radius, 1 / radius, _CORNERS_A_SIDE)
    loop = np.r_[radius * arc, down, arc[::-1] / radius, -down[::-1]]
    return count_zeros(lambda w: special.hankel1e(0, w), loop)


def scaling_ratio(k: float, a: float) -> float:
    """Return a part of eq. 13's integral, with k and a in any unit, over that part of eq. 14."""

    def integrand(u: float) -> float:
        x = a * np.sqrt(u * u + 2 * k * u)
        return float(k / (u * u + 2 * k * u) / (special.k0(x) ** 2 + (np.pi * special.i0(x)) ** 2))

    return integrate.quad(integrand, 0.01 / a, 2 / a)[0] / partition_exact(k * a, 0.01, 2).a1


def gamma_from_k0(x: float) -> float:
    """Return the gamma for which K0(x) = -ln(gamma x / 2). It has a limit for small x."""
    return float(2 / x * np.exp(-special.k0(x)))
