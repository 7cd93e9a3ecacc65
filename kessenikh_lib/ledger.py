"""The ledger of the paper's claims.

Each verdict is our judgement. It names the range in which its number must lie, and the ledger
refuses to be written when a freshly computed number leaves that range.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, pi, radians

import numpy as np

from kessenikh_lib import evidence
from kessenikh_lib._text import notebook_anchor
from kessenikh_lib.comparison import hand_impedance, ka_where, relative_gap
from kessenikh_lib.constants import PAPER_OHMS, ZETA0
from kessenikh_lib.contour import cut_current
from kessenikh_lib.current import gap_admittance, wire_current
from kessenikh_lib.energy import bound_impedance
from kessenikh_lib.fields import wire_fields
from kessenikh_lib.impedance import (
    integral_a,
    wave_impedance,
    wave_impedance_exact,
    wave_impedance_log,
)
from kessenikh_lib.partition import partition_by_hand, partition_exact
from kessenikh_lib.radiation import radiated_power, two_arm_power_ratio
from kessenikh_lib.source import source_spectrum
from kessenikh_lib.tables import csv_text, markdown_table

HOLDS, IN_RANGE, FAILS = "holds", "holds within a range", "does not hold"
MISPRINT = "slip in our copy"
"""Without a scan we cannot tell whether such a slip is the printer's or the transcription's."""
_CANCELS, _UNCLEAR = "two factors of 2 cancel", "depends on the reading"
_FAIR, _UNSUPPORTED = "a fair description", "the analogy does not carry over"
_OUR_ROUTE = "our derivation gives it"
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
    10: "10_using_the_result",
}
_ASCII_SPELLINGS = {
    **{"′": "'", "−": "-", "→": "->", "²": "^2", "₀": "0", "₁": "1", "₂": "2", "Ω": "ohm"},
    **{"γ": "gamma", "ζ": "zeta", "κ": "kappa", "π": "pi", "ρ": "rho", "°": " degree"},
}
_BOUND = "1e-5"
"""A misfit is printed as this bound: its own digits are only those of the numerical method."""
_NEAR_ZERO, _NEAR_ONE = (0, float(_BOUND)), (1 - float(_BOUND), 1 + float(_BOUND))


@dataclass(frozen=True)
class Claim:
    """One statement of the paper, our verdict, and the number on which the verdict rests."""

    place: str
    statement: str
    verdict: str
    notebook: int
    wording: str
    """The evidence in words. It may have a format field for ``value``."""
    value: float
    supported: tuple[float, float]
    """The range of ``value`` that bears the verdict out."""
    section: str = ""
    """The heading, in that notebook, of the section that gives the evidence."""

    def __post_init__(self) -> None:
        if not self.supported[0] <= self.value <= self.supported[1]:
            raise ArithmeticError(
                f"the verdict '{self.verdict}' on '{self.statement}' needs a value in "
                f"{self.supported}, but this run gave {self.value}"
            )

    @property
    def cells(self) -> list[str]:
        """Return the place, claim, verdict and evidence, as text."""
        return [self.place, self.statement, self.verdict, self.wording.format(self.value)]


def ledger() -> list[Claim]:
    """Return every claim in the paper's order, with its number computed afresh."""
    parts = _opening_claims, _field_claims, _current_claims, _impedance_claims, _hand_claims
    return [claim for part in parts for claim in part()]


def ledger_markdown(claims: list[Claim], *, linked: bool = True) -> str:
    """Return the ledger as a table. Its links work only in a folder beside notebooks/."""
    see = _link if linked else _place_in_words
    rows = ([*claim.cells, see(claim)] for claim in claims)
    return markdown_table(["Place", "Claim", "Verdict", "Evidence", "See"], rows, align=":--")


def ledger_csv(claims: list[Claim]) -> str:
    """Return the ledger as CSV, in ASCII: Excel on Windows would misread UTF-8."""
    rows = ([*map(_ascii, c.cells), f"{_NOTEBOOKS[c.notebook]}.ipynb"] for c in claims)
    return csv_text(["place", "claim", "verdict", "evidence", "notebook"], rows)


def _link(claim: Claim) -> str:
    """Return a Markdown link to the claim's section, which works in JupyterLab too."""
    target = f"../notebooks/{_NOTEBOOKS[claim.notebook]}.ipynb"
    if claim.section:
        target += "#" + notebook_anchor(claim.section)
    return f"[notebook {claim.notebook}]({target})"


