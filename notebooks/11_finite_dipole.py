# %% [markdown]
# # 11. A supplement: the finite dipole
#
# The paper treats only the infinite wire. A real wire has ends, which send the wave back. We find how an open end reflects the paper's current, sum all the reflections, and learn why a half-wave dipole is cut a little short. The method is Wiener and Hopf's. It is classical for this antenna: Hallén treated the reflection at the end of a tube in 1956 (see the [further reading](08_missing_term.ipynb#Further-reading)). You need [eqs. 4.6 and 4.7](04_contour.ipynb), [eq. 8.4](08_missing_term.ipynb), Cauchy's formula and Liouville's theorem.

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.constants import c
from scipy.integrate import quad
from scipy.special import hankel1, hankel1e, hankel2, jve

from kessenikh_lib import (
    dipole_admittance,
    dipole_current,
    dipole_impedance,
    dipole_resonance,
    gap_admittance,
    wave_impedance_exact,
    wire_current,
)
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.drawing.diagrams import tube_picture, wiener_hopf_picture
from kessenikh_lib.drawing.style import BLACK, BLUE, GREEN, GREY, RED, use_style
from kessenikh_lib.exercises import check

use_style()

# %% [markdown]
# ## The dipole
#
# Our dipole is a thin-walled tube of radius $a$ from $z = -l$ to $z = l$, open at both ends. The paper's source sits at its middle, with an emf of 1 V. We want its admittance $Y$, which is then the current at the feed, on the outside. For the infinite wire we know that already: call it $Y_\infty$ (eq. 8.4), and call the current along that wire $I_\infty(z)$. All is in SI, and the code has $k = 1$.
#
# Two letters change their meaning here. $Y$ is the whole complex admittance of both arms, not the real $1/W$ of eq. 12. And $w_m$ will be the weight of a wave, not the argument $\kappa a$.

# %% tags=["plot"]
tube_picture()

# %% [markdown]
# **Plot 11.1.** The tube, cut along its axis. The source sends a wave each way, and the ends send it to and fro. Only the echoes of the right-going wave are drawn.

# %% [markdown]
# The source is a ring on the outside of an unbroken wall. A real cut in an open tube also charges the inside, and we leave that capacitance out. It is negligible for a wire. Once we have the solution, we will compute it for a thick tube.
#
# We will compare with NEC, as in [notebook 9](09_outside_checks.ipynb). We take $a = 0.001\lambda$, and 82 segments to a wavelength. NEC's gap is one segment, and acts much like the paper's source with $\alpha$ a quarter of that, since both then have the same mean $|z|$.

# %%
RADIUS, SEGMENT = 1e-3, 1 / 82  # in wavelengths
KA, KALPHA = 2 * np.pi * RADIUS, 2 * np.pi * SEGMENT / 4

# %%
import PyNEC  # only here, so that the cells that do not need it run without it


