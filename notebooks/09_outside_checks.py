# %% [markdown]
# # 9. Checks from outside
#
# So far we have checked our mathematics against more of our mathematics. Now we ask NEC-2, the wire solver that antenna engineers use, which knows nothing of Hankel functions or branch cuts. Then we close the books on each of the paper's claims. You need [the corrected eq. 14](08_missing_term.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
import PyNEC
from IPython.display import Markdown

from kessenikh_lib import wave_impedance, wave_impedance_exact, wire_current
from kessenikh_lib.drawing.style import BLACK, BLUE, RED, use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.ledger import ledger, ledger_markdown
from kessenikh_lib.tables import markdown_table
from kessenikh_lib.thin_wire import thin_wire_current

use_style()

# %% [markdown]
# ## An infinite wire in a finite solver
#
# NEC cuts a wire into segments and solves for the current in each. It cannot model an infinite wire, but the feed cannot tell the difference if no wave comes back. So we take a wire 20 wavelengths long, and give the outer 5 wavelengths of each arm a resistance that rises gently, as the square of the distance, to absorb the wave. NEC takes $c$ as 299.8 m/µs, so at 299.8 MHz all lengths are in wavelengths.


# %%
def build_wire(radius, segments, load):
    """The model and its segments' positions. `load` is in ohms a wavelength, at the tips."""
    model, step = PyNEC.nec_context(), 20 / segments
    model.get_geometry().wire(1, segments, 0, 0, -10, 0, 0, 10, radius, 1, 1)
    model.geometry_complete(0)
    z = step * (np.arange(segments) - segments // 2)
    for i in np.flatnonzero(abs(z) > 5).tolist():
        ohms = load * step * (abs(z[i]) / 5 - 1) ** 2
        model.ld_card(4, 1, i + 1, i + 1, ohms, 0, 0)  # type 4: a fixed impedance
    return model, z


# %% [markdown]
# We drive the middle segment with 1 V. NEC uses $e^{+j\omega t}$, so we take the conjugate of its currents.


# %%
def solve(radius, segments=601, load=4000):
    """Positions and currents, from the feed outward."""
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
# The solver has errors of its own. To estimate them we make the mesh coarser and finer, and the load lighter and heavier. We add the largest change from each, and call the sum its uncertainty.


# %%
def conductance(radius, **changes):
    return solve(radius, **changes)[1][0].real


radii = np.array([1e-5, 1e-4, 1e-3, 3e-3, 5e-3])
nec = np.array([conductance(a) for a in radii])
meshes = np.array([[conductance(a, segments=n) for a in radii] for n in (301, 801)])
loads = np.array([[conductance(a, load=r) for a in radii] for r in (3000, 6000)])
from_mesh, from_load = (abs(others - nec).max(axis=0) for others in (meshes, loads))
uncertainty = from_mesh + from_load

# %%
exact = 1 / (2 * wave_impedance_exact(2 * np.pi * radii))
paper = 1 / (2 * wave_impedance(2 * np.pi * radii))
assert np.all(abs(nec / exact - 1) < 0.01)
assert np.all(abs(nec - exact) < uncertainty)
tells = abs(nec - paper) > 2 * uncertainty

# %% tags=["layout"]
header = ["a/λ", "NEC", "± mesh", "± load", "from A + k′", "from eq. 14", "rules out eq. 14?"]
columns = 1e3 * np.array([nec, from_mesh, from_load, exact, paper]).T
rows = [
    [f"{a:g}", *(f"{value:.3f}" for value in values), "yes" if verdict else "no"]
    for a, values, verdict in zip(radii, columns, tells, strict=True)
]
Markdown(
    "Feed conductance in millisiemens (0.000 means below 0.0005):\n\n"
    + markdown_table(header, rows)
)

# %% tags=["plot"]
fine = np.geomspace(6e-6, 7e-3, 100)
ratio = wave_impedance_exact(2 * np.pi * fine) / wave_impedance(2 * np.pi * fine)
figure, axes = plt.subplots(figsize=(6.4, 3.4))
axes.semilogx(fine, 0 * fine, "-.", color=RED)
axes.semilogx(fine, 100 * (ratio - 1), "-", color=BLACK)
axes.errorbar(radii, 100 * (nec / exact - 1), 100 * uncertainty / exact, fmt="o", color=BLUE, ms=4)
axes.text(1.4e-3, 0.4, "$A + k'$", color=RED)
axes.text(9e-4, -6, "eq. 14")
axes.text(8e-6, -2.2, "NEC-2", color=BLUE)
axes.set(xlabel=r"$a/\lambda$", ylabel="conductance / exact − 1 (%)", ylim=(-12, 1.5))
plt.show()

# %% [markdown]
# **Plot 9.1.** NEC's conductance with its uncertainty, and that of eq. 14, each relative to the exact value.

# %% [markdown]
# At all five radii NEC agrees with $A + k'$ within 1 %, and within its own uncertainty. We say that it rules out eq. 14 when it differs from it by over twice that uncertainty. It does so for the three thicker wires. For the two thinnest it cannot tell the formulas apart.

# %%
assert tells.tolist() == [False, False, True, True, True]

# %% [markdown]
# ## The current along the wire
#
# For a thin wire there is also a closed form for the current. It is usually credited to Shen, Wu and King, though we have not checked it against their paper. With $L = \ln(1/\gamma k')$,
#
# $$
# \frac{I}{\mathcal{E}} \approx \frac{i e^{ikz}}{\zeta_0} \ln \left[ 1 - \frac{2\pi i}{2L + \ln \left( \gamma kz + \sqrt{(\gamma kz)^2 + 1} \right) + 3\pi i/2} \right]. \tag{9.1}
# $$

# %%
ka = 2 * np.pi * 1e-3
z, nec_current = (values[1:] for values in solve(1e-3))
ours, closed = wire_current(ka, 2 * np.pi * z), thin_wire_current(ka, 2 * np.pi * z)

bare = (z > 0.5) & (z < 5)
assert np.all(abs(nec_current / ours - 1)[bare] < 0.01)
assert np.all(abs(closed / ours - 1)[bare] < 0.02)

# %% tags=["plot"]
figure, (size, wave) = plt.subplots(2, figsize=(6.4, 4.8), sharex=True)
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
# ## The ledger
#
# Here is each equation and each quantitative statement of the paper, with our verdict. Every number is computed in this run, for $k' = 0.01$ unless it says otherwise. The last column is the notebook that shows the evidence.

# %% tags=["layout"]
Markdown(ledger_markdown(ledger()))

# %% [markdown]
# ## Summary
#
# An independent solver agrees with the corrected conductance and with the current. The paper's method is right, its slips of sign do not reach its result, and that result holds for thin wires. [Notebook 10](10_using_the_result.ipynb) puts it to use.

# %% [markdown]
# ## Further reading
#
# Later authors solved the same problem. We have seen only abstracts or citations of these papers, so we quote no value from them, and we claim no priority for $A + k'$.
#
# - Papas, J. Appl. Phys. 20(5), 437, on the conductance from the far field.
# - Chen and Keller, J. Res. NBS 66D(1), 15 (1962).
# - Shen, Wu and King, IEEE Trans. Antennas Propag. 16(5), 542 (1968).
# - Bach Andersen, Radio Science 3(6), 607 (1968), on the gap.

# %% [markdown]
# ## Exercises
#
# **Exercise 9.1** (10 minutes). An engineer wants the input impedance $R + jX$ of the two-sided wire, in ohms and in NEC's convention, for $k' = 0.01$ and $k\alpha = 0.01$. What is it? Why is $R$ not $2W$?
#
# <details><summary>Hint</summary>
#
# Start from `gap_admittance` in `kessenikh_lib`. A capacitive load has $X < 0$.
#
# </details>

# %%
input_impedance = ...
check("9.1", input_impedance)

# %% [markdown]
# **Exercise 9.2** (15 minutes). You can measure a conductance to 1 %, and you want the two formulas to differ by three times that. What is the thinnest wire, as $a/\lambda$, that will do?
#
# <details><summary>Hint</summary>
#
# Solve $k'/A = 0.03$.
#
# </details>

# %%
radius_in_wavelengths = ...
check("9.2", radius_in_wavelengths)

# %% [markdown]
# **Exercise 9.3** (an evening, open). Remove the absorber, and sweep the length of the wire through one wavelength. What does the feed admittance do? Can you recover the infinite wire's conductance from the sweep, and how well?
#
# <details><summary>Hint</summary>
#
# Give `build_wire` a length, and keep the segments' own length fixed. Plot the admittance in the complex plane. The wave that comes back from the ends changes mainly in phase.
#
# </details>

# %%
z, unloaded_current = solve(1e-3, load=0)
sweep = ...
