# %% [markdown]
# # 10. What W means
#
# A cable owes its wave impedance to its outer conductor. What replaces it for a single wire? We take one real wire, switch its generator on, and watch the field spread: in some ways the wave front acts as an outer conductor. Then we follow the power, find the reactance that $W$ leaves out, and say where $W$ does not apply. You need [eq. 12](05_impedance.ipynb) and [eq. 8.2](08_missing_term.ipynb). Everything here is in SI, $W$ is the corrected $W$, and none of it is in the paper.

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.constants import c
from scipy.integrate import cumulative_trapezoid
from scipy.special import erf

from kessenikh_lib import (
    far_field_pattern,
    gap_admittance,
    radiated_power,
    step_current,
    wave_impedance,
    wave_impedance_exact,
    wave_impedance_log,
    wire_current,
    wire_fields,
    wire_impedance,
)
from kessenikh_lib.constants import GAMMA, ZETA0
from kessenikh_lib.drawing.style import BLACK, BLUE, GREY, KA_LABEL, RED, use_style
from kessenikh_lib.evidence import surface_wave_share
from kessenikh_lib.quadrature import log_panels
from kessenikh_lib.real_wire import awg_radius, ka_of, wavelength_of
from kessenikh_lib.spectrum import bent_path, current_spectrum, radial_wavenumber  # noqa: F401

use_style()

# %% [markdown]
# ## One real wire
#
# Take a wire 1.6 mm across (14 AWG), at 7.1 MHz.

# %%
RADIUS, FREQUENCY = awg_radius(14), 7.1e6
ka = ka_of(RADIUS, wavelength_of(FREQUENCY))
print(f"radius {1e3 * RADIUS:.3f} mm at 7.1 MHz: k' = {ka:.3g}")
formulas = {"corrected W": wave_impedance_exact, "eq. 14": wave_impedance, "W'": wave_impedance_log}
for name, w in formulas.items():
    print(f"{name:12} {w(ka):.0f} ohm upright on a plane, {2 * w(ka):.0f} ohm two-sided")

# %% [markdown]
# For so thin a wire the paper's eq. 14 is as good as the corrected $W$, and the estimate $W'$ is 6 % high. A cable with this $W$ would have an outer radius of 4.5 m, about a tenth of the wavelength. But there is nothing at that distance from our wire. To see where the length comes from, we must leave the steady sine wave.

