# %% [markdown]
# # 10. Using the result
#
# People who ask about a long wire have a gauge and a band, not a $k'$. Here we work a few real cases, and say where the result does not apply. You need only the definition of $W$ in [eq. 12](05_impedance.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np

from kessenikh_lib import wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.real_wire import awg_radius, ka_of, wavelength_of

use_style()

# %% [markdown]
# ## 14 AWG on the 40 m band

# %%
radius = awg_radius(14)
ka = ka_of(radius, wavelength_of(7.1e6))
print(f"radius {1e3 * radius:.3f} mm at 7.1 MHz: k' = {ka:.3g}")
formulas = {"eq. 14": wave_impedance, "exact": wave_impedance_exact, "W'": wave_impedance_log}
for name, w in formulas.items():
    print(f"{name:7} {w(ka):.0f} ohm upright on a plane, {2 * w(ka):.0f} ohm two-sided")

# %% [markdown]
# For such a wire the paper's formula is as good as the exact one. The command `kessenikh impedance --awg 14 --frequency 7.1MHz` gives the same answer without a notebook.

# %% [markdown]
# ## The textbook formula
#
# A familiar textbook formula for the wave impedance of a dipole is $120(\ln(\lambda/\pi a) - 0.577)$ ohms. A dipole has two arms, and this is just $2W'$. For a diameter of $0.02\lambda$:

# %%
ka = ka_of(radius=0.01, wavelength=1)
textbook = 120 * (np.log(1 / (np.pi * 0.01)) - 0.577)
print(f"textbook {textbook:.1f}, 2W' {2 * wave_impedance_log(ka):.1f} ohm")
print(f"2W by eq. 14 {2 * wave_impedance(ka):.1f}, exact {2 * wave_impedance_exact(ka):.1f} ohm")

# %% [markdown]
# On so thick a wire the humble logarithm is nearer to the truth than eq. 14 is. That is luck: it falls below eq. 14 just where the missing term pulls the true value down.

# %% [markdown]
# ## Across the HF bands

# %%
megahertz = np.geomspace(1.8, 30, 50)
wires = {"22 AWG": awg_radius(22), "14 AWG": awg_radius(14), "25 mm tube": 0.0125}
ohms = {
    name: wave_impedance_exact(ka_of(a, wavelength_of(1e6 * megahertz)))
    for name, a in wires.items()
}
for name, w in ohms.items():
    per_octave = (w[0] - w[-1]) / np.log2(30 / 1.8)
    print(f"{name:10} {w[0]:.0f} to {w[-1]:.0f} ohm, {per_octave:.0f} ohm less for each octave")

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(6.4, 3.4))
for name, w in ohms.items():
    (line,) = axes.semilogx(megahertz, w)
    axes.text(31, w[-1], name, va="center", color=line.get_color())
bands = [1.8, 3.5, 7, 14, 21, 28]
axes.set_xticks(bands, [f"{f:g}" for f in bands])
axes.minorticks_off()
axes.set(
    xlabel="frequency (MHz)", ylabel=r"exact $W$, upright on a plane ($\Omega$)", xlim=(1.7, 55)
)
plt.show()

# %% [markdown]
# **Plot 10.1.** The wave impedance of three conductors from 1.8 to 30 MHz.

# %% [markdown]
# Doubling the frequency, or the diameter, lowers $W$ by about 40 Ω for all three.

# %% [markdown]
# ## What this W is not
#
# **Not a wire parallel to the ground.** A wire at a height $d$ that is small beside the wavelength forms a two-wire line with its image. The impedance from wire to ground is $60 \ln(2d/a)$ ohms, which does not depend on frequency. Our plane is at right angles to the wire.
#
# **Not the feed impedance of a finite, resonant dipole.** There the wave comes back from the ends, and the impedance swings far below and far above $2W$ with the length. Our wire is infinite, or ends in an absorber. [Notebook 11](11_finite_dipole.ipynb) adds the ends, and the command above gives such a dipole's $R + jX$ if you add `--length`.
#
# **Not a lossy or coated wire.** Resistance or insulation changes the boundary condition behind eq. 5. The integrand can then have a pole, a surface wave bound to the wire, which notebook 4 showed that ours has not.
#
# **Not the whole input impedance.** $1/W$ is a conductance. A capacitive susceptance stands in parallel with it, part of which depends on how the feed is built: see `gap_admittance` in [notebook 8](08_missing_term.ipynb).
