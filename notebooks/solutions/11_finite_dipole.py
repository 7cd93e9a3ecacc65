# %% [markdown]
# # Solutions to notebook 11
#
# The exercises are in [notebook 11](../11_finite_dipole.ipynb).

# %%
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad
from scipy.special import hankel1e, jve

from kessenikh_lib import (
    dipole_admittance,
    dipole_current,
    dipole_resonance,
    wave_impedance_exact,
    wire_current,
)
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.real_wire import wavelength_of

use_style()

# %% [markdown]
# ## Exercise 11.1
#
# The predicted shortening is the fraction $X/\pi W$ of half a wavelength, with $X = 42.5$ Ω.

# %%
radius, alpha, wavelength = 1e-3, 10e-3, wavelength_of(14.2e6)
k = 2 * np.pi / wavelength
predicted = 42.5 / (np.pi * wave_impedance_exact(k * radius)) * wavelength / 2
shorter_by = wavelength / 2 - 2 * dipole_resonance(k * radius, k * alpha) / k
print(f"predicted {predicted:.3f} m, computed {shorter_by:.3f} m, of {wavelength / 2:.3f} m")
check("11.1", shorter_by)

# %% [markdown]
# The dipole is 3.0 % short of half a wavelength, and the prediction is off by 0.8 cm. Insulation, insulators and the ground are not in the model, so cut it long and trim it.

# %% [markdown]
# ## Exercise 11.2

# %%
short_ka, kl, kalpha = 1e-3, np.pi / 20, 1e-3
resistance = (1 / dipole_admittance(short_ka, kl, kalpha)).real
print(f"R = {resistance:.3f} ohm, and {20 * kl**2:.3f} ohm for a triangle")
check("11.2", resistance)

# %%
kz = np.linspace(0, kl, 400)
current = abs(dipole_current(short_ka, kl, kalpha, kz))
shape = current / current[0]
area = np.trapezoid(shape, kz) / (kl / 2)
print(f"area / triangle's = {area:.3f}, which gives R = {20 * (kl * area) ** 2:.3f} ohm")
assert abs(20 * (kl * area) ** 2 / resistance - 1) < 0.01

# %% tags=["plot"]
plt.plot(kz / kl, shape, label="the dipole")
plt.plot(kz / kl, 1 - kz / kl, label="a triangle")
plt.gca().set(xlabel="$z/l$", ylabel="$|I(z)/I(0)|$")
plt.legend()
plt.show()

# %% [markdown]
# **Plot 11.5.** The current on one arm of the short dipole.

# %% [markdown]
# The current drops steeply beside the feed. The current that is lost there only charges the capacitance between the two sides of the gap, and goes no further. So for a given current at the feed the area is smaller than the triangle's, and $R$ goes as the square of the area. A narrower source would lower $R$ further.

# %% [markdown]
# ## Exercise 11.3
#
# For the first reflections, drop the last term of eq. 11.7. The waves that reach an end have a small $s$, so $P$ and $h_m + h_n$ hardly change over them, though $w_m$ and $d_m$ do. With $h_m = h_n = k$ in its fraction, eq. 11.6 is $w_m$ times a constant. For a narrow source, the sum over $n$ in eq. 11.7 is then that of $w_n d_n$, and the sum over $m$ in eq. 11.8 that of $w_m d_m$. By eq. 11.2 each is $I_\infty(l)$, so the first reflections add
#
# $$
# Y_1 \approx -\frac{\zeta_0}{4\pi k^2} \, P(k)^2 \, I_\infty(l)^2.
# $$
#
# In the notebook $P(k)$ is `factor(1)`. Here we take it from eq. 11.4 by `quad`.

# %%
ka, long_kl = 2 * np.pi * 1e-3, 1000
ray = np.exp(-0.25j * np.pi)


def integrand(r):
    x = ka * np.sqrt(1 - (r * ray) ** 2)
    kernel = 1j * np.pi * jve(0, x) * hankel1e(0, x) * np.exp(1j * x.real)
    return np.log(kernel) * ray / ((r * ray) ** 2 - 1)


p = 2 * np.exp(quad(integrand, 0, np.inf, complex_func=True)[0] / (np.pi * 1j))
first_echo = -ZETA0 / (4 * np.pi) * (p * wire_current(ka, long_kl)) ** 2
print(f"Y1 = {1e3 * first_echo:.3f} mS")
check("11.3", first_echo)

# %% [markdown]
# We can also extract the first echo from the library's admittance. As $l$ grows, the first echo turns as $e^{2ikl}$, and the later echoes turn faster. So take the Fourier coefficient of $e^{2ikl}$ over one turn of the admittance's spiral:

# %%
extra = np.linspace(-np.pi / 2, np.pi / 2, 64, endpoint=False)
picked = np.mean(dipole_admittance(ka, long_kl + extra, 1e-4) * np.exp(-2j * extra))
print(f"from the spiral {1e3 * picked:.3f} mS")
assert abs(picked / first_echo - 1) < 1e-3

# %% [markdown]
# The current fades as $1/\ln l$, so the echo fades as $1/\ln^2 l$: once on the way out, and once on the way back.
