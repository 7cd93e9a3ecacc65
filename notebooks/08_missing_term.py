# %% [markdown]
# # 8. What eq. 14 leaves out
#
# The paper says that $W \to 0$ for a thick wire. That is true of the wire, but not of eq. 14. We trace the difference to one step, find the term that was lost there, and confirm it in three other ways. You need [eq. 10](04_contour.ipynb) and [eqs. 11–14](05_impedance.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad
from scipy.special import hankel1

from kessenikh_lib import (
    far_field_pattern,
    integral_a,
    partition_by_hand,
    radiated_power,
    wave_impedance,
    wave_impedance_exact,
    wire_current,
    wire_fields,
)
from kessenikh_lib.bessel import inverse_n
from kessenikh_lib.comparison import ka_where
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.contour import cut_integrand
from kessenikh_lib.current import gap_admittance  # noqa: F401 (for the exercises)
from kessenikh_lib.drawing.curves import corrected_figure
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.quadrature import integrate_along
from kessenikh_lib.spectrum import current_spectrum, radial_wavenumber

use_style()

# %% [markdown]
# ## Thick wires

# %%
for ka in [1, 10, 1e4]:
    print(f"k' = {ka:<6g} W = {wave_impedance(ka):.2f} ohm")

# %% [markdown]
# Equation 5.4 shows why $W$ stops at 120 Ω: $A$ is an average of $\theta/\pi$, and that never exceeds $1/2$. Yet the paper's statement must be right. A very thick wire has a very long ring for its feed, and each piece of the ring radiates, so the conductance has to grow without limit.
#
# The statement is also true of the paper's own hand formulas, whose $A_2$ grows with $k'$ once they are outside their range. Here they are with $u_0 = 0.001/k'$:

# %%
for ka in [100, 1e4]:
    print(f"k' = {ka:<6g} W by hand = {60 / partition_by_hand(ka, u0=0.001 / ka).total:.1f} ohm")

# %% [markdown]
# We cannot tell whether the author had the physics in mind, or those formulas. Either way, eq. 14 lacks something.
#
# We have the current at every $z$, so we can watch it approach the feed. By eq. 11, its real part in SI should tend to $\pi A/\zeta_0$ for 1 V. We therefore measure conductances in units of $\pi/\zeta_0$:

# %%
UNIT = np.pi / ZETA0
for ka in [0.01, 0.3, 3]:
    limit = wire_current(ka, 1e-10).real / UNIT
    print(f"k' = {ka:<5} limit {limit:.6f} = A + {limit - integral_a(ka):.6f}")

# %% tags=["plot"]
kz = np.geomspace(1e-4, 2, 200)
figure, axes = plt.subplots(figsize=(6.4, 3.3))
axes.semilogx(kz, wire_current(0.3, kz).real / UNIT)
for name, level in [("$A$: eq. 11", integral_a(0.3)), ("$A + k'$", integral_a(0.3) + 0.3)]:
    axes.axhline(level, color="0.4", linestyle=":")
    axes.text(1.2e-4, level + 0.03, name)
axes.set(xlabel="$kz$", ylabel=r"Re $I$, in units of $\pi\mathcal{E}/\zeta_0$", ylim=(-0.2, 0.85))
plt.show()

# %% [markdown]
# **Plot 8.1.** The active current near the feed, for $k' = 0.3$. It has a limit, but not the one that eq. 11 gives.

# %% [markdown]
# The excess is exactly $k'$.

