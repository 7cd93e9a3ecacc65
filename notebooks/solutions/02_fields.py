# %% [markdown]
# # Solutions to notebook 2
#
# The exercises are in [notebook 2](../02_fields.ipynb).

# %%
import numpy as np
from scipy.special import hankel1

from kessenikh_lib import wire_fields
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 2.1
#
# For the impressed field $e^{ihz}$, the magnetic field at the surface is $ikH_1(\kappa a)/\kappa H_0(\kappa a)$.

# %%
kappa = 1j * np.sqrt(3)
admittance = 1j * hankel1(1, 0.01 * kappa) / (kappa * hankel1(0, 0.01 * kappa)) / ZETA0
print(f"real part {1e3 * abs(admittance.real):.2f} mS, imaginary {1e3 * admittance.imag:.2f} mS")
assert abs(admittance.real) < 1e-12 and admittance.imag < 0
check("2.1", admittance)

# %% [markdown]
# The admittance is purely imaginary, so the wave takes no mean power. Its imaginary part is negative, which with $e^{-i\omega t}$ is capacitive. The reason is in eq. 6, which gives $E_\rho = (h/k) H_\varphi$: a slow wave has more electric energy than magnetic, and its field decays away from the wire, so it can only store that energy. The waves with $h > k$ all add to the capacitance that the generator sees.

# %% [markdown]
# ## Exercise 2.2
#
# The element of area is $2\pi\rho \, d\rho = 2\pi\rho^2 \, d\ln\rho$. Each field is divided by $k$ and each length multiplied by it, so the result is in watts.


# %%
def disc_power(kz):
    krho = np.geomspace(0.01, 1, 100)
    e_rho, _, h_phi = wire_fields(0.01, krho, kz)
    flux = (e_rho * h_phi.conj()).real / 2
    return np.trapezoid(2 * np.pi * krho**2 * flux, np.log(krho))


for kz in [1, 10, 100]:
    print(f"kz = {kz:<4} {1e3 * disc_power(kz):.2f} mW")
assert 0.45 < disc_power(100) / disc_power(1) < 0.55
check("2.2", disc_power)

# %% [markdown]
# The power leaks out of the disc, but over a hundredfold distance it only halves. So the wire guides the wave, though the wave slowly spreads.
