# %% [markdown]
# # 4. Deforming the contour
#
# We fold the path around a branch cut, and the Hankel functions turn into real functions of a real variable (the paper's eq. 10). Three things need care: which Riemann sheet the path lands on, that it crosses no pole, and how the integrand jumps across the cut. You need [eq. 9a (corrected)](03_current.ipynb), and the argument principle.

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq  # noqa: F401 (for the exercises)
from scipy.special import hankel1, hankel1e, hankel2, i0, i1, jv, k0, k1  # noqa: F401 (likewise)

from kessenikh_lib import wire_current
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import count_zeros, cut_current
from kessenikh_lib.drawing.explorers import fold_picture
from kessenikh_lib.drawing.planes import planes_picture
from kessenikh_lib.drawing.sketches import figure3
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.spectrum import bent_path, current_spectrum, radial_wavenumber

use_style()

# %% [markdown]
# ## Folding the path
#
# A cut may go anywhere off the path. So unbend the tails of notebook 3, and lay the cuts along the real axis, outward from $h = \pm k$. The right half of the path runs just below the cut from $h = k$. Now swing the left half up and over, through the upper half-plane, until it lies just above that cut. The path has become a loop: in along the top of the cut, round the branch point, and out along the bottom.
#
# The far end of the moving half sweeps out a large arc. By Jordan's lemma that arc adds nothing, because $F \to 0$ on it and $z > 0$. Keep the condition $z > 0$ in mind: it is the subject of [notebook 8](08_missing_term.ipynb).

# %% tags=["plot"]
figure3()

# %% [markdown]
# **Fig. 3.** The folded path in the plane of $p = ih$, where the top of the cut has become its left side. The labels anticipate eq. 4.1. Drawn from the paper's text.

# %% tags=["plot"]
fold_picture(degrees=60)

# %% [markdown]
# **Plot 4.1.** A stage on the way from Fig. 2 to Fig. 3. Left: the starting path (dashed), the swung path (solid) and the two cuts, in the plane of $p$. Right: eq. 9a (corrected) added up along the swung path, from zero (square) to the current (star), for $k' = 0.1$ and $kz = 2$.

# %% [markdown] tags=["slider", "frames"]
# Swing the path. The partial sums change, but their end point, the current, does not.

# %% [markdown] tags=["slider"]
# *To get the sliders, choose **Run → Run All Cells**. A saved notebook shows "model not found" in their place until you do.*

# %% tags=["slider", "frames"]
Sliders(fold_picture, degrees=range(0, 181, 15))

# %% [markdown]
# Like the large arc, a circle of radius $\epsilon$ round the branch point adds nothing. By eq. 3.1, $F$ is of order $1/(\epsilon \ln \epsilon)$ there, so the circle gives a term of order $1/\ln \epsilon$, which vanishes with $\epsilon$.
#
# On the cut put $h = k + u$, with $u > 0$. Below the cut $\kappa$ is positive imaginary, as before. Above it we have passed $h = k$ the other way, so $\kappa$ has turned by $-\pi/2$ instead:
#
# $$
# \kappa a = ix \text{ below}, \quad \kappa a = -ix \text{ above}, \qquad x = a\sqrt{u^2 + 2ku}. \tag{4.1}
# $$
#
# We now have three planes. The paper draws that of $p$, we reason in that of $h$, and the Hankel functions' argument is $w = \kappa a$. Throughout the swept half-plane $\kappa$ is the principal root, with a positive real part. So the swept region becomes the right half of the plane of $w$, and the two sides of the cut open out into its imaginary axis.

# %% tags=["plot"]
planes_picture()

# %% [markdown]
# **Plot 4.2.** The path before folding (dashed) and after (solid), in the three planes. The shaded quadrants I and II are swept. The dots are the branch points $h = \pm k$, and the square is $h = 0$. Since $h$ and $-h$ give the same $w$, the dashed path there comes in and goes out along one curve.

