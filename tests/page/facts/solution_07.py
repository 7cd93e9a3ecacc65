import numpy as np

from kessenikh_lib import integral_a, wave_impedance, wave_impedance_log


def numbers(names):
    step = wave_impedance_log(1e-3) - wave_impedance_log(2e-3)
    at_the_bound = wave_impedance_log(names["bound"])
    return [
        (r"So doubling it lowers $W'$ by ${} \ln 2$ ohms", step / np.log(2)),
        (
            "That is below ${}$, so $W = 60/A$ is above {} Ω",
            integral_a(1e100),
            wave_impedance(1e100),
        ),
        ("$W'$ has fallen to {} Ω, it", at_the_bound),
    ]
