# %% [markdown]
# # 7. Figure 4
#
# The paper ends with a graph that compares its $W$ with a simple logarithm, and remarks that the two run close together. We redraw it, both accurately and by the author's method. Then we measure how good the two curves are, find out why they run together, and derive the logarithm. You need [eq. 5.4](05_impedance.ipynb) and [eq. 6.2](06_hand_method.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np

from kessenikh_lib import partition_exact, wave_impedance, wave_impedance_exact, wave_impedance_log
from kessenikh_lib.comparison import hand_band, hand_impedance, ka_where, relative_gap
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.drawing.curves import figure4, figure4_1940
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import KA_LABEL, NARROW, use_style
from kessenikh_lib.energy import bound_impedance
from kessenikh_lib.exercises import check

use_style()

# %% [markdown]
# ## The figure
#
# The second curve is an estimate from the *bound* energy of the field, for which the paper cites its references 2 and 3. In ohms,
#
# $$
# W' = 60 \left( \ln \frac{\lambda}{\pi a} - 0.577\ldots \right) = 60 \ln \frac{2}{\gamma k'}. \tag{7.1}
# $$

# %% tags=["plot"]
figure4()

# %% [markdown]
# **Fig. 4.** The wave impedance $W = 60/A$ by eq. 14 (solid) and the estimate $W'$ (dashed). The original figure was not available to us, so the axis ranges are our choice. The circles are our addition: the paper's hand method, run again with a $u_0$ and an $n$ of our choice, which the figure states.

# %% [markdown] tags=["slider", "frames"]
# Try other choices, and watch the circles.

# %% [markdown] tags=["slider"]
# *To get the sliders, choose **Run → Run All Cells**. A saved notebook shows "model not found" in their place until you do.*

# %% tags=["slider", "frames"]
Sliders(figure4, u0_over_ka=[0.0002, 0.002, 0.02, 0.2], steps=[5, 10, 40], xscale=["log", "linear"])

# %% [markdown]
# ## The figure by the author's method
#
# <h6 hidden style="display: none" class="jp-toc-ignore">The figure as the author would have drawn it</h6>
#
# The author's own solid curve was not eq. 14 by quadrature. It came from the hand method of notebook 6. So of our pictures, the one below is probably nearest to the one of 1940: it has that method as its solid curve, and no circles.

# %% tags=["plot"]
figure4_1940()

# %% [markdown]
# **Plot 7.1.** A reconstruction of the 1940 figure, not a copy of it. Solid: $W = 60/A$ by the paper's hand method, with its $u_1 = 2$, and with our own $u_0 = 0.02 k'$ and $n = 10$ geometric steps. Dashed: $W'$. The axes are our choice too.

# %% [markdown]
# The dashed curve is the same as in our Fig. 4, and the solid one runs through the circles there. For thin wires it lies a few per cent below eq. 14. For thick wires it depends mostly on our choices. At $k' = 1$, where eq. 14 gives 127 Ω, ours give 70 Ω, but those of Plot 7.2 give anything from 13.5 to 118 Ω. So we cannot tell how the author's curve ran there.
#
# Every choice is a keyword. To draw the figure with your own, and save it, run this in a new cell:
#
# ```python
# mine = figure4_1940(u0_over_ka=0.1, steps=5, xscale="linear", xlim=(0, 0.1), ylim=(0, 600))
# mine.savefig("my_figure4.pdf")
# mine
# ```
#
# [The manual](../docs/figure4.md) lists the choices, and the command that writes the figure with its data.

# %% [markdown]
# ## Where the 1940 curve probably lies
#
# We do not know the author's $u_0$ and $n$, so we try a range of both.

# %% tags=["plot"]
thin = np.geomspace(1e-6, 0.1, 40)
figure, axes = plt.subplots(figsize=(NARROW, 3.0))
axes.fill_between(thin, *(100 * (hand_band(thin) / wave_impedance(thin) - 1)), color="0.8")
axes.axhline(0, linestyle="-")
axes.text(1.5e-6, 0.7, "eq. 14")
axes.text(8e-2, -8.5, "the hand method", ha="right")
axes.set(xlabel=KA_LABEL, ylabel="difference from eq. 14 (%)", xscale="log", ylim=(-30, 4))
plt.show()

# %% [markdown]
# **Plot 7.2.** The band in which the 1940 solid curve lies, if $u_0/k'$ was from 0.0002 to 0.2 and $n$ from 5 to 40, with the geometric steps and the mean of notebook 6.

# %% [markdown]
# Within those ranges, and for the wires in the plot, every choice puts the curve below eq. 14. Outside them it need not: with $n = 3$, or with equal steps, it can lie above. If you have the original figure, [the manual](../docs/compare.md#Digitise-the-original) says how to test it against this band.

