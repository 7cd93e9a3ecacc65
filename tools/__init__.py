"""What the Makefile runs. Start each from the top of the checkout: python -m tools.NAME."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
