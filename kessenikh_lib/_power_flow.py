"""Where the two-sided wire's power flows (notebook 10). Lengths are in units of 1/k."""

import numpy as np
from numpy.typing import ArrayLike

from kessenikh_lib.arguments import FloatArray, real
from kessenikh_lib.fields import wire_fields
from kessenikh_lib.quadrature import log_panels
from kessenikh_lib.radiation import far_field_pattern, radiated_power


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
