"""Its examples and its tables of forms are run by tests/commands/test_command_line_docs.py."""

import io
import json
import re
from contextlib import redirect_stdout

import pytest
from scipy import constants

from kessenikh_lib import cli, dipole_impedance
from kessenikh_lib.cli import impedance, options, phrases, quantities, report
from kessenikh_lib.cli.errors import UsageError
from kessenikh_lib.cli.sweep import command as sweep
from tests.routes.limits import limit, span
from tests.routes.nec_dipoles import NEC_DIPOLES, error_against_nec
from tests.stated import at_most


def printed(line):
    with redirect_stdout(io.StringIO()) as output:
        cli.main(line.split())
    return output.getvalue()


def dipole(**sizes):
    """The wavelength is 1 m."""
    return dipole_impedance(constants.c, **{"diameter": 1e-3, "length": 2} | sizes)


def readable(parse, unit, value, beyond):
    """Return ``value``, if it can be typed and ``beyond`` times it cannot."""
    parse(f"{value:g}{unit}")
    with pytest.raises(UsageError):
        parse(f"{value * beyond:g}{unit}")
    return value


def numbers(names):
    with pytest.raises(SystemExit) as refusal:
        cli.main(["impedance", "--ka", "-1"])
    summary = printed("sweep --awg=14 --length=10m --from=13MHz --to=15MHz")
    points, z0 = map(int, re.search(r"(?s)(\d+) points.*line of (\d+) ohms", summary).groups())
    default_gap = json.loads(printed("impedance --awg=14 --wavelength=1m --json"))[
        "two_sided_gap_m"
    ]
    against_nec = max(error_against_nec(*each) for each in NEC_DIPOLES)
    length, frequency = quantities.parse_length, quantities.parse_frequency
    return [
        ("and exit status {}", refusal.value.code),
        ("is more than {} % from the corrected W", 100 * report.NOTABLE_ERROR),
        ("Its default is {} of the wavelength", default_gap),
        ("change R or R + jX by over {} %", 100 * phrases.NOTABLE_CHANGE),
        ("R + jX is within {} % of NEC-2", at_most(100 * against_nec, "0.5")),
        ("the resonant length by over {} %", 100 * impedance.NOTABLE_LENGTH_CHANGE),
        ("diameter | {} λ | {} λ", *span(lambda size: dipole(diameter=size), 3.19e-9, 0.318)),
        (
            "`--length` | {} λ, and {} diameters | {} λ",
            limit(lambda size: dipole(length=size), 0.0319, 0.99),
            limit(lambda count: dipole(diameter=0.1, length=0.1 * count), 3, 0.99),
            limit(lambda size: dipole(length=size), 3180, 1.01),
        ),
        (
            "`--gap` | {} λ | {} λ, and {} of the length",
            *span(lambda size: dipole(gap=size), 1e-11, 0.05),
            limit(lambda share: dipole(length=0.2, gap=0.2 * share), 0.1, 1.01),
        ),
        ("impedance, by default {} ohms", z0),
        ("lists at most {} lines", sweep.MOST_LISTED),
        ("the files: {} by default, and at most {}", points, options.MOST_POINTS),
        ("software assumes {} ohms in", z0),
        ("in at most {} characters", quantities.LONGEST_TEXT),
        (
            "or miles, from {} m to {} m",
            readable(length, "m", 1e-12, 0.99),
            readable(length, "m", 1e9, 1.01),
        ),
        (
            "or cycles, from {} Hz to {} Hz",
            readable(frequency, "Hz", 1, 0.99),
            readable(frequency, "Hz", 1e18, 1.01),
        ),
        (
            "in wavelengths (`{}λ`, `λ/{}` or `{} wl`)",
            length("0.02λ", wavelength=1),
            1 / length("λ/2", wavelength=1),
            length("0.25 wl", wavelength=1),
        ),
        (
            "in electrical degrees (`{}°` or `{} deg`)",
            *(length(typed, wavelength=360) for typed in ["90°", "90 deg"]),
        ),
        ("a half-wave dipole has `{}°`", 0.5 / length("1°", wavelength=1)),
        ("from `4/0` to {}", readable(quantities.parse_gauge, "", 56, 57 / 56)),
    ]
