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
#
# Find $k'$ first. The wavelength is the tube's circumference over $k'$.

# %%
ka = ka_where(lambda ka: wave_impedance(ka) / wave_impedance_exact(ka), 1.05, 1e-4, 1)
frequency = ka * c / (np.pi * 0.025)
print(f"{frequency / 1e6:.0f} MHz")
check("8.1", frequency)

# %% [markdown]
# ## Exercise 8.2
#
# Near the feed we may leave out the factor $e^{ikz}$. By eq. 5.1, the real part of eq. 10 (corrected) is then
#
# $$
# \mathrm{Re} \, J = \frac{\mathcal{E}}{4} \int_0^\infty \frac{k}{u^2 + 2ku} \left[ \frac{\cos uz}{N} + \frac{\pi I_0}{K_0 N} \sin uz \right] du.
# $$
#
# The term in $\cos uz$ contains only $N$, which does not depend on that sign, and it tends to $A$. For large $u$ the factor of $\sin uz$ is $2k'/(\pi u)$, and the integral of $\sin(uz)/u$ is $\pi/2$ for any $z > 0$. So that term tends to $k'$. With the transcription's sign it tends to $-k'$, and the current at the feed would have
#
# $$
# \mathrm{Re} \, I = \frac{\pi\mathcal{E}}{\zeta_0} (A - k').
# $$


# %%
def printed_limit(ka):
    return np.pi / ZETA0 * (integral_a(ka) - ka)


for wire in [0.1, 1]:
    print(f"k' = {wire:<4g} {1e3 * printed_limit(wire):+.3f} mA")
check("8.2", printed_limit(0.1))

# %% [markdown]
# Since $A < 1/2$, a thick wire would have a negative conductance, and would feed power to its generator. That is one more proof that this sign cannot be right.

# %% [markdown]
# ## Exercise 8.3
#
# In eq. 8.4 a narrow $\alpha$ affects only the waves with large $|h|$, for which $F \approx -1/|h|$. The source cuts that tail off near $|h| = 1/\alpha$, so the two tails give the integral $2 \ln\alpha$ plus a term without $\alpha$. The admittance then has the term $(2ika/\zeta_0) \ln\alpha$. Divide by $-i\omega = -ikc$ and use $1/\zeta_0 c = \varepsilon_0$: the capacitance has the term $-2\varepsilon_0 a \ln\alpha$. The frequency has dropped out, and halving $\alpha$ adds $2\varepsilon_0 a \ln 2$.


# %%
def capacitance(radius, alpha, hertz):
    omega = 2 * np.pi * hertz
    return -gap_admittance(omega / c * radius, omega / c * alpha).imag / omega


print(f"{1e12 * capacitance(1e-3, 1e-4, 300e6):.3f} pF")
check("8.3", capacitance(1e-3, 1e-4, 300e6))

# %%
derived = 2 * epsilon_0 * 1e-3 * np.log(2)
for hertz in [3e6, 300e6]:
    added = capacitance(1e-3, 0.5e-7, hertz) - capacitance(1e-3, 1e-7, hertz)
    print(
        f"{hertz / 1e6:3.0f} MHz: halving adds {1e15 * added:.1f} fF; derived {1e15 * derived:.1f} fF"
    )
    assert abs(added / derived - 1) < 1e-3

# %% [markdown]
# ## Exercise 8.4
#
# Expand in $1/L$:
#
# $$
# \frac{\theta}{\pi} = \frac{1}{L - t} - \frac{\pi^2}{3(L - t)^3} + \ldots = \frac{1}{L} + \frac{t}{L^2} + \frac{t^2 - \pi^2/3}{L^3} + \ldots
# $$
#
# Notebook 7 showed that $t$ has the mean 0. Under the weight $g$ of eq. 5.4, $y = (x/k')^2$ has the density $\frac{1}{2} (1 + y)^{-3/2}$, so the mean of $y^s$ is $\Gamma(1 + s) \Gamma(\frac{1}{2} - s)/\Gamma(\frac{1}{2})$. The second derivative of its logarithm at $s = 0$ is the variance of $\ln y$, which is $\pi^2/6 + \pi^2/2$. The variance of $t$ is a quarter of that, $\pi^2/6$. Hence
#
# $$
# A = \frac{1}{L} - \frac{\pi^2}{6L^3} + \ldots, \qquad \frac{1}{A} = L + \frac{\pi^2}{6L} + \ldots
# $$
#
# So $b = \pi^2/6$, and the values for ever thinner wires confirm it:

# %%
for thin in [1e-6, 1e-20, 1e-100]:
    big_l = -np.log(GAMMA * thin)
    print(f"k' = {thin:<6g} L (1/A - L) = {big_l * (1 / integral_a(thin) - big_l):.3f}")
print(f"pi^2 / 6 = {np.pi**2 / 6:.3f}")
check("8.4", np.pi**2 / 6)
