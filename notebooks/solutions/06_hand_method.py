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
# For $u \ll k'$ the integrand of eq. 14 is $1/2uN$. Put $t = \ln(\gamma^2 k'u/2)$, so that $dt = du/u$ and, by eq. 6.1, $4N = t^2 + 4\pi^2$. Since $t$ is negative at $u_0$,
#
# $$
# A_0 \approx \int_{-\infty}^{t(u_0)} \frac{2 \, dt}{t^2 + 4\pi^2} = \frac{1}{\pi} \arctan \frac{2\pi}{-t(u_0)}.
# $$


# %%
def mended_a0(ka, u0):
    return np.arctan(-2 * np.pi / np.log(GAMMA**2 * ka * u0 / 2)) / np.pi


print(f"improved {mended_a0(0.01, 2e-4):.4f}, quadrature {partition_exact(0.01, 2e-4).a0:.4f}")
check("6.1", mended_a0)

# %% [markdown]
# ## Exercise 6.2
#
# The error falls as $1/n^2$. So to divide the error by some factor, we multiply $n$ by the square root of that factor.


# %%
def error_of(n):
    return abs(partition_by_hand(0.01, n=n).a1 / partition_exact(0.01).a1 - 1)


predicted = 10 * np.sqrt(error_of(10) / 1e-4)
needed = next(n for n in range(1, 1000) if error_of(n) < 1e-4)
print(f"ten steps err by {error_of(10):.2%}; predicted {predicted:.0f} steps, found {needed}")
check("6.2", needed)

# %% [markdown]
# ## Exercise 6.3
#
# One design among many: improve $A_0$ as above, raise $u_0$ to a tenth of $k'$, and evaluate $N$ once in the middle of each step.


# %%
def eleven_values(ka, u0):
    u = np.geomspace(u0, 2, 12)
    middle = np.sqrt(u[:-1] * u[1:])
    x = np.sqrt(middle**2 + 2 * ka * middle)
    a1 = np.sum(-np.diff(np.log(1 + 2 * ka / u)) / (2 * (k0(x) ** 2 + (np.pi * i0(x)) ** 2)))
    return np.array([mended_a0(ka, u0), a1, -2 * ka / np.pi * expi(-4)])


def errors_over_a(ka):
    return (eleven_values(ka, 0.1 * ka) - partition_exact(ka, 0.1 * ka)) / integral_a(ka)


for ka in np.geomspace(1e-6, 0.1, 6):
    errors = errors_over_a(ka)
    shares = " ".join(f"{error:+.2%}" for error in errors)
    print(f"k' = {ka:<6.0e} errors over A: {shares}   sum of sizes {abs(errors).sum():.2%}")
assert all(abs(errors_over_a(ka)).sum() < 0.01 for ka in np.geomspace(1e-6, 0.1, 16))

# %% [markdown]
# The *sizes* of the three errors add up to less than 1 %, so the result does not rest on cancellation between the pieces.
