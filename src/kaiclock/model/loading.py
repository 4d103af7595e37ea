"""Find a model by name or path, turn it into SBML, and refuse what would run wrongly."""

import json
import math
import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from kaiclock.common.errors import InputError, unknown, warn
from kaiclock.model.catalogue import BUNDLED, SOURCES
from kaiclock.model.kai.totals import check_values
from kaiclock.model.model import Model, symbols, with_parameter_set
from kaiclock.model.sbml import containers, translation
from kaiclock.model.sbml.parts import Parts, ReadPart, find_parts, is_sbml, linked
from kaiclock.model.sbml.preparation import prepared
from kaiclock.model.sbml.time_units import declaring, unit_name
from kaiclock.storage.files import PathLike, read_text

ModelSource = Model | PathLike
"""Anything that `load` takes."""

_PETAB = re.compile(r"^[ -]*(sbml|model)_files:", re.MULTILINE)
_MODEL_TEXT = re.compile(r"[\n;]|=>|->|:=|' *=|^\s*<")  # what no usual path holds
_TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u00a0": " "})


def load(
    model: ModelSource, parameters: str | None = None, *, time_unit: str | None = None
) -> Model:
    """Get a model.

    Args:
        model: A bundled model's name; the path of an Antimony or SBML file, of a COMBINE archive
            or of the folder of a fit; or the text of a model in Antimony or SBML.
        parameters: A parameter set: `reconciled`, which the bundled models have by default, or
            `printed`.
        time_unit: What the model's time is counted in, whatever its file declares: `h`, `min`, `s`
            or `d`. COPASI, for one, declares seconds where a file has no unit.

    Returns:
        The model, which every other function takes.

    Example:
        >>> kaiclock.load("full", "printed").value("C_T")
        0.58
        >>> kaiclock.load("S => ; k * S; S = 10; k = 0.1").value("k")
        0.1
    """
    if not isinstance(model, Model):
        model = _find(model)
        if time_unit is None and (seconds := symbols(model).seconds) not in (None, 3600):
            warn(
                f"{model.name}: its unit of time is {unit_name(seconds or 0)}. Its parameters keep "
                "that unit; all times, periods and growth rates that you give or get are in hours. "
                "If the file means another unit, name that with --model-time."
            )
    if time_unit and (declared := declaring(model.base_sbml, time_unit)) != model.base_sbml:
        model = replace(model, base_sbml=declared, antimony="")
    if parameters is not None:
        model = with_parameter_set(model, parameters)
    check_values(model)  # every public function passes its model through here
    return model


def _find(source: PathLike) -> Model:
    path = SOURCES / f"{source}.ant" if source in BUNDLED else Path(source)
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a text too long for a name)
        if isinstance(source, str) and _MODEL_TEXT.search(source):
            return _from_own_text(source)
        way_out = (
            f"Give one of {', '.join(BUNDLED)}, or the path of an Antimony or SBML file, a COMBINE "
            "archive or the folder of a fit."
        )
        raise unknown("model", str(source), BUNDLED, way_out)
    if path.is_dir():
        return _from_fit(path)
    if path.suffix.lower() in (".omex", ".sedx", ".zip"):
        text, read_part = containers.archived_model(path)
        return from_text(text, path.stem, str(path), read_part)
    return _from_file(path, path.stem)


def _from_file(path: Path, name: str) -> Model:
    return from_text(read_text(path), name, str(path), lambda part: read_text(path.parent / part))


def _from_own_text(text: str) -> Model:
    """Named by its id, if it has one."""
    model = from_text(text.lstrip("\ufeff"), "model", "the model's text")
    name = symbols(model).id
    return model if name in ("", "__main") else replace(model, name=name)


def _from_fit(folder: Path) -> Model:
    if not (folder / "fitted.xml").is_file():
        raise InputError(
            f"{folder} is a folder without a fitted.xml. Give the --out of a fit, or a file."
        )
    model = _from_file(folder / "fitted.xml", folder.resolve().name)
    # Releases 1.0.0 and 1.1.0 wrote a fit's start as numbers, which no longer follow the total.
    inside, start = symbols(model), None
    with suppress(ValueError, LookupError, TypeError):
        start = float(json.loads(read_text(folder / "fit.json"))["start"])
    levels = inside.roles.levels
    if start is not None and levels and not math.isnan(inside.starts[levels[0]]):
        return model.with_start(start)
    return model


def from_text(text: str, name: str, label: str = "", read_part: ReadPart | None = None) -> Model:
    """`label` is what messages call the text. `read_part` gives the files that it refers to."""
    if not text.strip():
        raise InputError(f"{label or name} is empty; give an Antimony or SBML model.")
    try:
        parts = find_parts(text, read_part or _refuse_part)
        checked, caveats = _build(text, parts)
    except InputError as error:
        raise InputError(f"{label or name}: {error}") from None
    for caveat in caveats:
        warn(f"{label or name}: {caveat}")
    return Model(name, checked, "" if is_sbml(text) or parts else text)


def _refuse_part(location: str) -> str:
    raise InputError(f"it refers to {location}. Save it as a file beside that, and give its path.")


@lru_cache(maxsize=32)
def _build(text: str, parts: Parts) -> tuple[str, tuple[str, ...]]:
    """The SBML that every engine starts from, and what the user should be told of it."""
    if _PETAB.search(text):
        raise InputError(
            "it is a PEtab problem, which describes a fit. Give the SBML file that it lists."
        )
    tidy_parts = tuple((location, _tidy(part)) for location, part in parts)
    with linked(_tidy(text), tidy_parts) as source:
        sbml, caveats = prepared(source if is_sbml(text) else translation.to_sbml(source))
    return sbml, tuple(caveats if is_sbml(text) else translation.assigned_twice(text) + caveats)


def _tidy(text: str) -> str:
    if not is_sbml(text):
        return text.translate(_TYPOGRAPHY) + "\n"
    if "<!DOCTYPE" in text:
        raise InputError("SBML has no DOCTYPE line; remove it, or give an SBML file.")
    # The text is decoded by now, so the encoding that it declares no longer holds.
    return '<?xml version="1.0" encoding="UTF-8"?>' + re.sub(r"^\s*<\?xml[^>]*\?>", "", text)


def to_antimony(model: Model) -> str:
    """The source as it was written if that still holds, or else a translation of the SBML."""
    if model.antimony and not model.changes:
        return model.antimony
    return translation.from_sbml(model.to_sbml())
