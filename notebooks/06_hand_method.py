# %% [markdown]
# # 6. The hand computation
#
# How did one evaluate eq. 14 in 1940, with a table of Bessel functions? The paper splits the integral in three, and finds a formula for each piece. We derive the three, run them against the quadrature of notebook 5, and see what each approximation costs. You need [eq. 14](05_impedance.ipynb).

# %% tags=["setup"]
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import Markdown
from scipy.special import expi, i0, k0

from kessenikh_lib import integral_a, partition_by_hand, partition_exact
from kessenikh_lib.constants import GAMMA
from kessenikh_lib.drawing.explorers import partition_picture
from kessenikh_lib.drawing.sliders import Sliders
from kessenikh_lib.drawing.style import use_style
from kessenikh_lib.exercises import check
from kessenikh_lib.tables import partition_markdown

use_style()

# %% [markdown]
# ## Three pieces
#
# Split the range of $u$ at a small $u_0$ and a large $u_1$, so that $A = A_0 + A_1 + A_2$. The paper asks for $u_0 \ll 2k'$ and for $u_1^2 + 2k'u_1 > 4$, and takes $u_1 = 2$. It gives no value of $u_0$, but its last paragraph makes $u_0$ proportional to $k'$, with a small factor that we take to be constant ([notebook 7](07_figure4.ipynb#Why-the-curves-run-together)). So we choose $u_0 = 0.02k'$, and work through the case $k' = 0.01$.

# %%
ka = 0.01
u0, u1 = 0.02 * ka, 2

# %% [markdown]
# **From 0 to $u_0$.** Here $u^2 + 2k'u \approx 2k'u$, and $x$ is so small that $I_0 \approx 1$ and $K_0 \approx -\ln(\gamma x/2)$. Therefore
#
# $$
# N \approx \frac{1}{4} \ln^2 \frac{\gamma^2 k'u}{2} + \pi^2. \tag{6.1}
# $$
#
# The logarithm is large, so the paper drops the $\pi^2$ beside it, and the 2 inside it. With $t = \ln(\gamma^2 k'u)$ the integral is then elementary:
#
# $$
# A_0 \approx \int_0^{u_0} \frac{du}{2u} \frac{4}{\ln^2(\gamma^2 k'u)} = \int_{-\infty}^{t(u_0)} \frac{2 \, dt}{t^2} = -\frac{2}{\ln(\gamma^2 k'u_0)}. \tag{6.2}
# $$
#
# This takes in the whole of the tail that defeated `quad`. It needs $\gamma^2 k'u_0 < 1$, or the logarithm changes sign.

# %%
a0 = -2 / np.log(GAMMA**2 * ka * u0)

# %% [markdown]
# **From $u_0$ to $u_1$.** Divide the range into $n$ steps, the $j$-th from $v_{j-1}$ to $v_j$, and on each replace $N$ by a mean value $\bar N_j$. What remains is integrated by partial fractions, $2k'/(u^2 + 2k'u) = 1/u - 1/(u + 2k')$:
#
# $$
# A_1 \approx \sum_{j=1}^n \frac{1}{2\bar N_j} \ln \frac{1 + 2k'/v_{j-1}}{1 + 2k'/v_j}. \tag{6.3}
# $$
#
# The paper gives neither the steps nor the kind of mean. We take $n = 10$ steps in geometric progression, and the mean of $N$ at each step's two ends.

# %%
u = np.geomspace(u0, u1, 10 + 1)
x = np.sqrt(u**2 + 2 * ka * u)
big_n = k0(x) ** 2 + np.pi**2 * i0(x) ** 2
mean_n = (big_n[:-1] + big_n[1:]) / 2
a1 = np.sum(np.log((1 + 2 * ka / u[:-1]) / (1 + 2 * ka / u[1:])) / (2 * mean_n))

