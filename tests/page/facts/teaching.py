from tools.marks._records import ZIP_DEPTH, Limits


def numbers(names):
    limits = Limits()
    notebook = limits.notebook_seconds, limits.notebook_seconds / limits.seconds
    unpacked = limits.unpacked, limits.unpacked / limits.size
    table = [*((limit,) for limit in limits), notebook, unpacked, (ZIP_DEPTH,)]
    return [("1 0 4",), ("2 5 9 10",), ("3 11",), *table, ("2",), ("11",)]
