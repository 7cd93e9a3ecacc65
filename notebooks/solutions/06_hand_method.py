# %% [markdown]
# # Solutions to notebook 6
#
# The exercises are in [notebook 6](../06_hand_method.ipynb).

# %%
import numpy as np
from scipy.special import expi, i0, k0

from kessenikh_lib import integral_a, partition_by_hand, partition_exact
from kessenikh_lib.constants import GAMMA
from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 6.1
#
# With $t = \ln(\gamma^2 k'u/2)$, which is negative at $u_0$,
#
# $$
# A_0 \approx \int_{-\infty}^{t(u_0)} \frac{2 \, dt}{t^2 + 4\pi^2} = \frac{1}{\pi} \arctan \frac{2\pi}{-t(u_0)}.
# $$


# %%
def mended_a0(ka, u0):
    return np.arctan(-2 * np.pi / np.log(GAMMA**2 * ka * u0 / 2)) / np.pi


check("6.1", mended_a0)

# %% [markdown]
# ## Exercise 6.2
#
# Ten steps err by about 0.3 %. To gain a factor of 30 with a second-order rule we need $\sqrt{30}$ times as many, or about 55.

# %%
n = 1
while abs(partition_by_hand(0.01, n=n).a1 / partition_exact(0.01).a1 - 1) > 1e-4:
    n += 1
print(n, "steps")
check("6.2", n)

# %% [markdown]
# ## Exercise 6.3
#
# One design among many: mend $A_0$, move $u_0$ up to $0.1k'$, and spend the eleven values of $N$ on the middles of eleven steps.


# %%
def eleven_values(ka, u0):
    u = np.geomspace(u0, 2, 12)
    middle = np.sqrt(u[:-1] * u[1:])
    x = np.sqrt(middle**2 + 2 * ka * middle)
    a1 = np.sum(-np.diff(np.log(1 + 2 * ka / u)) / (2 * (k0(x) ** 2 + (np.pi * i0(x)) ** 2)))
    return np.array([mended_a0(ka, u0), a1, -2 * ka / np.pi * expi(-4)])


for ka in np.geomspace(1e-6, 0.1, 6):
    errors = (eleven_values(ka, 0.1 * ka) - partition_exact(ka, 0.1 * ka)) / integral_a(ka)
    print(f"k' = {ka:<7.0e} errors as shares of A:", *(f"{e:+.2%}" for e in errors))
    assert abs(errors).sum() < 0.01

# %% [markdown]
# The *sizes* of the three errors add up to less than 1 %, so the result does not rest on cancellation between the pieces.
