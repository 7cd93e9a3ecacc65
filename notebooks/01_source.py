# %% [markdown]
# # 1. The wire and its source
#
# How do you connect a generator to a wire that has no ends? Here we set up the model, say what "wave impedance" will mean, and write the source as a sum of waves (eqs. 1–3). You need the Fourier transform.

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from scipy.integrate import quad

from kessenikh_lib.drawing.sketches import figure1
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.source import source_field, source_spectrum

use_style()

# %% [markdown]
# ## The model
#
# The wire is a perfectly conducting cylinder of radius $a$, infinite both ways, in empty space. We do not cut it. The generator is a ring on its surface in which an outside agent pushes charge along $z$, with a force per unit charge $E_z^{\mathrm{ext}}$, the *impressed field*. The work done on a unit charge that crosses the ring is the emf:
#
# $$
# \mathcal{E} = \int_{-\infty}^{\infty} E_z^{\mathrm{ext}} \, dz. \tag{1}
# $$

# %% tags=["plot"]
figure1()

# %% [markdown]
# **Fig. 1.** The wire, and the impressed field on its surface. Drawn from the paper's text.

# %% [markdown]
# The original figure may have shown the wire standing on a conducting plane, which the paper introduces just before it. The sentence that cites the figure calls $\rho = a$ the surface of the *screen*, so we conjecture that a phrase about that plane was lost. We begin with the two-sided wire, which is what the paper's equations solve, and come to the plane in [notebook 5](05_impedance.ipynb).
#
# The current at the feed has two parts. One is a quarter period ahead of the emf: it charges the two halves of the wire like the plates of a capacitor. It grows without limit as the ring shrinks to a point, so the paper leaves it aside. (On a thin wire it grows very slowly, and most of it belongs to the wire and not to the ring. [Notebook 10](10_using_the_result.ipynb#The-reactance) finds that reactance.)
#
# The other part is in phase with the emf and carries power away. (The paper says that this power is guided along the wire, and notebook 10 shows in what sense it is.) Nothing comes back along an infinite wire, so the ratio of the emf to this *active* current is a property of the wire itself. That ratio, taken for one half of the wire ([notebook 5](05_impedance.ipynb) says why), is the wave impedance.

# %% [markdown]
# ## A source with a width
#
# Since we will let the ring shrink to nothing, we may give it any convenient shape. The paper takes a one-sided exponential of width $\alpha$:
#
# $$
# E_z^{\mathrm{ext}} = \frac{\mathcal{E}}{\alpha} e^{-z/\alpha} \quad \text{for } z > 0, \tag{2}
# $$
#
# and zero for $z < 0$. It satisfies eq. 1 whatever $\alpha$ is:

# %%
z, alpha, emf = sp.symbols("z alpha E", positive=True)
impressed = emf / alpha * sp.exp(-z / alpha)
total = sp.integrate(impressed, (z, 0, sp.oo))
print(f"the integral of {impressed} is {total}")
assert total == emf

# %% [markdown]
# ## The source as a sum of waves
#
# The wire looks the same at every $z$. So an impressed field that varies as $e^{ihz}$ drives fields and a current that also vary as $e^{ihz}$, and we can solve for one wavenumber $h$ at a time. How much of each wave does the source contain? Its Fourier transform says:
#
# $$
# \int_0^\infty \frac{\mathcal{E}}{\alpha} e^{-z/\alpha} e^{-ihz} \, dz = \frac{\mathcal{E}}{1 + ih\alpha}, \qquad E_z^{\mathrm{ext}} = \frac{\mathcal{E}}{2\pi} \int_{-\infty}^{\infty} \frac{e^{ihz} \, dh}{1 + ih\alpha}. \tag{1.1}
# $$
#
# The paper writes $p$ for $ih$, in the manner of the operational calculus. Then $dh = dp/i$, the path is the imaginary axis, and the sum of waves reads
#
# $$
# E_z^{\mathrm{ext}} = \frac{\mathcal{E}}{\alpha} \frac{1}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz}}{p + 1/\alpha} \, dp. \tag{3}
# $$
#
# (On the way it quotes the "operational image" $(\mathcal{E}/\alpha) \, p/(p + 1/\alpha)$. That is $p$ times the Laplace transform, as was the custom.)
#
# Residues confirm eq. 3. For $z > 0$ the factor $e^{pz}$ decays in the left half-plane, so we close the path there and pick up the pole at $p = -1/\alpha$, which gives eq. 2. For $z < 0$ we close it in the right half-plane, find no pole, and get zero. We can also add up the waves numerically, pairing $h$ with $-h$:


