# %% [markdown]
# # 2. From Maxwell to the fields
#
# What field does the source set up? We reduce Maxwell's equations to one equation for $E_z$, solve it for one wave, and add up the waves (eqs. 4–8). SymPy checks each result. You need the curl in cylindrical coordinates, and [eq. 3](01_source.ipynb).

# %% tags=["setup"]
import numpy as np
import sympy as sp
from scipy.special import hankel1  # noqa: F401 (for the exercises)

from kessenikh_lib import wire_fields
from kessenikh_lib.constants import ZETA0  # noqa: F401 (for the exercises)
from kessenikh_lib.drawing.explorers import field_picture
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check

use_style()

# %% [markdown]
# ## Three equations, then one
#
# Outside the wire there are no charges. With the time factor $e^{-i\omega t}$ and $k = \omega/c$, Maxwell's curl equations in Gaussian units are
#
# $$
# \nabla \times \mathbf{H} = -ik\mathbf{E}, \qquad \nabla \times \mathbf{E} = ik\mathbf{H}.
# $$
#
# Nothing depends on the angle $\varphi$. The six equations then fall into two separate sets, one for $E_\rho, E_z, H_\varphi$ and one for $H_\rho, H_z, E_\varphi$. Our source pushes along $z$, so it drives only the set with $E_z$:
#
# $$
# ikE_\rho = \frac{\partial H_\varphi}{\partial z}, \qquad ikE_z = -\frac{1}{\rho} \frac{\partial (\rho H_\varphi)}{\partial \rho}, \qquad ikH_\varphi = \frac{\partial E_\rho}{\partial z} - \frac{\partial E_z}{\partial \rho}. \tag{6}
# $$
#
# (The paper states these after eqs. 4 and 5, hence the number.) Multiply the equation for $H_\varphi$ by $ik$, and substitute the one for $E_\rho$:
#
# $$
# \frac{\partial^2 H_\varphi}{\partial z^2} + k^2 H_\varphi = ik \frac{\partial E_z}{\partial \rho}. \tag{2.1}
# $$
#
# Now multiply by $\rho$, differentiate by $\rho$, and divide by $\rho$. By eq. 6 this turns $H_\varphi$ into $-ikE_z$, and leaves an equation for $E_z$ alone:
#
# $$
# \frac{1}{\rho} \frac{\partial}{\partial \rho} \left( \rho \frac{\partial E_z}{\partial \rho} \right) + \frac{\partial^2 E_z}{\partial z^2} + k^2 E_z = 0. \tag{4}
# $$

# %% [markdown]
# ## One wave
#
# Try $E_z = R(\rho) e^{pz}$. Equation 4 becomes Bessel's equation of order zero,
#
# $$
# R'' + \frac{R'}{\rho} + \kappa^2 R = 0, \qquad \kappa = \sqrt{k^2 + p^2} = \sqrt{k^2 - h^2}.
# $$
#
# Its solutions are the Hankel functions $H_0^{(1)}(\kappa\rho)$ and $H_0^{(2)}(\kappa\rho)$, which far from the wire behave like $e^{i\kappa\rho}/\sqrt{\rho}$ and $e^{-i\kappa\rho}/\sqrt{\rho}$. Two conditions pick our solution.
#
# **Nothing comes in from infinity.** For $|h| < k$ we take $\kappa$ positive, and $H_0^{(1)}$ travels outward. For $|h| > k$ we take $\kappa$ positive imaginary, and $H_0^{(1)}$ dies away. So $H_0^{(2)}$ is absent. From here on, $H_0$ and $H_1$ with no superscript are of the first kind.
#
# **The total field along a perfect conductor is zero.** So $E_z = -E_z^{\mathrm{ext}}$ at $\rho = a$. For an impressed field $e^{pz}$, this fixes $R = -H_0(\kappa\rho)/H_0(\kappa a)$.
#
# The other two fields follow by differentiation. The left side of eq. 2.1 is now $\kappa^2 H_\varphi$, and $H_0' = -H_1$. That gives $H_\varphi$, and eq. 6 then gives $E_\rho = pH_\varphi/ik$:

# %%
rho, z, a, k, p, kappa = sp.symbols("rho z a k p kappa")
wave = sp.exp(p * z) / sp.hankel1(0, kappa * a)

e_z = -wave * sp.hankel1(0, kappa * rho)
h_phi = sp.I * k / kappa * wave * sp.hankel1(1, kappa * rho)
e_rho = p / kappa * wave * sp.hankel1(1, kappa * rho)

# %% [markdown]
# ## All the waves
#
# Weight each wave as in eq. 3 and add them up. (Which way the path passes the points $p = \pm ik$, where $\kappa = 0$, is the subject of [notebook 3](03_current.ipynb).)
#
# $$
# E_z = -\frac{\mathcal{E}}{\alpha} \frac{1}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz}}{p + 1/\alpha} \frac{H_0(\kappa\rho)}{H_0(\kappa a)} \, dp, \tag{5}
# $$
#
# $$
# H_\varphi = \frac{ik\mathcal{E}}{\alpha} \frac{1}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz}}{p + 1/\alpha} \frac{H_1(\kappa\rho)}{\kappa H_0(\kappa a)} \, dp, \tag{7, corrected}
# $$
#
# $$
# E_\rho = \frac{\mathcal{E}}{\alpha} \frac{1}{2\pi i} \int_{-i\infty}^{i\infty} \frac{p \, e^{pz}}{p + 1/\alpha} \frac{H_1(\kappa\rho)}{\kappa H_0(\kappa a)} \, dp. \tag{8}
# $$
#
# The equations are linear, so it is enough to check one wave. We move everything in eq. 4 and eq. 6 to one side, and call what is left the residual. SymPy's derivatives bring in other orders of the Hankel function, which the recurrence $H_{n-1}(x) + H_{n+1}(x) = 2nH_n(x)/x$ takes back to $H_0$ and $H_1$.


