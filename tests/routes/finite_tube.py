"""The dipole by finite elements: Maxwell's equations, with no Bessel function and no contour.

The unknown is psi = zeta0 rho H_phi for z > 0, in the weak form of notebook 9, with k = 1. The
mesh is a product of meshes in rho and z, and so the matrix is a sum of Kronecker products.

`python -m tests.routes.finite_tube` compares the library with it across the range. That takes a
few minutes.
"""

import numpy as np
import skfem
from scipy import constants, sparse
from scipy.sparse.linalg import splu

from kessenikh_lib.dipole import dipole_admittance, dipole_current

ZETA0 = constants.mu_0 * constants.c
DEGREE = 4
GROWTH = 3  # from one cell to the next
LONGEST_CELL = 1  # along the tube, where the wave must be resolved
RIM = 1e-6  # the smallest cell, over the half-length or a radian: the error is in proportion
TURN = np.exp(0.25j * np.pi)


def graded(first, last):
    """Return distances from 0 to ``last``, in cells that grow from about ``first``."""
    cells = int(np.ceil(np.log(last / first) / np.log(GROWTH)))
    return np.r_[0, np.geomspace(first, last, cells + 1)]


def line(nodes, weight, turn_at=np.inf):
    """Return a line's basis, stiffness and mass. A perfectly matched layer starts at `turn_at`."""
    basis = skfem.Basis(skfem.MeshLine(nodes), skfem.ElementLinePp(DEGREE), intorder=2 * DEGREE + 8)
    x = basis.global_coordinates()[0]
    slope = np.where(x > turn_at, TURN, 1)
    density = weight(x + (TURN - 1) * np.maximum(x - turn_at, 0))
    stiffness = skfem.BilinearForm(
        lambda u, v, _: u.grad[0] * v.grad[0] * density / slope, dtype=complex
    )
    mass = skfem.BilinearForm(lambda u, v, _: u * v * density * slope, dtype=complex)
    return basis, stiffness.assemble(basis), mass.assemble(basis)


def tube_current(a, length, alpha, cut=False):
    """Return points z from the feed to the end, and the current on the outside there for 1 V.

    With a ``cut`` the source drives both faces of the wall, and the current is that of both.
    """
    rim, near = min(RIM * min(length, 1), a / 10), min(length / 3, LONGEST_CELL)
    feed = min(alpha, max(a, alpha / 30)) / 30
    middle = np.linspace(near, length - near, 2 + int(length / LONGEST_CELL))[1:-1]
    tube = np.r_[graded(feed, near), middle, length - graded(rim, near)[::-1]]
    # Waves that graze a long tube die slowly, so the absorber is deeper for it.
    away = np.r_[graded(min(rim, feed), 1), 1 + graded(0.5, 30 * np.sqrt(1 + length))[1:]]
    along, z_stiffness, z_mass = line(np.r_[tube, length + away[1:]], np.ones_like, length + 1)
    _, *outside = line(away, lambda t: 1 / (a + t), 1)
    depths = np.r_[graded(rim, a / 2), a]
    _, *inside = line(depths, lambda t: 1 / (a - t))

    # Outside, the wall's hat function gives way to the constant 1, whose slope is exactly zero.
    # Otherwise rounding in the tiny cells round a thin wire would swamp the answer.
    swap = sparse.eye(outside[0].shape[0], format="lil")
    swap[: away.size, 0] = 1
    not_wall = sparse.diags(1.0 * (np.arange(swap.shape[0]) > 0))
    outside = not_wall @ outside[0] @ not_wall, swap.T @ outside[1] @ swap
    stiffness, mass = (sparse.block_diag(pair) for pair in zip(outside, inside, strict=True))
    matrix = sparse.kron(stiffness, z_mass) + sparse.kron(mass, z_stiffness - z_mass)

    # The wall's two sides share their unknowns from the rim onward, and psi is 0 on the axis.
    number = np.arange(matrix.shape[0]).reshape(-1, along.N)
    inner_wall, axis = swap.shape[0], swap.shape[0] + depths.size - 1
    open_air = np.unique(along.element_dofs[:, tube.size - 1 :])
    number[inner_wall, open_air] = number[0, open_air]
    join = sparse.eye(number.size, format="csr")[number.ravel()]
    join = join[:, np.setdiff1d(number, number[axis])]

    def source(v, w):
        return v * (w.x[0] < length) * np.exp(-w.x[0] / alpha) / (2 * alpha)

    load = np.zeros(number.size, complex)
    load[: along.N] = -1j * skfem.LinearForm(source).assemble(along)
    inner = slice(inner_wall * along.N, (inner_wall + 1) * along.N)
    load[inner] = -load[: along.N] * cut
    factors = splu((join.T @ matrix @ join).tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0)
    psi = join @ factors.solve(join.T @ load)
    return tube, 2 * np.pi / ZETA0 * (psi[: along.N] - psi[inner] * cut)[: tube.size]


def errors(tube):
    """Return the library's relative errors in Y, in Re Y, and in the current (over its largest)."""
    z, current = tube_current(*tube)
    admittance = dipole_admittance(*tube)
    along = abs(dipole_current(*tube, z) - current).max() / abs(current).max()
    return abs(admittance / current[0] - 1), abs(admittance.real / current[0].real - 1), along


if __name__ == "__main__":
    tubes = [
        (ka, kl, kalpha)
        for ka in (1e-8, 1e-6, 1e-4, 0.01, 0.1, 0.5, 1)
        for kl in sorted({max(kl, 3 * ka) for kl in (0.1, 0.5, 1.5, 3, 20)})
        for kalpha in (1e-6, kl / 10)
    ] + [(1e-6, 700, 0.01), (0.5, 700, 0.01), (0.01, 700, 70)]
    found = np.array([errors(tube) for tube in tubes])
    for name, column in zip(("Y", "Re Y", "current"), found.T, strict=True):
        print(f"{name}: {column.max():.0e} at worst in {len(tubes)} tubes,", tubes[column.argmax()])
