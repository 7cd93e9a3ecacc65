"""Dipoles on which `kessenikh impedance` is held against NEC-2."""

import io
import json
from contextlib import redirect_stdout
from functools import cache

import pytest

from kessenikh_lib.cli import main
from tools.reference import nec_models


def ohms(report):
    return complex(report["dipole_r_ohm"], report["dipole_x_ohm"])


def nec_ohms(*wire):
    pytest.importorskip("PyNEC")
    return nec_models.dipole_with_gap(*wire)


NEC_DIPOLES = [  # radius, length, megahertz, and the length in gaps
    (1e-3, 1, 14.2, 11),  # very short, with nearly the widest gap for its length
    (1e-3, 10.2, 7.1, 51),
    (1e-3, 10.2, 14.2, 51),  # resonant
    (1e-3, 20, 14.2, 51),  # antiresonant, where the gap matters most
    (1e-3, 20, 14.2, 21),  # nearly the widest gap of all
    (2e-3, 3, 145, 41),
]


@cache
def error_against_nec(radius, length, megahertz, gaps):
    """Return the larger of the command's relative errors in R and in R + jX."""
    line = f"impedance --radius {radius}m --frequency {megahertz}MHz --length {length}m"
    theirs = nec_ohms(radius, length, megahertz, gaps)
    with redirect_stdout(io.StringIO()) as printed:
        main([*line.split(), f"--gap={length / gaps}m", "--json"])
    ours = ohms(json.loads(printed.getvalue()))
    return max(abs(ours / theirs - 1), abs(ours.real / theirs.real - 1))
