"""What the Makefile runs. Start each from the top of the checkout: python -m tools.NAME."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"

# nbformat imports jsonschema, which imports this optional checker of web addresses if it is there.
# That takes over a second of each command, and a notebook's schema has no such address.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