# %% [markdown]
# ## Finding the term
#
# Equation 11 came from putting $z = 0$ under the integral. Let us take the real part of the corrected eq. 10 first. By eq. 5.1 it has two terms (we leave out the factor $e^{ikz}$: the imaginary part grows only as $\ln z$, and $\sin kz \, \ln z \to 0$):
#
# $$
# \mathrm{Re} \, J = \frac{\mathcal{E}}{4} \int_0^\infty \frac{k}{u^2 + 2ku} \left[ \frac{\cos uz}{N} + \frac{\pi I_0}{K_0 N} \sin uz \right] du. \tag{8.1}
# $$
#
# Here $u$ is again a wavenumber, as in eq. 10. In the first term $1/N$ dies exponentially, so the limit is harmless and gives $A$. The second term seems to vanish with $\sin uz$. But for large $x$ we have $I_0 \approx e^x/\sqrt{2\pi x}$ and $K_0 \approx \sqrt{\pi/2x} \, e^{-x}$. So $N \approx \pi^2 I_0^2$ and $I_0 K_0 \approx 1/(2x)$, with $x \approx ua$. The factor of $\sin uz$ then falls only as $1/u$:
#
# $$
# \frac{k}{u^2} \cdot \frac{1}{\pi I_0 K_0} \approx \frac{2k'}{\pi u}.
# $$

# %%
ka, u = 0.3, np.array([10, 1e3, 1e7])
factor, tail = -cut_integrand(ka, u).imag, 2 * ka / (np.pi * u)
for j in range(3):
    print(f"u = {u[j]:<6g} the factor {factor[j]:.5e}   its tail {tail[j]:.5e}")
assert np.isclose(factor[-1], tail[-1], rtol=1e-6, atol=0)

# %% [markdown]
# However small $z$ is, the sine is not small where $u$ is near $1/z$. Any fixed range of $u$ drops out as $z \to 0$, and only this tail is left. It gives Dirichlet's integral, which does not depend on $z$ at all:
#
# $$
# \frac{2k'}{\pi} \int_0^\infty \frac{\sin uz}{u} \, du = \frac{2k'}{\pi} \cdot \frac{\pi}{2} = k'.
# $$
#
# So the limit and the integral cannot be exchanged. The true result, with $\zeta_0/2\pi$ no longer rounded, is
#
# $$
# W_{\mathrm{exact}} = \frac{\zeta_0/2\pi}{A + k'}. \tag{14, corrected}
# $$
#
# It may seem odd that large $u$ carries power, when the waves with $h > k$ carry none. But after the folding $u$ no longer labels physical waves: the top of the cut holds the solution that *grows* with $\rho$, and it stands in for all the rest of the old path.
#
# That was a delicate argument. Here are three checks that do not fold the contour.

# %% [markdown]
# ## First check: the radiated power
#
# The wire has no loss, so all that the generator delivers must cross a large sphere. Take a point at distance $r$ and at an angle $\vartheta$ from the wire, so that $\rho = r \sin\vartheta$ and $z = r \cos\vartheta$. Far away, by the large-argument form of notebook 3, $H_1(\kappa\rho) \approx \sqrt{2/\pi\kappa\rho} \, e^{i\kappa\rho - 3\pi i/4}$, and the integrand of the corrected eq. 7 has the phase $r(h \cos\vartheta + \kappa \sin\vartheta)$.
#
# For large $r$ this spins so fast that all waves cancel, except near the one for which it is stationary: $h = k \cos\vartheta$, with $\kappa = k \sin\vartheta$. This is the method of stationary phase. At a distance $t$ from that $h$ the phase is $kr - qt^2/2$, with $q = r/(k \sin^2\vartheta)$, and the other factors hardly change. Turning the path by $-\pi/4$ makes the integral a Gaussian: $\int e^{-iqt^2/2} dt = \sqrt{2\pi/q} \, e^{-i\pi/4}$. Multiplying the factors, in SI,
#
# $$
# \zeta_0 H_\varphi \approx -\frac{i\mathcal{E} e^{ikr}}{\pi r \sin\vartheta \, H_0(k' \sin\vartheta)}. \tag{8.2}
# $$
#
# The mean power per steradian is $\zeta_0 r^2 |H_\varphi|^2/2$. This is `far_field_pattern`, and the full field at $kr = 500$ agrees with it:

