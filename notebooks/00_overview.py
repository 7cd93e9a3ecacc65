# %% [markdown]
# # The wave impedance of a long single wire

# %% [markdown]
# In 1940 V. N. Kessenikh asked what impedance an infinite, perfectly conducting wire presents to a generator at one point. For a wire standing on a conducting plane, his answer is the wave impedance $W = 60/A$ ohms. Here $A$ is an integral that depends only on $k'$, the wire's circumference in wavelengths. This set of notebooks derives his result from Maxwell's equations, checks each step by computation, and redraws his Fig. 4. The result holds for thin wires. For those, his method of computing $A$ by hand is good to several per cent. For thick wires a missing term matters: $A$ should be $A + k'$. Two independent solvers confirm that term. A thin wire has the $W$ of a coaxial cable whose outer radius is about a tenth of a wavelength. With a narrow feed, it also has a reactance near −94 Ω.

# %% [markdown]
# ## The question
#
# A coaxial cable has a wave impedance because it has two conductors, and so a capacitance and an inductance per metre. Move the outer conductor away, and the impedance $60 \ln(b/a)$ ohms of a cable with radii $a$ and $b$ grows without limit. Yet a generator connected to one long wire does drive a current, and does deliver power. What impedance does it see, and what takes the place of the outer conductor?
#
# To follow the answer you need one course in electromagnetics and one in complex analysis. The facts about Bessel functions are stated where they are used. **Kessenikh's derivation and figure end with notebook 7**, and you may stop there. Notebook 8 takes up his remaining claims, on thick wires and on the factors of 2 and 4.

# %% [markdown]
# ## The answer
#
# The question has two forms. The wire may run to infinity both ways from the generator, and that *two-sided* wire is the one that the derivation solves. Or one half of it may stand upright on a conducting plane, with the generator at its foot.

# %% tags=["setup"]
from kessenikh_lib import wave_impedance, wave_impedance_exact
from kessenikh_lib.drawing.curves import corrected_figure
from kessenikh_lib.drawing.diagrams import image_picture
from kessenikh_lib.drawing.style import use_style

use_style()

# %% tags=["plot"]
image_picture()

# %% [markdown]
# **Plot 0.1.** The two infinite wires, with the same emf $\mathcal{E}$. The plane acts as a mirror, so the wire on it carries twice the current $J$ of the two-sided wire.

# %% [markdown]
# The *wave impedance* $W$ is for the wire on the plane. It is the generator's emf over the *active* current, the part that is in phase with the emf. For the two-sided wire the ratio is twice as large. Why only the part in phase? The paper's generator is a single point, and there the other part of the current is infinite.
#
# $W$ depends on one number, the wire's circumference in wavelengths, $k' = 2\pi a/\lambda$, where $a$ is its radius. The paper finds $W = 60/A$ ohms, where $A$ is an integral that depends on $k'$. We will find that $A$ should be $A + k'$. Throughout, **eq. 14** means the paper's result, computed accurately, and **the corrected $W$** means the impedance with that term.

# %%
for ka in [1e-4, 1e-2, 1]:
    paper, corrected = wave_impedance(ka), wave_impedance_exact(ka)
    print(f"k' = {ka:<6g}  eq. 14: {paper:5.1f} ohm   corrected: {corrected:5.1f} ohm")

# %% tags=["plot"]
corrected_figure()

# %% [markdown]
# **Plot 0.2.** The wave impedance of a wire standing on a conducting plane: the paper's eq. 14, and the corrected $W$.

# %% [markdown]
# We call a wire *thin* when $k'$ is at most 0.001. There the two curves differ by under 1 %. Such a wire presents a few hundred ohms, and the value changes only slowly with radius and frequency.
#
# The paper's Fig. 4 draws $W$ beside a simple estimate, $W' = 60 \left( \ln(\lambda/\pi a) - 0.577 \right)$ ohms. [Notebook 7](07_figure4.ipynb) redraws it.

