from tools.marks._records import Limits


def numbers(names):
    limits = [(limit,) for limit in Limits()]
    return [("1 0 4",), ("2 5 9 10",), ("3 11",), ("3.12 3.13",), *limits, ("2",), ("11",)]
