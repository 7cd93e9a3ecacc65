# %% [markdown]
# # Solutions to notebook 3
#
# The exercises are in [notebook 3](../03_current.ipynb).

# %%
import numpy as np
from scipy.special import hankel1e

from kessenikh_lib import wire_current
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import radial_wavenumber

# %% [markdown]
# ## Exercise 3.1
#
# The new integrand has $\bar F$ for $F$. Since $F$ is even, replacing $h$ by $-h$ makes the new integral the conjugate of the old one. The $i$ in front is not conjugated, so the new current is $-\bar I$.

# %%
outgoing = wire_current(0.01, 1)
incoming = -np.conj(outgoing)
print(f"outgoing {1e3 * outgoing:.3f} mA, incoming {1e3 * incoming:.3f} mA")
assert incoming.real < 0 < outgoing.real
check("3.1", incoming)

# %% [markdown]
# The real part has changed sign, at the feed as everywhere. So power flows in from infinity, and the generator absorbs it. The imaginary part keeps its sign, so the feed is still capacitive.

# %% [markdown]
# ## Exercise 3.2
#
# Replace $h$ by $-h$. The integrand becomes $e^{ih|z|} F/(1 - ih\alpha)$, whose pole at $h = -i/\alpha$ lies below the path. So the tails can bend upward without crossing it.


# %%
def integrand(h):
    kappa = radial_wavenumber(h)
    spectrum = hankel1e(1, 0.01 * kappa) / (kappa * hankel1e(0, 0.01 * kappa))
    return np.exp(1j * h) * spectrum / (1 - 0.5j * h)


path = [-32 + 30j, -2, -1 + 0.3j, 1 - 0.3j, 2, 32 + 30j]
behind = 1j * 0.01 / ZETA0 * integrate_along(integrand, path)
print(f"{1e3 * behind:.4f} mA")
check("3.2", behind)

# %% [markdown]
# Summing point sources, as the hint also suggests, needs no path and works on both sides of the source:


# %%
def summed(kz):
    sources = np.linspace(0, 7, 1000)
    weights = np.exp(-sources / 0.5) / 0.5
    return np.trapezoid(weights * wire_current(0.01, kz - sources), sources)


print(f"kz = -1: {1e3 * summed(-1):.4f} mA   kz = +1: {1e3 * summed(1):.2f} mA")
assert abs(summed(-1) / behind - 1) < 1e-4
assert abs(summed(1)) > abs(behind)

# %% [markdown]
# The current is not even, because the source is not: it lies wholly at $z > 0$, so a point on that side is nearer to it. In eq. 9 the denominator is then $1 + ih\alpha$, and its pole lies on the side towards which the path closes. The residue is a term in $e^{-z/\alpha}$, which exists only under the source.
