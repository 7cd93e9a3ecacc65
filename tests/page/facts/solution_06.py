import numpy as np

from kessenikh_lib import partition_exact
from kessenikh_lib.constants import GAMMA
from tests.page.equations import Equation

FIRST_PIECE = {
    **{"u_0": 2e-6, "A_0": partition_exact(0.01, 2e-6).a0, "within": 1e-5},
    "t": lambda u: np.log(GAMMA**2 * 0.01 * u / 2),
}
EQUATIONS = {"untagged 1": Equation(FIRST_PIECE)}