# %% [markdown]
# ## The derivation on one page
#
# The wire has the radius $a$, and lies along the $z$ axis of the cylindrical coordinates $\rho, \varphi, z$. At $z = 0$ a generator applies the emf $\mathcal{E}$, with the time factor $e^{-i\omega t}$ and the wavenumber $k = \omega/c$. Units are Gaussian with $c = 1$, and we have put the paper's slips right.
#
# **Maxwell's equations** (eq. 6, in [notebook 2](02_fields.ipynb)). Nothing depends on the angle round the wire, so only three components of the field remain:
#
# $$
# ikE_\rho = \frac{\partial H_\varphi}{\partial z}, \qquad ikE_z = -\frac{1}{\rho} \frac{\partial (\rho H_\varphi)}{\partial \rho}, \qquad ikH_\varphi = \frac{\partial E_\rho}{\partial z} - \frac{\partial E_z}{\partial \rho}.
# $$
#
# **The field** (eq. 5, in [notebook 2](02_fields.ipynb)). A source at one point is a sum of waves $e^{ihz}$, equally strong for every wavenumber $h$ ([notebook 1](01_source.ipynb)). Each induces an outgoing cylindrical wave, a Hankel function $H_0$, that cancels the source's wave on the wire's surface:
#
# $$
# E_z = -\frac{\mathcal{E}}{2\pi} \int_{-\infty}^{\infty} \frac{H_0(\kappa\rho)}{H_0(\kappa a)} \, e^{ihz} \, dh, \qquad \kappa = \sqrt{k^2 - h^2}.
# $$
#
# **The current** (the corrected eq. 9a, in [notebook 3](03_current.ipynb)). Maxwell's equations give $H_\varphi$ from $E_z$, with the Hankel function $H_1 = -H_0'$. Ampère's law turns its value on the surface into the current $J$:
#
# $$
# J = \frac{ika\mathcal{E}}{4\pi} \int_{-\infty}^{\infty} \frac{H_1(\kappa a)}{\kappa H_0(\kappa a)} \, e^{ihz} \, dh.
# $$
#
# **The contour** (the corrected eq. 10, in [notebook 4](04_contour.ipynb)). The root $\kappa$ has a branch cut along $h = k + u$, with $u > 0$. For $z > 0$ we may fold the path round that cut and drop the large arc that its end sweeps out. That leaves the real, tabulated Bessel functions $I_0$ and $K_0$ of $x = a\sqrt{u^2 + 2ku}$:
#
# $$
# J = \frac{k\mathcal{E} e^{ikz}}{4} \int_0^\infty \frac{e^{iuz}}{u^2 + 2ku} \frac{du}{K_0^2 + i\pi I_0 K_0}.
# $$
#
# **The impedance** (eq. 14, in [notebook 5](05_impedance.ipynb)). Put $z = 0$, and keep the real part of $J$, which carries the power. Each half of the wire has half of the emf, and acts as a wire on a conducting plane, so $W$ is $\mathcal{E}/2$ over that current. In ohms, and with $u$ now measured in units of $1/a$,
#
# $$
# W = \frac{60}{A}, \qquad A = \int_0^\infty \frac{k' \, du}{x^2 \left[ K_0^2(x) + \pi^2 I_0^2(x) \right]}, \qquad x = \sqrt{u^2 + 2k'u}.
# $$
#
# **The correction** (the corrected eq. 14, in [notebook 8](08_missing_term.ipynb)). The arc vanishes for $z > 0$. But at $z = 0$ nothing damps the integrand, which falls only as $1/h$, and the arc adds $k'$ to $A$. The paper's 60 Ω is a rounding of $\zeta_0/2\pi$, where $\zeta_0$ is the impedance of free space, and so
#
# $$
# W_{\mathrm{corrected}} = \frac{\zeta_0/2\pi}{A + k'}.
# $$
#
# The paper evaluates $A$ by hand ([notebook 6](06_hand_method.ipynb)), and ends with its Fig. 4 ([notebook 7](07_figure4.ipynb)). Beyond the paper, we check the correction against two solvers ([notebook 9](09_outside_checks.ipynb)), and ask what $W$ means ([notebook 10](10_using_the_result.ipynb)). A supplement gives the wire two ends ([notebook 11](11_finite_dipole.ipynb)). For others' work on this antenna, see the [further reading](08_missing_term.ipynb#Further-reading).

# %% [markdown]
# ## The whole impedance
#
# A real generator has a width, and so sees a finite impedance $R + jX$. Engineers write it for the time factor $e^{+j\omega t}$, the conjugate of the paper's. For a thin wire on the plane, with a narrow feed, [notebook 10](10_using_the_result.ipynb#The-reactance) finds
#
# $$
# R + jX \approx \frac{\zeta_0}{2\pi} \left( \ln \frac{1}{\gamma k'} - \frac{j\pi}{2} \right),
# $$
#
# where $\gamma = 1.781$. So $R$ is about $60 \ln(1/\gamma k')$ ohms, a little less than $W$. **The reactance $X$ is about $-\zeta_0/4$, or −94 Ω, whatever the radius and the frequency.** The two-sided wire has twice each.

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
# | $W_{\mathrm{corrected}}$ | the corrected $W$ | `wave_impedance_exact` |
# | $W'$ | the paper's logarithmic estimate of $W$ | `wave_impedance_log` |
# | $R + jX$ | the whole impedance of one arm, for $e^{+j\omega t}$ | half of `wire_impedance` |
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
# **Numbers.** Equations 1–14 and Figs. 1–4 carry the paper's numbers. Our own equations and plots are numbered by notebook, like 4.1. Where an equation in our transcription, "the text", is wrong or incomplete, it keeps its number, and the right form is marked "corrected".

# %% [markdown]
# ## The author and his paper
#
# Vladimir Nikolaevich Kessenikh (1903–1970) was a radiophysicist, and a professor at Tomsk State University. A. G. Kosterev, M. Yu. Kim and V. V. Raskolets have written his biography, *Владимир Николаевич Кессених: советский физик между центром и периферией*, of which we have seen only the abstract.
#
# His paper is *О волновом сопротивлении длинной однопроводной линии* (On the wave impedance of a long single-wire line). It was presented by N. D. Papaleksi on 15 March 1940 and received on 17 March. Its form is that of Doklady AN SSSR; we could not verify a volume or pages. It cites three works, which we have not seen:
#
# 1. Б. А. Введенский, *Основы теории распространения радиоволн*, стр. 121—126 (1934).
# 2. В. Н. Кессених, Тр. I краевой конференции физиков Зап. Сибири, вып. 4, 1 (1935).
# 3. В. Н. Кессених, ЖТФ, 9, 1557 (1939).
#
# We worked from a machine transcription of the Russian text, and that sets three limits.
#
# - **The original figures were not available to us.** Ours are drawn from the text, and the axis ranges are our choice.
# - **The paper prints no table.** Our "hand" values are its method run again, with our own choice of the parameters that it leaves open.
# - **A slip may be the author's, the printer's or the transcription's.** Mostly we cannot tell which. The wrong sign in eq. 10 is probably the author's, since two of his other statements agree with it ([notebook 4](04_contour.ipynb#Where-the-text's-sign-comes-from)). No slip affects eq. 14. We have silently restored letters that were plainly misread, such as $a$ for $\alpha$. Every other departure is shown, with the computation that calls for it. The [ledger](../figures/ledger.md) lists every claim with our verdict.
