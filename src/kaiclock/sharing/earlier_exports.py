"""Recognise an export that has no manifest, as those of release 1.0.0 have none.

The files vouch for each other: an archive is packed as no other tool packs, it holds its model's
SBML, and a sheet follows from that SBML. An edit to any of them breaks the match.
"""

import io
import zipfile
from importlib import resources
from pathlib import Path

from kaiclock.errors import InputError
from kaiclock.model import sbml
from kaiclock.model.model import Model
from kaiclock.ownership import digest
from kaiclock.sharing.archives import MANIFEST, METADATA, pack
from kaiclock.sharing.sheets import sheet


def is_earlier_export(folder: Path, name: str) -> bool:
    """Whether the file `name` in `folder` is as `kaiclock export` wrote it."""
    path = folder / name
    content = path.read_bytes()
    if is_released(content):
        return True
    if path.suffix == ".omex":
        return bool(_models_in(path))
    stem = path.stem.removesuffix("_printed") if path.suffix == ".xml" else path.stem
    archives = (folder / f"{path.stem}.omex", folder / "archives" / f"{stem}.omex")
    packed = [text for archive in archives for text in _models_in(archive)]
    if path.suffix == ".xml":
        return content in packed
    beside = folder / f"{stem}.xml"
    models = [*packed[:1], *([beside.read_bytes()] if beside.is_file() else [])]
    return path.suffix == ".md" and any(_is_sheet_of(content, stem, text) for text in models)


def is_released(content: bytes) -> bool:
    """Whether release 1.0.0 exported these very bytes for one of its own models."""
    listing = resources.files("kaiclock.sharing") / "exported_by_1_0.sha256"
    return digest(content) in listing.read_text("utf-8").split()


def _models_in(path: Path) -> list[bytes]:
    """The SBML files in an archive of ours, the main one first; nothing for any other file."""
    if not path.is_file():
        return []
    content = path.read_bytes()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as zipped:
            if any(entry.compress_type != zipfile.ZIP_STORED for entry in zipped.infolist()):
                return []
            members = {name: zipped.read(name) for name in zipped.namelist()}
    except (zipfile.BadZipFile, RuntimeError):  # the latter if it has a password
        return []
    names = list(members)
    if names[:1] + names[-1:] != [MANIFEST, METADATA] or pack(members) != content:
        return []
    return [members[name] for name in names if name.endswith(".xml") and b"<sbml" in members[name]]


def _is_sheet_of(content: bytes, name: str, model: bytes) -> bool:
    text = model.decode(errors="replace")
    document = sbml.read(text)
    if document.getModel() is None or sbml.problems(document, strict=False):
        return False
    try:
        return any(sheet(Model(name, text), brief=b).encode() == content for b in (True, False))
    except InputError:
        return False
