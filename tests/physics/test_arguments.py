"""What every public function accepts and refuses."""

from decimal import Decimal
from fractions import Fraction
from functools import partial

import mpmath
import numpy as np
import pint
import pytest
import sympy

import kessenikh_lib as lib
from kessenikh_lib import bessel, comparison, contour, quadrature, real_wire, source, spectrum
from kessenikh_lib.thin_wire import thin_wire_current

WIRES = {
    lib.integral_a: {"ka": 0.1},
    lib.wave_impedance: {"ka": 0.1},
    lib.wave_impedance_log: {"ka": 0.1},
    lib.wave_impedance_exact: {"ka": 0.1},
    lib.radiated_power: {"ka": 0.1},
    lib.wire_current: {"ka": 0.1, "kz": 1},
    lib.gap_admittance: {"ka": 0.1, "kalpha": 0.1},
    lib.far_field_pattern: {"ka": 0.1, "theta": 1},
    lib.wire_fields: {"ka": 0.1, "krho": 1, "kz": 1},
    lib.dipole_admittance: {"ka": 0.1, "kl": 2, "kalpha": 0.1},
    lib.dipole_current: {"ka": 0.1, "kl": 2, "kalpha": 0.1, "kz": 1},
    lib.dipole_resonance: {"ka": 0.1, "kalpha": 0.1},
}
PARTITIONS = {
    lib.partition_by_hand: {"ka": 0.1, "u0": 0.01, "u1": 2, "n": 10},
    lib.partition_exact: {"ka": 0.1, "u0": 0.01, "u1": 2},
}
GOOD = WIRES | PARTITIONS
EACH_ARGUMENT = [(function, name) for function, good in GOOD.items() for name in good]
UNITS = pint.UnitRegistry()


def components(result):
    return result if isinstance(result, tuple) else (result,)


def test_these_functions_are_exported():
    assert {f.__name__ for f in GOOD} | {"Partition"} <= set(lib.__all__)


@pytest.mark.parametrize(("function", "name"), EACH_ARGUMENT)
def test_what_is_not_a_real_number_is_refused_by_name(function, name):
    masked = np.ma.array([1.0], mask=True)
    for bad in [np.nan, np.inf, 1j, 1 + 0j, "1", True, [1, None], [[1], [1, 2]], masked, 1e200]:
        with pytest.raises(ValueError, match=rf"\b{name}\)? must be"):
            function(**GOOD[function] | {name: bad})


@pytest.mark.parametrize(("function", "name"), EACH_ARGUMENT)
def test_a_fraction_or_a_decimal_does_for_any_argument(function, name):
    good = GOOD[function]
    for kind in (Fraction, Decimal):
        assert function(**good | {name: kind(str(good[name]))}) == function(**good)


@pytest.mark.parametrize(
    ("function", "texts"),
    [
        (bessel.inverse_n, "0.5"),
        (bessel.theta, "0.5"),
        (partial(comparison.ka_where, lib.wave_impedance), "300 0.0001 1"),
        (contour.cut_integrand, "0.1 0.5"),
        (contour.cut_current, "0.1 0.5"),
        (lambda *edges: quadrature.gauss_panels(edges), "0.1 0.3"),
        (quadrature.log_panels, "0.1 2 0.5"),
        (real_wire.awg_radius, "14"),
        (real_wire.wavelength_of, "7.1e6"),
        (real_wire.ka_of, "0.001 40"),
        (source.source_field, "0.1 0.3"),
        (source.source_spectrum, "0.1 0.3"),
        (spectrum.current_spectrum, "0.1 0.5"),
        (spectrum.bent_path, "0.5 10"),
        (thin_wire_current, "0.01 3"),
    ],
)
def test_the_physics_in_the_submodules_takes_them_too_and_no_text(function, texts):
    expected = np.asarray(function(*map(float, texts.split())))
    for kind in (Fraction, Decimal):
        result = function(*map(kind, texts.split()))
        np.testing.assert_array_equal(np.asarray(result), expected, strict=True)
    with pytest.raises(ValueError, match="must be a real number"):
        function(*texts.split())


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (Fraction(1, 100), 0.01),
        (Decimal("0.01"), 0.01),
        (Decimal(0), 0.0),
        (10**30, 1e30),
        (sympy.Rational(1, 100), 0.01),
        (sympy.Float(0), 0.0),
        (sympy.pi, np.pi),
        (mpmath.mpf("0.01"), 0.01),
        (UNITS.Quantity(10, "mm/m"), 0.01),
    ],
)
def test_every_kind_of_real_number_alone_and_in_lists(number, value):
    expected, other = lib.integral_a(value), lib.integral_a(2)
    assert lib.integral_a(number) == expected
    assert lib.integral_a([[number], (2,)]) == pytest.approx(np.array([[expected], [other]]))