# %% [markdown]
# ## The Bessel functions on the two sides
#
# For imaginary arguments, Bessel functions become the *modified* functions $I_n$ and $K_n$, which are real and positive for $x > 0$. We write them without the argument when it is $x$. For small $x$, and for large $x$,
#
# $$
# I_0 \approx 1, \qquad K_0 \approx -\ln \frac{\gamma x}{2},
# $$
#
# $$
# I_0 \approx \frac{e^x}{\sqrt{2\pi x}}, \qquad K_0 \approx \sqrt{\frac{\pi}{2x}} \, e^{-x}.
# $$
#
# Their derivatives are $I_0' = I_1$ and $K_0' = -K_1$, and their Wronskian is
#
# $$
# I_0 K_1 + I_1 K_0 = 1/x. \tag{4.2}
# $$
#
# We take the Hankel functions on their principal sheet, $-\pi < \arg w \le \pi$, as SciPy does. Below the cut we need only the definitions: $J_0(ix) = I_0(x)$, and
#
# $$
# H_0(ix) = -\frac{2i}{\pi} K_0, \qquad H_1(ix) = -\frac{2}{\pi} K_1. \tag{4.3}
# $$
#
# **Above the cut** we need the same two functions at $-ix$. This is the decisive step, and the one at which the text goes wrong. We must reach $-ix$ as the path does, through the right half of the plane of $w$.
#
# *First, find the other Hankel function at $+ix$.* Our $H_0$ is $H_0^{(1)} = J_0 + iY_0$, and its partner is $H_0^{(2)} = J_0 - iY_0$. They add up to $2J_0$, so by eq. 4.3
#
# $$
# H_0^{(2)}(ix) = 2J_0(ix) - H_0^{(1)}(ix) = 2I_0 + \frac{2i}{\pi} K_0.
# $$
#
# *Second, reflect in the real axis.* For $w > 0$, $J_0$ and $Y_0$ are real. By Schwarz's reflection principle, they then take conjugate values at conjugate points, throughout the right half-plane and on its edge. Conjugation also turns $J_0 - iY_0$ into $J_0 + iY_0$. So $H_0^{(1)}$ at $-ix$ is the conjugate of $H_0^{(2)}$ at $+ix$:
#
# $$
# H_0^{(1)}(-ix) = \overline{H_0^{(2)}(ix)} = 2I_0 - \frac{2i}{\pi} K_0.
# $$
#
# *Third, differentiate to get $H_1$.* The derivative in $H_1 = -H_0'$ is with respect to $w$, and we have $H_0$ as a function of $x$. On $w = -ix$ we have $x = iw$, so the chain rule brings the factor $dx/dw = i$:
#
# $$
# H_1(w) = -\frac{d}{dw} H_0(w) = -i \frac{d}{dx} H_0(-ix) = -i \left( 2I_1 + \frac{2i}{\pi} K_1 \right).
# $$
#
# So above the cut each function has a term in $I_n$, which it lacks below:
#
# $$
# H_0(-ix) = -\frac{2i}{\pi} (K_0 + i\pi I_0), \qquad H_1(-ix) = \frac{2}{\pi} (K_1 - i\pi I_1). \tag{4.4}
# $$

# %% [markdown]
# ## No pole is crossed
#
# The source's pole in Fig. 2 went to infinity as $\alpha \to 0$, so only $F$ could have one. A pole of $F$ in the swept region would be a zero of $H_0(w)$ in the right half of the plane of $w$. By the argument principle, the number of zeros inside a loop is the number of turns that the function's phase makes along it. So follow the phase of $e^{-iw} H_0(w)$, which has the same zeros, anticlockwise round that half-plane.
#
# | Along | $e^{-iw} H_0(w)$ is | Its phase gains |
# |:--|:--|:--|
# | a large arc, from $-i\infty$ to $i\infty$ | a constant over $\sqrt{w}$ (notebook 3) | $-\pi/2$ |
# | $w = ix$, coming down | $-iK_0$ times a positive number (eq. 4.3) | nothing |
# | a small arc round the origin | nearly $-i$ times a huge logarithm | nothing |
# | $w = -ix$, going down | $-i(K_0 + i\pi I_0)$ times a positive number (eq. 4.4) | $+\pi/2$ |
#
# In the last row, $K_0$ is far larger than $I_0$ for small $x$, and far smaller for large $x$. Both stay positive, so $\arg(K_0 + i\pi I_0)$ rises from 0 to $\pi/2$. The four gains add up to zero, so **there is no pole**.
#
# The bent tails of notebook 3 also reach the upper left quadrant of $w$. That is the mirror image of the upper right, since $H_0(-\bar w)$ is minus the conjugate of $H_0(w)$, so it has no zero either.
#
# As a check, we let the computer follow the phase round all three quadrants, for $|w|$ from 0.001 to 1000.