# %% [markdown]
# ## A step of voltage
#
# Switch on a constant emf $\mathcal{E}$ at $t = 0$, on the two-sided wire. A cable would answer with a constant current. What does the wire do?
#
# **The response follows from the conductance alone.** A step is a sum of sine waves. By Dirichlet's integral, this voltage is zero for $t < 0$ and $\mathcal{E}$ for $t > 0$:
#
# $$
# V = \frac{\mathcal{E}}{2} + \frac{\mathcal{E}}{\pi} \int_0^\infty \sin(\omega t) \, \frac{d\omega}{\omega}.
# $$
#
# The constant term drives no current, since $W$ is infinite at zero frequency. Each $\sin \omega t$ drives the current $G \sin \omega t + B \cos \omega t$, where $G = 1/2W$ is the conductance at that frequency and $B$ is the susceptance, counted positive for a capacitance. (With our $e^{-i\omega t}$ the admittance is $G - iB$.) So the whole current is a sum of sines, which is odd in $t$, plus a sum of cosines, which is even.
#
# Before the step there is no current, so for $t < 0$ the two sums cancel. For $t > 0$ the sum of sines has changed its sign, and so the two sums are equal. We may therefore take twice the sines, and never need $B$:
#
# $$
# I = \frac{2\mathcal{E}}{\pi} \int_0^\infty G \sin(\omega t) \, \frac{d\omega}{\omega}. \tag{10.1}
# $$
#
# **Put in the conductance.** It is $\pi/\zeta_0$ times $A + k'$, which eq. 8.2 gives as an integral over the angle $\vartheta$. Put $x = k' \sin\vartheta$. This is the wave's $\kappa a$, and it runs from 0 to $k'$:
#
# $$
# G = \frac{4}{\pi\zeta_0} \int_0^{k'} \frac{k'}{\sqrt{k'^2 - x^2}} \, \frac{dx}{x |H_0(x)|^2}. \tag{10.2}
# $$
#
# Measure the time by how many radii light has travelled, $\tau = ct/a$. Then $\omega t = k'\tau$ and $d\omega/\omega = dk'/k'$, and eq. 10.1 is a double integral over the wedge $0 < x < k'$.
#
# **Exchange the two integrals.** At a fixed $x$, the frequency $k'$ runs from $x$ to infinity. The Hankel function does not depend on it, and what is left is a standard integral, named after Mehler and Sonine:
#
# $$
# \int_x^\infty \frac{\sin k'\tau}{\sqrt{k'^2 - x^2}} \, dk' = \frac{\pi}{2} J_0(x\tau). \tag{10.3}
# $$
#
# So the current at the feed is
#
# $$
# I = \frac{4\mathcal{E}}{\pi\zeta_0} \int_0^\infty \frac{J_0(x\tau) \, dx}{x |H_0(x)|^2}. \tag{10.4}
# $$
#
# **Remove the oscillation.** For a computer, we turn the path as in notebook 4. On the real axis $J_0$ is the real part of $H_0^{(1)}$, and $|H_0|^2 = H_0^{(1)} H_0^{(2)}$. Now $H_0^{(1)}(x\tau)$ decays upward, and the denominator has no zero on the way, so the path can swing up to the imaginary axis. This time no arc is lost. The large arc vanishes because $\tau > 0$, and a small arc of radius $\epsilon$ round $x = 0$ vanishes as $1/\ln \epsilon$. (The integral's imaginary part diverges at $x = 0$, but we need only its real part.) On the imaginary axis, by eqs. 4.3 and 4.4,
#
# $$
# \frac{H_0^{(1)}(ix\tau)}{H_0^{(1)}(ix) H_0^{(2)}(ix)} = -\frac{i\pi}{2} \, \frac{K_0(x\tau)}{K_0(x) \left[ K_0(x) - i\pi I_0(x) \right]}.
# $$
#
# Take the real part, and the paper's own $N$ of eq. 5.1 appears:
#
# $$
# I = \frac{2\pi\mathcal{E}}{\zeta_0} \int_0^\infty \frac{I_0(x) K_0(x\tau)}{K_0(x) N} \, \frac{dx}{x}. \tag{10.5}
# $$
#
# **Along the wire.** At a distance $z$ from the feed, the argument for eq. 10.1 holds as it stands, with the active current there, for each volt, in the place of $G$. In eq. 10.2 each wave then gains the factor $\cos hz$, where $ha = \sqrt{k'^2 - x^2}$. So in place of eq. 10.3 we need a second standard integral. It is zero for $ct < |z|$: nothing arrives before light could. For later times it is
#
# $$
# \int_x^\infty \frac{\sin(k'ct/a) \cos(hz)}{\sqrt{k'^2 - x^2}} \, dk' = \frac{\pi}{2} J_0(x\tau), \qquad \tau = \frac{\sqrt{c^2 t^2 - z^2}}{a}. \tag{10.6}
# $$
#
# This has the form of eq. 10.3. So eqs. 10.4 and 10.5 hold all along the wire, with this new $\tau$.
#
# The library's `step_current` evaluates eq. 10.5 for 1 V. It treats the logarithmic end point at $x = 0$ as notebook 5 did, by parts. Here is our wire at the feed. As in eq. 12, we give the impedance of one arm, $\mathcal{E}/2I$:

# %%
for time in [1e-9, 1e-8, 1e-7, 1e-6]:
    amperes = step_current(time, diameter=2 * RADIUS)
    print(f"after {1e9 * time:4.0f} ns: {1e3 * amperes:.3f} mA, or {1 / (2 * amperes):.0f} ohm")

# %% [markdown]
# The current never settles. The impedance rises by nearly the same amount for each tenfold time.

