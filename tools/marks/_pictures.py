"""The pictures of a text cell, pasted or linked, as data: URLs that a page can hold."""

import base64
import mimetypes
import posixpath
import re
from contextlib import suppress
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from tools.marks._files import nfc
from tools.marks._records import MEGABYTE, Limits

PASTED = re.compile(r"data:image/[\w+.-]+;base64,[\w+/=]+", re.A)
LINKED = re.compile(
    r"""\]\( *<?((?:[^()<>"\n]|\([^()\n]*\))+)"""  # ![words](a (1).png "title")
    r"""|\bsrc *= *["']?([^"'>\n]+)"""  # <img src="a.png">
    r"""|^\[[^]\n]+\]: *<?([^>"\n]+)""",  # [name]: a.png
    re.M,
)


def extract_pictures(
    source: str, folder: PurePosixPath, files: dict[PurePosixPath, Path]
) -> tuple[str, list[str]]:
    """Return the text without its base64, and its pictures. Only the student's files are linked."""
    pictures, text = PASTED.findall(source), PASTED.sub("the picture below", source)
    for link in dict.fromkeys("".join(groups).strip() for groups in LINKED.findall(text)):
        name = PurePosixPath(posixpath.normpath(folder / nfc(unquote(link)).replace("\\", "/")))
        # A site flattens folders, and a link may give the path on the student's own machine.
        alike = [other for other in files if other.name.casefold() == name.name.casefold()]
        if name not in files and len(alike) == 1 and not link.startswith("http"):
            name = alike[0]
        if name in files and (kind := picture_type(name)):
            with suppress(OSError):
                if files[name].stat().st_size <= Limits().size * MEGABYTE:
                    data = base64.b64encode(files[name].read_bytes()).decode()
                    pictures.append(f"data:{kind};base64,{data}")
    return text, list(dict.fromkeys(pictures))


def picture_type(name: PurePosixPath) -> str:
    """Return a picture's media type, such as "image/png", or "" for any other file."""
    kind = mimetypes.guess_type(name.name)[0] or ""
    return kind if kind.startswith("image/") else ""