# %%
def sum_of_waves(z, alpha):
    even = quad(lambda h: source_spectrum(h, alpha).real, 0, np.inf, weight="cos", wvar=z)
    odd = quad(lambda h: source_spectrum(h, alpha).imag, 0, np.inf, weight="sin", wvar=z)
    return (even[0] - odd[0]) / np.pi


for position in [-0.3, 0.1, 0.5]:
    waves, field = sum_of_waves(position, 0.2), source_field(position, 0.2)
    print(f"z = {position:<5} eq. 3: {waves:z.6f}   eq. 2: {field:.6f}")
    assert abs(waves - field) < 1e-7

# %% tags=["plot"]
figure, (above, below) = plt.subplots(2, figsize=(4.6, 4.6))
kz, h = np.linspace(-0.5, 1.5, 800), np.geomspace(0.1, 1000, 200)
for width in [0.5, 0.1]:
    above.plot(kz, source_field(kz, width), label=rf"$k\alpha = {width}$")
    below.semilogx(h, abs(source_spectrum(h, width)))
above.set(xlabel="$kz$", ylabel=r"$E_z^{\mathrm{ext}} / k\mathcal{E}$")
below.set(xlabel="$h/k$", ylabel=r"$1/|1 + ih\alpha|$")
above.legend()
plt.show()

# %% [markdown]
# **Plot 1.1.** Two sources with the same emf (above), and the size of the waves in them (below). The narrower source has the wider spectrum.

# %% [markdown]
# ## Summary
#
# The source is a sum of waves $e^{ihz}$, all equally strong up to about $h = 1/\alpha$. As $\alpha \to 0$ it becomes a point source, which contains every wave with the same amplitude $\mathcal{E}$. [Notebook 2](02_fields.ipynb) finds the field of each.

# %% [markdown]
# ## Exercises
#
# Replace each `...` with your answer and run the cell: `check` tells you whether it is right. Three digits will do unless an exercise asks for more. An exercise marked *open* has no single answer, and so no check.

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**. Your reasoning goes in the cell that starts with "Your words".*

# %% [markdown]
# **Exercise 1.1** (5 minutes). A tube 25 mm across is driven at 145 MHz. What is its $k'$? Give a pure number, within 0.5 %.
#
# <details><summary>Hint</summary>
#
# Find the wavelength first. Then $k'$ is the circumference in wavelengths.
#
# </details>

# %% deletable=false editable=false
ka_of_tube = ...
check("1.1", ka_of_tube)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 1.2** (20 minutes). A real gap is more like a uniform field, $\mathcal{E}/\alpha$ for $0 < z < \alpha$. Derive what takes the place of $1/(1 + ih\alpha)$ in eq. 1.1, and return it as a pure complex number, within 0.5 %. Why does the choice of shape not matter as $\alpha \to 0$?
#
# <details><summary>Hint</summary>
#
# Integrate $e^{-ihz}/\alpha$ over the gap, then expand both spectra for small $h\alpha$. In Python $i$ is `1j`, and the exponential is `np.exp`.
#
# </details>


# %% deletable=false editable=false
def uniform_spectrum(h, alpha):
    return ...


check("1.2", uniform_spectrum)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 1.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
