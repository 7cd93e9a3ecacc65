# %% [markdown]
# # Solutions to notebook 9
#
# The exercises are in [notebook 9](../09_outside_checks.ipynb).

# %%
import matplotlib.pyplot as plt
import numpy as np
import PyNEC
from scipy.optimize import brentq

from kessenikh_lib import dipole_admittance, gap_admittance, integral_a, wave_impedance_exact
from kessenikh_lib.drawing.style import BLACK, BLUE, use_style
from kessenikh_lib.exercises import check

use_style()

# %% [markdown]
# ## Exercise 9.1
#
# Invert the admittance, and take the conjugate.

# %%
impedance = np.conj(1 / gap_admittance(0.01, 0.01))
print(f"Z = {impedance:.0f} ohm, 2W = {2 * wave_impedance_exact(0.01):.0f} ohm")
check("9.1", impedance)

# %% [markdown]
# The resistance $2W$ is in *parallel* with a capacitance. The series resistance $R = G/(G^2 + B^2)$ of an admittance $G + jB$ is smaller than $1/G$.

# %% [markdown]
# ## Exercise 9.2
#
# The two conductances are in the ratio of $A + k'$ to $A$, so their relative difference is $k'/A$.

# %%
radius = brentq(lambda ka: ka / integral_a(ka) - 0.03, 1e-4, 1) / (2 * np.pi)
print(f"a / lambda = {radius:.5f}")
check("9.2", radius)

# %% [markdown]
# ## Exercise 9.3
#
# We lengthen a bare wire by two segments at a time, so that the feed stays the same.


# %%
def bare_admittance(segments, step=1 / 40):
    model, half = PyNEC.nec_context(), segments * step / 2
    model.get_geometry().wire(1, segments, 0, 0, -half, 0, 0, half, 1e-3, 1, 1)
    model.geometry_complete(0)
    model.set_extended_thin_wire_kernel(True)
    model.ex_card(0, 1, segments // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    model.fr_card(0, 1, 299.8, 0)
    model.xq_card(0)
    return 1 / model.get_input_parameters(0).get_impedance()[0]


sweep = 1e3 * np.array([bare_admittance(n) for n in range(401, 441, 2)])
infinite = 1e3 / (2 * wave_impedance_exact(2 * np.pi * 1e-3))
print(f"G from {sweep.real.min():.2f} to {sweep.real.max():.2f} mS")
print(f"mean {sweep.real.mean():.2f} mS, infinite wire {infinite:.2f} mS")
assert abs(sweep.real.mean() / infinite - 1) < 0.01

# %% tags=["plot"]
lengths = np.linspace(10, 11, 300)
curve = 1e3 * np.conj(dipole_admittance(2 * np.pi * 1e-3, np.pi * lengths, 2 * np.pi / 40 / 4))
plt.plot(curve.real, curve.imag, label="notebook 11")
plt.plot(sweep.real, sweep.imag, "o", color=BLUE, label="NEC")
plt.axvline(infinite, color=BLACK, linestyle=":", label="infinite wire")
plt.gca().set(xlabel="$G$ (mS)", ylabel="$B$ (mS)", aspect="equal")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()

# %% [markdown]
# **Plot 9.6.** The feed admittance $G + jB$ of a bare wire with $a = 0.001\lambda$, as its length grows from 10 to 11 wavelengths.

# %% [markdown]
# The admittance runs round a circle. It is the infinite wire's admittance, plus a series of echoes from the ends, each with a phase that is a multiple of $k$ times the length. Averaging over one wavelength cancels every echo, and gives back the infinite wire's conductance within 1 %. What is left comes from the slow fading of the echoes during the sweep, and from the mesh.
