from math import pi

from tools.reference.baselines import ZETA0


def numbers(names):
    return [("formulas round it to {} Ω", ZETA0 / (2 * pi))]
