"""Know a report of release 1.0.0, which left no manifest, by the content of its files.

release_1_0.json has the size of each of its pictures and the header of each of its tables.
"""

import base64
import html
import io
import json
import re
from importlib import resources
from pathlib import Path
from typing import Any

from PIL import Image

from kaiclock import files
from kaiclock.errors import InputError
from kaiclock.model import sbml
from kaiclock.ownership import digest
from kaiclock.sharing.earlier_exports import is_released

_KNOWN = json.loads(resources.files(__package__).joinpath("release_1_0.json").read_bytes())
_PAGES = {
    "README.md": ("# The allosteric KaiABC model", "(https://doi.org/10.1073/pnas.0608665104).\n"),
    "index.html": ("<!DOCTYPE html>", "pnas.0608665104</a>.</p></footer>\n</body>\n</html>\n"),
}
_MARKUP = re.compile(r"<style>.*?</style>|(?<!\\)<[^>]*>|\]\([^)]*\)", re.DOTALL)
_IN_ONE_PAGE_ONLY = {"Not", "Run", "an", "file", "html", "index", "page", "unit"}
_KEYS = {"format", "claims", "simulators", "problems", "versions"}
# Seconds by which a file may be newer than the rest, as after a copy of the folder. SBML other
# than the released models' is seldom ours, and gets less.
_TABLE_LAG, _MODEL_LAG = 5, 0.1

FILES = ("results.json", *_PAGES, *_KNOWN["figures"], *_KNOWN["data"], *_KNOWN["sbml"])


def recognise(root: Path, name: str) -> bool:
    """Whether the file lies in such a report, and looks as that release wrote it."""
    try:
        stored = json.loads(files.read_bytes(root / "results.json"))
        is_report = stored.keys() == _KEYS and stored["versions"]["kaiclock"] == "1.0.0"
        return is_report and name in FILES and _looks_written(root, name)
    except (InputError, OSError, ValueError, LookupError, TypeError, AttributeError):
        return False


def _looks_written(root: Path, name: str) -> bool:
    content = files.read_bytes(root / name)
    if name in _KNOWN["figures"]:
        image = Image.open(io.BytesIO(content))
        is_plain = image.mode == "P" and not image.info and content.endswith(b"IEND\xaeB`\x82")
        return is_plain and list(image.size) == _KNOWN["figures"][name]
    text = content.decode()
    if name in _KNOWN["data"]:
        return _is_table(text, _KNOWN["data"][name].split(",")) and _lag(root, name) < _TABLE_LAG
    if name in _KNOWN["sbml"]:
        document = sbml.read(text)
        is_plain = document.getModel() is not None and sbml.write(document) == text
        return is_released(content) or (is_plain and _lag(root, name) < _MODEL_LAG)
    return name not in _PAGES or _is_page(root, name, text)


def _lag(root: Path, name: str) -> float:
    """How long after the last run the file was saved. An edited number shows in no other way."""
    written = (root / other for other in ("results.json", *_KNOWN["figures"]))
    return (root / name).stat().st_mtime - max(p.stat().st_mtime for p in written if p.is_file())


def _is_table(text: str, columns: list[str]) -> bool:
    """An edited model can leave out columns, where no row got far enough to fill them."""
    header, *rows = text.splitlines()
    found = header.split(",")
    is_whole = all(row.count(",") >= len(found) - 1 for row in rows) and "\r" not in text
    return is_whole and len(found) >= min(len(columns), 5) and set(found) <= set(columns)


def _is_page(root: Path, name: str, text: str) -> bool:
    """The two pages say the same, so a word that its twin lacks is the user's."""
    start, end = _PAGES[name]
    (twin,) = (root / other for other in _PAGES if other != name)
    theirs = files.read_text(twin) if twin.is_file() else ""
    has_twin = any(theirs.endswith(last) for _, last in _PAGES.values())
    added = _words(text) - _words(theirs) - _IN_ONE_PAGE_ONLY if has_twin else set()
    return text.lstrip().startswith(start) and text.endswith(end) and not added


def _words(page: str) -> set[str]:
    return set(re.findall(r"[A-Za-z]{2,}", html.unescape(_MARKUP.sub(" ", page))))


def provenance(root: Path, stored: dict[str, Any]) -> dict[str, Any]:
    """The `models` and `jobs` that its results.json lacks, as far as the folder bears them out.

    Its `--only` replaced pictures and SBML under the old pages. A picture that the page does not
    hold shows that, and then nothing says which models the verdicts are about.
    """
    page = files.read_bytes(root / "index.html") if (root / "index.html").is_file() else b""
    pictures, models = (
        {Path(name).stem: files.read_bytes(root / name) for name in names if recognise(root, name)}
        for names in (_KNOWN["figures"], _KNOWN["sbml"])
    )
    is_whole = all(base64.b64encode(picture) in page for picture in pictures.values())
    names = pictures if is_whole and not stored["problems"] else ()
    return {
        "models": {name: digest(content) for name, content in models.items()},
        "jobs": {name: {"remarks": [], "kept_from": ""} for name in names},
    }
