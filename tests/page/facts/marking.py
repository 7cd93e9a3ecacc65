from tools.marks.output.cell_html import MAX_CHARACTERS
from tools.marks.output.entries import MAX_SHARE


def numbers(names):
    return [
        ("a text of over {} characters", MAX_CHARACTERS),
        ("a share from 0 to {}", MAX_SHARE),
        ("no number from 0 to {}", MAX_SHARE),
    ]
