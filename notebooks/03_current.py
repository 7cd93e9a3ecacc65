# %% [markdown]
# # 3. The current as an integral
#
# The magnetic field at the surface gives the current, as one integral over all waves (eqs. 9 and 9a). That integral runs straight into two branch points, and physics must tell us how to pass them. You need [eq. 7](02_fields.ipynb), and Cauchy's theorem.

# %% tags=["setup"]
import numpy as np
from scipy.special import hankel1e

from kessenikh_lib import wire_current, wire_fields
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.drawing.explorers import path_picture
from kessenikh_lib.drawing.sketches import figure2
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import radial_wavenumber

use_style()

# %% [markdown]
# ## From the field to the current
#
# Apply Ampère's law to a circle just outside the wire. With $c = 1$ it reads $2\pi a H_\varphi = 4\pi J$, so $J = aH_\varphi/2$. Put $\rho = a$ in the corrected eq. 7, and give the ratio of Hankel functions a name:
#
# $$
# J = \frac{ika}{2\alpha} \frac{\mathcal{E}}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz} F \, dp}{p + 1/\alpha}, \qquad F = \frac{H_1(\kappa a)}{\kappa H_0(\kappa a)}. \tag{9, corrected}
# $$
#
# As $\alpha \to 0$ the product $\alpha(p + 1/\alpha)$ tends to 1, which leaves the current of a point source. We write it in $p$, and again in $h = p/i$:
#
# $$
# J = \frac{ika}{2} \frac{\mathcal{E}}{2\pi i} \int_{-i\infty}^{i\infty} e^{pz} F \, dp = \frac{ika\mathcal{E}}{4\pi} \int_{-\infty}^{\infty} e^{ihz} F \, dh. \tag{9a, corrected}
# $$
#
# $F$ is even in $h$, so this current is even in $z$, and we take $z > 0$ from now on.

# %% [markdown]
# ## Two branch points
#
# The root $\kappa = \sqrt{k^2 - h^2}$ branches at $h = \pm k$, the waves that run along the wire at the speed of light. For small $x$ the Hankel functions are $H_0(x) \approx 1 + (2i/\pi) \ln(\gamma x/2)$ and $H_1(x) \approx -2i/\pi x$. So near these points
#
# $$
# F \approx -\frac{1}{\kappa^2 a \ln(\kappa a)}, \tag{3.1}
# $$
#
# which is nearly a pole. The path cannot go through. Should it pass above or below?
#
# Let the space around the wire absorb a little. An outgoing wave $e^{ikr}$ must then fade, so $k$ gains a small positive imaginary part. The branch point $+k$ rises above the real axis and $-k$ sinks below it, and the real axis is a good path. Now remove the loss. The branch points return to the axis, and the path gives way: it passes **below $h = k$ and above $h = -k$**. The plane of $p = ih$ is the same picture turned a quarter turn to the left.

# %% tags=["plot"]
figure2()

# %% [markdown]
# **Fig. 2.** The path of integration in the plane of $p$, with the branch points $\pm ik$ and the pole of the source. Drawn from the paper's text.

# %% [markdown]
# This agrees with the choice in notebook 2. Passing below $h = k$ turns $k - h$ anticlockwise by $\pi$, and so turns $\kappa$ from positive to positive imaginary. `radial_wavenumber` is the root that is continuous along this path, and the slightly lossy medium agrees with it:

# %%
h = np.array([-3, -0.5, 0.5, 3])
lossy = np.sqrt((1 + 1e-9j) ** 2 - h**2)
assert np.allclose(radial_wavenumber(h), lossy) and np.all(lossy.imag > 0)

# %% [markdown]
# ## Evaluating the integral
#
# For large $|h|$, $F$ falls only as $1/|h|$, and along the real axis the integral converges only because $e^{ihz}$ oscillates. But $e^{ihz}$ decays in the upper half-plane, and by Cauchy's theorem we may bend both tails up into it ([notebook 4](04_contour.ipynb) shows that no pole is in the way).

# %% tags=["plot"]
path_picture(kz=3, bend=30)

# %% [markdown]
# **Plot 3.1.** Above: the size of the integrand in the plane of $h$ for $k' = 0.01$, with the path and the cuts of `radial_wavenumber` (dotted). Below: its size along the path, with flat and with bent tails.

