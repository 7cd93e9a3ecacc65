# %% [markdown]
# # Solutions to notebook 8
#
# The exercises are in [notebook 8](../08_missing_term.ipynb).

# %%
import numpy as np
from scipy.constants import c, epsilon_0

from kessenikh_lib import gap_admittance, integral_a, wave_impedance, wave_impedance_exact
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 8.1

# %%
ka = ka_where(lambda ka: wave_impedance(ka) / wave_impedance_exact(ka), 1.05, 1e-4, 1)
frequency = ka * c / (np.pi * 0.025)
print(f"{frequency / 1e6:.0f} MHz")
check("8.1", frequency)

# %% [markdown]
# ## Exercise 8.2
#
# The sign changes only the term in $\sin uz$ of eq. 8.1, so the limit would be proportional to $A - k'$. Since $A < 1/2$, a thick wire would have a negative conductance, which is one more proof that the printed sign is wrong.

# %%
check("8.2", np.pi / ZETA0 * (integral_a(0.1) - 0.1))

# %% [markdown]
# ## Exercise 8.3
#
# For a narrow gap the susceptance is $(2ka/\zeta_0) \ln\alpha$ plus a term without $\alpha$. Divide by $-\omega = -kc$ and use $1/\zeta_0 c = \varepsilon_0$: the capacitance is $-2\varepsilon_0 a \ln\alpha$ plus such a term.


# %%
def capacitance(radius, alpha, omega=2 * np.pi * 300e6):
    return -gap_admittance(omega / c * radius, omega / c * alpha).imag / omega


added = capacitance(1e-3, 0.5e-7) - capacitance(1e-3, 1e-7)
assert abs(added / (2 * epsilon_0 * 1e-3 * np.log(2)) - 1) < 1e-3
print(f"{1e12 * capacitance(1e-3, 1e-4):.3f} pF")
check("8.3", capacitance(1e-3, 1e-4))

# %% [markdown]
# ## Exercise 8.4
#
# Expand in $1/L$:
#
# $$
# \frac{\theta}{\pi} = \frac{1}{L - t} - \frac{\pi^2}{3(L - t)^3} + \ldots = \frac{1}{L} + \frac{t}{L^2} + \frac{t^2 - \pi^2/3}{L^3} + \ldots
# $$
#
# Notebook 7 showed that $t$ has the mean 0. Under the bump, $y = (x/k')^2$ has the density $\frac{1}{2} (1 + y)^{-3/2}$, so the mean of $y^s$ is $\Gamma(1 + s) \Gamma(\frac{1}{2} - s)/\Gamma(\frac{1}{2})$. The second derivative of its logarithm at $s = 0$ is the variance of $\ln y$, which is $\pi^2/6 + \pi^2/2$. The variance of $t$ is a quarter of that, $\pi^2/6$. Hence $A = 1/L - \pi^2/6L^3$, and $b = \pi^2/6$.

# %%
for ka in [1e-6, 1e-20, 1e-100]:
    big_l = -np.log(GAMMA * ka)
    print(f"k' = {ka:<6g} L (1/A - L) = {big_l * (1 / integral_a(ka) - big_l):.3f}")
print(f"pi^2 / 6 = {np.pi**2 / 6:.3f}")
check("8.4", np.pi**2 / 6)