# %% [markdown]
# ## The accuracy of the two curves
#
# We could measure both against eq. 14. But eq. 14 is itself incomplete: as the overview said, and notebook 8 will show, its $A$ should be $A + k'$. The fair standard is the *corrected* $W$, which has that term, and which `wave_impedance_exact` computes.

# %%
formulas = {"eq. 14": wave_impedance, "the hand method": hand_impedance, "W'": wave_impedance_log}
errors = {name: relative_gap(w, wave_impedance_exact) for name, w in formulas.items()}

wires = np.geomspace(1e-6, 0.6, 300)
excess = errors["W'"](wires)
crossing = ka_where(relative_gap(wave_impedance_log, wave_impedance), 0, 1e-6, 1)
print(f"W' is at most {excess.max():.1%} too high, at k' = {wires[excess.argmax()]:.3f}")
print(f"W' crosses eq. 14 at k' = {crossing:.3f}")

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(NARROW, 3.4))
axes.axhline(0, color="0.6", linestyle="-", linewidth=0.8)
label_places = {"eq. 14": (1.2e-6, 1.1), "W'": (1e-4, 7.6), "the hand method": (1e-5, -8.6)}
for name, place in label_places.items():
    (line,) = axes.semilogx(wires, 100 * errors[name](wires))
    axes.text(*place, name, color=line.get_color())
axes.set(xlabel=KA_LABEL, ylabel="difference from the corrected $W$ (%)", ylim=(-20, 30))
plt.show()

# %% [markdown]
# **Plot 7.3.** Equation 14, $W'$ and the hand method, against the corrected $W$. The hand method is run with our $u_0$ and $n$, so it need not be the curve that the author drew.

# %% [markdown]
# **The estimate $W'$ is at most 9.1 % too high, and below $k' = 0.023$ eq. 14 is the closer of the two.** Beyond that point the error of eq. 14 grows quickly, while that of $W'$ falls and changes sign. For really thick wires both fail: past $k' = 2/\gamma$ the estimate is negative.
#
# With our $u_0$ and $n$ the hand method lies below eq. 14. So it is a few per cent too low for thin wires, and for thicker ones its error offsets a part of the missing term.

# %% [markdown]
# ## Why the curves run together
#
# The paper's reason is that $A_0$ is the main term. It writes $A_0 \approx -1/\ln(\gamma k' \delta)$, with some small $\delta$, which is eq. 6.2 with $u_0 = k'\delta^2$. Then $60/A_0$ is a logarithm with the same slope as $W'$. How large is the share of $A_0$, with our $u_0$?

# %%
for ka in [1e-12, 1e-6, 1e-2]:
    parts = partition_exact(ka)
    print(f"k' = {ka:<6g} A0 is {parts.a0 / parts.total:.0%} of A")

# %% [markdown]
# It is the main term, though the rest is hardly small. This explains the slope, but the additive constant depends on the arbitrary $\delta$.
#
# Equation 5.4 gives that constant. It says that $A$ is an average of $\theta/\pi$ over a bump near $x = k'$. For a thin wire $x$ is small there, so $I_0 \approx 1$ and $K_0 \approx -\ln(\gamma x/2)$, which is large. The angle is then small, and $\theta/\pi \approx 1/K_0$. This changes so slowly that we may take it at the bump's mean value of $\ln x$. With $y = x/k'$, that mean is $\ln k'$ plus
#
# $$
# \int_0^\infty \frac{y \ln y \, dy}{(1 + y^2)^{3/2}} = \int_1^\infty \frac{\ln(v^2 - 1)}{2v^2} \, dv = \ln 2, \qquad v^2 = 1 + y^2.
# $$
#
# So we put $x = 2k'$, and find the thin-wire limit, which is infinite at $k' = 0$:
#
# $$
# W \to 60 \ln \frac{1}{\gamma k'} = W' - 60 \ln 2. \tag{7.2}
# $$
#
# As the wire thins, the curves become parallel. Their difference approaches its limit very slowly:

# %%
for ka in [1e-3, 1e-6, 1e-12, 1e-100]:
    print(f"k' = {ka:<6g} W' - W = {wave_impedance_log(ka) - wave_impedance(ka):.1f} ohm")
print(f"the limit:  60 ln 2 = {60 * np.log(2):.1f} ohm")