# %% [markdown]
# ## The wave front as an outer conductor
#
# Equation 10.4 explains that rise. **Late**, when $\tau$ is large, $J_0(x\tau)$ is near 1 for $x$ well below $1/\tau$, and beyond that it oscillates and cancels itself. So replace it by 1 up to some $x_0$, and by zero from there on. Where should $x_0$ be? With the weight $dx/x$, compare what the replacement adds below $x_0$ with what it drops above. A standard integral gives the difference:
#
# $$
# \int_0^{x_0} \frac{1 - J_0(x\tau)}{x} \, dx - \int_{x_0}^\infty \frac{J_0(x\tau)}{x} \, dx = \ln \frac{\gamma x_0 \tau}{2}.
# $$
#
# So the two balance if $x_0 = 2/\gamma\tau$. Only small $x$ is left, where $|H_0(x)| \approx (2/\pi) |\ln(\gamma x/2)|$:
#
# $$
# I \approx \frac{\pi\mathcal{E}}{\zeta_0} \int_0^{x_0} \frac{dx}{x \ln^2(\gamma x/2)} = \frac{\pi\mathcal{E}}{\zeta_0 \ln \tau}.
# $$
#
# At the feed, where $\tau = ct/a$, each arm therefore has the impedance
#
# $$
# \frac{\mathcal{E}}{2I} \approx \frac{\zeta_0}{2\pi} \ln \tau = \frac{\zeta_0}{2\pi} \ln \frac{ct}{a}. \tag{10.7}
# $$
#
# This is the impedance of a coaxial cable whose outer radius is $ct$, the radius of the wave front. Away from the feed the logarithm is still $\ln \tau$, and by eq. 10.6, $a\tau = \sqrt{c^2t^2 - z^2}$. By Pythagoras, that is the distance from the axis at which the spherical front stands above the point $z$. So **well behind the front, the current at each point is that of a cable whose outer radius is the front's radius there.**
#
# **Early**, when $\tau$ is small, large $x$ matters most. There $|H_0(x)|^2 \approx 2/\pi x$, and the integral of $J_0(x\tau)$ is $1/\tau$, so
#
# $$
# I \approx \frac{2\mathcal{E}}{\zeta_0 \tau}. \tag{10.8}
# $$
#
# The front is then still so close that the wire looks flat. Indeed, eq. 10.8 follows if we put into eq. 10.1 only the missing term $k'$, the flat slot's conductance of notebook 8. (That leaves the integral of $\sin k'\tau$, which is $1/\tau$ once it is slightly damped, as by a step that is not quite sharp.)

# %% tags=["plot"]
tau = np.geomspace(0.1, 1e4, 200)
figure, axes = plt.subplots(figsize=(6.4, 3.6))
axes.semilogx(tau, 1 / (2 * step_current(tau * RADIUS / c, diameter=2 * RADIUS)))
axes.semilogx(tau[tau > 1], ZETA0 / (2 * np.pi) * np.log(tau[tau > 1]))
axes.semilogx(tau[tau < 4], ZETA0 * tau[tau < 4] / 4)
axes.text(60, 310, "the wire", ha="right")
axes.text(14, 115, "a cable of outer radius $ct$", color=BLUE)
axes.text(2.3, 260, "a flat slot", color=RED, ha="right")
axes.set(xlabel=r"$\tau = ct/a$", ylabel=r"$\mathcal{E}/2I$ at the feed ($\Omega$)", ylim=(0, 600))
plt.show()

# %% [markdown]
# **Plot 10.1.** The impedance of one arm after a step, by eq. 10.5. It starts as that of a flat slot (eq. 10.8), and soon follows that of a growing cable (eq. 10.7). The curve is the same for every wire.

# %% [markdown]
# **The front is an outer conductor only by analogy.** As with a conductor, there is no field beyond it. It also carries the return current, as displacement current: by Ampère's law, since $H_\varphi$ is zero beyond it. But it carries no charge. The electric field lines of a cable end on the outer conductor, at right angles to it. Here they run along the front, and end on the other arm of the wire, as they would between two cones.
#
# ## From the step to the sine wave
#
# Which time after a step corresponds to the frequency $\omega$? Equation 10.1 is a Fourier sine transform, so we can invert it:
#
# $$
# G = \frac{1}{\mathcal{E}} \int_0^\infty I \, \omega \sin(\omega t) \, dt.
# $$
#
# Damp the weight $\omega \sin \omega t$ slightly, so that its integrals converge. As the damping is removed, two standard integrals give its area, and the mean of $\ln t$ under it:
#
# $$
# \int_0^\infty \omega \sin(\omega t) \, dt = 1, \qquad \int_0^\infty \omega \sin(\omega t) \ln t \, dt = \ln \frac{1}{\gamma\omega}.
# $$
#
# So $G$ is a weighted average of $I/\mathcal{E}$. Times of the order of $1/\omega$ count most, since the later half-periods of the weight nearly cancel in pairs. On a thin wire such times are late: $\tau$ is of the order of $1/k'$. By eq. 10.7 the current is then nearly linear in $\ln t$, so we may take it at the mean value of $\ln t$, as we took $\theta$ in notebook 7. Hence **a thin wire's $W$ is the impedance of one arm after a step, at $t = 1/\gamma\omega$.** With that time, eq. 10.7 becomes the thin-wire limit of eq. 7.2. We check it on our wire:

# %%
moment = 1 / (GAMMA * 2 * np.pi * FREQUENCY)
after_step = 1 / (2 * step_current(moment, diameter=2 * RADIUS))
print(f"{1e9 * moment:.1f} ns after a step, the front is {c * moment:.1f} m away")
print(f"the step then sees {after_step:.0f} ohm, and W is {wave_impedance_exact(ka):.0f} ohm")
assert abs(after_step / wave_impedance_exact(ka) - 1) < 0.01

# %% [markdown]
# The front's 3.8 m is 0.089 wavelengths, the cable's outer radius in the limit of a very thin wire. Our wire's own 4.5 m is a little more, since that limit is approached so slowly. So for a thin wire, the tenth of a wavelength is roughly how far light travels in the time that the emf takes to change appreciably. For a thick wire the argument fails, and notebook 7 found a larger radius.

# %% [markdown]
# ## Watching the front spread
#
# We can check all this with no Bessel function, by stepping Maxwell's equations forward in time. Write $\partial/\partial t$ for $-i\omega$ in eq. 6. With $H = \zeta_0 H_\varphi$, and in units where $c = 1$,
#
# $$
# \frac{\partial H}{\partial t} = \frac{\partial E_z}{\partial \rho} - \frac{\partial E_\rho}{\partial z}, \qquad \frac{\partial E_\rho}{\partial t} = -\frac{\partial H}{\partial z}, \qquad \frac{\partial E_z}{\partial t} = \frac{1}{\rho} \frac{\partial (\rho H)}{\partial \rho}. \tag{10.9}
# $$
#
# The *finite-difference time-domain* (FDTD) method, in Yee's form, cuts the plane of $\rho$ and $z$ into square cells. It keeps $H$ at their centres, $E_z$ on the edges that run along $z$, and $E_\rho$ on those that run along $\rho$. Each derivative in space is then the difference of two neighbours. We advance $H$ from $E$, and then $E$ from $H$, in turn. In each step light crosses half a cell, which is little enough to keep the method stable.
#
# By symmetry we need only $z > 0$, above the conducting plane of notebook 5, with half of the emf. On a conductor the tangential $E$ is zero, so we simply never update the outermost edges. The source is the wire's first edge. The far walls stand where the front does not reach them. Lengths are in radii.


# %%
def simulate(emf, cell, until=60):
    """Return 2 pi rho H_phi in amperes, as an array over ct = 0, 1, 2, ..., and rho, and z."""
    n, dt, frames = round((until + 6) / cell), cell / 2, []
    h, e_rho, e_z = np.zeros((n, n)), np.zeros((n, n + 1)), np.zeros((n + 1, n))
    rho = 1 + cell * (np.arange(n)[:, None] + 0.5)  # at the centres
    for t in np.arange(-4, until + dt, dt):  # H is found at t, from E at t - dt/2
        e_z[0, 0] = -emf(t - dt / 2) / 2 / cell
        h += dt / cell * (np.diff(e_z, axis=0) - np.diff(e_rho, axis=1))
        e_rho[:, 1:-1] -= dt / cell * np.diff(h, axis=1)
        e_z[1:-1] += dt / cell * np.diff(rho * h, axis=0) / (rho[1:] - cell / 2)
        if t >= len(frames):
            frames.append(2 * np.pi * rho * h / ZETA0)
    return np.array(frames)


# %% [markdown]
# A grid cannot carry a sharp step, so our emf rises smoothly to 1 V, in about the time that light takes to cross the wire. The cells are a quarter of a radius wide.

# %%
CELL = 0.25
frames = simulate(lambda t: (1 + erf(t)) / 2, CELL)

