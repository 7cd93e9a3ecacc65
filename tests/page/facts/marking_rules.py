from tools.marks.cells import MAX_SCRIPT_LINES
from tools.marks.download.files import PACKING_RATIO
from tools.marks.output.answers import SHARES
from tools.marks.records import MIN_FILE_BYTES, ZIP_DEPTH, Limits
from tools.marks.sandbox.outputs import MAX_CHARACTERS, MAX_DISPLAYS


def numbers(names):
    limits = Limits()

    def by_size(megabytes):
        return megabytes, megabytes / limits.size

    return [
        ("| {} | `right`", SHARES["right"]),
        ("| {} | `wrong`", SHARES["wrong"]),
        ("time for a cell | {} s", limits.seconds),
        ("memory for a notebook | {} MB", limits.memory),
        ("all that a notebook writes | {} MB | {} times", *by_size(limits.written)),
        (
            "time for a notebook | {} s | {} times",
            limits.notebook_seconds,
            limits.notebook_seconds / limits.seconds,
        ),
        ("a file that a notebook writes | {} MB", limits.size),
        ("a cell prints | {} characters", MAX_CHARACTERS),
        ("a cell shows | {}", MAX_DISPLAYS),
        ("outputs of a notebook | {} MB | {} times", *by_size(limits.shown)),
        ("a file that is handed in | {} MB", limits.size),
        ("a script that is handed in | {} lines", MAX_SCRIPT_LINES),
        ("inside the download, unpacked | {} MB | {} times", *by_size(limits.unpacked)),
        ("one in another, inside the download | {}", ZIP_DEPTH),
        (
            "unpacked | {} MB more than {} times its zips' size | {} times",
            limits.download,
            PACKING_RATIO,
            limits.download / limits.size,
        ),
        ("small file counts as {} kB", MIN_FILE_BYTES / 1000),
    ]