# %%
arc = np.exp(1j * np.linspace(-np.pi / 2, np.pi, 400))
inward = np.geomspace(1e3, 1e-3, 400)
rim = np.r_[1e3 * arc, inward * arc[-1], 1e-3 * arc[::-1], inward[::-1] * arc[0]]

print("zeros of H0:", count_zeros(lambda w: hankel1e(0, w), rim))
print("with a zero planted at 2 + i:", count_zeros(lambda w: (w - 2 - 1j) * hankel1e(0, w), rim))

# %% [markdown]
# There are none. A pole would have added a mode, a wave with a wavenumber of its own like those in a waveguide. A bare, perfectly conducting wire has none.

# %% [markdown]
# ## The jump across the cut
#
# The loop runs outward below the cut and inward above it, so only the difference of the two sides counts. Put eqs. 4.1, 4.3 and 4.4 into $F = H_1/\kappa H_0$:
#
# $$
# F_{\mathrm{below}} = -\frac{a}{x} \frac{K_1}{K_0}, \qquad F_{\mathrm{above}} = -\frac{a}{x} \frac{K_1 - i\pi I_1}{K_0 + i\pi I_0}.
# $$
#
# Over a common denominator the terms $K_0 K_1$ cancel, and what remains is the Wronskian, eq. 4.2:
#
# $$
# F_{\mathrm{below}} - F_{\mathrm{above}} = -\frac{i\pi a}{x^2 (K_0^2 + i\pi I_0 K_0)}. \tag{4.5}
# $$

# %% [markdown]
# To check this, we evaluate $F$ just below and just above the cut, and plot the difference beside the formula.

# %%
a, u = 0.3, np.geomspace(0.01, 30, 25)
below, above = (current_spectrum(a, np.sqrt(1 - (1 + u + e) ** 2)) for e in [-1e-12j, 1e-12j])
xs = a * np.sqrt(u**2 + 2 * u)
formula = -1j * np.pi * a / (xs**2 * (k0(xs) ** 2 + 1j * np.pi * i0(xs) * k0(xs)))

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(4.8, 3.0))
for name, part in [("real", np.real), ("imaginary", np.imag)]:
    (line,) = axes.semilogx(u, part(u * formula), label=f"{name} part")
    axes.semilogx(u, part(u * (below - above)), "o", color=line.get_color(), fillstyle="none")
axes.set(xlabel="$u/k$", ylabel=r"$u\,(F_{\mathrm{below}} - F_{\mathrm{above}})$")
axes.legend()
plt.show()

# %% [markdown]
# **Plot 4.3.** The jump across the cut for $k' = 0.3$, times $u$: eq. 4.5 (lines) and measured (circles). The imaginary part dies quickly. The real curve levels off at $-2$, so the jump itself falls only as $-2/u$, because $I_0 K_0 \approx 1/(2x)$: notebook 8 returns to that tail.

# %% [markdown]
# ## The current
#
# Put eq. 4.5 into eq. 9a (corrected), with $e^{ihz} = e^{ikz} e^{iuz}$ and $x^2 = a^2 (u^2 + 2ku)$:
#
# $$
# J = \frac{k\mathcal{E} e^{ikz}}{4} \int_0^\infty \frac{e^{iuz}}{u^2 + 2ku} \frac{du}{K_0^2(x) + i\pi I_0(x) K_0(x)}. \tag{10, corrected}
# $$
#
# The text has the other sign in the denominator:
#
# $$
# J = \frac{k\mathcal{E} e^{ikz}}{4} \int_0^\infty \frac{e^{iuz}}{u^2 + 2ku} \frac{du}{K_0^2(x) - i\pi I_0(x) K_0(x)}. \tag{10}
# $$
#
# A deformation must not change the current. So we compute it twice. *Before* folding, we sum eq. 9a (corrected) as in notebook 3, where `bent_path` gave us points `h` and weights `dh` on the path of Fig. 2. *After* folding, we use `cut_current`, which integrates either form of eq. 10 along the cut.

