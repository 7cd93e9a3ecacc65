# %% [markdown]
# # Solutions to notebook 4
#
# The exercises are in [notebook 4](../04_contour.ipynb).

# %%
import numpy as np
from scipy.optimize import brentq
from scipy.special import hankel1, jv

from kessenikh_lib import wire_current
from kessenikh_lib.contour import count_zeros
from kessenikh_lib.exercises import check

# %% [markdown]
# ## Exercise 4.1
#
# The function has no pole in the rectangle, so its phase makes one turn for each zero as we go round.

# %%
rectangle = [-20 - 2j, -0.5 - 2j, -0.5 - 0.05j, -20 - 0.05j]
zeros = count_zeros(lambda w: hankel1(0, w), rectangle)
print(zeros, "zeros")
check("4.1", zeros)

# %% [markdown]
# At these zeros the real and imaginary parts of $\kappa$ are both negative. Then $e^{i\kappa\rho}$ travels inward and grows with $\rho$, so no source on the wire could produce it.

# %% [markdown]
# ## Exercise 4.2
#
# A natural guess is a wavelength or less, since the field of a small source falls as one over the distance.


# %%
def excess(log_kz):
    return abs(wire_current(0.01, np.exp(log_kz)) / wire_current(0.01, 1)) - 0.5


wavelengths = np.exp(brentq(excess, 0, 20)) / (2 * np.pi)
print(f"{wavelengths:.0f} wavelengths")
assert 2000 < wavelengths < 10_000
check("4.2", wavelengths)

# %% [markdown]
# The guess fails because the wire guides the wave, and loses it only slowly. The current falls like one over a logarithm of the distance. To halve it the logarithm must double, and that takes thousands of wavelengths.

# %% [markdown]
# ## Exercise 4.3
#
# The arcs add nothing for $z > 0$, and neither does a small circle round $h = k$, where $H_0$ is only a logarithm. The loop comes down the left side of the cut, passes below $k$, and goes up the right side. On the left $\kappa$ is the principal root of $s^2 - 2iks$. A whole turn round $k$, anticlockwise, multiplies it by $e^{i\pi}$. So the jump from the left side to the right side is $-H_0^{(2)} - H_0^{(1)} = -2J_0$, and with $dh = i \, ds$,
#
# $$
# \frac{e^{ikr}}{r} = e^{ikz} \int_0^\infty J_0(\kappa\rho) \, e^{-sz} \, ds.
# $$


# %%
def folded(s, rho, z):
    return np.exp(1j * z) * jv(0, np.sqrt(s**2 - 2j * s) * rho) * np.exp(-s * z)


check("4.3", folded)

# %%
s = np.geomspace(1e-12, 40, 3000)
for rho, z in [(3, 4), (4, 3)]:
    summed = np.trapezoid(s * folded(s, rho, z), np.log(s))
    print(f"rho = {rho}, z = {z}: {summed:.7f}, and exp(ikr)/r = {np.exp(5j) / 5:.7f}")
    assert abs(summed - np.exp(5j) / 5) < 1e-9

# %% [markdown]
# On the axis the Bessel function is $J_0(0)$, and the integral of $e^{-sz}$ leaves $e^{ikz}/z$, as it must. The wire's current folds in the same way, but its jump is $1/(\kappa^2 H_0^{(1)} H_0^{(2)})$, which is large for small $s$. That is why the current decays so much more slowly than a spherical wave.
