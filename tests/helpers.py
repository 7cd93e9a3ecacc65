from pathlib import Path

import numpy as np
from hypothesis import strategies as st


def write(folder, files):
    """Write each text or bytes under its name in ``folder``, and return the paths as strings."""
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [str(Path(folder, name)) for name in files]


def decades(first, last):
    """Numbers spread evenly in the logarithm from 10^first to 10^last."""
    return st.floats(first, last).map(lambda exponent: 10.0**exponent)


def close(actual, expected, rtol):
    np.testing.assert_allclose(actual, expected, rtol=rtol, atol=0, equal_nan=False)
