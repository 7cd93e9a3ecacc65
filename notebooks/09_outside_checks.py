# %% [markdown]
# # 9. Checks from outside
#
# So far we have checked our mathematics against more of our mathematics. Now we ask two solvers that know nothing of Hankel functions or branch cuts: NEC-2, which antenna engineers use for thin wires, and finite elements, which reach thick ones too. You need [eq. 6](02_fields.ipynb) and [the corrected $W$](08_missing_term.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
import skfem

from kessenikh_lib import (
    gap_admittance,
    integral_a,
    wave_impedance,
    wave_impedance_exact,
    wire_current,
)
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.drawing.style import BLACK, BLUE, KA_LABEL, RED, use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.thin_wire import thin_wire_current

use_style()

# %% [markdown]
# ## An infinite wire in a finite solver
#
# NEC cuts a wire into segments and solves for the current in each. It cannot model an infinite wire, but the feed cannot tell the difference if no wave comes back. So we take a wire 20 wavelengths long, and give the outer 5 wavelengths of each arm a resistance that rises gently, as the square of the distance, to absorb the wave. NEC takes $c$ as 299.8 m/µs, so at 299.8 MHz all lengths are in wavelengths.
#
# We switch on NEC's *extended kernel* for thicker wires, and keep each segment longer than the 2 radii that its manual asks for.

# %%
import PyNEC  # only here, so that the cells that do not need it run without it


