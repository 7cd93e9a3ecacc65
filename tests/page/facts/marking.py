from tools.marks.output.answers import SHARES
from tools.marks.output.cell_html import MAX_CHARACTERS
from tools.marks.output.workbook import FIRST_POINTS


def numbers(names):
    return [
        ("a text of over {} characters", MAX_CHARACTERS),
        ("| {} |", SHARES["right"]),
        ("with no work | {} |", SHARES["unanswered"]),
        ("starts with {} for each exercise", FIRST_POINTS),
    ]
