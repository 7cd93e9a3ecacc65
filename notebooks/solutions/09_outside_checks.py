# %% [markdown]
# # Solutions to notebook 9
#
# The exercises are in [notebook 9](../09_outside_checks.ipynb).

# %%
import matplotlib.pyplot as plt
import numpy as np
import PyNEC

from kessenikh_lib import gap_admittance, integral_a, wave_impedance_exact
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.drawing.style import use_style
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
# The resistance $2W$ stands in *parallel* with a capacitance. The series resistance $R = G/(G^2 + B^2)$ of an admittance $G + jB$ is smaller than $1/G$.

# %% [markdown]
# ## Exercise 9.2

# %%
radius = ka_where(lambda ka: ka / integral_a(ka), 0.03, 1e-4, 1) / (2 * np.pi)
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
    model.ex_card(0, 1, segments // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    model.fr_card(0, 1, 299.8, 0)
    model.xq_card(0)
    return 1 / model.get_input_parameters(0).get_impedance()[0]


sweep = 1e3 * np.array([bare_admittance(n) for n in range(401, 441, 2)])
infinite = 1e3 / (2 * wave_impedance_exact(2 * np.pi * 1e-3))

# %%
plt.plot(sweep.real, sweep.imag, "o", label="NEC, 10 to 11 wavelengths")
plt.axvline(infinite, color="0.4", linestyle=":", label="infinite wire")
plt.gca().set(xlabel="$G$ (mS)", ylabel="$B$ (mS)", aspect="equal")
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()

print(f"G from {sweep.real.min():.2f} to {sweep.real.max():.2f} mS")
print(f"mean {sweep.real.mean():.2f} mS, infinite wire {infinite:.2f} mS")
assert abs(sweep.real.mean() / infinite - 1) < 0.02

# %% [markdown]
# The admittance runs round a circle. It is the infinite wire's, plus a series of echoes from the ends, each with a phase that is a multiple of $k$ times the length. Averaging over one wavelength cancels every echo, and gives back the infinite wire's conductance within 2 %. What is left comes from the slow fading of the echoes during the sweep, and from the mesh.