def test_an_array_of_fractions_keeps_its_shape():
    for shape in [(), (2, 3)]:
        result = lib.integral_a(np.full(shape, Fraction(1, 100)))
        assert result.shape == shape and result == pytest.approx(lib.integral_a(0.01))


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("0.01", "got"),
        (np.array("0.01", dtype=object), "got"),
        (1j, "got"),
        (sympy.I, "got"),
        (mpmath.mpc(1, 1), "got"),
        (sympy.Symbol("x"), "got"),
        (Decimal("sNaN"), "got"),
        (Decimal("Infinity"), "finite"),
        (Decimal("1e-400"), "too small for a float"),
        (Fraction(10**400), "too large for a float"),
        (UNITS.Quantity(1, "mm"), "no unit"),
        (UNITS.Quantity([1, 2], "mm"), "no unit"),
        (np.ma.masked, "masked"),
    ],
)
def test_what_only_looks_like_a_real_number_is_refused_alone_and_in_lists(bad, cause):
    for value in (bad, [bad], [Fraction(1, 100), bad]):
        with pytest.raises(ValueError, match=f"ka must be .*{cause}"):
            lib.integral_a(value)


@pytest.mark.parametrize(("function", "name"), [p for p in EACH_ARGUMENT if p[1] != "kz"])
def test_a_negative_argument_is_refused_by_name(function, name):
    with pytest.raises(ValueError, match=rf"{name} must be .*, got -1"):
        function(**GOOD[function] | {name: -1})


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (lib.wire_fields, (0.1, [1, 0.05], 1), "inside the wire, got 0.05"),
        (lib.wire_fields, (0.1, 0.1, 0), "feed point"),
        (lib.wire_fields, (0, 0, 1), "krho must be positive"),
        (lib.wire_current, (0.1, [1, 0]), "feed point"),
        (lib.wire_current, ([1, 2], [1, 2, 3]), r"broadcast.*ka \(2,\), kz \(3,\)"),
        (lib.wire_current, (1e-13, 1), "ka must be 0 or positive, from 1e-12"),
        (lib.integral_a, (1e-101,), "from 1e-100"),
        (lib.gap_admittance, (0.1, 0), "kalpha"),
        (lib.far_field_pattern, (0.1, 90), "radians"),
        (lib.partition_exact, (0.1, 2, 2), "u0 must be below u1"),
        (lib.partition_exact, (200,), "the default, 0.02 ka"),
        (lib.partition_exact, ([1, 2],), "single number"),
        (lib.partition_by_hand, (1, 0.32), r"u0 must be below 1/\(gamma\^2 ka\)"),
        (lib.partition_by_hand, (0.1, 0.01, 2, 0), "n must be"),
        (lib.partition_by_hand, (0.1, 0.01, 2, 10**6 + 1), "n must be"),
        (lib.partition_by_hand, (0.1, 0.01, 2, 2.5), "whole number"),
    ],
)
def test_meaningless_input_is_refused_with_its_cause(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)


@pytest.mark.parametrize("function", GOOD)
def test_a_scalar_gives_a_scalar(function):
    assert all(isinstance(c, float | complex) for c in components(function(**GOOD[function])))


@pytest.mark.parametrize("function", [f for f in GOOD if f is not lib.dipole_resonance])
def test_a_wire_of_no_thickness_carries_nothing(function):
    limit = np.inf if "impedance" in function.__name__ else 0
    assert all(c == limit for c in components(function(**GOOD[function] | {"ka": 0})))


@pytest.mark.parametrize("function", WIRES)
@pytest.mark.parametrize("shape", [(0,), (1,), (2, 3)])
def test_arrays_broadcast(function, shape):
    arguments = {name: np.full(shape[-1], value) for name, value in GOOD[function].items()}
    results = components(function(**arguments | {"ka": np.full(shape, 0.1)}))
    for array, scalar in zip(results, components(function(**GOOD[function])), strict=True):
        assert array.shape == shape
        np.testing.assert_allclose(array, scalar, rtol=1e-12)