# %%
ka = 0.01
print("kz      before (mA)        after (mA)         the text (mA)")
for kz in [0.01, 1, 10]:
    h, dh = bent_path(kz, kz)
    before = 1j * ka / ZETA0 * np.exp(1j * h * kz) * current_spectrum(ka, radial_wavenumber(h)) @ dh
    after, printed = cut_current(ka, kz), cut_current(ka, kz, printed=True)
    print(f"{kz:<5}", *(f"{1e3 * value:17.5f} " for value in (before, after, printed)))
    assert abs(after / before - 1) < 1e-9 and abs(printed / before - 1) > 0.3

# %% [markdown]
# The corrected form agrees to nine digits, and the text's misses by over 30 %. Even for $k' = 10^{-6}$ it misses by 22 % at $kz = 1$. Near the feed the imaginary part is negative, which with $e^{-i\omega t}$ is capacitive. The paper rightly calls it capacitive. It also calls it positive, because of the sign in its eq. 10. Its next step uses only the real part of the fraction in eq. 10, and that is the same for both signs.

# %% [markdown]
# ## Where the text's sign comes from
#
# In place of eq. 4.4 the paper uses the pair of identities
#
# $$
# H_0^{(1)}(-ix) = -H_0^{(2)}(ix), \qquad H_1^{(1)}(-ix) = H_1^{(2)}(ix).
# $$
#
# They leave $F_{\mathrm{below}}$ as it is, and change the sign of $i$ in $F_{\mathrm{above}}$. The same steps as before then give the jump
#
# $$
# F_{\mathrm{below}} - F_{\mathrm{above}} = +\frac{i\pi a}{x^2 (K_0^2 - i\pi I_0 K_0)}.
# $$
#
# This differs from eq. 4.5 in two signs. The sign in the denominator is that of the text's eq. 10. The sign in front cancels the leading minus of the text's eq. 9a. (The paper fixes the overall sign by asking for a positive real part.) So which is right, eq. 4.4 or the paper's pair?
#
# The Hankel function has a logarithm in it, so its value at $-ix$ depends on how we got there. Rather than rely on a table, we start at the real point $x$ and solve Bessel's equation along a circle. With $w = xe^{it}$ it is the pair $dH_0/dt = -iwH_1$ and $dH_1/dt = iwH_0 - iH_1$.


# %%
def carried_round(x, angle):
    def slopes(t, pair):
        w = x * np.exp(1j * t)
        return [-1j * w * pair[1], 1j * w * pair[0] - 1j * pair[1]]

    start = hankel1([0, 1], x)
    return solve_ivp(slopes, (0, angle), start, rtol=1e-10, atol=1e-12).y[:, -1]


# %%
x = 0.7
forms = {
    "eq. 4.3": np.array([-2j * k0(x), -2 * k1(x)]) / np.pi,
    "eq. 4.4": np.array([-2j * k0(x) / np.pi + 2 * i0(x), 2 * k1(x) / np.pi - 2j * i1(x)]),
    "the paper's pair": np.array([-hankel2(0, 1j * x), hankel2(1, 1j * x)]),
}
for degrees in [90, -90, 270]:
    reached = carried_round(x, np.radians(degrees))
    (match,) = [name for name, form in forms.items() if np.allclose(reached, form, rtol=1e-7)]
    print(f"turned by {degrees:+4} degrees: {match}")

# %% [markdown]
# So the paper's pair is true, but on the Riemann sheet that is reached by turning through $3\pi/2$. Our path turns through $-\pi/2$.
#
# The paper's other identities are all at $+ix$, and they hold. They are the definition $H_n^{(1,2)} = J_n \pm iY_n$, then $J_0(ix) = I_0$ and the $H_0(ix)$ of eq. 4.3, and last a Wronskian and a product:
#
# $$
# Y_0(ix) J_1(ix) - Y_1(ix) J_0(ix) = \frac{2}{\pi ix},
# $$
#
# $$
# H_0^{(1)}(ix) H_0^{(2)}(ix) = \frac{4}{\pi^2} (K_0^2 - i\pi I_0 K_0).
# $$
#
# That product has the denominator of the text's eq. 10. The path needs its conjugate, the product at $-ix$.