def _place_in_words(claim: Claim) -> str:
    return f"notebook {claim.notebook}" + (f", *{claim.section}*" if claim.section else "")


def _ascii(text: str) -> str:
    text = re.sub(r"(?<=\w)(?=[α-ω])|(?<=[α-ω])(?=[A-Z])", " ", text)
    return text.translate(str.maketrans(_ASCII_SPELLINGS))


# fmt: off
def _opening_claims() -> Iterator[Claim]:
    yield Claim(
        place="opening", verdict=_FAIR, notebook=10, section="Where the power flows",
        statement="the active current's power is guided along the line",
        wording="{:.0%} of it leaves within 1° of the wire, and "
        f"{evidence.power_share_within(KA, 1, 1000):.0%} still runs within ρ = 1/k at kz = 1000",
        value=evidence.power_share_in_cones(KA, radians(1)), supported=(0.3, 1))
    yield Claim(
        place="opening", verdict=_CANCELS, notebook=8, section="The factors of 2 and 4",
        statement="emf over active current is 2W on a plane, as in eq. 12, and 4W two-sided",
        wording="on a plane it is W, not 2W ({:.3f} times 60/A); "
        "but eq. 12 is right, since eq. 5 has no image to double J",
        value=float(0.5 / wire_current(KA, 1e-9).real / wave_impedance(KA)), supported=(0.9, 1))
    yield Claim(
        place="opening", verdict=_UNSUPPORTED, notebook=8, section="The factors of 2 and 4",
        statement="like a dipole made of two, the two-sided wire has four times the W of one half",
        wording="both halves of the current radiate {:.2f} times the power of one half",
        value=two_arm_power_ratio(KA), supported=(2, 2.5))


def _field_claims() -> Iterator[Claim]:
    helmholtz, *maxwell = evidence.maxwell_residuals(KA, 1, 2)
    at_the_point = "at kρ = 1 and kz = 2"
    e_rho, e_z, _ = wire_fields(KA, KA, 2)
    yield Claim(
        place="eqs. 1, 2", verdict=HOLDS, notebook=1, section="A source with a width",
        statement="the source adds up to the emf",
        wording="integral / emf = {:.5f}",
        value=evidence.source_transform(0, 0.1).real, supported=_NEAR_ONE)
    yield Claim(
        place="eq. 3", verdict=HOLDS, notebook=1, section="The source as a sum of waves",
        statement="the source is a sum of waves",
        wording=f"relative misfit of the spectrum is below {_BOUND}",
        value=float(abs(evidence.source_transform(7, 0.1) / source_spectrum(7, 0.1) - 1)),
        supported=_NEAR_ZERO)
    yield Claim(
        place="eq. 4", verdict=HOLDS, notebook=2, section="All the waves",
        statement="the axial field obeys the wave equation",
        wording=f"relative misfit below {_BOUND} {at_the_point}",
        value=helmholtz, supported=_NEAR_ZERO)
    yield Claim(
        place="eq. 5", verdict=HOLDS, notebook=2, section="The field around the feed",
        statement="the axial field vanishes on the wire, off the source",
        wording=f"axial / radial field below {_BOUND}",
        value=abs(complex(e_z) / complex(e_rho)), supported=_NEAR_ZERO)
    yield Claim(
        place="Fig. 2", verdict=HOLDS, notebook=3, section="A case with a known answer",
        statement="the path is that of a dipole's Hertz vector",
        wording=f"relative misfit of the spherical wave is below {_BOUND}",
        value=evidence.hertz_residual(1, 2), supported=_NEAR_ZERO)
    yield Claim(
        place="eq. 6", verdict=HOLDS, notebook=2, section="All the waves",
        statement="Maxwell's equations link the three fields",
        wording=f"largest relative misfit below {_BOUND} {at_the_point}",
        value=max(maxwell), supported=_NEAR_ZERO)
    yield Claim(
        place="eq. 7", verdict=MISPRINT, notebook=2, section="Equation 7 in the text",
        statement="the magnetic field has −H₀ in its numerator",
        wording="it must be +H₁; for κρ = 1 the error is {:.0%}",
        value=evidence.eq7_misfit(1), supported=(0.1, inf))
    yield Claim(
        place="eq. 8", verdict=HOLDS, notebook=2, section="All the waves",
        statement="the radial field",
        wording=f"relative misfit in eq. 6 is below {_BOUND} {at_the_point}",
        value=maxwell[0], supported=_NEAR_ZERO)