# %%
ka, kr, angle = 0.3, 500, np.radians([30, 60, 90])
h_phi = wire_fields(ka, kr * np.sin(angle), kr * np.cos(angle))[2]
full, far = ZETA0 * abs(kr * h_phi) ** 2 / 2, far_field_pattern(ka, angle)
print("mW per steradian, from the full field:", np.round(1e3 * full, 4))
print("                  from eq. 8.2:       ", np.round(1e3 * far, 4))
assert np.allclose(full, far, rtol=1e-2, atol=0)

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
# **Plot 8.2.** The far-field pattern. It is infinite along the wire, but the total power is finite.

# %% [markdown]
# Integrate over the sphere, and set the power equal to $\frac{1}{2} \mathcal{E} \, \mathrm{Re} \, I$. If we are right, then
#
# $$
# A + k' = \frac{4}{\pi^2} \int_0^{\pi/2} \frac{d\vartheta}{\sin\vartheta \, |H_0(k' \sin\vartheta)|^2}. \tag{8.3}
# $$
#
# The two sides share no Bessel function and no path. But this integral has the same trap as eq. 14. For a small real argument $H_0(w) \approx 1 + (2i/\pi) \ln(\gamma w/2)$, so the integrand falls only as $1/(\vartheta \ln^2\vartheta)$, and plain `quad` misses the power that runs close to the wire. With $t = \ln(\gamma k'\vartheta/2)$, the part below a small angle $\vartheta_0$ is elementary:
#
# $$
# \frac{4}{\pi^2} \int_0^{\vartheta_0} \frac{d\vartheta}{\sin\vartheta \, |H_0(k' \sin\vartheta)|^2} \approx \int_{-\infty}^{t(\vartheta_0)} \frac{dt}{t^2 + \pi^2/4} = \frac{2}{\pi} \arctan \frac{\pi}{-2t(\vartheta_0)}.
# $$


# %%
def per_angle(angle, ka):
    return 4 / np.pi**2 / (np.sin(angle) * abs(hankel1(0, ka * np.sin(angle))) ** 2)


def body_and_tail(ka, cone=1e-12):
    ends = np.log([cone, np.pi / 2])
    body = quad(lambda s: np.exp(s) * per_angle(np.exp(s), ka), *ends, epsabs=0, epsrel=1e-13)
    return body[0], 2 / np.pi * np.arctan(-np.pi / (2 * np.log(GAMMA * ka * cone / 2)))


plain = quad(per_angle, 0, np.pi / 2, args=(0.01,), full_output=1)[0]
print(f"at k' = 0.01, plain quad errs by {plain / (integral_a(0.01) + 0.01) - 1:+.0%}")

# %% [markdown]
# With that tail added by hand, as `radiated_power` does too, the two sides agree to twelve digits:

# %%
print("k'       tail     eq. 8.3           A + k'")
for ka in [1e-9, 1e-2, 1, 10]:
    body, tail = body_and_tail(ka)
    print(f"{ka:<8g} {tail:.4f}   {body + tail:<#17.12g} {integral_a(ka) + ka:#.12g}")
    assert np.isclose(body + tail, integral_a(ka) + ka, rtol=1e-12, atol=0)

# %% [markdown]
# ## Second check: a source of finite width
#
# While $\alpha > 0$ the corrected eq. 9 converges at $z = 0$, and no limit has to be exchanged. The odd part of the source's spectrum drops out, which leaves the admittance
#
# $$
# \frac{I(0)}{\mathcal{E}} = \frac{ika}{\zeta_0} \int_{-\infty}^{\infty} \frac{F \, dh}{1 + h^2\alpha^2}. \tag{8.4}
# $$
#
# The integrand is even, so we take twice the right half of the path of Fig. 2, and do not fold it. The library's `gap_admittance` gets the same from eq. 4.6.


# %%
def finite_source(ka, kalpha):
    def integrand(h):
        return current_spectrum(ka, radial_wavenumber(h)) / (1 + (h * kalpha) ** 2)

    path = [0, 1 - 0.3j, *np.geomspace(2, 1e6 / kalpha, 20)]
    return 2j * ka / ZETA0 * integrate_along(integrand, path)


