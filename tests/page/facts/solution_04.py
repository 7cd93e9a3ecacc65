import numpy as np

from tests.page.equations import Equation
from tests.routes.wire import K

WAVE = {"k": K, "kappa": lambda s: np.sqrt(K**2 - (K + 1j * s) ** 2)}
EQUATIONS = {
    "untagged 1": Equation(
        *(WAVE | {"rho": rho, "z": 1.1, "r": np.hypot(rho, 1.1)} for rho in (0.6, 1.5))
    )
}
