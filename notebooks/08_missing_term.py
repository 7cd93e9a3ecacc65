# %% [markdown]
# # 8. What eq. 14 leaves out
#
# The paper says that $W \to 0$ for a thick wire. That is true of the wire, but not of eq. 14, which has lost a term. We find where it was lost. Then we derive the whole *conductance*, the active current for each volt, by a shorter route. Last, we see what the term means and where it matters, and examine the factors of 2 and 4 in the paper's introduction. You need [eq. 9a (corrected)](03_current.ipynb), the folding of [notebook 4](04_contour.ipynb), and [eqs. 11–14](05_impedance.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad
from scipy.special import hankel1, sici

from kessenikh_lib import (
    far_field_pattern,
    gap_admittance,
    integral_a,
    partition_by_hand,
    wave_impedance,
    wave_impedance_exact,
    wire_current,
)
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.drawing.planes import arc_picture
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import gauss_panels
from kessenikh_lib.radiation import two_arm_power_ratio
from kessenikh_lib.spectrum import current_spectrum

use_style()

# %% [markdown]
# ## The arc that was dropped
#
# When we folded the path, we dropped a large arc by Jordan's lemma. The lemma needs $z > 0$, because it is the decay of $e^{ihz}$ in the upper half-plane that makes the arc small. Equation 11 then put $z = 0$. So let us fold the path only out to a large radius $R$, and keep the arc.

# %% tags=["plot"]
arc_picture()

# %% [markdown]
# **Plot 8.1.** The path of Fig. 2, folded out to the radius $R$. It now consists of an arc, the paper's loop round the cut, and two tails that have not moved.

# %% [markdown]
# Take $R$ far larger than both $k$ and $1/a$. Then $|\kappa a|$ is large on the arc, so $F \approx -i/\kappa$ (notebook 3). In the upper half-plane $\kappa \approx -ih$, and therefore $F \approx 1/h$. (The arc ends *above* the cut. Below the cut $F \approx -1/h$, as in notebook 3, and the difference is the slowly falling jump of Plot 4.3.)
#
# Put $h = R \exp(it)$, with $t$ running from $\pi$ to 0, so that $dh/h = i \, dt$. In SI, the arc's part of eq. 9a (corrected) is then
#
# $$
# I_{\mathrm{arc}} \approx \frac{k' \mathcal{E}}{\zeta_0} \int_0^\pi \exp(iRz e^{it}) \, dt.
# $$
#
# At $z = 0$ the integrand is 1, and the integral is $\pi$, **however large $R$ is**. For $z > 0$, Cauchy's theorem lets us flatten the arc of $e^{ihz}/h$ onto the real axis. A small half-circle over the pole at $h = 0$ gives the same $\pi$, and the two straight pieces together give a sine integral:
#
# $$
# I_{\mathrm{arc}} \approx \frac{\pi\mathcal{E}}{\zeta_0} k' \left( 1 - \frac{2}{\pi} \int_0^{Rz} \frac{\sin y}{y} \, dy \right). \tag{8.1}
# $$
#
# For a fixed $z > 0$, the last integral tends to $\pi/2$ as $R$ grows. The arc then vanishes, as Jordan's lemma says. For a fixed $R$ and $z \to 0$ it does not.
#
# By eq. 11, the loop gives an active current of $\pi A \mathcal{E}/\zeta_0$ at the feed. So we measure currents in units of $\pi\mathcal{E}/\zeta_0$, in which the loop gives $A$ and the arc gives $k'$. The tails give no active current: on them $iF$ is imaginary and even in $h$, and their two factors $e^{ihz}$ add up to a real cosine. To test eq. 8.1, we sum the true $F$ along the arc.

# %%
UNIT = np.pi / ZETA0


def arc_summed(ka, kz, radius):
    t, dt = gauss_panels(np.linspace(np.pi, 0, 100))
    h = radius * np.exp(1j * t)
    integrand = np.exp(1j * h * kz) * current_spectrum(ka, np.sqrt(1 - h**2))
    return (1j * ka / ZETA0 * np.sum(integrand * 1j * h * dt)).real / UNIT


