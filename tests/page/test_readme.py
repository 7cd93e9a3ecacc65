"""The README's Python runs, and gives the values in its comments."""

import re

from tests.page import text
from tools import ROOT


def test_the_example_gives_what_its_comments_say():
    (code,) = re.findall(r"(?s)```python\n(.*?)```", text(ROOT / "README.md"))
    names = {}
    exec(code, names)
    stated = re.findall(r"(?m)^(.+)  # ([\d.]+) ohms", code)
    assert stated
    assert [f"{eval(call, names):.1f}" for call, _ in stated] == [ohms for _, ohms in stated]
