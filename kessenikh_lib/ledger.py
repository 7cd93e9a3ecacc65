"""The ledger of the paper's claims (notebook 9).

Each verdict is our judgement. It names the range in which its number must lie, and the ledger
refuses to be written when a freshly computed number leaves that range.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, pi

from kessenikh_lib import evidence
from kessenikh_lib.comparison import ka_where, relative_gap
from kessenikh_lib.constants import PAPER_OHMS, ZETA0
from kessenikh_lib.contour import cut_current
from kessenikh_lib.current import gap_admittance, wire_current
from kessenikh_lib.fields import wire_fields
from kessenikh_lib.impedance import (
    integral_a,
    wave_impedance,
    wave_impedance_exact,
    wave_impedance_log,
)
from kessenikh_lib.partition import partition_by_hand, partition_exact
from kessenikh_lib.radiation import radiated_power
from kessenikh_lib.source import source_spectrum
from kessenikh_lib.tables import csv_text, markdown_table

HOLDS, IN_RANGE, MISPRINT, FAILS = "holds", "holds within a range", "misprint", "does not hold"
KA = 0.01
"""The wire on which a claim is tried, unless its evidence names another."""

_NOTEBOOKS = {
    1: "01_source",
    2: "02_fields",
    3: "03_current",
    4: "04_contour",
    5: "05_impedance",
    6: "06_hand_method",
    7: "07_figure4",
    8: "08_missing_term",
}
_ONE, _ZERO = (1 - 1e-5, 1 + 1e-5), (0, 1e-5)


@dataclass(frozen=True)
class Claim:
    """One statement of the paper, our verdict, and the number on which the verdict rests."""

    place: str
    statement: str
    verdict: str
    notebook: int
    wording: str
    """The evidence in words, with a format field for ``value``."""
    value: float
    supported: tuple[float, float]
    """The range of ``value`` that bears the verdict out."""

    def __post_init__(self) -> None:
        if not self.supported[0] <= self.value <= self.supported[1]:
            raise ArithmeticError(
                f"the verdict '{self.verdict}' on '{self.statement}' needs a value in "
                f"{self.supported}, but this run gave {self.value}"
            )

    @property
    def cells(self) -> list[str]:
        """Place, claim, verdict and evidence, as text."""
        return [self.place, self.statement, self.verdict, self.wording.format(self.value)]


def ledger() -> list[Claim]:
    """Every claim in the paper's order, with its number computed afresh."""
    return [*_field_claims(), *_current_claims(), *_impedance_claims(), *_hand_claims()]


def ledger_markdown(claims: list[Claim]) -> str:
    """The ledger as a table. Its links work from any folder that stands beside notebooks/."""
    rows = (
        [*claim.cells, f"[{claim.notebook}](../notebooks/{_NOTEBOOKS[claim.notebook]}.ipynb)"]
        for claim in claims
    )
    return markdown_table(["Place", "Claim", "Verdict", "Evidence", "See"], rows, align=":--")


def ledger_csv(claims: list[Claim]) -> str:
    """The ledger as CSV."""
    rows = ([*claim.cells, f"{_NOTEBOOKS[claim.notebook]}.ipynb"] for claim in claims)
    return csv_text(["place", "claim", "verdict", "evidence", "notebook"], rows)