def arc_by_formula(ka, kz, radius):
    sine_integral, _ = sici(radius * kz)
    return ka * (1 - 2 / np.pi * sine_integral)


# %% tags=["plot"]
kz = np.geomspace(1e-8, 1e-2, 1500)
figure, axes = plt.subplots(figsize=(6.4, 3.7))
axes.semilogx(kz, wire_current(0.3, kz).real / UNIT, "C0-")
axes.text(1.3e-8, 0.735, "the whole active current: $A + k'$ at the feed")
for power, colour, dash, label_at in [(4, "C1", "--", 1.3e-4), (6, "C2", "-.", 1.3e-6)]:
    radius = 10.0**power
    axes.semilogx(kz, arc_by_formula(0.3, kz, radius), dash, color=colour, linewidth=1.2)
    marked = np.geomspace(0.01, 10, 10) / radius
    summed = [arc_summed(0.3, each, radius) for each in marked]
    axes.semilogx(marked, summed, "o", color=colour, fillstyle="none")
    axes.text(label_at, 0.12, f"the arc,\n$R = 10^{power} k$", color=colour)
axes.axhline(integral_a(0.3), color="0.4", linestyle=":")
axes.text(1.3e-8, 0.435, "$A$: eq. 11", color="0.4")
axes.set(xlabel="$kz$", ylabel=r"Re $I$, in units of $\pi\mathcal{E}/\zeta_0$", ylim=(-0.1, 0.85))
plt.show()

# %% [markdown]
# **Plot 8.2.** The arc's share of the active current for $k' = 0.3$, at two values of $R$: eq. 8.1 (lines) and summed (circles). A larger $R$ moves the curve towards the feed, but does not lower it. At the feed, the arc's contribution equals the whole active current minus eq. 11.

# %% [markdown]
# The whole current does not depend on $R$. So what the arc loses as $z$ grows, the loop must gain. It can, because the jump of $F$ across the cut decays only as $1/u$, where $u = h - k$ as in notebook 4. For large $u$, the integrand of eq. 10 (corrected) is, in our units, $-2ik' e^{iuz}/(\pi u)$. Its real part has the factor $\sin(uz)/u$, and so near the feed
#
# $$
# \mathrm{Re} \, I_{\mathrm{loop}} \approx \frac{\pi\mathcal{E}}{\zeta_0} \left( A + \frac{2k'}{\pi} \int_0^R \frac{\sin uz}{u} \, du \right).
# $$
#
# The sine integral here is just what eq. 8.1 loses, so the arc and the loop always add up to $A + k'$. Everything depends on the order of two limits. If $R \to \infty$ first, the arc vanishes and the loop holds the $k'$: that is eq. 10 (corrected), which is right at every $z > 0$. If $z \to 0$ first, the loop gives $A$ and the arc holds the $k'$. Equation 11 drops the arc, which needs $z > 0$, and then sets $z = 0$ in the loop. So neither the arc nor the loop supplies the $k'$.
#
# With $\zeta_0/2\pi$ no longer rounded to 60 Ω, eq. 12 now gives what we call **the corrected $W$**:
#
# $$
# W_{\mathrm{corrected}} = \frac{\zeta_0/2\pi}{A + k'}. \tag{14, corrected}
# $$