# %% [markdown]
# ## Along the wire
#
# The factor $e^{iuz}$ in eq. 10 (corrected) oscillates, which makes the integral awkward to compute. One more turn of the path removes the oscillation. To make it, we must write the integrand as an analytic function of $u$.
#
# On the top of the cut $\kappa a = -ix$, and $u^2 + 2ku = -\kappa^2$. Equation 4.4 gives $H_0^{(1)}$ there, and the conjugate of eq. 4.3 gives $H_0^{(2)}(-ix) = (2i/\pi) K_0$. Their product is the denominator of eq. 10 (corrected):
#
# $$
# K_0^2 + i\pi I_0 K_0 = \frac{\pi^2}{4} H_0^{(1)}(\kappa a) H_0^{(2)}(\kappa a).
# $$
#
# The factor $H_0^{(1)}$ has no zero for $\mathrm{Re} \, \kappa > 0$, as we showed. Neither has $H_0^{(2)}$, which is its mirror image. So we may turn the line of integration upward, $u = is$, where $e^{iuz}$ becomes the decaying $e^{-sz}$:
#
# $$
# J = -\frac{ik\mathcal{E} e^{ikz}}{\pi^2} \int_0^\infty \frac{e^{-sz} \, ds}{\kappa^2 H_0^{(1)}(\kappa a) H_0^{(2)}(\kappa a)}, \qquad \kappa^2 = s^2 - 2iks. \tag{4.6}
# $$
#
# This is what `wire_current` evaluates.

# %% tags=["plot"]
figure, (near, far) = plt.subplots(2, figsize=(4.8, 4.6))
kz = np.linspace(0.001, 15, 600)
near.plot(kz, 1e3 * wire_current(0.01, kz).real, label="real")
near.plot(kz, 1e3 * wire_current(0.01, kz).imag, label="imaginary")
near.set(xlabel="$kz$", ylabel="$I$ (mA for 1 V)", ylim=(-2, 2.9))
near.legend(ncols=2, loc="upper right")
kz = np.geomspace(1e-4, 1e6, 200)
for ka in [1e-2, 1e-4]:
    size = 1e3 * abs(wire_current(ka, kz))
    far.semilogx(kz, size)
    far.text(1e-4, size[40] - 0.35, f"$k' = {ka:g}$")
far.set(xlabel="$kz$", ylabel="$|I|$ (mA for 1 V)", ylim=(0, None))
plt.show()

# %% [markdown]
# **Plot 4.4.** The current along the wire. Above: a travelling wave, for $k' = 0.01$. Below: its size over ten decades of distance.

# %% [markdown]
# ## Near the feed
#
# The paper says that $\mathrm{Im} \, J$ is infinite at a point source, and falls quickly with $z$. That is true of the current that charges the gap. It flows within about a radius of the feed, and grows by the same amount each time the distance falls tenfold:

# %%
kz = np.array([1e-6, 1e-7, 1e-8, 1e-9])
print("Im I (mA):", np.round(1e3 * wire_current(0.01, kz).imag, 3))

# %% [markdown]
# But $\mathrm{Im} \, J$ does not die out. In Plot 4.4 it passes through zero at $kz = 0.25$, and then swings as widely as the real part: both belong to a travelling wave.