def _current_claims() -> Iterator[Claim]:
    current = complex(wire_current(KA, 1))
    near, nearer = wire_current(KA, [1e-5, 1e-10]).imag
    yield Claim(
        place="before eq. 9", verdict=HOLDS, notebook=3, section="From the field to the current",
        statement="the surface magnetic field gives the current",
        wording=f"relative misfit below {_BOUND}",
        value=abs(2 * pi * KA * complex(wire_fields(KA, KA, 1)[2]) / current - 1),
        supported=_NEAR_ZERO)
    yield Claim(
        place="eqs. 9, 9a", verdict=MISPRINT, notebook=3, section="The sign in the text",
        statement="the current has a leading minus",
        wording="power fed / power radiated would be {:.4f}; "
        "the author fixes the overall sign afterwards, so eq. 14 is untouched",
        value=float(-gap_admittance(KA, 1e-6).real / 2 / radiated_power(KA)),
        supported=(-1.001, -0.999))
    yield Claim(
        place="Fig. 3", verdict=HOLDS, notebook=4, section="No pole is crossed",
        statement="the path folds onto the cut",
        wording="for z > 0; poles crossed: {:.0f}",
        value=evidence.poles_crossed(1e3), supported=(0, 0))
    yield Claim(
        place="before eq. 10", verdict=HOLDS, notebook=4,
        section="The Bessel functions on the two sides",
        statement="the Bessel identities at +ix",
        wording=f"largest relative misfit below {_BOUND} at x = 1",
        value=evidence.identity_residual(1), supported=_NEAR_ZERO)
    yield Claim(
        place="eq. 10", verdict=FAILS, notebook=4, section="Where the text's sign comes from",
        statement="H₀ at −ix reflects into H₀ at ix, so the denominator has −iπI₀K₀ and Im J > 0",
        wording="the wrong Riemann sheet: the current is off by {:.0%} at kz = 1, "
        "but eq. 11 is untouched",
        value=abs(cut_current(KA, 1, printed=True) / current - 1), supported=(0.1, inf))
    yield Claim(
        place="eq. 11", verdict=IN_RANGE, notebook=8, section="The arc that was dropped",
        statement="Re J at the feed is proportional to A",
        wording="it is A + k′, with k′ from the large arc; k′ is under 1% of A up to k′ = {:.4f}",
        value=ka_where(lambda ka: ka / integral_a(ka), 0.01, 1e-6, 1), supported=(1e-3, 1e-2))
    yield Claim(
        place="after eq. 11", verdict=HOLDS, notebook=4, section="Near the feed",
        statement="Im J is infinite at the feed, and finite off it",
        wording="it grows by {:.3f} mA a volt for each decade nearer",
        value=1e3 * (near - nearer) / 5, supported=(0.1, inf))
    yield Claim(
        place="after eq. 11", verdict=IN_RANGE, notebook=4, section="Near the feed",
        statement="Im J falls quickly with distance",
        wording="near the feed: it is zero at kz = {:.2f}, then oscillates with the wave",
        value=ka_where(lambda kz: wire_current(KA, kz).imag, 0, 1e-3, 2), supported=(0.01, 1))


def _impedance_claims() -> Iterator[Claim]:
    yield Claim(
        place="eq. 12", verdict=HOLDS, notebook=8, section="Three meanings of one integral",
        statement="W is the emf over twice Re J",
        wording="with the true Re J, this W / the W from radiated power = {:.5f}",
        value=float(2 * radiated_power(KA) / wire_current(KA, 1e-9).real), supported=_NEAR_ONE)
    yield Claim(
        place="eq. 13", verdict=HOLDS, notebook=5, section="From Gaussian units to ohms",
        statement="practical units bring in 60 Ω",
        wording="ζ₀/2π = {:.3f} Ω",
        value=ZETA0 / (2 * pi), supported=(PAPER_OHMS - 0.5, PAPER_OHMS + 0.5))
    yield Claim(
        place="eq. 14", verdict=IN_RANGE, notebook=8, section="Where the term matters",
        statement="W = 60/A",
        wording="under 10% above the corrected W up to k′ = {:.3f}",
        value=ka_where(relative_gap(wave_impedance, wave_impedance_exact), 0.1, 1e-6, 1),
        supported=(0.01, 0.1))
    yield Claim(
        place="after eq. 14", verdict=HOLDS, notebook=5, section="From Gaussian units to ohms",
        statement="W depends on k′ alone",
        wording="eq. 13 in metres / eq. 14 = {:.5f}, for u from 0.01 to 2",
        value=evidence.scaling_ratio(k=KA / 0.001, a=0.001), supported=_NEAR_ONE)
    yield Claim(
        place="after eq. 14", verdict=HOLDS, notebook=8, section="Where the term matters",
        statement="W is infinite for k′ = 0",
        wording="it grows by {:.0f} Ω for each decade thinner, at k′ = 1e-100",
        value=float(wave_impedance(1e-100) - wave_impedance(1e-99)), supported=(100, inf))
    yield Claim(
        place="after eq. 14", verdict=_UNCLEAR, notebook=8, section="Where the term matters",
        statement="W → 0 for thick wires",
        wording="at k′ = 10000 eq. 14 gives {:.1f} Ω, "
        f"but the corrected W is {wave_impedance_exact(1e4):.3f} Ω; "
        "the hand formulas can tend to zero too",
        value=float(wave_impedance(1e4)), supported=(100, inf))