# %% tags=["plot"]
figure = plt.figure(figsize=(6.8, 2.6))
panels, reach = figure.subplots(1, 3, sharey=True), CELL * frames.shape[1]
look = {"origin": "lower", "extent": (0, reach, 1, 1 + reach), "cmap": "Blues", "vmin": 0}
for panel, ct in zip(panels, [15, 35, 55], strict=True):
    image = panel.imshow(1e3 * frames[ct], vmax=6, **look)
    panel.add_patch(plt.Circle((0, 1), ct, fill=False, color=RED, linestyle=":", linewidth=1.5))
    panel.axhspan(0, 1, color=BLACK)
    panel.plot(0, 0.5, "o", color=RED, clip_on=False, zorder=3)
    panel.set(title=f"$ct = {ct}a$", xlabel="$z/a$", xlim=(0, 62), ylim=(0, 62))
panels[0].set_ylabel(r"$\rho/a$")
figure.colorbar(image, ax=panels, label=r"$2\pi\rho H_\varphi$ (mA)", shrink=0.8, extend="max")
plt.show()

# %% [markdown]
# **Plot 10.2.** The magnetic field at three times after a step of 1 V. The wire lies along the bottom, with the feed at the dot. The dotted circle is at the distance $ct$ from the feed. On the wire, $2\pi\rho H_\varphi$ is the current.

# %% [markdown]
# The dark rim was sent out by the large current of the first moments. Behind it the colour is nearly even, so $H_\varphi$ falls as $1/\rho$, as in a cable, and at the front it ends. The colour fades as the front recedes, because the current falls.
#
# We read that current off the cells that touch the wire, at the feed and 20 radii along, and set it beside eq. 10.5 for the centres of those cells. The last column leaves out the missing term, by subtracting eq. 10.8.


# %%
def by_formula(ct, z):
    """Return the current of eq. 10.5, with ct and z in radii."""
    return step_current(ct / c, diameter=2, distance=z)


print("z/a   ct/a   solver (mA)   eq. 10.5   from A alone")
for z, ct in [(0, 10), (0, 30), (0, 60), (20, 30), (20, 60)]:
    solved, derived = frames[ct, 0, round(z / CELL)], by_formula(ct, z + CELL / 2)
    from_a = derived - 2 / (ZETA0 * np.sqrt(ct**2 - z**2))
    print(f"{z:<5} {ct:<6} {1e3 * solved:<13.3f} {1e3 * derived:<10.3f} {1e3 * from_a:.3f}")
    assert abs(solved / derived - 1) < 0.003

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(6.4, 3.3))
for z, color, label in [(0, BLACK, "at the feed"), (20, BLUE, "at $z = 20a$")]:
    ct = z + CELL / 2 + np.geomspace(0.01, 60 - z, 200)
    axes.plot(ct, 1e3 * by_formula(ct, z + CELL / 2), "-", color=color, linewidth=1.1)
    axes.plot(1e3 * frames[:, 0, round(z / CELL)], "o", color=color, markersize=3)
    axes.text(z + 5, 4.6, label, color=color)
axes.set(xlabel="$ct/a$", ylabel="$I$ (mA for 1 V)", xlim=(0, 60), ylim=(-0.3, 10))
plt.show()

# %% [markdown]
# **Plot 10.3.** The current after a step, by eq. 10.5 (lines) and by the solver (dots). They differ only at the front, where a sharp step gives an infinite current and the solver's smooth one does not.

# %% [markdown]
# In the table the solver agrees with eq. 10.5 within 0.3 %. Without the missing term the current at the feed would be 17 % too low at $ct = 10a$. So this is a third solver that confirms $A + k'$, after the two of [notebook 9](09_outside_checks.ipynb).

# %% [markdown]
# ## Where the power flows
#
# The paper opens by saying that the active current's power is *guided along the line*. A cable keeps all of its power inside the outer conductor, however long it is. How closely does the single wire hold its power?
#
# We go back to a sine wave, and take a thicker wire, with $k' = 0.01$. The mean power per unit area along $z$ is Poynting's $\mathrm{Re}(E_\rho H_\varphi^*)/2$. Add it up over the ring from the wire's surface out to a radius $\rho$. Then divide by the power that the generator gives to one arm, $\mathcal{E}^2/8W$. The result is the share of that power which passes within $\rho$ of the axis.

