# %% [markdown]
# # Solutions to notebook 3
#
# The exercises are in [notebook 3](../03_current.ipynb).

# %%
import numpy as np

from kessenikh_lib import wire_current
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber

# %% [markdown]
# ## Exercise 3.1
#
# The new integrand has $\bar F$ for $F$. Since $F$ is even, replacing $h$ by $-h$ makes the new integral the conjugate of the old one. The $i$ in front is not conjugated, so the new current is $-\bar I$.

# %%
check("3.1", -np.conj(wire_current(0.01, 1)))

# %% [markdown]
# The real part has changed sign, so the generator absorbs the power that comes in. The imaginary part has not: the feed is still capacitive.

# %% [markdown]
# ## Exercise 3.2
#
# Replace $h$ by $-h$. The integrand becomes $e^{ih|z|} F/(1 - ih\alpha)$, whose pole at $h = -i/\alpha$ lies below the path. The tails bend upward freely.


# %%
def integrand(h):
    return np.exp(1j * h) * current_spectrum(0.01, radial_wavenumber(h)) / (1 - 0.5j * h)


path = [-32 + 30j, -2, -1 + 0.3j, 1 - 0.3j, 2, 32 + 30j]
behind = 1j * 0.01 / ZETA0 * integrate_along(integrand, path)
print(f"{1e3 * behind:.4f} mA")
check("3.2", behind)

# %% [markdown]
# The current is not even, because the source is not. For $z > 0$ the denominator is $1 + ih\alpha$, and its pole lies on the side towards which the path closes. The residue is a term in $e^{-z/\alpha}$, which exists only under the source.