# %%
def residuals(e_rho, e_z, h_phi):
    return {
        "eq. 4": (rho * e_z.diff(rho)).diff(rho) / rho + e_z.diff(z, 2) + k**2 * e_z,
        "eq. 6, first": sp.I * k * e_rho - h_phi.diff(z),
        "eq. 6, second": sp.I * k * e_z + (rho * h_phi).diff(rho) / rho,
        "eq. 6, third": sp.I * k * h_phi - e_rho.diff(z) + e_z.diff(rho),
        "boundary": e_z.subs(rho, a) + sp.exp(p * z),
    }


# %%
def simplified(expression):
    h0, h1, h2 = (sp.hankel1(n, kappa * rho) for n in range(3))
    expression = expression.subs(sp.hankel1(-2, kappa * rho), h2)
    expression = expression.subs(sp.hankel1(-1, kappa * rho), -h1)
    expression = expression.subs(h2, 2 * h1 / (kappa * rho) - h0)
    return sp.expand(expression.subs(k, sp.sqrt(kappa**2 - p**2)))


for name, residual in residuals(e_rho, e_z, h_phi).items():
    print(f"{name:14} {simplified(residual)}")
    assert simplified(residual) == 0

# %% [markdown]
# ## Equation 7 in the text
#
# The text has $-H_0$ where we have $H_1$:
#
# $$
# H_\varphi = -\frac{ik\mathcal{E}}{\alpha} \frac{1}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz}}{p + 1/\alpha} \frac{H_0(\kappa\rho)}{\kappa H_0(\kappa a)} \, dp. \tag{7}
# $$
#
# To show that a residual is not zero, one point is enough:

# %%
printed = -sp.I * k / kappa * wave * sp.hankel1(0, kappa * rho)
point = {k: 1, p: 0.6j, kappa: 0.8, a: 0.1, rho: 1, z: 0}
for name, residual in residuals(e_rho, e_z, printed).items():
    print(f"{name:14} {abs(complex(residual.subs(point))):.3f}")

# %% [markdown]
# It violates all three parts of eq. 6. The $H_0$ is surely not what the author meant, since the paper's eq. 9 has $H_1$. It may be a lost prime, for $-H_0' = H_1$, or a wrong subscript beside a minus that eq. 9 then repeats. Without a scan we cannot tell.

# %% [markdown]
# ## The field around the feed
#
# `wire_fields` evaluates eqs. 5, 7 (corrected) and 8 for a point source, in SI units. On the surface, away from the feed, the field must stand at right angles to the wire:

# %%
for kz in [0.1, 1, 10]:
    radial, axial, _ = np.abs(wire_fields(ka=0.01, krho=0.01, kz=kz))
    print(f"kz = {kz:<4} |E_rho| = {radial:9.6f}   |E_z| = {axial:.6f}")
    assert axial < 1e-9 * radial

# %% tags=["plot"]
field_picture(degrees=0)

# %% [markdown]
# **Plot 2.1.** The field of a wire with $k' = 0.01$, at the phase $\omega t$ that the picture states. The emf has its peak at zero phase. The wire lies along the bottom, with the feed at the dot. Colour shows the magnetic field times $2\pi\rho$; the curves are electric field lines, and the arrows show which way the field points along them.

# %% [markdown]
# The wave fronts are spheres about the feed, and the field lines arch from one half of the wire to the other. This is not the plane wave of a cable: the wire guides the wave and radiates it at once.

# %% [markdown] tags=["slider", "frames"]
# Step through one period, and watch the lines leave the feed.

# %% [markdown] tags=["slider"]
# *To get the sliders, choose **Run → Run All Cells**. A saved notebook shows "model not found" in their place until you do.*

# %% tags=["slider", "frames"]
Sliders(field_picture, degrees=range(0, 360, 15))

# %% [markdown]
# ## Summary
#
# Each wave in the source drives one outgoing cylindrical wave, and the fields are the sums of these: eqs. 5, 7 (corrected) and 8. [Notebook 3](03_current.ipynb) takes the current from $H_\varphi$.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 2.1** (15 minutes). Take the single wave with $h = 2k$ on a wire with $k' = 0.01$. Compute its complex surface admittance $H_\varphi/E_z^{\mathrm{ext}}$ in siemens, within 0.5 %. Does this wave take power from the source? Is it capacitive or inductive, and why?
#
# <details><summary>Hint</summary>
#
# Take $k = 1$, so that $\kappa = i\sqrt{3}$. For one wave the Gaussian ratio of the fields is $ikH_1(\kappa a)/\kappa H_0(\kappa a)$, and `hankel1(0, 2j)` gives $H_0(2i)$. Divide the ratio by $\zeta_0$, which is `ZETA0`.
#
# </details>

# %% deletable=false editable=false
surface_admittance = ...
check("2.1", surface_admittance)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 2.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 2.2** (45 minutes). For $k' = 0.01$ and 1 V peak, compute the mean power that crosses the disc $a < \rho < 1/k$ at a given $kz$, in watts, within 1 %. Compare $kz = 1$, 10 and 100. Does the power stay near the wire?
#
# <details><summary>Hint</summary>
#
# `wire_fields` returns $E_\rho$, $E_z$ and $H_\varphi$. The mean flux along $z$ is half the real part of $E_\rho$ times the conjugate of $H_\varphi$. The field crowds near the wire, so take a hundred radii from `np.geomspace`, and integrate in $\ln\rho$ with `np.trapezoid`. The factors of $k$ cancel.
#
# </details>


# %% deletable=false editable=false
def disc_power(kz):
    return ...


check("2.2", disc_power)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 2.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
