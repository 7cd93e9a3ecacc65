import numpy as np
from hypothesis import strategies as st


def decades(first, last):
    """Numbers spread evenly in the logarithm from 10^first to 10^last."""
    return st.floats(first, last).map(lambda exponent: 10.0**exponent)


def close(actual, expected, rtol):
    np.testing.assert_allclose(actual, expected, rtol=rtol, atol=0, equal_nan=False)