# %%
KA = 0.01
krho, kz = np.geomspace(KA, 100, 121), np.geomspace(0.1, 1000, 41)
e_rho, _, h_phi = wire_fields(KA, krho[:, None], kz)
per_log_rho = 2 * np.pi * krho[:, None] ** 2 * (e_rho * h_phi.conj()).real / 2
power = cumulative_trapezoid(per_log_rho, np.log(krho), axis=0, initial=0)
share = 8 * wave_impedance_exact(KA) * power

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(6.4, 4.2))
levels = np.arange(10, 100, 10)
lines = axes.contour(kz, krho, 100 * share, levels, colors=BLUE, linewidths=1.2, linestyles="-")
axes.set(xscale="log", yscale="log", xlabel="$kz$", ylabel=r"$k\rho$", ylim=(0.8 * KA, 100))
axes.axhspan(0.8 * KA, KA, color=BLACK)
axes.axhline(1, color=GREY, linestyle=":")
places = [(kz[20], np.interp(level, 100 * share[:, 20], krho)) for level in levels]
axes.clabel(lines, fmt="%d %%", fontsize=9, manual=places)
plt.show()

# %% [markdown]
# **Plot 10.4.** Lines of power flow for $k' = 0.01$, on logarithmic axes. The wire lies along the bottom, and the feed is off to the left. Each label is the share of one arm's power that flows between that line and the wire. No power crosses a line. The dotted level is $\rho = 1/k$.

# %% [markdown]
# In a cable these lines would be level. Here the outer ones leave at once, as rays along which $\rho$ grows in proportion to $z$, and even the inner ones keep rising. Close to the wire the field is still a cable's, with $E_\rho = \zeta_0 H_\varphi = \zeta_0 I/2\pi\rho$. So the power within a radius $\rho$ is what the local current would carry in a cable of that outer radius:
#
# $$
# P \approx \frac{|I|^2}{2} \, \frac{\zeta_0}{2\pi} \ln \frac{\rho}{a}.
# $$
#
# Here is the share within $\rho = 1/k$, which is about a sixth of a wavelength:

# %%
within_one = share[np.argmin(abs(krho - 1))]
cable = abs(wire_current(KA, kz)) ** 2 / 2 * ZETA0 / (2 * np.pi) * np.log(1 / KA)
estimate = 8 * wave_impedance_exact(KA) * cable
for j in [10, 20, 30, 40]:
    print(f"kz = {kz[j]:<5.0f} from the field {within_one[j]:.0%}, as a cable {estimate[j]:.0%}")
assert np.allclose(within_one[20:], estimate[20:], rtol=0.02, atol=0)

# %% [markdown]
# By eq. 4.7 the current falls as $1/\ln z$, so the share within any fixed radius falls as $1/\ln^2 z$. On a perfect conductor, then, all the power is radiated in the end. But this takes a very long distance: after 159 wavelengths, 30 % still runs within $\rho = 1/k$.
#
# That radius is our choice, so here are two other measures. One is the direction in which the power is radiated, by eq. 8.3. The other is for a wire of copper, whose resistance binds a surface wave to it. We leave the derivation of that wave to Exercise 10.2, and let `surface_wave_share` compute that wave's power, as a share of the generator's.

# %%
angle, step = log_panels(np.radians(1), np.pi / 2)
outside_the_cones = far_field_pattern(KA, angle) @ (4 * np.pi * np.sin(angle) * step)
print(f"k' = 0.01: {1 - outside_the_cones / radiated_power(KA):.0%} leaves within 1 degree")

on_copper = surface_wave_share(RADIUS, FREQUENCY, conductivity=5.8e7)
print(f"14 AWG of copper at 7.1 MHz: the surface wave, taken alone, carries {on_copper:.0%}")

# %% [markdown]
# For $k' = 0.01$, half of the power leaves within 1° of the wire. On our first wire, made of copper, about three quarters enters the surface wave. So **"guided along the line" is a fair description.** Unlike a cable, a perfectly conducting wire has no bound mode, but the paper does not claim one.