# %% [markdown]
# ## The conductance with no folding
#
# We can find the active current without deforming the path. Keep the path of Fig. 2 on the real axis. Its half-circles round $\pm k$ add nothing as they shrink, as we saw in notebook 4. Since $F$ is even in $h$, the factor $e^{ihz}$ in eq. 9a (corrected) may be replaced by the real $\cos hz$, and we need only the real part of $iF$.
#
# For $|h| > k$, $F$ is real: it is the $F_{\mathrm{below}}$ of notebook 4. These waves are evanescent, and radiate no power. What is left is a finite range of $h$, so now it is safe to put $z = 0$:
#
# $$
# \mathrm{Re} \, I = \frac{k' \mathcal{E}}{\zeta_0} \int_{-k}^{k} \mathrm{Re}(iF) \, dh.
# $$
#
# For $|h| < k$, $\kappa$ is real. Write $H_n = J_n + iY_n$, and multiply the numerator and the denominator of $F$ by the conjugate of $H_0$. The real part that we need is then a Wronskian, $J_1(w) Y_0(w) - J_0(w) Y_1(w) = 2/(\pi w)$:
#
# $$
# \mathrm{Re}(iF) = \frac{J_1 Y_0 - J_0 Y_1}{\kappa |H_0(\kappa a)|^2} = \frac{2}{\pi a \kappa^2 |H_0(\kappa a)|^2}.
# $$
#
# Finally put $h = k \cos\vartheta$, so that $\kappa = k \sin\vartheta$, and take twice the half with $h > 0$. In our units the result must be $A + k'$:
#
# $$
# A + k' = \frac{4}{\pi^2} \int_0^{\pi/2} \frac{d\vartheta}{\sin\vartheta \, |H_0(k' \sin\vartheta)|^2}. \tag{8.2}
# $$
#
# Before we compute this, note that it has the same logarithmic end point as eq. 14. For a small real argument, $H_0(w) \approx 1 + 2it/\pi$ with $t = \ln(\gamma w/2)$. So the part below a small angle $\vartheta_0$ is elementary, and we add it to what `quad` finds above that angle:
#
# $$
# \frac{4}{\pi^2} \int_0^{\vartheta_0} \frac{d\vartheta}{\sin\vartheta \, |H_0(k' \sin\vartheta)|^2} \approx \int_{-\infty}^{t(\vartheta_0)} \frac{dt}{t^2 + \pi^2/4} = \frac{2}{\pi} \arctan \frac{\pi}{-2t(\vartheta_0)}.
# $$


# %%
def conductance(ka, small_angle=1e-12):
    def per_log_angle(log_angle):
        sine = np.sin(np.exp(log_angle))
        return np.exp(log_angle) * 4 / (np.pi**2 * sine * abs(hankel1(0, ka * sine)) ** 2)

    body, _ = quad(per_log_angle, np.log(small_angle), np.log(np.pi / 2), epsabs=0, epsrel=1e-13)
    t = np.log(GAMMA * ka * small_angle / 2)
    return body + 2 / np.pi * np.arctan(np.pi / (-2 * t))


print("k'       eq. 8.2           A + k'")
for ka in [1e-9, 1e-2, 1, 10]:
    print(f"{ka:<8g} {conductance(ka):<#17.12g} {integral_a(ka) + ka:#.12g}")
    assert np.isclose(conductance(ka), integral_a(ka) + ka, rtol=1e-12, atol=0)

# %% [markdown]
# The two sides agree to twelve digits, although one comes from the real axis and the other from the cut and the arc.

# %% [markdown]
# ## Three meanings of one integral
#
# Equation 8.2 has three physical meanings. They explain it, but are no further evidence for it, since each leads to this same integral or to its limit.
#
# **It is the radiated power.** The wave with $h = k \cos\vartheta$ leaves the wire at the angle $\vartheta$. Far away it is the only one that counts in that direction, and eq. 7 (corrected) becomes a spherical wave. The standard tool for this is the method of stationary phase, and we only quote its result. The mean power per steradian, `far_field_pattern`, is
#
# $$
# U = \frac{\mathcal{E}^2}{2\pi^2 \zeta_0 \sin^2\vartheta \, |H_0(k' \sin\vartheta)|^2}. \tag{8.3}
# $$
#
# Integrate that over the sphere, and set it equal to the generator's power $\frac{1}{2} \mathcal{E} \, \mathrm{Re} \, I$. The result is eq. 8.2.

# %% tags=["plot"]
degrees = np.linspace(2, 178, 300)
figure, axes = plt.subplots(figsize=(6.4, 3.2))
for ka in [1, 0.1, 1e-3]:
    pattern = 1e3 * far_field_pattern(ka, np.radians(degrees))
    axes.semilogy(degrees, pattern)
    axes.text(90, 1.25 * pattern.min(), f"$k' = {ka:g}$", ha="center")
