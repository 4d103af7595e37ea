"""What each row of a conditions table asks for."""

import difflib
import math
import re
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from kaiclock.errors import InputError, unknown, warn
from kaiclock.files import PathLike
from kaiclock.fitting.beginnings import OWN, RUNNING, Start
from kaiclock.fitting.joint.table import header_and_rows
from kaiclock.measurements.reading import cells, time_cells
from kaiclock.model.model import Model, symbols
from kaiclock.model.roles import TOTALS

Setting = float | str
"""A number, or the name of something that series share."""

TERMS = ("phase", "scale", "offset", "drift")

_WORDS = ("series", "at", "every", "observe", "start", *TERMS)
_REMARKS = re.compile(r"#.*|(note|comment|remark|description)s?", re.IGNORECASE)
_UNIT = re.compile(r"(.*?) ?[(\[](.*)[)\]]|(.*?)[ _/]([munµμ]M)")
_MICROMOLAR = {"": 1, "µM": 1, "nM": 1e-3, "mM": 1e3}
_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_CHANGE = re.compile(
    rf"(\d+(?:[.,]\d+)?|\.\d+) ?h? ?: ?({_NAME}) ?= ?"
    rf"({_NAME}|[-+−]?\d*(?:\.\d*|,\d+(?![\d.]* ?h? ?:))?(?:[eE][-+]?\d+)?%?)(?:[\s;,|]+|$)"
)


@dataclass(frozen=True)
class Condition:
    """One series. `values` hold from the start, `at` are (time, id, value), `terms` are by kind."""

    series: str
    values: dict[str, Setting] = field(default_factory=dict)
    at: tuple[tuple[float, str, Setting], ...] = ()
    every: float | None = None
    observe: str | None = None
    start: Start | None = None
    terms: dict[str, Setting] = field(default_factory=dict)

    @property
    def settings(self) -> list[tuple[str, Setting]]:
        """Each id that is set at some time, and to what."""
        return [*self.values.items(), *((name, value) for _, name, value in self.at)]


@dataclass(frozen=True)
class _Column:
    """One of our words, or with `is_id` an id of the model whose numbers take a `factor`."""

    name: str
    is_id: bool = False
    factor: float = 1
    unit: str = ""


def read_conditions(source: PathLike | pd.DataFrame, model: Model) -> list[Condition]:
    where = "The conditions" if isinstance(source, pd.DataFrame) else str(source)
    try:
        header, rows = header_and_rows(source)
        columns = [
            _column(model, title, [row[place] for _, row in rows])
            for place, title in enumerate(header)
        ]
        names = [(c.name, c.is_id) for c in columns if c and c.name != "at"]
        if twice := [name for name, is_id in names if names.count((name, is_id)) > 1]:
            raise InputError(f"two columns give {twice[0]}; keep one.")
        found: dict[str, Condition] = {}
        for line, row in rows:
            filled = [(c, cell) for c, cell in zip(columns, row, strict=True) if c and cell]
            try:
                condition = _condition(model, filled)
            except InputError as error:
                raise InputError(f"row {line}: {error}") from None
            if found.setdefault(condition.series, condition) is not condition:
                raise InputError(
                    f"{condition.series!r} has two rows; keep one, with its changes in one cell."
                )
    except InputError as error:
        raise InputError(str(error) if where in str(error) else f"{where}: {error}") from None
    return list(found.values())


def _column(model: Model, title: str, body: list[str]) -> _Column | None:
    if not any(body) and title.casefold() != "series":
        return None
    inside = symbols(model)
    ids = [*inside.constants, *inside.computed, *inside.starts]
    name, unit = title, ""
    if title not in ids and (match := _UNIT.fullmatch(title)):
        name, unit = match[1] or match[3] or "", _plain_unit(match[2] or match[4] or "")
    word = re.sub(r"^at[ ._]?\d+$", "at", name.casefold())
    if name in ids and word not in ("series", "at"):
        return _Column(name, True, _factor(title, unit, inside.units[name]), inside.units[name])
    if word in _WORDS:
        if word in ("at", "every", "phase") and time_cells.HOURS_IN.get(unit, 1) != 1:
            raise InputError(f"{title!r} is not in hours; convert it.")
        return _Column(word, unit="h" if word in ("every", "phase") else "")
    if protein := _protein(model, name):
        return _Column(protein[0], True, protein[1] * _factor(title, unit, "µM"), unit or "µM")
    if _REMARKS.fullmatch(title) or any(word == total.protein.casefold() for total in TOTALS):
        return None
    known = [*_WORDS, *(total.protein for total in inside.roles.totals), *ids]
    is_near = difflib.get_close_matches(word, [k.casefold() for k in known], cutoff=0.75)
    if not is_near and not any(cells.readings(cell) or "=" in cell for cell in body):
        warn(
            f"The column {title!r} of the conditions names nothing in {model.name}; it is ignored."
        )
        return None
    raise unknown("column", title, known, "To keep it as a remark, begin its name with #.")


