from tools.marks._reading import MAX_REMARK_BYTES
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
        ("inside the download | {}", ZIP_DEPTH),
        ("file of up to {} kB", MAX_REMARK_BYTES / 1000),
    ]