axes.set(xlabel=r"$\vartheta$ (degrees)", ylabel="mW per steradian, for 1 V")
axes.set_xticks(range(0, 181, 30))
plt.show()

# %% [markdown]
# **Plot 8.3.** The far-field pattern has a beam along each arm of the wire. It is infinite on the axis, but the total power is finite.

# %% [markdown]
# **It is the conductance of a narrow source.** While the source has a width $\alpha$, eq. 9 (corrected) converges at $z = 0$. The odd part of the source's spectrum drops out, which leaves the two-sided wire's complex admittance. It is what `gap_admittance` computes:
#
# $$
# \frac{I(0)}{\mathcal{E}} = \frac{ika}{\zeta_0} \int_{-\infty}^{\infty} \frac{F \, dh}{1 + h^2\alpha^2}. \tag{8.4}
# $$
#
# Its real part, the conductance, again comes from $|h| < k$ alone. As $\alpha \to 0$ it tends to eq. 8.2, and so to $1/(2W)$. Its imaginary part, the susceptance, has no limit. For large $|h|$ we have $F \approx -1/|h|$, which the source cuts off near $|h| = 1/\alpha$. So the susceptance goes like $(2k'/\pi) \ln\alpha$ in our units: it is the capacitance of an ever narrower gap. On a thin wire that term is small, and [notebook 10](10_using_the_result.ipynb#The-reactance) finds the rest.

# %%
for kalpha in [1e-1, 1e-3, 1e-5]:
    print(f"k' = 0.3, k alpha = {kalpha:<6g} admittance {gap_admittance(0.3, kalpha) / UNIT:.5f}")
print(f"A + k' = {integral_a(0.3) + 0.3:.5f}")

# %% [markdown]
# **For a thick wire it is a flat slot.** Unroll a very thick wire, and its feed becomes a straight slot of length $2\pi a$ in a flat sheet. Plane waves replace the cylindrical ones, so $F = -i/\kappa$, and the conductance is
#
# $$
# \frac{k'}{\zeta_0} \int_{-k}^{k} \frac{dh}{\sqrt{k^2 - h^2}} = \frac{\pi}{\zeta_0} k'. \tag{8.5}
# $$
#
# So the missing term is what the feed would radiate if it were flat, and $A$ is what the wire's curvature adds.
#
# All of this starts from the same $F$. Independent evidence must come from methods that do not use it: the two solvers of [notebook 9](09_outside_checks.ipynb), and the time-domain solver of [notebook 10](10_using_the_result.ipynb).

# %% [markdown]
# ## Where the term matters
#
# Plot 0.2 shows eq. 14 beside the corrected $W$. For thin wires $k'$ vanishes far faster than $A$, so the limit of eq. 7.2 stands, and $W$ is infinite at $k' = 0$, as the paper says. The term then grows steadily in importance:

# %%
for share in [0.01, 0.1, 1]:
    ka = ka_where(lambda ka: ka / integral_a(ka), share, 1e-6, 10)
    print(f"k' is {share:4.0%} of A at k' = {ka:<7.2g} (radius = lambda/{2 * np.pi / ka:.0f})")

# %% [markdown]
# For thick wires, eq. 14 stops at 120 Ω. Equation 5.4 shows why: $A$ is an average of $\theta/\pi$, and that never exceeds $1/2$. The corrected $W$ goes on to zero, as the paper claims, since an ever longer slot radiates ever more.
#
# The paper's hand formulas can tend to zero too, since their $A_2$ grows with $k'$ once they are outside their range. For so thick a wire our usual $u_0$ would change the sign of the logarithm in eq. 6.2, so here we take $u_0 = 0.001/k'$:

# %%
print("k'        eq. 14   by hand   corrected (ohm)")
for ka in [100, 1e4]:
    by_hand = 60 / partition_by_hand(ka, u0=0.001 / ka).total
    print(f"{ka:<8g} {wave_impedance(ka):7.1f} {by_hand:9.1f} {wave_impedance_exact(ka):11.3f}")