# One claim to a paragraph: place, statement, verdict and notebook; wording; value and its range.
# fmt: off
def _field_claims() -> Iterator[Claim]:
    helmholtz, *maxwell = evidence.maxwell_residuals(KA, 1, 2)
    e_rho, e_z, _ = wire_fields(KA, KA, 2)
    yield Claim(
        "opening", "emf over active current is 4W, and 2W on a plane", FAILS, 5,
        "by its own eq. 14 it is W times {:.2f}, and half that on a plane",
        float(1 / wire_current(1e-4, 1e-9).real / wave_impedance(1e-4)), (1.99, 2.01))
    yield Claim(
        "eqs. 1, 2", "the source adds up to the emf", HOLDS, 1,
        "integral / emf = {:.5f}",
        evidence.source_transform(0, 0.1).real, _ONE)
    yield Claim(
        "eq. 3", "the source is a sum of waves", HOLDS, 1,
        "relative misfit of the spectrum {:.5f}",
        float(abs(evidence.source_transform(7, 0.1) / source_spectrum(7, 0.1) - 1)), _ZERO)
    yield Claim(
        "eq. 4", "the axial field obeys the wave equation", HOLDS, 2,
        "relative misfit {:.4f}",
        helmholtz, _ZERO)
    yield Claim(
        "eq. 5", "the axial field vanishes on the wire, off the source", HOLDS, 2,
        "axial / radial field = {:.5f}",
        abs(complex(e_z) / complex(e_rho)), _ZERO)
    yield Claim(
        "eq. 6", "Maxwell's equations link the three fields", HOLDS, 2,
        "largest relative misfit {:.4f}",
        max(maxwell), _ZERO)
    yield Claim(
        "eq. 7", "the magnetic field has −H₀ in its numerator", MISPRINT, 2,
        "it must be +H₁; for κρ = 1 the error is {:.0%}",
        evidence.eq7_misfit(1), (0.1, inf))
    yield Claim(
        "eq. 8", "the radial field", HOLDS, 2,
        "relative misfit in eq. 6 {:.4f}",
        maxwell[0], _ZERO)


def _current_claims() -> Iterator[Claim]:
    current = complex(wire_current(KA, 1))
    near, nearer = wire_current(KA, [1e-5, 1e-10]).imag
    yield Claim(
        "before eq. 9", "the surface magnetic field gives the current", HOLDS, 3,
        "relative misfit {:.5f}",
        abs(2 * pi * KA * complex(wire_fields(KA, KA, 1)[2]) / current - 1), _ZERO)
    yield Claim(
        "eqs. 9, 9a", "the current has a leading minus", MISPRINT, 3,
        "power fed / power radiated would be {:.4f}",
        float(-gap_admittance(KA, 1e-6).real / 2 / radiated_power(KA)), (-1.001, -0.999))
    yield Claim(
        "Fig. 3", "the path folds onto the cut", HOLDS, 4,
        "poles crossed: {:.0f}",
        evidence.poles_crossed(1e3), (0, 0))
    yield Claim(
        "before eq. 10", "Hankel functions at −ix reflect into those at ix", IN_RANGE, 4,
        "only for the argument 3π/2; on the path H₀ is off by {:.0%} at x = 1",
        evidence.reflection_misfit(1), (0.1, inf))
    yield Claim(
        "before eq. 10", "the other Bessel identities", HOLDS, 4,
        "largest relative misfit {:.5f}",
        evidence.identity_residual(1), _ZERO)
    yield Claim(
        "eq. 10", "the denominator has −iπI₀K₀", FAILS, 4,
        "it must be +; the current at kz = 1 is off by {:.0%}",
        abs(cut_current(KA, 1, printed=True) / current - 1), (0.1, inf))
    yield Claim(
        "eq. 11", "Re J at the feed is proportional to A", IN_RANGE, 8,
        "it is A + k′; k′ is under 1% of A up to k′ = {:.4f}",
        ka_where(lambda ka: ka / integral_a(ka), 0.01, 1e-6, 1), (1e-3, 1e-2))
    yield Claim(
        "after eq. 11", "Im J is positive near the feed", FAILS, 4,
        "capacitive, but negative: {:.2f} mA a volt at kz = 0.00001",
        1e3 * near, (-inf, 0))
    yield Claim(
        "after eq. 11", "Im J is infinite at the feed, and finite off it", HOLDS, 4,
        "it grows by {:.3f} mA a volt for each decade nearer",
        1e3 * (near - nearer) / 5, (0.1, inf))
    yield Claim(
        "after eq. 11", "Im J falls quickly with distance", IN_RANGE, 4,
        "near the feed: it is zero at kz = {:.2f}, then oscillates with the wave",
        ka_where(lambda kz: wire_current(KA, kz).imag, 0, 1e-3, 2), (0.01, 1))


