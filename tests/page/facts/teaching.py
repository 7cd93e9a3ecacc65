from tools.marks._records import ZIP_DEPTH, Limits


def numbers(names):
    limits = Limits()
    return [
        "| 1 | 0–4 | How does",
        "| 2 | 5–9 | How",
        "3, or a project | 10, and 11, which",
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
        "W against 2W",
        "Eleven values of N",
    ]
