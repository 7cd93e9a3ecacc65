"""Print text that a user wrote, on any console."""

from typing import TextIO


def printable(text: str) -> str:
    """``text`` with escapes only for what is invisible or steers a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def one_line(text: str) -> str:
    """``text`` in one printable line, with plain spaces."""
    return printable(" ".join(text.split()))


def fit(text: str, stream: TextIO) -> str:
    """``text`` with escapes for the letters that the console lacks."""
    encoding = stream.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)
