"""Decode a user's text file, whose encoding is not declared."""

import codecs
import re

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# In cp1251 a Russian word is a run of high bytes. In cp1252 those are accented letters, which
# stand beside plain ones, as in "Größe".
_CYRILLIC_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{2,}(?![A-Za-z\xc0-\xff])")

CODE_PAGES = ("cp1251", "cp1252")
"""The encodings that `detect_encoding` can only guess."""


def detect_encoding(content: bytes) -> str:
    """Return the Unicode encoding of ``content``, or else the likelier Windows code page."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, mostly Latin text shows its encoding by where its zero bytes are.
    if content[1:4] == bytes(3):
        return "utf-32-le"
    if content[:3] == bytes(3):
        return "utf-32-be"
    for encoding, high_bytes in [("utf-16-le", content[1::2]), ("utf-16-be", content[::2])]:
        if 2 * high_bytes.count(0) > len(high_bytes):
            return encoding
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1251" if _CYRILLIC_WORD.search(content) else "cp1252"
    return "utf-8"


def decode(content: bytes) -> str:
    """Return ``content`` as text with plain line ends. A damaged character becomes U+FFFD."""
    text = content.decode(detect_encoding(content), errors="replace")
    return re.sub(r"\r\n?", "\n", text)