# %% [markdown]
# The author makes the claim just after eq. 14, of which it is not true. We cannot tell whether he had the real wire in mind, or his hand formulas.

# %% [markdown]
# ## The factors of 2 and 4
#
# Notebook 5 needed two wires: the two-sided one, and the one on a plane. The paper's introduction starts from a third, a *free* half-wire with nothing behind its source, and means by $W$ the impedance of that wire. We write $W_f$ for it. The introduction argues for these ratios of emf to active current:
#
# | Wire | The introduction | Notebook 5 |
# |:--|:--|:--|
# | a free half | $W_f$ | not solved |
# | on a plane | $2W_f$ | $W$ |
# | two-sided | $4W_f$ | $2W$ |
#
# The author is right that the plane halves the two-sided wire's ratio: as he says, the image adds its emf, but no power flows behind the plane. (For the two-sided wire our transcription says "current" where "emf" is meant.)
#
# **Why do both lead to eq. 12?** As we read the paper, two factors of 2 cancel. The author intends the wire on a plane, whose ratio he takes to be $2W_f$, and so eq. 12 divides by 2. But eq. 5 has no image source, so his $J$ is the two-sided wire's current, half of that on a plane. So his $60/A$ is the ratio for a wire on a plane.
#
# **Where does the 4 come from?** The author draws an analogy. A dipole composed of two, with equal currents, radiates four times the power of one. For short dipoles that is right, since their fields add in every direction. Fields that did not overlap at all would give a factor of 2. Each half of the endless wire carries a wave that travels outward at the speed of light, so it beams along its own arm, as Plot 8.3 shows. We should therefore expect little overlap.
#
# To try the analogy, we cut the true current off at $z = 0$, and let one half radiate alone, as a thin line of current. `two_arm_power_ratio` divides the power of both halves by the power of that one:

# %%
for ka in [1e-2, 1e-4, 1e-8]:
    print(
        f"k' = {ka:<6g} both / one = {two_arm_power_ratio(ka):.2f}   2 + A = {2 + integral_a(ka):.2f}"
    )

# %% [markdown]
# **The ratio of powers is a little over 2, so the analogy does not carry over to endless arms.** It is about 2.2 for $k' = 0.01$. It stays near $2 + A$, and so tends to 2 as the wire thins. This works in the author's favour. At equal currents, resistance is proportional to power, so his argument would divide the two-sided wire's $2W$ by this factor, and give a $W_f$ close to $W$.
#
# This is a ratio of powers for a current that we cut off. It is not the impedance of a wire that ends. There the current would adjust itself to the end, and would depend on how far the feed is from it. We have not solved that problem.

# %% [markdown]
# ## Summary
#
# The conductance is proportional to $A + k'$. The term $k'$ is the large arc, which Jordan's lemma does not remove at $z = 0$. For thin wires it is under one per cent, less than the hand method could have seen. It matters for tubes and masts at short wavelengths, and it makes the paper's statement about thick wires true. [Notebook 9](09_outside_checks.ipynb) tests it against two numerical solvers.

