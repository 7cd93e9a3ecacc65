# %% [markdown]
# # 5. The wave impedance
#
# Now we go to the feed and read off the impedance (eqs. 11–14). The result looks like an easy job for a computer. It is not: we will see the standard routine fail, and then find a way that is accurate to rounding error. You need [eq. 10 (corrected)](04_contour.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad
from scipy.special import i0, k0

from kessenikh_lib import integral_a, wave_impedance  # noqa: F401 (for the exercises)
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.drawing.diagrams import image_picture
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check

use_style()

# %% [markdown]
# ## The active current at the feed
#
# Split the fraction in eq. 10 (corrected) into its real and imaginary parts:
#
# $$
# \frac{1}{K_0^2 + i\pi I_0 K_0} = \frac{1}{N} - \frac{i\pi I_0}{K_0 N}, \qquad N = K_0^2(x) + \pi^2 I_0^2(x). \tag{5.1}
# $$
#
# The paper now puts $z = 0$ under the integral. The exponentials become 1, and the real part is
#
# $$
# \mathrm{Re} \, J = \frac{k\mathcal{E}}{4} \int_0^\infty \frac{du}{(u^2 + 2ku) N}. \tag{11}
# $$
#
# We follow the paper here, and through notebook 7. But note that the imaginary part diverges at $z = 0$, since its integrand falls only as $1/u$. So this step deserves a second look, which it gets in [notebook 8](08_missing_term.ipynb).

# %% [markdown]
# ## Which impedance?
#
# Our generator drives two half-wires in series, so each has half of the emf. The wave impedance $W$, and its inverse the admittance $Y$, belong to one half:
#
# $$
# W = \frac{1}{Y} = \frac{\mathcal{E}}{2 \, \mathrm{Re} \, J}. \tag{12}
# $$
#
# One half can be built on its own. For a point source, by symmetry, $E_\rho = 0$ on the plane $z = 0$, so a conducting sheet there changes nothing. Above it stands a single wire, driven by the emf $\mathcal{E}/2$ and carrying the same current $J$. Give that wire the whole emf, and it carries $2J$. So **the ratio of emf to active current is $W$ for a wire standing on a plane, and $2W$ for the two-sided wire.** (The paper's introduction describes its $W$ differently, but this is what its equations give: see [notebook 8](08_missing_term.ipynb#The-factors-of-2-and-4).)

# %% tags=["plot"]
image_picture()

# %% [markdown]
# **Plot 5.1.** The same emf on the two-sided wire (left), and on a plane (right). The plane acts as a mirror: source and image together drive twice the current.

# %% [markdown]
# ## From Gaussian units to ohms
#
# Maxwell's equations keep the form of eq. 6 in SI if we write $\zeta_0 H_\varphi$ for $H_\varphi$. So for the same electric field, the SI magnetic field is the Gaussian one over $\zeta_0$. The SI current is $I = 2\pi a H_\varphi$, where the Gaussian one was $J = aH_\varphi/2$. Together these give $I = (4\pi/\zeta_0) J$ for the same emf. Then eqs. 11 and 12 make $Y$ equal to $2\pi/\zeta_0$ times an integral, and the paper rounds $\zeta_0/2\pi$ to 60 Ω:

# %%
print(f"zeta0 = {ZETA0:.1f} ohm, and zeta0 / 2 pi = {ZETA0 / (2 * np.pi):.3f} ohm")

# %% [markdown]
# $$
# Y = \frac{1}{60 \, \Omega} \int_0^\infty \frac{k \, du}{(u^2 + 2ku) N}. \tag{13}
# $$
#
# Finally, multiply the numerator and the denominator by $a^2$. Write $k' = ka$. Like the paper, we reuse the letter $u$ for the pure number $ua$, from here to the end of notebook 7. Then $x = \sqrt{u^2 + 2k'u}$, and
#
# $$
# Y = \frac{A}{60 \, \Omega}, \qquad A = \int_0^\infty \frac{k' \, du}{(u^2 + 2k'u) \left[ K_0^2(x) + \pi^2 I_0^2(x) \right]}. \tag{14}
# $$
#
# Radius and wavelength now appear only through $k'$. This is the paper's result: $W = 60/A$ ohms. Notebooks 7 and 8 find its limits for thin and for thick wires.

