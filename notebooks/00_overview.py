# %% [markdown]
# # The wave impedance of a long single wire

# %% [markdown]
# In 1940 V. N. Kessenikh asked what impedance an infinite, perfectly conducting wire presents to a generator at one point, and answered with a single integral, his eq. 14. We derive it again from Maxwell's equations, check each step by computation, redraw his Fig. 4 and run his hand method against accurate quadrature. The result is sound for thin wires. The integral lacks one term, equal to the wire's circumference in wavelengths, which comes from an arc of the contour that does not vanish at the feed. Two independent solvers, NEC-2 and finite elements, confirm the corrected impedance. His hand method and his logarithmic estimate stay within 10 % of it for thicker wires than the integral itself does. The wire acts as a cable whose outer radius is about a tenth of a wavelength, and its response to a step of voltage shows that the outer conductor is the wave front. A sequel of our own takes the same integral on to a dipole of finite length.

# %% [markdown]
# ## The question
#
# A coaxial cable has a wave impedance because it has two conductors, and so a capacitance and an inductance per metre. Move the outer conductor away, and the impedance $60 \ln(b/a)$ ohms of a cable with radii $a$ and $b$ grows without limit. Yet a generator connected to one long wire does drive a current, and does deliver power. What impedance does it see, and what takes the place of the outer conductor?
#
# To follow the answer you need one course in electromagnetics and one in complex analysis. The facts about Bessel functions are stated where they are used. **The paper ends with notebook 7.** The later notebooks are ours, and you may stop before them.

# %% [markdown]
# ## The answer
#
# The wave impedance $W$ depends on one number, the wire's circumference in wavelengths, $k' = 2\pi a/\lambda$. The paper finds $W = 60/A$ ohms, where $A$ is an integral that depends on $k'$. We will find that $A$ should be $A + k'$. Throughout, **eq. 14** means the paper's result, computed accurately, and **the corrected $W$** means ours, with that term. (The function for the second is `wave_impedance_exact`.)

# %% tags=["setup"]
from kessenikh_lib import wave_impedance, wave_impedance_exact
from kessenikh_lib.drawing.curves import corrected_figure
from kessenikh_lib.drawing.style import use_style

use_style()

# %%
for ka in [1e-4, 1e-2, 1]:
    paper, corrected = wave_impedance(ka), wave_impedance_exact(ka)
    print(f"k' = {ka:<6g}  eq. 14: {paper:5.1f} ohm   corrected: {corrected:5.1f} ohm")

# %% tags=["plot"]
corrected_figure()

# %% [markdown]
# **Plot 0.1.** The wave impedance of a wire standing on a conducting plane: the paper's eq. 14, and the corrected $W$.

# %% [markdown]
# A thin wire presents a few hundred ohms, and the value changes only slowly with radius and frequency. It acts as a cable whose outer radius is about a tenth of a wavelength (notebook 7), and the part of the outer conductor is played by the wave front (notebook 10). We call a wire *thin* when $k'$ is below about 0.001. There the two curves differ by under 1 %, and a little of that is only the paper's rounding of 59.96 Ω to 60.
#
# We have only a machine transcription of the paper. It has slips in eqs. 7, 9, 9a and 10, and two factors of 2 that cancel. None reaches eq. 14. The [ledger](../figures/ledger.md) lists every claim with our verdict.

