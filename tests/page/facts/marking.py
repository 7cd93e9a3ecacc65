from tools.marks.output.cell_html import MAX_CHARACTERS
from tools.marks.output.workbook import FIRST_POINTS, GRADES


def numbers(names):
    return [
        ("a text of over {} characters", MAX_CHARACTERS),
        ("| {} |", GRADES["right"]),
        ("with no work | {} |", GRADES["unanswered"]),
        ("starts with {} for each exercise", FIRST_POINTS),
    ]