# %% [markdown]
# **From $u_1$ to infinity.** For $u \gg k'$ we have $x \approx u$. Then $K_0$, which dies like $e^{-u}$, is negligible, and $I_0 \approx e^u/\sqrt{2\pi u}$, so $N \approx \pi e^{2u}/2u$. What is left defines the tabulated exponential integral $\mathrm{Ei}$, which is negative for a negative argument:
#
# $$
# A_2 \approx \frac{2k'}{\pi} \int_{u_1}^\infty \frac{e^{-2u}}{u} \, du = -\frac{2k'}{\pi} \mathrm{Ei}(-2u_1). \tag{6.4}
# $$
#
# For $u_1 = 2$ the paper gives $A_2 \approx 0.0038 \cdot 2k'/\pi$. It is the only computed number that it prints, and we reproduce it:

# %%
a2 = -2 * ka / np.pi * expi(-2 * u1)
print(f"-Ei(-4) = {-expi(-4):.6f}")
assert round(-expi(-4), 4) == 0.0038

# %%
print(f"A0 = {a0:.6f}, A1 = {a1:.6f}, A2 = {a2:.6f}, so W = {60 / (a0 + a1 + a2):.1f} ohm")

# %% [markdown]
# ## The table
#
# **The paper prints no table.** The "hand" columns are its method run again with our $u_0$ and $n$, by `partition_by_hand`. The "quadrature" columns are the same pieces of eq. 14 with no approximation, by `partition_exact`. In both, $A$ is the sum of the three pieces and $W = 60/A$. Each error is hand/quadrature − 1.

# %% tags=["layout"]
Markdown(partition_markdown())

# %% [markdown]
# For thin wires the method gives a $W$ that is a few per cent below eq. 14. It fails towards $k' = 1$, where the logarithm in $A_0$ is no longer large.

# %% [markdown]
# ## The error of each approximation

# %% tags=["plot"]
partition_picture(ka=0.01, u0_over_ka=0.02, u1=2, n=10)

# %% [markdown]
# **Plot 6.1.** The hand method for the $k'$, $u_0$ and $n$ that the picture states. Above: the integrand of eq. 14, and what the method puts in its place. Below: the error of each piece, as a share of the whole of $A$.

# %% [markdown] tags=["slider", "frames"]
# Try to get the error under 1 % with ten steps. Then look at the bars: is each piece right, or do two errors cancel?

# %% [markdown] tags=["slider"]
# *To get the sliders, choose **Run → Run All Cells**. A saved notebook shows "model not found" in their place until you do.*

# %% tags=["slider", "frames"]
Sliders(partition_picture, ka=[1e-4, 0.01, 0.1], u0_over_ka=[1e-8, 1e-4, 0.02, 0.2], n=[5, 10, 40])

# %% [markdown]
# For $k' = 0.01$ and our default choices, nearly all of the error is in $A_0$. The steps of $A_1$ look rough, but their errors cancel, and $A_2$ is too small for its error to matter. To see which shortcut in $A_0$ is to blame, we take them one after another:

# %%
tail = np.sqrt(2 * ka * u0)  # x at u0, with u^2 dropped
stages = {
    "quadrature": partition_exact(ka).a0,
    "u^2 dropped, small x": np.arctan(-np.pi / np.log(GAMMA * tail / 2)) / np.pi,
    "and pi^2 dropped": -1 / np.log(GAMMA * tail / 2),
    "and the 2 dropped": a0,
}
for name, value in stages.items():
    print(f"{name:22} A0 = {value:.5f}  {value / stages['quadrature'] - 1:+.1%}")

# %% [markdown]
# For this wire, dropping $\pi^2$ causes the largest error, and dropping the 2 inside the logarithm a somewhat smaller one. The other approximations hardly matter.

# %% [markdown]
# ## How the result depends on our choices
#
# The integral $A$ does not depend on where we split it. The hand method's value does.

# %%
ratios, step_counts = np.geomspace(1e-8, 1, 33), [5, 10, 20, 100]
errors = {
    n: [partition_by_hand(ka, r * ka, n=n).total / integral_a(ka) - 1 for r in ratios]
    for n in step_counts
}

