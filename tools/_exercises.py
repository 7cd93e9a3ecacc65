"""How an exercise is written in a notebook: its heading, and the call that checks its answer."""

import re

# A heading is bold, or follows a #. A student may also open a cell with a plain "Exercise 5.1:".
HEADING = re.compile(
    r"(?P<markup>\*\*|^#+ *|\A(?=\w+ \d+\.\d+(?:[.:]|\W*$)))"
    r"(?P<kind>Exercise|Your words on) (?P<label>\d+\.\d+)",
    re.M,
)
CHECK = re.compile(r"""^[^#\n]*?\bcheck\(\s*(?:label\s*=\s*)?["'](\d+\.\d+)["']""", re.M)