# %% [markdown]
# ## Why plain quadrature fails
#
# Type eq. 14 as it stands, and hand it to `quad`. (With `full_output` it returns its complaints instead of printing them.)


# %%
def integrand(u, ka):
    x = np.sqrt(u**2 + 2 * ka * u)
    with np.errstate(over="ignore"):  # I0 overflows where the integrand is zero anyway
        return ka / (x**2 * (k0(x) ** 2 + np.pi**2 * i0(x) ** 2))


for ka in [1e-6, 1e-4, 1e-2, 1, 10]:
    value, estimate, _, complaint = quad(integrand, 0, np.inf, args=(ka,), full_output=1)
    true = integral_a(ka)
    print(f"k' = {ka:<6g} quad {value:.3f}   true A {true:.3f}   error {value / true - 1:+.0%}")
    assert estimate < 1e-3 and complaint

# %% [markdown]
# It does complain, but its own estimate of the error stays below 0.001 while the result is wrong by anything from 4 % to 100 %. The trouble is at $u = 0$. There $I_0 \approx 1$, $K_0 \approx -\ln(\gamma x/2)$ and $x^2 \approx 2k'u$, so the integrand behaves like $2/(u \ln^2 u)$. That is integrable, but only just: the part below a point $u$ is about $2/|\ln u|$.

# %% tags=["plot"]
u = np.geomspace(1e-30, 10, 500)
figure, axes = plt.subplots(figsize=(4.8, 3.0))
axes.semilogx(u, u * integrand(u, 0.01))
axes.fill_between(u, u * integrand(u, 0.01), color="0.9")
axes.set(xlabel="$u$", ylabel=r"$dA/d\ln u$", xlim=(1e-30, 10), ylim=(0, None))
plt.show()

# %% [markdown]
# **Plot 5.2.** Where the integral comes from, for $k' = 0.01$. The area under the whole curve, against $\ln u$, is $A$. The tail leaves the frame on the left, and goes on for hundreds of decades.

# %% [markdown]
# No sampling of $u$ can reach the end of that tail. It has to be integrated analytically.

# %% [markdown]
# ## A quadrature that works
#
# The Wronskian lets us do that. Define an angle $\theta(x)$. It rises from 0, where $K_0$ is infinite, to $\pi/2$, since $K_0/I_0 \approx \pi e^{-2x}$ for large $x$. Differentiate it with $I_0' = I_1$, $K_0' = -K_1$ and the Wronskian, eq. 4.2:
#
# $$
# \theta = \arctan \frac{\pi I_0}{K_0}, \qquad \frac{d\theta}{dx} = \frac{\pi (I_1 K_0 + I_0 K_1)}{K_0^2 + \pi^2 I_0^2} = \frac{\pi}{xN}. \tag{5.2}
# $$
#
# Change the variable in eq. 14 to $x$. From $(u + k')^2 = x^2 + k'^2$ we have $du = x \, dx/\sqrt{x^2 + k'^2}$, and so
#
# $$
# A = \int_0^\infty \frac{k'}{\sqrt{x^2 + k'^2}} \frac{dx}{xN} = \frac{1}{\pi} \int_0^\infty \frac{k'}{\sqrt{x^2 + k'^2}} \frac{d\theta}{dx} \, dx. \tag{5.3}
# $$
#
# For $x \ll k'$ the factor $k'/\sqrt{x^2 + k'^2}$ is 1, and the part of $A$ below $x$ is simply $\theta(x)/\pi$. So we can compute the tail's share of $A$:


# %%
def theta(x):
    return np.arctan(np.pi * i0(x) / k0(x))


for u in [1e-16, 1e-300]:
    share = theta(np.sqrt(2 * 0.01 * u)) / np.pi / integral_a(0.01)
    print(f"for k' = 0.01, {share:.1%} of A lies below u = {u}")

