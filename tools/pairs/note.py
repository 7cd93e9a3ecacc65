"""A note of the syncs that rewrote a .py, which tells a stale file from an edited one.

An editor that stays open during a sync later saves its old version again, with any new edits:

- A stale .ipynb has its old record. Without the note, its earlier edits would look like edits of
  the .py, and clash with its later ones.
- A stale .py has no record. Without the note, it would look like an edit that undoes the .ipynb's.

The note is kept in .ipynb_checkpoints/, which git ignores.
"""

import json
import re
from contextlib import suppress
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

_MOST_VERSIONS = 20
_WORD = re.compile(r"\s*\S+")


class Note:
    """What the note says of the .ipynb at ``path``, whose record is ``last_sync``."""

    def __init__(self, path: Path, last_sync: Any) -> None:
        self.path = path.parent / ".ipynb_checkpoints" / f"{path.stem}-synced.json"
        self._last_sync = last_sync
        self.last_seen: list[str] = []  # the digests of the cells, when a sync last met this record
        self._scripts: list[str] = []  # the versions of the .py, up to the one for this record
        with suppress(OSError, ValueError):
            content = json.loads(self.path.read_bytes())
            match content:
                case {"record": noted, "digests": [*seen]} if noted and noted == last_sync:
                    self.last_seen = seen
            match content:
                case {"new_record": noted, "scripts": [*scripts]} if noted == last_sync:
                    self._scripts = scripts

    def has_gone_back(self, script: str) -> bool:
        """Return whether a .py is nearer to a version that a sync replaced than to the last one.

        It is then either stale, or meant to undo an edit, and only the user knows which.
        """
        if not script or not self._scripts:
            return False
        *replaced, written = self._scripts
        edited = _words_changed(written, script)
        return edited > 0 and any(_words_changed(old, script) < edited for old in replaced)

    def updated(self, seen: list[str], new_record: Any, old_script: str, new_script: str) -> str:
        """Return the note's text after a sync that found the digests ``seen`` in the .ipynb."""
        earlier = dict.fromkeys(filter(None, [*self._scripts, old_script]))
        content = {
            "record": self._last_sync,
            "digests": seen,
            "new_record": new_record,
            "scripts": [*earlier, new_script][-_MOST_VERSIONS:],
        }
        return json.dumps(content)


def _words_changed(old: str, new: str) -> int:
    """Count the words that differ. Lines are compared first, since that is quick."""
    return sum(
        max(len(removed), len(added))
        for lines in _differences(old.split("\n"), new.split("\n"))
        for removed, added in _differences(*(_WORD.findall("\n".join(side)) for side in lines))
    )


def _differences(old: list[str], new: list[str]) -> list[tuple[list[str], list[str]]]:
    """Return each run of ``old`` that differs, with the run of ``new`` that stands in its place."""
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return [(old[i:j], new[k:m]) for kind, i, j, k, m in steps if kind != "equal"]