def _hand_claims() -> Iterator[Claim]:
    hand, quadrature, thin = partition_by_hand(KA), partition_exact(KA), partition_exact(1e-6)
    hand_error = relative_gap(hand_impedance, wave_impedance)
    wires = np.geomspace(1e-6, 1, 300)
    estimate_error = wave_impedance_log(wires) / wave_impedance_exact(wires) - 1
    yield Claim(
        place="A₀", verdict=HOLDS, notebook=6, section="Three pieces",
        statement="γ = 1.781",
        wording="K₀ near 0 gives {:.5f}",
        value=evidence.gamma_from_k0(1e-8), supported=(1.781, 1.782))
    yield Claim(
        place="A₀", verdict=IN_RANGE, notebook=6, section="The error of each approximation",
        statement="N is a squared logarithm, and A₀ one over a logarithm",
        wording="it drops π² and a 2: with our u₀ it errs by {:+.1%}, "
        f"and by {partition_by_hand(1e-6).a0 / thin.a0 - 1:+.1%} at k′ = 1e-6",
        value=hand.a0 / quadrature.a0 - 1, supported=(0.05, 0.5))
    yield Claim(
        place="A₁", verdict=HOLDS, notebook=6, section="The table",
        statement="steps with a mean N give A₁",
        wording="ten steps err by {:+.1%}",
        value=hand.a1 / quadrature.a1 - 1, supported=(-0.01, 0.01))
    yield Claim(
        place="A₂", verdict=IN_RANGE, notebook=6, section="The table",
        statement="N is an exponential, and A₂ an exponential integral",
        wording="for small k′ and large u₁: this tiny term errs by {:+.1%} for u₁ = 2",
        value=hand.a2 / quadrature.a2 - 1, supported=(0.05, 0.5))
    yield Claim(
        place="A₂", verdict=HOLDS, notebook=6, section="Three pieces",
        statement="its coefficient is 0.0038 for u₁ = 2",
        wording="the value of −Ei(−4) is {:.6f}",
        value=hand.a2 * pi / (2 * KA), supported=(0.00375, 0.00385))
    yield Claim(
        place="Fig. 4", verdict=_OUR_ROUTE, notebook=7, section="Where the logarithm comes from",
        statement="W′ follows from the bound energy",
        wording="we have not seen the author's derivation; "
        "with our definition of that energy, cL / W′ = {:.5f} at k′ = 0.001",
        value=float(bound_impedance(1e-3) / wave_impedance_log(1e-3)), supported=_NEAR_ONE)
    yield Claim(
        place="Fig. 4", verdict=IN_RANGE, notebook=6, section="The table",
        statement="the hand method gives W",
        wording="with our u₀ and n it differs from eq. 14 by {:+.1%}, "
        f"and by {hand_error(1e-6):+.1%} at k′ = 1e-6",
        value=float(hand_error(KA)), supported=(-0.1, 0.1))
    yield Claim(
        place="Fig. 4", verdict=IN_RANGE, notebook=7, section="The accuracy of the two curves",
        statement="W′ is close to W",
        wording="it is at most {:.1%} above the corrected W, "
        f"but {-estimate_error[-1]:.0%} below it at k′ = 1",
        value=float(estimate_error.max()), supported=(0, 0.1))
    yield Claim(
        place="closing", verdict=IN_RANGE, notebook=7, section="Why the curves run together",
        statement="A₀ is the main term",
        wording="with our u₀ it is {:.0%} of A, "
        f"and {thin.a0 / thin.total:.0%} at k′ = 1e-6",
        value=quadrature.a0 / quadrature.total, supported=(0.5, 0.9))
# fmt: on