# %% [markdown]
# Now we shrink the source:

# %%
ka, kalpha = 0.3, 10.0 ** np.arange(-1, -7, -1)
admittance = [finite_source(ka, width) / UNIT for width in kalpha]
for width, value in zip(kalpha, admittance, strict=True):
    print(f"k alpha = {width:<7g} real {value.real:.6f}   imaginary {value.imag:.4f}")
print(f"A + k'  =              {integral_a(ka) + ka:.6f}")

# %% [markdown]
# The conductance tends to $A + k'$. The susceptance has no limit. For $|h| \gg 1/a$ we have $H_1 \approx -iH_0$ and $F \approx -1/|h|$, and the source cuts this off near $|h| = 1/\alpha$, so the susceptance goes like $(2k'/\pi) \ln\alpha$ in our units. That term is the capacitance of an ever narrower gap.

# %%
per_decade = admittance[-2].imag - admittance[-1].imag
expected = 2 * 0.3 / np.pi * np.log(10)
print(f"for each decade {per_decade:.4f}, and (2k'/pi) ln 10 = {expected:.4f}")
assert np.isclose(per_decade, expected, rtol=1e-4)

# %% [markdown]
# ## Third check: a flat slot
#
# Unroll a very thick wire, and its feed becomes a straight slot of length $2\pi a$ in a flat sheet. For large $\kappa a$ the ratio $H_1/H_0$ tends to $-i$, so $F = -i/\kappa$: plane waves replace the cylindrical ones. Only those with $|h| < k$ have a real $\kappa$ and carry power, and eq. 8.4 gives the conductance
#
# $$
# \frac{ka}{\zeta_0} \int_{-k}^{k} \frac{dh}{\sqrt{k^2 - h^2}} = \frac{\pi}{\zeta_0} k'. \tag{8.5}
# $$

# %%
ka = 100
slot = ka / ZETA0 * quad(lambda h: 1 / np.sqrt(1 - h**2), -1, 1)[0]
print(f"eq. 8.5 at k' = {ka}: {slot / UNIT:.4f}, in units of pi/zeta0")
assert np.isclose(slot / UNIT, ka)
print(f"wire / flat slot: {2 * radiated_power(ka) / slot:.4f}")

# %% [markdown]
# So the missing term has a meaning. It is what the slot would radiate if it were flat, $\pi/\zeta_0\lambda$ for each unit of its length, and $A$ is what the curvature adds.

# %% [markdown]
# ## Where it matters

# %% tags=["plot"]
corrected_figure()

# %% [markdown]
# **Plot 8.3.** Equation 14 and its corrected form, as in the overview. Only the second tends to zero for thick wires.

# %% [markdown]
# **Thin wires.** Here $k'$ vanishes far faster than $A$, and the limit of eq. 7.2 stands: $W_{\mathrm{exact}} \to (\zeta_0/2\pi) \ln(1/\gamma k')$. It is infinite at $k' = 0$, as the paper says.
#
# **Thick wires.** In eq. 5.3 expand the first factor as $1 - x^2/(2k'^2)$. The cell below finds $\int_0^\infty x \, dx/N = 1/8$, so $A \approx 1/2 - 1/(16k'^2)$. Hence $W_{\mathrm{exact}} \to (\zeta_0/2\pi)/(k' + 1/2)$.

# %%
ohms = ZETA0 / (2 * np.pi)
limits = {
    "the integral": (quad(lambda x: x * inverse_n(x), 0, 30)[0], 1 / 8, 1e-5),
    "W at k' = 1e-30": (wave_impedance_exact(1e-30), ohms * np.log(1e30 / GAMMA), 1e-3),
    "1/2 - A at k' = 300": (0.5 - integral_a(300), 1 / (16 * 300**2), 1e-4),
    "W at k' = 300": (wave_impedance_exact(300), ohms / 300.5, 1e-8),
}
for name, (computed, formula, within) in limits.items():
    print(f"{name:20} {computed:<12.6g} by the formula {formula:.6g}")
    assert np.isclose(computed, formula, rtol=within, atol=0)