def _impedance_claims() -> Iterator[Claim]:
    yield Claim(
        "eq. 12", "W is the emf over twice Re J", HOLDS, 8,
        "this W / the W from radiated power = {:.5f}",
        float(2 * radiated_power(KA) / wire_current(KA, 1e-9).real), _ONE)
    yield Claim(
        "eq. 13", "practical units bring in 60 Ω", HOLDS, 5,
        "ζ₀/2π = {:.3f} Ω",
        ZETA0 / (2 * pi), (PAPER_OHMS - 0.5, PAPER_OHMS + 0.5))
    yield Claim(
        "eq. 14", "W = 60/A", IN_RANGE, 8,
        "under 10% too high up to k′ = {:.3f}",
        ka_where(relative_gap(wave_impedance, wave_impedance_exact), 0.1, 1e-6, 1), (0.01, 0.1))
    yield Claim(
        "after eq. 14", "W depends on k′ alone", HOLDS, 5,
        "eq. 13 in metres / eq. 14 = {:.5f}",
        evidence.scaling_ratio(k=2 * pi / 40, a=0.001), _ONE)
    yield Claim(
        "after eq. 14", "W is infinite for k′ = 0", HOLDS, 8,
        "it grows by {:.0f} Ω for each decade thinner, at k′ = 1e-100",
        float(wave_impedance(1e-100) - wave_impedance(1e-99)), (100, inf))
    yield Claim(
        "after eq. 14", "eq. 14 gives W → 0 for thick wires", FAILS, 8,
        "it gives {:.1f} Ω at k′ = 10000; the exact W does tend to 0",
        float(wave_impedance(1e4)), (100, inf))


def _hand_claims() -> Iterator[Claim]:
    hand, exact, thin = partition_by_hand(KA), partition_exact(KA), partition_exact(1e-6)
    yield Claim(
        "A₀", "γ = 1.781", HOLDS, 6,
        "K₀ near 0 gives {:.5f}",
        evidence.gamma_from_k0(1e-8), (1.781, 1.782))
    yield Claim(
        "A₀", "N is a squared logarithm, and A₀ one over a logarithm", IN_RANGE, 6,
        "very thin wires only: it drops π² and a 2, and errs by {:+.1%}",
        hand.a0 / exact.a0 - 1, (0.05, 0.5))
    yield Claim(
        "A₁", "steps with a mean N give A₁", HOLDS, 6,
        "ten steps err by {:+.1%}",
        hand.a1 / exact.a1 - 1, (-0.01, 0.01))
    yield Claim(
        "A₂", "N is an exponential, and A₂ an exponential integral", IN_RANGE, 6,
        "for small k′ and large u₁: it errs by {:+.1%} of a tiny term",
        hand.a2 / exact.a2 - 1, (0.05, 0.5))
    yield Claim(
        "A₂", "its coefficient is 0.0038 for u₁ = 2", HOLDS, 6,
        "−Ei(−4) = {:.6f}",
        hand.a2 * pi / (2 * KA), (0.00375, 0.00385))
    yield Claim(
        "Fig. 4", "W′ is close to W", IN_RANGE, 7,
        "within 10% up to k′ = {:.3f}",
        ka_where(relative_gap(wave_impedance_log, wave_impedance), -0.1, 1e-3, 1), (0.01, 0.1))
    yield Claim(
        "closing", "A₀ is the main term", IN_RANGE, 7,
        f"{thin.a0 / thin.total:.0%} of A at k′ = 1e-6, and {{:.0%}} at 0.01",
        exact.a0 / exact.total, (0.5, 0.9))
# fmt: on