# %% [markdown]
# ## Notation and units
#
# | Symbol | Meaning | In code |
# |:--|:--|:--|
# | $\rho, \varphi, z$ | cylindrical coordinates, with the wire along $z$ | `krho`, `kz` |
# | $a$ | the wire's radius | |
# | $k = \omega/c = 2\pi/\lambda$ | the wavenumber in free space | 1 |
# | $k' = ka$ | circumference over wavelength | `ka` |
# | $\mathcal{E}$, $\alpha$ | the source's emf and its width | 1, `kalpha` |
# | $h$, $p = ih$ | the wavenumber along the wire, and the paper's form of it | `h`, `p` |
# | $\kappa = \sqrt{k^2 - h^2}$ | the wavenumber away from the wire | `kappa` |
# | $J$, $I$ | the current in Gaussian units, and in amperes | `wire_current` |
# | $W$, $A$ | the wave impedance, and the integral in eq. 14 | `wave_impedance`, `integral_a` |
# | $F$ | the current's spectrum, from notebook 3 | `current_spectrum` |
# | $u$, $x$, $N$, $\theta$ | variables along the branch cut, from notebooks 4 and 5 | |
# | $J_n$, $Y_n$, $I_n$, $K_n$ | Bessel functions (they always carry a subscript) | `scipy.special` |
# | $H_n^{(1)}, H_n^{(2)} = J_n \pm iY_n$ | Hankel functions | `hankel1`, `hankel2` |
# | $\zeta_0$ | the impedance of free space, 376.7 Ω | `ZETA0` |
# | $\gamma$ | $e^{0.577\ldots} = 1.781$, not Euler's constant itself | `GAMMA` |
#
# **Time.** Every quantity is a complex amplitude with the factor $e^{-i\omega t}$, as in the paper. A current that leads its voltage, a capacitive one, then has a *negative* imaginary part. For the engineers' $e^{+j\omega t}$, take the complex conjugate.
#
# **Units.** The derivation is in Gaussian units with $c = 1$, like the paper's. To turn a ratio of current to emf into siemens, multiply it by $4\pi/\zeta_0$; [notebook 5](05_impedance.ipynb) shows why. The code measures every length in units of $1/k$, so there $k = 1$ and $a = k'$.
#
# **Numbers.** Equations 1–14 and Figs. 1–4 carry the paper's numbers. Our own equations and plots are numbered by notebook, like 4.1. Where the text and the mathematics part, the text's form keeps its number and ours is marked "corrected".

# %% [markdown]
# ## The route
#
# | Notebook | Step | The paper's |
# |:--|:--|:--|
# | [1](01_source.ipynb) | Write the source as a sum of waves | eqs. 1–3, Fig. 1 |
# | [2](02_fields.ipynb) | Solve Maxwell's equations for each wave | eqs. 4–8 |
# | [3](03_current.ipynb) | Add up their currents along a path | eqs. 9, 9a, Fig. 2 |
# | [4](04_contour.ipynb) | Fold the path around a branch cut | eq. 10, Fig. 3 |
# | [5](05_impedance.ipynb) | Go to the feed, and get $W$ | eqs. 11–14 |
# | [6](06_hand_method.ipynb) | Evaluate it as one could in 1940 | $A_0$, $A_1$, $A_2$ |
# | [7](07_figure4.ipynb) | Draw the result, and derive its estimate | Fig. 4 |
# | [8](08_missing_term.ipynb) | Find the term that eq. 14 leaves out | |
# | [9](09_outside_checks.ipynb) | Check against two solvers | |
# | [10](10_using_the_result.ipynb) | See what $W$ means: a step of voltage, and the flow of power | |
# | [11](11_finite_dipole.ipynb) | Our sequel: give the wire two ends | |

# %% [markdown]
# ## What we have of the paper
#
# The source is V. N. Kessenikh, *О волновом сопротивлении длинной однопроводной линии* (On the wave impedance of a long single-wire line), Tomsk State University, presented by N. D. Papaleksi on 15 March 1940 and received on 17 March. Its form is that of Doklady AN SSSR; we could not verify a volume or pages. It cites three works, which we have not seen:
#
# 1. Б. А. Введенский, *Основы теории распространения радиоволн*, стр. 121—126 (1934).
# 2. В. Н. Кессених, Тр. I краевой конференции физиков Зап. Сибири, вып. 4, 1 (1935).
# 3. В. Н. Кессених, ЖТФ, 9, 1557 (1939).
#
# We worked from a machine transcription of the Russian text, and that sets three limits.
#
# - **The original figures were not available to us.** Ours are drawn from the text, and the axis ranges are our choice.
# - **The paper prints no table.** Our "hand" values are its method run again, with our own choice of the parameters that it leaves open.
# - **A slip may be the author's, the printer's or the transcription's.** We cannot tell which. We have silently restored letters that were plainly misread, such as $a$ for $\alpha$. Every other departure is shown, with the computation that calls for it.
