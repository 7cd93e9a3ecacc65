"""The finite dipole against NEC-2, whose gap acts like a source a quarter of a segment wide."""

import numpy as np
import pytest

from kessenikh_lib import dipole_admittance
from tests.helpers import close
from tools.reference import nec_models

pytest.importorskip("PyNEC")


@pytest.mark.parametrize(("radius", "step"), [(1e-5, 1 / 62), (1e-4, 1 / 82), (1e-3, 1 / 82)])
def test_nec_agrees_from_a_quarter_of_a_wavelength_to_three(radius, step):
    assert 8 * radius < step < 0.1  # the rules of NEC's manual
    counts = np.arange(int(0.25 / step) | 1, 3 / step, 8).astype(int)
    nec = [nec_models.admittance(radius, n * step, n) for n in counts.tolist()]
    ours = dipole_admittance(2 * np.pi * radius, np.pi * step * counts, np.pi * step / 2)
    close(nec, ours, 0.02)