# %% [markdown]
# ## Far from the feed
#
# Why does the wave fade so slowly? For large $z$, the factor $e^{-sz}$ in eq. 4.6 leaves only small $s$. There $\kappa^2 \approx -2iks$, so $\kappa$ is small and has the phase $-\pi/4$. The Hankel functions of a small argument are $1 \pm 2it/\pi$ (notebook 3), where
#
# $$
# t = \ln \frac{\gamma\kappa a}{2} \approx \frac{1}{2} \ln \frac{\gamma^2 a^2 ks}{2} - \frac{i\pi}{4}.
# $$
#
# This logarithm is large, so the product of the two Hankel functions is nearly $4t^2/\pi^2$. Equation 4.6 becomes
#
# $$
# J \approx \frac{\mathcal{E} e^{ikz}}{8} \int_0^\infty \frac{e^{-sz} \, ds}{s t^2}.
# $$
#
# Since $dt/ds = 1/(2s)$, the factor $1/(s t^2)$ is the derivative of $-2/t$. Integrate by parts. The end terms vanish, because $t$ is infinite at $s = 0$ and $e^{-sz}$ dies at infinity:
#
# $$
# J \approx \frac{\mathcal{E} e^{ikz}}{2} \int_0^\infty \frac{z e^{-sz} \, ds}{-2t}.
# $$
#
# The weight $z e^{-sz}$ has area 1, so the integral is an average of $-1/(2t)$. That changes so slowly with $s$ that we may take it at the mean value of $\ln s$, which is a standard integral:
#
# $$
# \int_0^\infty z e^{-sz} \ln s \, ds = \ln \frac{1}{\gamma z}.
# $$
#
# So we put $s = 1/(\gamma z)$ into $-2t$. The phase of $\kappa$ gave $t$ its term $-i\pi/4$, and that becomes the $i\pi/2$ of the result:
#
# $$
# J \approx \frac{\mathcal{E} e^{ikz}/2}{\ln(2z/\gamma k a^2) + i\pi/2}. \tag{4.7}
# $$
#
# So the wave travels at the speed of light, and fades only as $1/\ln z$:

# %%
for kz in [30, 1e3, 1e6]:
    law = 2 * np.pi / ZETA0 * np.exp(1j * kz) / (np.log(2 * kz / (GAMMA * 0.01**2)) + 0.5j * np.pi)
    whole = wire_current(0.01, kz)
    print(f"kz = {kz:<6g} eq. 4.6: {1e3 * whole:.4f} mA   eq. 4.7: {1e3 * law:.4f} mA")
    assert abs(law / whole - 1) < 0.012

# %% [markdown]
# ## Summary
#
# Folding the path crosses no pole, and turns the current into an integral of $I_0$ and $K_0$ along the cut: eq. 10 (corrected). [Notebook 5](05_impedance.ipynb) takes it to the feed.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 4.1** (20 minutes). $H_0^{(1)}(w)$ does have zeros, where our path never goes. Count those with $\mathrm{Re} \, w$ between $-20$ and $-0.5$, and $\mathrm{Im} \, w$ between $-2$ and $-0.05$. Give the exact whole number. How would a wave $H_0^{(1)}(\kappa\rho)$ with such a $\kappa a$ behave far from the wire?
#
# <details><summary>Hint</summary>
#
# Give `count_zeros` the function `lambda w: hankel1(0, w)` and the four corners of the rectangle as complex numbers, anticlockwise. Then look at $e^{i\kappa\rho}$.
#
# </details>

# %% deletable=false editable=false
number_of_zeros = ...
check("4.1", number_of_zeros)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 4.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 4.2** (20 minutes). On a wire with $k' = 0.01$, how far from the feed has $|I|$ fallen to half of its value at $kz = 1$? Write down a guess first. Then compute the distance in wavelengths, within 2 %, and say why it is so large or so small.
#
# <details><summary>Hint</summary>
#
# Search with `brentq` for $\ln kz$ between 0 and 20, and take the current from `wire_current`. One wavelength is $kz = 2\pi$.
#
# </details>

# %% deletable=false editable=false
wavelengths_to_half = ...
check("4.2", wavelengths_to_half)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 4.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 4.3** (45 minutes). Fold a contour yourself. Take the spherical wave of [eq. 3.2](03_current.ipynb) for $z > 0$, draw the cut straight up from the branch point, $h = k + is$, and fold the path round it. Derive the $f$ for which $e^{ikr}/r = \int_0^\infty f \, ds$. Return it for $k = 1$ and $\rho > 0$, as a pure complex number, within 0.5 %. Then show that the integral is right on the axis.
#
# <details><summary>Hint</summary>
#
# Which way does the loop run on each side of the cut? On the left, $\kappa$ is the principal root, as in eq. 4.6. Follow it below the branch point to the right side. You need $H_0^{(1)}(we^{i\pi}) = -H_0^{(2)}(w)$, and `jv` takes a complex argument.
#
# </details>


# %% deletable=false editable=false
def folded(s, rho, z):
    return ...


check("4.3", folded)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 4.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
