"""The one decoder that `compare` and marking share."""

import pytest

from kessenikh_lib._decoding import decode

UNICODE = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
]


@pytest.mark.parametrize("encoding", UNICODE)
def test_unicode_is_read_with_or_without_its_mark(encoding):
    text = "x,Größe,пунктир\n0.001,421.4\n0.01,283.3\n"
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Größe = 1", "cp1252"),
        ("x;courbe créée", "cp1252"),
        ("x;пунктир", "cp1251"),
        ("ответ = 1  # W", "cp1251"),
    ],
)
def test_the_two_windows_code_pages_are_told_apart(text, encoding):
    assert decode(text.encode(encoding)) == text
