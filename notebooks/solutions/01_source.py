# %% [markdown]
# # Solutions to notebook 1
#
# The exercises are in [notebook 1](../01_source.ipynb).

# %%
import numpy as np
from scipy.constants import c

from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 1.1
#
# The circumference is $\pi$ times the diameter, and the wavelength is $c/f$.

# %%
ka = np.pi * 0.025 / (c / 145e6)
print(f"k' = {ka:.4f}")
check("1.1", ka)

# %% [markdown]
# ## Exercise 1.2
#
# The field is $\mathcal{E}/\alpha$ in the gap and zero outside, so its transform is $\mathcal{E}$ times
#
# $$
# \frac{1}{\alpha} \int_0^\alpha e^{-ihz} \, dz = \frac{1 - e^{-ih\alpha}}{ih\alpha}.
# $$
#
# For small $h\alpha$ this is $1 - ih\alpha/2$, and the paper's spectrum is $1 - ih\alpha$. Both tend to 1, because a spectrum at $h = 0$ is the integral of the field, which eq. 1 fixes. The shape affects only the waves with $h$ near $1/\alpha$ or above. For a narrow source these have $h > k$ and carry no power.

# %%
check("1.2", lambda h, alpha: (1 - np.exp(-1j * h * alpha)) / (1j * h * alpha))
