# %% [markdown]
# # 3. The current as an integral
#
# The magnetic field at the surface gives the current, as one integral over all waves (the paper's eqs. 9 and 9a). That integral runs straight into two branch points, and physics must tell us how to pass them. You need [eq. 7 (corrected)](02_fields.ipynb), and Cauchy's theorem.

# %% tags=["setup"]
import numpy as np
from scipy.special import hankel1, hankel1e

from kessenikh_lib import wire_current  # noqa: F401 (for the exercises)
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.drawing.explorers import path_picture
from kessenikh_lib.drawing.sketches import figure2
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import bent_path, radial_wavenumber

use_style()

# %% [markdown]
# ## From the field to the current
#
# Apply Ampère's law to a circle just outside the wire. With $c = 1$ it reads $2\pi a H_\varphi = 4\pi J$, so $J = aH_\varphi/2$. Put $\rho = a$ in eq. 7 (corrected), and give the ratio of Hankel functions a name:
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
# The root $\kappa = \sqrt{k^2 - h^2}$ branches at $h = \pm k$, the waves that run along the wire at the speed of light. There the Hankel functions have a small argument $w = \kappa a$. With $\gamma = 1.781$, and the principal logarithm,
#
# $$
# H_0(w) \approx 1 + \frac{2i}{\pi} \ln \frac{\gamma w}{2}, \qquad H_1(w) \approx -\frac{2i}{\pi w}.
# $$
#
# Very near these points the logarithm dominates $H_0$, and
#
# $$
# F \approx -\frac{1}{\kappa^2 a \ln(\kappa a)}, \tag{3.1}
# $$
#
# which is nearly a pole. The path cannot go through. Should it pass above or below?
#
# Like the paper, let the space around the wire absorb a little. An outgoing wave $e^{ikr}$ must then fade, so $k$ gains a small positive imaginary part. The branch point $+k$ rises above the real axis and $-k$ sinks below it, and the real axis is a good path. Now remove the loss. The branch points return to the axis, and the path must bend round them: it passes **below $h = k$ and above $h = -k$**. The plane of $p = ih$ is the same picture turned a quarter turn anticlockwise.

# %% tags=["plot"]
figure2()

# %% [markdown]
# **Fig. 2.** The path of integration in the plane of $p$, with the branch points $\pm ik$ and the pole of the source. Drawn from the paper's text.

# %% [markdown]
# This agrees with the choice in notebook 2. Passing below $h = k$ turns $k - h$ anticlockwise by $\pi$, and so turns $\kappa$ from positive to positive imaginary. `radial_wavenumber` is the root that is continuous along this path, and the slightly lossy medium agrees with it:

# %%
h = np.array([-3, -0.5, 0.5, 3])
lossy = np.sqrt((1 + 1e-9j) ** 2 - h**2)
for each, ours, theirs in zip(h, radial_wavenumber(h), lossy, strict=True):
    print(f"h = {each:+}   on the path {ours:z.6f}   lossy {theirs:z.6f}")
assert np.allclose(radial_wavenumber(h), lossy) and np.all(lossy.imag > 0)

# %% [markdown]
# ## Evaluating the integral
#
# For large $|w|$, in the upper and in the right half-plane, the Hankel functions become outgoing waves:
#
# $$
# H_0(w) \approx \sqrt{\frac{2}{\pi w}} \, e^{i(w - \pi/4)}, \qquad H_1(w) \approx -iH_0(w).
# $$
#
# For large real $h$, where $\kappa \approx i|h|$, we have $F \approx -i/\kappa \approx -1/|h|$. So $F$ decays slowly, and along the real axis the integral converges only because $e^{ihz}$ oscillates. But $e^{ihz}$ decays in the upper half-plane, and by Cauchy's theorem we may bend both tails up into it ([notebook 4](04_contour.ipynb) shows that no pole is in the way).

# %% tags=["plot"]
path_picture(kz=3, bend=30)

# %% [markdown]
# **Plot 3.1.** Above: the size of the integrand in the plane of $h$ for $k' = 0.01$, with the path and the cuts of `radial_wavenumber` (dotted). Below: its size along the path, with flat tails and with tails bent by the angle that the picture states.

# %% [markdown] tags=["slider", "frames"]
# Make $kz$ small, and the bend helps less: the field near the feed needs waves with large $h$.

# %% [markdown] tags=["slider"]
# *To get the sliders, choose **Run → Run All Cells**. A saved notebook shows "model not found" in their place until you do.*

# %% tags=["slider", "frames"]
Sliders(path_picture, kz=[0.1, 1, 3, 10], bend=[0, 15, 30, 60])

