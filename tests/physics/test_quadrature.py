"""The quadrature rules that students call: each gives the integral, or says why it cannot."""

import numpy as np
import pytest

from kessenikh_lib.quadrature import batches, gauss_panels, integrate_along, log_panels


@pytest.mark.parametrize(("low", "high"), [(1e-150, 1e150), (1e-8, 1), (1, 1 + 1e-9), (2, 2)])
def test_log_panels_integrate_one_over_x(low, high):
    x, dx = log_panels(low, high)
    assert np.sum(dx / x) == pytest.approx(np.log(high / low), rel=1e-13, abs=0)


def test_a_square_round_a_pole_gives_its_residue():
    square = [1, 1j, -1, -1j, 1]
    assert integrate_along(np.reciprocal, square, 5) == pytest.approx(2j * np.pi, rel=1e-13)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (log_panels, (0, 1e-8), "low must be positive, since .* got 0.0"),
        (log_panels, (-2, -1), "low must be positive"),
        (log_panels, (2, 1), "high must not be below low"),
        (log_panels, (1, 0), "high must not be below low"),
        (log_panels, (1, np.inf), "high must be a finite"),
        (log_panels, ([1, 2], 3), "low must be a single number"),
        (log_panels, (1, 2, 0), "width must be positive"),
        (log_panels, (1, 2, -1), "width must be positive"),
        (log_panels, (1e-300, 1e300), "too large for a float"),
        (gauss_panels, (1,), "edges must be a flat list of two or more"),
        (gauss_panels, ([1],), "edges must be a flat list of two or more"),
        (gauss_panels, ([[0, 1], [2, 3]],), "edges must be a flat list"),
        (gauss_panels, ([1j, np.inf],), "edges must be finite"),
        (integrate_along, (np.exp, []), "corners must be a flat list of two or more"),
        (integrate_along, (np.exp, [1j]), "corners must be a flat list of two or more"),
        (integrate_along, (np.exp, [0, np.inf]), "corners must be finite"),
        (integrate_along, (np.exp, [0, 1], 0), "panels must be a whole number, 1 or more"),
        (integrate_along, (np.exp, [0, 1], 2.5), "panels must be a whole number"),
        (lambda size: list(batches(np.ones(3), size)), (-1,), "size must be 1 or more"),
    ],
)
def test_meaningless_input_is_refused_with_its_cause(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
