"""The folder of pictures, scripts and other files that the pages use or link to.

A file is named by the digest of its content. So it is stored once, however many pages use it, and
a student chooses nothing of its name.
"""

import hashlib
import re

from kessenikh_lib._output import OutputFolder
from tools.marks.records import MEGABYTE

FOLDER = "files"
PICTURE_SUFFIXES = {".avif", ".bmp", ".gif", ".jpeg", ".jpg", ".png", ".webp"}
# A browser opens none of these as a web page. Any other file, such as HTML or SVG, becomes .txt.
KEPT_SUFFIXES = PICTURE_SUFFIXES | {
    *(".heic", ".heif", ".tif", ".tiff", ".mov", ".mp4"),
    *(".pdf", ".doc", ".docx", ".odt", ".pages", ".rtf", ".pptx", ".ods", ".xlsx"),
    *(".7z", ".gz", ".rar", ".tar", ".tgz", ".npy", ".npz"),
}
NOTEBOOK_START = re.compile(rb"(\xef\xbb\xbf)?\s*\{")  # so no browser takes it for a web page
BATCH_BYTES = 20 * MEGABYTE  # written together, so that a class's photos are never all in memory


class Store:
    """Collect the files. One that is already in the folder is left as it is, unless forced."""

    def __init__(self, out: OutputFolder) -> None:
        self.out = out
        self.names: set[str] = set()
        self.edited: list[str] = []  # those that the teacher has changed, as by turning a photo
        self._waiting: dict[str, bytes] = {}

    def add(self, content: bytes, suffix: str) -> str:
        """Store a file, and return its address as seen from a student's or an exercise's page."""
        suffix = suffix.lower()
        is_notebook = suffix == ".ipynb" and NOTEBOOK_START.match(content)
        return self._add(content, suffix if is_notebook or suffix in KEPT_SUFFIXES else ".txt")

    def add_script(self, content: bytes) -> str:
        """Store a script of ours, and return its address. No student's file gets this suffix."""
        return self._add(content, ".js")

    def _add(self, content: bytes, suffix: str) -> str:
        name = f"{FOLDER}/{hashlib.sha256(content).hexdigest()[:20]}{suffix}"
        if name not in self.names:
            self.names.add(name)
            path = self.out.path / name
            if self.out.force or not path.exists():
                self._waiting[name] = content
            elif path.read_bytes() != content:
                self.edited.append(name)
            if sum(map(len, self._waiting.values())) > BATCH_BYTES:
                self.flush()
        return f"../{name}"

    def flush(self) -> None:
        """Write the files that were added since the last call."""
        if self._waiting:
            self.out.write(self._waiting)
            self._waiting = {}