def _protein(model: Model, name: str) -> tuple[str, float] | None:
    """The total that a protein's name stands for, and its complexes to a monomer."""
    for total in TOTALS:
        if total.protein.casefold() == name.casefold():
            model.with_mix({name: 1})  # which objects if the model has no such total
            return (total.id, 1 / total.monomers) if total in symbols(model).roles.totals else None
    return None


def _plain_unit(unit: str) -> str:
    return re.sub(r"^[uμ]M$", "µM", re.sub(r",? (of )?monomers?$", "", unit.strip()))


def _factor(title: str, unit: str, own: str) -> float:
    if unit in ("", own, f"1{own}"):
        return 1
    if own and unit in _MICROMOLAR and own in _MICROMOLAR:
        return _MICROMOLAR[unit] / _MICROMOLAR[own]
    raise InputError(
        f"{title!r} is not in the model's unit ({own or 'none'}); convert it, and drop the unit."
    )


def _condition(model: Model, filled: list[tuple[_Column, str]]) -> Condition:
    given: dict[str, Any] = {"values": {}, "terms": {}, "at": ()}
    for column, cell in filled:
        name = column.name
        if name == "series":
            given[name] = str(cell)
        elif cells.is_missing(cell):
            continue
        elif column.is_id:
            given["values"][name] = _scaled(_setting(cell, column.unit), name, column.factor)
        elif name == "at":
            given[name] += _changes(model, cell)
        elif name == "observe":
            given[name] = str(cell)
        elif name in TERMS:
            is_number = time_cells.is_time(cell) or cell[0] in "0123456789+-."
            given["terms"][name] = _number(cell, column.unit) if is_number else str(cell)
        elif name == "start" and cell.casefold() in (OWN, RUNNING):
            given[name] = cell.casefold()
        else:
            given[name] = _number(cell, column.unit)
    if "series" not in given:
        raise InputError("it names no series; fill that in, or begin the row with #.")
    return Condition(**given)


def _changes(model: Model, cell: str) -> tuple[tuple[float, str, Setting], ...]:
    found, rest = [], cell
    while rest:
        if not (match := _CHANGE.match(rest)) or not match[3]:
            raise InputError(
                f"cannot read the change {rest!r}; write T:ID=VALUE with T in hours, as in "
                "30:k_pf=k_night; 42:k_pf=1."
            )
        protein = None if match[2] in symbols(model).constants else _protein(model, match[2])
        name, factor = protein or (match[2], 1)
        found.append((_number(match[1]), name, _scaled(_setting(match[3]), name, factor)))
        rest = rest[match.end() :]
    return tuple(found)


def _scaled(setting: Setting, name: str, factor: float) -> Setting:
    if not isinstance(setting, str):
        return setting * factor
    if factor != 1:
        raise InputError(
            f"{setting} would need converting; give it to {name}, in the model's unit."
        )
    return setting


def _setting(cell: str, unit: str = "") -> Setting:
    return str(cell) if re.fullmatch(_NAME, cell) else _number(cell, unit)


def _number(cell: str, unit: str = "") -> float:
    """A comma is a decimal comma, unless it could as well part thousands."""
    suffix = unit.removeprefix("1")  # the unit of a pure number must not take its last digit
    bare = re.sub(r"[uμ]M$", "µM", cell).removesuffix(suffix).strip()
    found = set(cells.readings(cell if isinstance(cell, cells.Exact) else bare).items())
    values = {value for mark, value in found if mark == "." or "," in cell}
    if len(values) != 1 or not math.isfinite(value := values.pop()):
        raise InputError(f"{cell!r} is not plainly a number; write it like 0.5 or 1e-3.")
    return value / 100 if cell.endswith("%") else value