# %% [markdown] tags=["slider"]
# Make $kz$ small, and the bend helps less: the field near the feed needs waves with large $h$.

# %% tags=["slider"]
Sliders(path_picture, kz=[0.1, 0.3, 1, 2, 3, 5, 10], bend=[0, 10, 20, 30, 45, 60])

# %% [markdown]
# Here is eq. 9a in amperes for 1 V, along a path of five straight pieces. We use `hankel1e`, which is the Hankel function times $e^{-ix}$. The factor cancels in the ratio, and prevents underflow.


# %%
def current(ka, kz):
    def integrand(h):
        kappa = radial_wavenumber(h)
        ratio = hankel1e(1, kappa * ka) / hankel1e(0, kappa * ka)
        return np.exp(1j * h * kz) * ratio / kappa

    far = 30 / kz
    path = [-2 - far + 1j * far, -2, -1 + 0.3j, 1 - 0.3j, 2, 2 + far + 1j * far]
    return 1j * ka / ZETA0 * integrate_along(integrand, path)


# %% [markdown]
# The library reaches the same number by the different path of notebook 4, and so does Ampère's law in SI, $I = 2\pi a H_\varphi$:

# %%
ka, kz = 0.01, 0.2
print(f"I = {1e3 * current(ka, kz):.6f} mA")
assert abs(current(ka, kz) / wire_current(ka, kz) - 1) < 1e-7
assert abs(current(ka, kz) / (2 * np.pi * ka * wire_fields(ka, ka, kz)[2]) - 1) < 1e-7

# %% [markdown]
# ## The sign as printed
#
# The text has both equations with a leading minus:
#
# $$
# J = -\frac{ika}{2\alpha} \frac{\mathcal{E}}{2\pi i} \int_{-i\infty}^{i\infty} \frac{e^{pz} F \, dp}{p + 1/\alpha}, \tag{9}
# $$
#
# $$
# J = -\frac{ika}{2} \frac{\mathcal{E}}{2\pi i} \int_{-i\infty}^{i\infty} e^{pz} F \, dp. \tag{9a}
# $$
#
# Energy decides. The generator delivers the mean power $\frac{1}{2} \mathcal{E} \, \mathrm{Re} \, I$, with $I$ the current at the feed, and a wire that only radiates cannot make that negative. We take the current just beside the feed:

# %%
for name, sign in [("corrected", +1), ("printed", -1)]:
    print(f"{name:10} {1e3 * sign * current(ka, 0.05).real / 2:+.2f} mW")

# %% [markdown]
# With the minus, the wire would drive the generator. The slip does no harm in the paper, which later chooses the sign that makes the real part positive.

# %% [markdown]
# ## Summary
#
# The current is the integral of $e^{ihz}F$ along a path that passes above $-k$ and below $+k$. We can evaluate it, but it is complex everywhere and hides its real part. [Notebook 4](04_contour.ipynb) brings that into the open.

# %% [markdown]
# ## Exercises
#
# **Exercise 3.1** (20 minutes). Suppose we had chosen incoming waves: $H^{(2)}$ for $H^{(1)}$, with the path and $\kappa$ mirrored in the real axis. Without integrating again, find the current in amperes for $k' = 0.01$ at $kz = 1$. Which way does power flow at the feed?
#
# <details><summary>Hint</summary>
#
# $H_n^{(2)}$ of the conjugate argument is the conjugate of $H_n^{(1)}$. Take the conjugate of eq. 9a, and mind the $i$ in front.
#
# </details>

# %%
incoming_current = ...
check("3.1", incoming_current)

# %% [markdown]
# **Exercise 3.2** (40 minutes). Evaluate the corrected eq. 9 for a wide source, $k\alpha = 0.5$, at the point $kz = -1$ behind it, in amperes for $k' = 0.01$. Is this current still even in $z$?
#
# <details><summary>Hint</summary>
#
# Either replace $h$ by $-h$, so that the tails may still bend upward, and see where the source's pole has gone; or treat the source as many point sources, and add up `wire_current`.
#
# </details>

# %%
current_behind = ...
check("3.2", current_behind)