# %% [markdown]
# ## The reactance
#
# $W$ accounts only for the current in phase with the emf. The step gives the rest too. In this section we use the engineers' time factor $e^{+j\omega t}$, so that the admittance is $G + jB$, and one arm has the impedance $Z = R + jX = 1/(2G + 2jB)$.
#
# We found $G$ by averaging the step's current with the weight $\omega \sin \omega t$. The sum of cosines, which we set aside before eq. 10.1, gives $B$ in the same way, with the weight $\omega \cos \omega t$. So $G + jB$ is the average of $I/\mathcal{E}$ with the complex weight $j\omega e^{-j\omega t}$. Slightly damped, it still has the area 1, but the mean of $\ln t$ gains an imaginary part:
#
# $$
# \int_0^\infty j\omega e^{-j\omega t} \ln t \, dt = \ln \frac{1}{\gamma\omega} - \frac{j\pi}{2}.
# $$
#
# As before, on a thin wire we may put this mean for $\ln t$ in eq. 10.7:
#
# $$
# Z \approx \frac{\zeta_0}{2\pi} \left( \ln \frac{1}{\gamma k'} - \frac{j\pi}{2} \right). \tag{10.10}
# $$
#
# **So a thin wire's reactance tends to $-\zeta_0/4$, about −94 Ω, whatever its radius and the frequency.** A lossless cable has none. Its current after a step is constant, while the wire's keeps falling, like that of a capacitor which is being charged. In other words causality, which gave us eq. 10.1, ties the reactance to the slope of $R$:
#
# $$
# X \approx \frac{\pi}{2} \, \omega \frac{\partial R}{\partial \omega}. \tag{10.11}
# $$
#
# **The source must have a width.** The weight $\omega \cos \omega t$ does not vanish at $t = 0$, where the current of eq. 10.8 grows as $1/t$. So for a point source $B$ diverges, as the author says. A source of width $\alpha$ cuts that current off, and leaves the term in $k' \ln \alpha$ of notebook 8. On a thin wire this term is small, unless the source is extremely narrow. Nor may the source be wide, or it would blur the times near $1/\omega$ that count. To see how much room that leaves, we take the exact $Z$ from eq. 8.4:


# %%
def one_arm(ka, width):
    """Return R + jX, for a source whose alpha is `width` radii."""
    return np.conj(1 / (2 * gap_admittance(ka, width * ka)))


# %% tags=["plot"]
wires = np.geomspace(1e-6, 0.1, 60)
figure, axes = plt.subplots(figsize=(4.8, 3.8))
axes.axhline(-ZETA0 / 4, color=GREY, linestyle="-", linewidth=0.8)
label_places = {0.1: (1e-2, -111), 1: (0.15, -54), 10: (2.7e-2, -12), 100: (7e-4, -45)}
for width, place in label_places.items():
    (line,) = axes.semilogx(wires, one_arm(wires, width).imag)
    label = r"$\alpha = a$" if width == 1 else rf"$\alpha = {width}a$"
    axes.text(*place, label, color=line.get_color(), ha="right")
axes.text(0.12, -ZETA0 / 4 - 8, r"$-\zeta_0/4$", color=GREY, ha="right")
axes.set(xlabel=KA_LABEL, ylabel=r"$X$ ($\Omega$)", ylim=(-120, 0))
plt.show()

# %% [markdown]
# **Plot 10.5.** The reactance of one arm by eq. 8.4, for four widths of the source. On thin wires all approach the $-\zeta_0/4$ of eq. 10.10.

# %% [markdown]
# For $k'$ up to 0.001, and $\alpha$ from 0.1 to 10 radii, $X$ is between −88 and −101 Ω, and $R$ is within 4 % of eq. 10.10. The formula fails for thicker wires, and for a source that is not narrow beside the wavelength. That limit is on $k\alpha$, and not on $\alpha/a$: with $\alpha = 100a$, $X$ is −43 Ω at $k' = 0.001$, but −95 Ω at $k' = 10^{-6}$. The finite elements of [notebook 9](09_outside_checks.ipynb#A-source-with-a-width) confirm all four curves at $k' = 0.001$, by a route with no Bessel function.
#
# **$W$ is not $R$.** It is one over the arm's conductance, so for a narrow source
#
# $$
# W \approx R + \frac{X^2}{R}. \tag{10.12}
# $$
#
# The two agree only in their leading logarithm. So the slope of Fig. 4, which shows $W$, is not quite the one in eq. 10.11: at $k' = 0.001$ it is a tenth less. There the reactance is a quarter of $W$, and $R$ is 7 % below $W$:

# %%
arm = one_arm(1e-3, width=1)
print(f"R + jX = {arm:.1f} ohm, and R + X^2/R = {abs(arm) ** 2 / arm.real:.1f} ohm")
print(f"W = {wave_impedance_exact(1e-3):.1f} ohm")

# %% [markdown]
# **The paper's $\alpha$ is not the width of a gap.** A gap in the two-sided wire acts like an $\alpha$ of a quarter to a third of its width. One arm on a plane has half of that gap, between its foot and the plane. `wire_impedance` takes the two-sided wire's gap itself, with metres and hertz, and gives $2Z$. Here is our first wire, with a gap of 1 cm:

