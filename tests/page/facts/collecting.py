from tools.marks.download.reading import MAX_REMARK_BYTES


def numbers(names):
    return [("file of up to {} kB", MAX_REMARK_BYTES / 1000)]