# %% [markdown]
# ## Further reading
#
# Others have studied this antenna since 1940, and we claim no priority for anything that we add to the paper. We have seen only abstracts or citations of these works, so we quote no result from them. Each entry has only the details that we could verify.
#
# - Schelkunoff, "Concerning Hallén's integral equation for cylindrical antennas", *Proc. IRE* 33(12). Its last section treats the infinite antenna by three methods.
# - Papas, *J. Appl. Phys.* 20(5), 437. On the conductance from the far field.
# - Chen and Keller, *J. Res. NBS* 66D(1), 15 (1962).
# - Shen, Wu and King, "A simple formula of current in dipole antennas", *IEEE Trans. Antennas Propag.* 16(5), 542–547 (1968).
# - Bach Andersen, "Admittance of infinite and finite cylindrical metallic antenna", *Radio Science* 3(6), 607–621 (1968). On a wire that is fed from a coaxial line.
# - Chen and Warne, "Uniform formulas for infinite antenna current", `doi:10.1029/93RS01438`. On closed forms for the current.
# - Kuehl, "Current on an infinitely long cylindrical antenna", `doi:10.7907/dax4-4c09`. On the slow decay of eq. 4.7.
# - Latham and Lee, "Transient properties of an infinite cylindrical antenna", `doi:10.1029/RS005i004p00715`. On the field after a step.
# - Chen and Warne, "Improved asymptotic expansions of time domain antenna current", `doi:10.1029/91RS01415`. On the current after a step.
# - Jackson, "How an antenna launches its input power into radiation: the pattern of the Poynting vector at and near an antenna", *Am. J. Phys.* 74, 280–288 (2006). On power that an antenna's arms guide, and then radiate.
# - Hallén, "Exact treatment of antenna current wave reflection at the end of a tube-shaped cylindrical antenna", *IRE Trans. Antennas Propag.* 4(3), 479–491 (1956). On the problem of notebook 11.
# - Kao, "Currents on a semi-infinite tube illuminated by electromagnetic waves", `doi:10.1029/RS005i005p00853`. It applies the Wiener–Hopf method to a tube.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 8.1** (10 minutes). Above what frequency is the $W$ of eq. 14 more than 5 % above the corrected $W$ for a tube 25 mm across? Give it in hertz, within 2 %.
#
# <details><summary>Hint</summary>
#
# Give `ka_where` the curve `lambda ka: wave_impedance(ka) / wave_impedance_exact(ka)`, the value that it must reach, and two values of $k'$ to search between.
#
# </details>

# %% deletable=false editable=false
frequency = ...
check("8.1", frequency)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 8.2** (20 minutes). Suppose that the limit had been taken with care, but in eq. 10 with the sign that our transcription has. Derive the real part of the current at the feed, and evaluate it for 1 V and $k' = 0.1$, in amperes, within 0.5 %. What would it imply for a thick wire?
#
# <details><summary>Hint</summary>
#
# Near the feed you may leave out the factor $e^{ikz}$, which changes the real part only by a term like $z \ln z$. With eq. 5.1, write the real part of eq. 10 (corrected) as a term in $\cos uz$ and a term in $\sin uz$. One of them gives $A$, and the other $k'$. Which feels the sign of $i\pi I_0 K_0$? `integral_a` gives $A$, and the unit of conductance is `np.pi / ZETA0`.
#
# </details>

# %% deletable=false editable=false
printed_limit = ...
check("8.2", printed_limit)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 8.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 8.3** (20 minutes). A two-sided wire of radius 1 mm has a source of width $\alpha = 0.1$ mm. What capacitance does the generator see at 300 MHz? Give it in farads, within 1 %. Show that halving a narrow $\alpha$ adds $2\varepsilon_0 a \ln 2$ at any frequency.
#
# <details><summary>Hint</summary>
#
# `gap_admittance` takes $k'$ and $k\alpha$. With $e^{-i\omega t}$ a capacitor has the admittance $-i\omega C$.
#
# </details>

# %% deletable=false editable=false
capacitance = ...
check("8.3", capacitance)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 8.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 8.4** (an evening). Find the next term of the thin-wire limit: $1/A = L + b/L + \ldots$, where $L = \ln(1/\gamma k')$. Derive the constant $b$ in closed form, and test it against `integral_a`. Give it as a pure number, within 1 %.
#
# <details><summary>Hint</summary>
#
# In eq. 5.4, $\theta \approx \arctan(\pi/(L - t))$ with $t = \ln(x/2k')$. Expand to third order in $1/L$. You need the variance of $t$ under the bump. The mean of $(x/k')^{2s}$ is $\Gamma(1 + s) \Gamma(1/2 - s)/\Gamma(1/2)$: differentiate its logarithm twice.
#
# </details>

# %% deletable=false editable=false
b = ...
check("8.4", b)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 8.4.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
