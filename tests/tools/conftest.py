import pytest

from tools.kernels import kernel


@pytest.fixture(autouse=True)
def quick_kernels(request, monkeypatch):
    """Most notebooks here are a line long, so their kernels need not load Matplotlib first."""
    if "real_kernels" not in request.fixturenames:
        monkeypatch.setattr(kernel, "STARTUP", "")


@pytest.fixture
def real_kernels():
    """Ask for kernels that start as they do under `make`."""
