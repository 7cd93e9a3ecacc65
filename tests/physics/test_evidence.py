"""The measurements behind the ledger, and the wire on which each row makes them."""

import numpy as np
import pytest

from kessenikh_lib import evidence, ledger, radiated_power, wave_impedance
from kessenikh_lib.constants import ZETA0
from kessenikh_lib.contour import cut_current
from tests.helpers import close
from tests.routes.surface_wave import by_poynting
from tests.routes.wire import a_by_power


@pytest.mark.parametrize(
    "wire", [(1e-3, 1e6, 5.8e7), (1e-3, 4.7e8, 1e5), (1e-4, 4.7e9, 6e5), (0.1, 4e6, 1e9)]
)
def test_the_surface_wave_against_its_poynting_flux(wire):
    close(evidence.surface_wave_share(*wire), by_poynting(*wire), 0.01)


@pytest.mark.parametrize(
    ("wire", "cause"),
    [((1e-3, 50, 5.8e7), "skin depths"), ((0.1, 1e9, 5.8e7), "ka"), ((1e-3, 1e7, 0), "conduct")],
)
def test_the_surface_wave_is_refused_outside_its_range(wire, cause):
    with pytest.raises(ValueError, match=cause):
        evidence.surface_wave_share(*wire)


def test_the_ratio_on_a_plane_is_for_the_ledgers_own_wire():
    (claim,) = (claim for claim in ledger.ledger() if "on a plane" in claim.statement)
    close(claim.value, 1 / (4 * radiated_power(ledger.KA)) / wave_impedance(ledger.KA), 1e-6)


def test_the_minus_of_eq_9_is_gone_from_the_printed_eq_10_as_the_ledger_says():
    (claim,) = (claim for claim in ledger.ledger() if "leading minus" in claim.statement)
    assert claim.value < 0 and "fixes the overall sign afterwards" in claim.cells[-1]
    at_the_feed = cut_current(ledger.KA, 1e-6, printed=True).real
    close(at_the_feed, np.pi / ZETA0 * (a_by_power(ledger.KA) - ledger.KA), 1e-3)