# %% [markdown]
# In between, the share of the missing term grows steadily:

# %%
for share in [0.01, 0.1, 1]:
    ka = ka_where(lambda ka: ka / integral_a(ka), share, 1e-6, 10)
    print(f"k' is {share:4.0%} of A at k' = {ka:<7.2g} (radius = lambda/{2 * np.pi / ka:.0f})")

# %% [markdown]
# ## Summary
#
# The conductance is proportional to $A + k'$, not to $A$. For thin wires the difference is under one per cent, less than the hand method could have seen, and the paper's statement about thick wires is true of the real thing. The term matters for tubes and masts at short wavelengths. [Notebook 9](09_outside_checks.ipynb) asks two numerical solvers for their opinion.

# %% [markdown]
# ## Exercises
#
# **Exercise 8.1** (10 minutes). Above what frequency is the $W$ of eq. 14 more than 5 % too high for a tube 25 mm across? Give it in hertz, within 2 %.
#
# <details><summary>Hint</summary>
#
# Give `ka_where` the curve `lambda ka: wave_impedance(ka) / wave_impedance_exact(ka)`, the value that it must reach, and two values of $k'$ to search between.
#
# </details>

# %%
frequency = ...
check("8.1", frequency)

# %% [markdown]
# **Exercise 8.2** (20 minutes). Suppose that the limit had been taken with care, but in eq. 10 with the sign that our transcription has. Derive the real part of the current at the feed, and evaluate it for 1 V and $k' = 0.1$, in amperes, within 0.5 %. What would it imply for a thick wire?
#
# <details><summary>Hint</summary>
#
# Which of the two terms in eq. 8.1 feels the sign of $i\pi I_0 K_0$? `integral_a` gives $A$, and the unit of conductance is `np.pi / ZETA0`.
#
# </details>

# %%
printed_limit = ...
check("8.2", printed_limit)

# %% [markdown] tags=["words"]
# **Your words on 8.2.** *Click here once, press Enter, and when a cursor appears, replace this sentence.*

# %% [markdown]
# **Exercise 8.3** (20 minutes). A two-sided wire of radius 1 mm has a source of width $\alpha = 0.1$ mm. What capacitance does the generator see at 300 MHz? Give it in farads, within 1 %. Show that halving a narrow $\alpha$ adds $2\varepsilon_0 a \ln 2$ at any frequency.
#
# <details><summary>Hint</summary>
#
# `gap_admittance` takes $k'$ and $k\alpha$. With $e^{-i\omega t}$ a capacitor has the admittance $-i\omega C$.
#
# </details>

# %%
capacitance = ...
check("8.3", capacitance)

# %% [markdown] tags=["words"]
# **Your words on 8.3.** *Click here once, press Enter, and when a cursor appears, replace this sentence.*

# %% [markdown]
# **Exercise 8.4** (an evening). Find the next term of the thin-wire limit: $1/A = L + b/L + \ldots$, where $L = \ln(1/\gamma k')$. Derive the constant $b$ in closed form, and test it against `integral_a`. Give it as a pure number, within 1 %.
#
# <details><summary>Hint</summary>
#
# In eq. 5.4, $\theta \approx \arctan(\pi/(L - t))$ with $t = \ln(x/2k')$. Expand to third order in $1/L$. You need the variance of $t$ under the bump. The mean of $(x/k')^{2s}$ is $\Gamma(1 + s) \Gamma(1/2 - s)/\Gamma(1/2)$: differentiate its logarithm twice.
#
# </details>

# %%
b = ...
check("8.4", b)

# %% [markdown] tags=["words"]
# **Your words on 8.4.** *Click here once, press Enter, and when a cursor appears, replace this sentence.*