# %% [markdown]
# ## A case with a known answer
#
# The paper gives one more reason for its path, and cites its reference 1: it is the path in the Hertz vector of a small dipole. That vector is the dipole's potential, an outgoing spherical wave. As a sum of our cylindrical waves, on the path of Fig. 2,
#
# $$
# \frac{e^{ikr}}{r} = \frac{i}{2} \int_{-\infty}^{\infty} H_0(\kappa\rho) \, e^{ihz} \, dh, \qquad r^2 = \rho^2 + z^2. \tag{3.2}
# $$
#
# So this path makes waves that leave their source. We check that at one point, on a path of five straight pieces with bent tails:


# %%
def cylindrical_wave(h):
    return hankel1(0, 3 * radial_wavenumber(h)) * np.exp(4j * h)


corners = [-10 + 8j, -2, -1 + 0.3j, 1 - 0.3j, 2, 10 + 8j]
summed = 0.5j * integrate_along(cylindrical_wave, corners)
print(f"k rho = 3, kz = 4: the integral {summed:.9f}, the spherical wave {np.exp(5j) / 5:.9f}")
assert abs(summed - np.exp(5j) / 5) < 1e-10

# %% [markdown]
# ## The current at any distance
#
# That path is accurate only near one distance. Near the feed $e^{ihz}$ dies slowly, so the tails must be longer. Far from it $e^{ihz}$ is huge wherever the path dips below the real axis, and rounding errors swamp the sum, so the dip must be shallower. `bent_path(nearest, farthest)` makes a path that suits a range of distances. It returns points `h` on that path and their weights `dh`, so that an integral becomes a sum.
#
# To get eq. 9a (corrected) in amperes for 1 V, we multiply it by $4\pi/\zeta_0$. We use `hankel1e`, the Hankel function times $e^{-iw}$: that factor cancels in the ratio, and prevents underflow.


# %%
def current(ka, kz):
    distance = abs(kz)
    h, dh = bent_path(distance, distance)
    kappa = radial_wavenumber(h)
    spectrum = hankel1e(1, kappa * ka) / (kappa * hankel1e(0, kappa * ka))
    return 1j * ka / ZETA0 * np.sum(np.exp(1j * h * distance) * spectrum * dh)


for kz in [0.2, 200]:
    print(f"k' = 0.01, kz = {kz:<4} I = {1e3 * current(0.01, kz):.6f} mA")

# %% [markdown]
# ## The sign in the text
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
# Conservation of energy fixes the sign. The generator delivers the mean power $\frac{1}{2} \mathcal{E} \, \mathrm{Re} \, I$, with $I$ the current at the feed, and a wire that only radiates cannot make that negative. We take the current just beside the feed:

# %%
for name, sign in [("corrected", +1), ("the text", -1)]:
    print(f"{name:10} {1e3 * sign * current(0.01, 0.05).real / 2:+.2f} mW")

# %% [markdown]
# With the minus, the wire would drive the generator. This sign does not affect eq. 14, since the paper later chooses the root that makes the active current positive.

# %% [markdown]
# ## Summary
#
# The current is the integral of $e^{ihz}F$ along a path that passes above $-k$ and below $+k$. A computer can evaluate it as it stands. In 1940 one needed real functions that had been tabulated, and [notebook 4](04_contour.ipynb) follows the paper in getting them. There is also a shorter way from here to the active current at the feed, which [notebook 8](08_missing_term.ipynb) takes.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 3.1** (20 minutes). Suppose we had chosen incoming waves: $H^{(2)}$ for $H^{(1)}$, with the path and $\kappa$ mirrored in the real axis. Without integrating again, derive the complex current for 1 V and $k' = 0.01$ at $kz = 1$. Give it in amperes, within 0.5 %. Which way does power flow at the feed?
#
# <details><summary>Hint</summary>
#
# $H_n^{(2)}$ of the conjugate argument is the conjugate of $H_n^{(1)}$. Take the conjugate of eq. 9a (corrected), and mind the $i$ in front. The outgoing current is `wire_current(0.01, 1)`.
#
# </details>

# %% deletable=false editable=false
incoming_current = ...
check("3.1", incoming_current)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 3.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 3.2** (40 minutes). Evaluate eq. 9 (corrected) for a wide source, $k\alpha = 0.5$, at the point $kz = -1$ behind it, for 1 V and $k' = 0.01$. Give the complex current in amperes, within 0.5 %. Is this current still even in $z$, and why?
#
# <details><summary>Hint</summary>
#
# Replace $h$ by $-h$, so that the tails may still bend upward, see where the source's pole has gone, and use `integrate_along`. Or treat the source as many point sources: weight `wire_current` at the distance from each by eq. 2, and add up a thousand of them with `np.trapezoid`.
#
# </details>

# %% deletable=false editable=false
current_behind = ...
check("3.2", current_behind)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 3.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
