"""The model inside a COMBINE archive, or in the folder of a fit."""

import io
import json
import posixpath
import zipfile
import zlib
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from kaiclock import files
from kaiclock.errors import InputError, warn

FITTED_MODEL = "fitted.xml"


def is_archive(path: Path) -> bool:
    return path.suffix.lower() in (".omex", ".sedx", ".zip")


def archived_model(path: Path) -> str:
    """The text of an archive's SBML model: its master file, or else the first that it lists."""
    try:
        with zipfile.ZipFile(io.BytesIO(files.read_bytes(path))) as archive:
            member = _main_model(archive, path)
            return files.decode(_read(archive, member, path), path / member)
    except KeyError as missing:
        cause = str(missing.args[0]).replace("There is no item named", "it lacks")
        cause = cause.removesuffix(" in the archive")
    except ElementTree.ParseError:
        cause = "its manifest.xml is not XML"
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):  # the last, for a password
        cause = "it does not unzip"
    raise InputError(f"{path} is not a COMBINE archive: {cause}. Give the model's own file.")


def _main_model(archive: zipfile.ZipFile, path: Path) -> str:
    manifest = ElementTree.fromstring(_read(archive, "manifest.xml", path))
    entries = [entry for entry in manifest if "sbml" in entry.get("format", "").lower()]
    if not entries:
        raise InputError(f"{path} lists no SBML model; give an archive that holds one.")
    masters = [entry for entry in entries if entry.get("master") in ("true", "1")]
    first, *others = (
        posixpath.normpath(unquote(entry.get("location", ""))).lstrip("/")
        for entry in masters or entries
    )
    # The scenarios in our own archives are the first model with other values.
    if others := [name for name in others if not name.startswith("scenario_")]:
        warn(f"{path} holds several models, and {first} is taken. Unzip it for {others[0]}.")
    return first


def _read(archive: zipfile.ZipFile, member: str, path: Path) -> bytes:
    stored = {posixpath.normpath(name): name for name in archive.namelist()}
    entry = archive.getinfo(stored.get(member, member))
    if entry.file_size > files.MAX_BYTES:
        raise InputError(
            f"{member} in {path} is past the limit of {files.MAX_BYTES // 10**6} MB; use a "
            "smaller model."
        )
    return archive.read(entry)


def fitted_model(folder: Path) -> Path:
    if not (folder / FITTED_MODEL).is_file():
        raise InputError(
            f"{folder} is a folder without a {FITTED_MODEL}; give the --out of a fit, or a "
            "model's file."
        )
    return folder / FITTED_MODEL


def fitted_start(folder: Path) -> float | None:
    """The phosphorylated fraction from which the fit in a folder started, if it was given one."""
    try:
        start = json.loads(files.read_text(folder / "fit.json"))["start"]
    except (ValueError, LookupError, TypeError):
        return None
    return float(start) if isinstance(start, int | float) else None
