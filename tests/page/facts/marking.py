from tools.marks._records import ZIP_DEPTH, Limits


def numbers(names):
    limits = Limits()
    return [
        ("time for a cell | {} s", limits.seconds),
        ("memory for a notebook | {} MB", limits.memory),
        (
            "time for a notebook | {} s | {} times",
            limits.notebook_seconds,
            limits.notebook_seconds / limits.seconds,
        ),
        ("size of a file | {} MB", limits.size),
        ("unpacked | {} MB | {} times", limits.unpacked, limits.unpacked / limits.size),
        ("one in another | {}", ZIP_DEPTH),
    ]