# %% tags=["plot"]
figure, axes = plt.subplots(figsize=(4.8, 3.2))
axes.axhline(0, color="0.8", linestyle="-", linewidth=1)
for n, error in errors.items():
    axes.semilogx(ratios, 100 * np.array(error), label=f"$n = {n}$")
axes.set(xlabel="$u_0/k'$", ylabel="error in $A$ (%)", ylim=(-10, 30))
axes.legend(loc="upper left")
plt.show()

# %% [markdown]
# **Plot 6.2.** The hand method's error for $k' = 0.01$, as $u_0$ and the number of steps change.

# %% [markdown]
# A smaller $u_0$ shrinks the error of $A_0$, but only logarithmically, and it makes the steps of $A_1$ longer. More steps cannot repair $A_0$. So our table shows what the method can do with one reasonable choice; the author's own values may have been better or worse.

# %% [markdown]
# ## Summary
#
# The hand method treats the singular end analytically, which is the right idea, and at $k' = 10^{-4}$ and below it beats plain `quad` with just eleven values of $N$. Its error lies almost wholly in the simplified logarithm of $A_0$. [Notebook 7](07_figure4.ipynb) draws the result.

# %% [markdown]
# ## Exercises

# %% [markdown] tags=["original"]
# > **This is the original, so do not answer here.** Answer in your own copy, in the folder `work/`, which `make lab` makes and opens.

# %% [markdown] tags=["jupyter"]
# *The exercises need the cells above, so first choose **Run → Run All Cells**.*

# %% [markdown]
# **Exercise 6.1** (30 minutes). Improve $A_0$. Integrate with the full eq. 6.1, and derive a formula in $k'$ and $u_0$ that needs no Bessel function. Return $A_0$, a pure number, within 0.5 %, for $k' \le 0.01$ and $u_0 \le 0.02k'$.
#
# <details><summary>Hint</summary>
#
# With $t = \ln(\gamma^2 k'u/2)$ the integrand is $2/(t^2 + 4\pi^2)$. In the code $\gamma$ is `GAMMA`.
#
# </details>


# %% deletable=false editable=false
def mended_a0(ka, u0):
    return ...


check("6.1", mended_a0)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 6.1.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 6.2** (20 minutes). For $k' = 0.01$ and the default splits, what is the smallest $n$ that brings $A_1$ to less than 0.01 % from its value by quadrature? First predict it from the error with ten steps and the order of the rule. Then give the exact whole number.
#
# <details><summary>Hint</summary>
#
# Compare `partition_by_hand(0.01, n=10).a1` with `partition_exact(0.01).a1`. The error of a rule that uses each step's two ends falls as $1/n^2$.
#
# </details>

# %% deletable=false editable=false
steps_needed = ...
check("6.2", steps_needed)

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 6.2.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown]
# **Exercise 6.3** (an evening, open). It is 1940, and you have time to look up eleven values of $N$ for each $k'$. Design a method that gives $A$ within 1 % for every $k'$ from $10^{-6}$ to 0.1. Show that it does not rely on two errors that happen to cancel.
#
# <details><summary>Hint</summary>
#
# Start from Exercise 6.1, which lets $u_0$ be larger. Then ask whether the mean of $N$ or its value in the middle of the step is the better choice. `partition_exact(0.01, 0.001)` gives the true pieces for $k' = 0.01$ and $u_0 = 0.001$: print the error of each of yours.
#
# </details>

# %% deletable=false editable=false
trial_wires = np.geomspace(1e-6, 0.1, 6)
my_values = ...

# This cell is locked. Run `make work`, and answer in your copy in the folder work/.

# %% [markdown] deletable=false editable=false tags=["words"]
# **Your words on 6.3.** *Double-click here, and replace this sentence.*
#
# This cell is locked. Run `make work`, and answer in your copy in the folder work/.