def build_wire(radius, segments, load):
    """Return the model and its segments' positions. `load` is ohms per wavelength at the tips."""
    model, step = PyNEC.nec_context(), 20 / segments
    model.get_geometry().wire(1, segments, 0, 0, -10, 0, 0, 10, radius, 1, 1)
    model.geometry_complete(0)
    model.set_extended_thin_wire_kernel(True)
    z = step * (np.arange(segments) - segments // 2)
    for i in np.flatnonzero(abs(z) > 5).tolist():
        ohms = load * step * (abs(z[i]) / 5 - 1) ** 2
        model.ld_card(4, 1, i + 1, i + 1, ohms, 0, 0)  # type 4: a fixed impedance
    return model, z


# %% [markdown]
# We drive the middle segment with 1 V. NEC uses $e^{+j\omega t}$, so we take the conjugate of its currents.


# %%
def solve(radius, segments=601, load=4000):
    """Return positions and currents, from the feed outward."""
    model, z = build_wire(radius, segments, load)
    middle = segments // 2
    model.ex_card(0, 1, middle + 1, 0, 1, 0, 0, 0, 0, 0)  # type 0: a voltage source
    model.fr_card(0, 1, 299.8, 0)
    model.xq_card(0)
    return z[middle:], np.conj(model.get_structure_currents(0).get_current())[middle:]


# %% [markdown]
# ## The conductance at the feed
#
# We compare only the conductance, $1/2W$. The susceptance depends on the width of the gap, which in NEC is one segment.
#
# To estimate NEC's uncertainty, we see how much its result changes with segments twice as long, and with a lighter or heavier load, and add the two changes.


# %%
def conductance(radius, **changes):
    return solve(radius, **changes)[1][0].real


radii = np.array([1e-5, 1e-4, 1e-3, 3e-3, 5e-3])
nec = np.array([conductance(a) for a in radii])
coarse = np.array([conductance(a, segments=301) for a in radii])
loads = np.array([[conductance(a, segments=301, load=r) for a in radii] for r in (3000, 6000)])
uncertainty = abs(coarse - nec) + abs(loads - coarse).max(axis=0)

# %%
with_term = 1 / (2 * wave_impedance_exact(2 * np.pi * radii))
paper = 1 / (2 * wave_impedance(2 * np.pi * radii))

print("a/lambda   NEC (mS)          from A + k'   from eq. 14")
for a, *values in zip(radii, *(1e3 * np.array([nec, uncertainty, with_term, paper])), strict=True):
    print("{:<10g} {:.3f} +- {:<8.3f} {:<13.3f} {:.3f}".format(a, *values))
assert np.all(abs(nec - with_term) < np.minimum(uncertainty, 0.01 * with_term))

# %% tags=["plot"]
span = np.geomspace(6e-6, 7e-3, 100)
ratio = wave_impedance_exact(2 * np.pi * span) / wave_impedance(2 * np.pi * span)
plt.figure(figsize=(6.4, 3.4))
plt.semilogx(span, 0 * span, "-.", color=RED)
plt.semilogx(span, 100 * (ratio - 1), "-", color=BLACK)
apart, bars = 100 * (nec / with_term - 1), 100 * uncertainty / with_term
plt.errorbar(radii, apart, bars, fmt="o", color=BLUE, ms=4)
plt.text(1.4e-3, 0.4, "$A + k'$", color=RED)
plt.text(9e-4, -6, "eq. 14")
plt.text(8e-6, -2.2, "NEC-2", color=BLUE)
plt.gca().set(xlabel=r"$a/\lambda$", ylabel="difference from $A + k'$ (%)", ylim=(-15, 1.5))
plt.show()

# %% [markdown]
# **Plot 9.1.** NEC's conductance with its uncertainty, and that of eq. 14, each relative to the conductance $1/2W$ of the corrected $W$.

# %% [markdown]
# At all five radii NEC agrees with $A + k'$ within 1 %, and within its own uncertainty. For the three thicker wires it differs from eq. 14 by over twice that uncertainty. For the two thinnest it cannot tell the formulas apart.

# %% [markdown]
# ## The current along the wire
#
# For a thin wire there is also a closed form for the current. It is usually credited to Shen, Wu and King (see the [further reading](08_missing_term.ipynb#Further-reading)), though we have not checked it against their paper. With $L = \ln(1/\gamma k')$,
#
# $$
# \frac{I}{\mathcal{E}} \approx \frac{i e^{ikz}}{\zeta_0} \ln \left[ 1 - \frac{2\pi i}{2L + D + 3\pi i/2} \right], \qquad D = \ln \left( \gamma kz + \sqrt{(\gamma kz)^2 + 1} \right). \tag{9.1}
# $$
#
# It is for $kz$ of about 1 and more: at $kz = 1$ it errs by 2.5 % for $k' = 0.001$. At the feed it stays finite, and gives only about half of the reactance of [notebook 10](10_using_the_result.ipynb#The-reactance).

# %%
z, nec_current = (values[1:] for values in solve(1e-3))
ours = wire_current(2 * np.pi * 1e-3, 2 * np.pi * z)
closed = thin_wire_current(2 * np.pi * 1e-3, 2 * np.pi * z)

bare = (z > 0.5) & (z < 5)
for name, current, within in [("NEC-2", nec_current, 0.01), ("eq. 9.1", closed, 0.02)]:
    worst = abs(current / ours - 1)[bare].max()
    print(f"{name:8} differs from eq. 10 (corrected) by {worst:.1%} at most")
    assert worst < within

# %% tags=["plot"]
size, wave = plt.figure(figsize=(6.4, 4.8)).subplots(2, sharex=True)
for axes, part in [(size, np.abs), (wave, np.real)]:
    axes.axvspan(5, 10, color="0.93")
    axes.plot(z, 1e3 * part(ours), "-", color=BLACK, linewidth=1.1, label="eq. 10, corrected")
    axes.plot(z[::3], 1e3 * part(nec_current[::3]), ".", color=BLUE, label="NEC-2")
size.plot(z, 1e3 * abs(closed), "--", color=RED, label="closed form")
size.set(ylabel="$|I|$ (mA for 1 V)", ylim=(0, None))
size.legend(loc="lower left")
wave.set(xlabel=r"$z/\lambda$", ylabel="Re $I$ (mA for 1 V)", xlim=(0, 10))
plt.show()

# %% [markdown]
# **Plot 9.2.** The current for $a = 0.001\lambda$. In the shaded part NEC's wire is loaded, and absorbs the wave as it should.

# %% [markdown]
# From half a wavelength out to the absorber, NEC follows our complex current within 1 %, and the closed form within 2 %.

# %% [markdown]
# ## Thick wires, by finite elements
#
# NEC took us to $k' = 0.03$, where the missing term is only a tenth of the conductance. To go on, we solve Maxwell's equations directly, in the space around the feed.
#
# One unknown is enough: $\psi = \zeta_0 \rho H_\varphi$, in SI. On the wire it gives the current, $I = 2\pi\psi/\zeta_0$. Equation 6 gives $E_\rho$ and $E_z$ from the derivatives of $\psi$, and its equation for $H_\varphi$ then becomes a wave equation:
#
# $$
# \frac{\partial}{\partial \rho} \left( \frac{1}{\rho} \frac{\partial \psi}{\partial \rho} \right) + \frac{1}{\rho} \frac{\partial^2 \psi}{\partial z^2} + \frac{k^2 \psi}{\rho} = 0. \tag{9.2}
# $$
#
# For a source that is even in $z$ we need only $z > 0$, with $\partial\psi/\partial z = 0$ on the plane $z = 0$. On the wire $E_z = -E_z^{\mathrm{ext}}$, which says that $\partial\psi/\partial\rho = ikaE_z^{\mathrm{ext}}$. Multiply eq. 9.2 by any *test function* $v$ that vanishes far away, and integrate by parts. Only the wire leaves a boundary term:
#
# $$
# \int_0^\infty \int_a^\infty \left( \frac{\partial \psi}{\partial \rho} \frac{\partial v}{\partial \rho} + \frac{\partial \psi}{\partial z} \frac{\partial v}{\partial z} - k^2 \psi v \right) \frac{d\rho \, dz}{\rho} = -ik \int_0^\infty E_z^{\mathrm{ext}} v_a \, dz, \tag{9.3}
# $$
#
# where $v_a$ is $v$ on the wire. This is the *weak form*. It holds the equation and its boundary conditions in one line.
#
# A computer's space must end. So we let each distance $t$, from the wire or from the plane, gain a growing imaginary part once $kt > 1$. An outgoing wave $e^{ikt}$ then dies away with no reflection. This absorber is called a *perfectly matched layer*. By the chain rule, each derivative in eq. 9.3 is divided by the slope of the stretch, and each differential is multiplied by it. The $\rho$ in the denominator is stretched too. The code has $k = 1$.


# %%
def stretched(t):
    """Return the complex distance, and its slope."""
    depth = np.maximum(t - 1, 0)
    return t + 0.2j * depth**3, 1 + 0.6j * depth**2


@skfem.BilinearForm(dtype=complex)
def weak_form(psi, v, at):
    (from_wire, d_rho), (_, d_z) = stretched(at.x[0]), stretched(at.x[1])
    slopes = psi.grad[0] * v.grad[0] / d_rho**2 + psi.grad[1] * v.grad[1] / d_z**2
    return (slopes - psi * v) * d_rho * d_z / (at.ka + from_wire)


# %% [markdown]
# The method of finite elements cuts the region into triangles, and takes $\psi$ to be a cubic polynomial in each. Asking for eq. 9.3 with every $v$ of the same kind gives as many linear equations as there are unknowns. The field changes fastest at the feed, so the triangles shrink towards it. The triangle at the feed is a tenth of the radius across, or a tenth of $1/k$ if that is less. A higher `fineness` keeps that size, but makes the other triangles grow more gently, and the absorbing layer deeper.


# %%
def mesh_for(ka, fineness, at_feed=0.1):
    smallest = at_feed * min(ka, 1)
    near = np.geomspace(smallest, 1, round(fineness * np.log10(1 / smallest)), endpoint=False)
    ticks = np.r_[0, near, np.linspace(1, 3 + fineness, 4 * fineness + 1)]
    return skfem.MeshTri.init_tensor(ticks, ticks)


# %% tags=["plot"]
mesh = mesh_for(0.1, 2)
whole, close_up = plt.figure(figsize=(6.4, 3.3)).subplots(1, 2)
whole.fill([0, 1, 1, 5, 5, 0], [1, 1, 0, 0, 5, 5], color="0.88")
for view, reach in [(whole, 5), (close_up, 0.12)]:
    view.triplot(mesh.p[1], mesh.p[0], mesh.t.T, "-", color=BLUE, linewidth=0.5)
    view.plot([0, reach], [0, 0], "-", color=BLACK, linewidth=3, clip_on=False, zorder=3)
    view.plot(0, 0, "o", color=RED, clip_on=False, zorder=4)
    view.set(xlabel="$kz$", ylabel=r"$k(\rho - a)$", xlim=(0, reach), ylim=(0, reach), aspect=1)
plt.show()

# %% [markdown]
# **Plot 9.3.** The coarser mesh for $k' = 0.1$, whole and near the feed. The wire lies along the bottom, with the feed at the dot. The shaded part is the perfectly matched layer.

# %% [markdown]
# We take the paper's point source. Half of its emf lies on our side of the plane, so for 1 V the right side of eq. 9.3 is $-ik/2$ times $v$ at the feed. In the code, $\psi$ at the feed is the first unknown.


# %%
def solve_field(ka, fineness, at_feed=0.1):
    basis = skfem.Basis(mesh_for(ka, fineness, at_feed), skfem.ElementTriP3())
    source = np.zeros(basis.N, dtype=complex)
    source[0] = -0.5j
    return basis, skfem.solve(weak_form.assemble(basis, ka=ka), source)


# %%
basis, psi = solve_field(0.1, 3)
t = np.linspace(0.01, 5, 60)
grid = np.array(np.meshgrid(t, t, indexing="ij"))
field = 2e3 * np.pi / ZETA0 * (basis.probes(grid.reshape(2, -1)) @ psi).reshape(t.size, t.size)
on_wire = 2e3 * np.pi / ZETA0 * (basis.probes(np.array([0 * t, t])) @ psi)

# %% tags=["plot"]
figure = plt.figure(figsize=(6.8, 3.1))
space, wire = figure.subplots(1, 2, gridspec_kw={"wspace": 0.1})
shades = space.contourf(t, t, abs(field), np.arange(0, 5.1, 0.5), cmap="Blues", extend="max")
figure.colorbar(shades, ax=space, label=r"$2\pi\rho\,|H_\varphi|$ (mA)", shrink=0.8)
space.plot([0, 1, 1], [1, 1, 0], ":", color=BLACK)
space.set(xlabel="$kz$", ylabel=r"$k(\rho - a)$", xlim=(0, 5), ylim=(0, 5), aspect=1)
wire.axvspan(1, 5, color="0.93")
wire.plot(t, 1e3 * abs(wire_current(0.1, t)), "-", color=BLACK, label="eq. 10, corrected")
wire.plot(t, abs(on_wire), ".", color=BLUE, label="finite elements")
wire.set(xlabel="$kz$", ylabel="$|I|$ (mA for 1 V)", xlim=(0, 5), ylim=(0, 6))
wire.legend(loc="upper right")
plt.show()

# %% [markdown]
# **Plot 9.4.** The solution for $k' = 0.1$ and 1 V. Left: the size of the magnetic field, times $2\pi\rho$. It is the true field only inside the dotted square, and dies away in the layer beyond. Right: the current on the wire follows ours up to the layer (shaded).

# %% [markdown]
# At the feed $2\psi$ is the admittance, in notebook 8's units of $\pi/\zeta_0$. Only its real part converges. The imaginary part is the capacitance of the gap, which is infinite for a point source. So it goes on growing as we shrink the triangle at the feed:

# %%
for at_feed in [0.1, 0.01, 0.001]:
    at_corner = 2 * solve_field(0.1, 3, at_feed)[1][0]
    print(
        f"triangle / radius = {at_feed:<6} real {at_corner.real:.5f}, imaginary {at_corner.imag:.3f}"
    )

# %% [markdown]
# So we compare only the conductance. We solve twice. The change from the coarser mesh to the finer one is the solver's own estimate of its error.

# %%
kas = np.array([1e-4, 1e-3, 0.01, 0.1, 1, 10])
rough, fine = (np.array([2 * solve_field(ka, n)[1][0].real for ka in kas]) for n in (2, 3))
own_error, corrected = abs(rough / fine - 1), integral_a(kas) + kas

print("k'       elements   own error   A + k'     eq. 14 is off by")
for j, ka in enumerate(kas):
    found = f"{fine[j]:<10.5f} {own_error[j]:<11.0e} {corrected[j]:<10.5f}"
    print(f"{ka:<8g} {found} {integral_a(ka) / fine[j] - 1:+.1%}")
print(f"the elements differ from A + k' by {abs(fine / corrected - 1).max():.0e} at most")
assert np.all(abs(fine / corrected - 1) < own_error) and np.all(own_error < 1e-4)

# %% tags=["plot"]
every_ka = np.geomspace(1e-4, 10, 200)
plt.figure(figsize=(6.4, 3.4))
plt.loglog(every_ka, integral_a(every_ka) + every_ka, "-.", color=RED)
plt.loglog(every_ka, integral_a(every_ka), "-", color=BLACK)
plt.loglog(kas, fine, "o", color=BLUE)
plt.text(1.1, 4, "$A + k'$", color=RED)
plt.text(2, 0.34, "$A$: eq. 14")
plt.text(1e-3, 0.29, "finite elements", color=BLUE)
plt.gca().set(xlabel=KA_LABEL, ylabel=r"conductance, in units of $\pi/\zeta_0$")
plt.show()

# %% [markdown]
# **Plot 9.5.** The conductance at the feed, from thin wires to thick ones. The finite elements (dots) follow $A + k'$, and depart from eq. 14.

# %% [markdown]
# From $k' = 10^{-4}$ to $k' = 10$ the solver agrees with $A + k'$ within its own error, which is below $10^{-4}$. That rules out eq. 14 even on the thinnest of these wires, where its conductance is only 0.1 % low. At $k' = 1$ it is 68 % low.

# %% [markdown]
# ## A source with a width
#
# With a width, the source has a finite susceptance, so we can check the whole admittance of eq. 8.4. [Notebook 10](10_using_the_result.ipynb#The-reactance) will take a thin wire's reactance from it. Only the even part of the paper's source drives a current at $z = 0$, so for 1 V we put $E_z^{\mathrm{ext}} = e^{-|z|/\alpha}/2\alpha$ into the right side of eq. 9.3.


# %%
@skfem.LinearForm(dtype=complex)
def wide_source(v, at):
    return -1j * np.exp(-at.x[1] / at.kalpha) / (2 * at.kalpha) * v


THIN = 1e-3
thin_basis = skfem.Basis(mesh_for(THIN, 3, at_feed=0.01), skfem.ElementTriP3())
surface = thin_basis.boundary(lambda x: x[0] == 0)
matrix = weak_form.assemble(thin_basis, ka=THIN)

print("alpha/a  elements (mS)       eq. 8.4 (mS)")
by_elements = {}
for width in [0.1, 1, 10, 100]:
    at_origin = skfem.solve(matrix, wide_source.assemble(surface, kalpha=width * THIN))[0]
    by_elements[width], derived = 2 * np.pi / ZETA0 * at_origin, gap_admittance(THIN, width * THIN)
    print(f"{width:<8} {1e3 * by_elements[width]:<19.5f} {1e3 * derived:.5f}")
    assert abs(by_elements[width] / derived - 1) < 1e-4

# %% [markdown]
# For $k' = 0.001$ and all four widths, the two admittances agree within 0.01 %.

# %% [markdown]
# ## Summary
#
# Two independent solvers agree with the corrected conductance, one of them for thick wires too, and NEC agrees with the current. The finite elements confirm the susceptance too. The paper's method is right, its slips of sign do not reach its result, and that result holds for thin wires. [Notebook 10](10_using_the_result.ipynb) asks what $W$ means and finds the reactance, and the [ledger](../figures/ledger.md) gives our verdict on each of the paper's claims.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 9.1** (10 minutes). An engineer wants the input impedance $R + jX$ of the two-sided wire, in ohms and in NEC's convention, for $k' = 0.01$ and $k\alpha = 0.01$. Give it as one complex number, within 0.5 %. Why is $R$ not $2W$?
#
# <details><summary>Hint</summary>
#
# Import `gap_admittance` from `kessenikh_lib`, and start from it. A capacitive load has $X < 0$.
#
# </details>

# %% deletable=false editable=false
input_impedance = ...
check("9.1", input_impedance)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 9.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 9.2** (15 minutes). You can measure a conductance to 1 %, and you want the two formulas to differ by three times that. What is the thinnest wire, as $a/\lambda$, that will do? Give that pure number within 4 %.
#
# <details><summary>Hint</summary>
#
# Solve $k'/A = 0.03$, with $A$ from `integral_a`. Trying values will do, or import `brentq` from `scipy.optimize`.
#
# </details>

# %% deletable=false editable=false
radius_in_wavelengths = ...
check("9.2", radius_in_wavelengths)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 9.3** (an evening, open). Remove the absorber, and sweep the length of the wire through one wavelength. What does the feed admittance do? Can you recover the infinite wire's conductance from the sweep, to how many per cent, and why? [Notebook 11](11_finite_dipole.ipynb) finds the same curve without NEC: lay its `dipole_admittance` over your points, in millisiemens.
#
# <details><summary>Hint</summary>
#
# Give `build_wire` a length, and keep the segments' own length fixed. Plot the admittance in the complex plane. The wave that comes back from the ends changes mainly in phase. Import `dipole_admittance` from `kessenikh_lib`, and give it $k'$, $k$ times the half-length, and for $k\alpha$ a quarter of $k$ times a segment.
#
# </details>

# %% deletable=false editable=false
positions, unloaded_current = solve(1e-3, load=0)
sweep = ...

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 9.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
