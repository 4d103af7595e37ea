"""Which files in an output folder are ours to replace or delete.

A manifest in the folder holds the digest of each file that we wrote there. A file that it does not
list, or that has been edited since, is the user's.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath

from kaiclock import files
from kaiclock.errors import InputError

MANIFEST = ".kaiclock.json"
_FORMAT = 1
_NAMED = 4


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class Folder:
    """A folder that we share with the user. Names are relative to `root`, with forward slashes.

    Release 1.0.0 left no manifest, so `recognise(name)` is asked about each file that is not
    listed. It should say yes only on the evidence of the file's content.
    """

    root: Path
    recognise: Callable[[str], bool] = lambda name: False

    def owns(self, name: str) -> bool:
        """Whether the file is there, and is as we wrote it."""
        return self._owns(name, self._listed())

    def check(self, names: Iterable[str]) -> None:
        """Refuse, before any work, if writing these files would lose one of the user's."""
        files.check_writable(self.root, folder=True)
        listed, theirs = self._listed(), []
        for name in names:
            files.check_writable(self.root / name)
            if self._is_taken(name) and not self._owns(name, listed):
                theirs.append(name)
        if theirs:
            cause = "was not written by kaiclock, or has been edited"
            if theirs[0] in listed:
                cause = "has been edited since kaiclock wrote it"
            others = ", ".join(theirs[1:_NAMED]) + (", ..." if theirs[_NAMED:] else "")
            raise InputError(
                f"{self.root / theirs[0]} {cause}. Move it away, or choose another --out."
                + (f" Also in the way: {others}" if others else "")
            )

    def write(self, contents: Mapping[str, str | bytes], remove: Iterable[str] = ()) -> None:
        """Write all the files or, if one is the user's, none. Of `remove`, delete only ours."""
        new = {n: c.encode() if isinstance(c, str) else c for n, c in contents.items()}
        digests = {name: digest(content) for name, content in new.items()}
        changed = [name for name in new if self._digest(name) != digests[name]]
        self.check(changed)
        listed = self._listed()
        stale = [name for name in remove if name not in new and self._owns(name, listed)]
        # Both versions count as ours until the end, so that a killed run leaves no stranger behind.
        meanwhile = {
            name: sorted(filter(None, {self._digest(name), digests.get(name)}))
            for name in (*new, *stale)
        }
        self._record(listed | meanwhile)
        for name in stale:
            (self.root / name).unlink(missing_ok=True)
        for name in changed:
            files.write(self.root / name, new[name])
        kept = {name: known for name, known in self._listed().items() if self._is_taken(name)}
        self._record(kept | {name: [digests[name]] for name in new})

    def _is_taken(self, name: str) -> bool:
        return (self.root / name).exists() or (self.root / name).is_symlink()

    def _digest(self, name: str) -> str | None:
        path = self.root / name
        return digest(path.read_bytes()) if path.is_file() else None

    def _owns(self, name: str, listed: Mapping[str, list[str]]) -> bool:
        if name in listed:
            return self._digest(name) in listed[name]
        return (self.root / name).is_file() and self.recognise(name)

    def _listed(self) -> dict[str, list[str]]:
        path = self.root / MANIFEST
        if not path.exists():
            return {}
        try:
            entries = json.loads(files.read_bytes(path))["files"]
            return {name: known.split() for name, known in entries.items() if _is_inside(name)}
        except (ValueError, LookupError, TypeError, AttributeError):
            raise InputError(
                f"{path} should list the files that kaiclock wrote, but cannot be read. Move it "
                "away, or choose another --out."
            ) from None

    def _record(self, listed: Mapping[str, list[str]]) -> None:
        entries = {name: " ".join(listed[name]) for name in sorted(listed)}
        text = json.dumps({"format": _FORMAT, "files": entries}, indent=1)
        files.write(self.root / MANIFEST, text + "\n")


def _is_inside(name: str) -> bool:
    return not PurePath(name).anchor and ".." not in PurePath(name).parts
