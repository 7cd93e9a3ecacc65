import numpy as np

from kessenikh_lib import integral_a, partition_exact
from kessenikh_lib.constants import GAMMA
from tests.page.equations import Equation
from tests.page.prose import at_most

FIRST_PIECE = {
    **{"u_0": 2e-6, "A_0": partition_exact(0.01, 2e-6).a0, "within": 1e-5},
    "t": lambda u: np.log(GAMMA**2 * 0.01 * u / 2),
}
EQUATIONS = {"untagged 1": Equation(FIRST_PIECE)}


def numbers(names):
    def sizes(ka):
        errors = names["eleven_values"](ka, 0.1 * ka) - partition_exact(ka, 0.1 * ka)
        return 100 * abs(errors).sum() / integral_a(ka)

    return [
        "divide the error of ten steps by",
        "move $u_0$ up to $0.1k'$, and spend the eleven values of",
        "on the middles of eleven steps",
        ("up to less than {} %", at_most(max(map(sizes, np.geomspace(1e-6, 0.1, 16))), "1")),
    ]