# %% [markdown]
# Now integrate eq. 5.3 by parts. The end terms vanish, because $\theta(0) = 0$ and $k'/\sqrt{x^2 + k'^2}$ vanishes at infinity:
#
# $$
# A = \int_{-\infty}^{\infty} \frac{\theta(x)}{\pi} \, g \, d\ln x, \qquad g = \frac{k' x^2}{(x^2 + k'^2)^{3/2}}. \tag{5.4}
# $$
#
# The weight $g$ is a bump near $x = k'$ with area 1, so **$A$ is an average of $\theta/\pi$**. The singularity is gone. It pays to average $1/2 - \theta/\pi$ instead, which dies like $K_0/I_0$, as $e^{-2x}$. The integrand is then smooth and negligible at both ends, and for such a function the plain trapezoid rule converges exponentially.


# %%
def a_by_parts(ka, step):
    x = np.exp(np.arange(-46, 3.1, step))  # beyond both ends the terms are negligible
    bump = ka * x**2 / (x**2 + ka**2) ** 1.5
    return 0.5 - step * np.sum((0.5 - theta(x) / np.pi) * bump)


for step in [1, 0.5, 0.25]:
    print(f"step {step:<4}  A = {a_by_parts(0.01, step):.12f}")

# %% [markdown]
# This is the sum that `integral_a` computes, with step 1/4. As a check by another route, integrate eq. 14 itself in $\ln u$, and add the tail's $\theta/\pi$:

# %%
for ka in [1e-6, 1e-2, 1]:
    body = quad(lambda t, ka: np.exp(t) * integrand(np.exp(t), ka), -60, 3, (ka,), epsabs=1e-13)
    tail = theta(np.sqrt(2 * ka * np.exp(-60))) / np.pi
    direct, by_parts = body[0] + tail, a_by_parts(ka, 0.25)
    print(f"k' = {ka:<6g} eq. 14 {direct:.9f}   eq. 5.4 {by_parts:.9f}   W = {60 / direct:.2f} ohm")
    assert abs(direct - by_parts) < 1e-10

# %% [markdown]
# ## Summary
#
# The paper's wave impedance is $W = 60/A$ ohms, a function of $k'$ alone. The integral has a logarithmic end point that defeats plain quadrature, and integration by parts removes it. [Notebook 6](06_hand_method.ipynb) shows how the paper dealt with it, without a computer.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 5.1** (45 minutes). Rescue `quad` without $\theta$: find a substitution that makes the integrand of eq. 14 bounded on a finite interval, and say why it does. Return $A$, a pure number, within one part in a million, for $k'$ from $10^{-6}$ to 1.
#
# <details><summary>Hint</summary>
#
# Which function has the derivative $1/(u \ln^2 u)$? Use it as the variable below, say, $u = 1/e$, and $\ln u$ from there up to $u = 20$. Since $u$ itself will underflow, work with $\ln u$ and $\ln x$. When $x$ is tiny, replace `k0` by $-\ln(x/2)$ less `np.euler_gamma`.
#
# </details>


# %% deletable=false editable=false
def rescued_a(ka):
    return ...


check("5.1", rescued_a)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 5.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 5.2** (5 minutes). A very long wire, 2 mm across, is fed in the middle at 30 MHz. By eq. 14, what is the ratio of the emf to the active current? Give it in ohms, within 0.2 %.
#
# <details><summary>Hint</summary>
#
# `wave_impedance` gives $W$ from $k'$. Is this the wire on a plane, or the two-sided wire?
#
# </details>

# %% deletable=false editable=false
emf_over_current = ...
check("5.2", emf_over_current)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 5.3** (1 hour, open). Plot the error of `a_by_parts` against 1/step, for a thin and a thick wire. Explain the shape. What limits the rate of convergence?
#
# <details><summary>Hint</summary>
#
# Measure the error from `integral_a`, and draw its size with `plt.semilogy`. The trapezoid rule errs by about $e^{-2\pi d/\mathrm{step}}$ if the integrand is analytic and decays within a distance $d$ of the real axis. Where, in $\ln x$, is $g$ singular, and where does $e^{-2x}$ stop decaying?
#
# </details>

# %% deletable=false editable=false
trial_steps = 1 / np.linspace(1, 3, 9)
trial_errors = ...

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 5.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