# %%
two_sided = wire_impedance(FREQUENCY, diameter=2 * RADIUS, gap=0.01)
print(f"two-sided {two_sided:.0f} ohm, and one arm {two_sided / 2:.0f} ohm")

# %% [markdown]
# ## What this W is not
#
# **Not a wire parallel to the ground.** A wire at a height $d$ that is small beside the wavelength forms a two-wire line with its image. The impedance from wire to ground is $60 \ln(2d/a)$ ohms, which does not depend on frequency. Our plane is at right angles to the wire.
#
# **Not the feed impedance of a finite, resonant dipole.** There the wave comes back from the ends, and the impedance swings far below and far above $2W$ with the length. Our wire is infinite, or ends in an absorber. [Notebook 11](11_finite_dipole.ipynb) adds the ends.
#
# **Not a lossy or coated wire.** Resistance or insulation changes the boundary condition behind eq. 5. The integrand can then have a pole, like the surface wave on copper above.

# %% [markdown]
# ## Summary
#
# Some time after a step, each arm has the impedance of a cable whose outer radius is that of the wave front. This is an analogy: the front bounds the field, but carries no charge. For a sine wave on a thin wire the radius is about a tenth of a wavelength, which is why $W$ depends on the frequency. The power is guided along the wire, and on a perfect conductor it slowly radiates away. Unlike a cable, each arm also has a reactance, which is about −94 Ω for a thin wire with a narrow feed.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 10.1** (a term project, open). Drive a two-sided wire 2 mm across with a short pulse, $V = e^{-t^2/2T^2}$ volts with $T = 1$ ns.
#
# 1. Find the current at 1 m, 30 m and 1 km from the feed, by two routes: as a sum of steps, and as a sum of sine waves.
# 2. A cable would carry the pulse unchanged. How does the peak fall with distance here? Derive an estimate from eqs. 10.6 and 10.7.
# 3. Why does a current of the opposite sign follow the pulse? How much charge passes a point in the end?
# 4. Find the energy that the generator delivers, again by both routes. What resistor would take as much, and at what frequency is that $2W$?
#
# <details><summary>Hint</summary>
#
# In a time $dt$ the voltage makes a step of $(dV/dt) \, dt$, so convolve the slope of $V$ with `step_current`. That is infinite at the front, so space the delays behind the front evenly in their logarithm, with `log_panels`. For the sine waves, multiply the pulse's spectrum by `wire_current`.
#
# At the feed itself the convolution diverges, by eq. 10.8. But the part that diverges is in proportion to $dV/dt$, and takes no net energy, so start the delays there at about $10^{-5} T$. By the other route, the energy needs only the conductance.
#
# </details>

# %% deletable=false editable=false
pulse_current = ...

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 10.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 10.2** (a term project, open). Make our 14 AWG wire of copper, with the conductivity $\sigma = 5.8 \times 10^7$ S/m, at 7.1 MHz. On its surface the total $E_z$ is no longer zero but $Z_s H_\varphi$, with the surface impedance $Z_s = (1 - i)\sqrt{\omega\mu_0/2\sigma}$.
#
# 1. Derive what takes the place of $F$ in eq. 9a (corrected).
# 2. It has a pole close to $h = k$, Sommerfeld's surface wave. Find it, and its loss in decibels per kilometre.
# 3. Fold the path onto the line $h = k + is$, as in Exercise 4.3. This time the fold crosses the pole. Show that the cut and the residue together give the current on the unfolded path. Over what distances does the surface wave carry the current?
# 4. How much does the copper change the conductance at the feed?
#
# <details><summary>Hint</summary>
#
# For each wave $\zeta_0 H_\varphi = -ikF E_z$ on the surface, where $E_z$ is the field of the wire's own current. `current_spectrum` gives $F$ from $\kappa$, and `radial_wavenumber` gives $\kappa$ from $h$. Seek the pole in $\kappa$, with $\mathrm{Im} \, \kappa > 0$: import `newton` from `scipy.optimize`, and start near $\kappa = 0.03ik$. The two sides of the cut have opposite signs of $\kappa$.
#
# For the unfolded path use `bent_path`. At the feed, integrate only the difference between the two spectra, for which `bent_path(1e-3, 1)` is long enough.
#
# </details>

# %% deletable=false editable=false
surface_wave = ...

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 10.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