def nec_admittance(segments):
    model, half = PyNEC.nec_context(), segments * SEGMENT / 2
    model.get_geometry().wire(1, segments, 0, 0, -half, 0, 0, half, RADIUS, 1, 1)
    model.geometry_complete(0)
    model.set_extended_thin_wire_kernel(True)
    model.ex_card(0, 1, segments // 2 + 1, 0, 1, 0, 0, 0, 0, 0)
    model.fr_card(0, 1, 299.8, 0)
    model.xq_card(0)
    return np.conj(1 / model.get_input_parameters(0).get_impedance()[0])


# %% [markdown]
# We compute with $e^{-i\omega t}$ as before, but quote impedances as engineers do: $R + jX$ is the conjugate of $1/Y$, and $X > 0$ is inductive. Here is NEC's answer for a dipole half a wavelength long, $kl = \pi/2$:


# %%
def impedance(admittance):
    return np.conj(1 / admittance)


# %%
print(f"NEC: {impedance(nec_admittance(41)):.1f} ohm")

# %% [markdown]
# ## One wave is not enough
#
# On a cable, an open end sends back a copy of the wave that arrives, just large enough to cancel the current there. Let us try that. We keep the infinite wire, and put a second and a third source at $z = \pm l$, each with the emf $V$. At one end the currents of all three must cancel, and at the feed they add up:
#
# $$
# I_\infty(l) + V Y_\infty + V I_\infty(2l) = 0, \qquad Y_{\mathrm{guess}} = Y_\infty + 2V I_\infty(l). \tag{11.1}
# $$

# %% [markdown]
# Here $Y_\infty$ appears twice: for the feed, and for a source at the end. We must give that source a width too, so we try several:

# %%
infinite = gap_admittance(KA, KALPHA)
at_l, at_2l, at_3l = wire_current(KA, np.pi / 2 * np.array([1, 2, 3]))
for width in [1e-4, KALPHA, 0.1]:
    emf = -at_l / (gap_admittance(KA, width) + at_2l)
    guess, leak = infinite + 2 * emf * at_l, at_2l + emf * (at_l + at_3l)
    print(f"k alpha = {width:<7.2g} {impedance(guess):11.0f} ohm", end="   ")
    print(f"current at z = 2l: {abs(leak / guess):.0%} of the feed's")

# %% [markdown]
# The guess has two faults. Its answer depends on a width, and an open end has none. It also leaves a current beyond the end, where there is no wire. On a cable a wave keeps its size, so two waves that cancel at one point cancel all the way beyond it. Our waves fade, fastest near their source, so the new wave and the old one soon differ in size again. We must cancel the current at *every* point beyond the end, and one number $V$ cannot do that.

# %% [markdown]
# ## The current is a sum of decaying waves
#
# Equation 4.6 says how the wave fades. It is a mixture of simple waves $e^{ihz}$ with $h = k + is$, each of which decays at its own steady rate $s$. Cut the integral over $s$ into steps $\Delta s_m$, and multiply by $4\pi/\zeta_0$ for amperes:
#
# $$
# I_\infty(z) \approx \sum_m w_m e^{i h_m |z|}, \qquad w_m = -\frac{4ik \, \Delta s_m}{\pi \zeta_0 \kappa_m^2 H_0^{(1)}(\kappa_m a) H_0^{(2)}(\kappa_m a)}. \tag{11.2}
# $$
#
# We take equal steps in $\ln s$. The slowest waves hardly fade at all, so we count them as one, with $s = 0$. Its weight is an arctangent, because there the Hankel functions are logarithms, as in notebook 5.

# %%
STEP, SLOWEST = 0.5, 1e-9
s = SLOWEST * np.exp(STEP * (np.arange(52) + 0.5))
kappa = np.sqrt(s**2 - 2j * s)
weights = -4j * STEP * s / (np.pi * ZETA0 * kappa**2 * hankel1(0, kappa * KA))
weights /= hankel2(0, kappa * KA)
slow = 2 / ZETA0 * np.arctan(-np.pi / (2 * np.log(GAMMA * KA * np.sqrt(-2j * SLOWEST) / 2)))
h, w = 1 + 1j * np.r_[0, s], np.r_[slow, weights]

# %%
for kz in [0.3, 3, 300]:
    summed, whole = w @ np.exp(1j * h * kz), wire_current(KA, kz)
    print(f"kz = {kz:<4} {h.size} waves: {1e3 * summed:.4f} mA   eq. 4.6: {1e3 * whole:.4f} mA")
    assert abs(summed / whole - 1) < 1e-4

# %% [markdown]
# So it is enough to learn what an end does to one such wave.

# %% [markdown]
# ## The field that a current makes
#
# First we need the link between the current on a tube and the field on its wall. An impressed field $e^{ihz}$ drives a current on the outside in proportion to $F$, as in eq. 9a. A tube has an inside too. There the field must be finite on the axis, so $J_n$ takes the place of $H_n$, and the current has the other sign, since the wall faces the other way. The Wronskian $J_1 H_0 - J_0 H_1 = 2i/(\pi\kappa a)$ joins the two parts:
#
# $$
# \frac{I}{E_z^{\mathrm{ext}}} = \frac{2\pi ika}{\zeta_0} \left[ F - \frac{J_1(\kappa a)}{\kappa J_0(\kappa a)} \right] = \frac{4\pi ik}{\zeta_0 \kappa^2 M}, \qquad M = i\pi J_0(\kappa a) H_0(\kappa a). \tag{11.3}
# $$
#
# Now read this backwards. On the wall $E_z = -E_z^{\mathrm{ext}}$, so **a wave of current makes a field $E_z$ that is $\kappa^2 M$ times as large**, apart from a constant. That holds for any current on the cylinder $\rho = a$, also for one that stops at an end.


# %%
def kernel(h):
    """M. The scaled Bessel functions cannot overflow, and the last factor undoes their scaling."""
    x = KA * np.sqrt(1 - h**2)
    return 1j * np.pi * jve(0, x) * hankel1e(0, x) * np.exp(1j * x.real)


# %% [markdown]
# ## The factorisation
#
# The path of Fig. 2 divides the plane of $h$ in two. We call a function **analytic above** if it has no cut and no pole on that path or anywhere above it, and **analytic below** if it has none on the path or below it.
#
# The next section will need $\kappa^2 M$ as a product of two factors. One, $P(h)$, is to be analytic above, with no zero there. The other, $P(-h)$, is then analytic below, with no zero there. This is the *Wiener–Hopf factorisation*. For $\kappa^2 = (k + h)(k - h)$ that is easy, since the path passes above $-k$.
#
# For $M$, take the logarithm, which turns a product into a sum. That is safe only if $M$ has no zero near the path. Its factor $H_0$ has none ([notebook 4](04_contour.ipynb)). The zeros of $J_0$ are the modes inside the tube, at real $\kappa a$ from 2.405 up. For a tube with $k' < 2.405$ they lie on the imaginary axis of $h$, clear of the path and of the rays in Plot 11.2.
#
# Cauchy's formula gives $\ln M(h)$ as the integral of $\ln M(t)/(2\pi i (t - h))$ round $h$: to the right along a line just below the path, and back along a line just above it. The integral along the lower line stays analytic however far $h$ moves up, and that along the upper line however far it moves down. So the lower line's integral is analytic above, and gives $P(h)$. Since $M$ is even, the upper line's is the same function at $-h$. For the same reason we may combine the integrand's values at $t$ and $-t$, where $1/(t - h) - 1/(t + h) = 2h/(t^2 - h^2)$, and keep only $t > 0$:
#
# $$
# \kappa^2 M(h) = P(h) P(-h), \qquad P(h) = (k + h) \exp \left[ \frac{h}{\pi i} \int_0^\infty \frac{\ln M(t) \, dt}{t^2 - h^2} \right]. \tag{11.4}
# $$
#
# The path of $t$ passes below $k$ and below $h$. We take a ray that slants down from the origin, with equal steps in $\ln t$.

# %% tags=["plot"]
wiener_hopf_picture()

# %% [markdown]
# **Plot 11.2.** The plane of $h$. The shaded part is above the path of Fig. 2. Of the dotted cuts of $\kappa^2 M$, $P(h)$ keeps only the lower and $P(-h)$ only the upper. With this ray, eq. 11.4 gives $P$ to the right of the dashed line. $P$ goes on smoothly across that line, but there it needs another ray. The cross is one of the waves of eq. 11.2, and will be a pole in the next section.


# %%
def factor(h, degrees=45):
    """P, by a ray at this angle below the real axis."""
    t = np.exp(np.arange(-25, 25, 0.1) - 1j * np.radians(degrees))
    integral = 1 / (t**2 - np.asarray(h)[..., None] ** 2) @ (np.log(kernel(t)) * 0.1 * t)
    return (1 + h) * np.exp(h * integral / (np.pi * 1j))


# %% [markdown]
# To test the product we take points between two rays. The steeper ray passes below $h$, as $P(h)$ needs, and the flatter one, continued through the origin, passes below $-h$.

# %%
for point in [0.5 - 0.5j, 2 - 2j, 90 - 90j]:
    product, direct = factor(point, 70) * factor(-point, 20), (1 - point**2) * kernel(point)
    print(f"h = {point:<10} P(h) P(-h) = {product:<18.6g} kappa^2 M = {direct:.6g}")
    assert abs(product / direct - 1) < 1e-7

# %% [markdown]
# ## What an open end sends back
#
# For this section, move the origin to one end, so that the tube lies at $z < 0$. Take *one* of the waves, the current $e^{i h_n z}$. On an endless tube it would run on. The end adds a current $C(z)$ of its own, of which we ask two things:
#
# - Beyond the end there is no metal. So for $z > 0$ it cancels this wave: $C = -e^{i h_n z}$.
# - On the tube it adds no field: for $z < 0$ the $E_z$ of $C$ is zero.
#
# The reason why $C$ must add no field lies in the *whole* current. Away from the feed, where the current inside the tube has died out, the sum of all the waves already makes the right field on the wall. If no wave's $C$ adds any, their sum adds none, and it cancels the whole current beyond the end.
#
# **The Wiener–Hopf equation.** We know the current on one half of the axis, and the field on the other. We will take the Fourier transform of each, as in eq. 1.1. To make them converge, give $k$ a small positive imaginary part, as in notebook 3, and remove it at the end. Every wave then dies out exponentially, the branch points move off the real axis, and that axis can serve as the path. The transform of the current has an unknown half and a known one:
#
# $$
# S = \int_{-\infty}^0 C(z) \, e^{-ihz} \, dz - \int_0^\infty e^{i h_n z} e^{-ihz} \, dz = S_{+} + \frac{i}{h - h_n}.
# $$
#
# Moving $h$ upward makes $e^{-ihz}$ decay faster towards $z = -\infty$, so the integral over $z < 0$ only converges better. Hence $S_{+}$ is analytic above, as is the transform of anything that is zero for $z > 0$. The field of $C$ is zero for $z < 0$ instead, so its transform $E_{-}$ is analytic below. By eq. 11.3 the field's transform is $\kappa^2 M$ times the current's, if we take the constant into $E_{-}$. With eq. 11.4,
#
# $$
# P(h) P(-h) \left[ S_{+} + \frac{i}{h - h_n} \right] = E_{-}.
# $$
#
# This is one equation for two unknown functions, $S_{+}$ and $E_{-}$. Knowing where each is analytic will be enough to find both.
#
# **The split.** We sort the terms, so that one side is analytic above and the other below. Divide by $P(-h)$: the right side is still analytic below, since $P(-h)$ has no zero there. On the left only the pole at $h_n$, which lies above the path, is in the way. So subtract that pole, with its residue, from both sides:
#
# $$
# P(h) S_{+} + i \, \frac{P(h) - P(h_n)}{h - h_n} = \frac{E_{-}}{P(-h)} - \frac{i P(h_n)}{h - h_n}.
# $$
#
# Now the left side is analytic above, and the right side is analytic below. They agree on the path, so together they are one function that is analytic in the whole plane.
#
# **The edge condition.** How that function behaves for large $h$ depends on what happens close to the end. The field's energy there must be finite, which is called the *edge condition*. The total current, the wave plus $C$, then goes to zero at the rim. So $C$ has no jump there, and $S$ falls faster than $1/h$. The field grows towards the rim, but slowly enough for $E_{-}$ to fall to zero. Meanwhile $M$ falls as $1/|h|$, so $P$ grows only as $\sqrt{h}$. Both sides therefore vanish far out, and by Liouville's theorem they are zero everywhere.
#
# Setting the left side to zero gives $P(h) S = iP(h_n)/(h - h_n)$. Transform back, and we have the whole current, its unknown half included:
#
# $$
# C(z) = \frac{i}{2\pi} \int_{-\infty}^{\infty} \frac{P(h_n) \, e^{ihz} \, dh}{P(h) (h - h_n)}. \tag{11.5}
# $$
#
# **The returning waves.** On the tube, at a distance $y = -z$ from the end, replace $h$ by $-h$. That puts $P(-h)$ in the denominator. But $1/P(-h) = P(h)/(\kappa^2 M)$, and by eq. 11.3 we may write $aF/2$ for $1/(\kappa^2 M)$, if we leave out the current inside the tube. That part dies within a radius or so of the end, as in any pipe too narrow for the wave. What remains is
#
# $$
# C(-y) \approx -\frac{ia}{4\pi} \int_{-\infty}^{\infty} \frac{P(h) P(h_n)}{h + h_n} \, e^{ihy} F \, dh.
# $$
#
# This is the paper's own integral! In SI, eq. 9a (corrected) is $ika/\zeta_0$ times the integral of $e^{ihy} F$, and it folds into eq. 11.2. The new fraction is analytic above the path, so the fold leaves it as a factor. The end sends back **the same waves**, and a unit of wave $n$ returns as this much of wave $m$:
#
# $$
# \Gamma_{mn} = -\frac{\zeta_0}{4\pi k} \, \frac{w_m P(h_m) P(h_n)}{h_m + h_n}. \tag{11.6}
# $$
#
# Where a cable has one reflection coefficient, the wire has a matrix of them. Let us send in the wave that does not decay, $h_n = k$, and follow what comes back:

# %%
p = factor(h)
reflection = -ZETA0 / (4 * np.pi) * np.outer(w * p, p) / np.add.outer(h, h)
for ky in [0.03, 0.3, 3, 300]:
    returned = np.exp(1j * h * ky) @ reflection[:, 0]
    print(f"ky = {ky:<5} the returning current is {returned / np.exp(1j * ky):.2f} times exp(iky)")

# %% [markdown]
# Close to the end it nearly cancels the arriving wave, as on a cable. But much of it is in waves that decay quickly. The power that these waves lose is what the end radiates.

# %% [markdown]
# ## All the reflections
#
# Back to the dipole. Between the feed and an end, wave $n$ gains the factor $d_n = e^{i h_n l}$. The paper's source is one-sided, so we split it into an even and an odd part. The odd part drives no current at $z = 0$, and we drop it. The even part sends $w_n$ of the wave each way, times $1/(1 + h_n^2\alpha^2)$ for its width, as in eq. 8.4. So the amount $b_n$ that leaves an end is the same for both ends. Each end reflects what comes from the source, and what comes the whole length from the other end:
#
# $$
# b_m = \sum_n \Gamma_{mn} \left( \frac{w_n d_n}{1 + h_n^2 \alpha^2} + d_n^2 b_n \right). \tag{11.7}
# $$
#
# These are linear equations for $b$. At the feed, the waves from both ends add to the infinite wire's current:
#
# $$
# Y = Y_\infty + 2 \sum_m d_m b_m. \tag{11.8}
# $$


# %%
def admittance(kl, reflections=None):
    """Y with all the reflections, or with only so many."""
    d = np.exp(1j * h * kl)
    first, again = reflection @ (w * d / (1 + (h * KALPHA) ** 2)), reflection * d**2
    if reflections is None:
        b = np.linalg.solve(np.eye(h.size) - again, first)
    else:
        b = sum(np.linalg.matrix_power(again, n) @ first for n in range(reflections))
    return infinite + 2 * d @ b


# %%
for count in [1, 2, 5, 10, 30, None]:
    print(f"reflections: {count or 'all':<4} {impedance(admittance(np.pi / 2, count)):.1f} ohm")

# %% [markdown]
# One reflection is far from enough: the wave runs to and fro many times before it has radiated away. With all of them we are close to NEC.
#
# The library's `dipole_admittance` solves the same equations for any radius. Both leave out the field inside the tube, and the part of the source that lies beyond its ends. So the library refuses a half-length below 3 radii, or below 10 times $\alpha$.

# %% [markdown]
# ## What the inside of a tube adds
#
# A real cut in the wall drives the inner current of eq. 11.3 too. That dies out close to the feed, so it hardly feels the ends, and only adds an admittance in parallel. This is eq. 8.4 with the inner term in the place of $F$:
#
# $$
# Y_{\mathrm{in}} \approx -\frac{ika}{\zeta_0} \int_{-\infty}^{\infty} \frac{J_1(\kappa a)}{\kappa J_0(\kappa a)} \, \frac{dh}{1 + h^2\alpha^2}.
# $$
#
# It is that of a pure capacitance, which grows as the cut narrows. We try it on a tube 25 mm across and 0.31 m long at 435 MHz, with $\alpha = 0.45$ mm. That source acts like a uniform gap of 1.4 mm. (The quarter that we took for NEC is for a gap much wider than the radius. In a gap much narrower than the radius the capacitance goes by the mean of $\ln|z|$, which makes $\alpha$ about a third of the gap.) Then we try a wider source, and a wire.


# %%
def inner_admittance(ka, kalpha):
    def per_log_h(log_h):
        h = np.exp(log_h)
        x = ka * np.sqrt(1 - h**2 + 0j)
        return h * ka * (jve(1, x) / (x * jve(0, x))).real / (1 + (h * kalpha) ** 2)

    return -2j * ka / ZETA0 * quad(per_log_h, -20, np.log(1e4 / kalpha))[0]


# %%
k = 2 * np.pi * 435e6 / c / 1000  # per millimetre
print("diameter   alpha     outside only   with the inside (ohm)")
for diameter, alpha in [(25, 0.45), (25, 4.5), (2, 0.45)]:
    outside = dipole_admittance(k * diameter / 2, k * 155, k * alpha)
    both = outside + inner_admittance(k * diameter / 2, k * alpha)
    print(
        f"{diameter:2} mm      {alpha:.2f} mm   {impedance(outside):<14.1f} {impedance(both):.1f}"
    )

# %% [markdown]
# With the narrow gap, the inside of the tube lowers the reactance by 10 Ω. With the wider source it lowers it by 4 Ω, and on the wire by almost nothing.

# %% [markdown]
# ## From the dipole to the infinite wire
#
# Now we let the dipole grow, with NEC beside it.

# %%
counts = np.arange(21, 250, 4)
nec = np.array([nec_admittance(n) for n in counts.tolist()])
misfit = abs(nec / dipole_admittance(KA, np.pi * counts * SEGMENT, KALPHA) - 1)
print(f"{counts.size} dipoles from {counts[0] * SEGMENT:.2f} to {counts[-1] * SEGMENT:.2f} lambda:")
print(f"NEC differs from us by {misfit.mean():.1%} on average, and by {misfit.max():.1%} at most")
assert misfit.max() < 0.02

# %% [markdown]
# NEC agrees within 2 % all the way, but that figure depends on our choice of $\alpha$. The two differ most where the current at the feed is small, and there the gap's capacitance is much of it. With another width for the source the agreement is worse:

# %%
for parts in [5, 4, 3]:
    ours = dipole_admittance(KA, np.pi * counts * SEGMENT, 2 * np.pi * SEGMENT / parts)
    whole, real_part = abs(nec / ours - 1).max(), abs(nec.real / ours.real - 1).max()
    print(f"alpha = 1/{parts} segment: Y differs by {whole:.1%} at most, Re Y by {real_part:.1%}")

# %% [markdown]
# The conductance hardly feels $\alpha$, and agrees within 0.4 % whichever width we take. So it is the better test of the theory.

# %% tags=["plot"]
spiral, turn = np.linspace(0.25, 3.04, 2500), np.linspace(0, 1, 300)
plt.figure(figsize=(6.4, 5))
for wavelengths, look, color, label in [
    (spiral, "-", BLACK, r"$2l = 0.25\lambda$ to $3\lambda$"),
    (30 + turn, "--", GREEN, r"$30\lambda$ to $31\lambda$"),
    (3000 + turn, "-.", RED, r"$3000\lambda$ to $3001\lambda$"),
]:
    curve = 1e3 * dipole_admittance(KA, np.pi * wavelengths, KALPHA)
    plt.plot(curve.real, curve.imag, look, color=color, linewidth=1.1, label=label)
plt.plot(1e3 * nec.real, 1e3 * nec.imag, "o", color=BLUE, ms=3.5, label="NEC-2")
plt.plot(1e3 * infinite.real, 1e3 * infinite.imag, "*", color=BLACK, ms=9, label=r"$Y_\infty$")
pointer = {"textcoords": "offset points", "arrowprops": {"arrowstyle": "-|>", "color": GREY}}
for length, name, offset in [
    (0.5, r"$2l = \lambda/2$", (25, 8)),
    (1, r"$2l = \lambda$", (-50, 20)),
]:
    place = 1e3 * dipole_admittance(KA, np.pi * length, KALPHA)
    plt.annotate(name, (place.real, place.imag), offset, **pointer)
plt.gca().set(
    xlabel="Re $Y$ (mS)", ylabel="Im $Y$ (mS)", xlim=(-3.2, 15), ylim=(-9.5, 6.5), aspect=1
)
plt.legend(loc="upper left", bbox_to_anchor=(1, 1))
plt.show()

# %% [markdown]
# **Plot 11.3.** The admittance of a growing dipole with $a = 0.001\lambda$. It turns anticlockwise, once for each wavelength of length, and closes in on that of the infinite wire (star). Below zero it is capacitive. The arrows mark the half-wave and the full-wave dipole.

# %% [markdown]
# Every turn goes round $Y_\infty$, whose real part is $1/2W$ with the corrected $W$. But the spiral closes very slowly, because the echo fades only as $1/\ln^2 l$: the square of the current of eq. 4.7, once for each way. Without loss, no practical length behaves like an infinite wire.

# %% [markdown]
# ## The half-wave dipole
#
# Textbooks give the half-wave dipole $73 + j42.5$ Ω. They *assume* that the current is $\cos kz$, and find the complex power that it delivers against its own field. We quote the result:
#
# $$
# R + jX = \frac{\zeta_0}{4\pi} \int_0^{2\pi} \frac{1 - e^{-jt}}{t} \, dt. \tag{11.9}
# $$
#
# No radius appears in it. Our solution finds the current instead of assuming it, and that current depends on the radius, and a little on the source's width. We try wires of several radii, with $k\alpha = 0.01$:

# %%
cosine = quad(lambda t: (1 - np.exp(-1j * t)) / t, 0, 2 * np.pi, complex_func=True)[0]
textbook = ZETA0 / (4 * np.pi) * cosine
radii = np.array([1e-3, 1e-4, 1e-5, 1e-8])
for radius in radii:
    half_wave = impedance(dipole_admittance(2 * np.pi * radius, np.pi / 2, 0.01))
    print(f"a/lambda = {radius:<7g} {half_wave:.1f} ohm")
print(f"eq. 11.9           {textbook:.1f} ohm")

# %% tags=["plot"]
along = np.linspace(0, np.pi / 2, 200)
shape, reactance = plt.figure(figsize=(6.8, 3.3)).subplots(1, 2)
lengths = np.linspace(0.45, 0.51, 100)
for a, style, power in [(1e-3, "-", -3), (1e-5, "--", -5), (1e-8, "-.", -8)]:
    current = abs(dipole_current(2 * np.pi * a, np.pi / 2, 0.01, along))
    shape.plot(along / (2 * np.pi), current / current[0], style, label=f"$10^{{{power}}}$")
    ohms = impedance(dipole_admittance(2 * np.pi * a, np.pi * lengths, 0.01))
    reactance.plot(lengths, ohms.imag, style)
shape.plot(along / (2 * np.pi), np.cos(along), ":", color=GREY, label=r"$\cos kz$")
shape.set(xlabel=r"$z/\lambda$", ylabel="$|I(z)/I(0)|$", ylim=(0, None))
shape.legend(title=r"$a/\lambda$", loc="lower left")
reactance.axhline(0, color=GREY, linestyle="-", linewidth=0.6)
reactance.plot(0.5, textbook.imag, "o", color=GREY)
reactance.set(xlabel=r"length $2l/\lambda$", ylabel=r"$X$ ($\Omega$)", ylim=(-60, 70))
plt.show()

# %% [markdown]
# **Plot 11.4.** Left: the current on one arm of a half-wave dipole, for three radii. Right: the reactance of the same wires against their length. The dot is eq. 11.9.

# %% [markdown]
# Along the arms the true current is larger than the cosine. For the same current at the feed it radiates more, so $R$ is above 73 Ω. The textbook's value is the limit of a vanishing radius, and the approach is logarithmic: even a wire with $a = 10^{-8}\lambda$ has not arrived.
#
# At half a wavelength all these wires are inductive, by much the same amount. To be resonant, with $X = 0$, they must be cut shorter. By how much? Think of the two arms as an open cable of impedance $2W$, whose reactance is $-2W \cot kl$. Near $kl = \pi/2$ that changes by $2W$ for each radian. To cancel the reactance $X$ of eq. 11.9 we must cut off the share
#
# $$
# 1 - \frac{4l}{\lambda} \approx \frac{X}{\pi W}.
# $$

# %%
print("a/lambda   length/lambda   R (ohm)   cut short by   X/(pi W)")
for ka in 2 * np.pi * radii:
    resonant = dipole_resonance(ka, 0.01)
    cut, estimate = 1 - 2 * resonant / np.pi, textbook.imag / (np.pi * wave_impedance_exact(ka))
    resistance = impedance(dipole_admittance(ka, resonant, 0.01)).real
    print(f"{ka / (2 * np.pi):<10g} {resonant / np.pi:<15.4f} {resistance:<9.1f}", end=" ")
    print(f"{cut:<14.1%} {estimate:.1%}")
    assert abs(estimate / cut - 1) < 0.1

# %% [markdown]
# So the corrected $W$ tells how much to cut, to within a tenth of the cut. A thick wire has a low $W$, its reactance changes slowly with length, and it must be shortened more. The resistance at resonance is 72 to 73 Ω for all four.

# %% [markdown]
# ## Across a band
#
# For a real antenna, `dipole_impedance` takes metres and hertz, and gives $R + jX$. Here is a wire 2 mm across and 10.2 m long on the 20 m band, with the standing wave ratio on a 50 Ω line:

# %%
band = np.linspace(14.0e6, 14.4e6, 5)
swept = dipole_impedance(band, length=10.2, diameter=0.002)
reflected = abs((swept - 50) / (swept + 50))
for hertz, each, ratio in zip(band, swept, (1 + reflected) / (1 - reflected), strict=True):
    print(f"{hertz / 1e6:.1f} MHz   {each:10.1f} ohm   SWR {ratio:.2f}")

# %% [markdown]
# The reactance changes sign within the band, and the match is best there.

# %% [markdown]
# ## Summary
#
# The paper's current is a sum of decaying waves, and an open end reflects those into one another. Summing the reflections gives the admittance of a dipole, which circles that of the infinite wire. A half-wave dipole is resonant when it is cut a few per cent short. All this is for a bare, lossless tube in free space.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 11.1** (10 minutes). You cut a dipole for 14.2 MHz from bare wire 2 mm across, and feed it with $\alpha = 10$ mm. Predict from $W$ how much shorter than half a wavelength it must be, from tip to tip, to be resonant. Then compute that difference, in metres, within 1 %.
#
# <details><summary>Hint</summary>
#
# `wave_impedance_exact` takes $k'$. `dipole_resonance` takes $k'$ and $k\alpha$, and gives $kl$, where $l$ is the length of one arm.
#
# </details>

# %% deletable=false editable=false
shorter_by = ...
check("11.1", shorter_by)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 11.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 11.2** (20 minutes). A dipole is a twentieth of a wavelength from tip to tip, with $k' = 0.001$ and $k\alpha = 0.001$. Find its resistance $R$ in ohms, within 1 %. Textbooks assume a triangular current, and get $20(kl)^2$ ohms. Why is the true value lower?
#
# <details><summary>Hint</summary>
#
# Use `impedance` and `dipole_admittance`. Then plot the size of `dipole_current` along one arm, as in Plot 11.4. The far field of a short dipole depends only on the area under that curve.
#
# </details>

# %% deletable=false editable=false
short_resistance = ...
check("11.2", short_resistance)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 11.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 11.3** (40 minutes). On a long dipole only the slowest waves reach the ends. Derive what the first reflections at the two ends then add to $Y$, in terms of $P(k)$ and $I_\infty(l)$, with no sum left. Evaluate it for this notebook's wire, $a = 0.001\lambda$, with a narrow source and $kl = 1000$. Give the complex value in siemens, for $e^{-i\omega t}$, within 1 %. How does it fade as $l$ grows?
#
# <details><summary>Hint</summary>
#
# Which factors in eqs. 11.6–11.8 hardly change over the waves that reach an end? You have `factor(1)` for $P(k)$, and `wire_current`. Do not expect to match `dipole_admittance` less $Y_\infty$: that includes the later reflections too, which are still large at this length.
#
# </details>

# %% deletable=false editable=false
first_echo = ...
check("11.3", first_echo)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 11.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