# %% [markdown]
# ## Where the logarithm comes from
#
# We have not seen the author's derivation of $W'$, so **this route may not be his**. A cable whose waves travel at $c$ has the impedance $cL$, with $L$ its inductance per metre. To find an $L$ for the wire, let it carry a current $I$ that is the same at every $z$. That is the wave $h = 0$ of notebook 2. For a thin wire, in SI,
#
# $$
# H_\varphi = \frac{ikI}{4} H_1(k\rho), \qquad E_z = -\frac{k\zeta_0 I}{4} H_0(k\rho).
# $$
#
# The mean energy densities are $\zeta_0 |H_\varphi|^2/4c$ and $|E_z|^2/4c\zeta_0$. Each has an infinite integral, since the radiated wave fills all space. But that wave has equal electric and magnetic energy, so we define the bound energy as their *difference*. A uniform current carries no charge, so this bound energy is magnetic, and we call it $L|I|^2/4$ per metre. With $x = k\rho$,
#
# $$
# cL = \frac{\pi\zeta_0}{8} \int_{k'}^\infty x \left( |H_1(x)|^2 - |H_0(x)|^2 \right) dx = \frac{\pi\zeta_0}{8} k' \left[ J_0(k') J_1(k') + Y_0(k') Y_1(k') \right]. \tag{7.3}
# $$
#
# To see the last step, differentiate it, with $J_0' = -J_1$, $(xJ_1)' = xJ_0$, and the same for $Y_n$. Both sides vanish as $k' \to \infty$, so no constant is left over. For small $k'$ the product $Y_0 Y_1 \approx (4/\pi^2 k') \ln(2/\gamma k')$ outweighs $J_0 J_1$. With 60 Ω for $\zeta_0/2\pi$, as in `bound_impedance`, that is eq. 7.1:

# %%
for ka in [0.1, 1e-2, 1e-3]:
    print(
        f"k' = {ka:<6g} cL = {bound_impedance(ka):.3f} ohm   W' = {wave_impedance_log(ka):.3f} ohm"
    )
assert abs(bound_impedance(1e-3) / wave_impedance_log(1e-3) - 1) < 1e-5

# %% [markdown]
# **Why is this only an estimate?** We took the current to be the same at every $z$, but the wire carries a travelling wave, whose phase turns once in each wavelength. Close to the wire that makes no difference: both currents have the field $H_\varphi = I/(2\pi\rho)$. That field gives the large logarithm in $L$, which is therefore right. At a radius of about $1/k$ the two fields begin to differ. The uniform current radiates straight outward, while the travelling wave carries charge with it, and radiates at small angles to the wire. That region sets the constant factor inside the logarithm, which is 2 in $W'$ but 1 in eq. 7.2.

# %% [markdown]
# ## The equivalent cable
#
# A coaxial cable with the inner radius $a$ has the impedance $(\zeta_0/2\pi) \ln(b/a)$. What outer radius $b$ would give it the $W$ of our wire? The estimate $W'$ has just that form:
#
# $$
# W' = 60 \ln \frac{b}{a}, \qquad b = \frac{2}{\gamma k} \approx 0.18 \lambda. \tag{7.4}
# $$
#
# But that radius belongs to the approximation. For the wire itself we must solve for $b$ with the corrected $W$:

# %%
for ka in [1e-100, 1e-6, 1e-4, 1e-2, 0.1]:
    kb = ka * np.exp(2 * np.pi * wave_impedance_exact(ka) / ZETA0)
    print(f"k' = {ka:<7g} b = {kb / (2 * np.pi):.3f} wavelengths")
print(f"the limit of eq. 7.2: {1 / (2 * np.pi * GAMMA):.3f} wavelengths")

# %% [markdown]
# **A thin wire has the $W$ of a cable whose outer radius is about a tenth of a wavelength.** Nothing stands at that radius, of course. [Notebook 10](10_using_the_result.ipynb) shows where the length comes from, and that the wire, unlike the cable, has a reactance too.

# %% [markdown]
# ## Summary
#
# $W$ and $W'$ share their leading logarithm. For thin wires they differ by a few tens of ohms out of several hundred, and eq. 14 is the more accurate. That completes the paper's derivation and its figure. But look at the right-hand end of Fig. 4, where the solid curve begins to level off: [notebook 8](08_missing_term.ipynb) starts there.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 7.1** (5 minutes). Write $W'$ as a function of the radius and the wavelength, without the library. Both are in metres. Return it in ohms, within 0.5 %. By how much does it change if the wire is made twice as thick, and why is that the same for every wire?
#
# <details><summary>Hint</summary>
#
# Use the first form of eq. 7.1. `np.log` is the natural logarithm.
#
# </details>


# %% deletable=false editable=false
def w_prime(radius, wavelength):
    return ...


check("7.1", w_prime)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 7.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 7.2** (20 minutes). Predict where the two curves of Fig. 4 part. Show from eq. 5.4 that the $W$ of eq. 14 can never be below 120 Ω, and use that to bound the $k'$ at which $W'$ is 25 % below it. Then compute that $k'$, a pure number, within 2 %.
#
# <details><summary>Hint</summary>
#
# The angle $\theta$ is below $\pi/2$. Where is $W' = 90$ Ω? Then give `ka_where` the curve `relative_gap(wave_impedance_log, wave_impedance)`, the value that it must reach, and two values of $k'$ to search between.
#
# </details>

# %% deletable=false editable=false
ka_at_failure = ...
check("7.2", ka_at_failure)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 7.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
