# %% [markdown]
# # Solutions to notebook 7
#
# The exercises are in [notebook 7](../07_figure4.ipynb).

# %%
import numpy as np

from kessenikh_lib import wave_impedance, wave_impedance_log
from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.constants import GAMMA
from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 7.1
#
# The radius appears only inside the logarithm. So doubling it lowers $W'$ by $60 \ln 2$ ohms, whatever the wire.


# %%
def w_prime(radius, wavelength):
    return 60 * (np.log(wavelength / (np.pi * radius)) - 0.577)


for a in [1e-4, 1e-2]:
    print(f"from {a:g} m to {2 * a:g} m: {w_prime(2 * a, 40) - w_prime(a, 40):.1f} ohm")
check("7.1", w_prime)

# %% [markdown]
# ## Exercise 7.2
#
# In eq. 5.4 the weight $g$ is positive and has unit area, so $A$ is an average of $\theta/\pi$. That is below $1/2$, so $W = 60/A$ is above 120 Ω. Where $W'$ has fallen to 90 Ω, it is therefore more than 25 % below $W$. Solving eq. 7.1 for $k'$ at that $W'$ gives the bound.

# %%
share = 0.25
ohms = 120 * (1 - share)
bound = 2 / GAMMA * np.exp(-ohms / 60)
ka = ka_where(relative_gap(wave_impedance_log, wave_impedance), -share, 1e-3, 1)
print(f"predicted: below {bound:.3f}, where W' = {ohms:g} ohm; found: {ka:.3f}")
assert ka < bound
check("7.2", ka)
