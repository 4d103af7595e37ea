"""A model under the conditions of one row of an experiments table, or why it cannot be."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from kaiclock.errors import InputError, one_line
from kaiclock.experiments.observations import OF_A_RHYTHM, PEAK, Assignment, Observation
from kaiclock.experiments.table import unit_factor
from kaiclock.model import dependencies, protocols
from kaiclock.model.model import Model, observed, symbols
from kaiclock.model.roles import TOTALS

ATP = "atp"

_TOTALS = {total.protein: total for total in TOTALS}
_EQUIMOLAR = 0.1  # the relative difference between KaiB and KaiC that still counts as none


@dataclass(frozen=True)
class Recipe:
    """All that a run depends on. Rows with the same recipe share one run."""

    model: Model
    observe: str
    night: tuple[tuple[str, float], ...] = ()


def recipe_of(model: Model, row: Observation) -> Recipe:
    """Raises InputError, with the reason, if the model cannot be asked for this row."""
    mixed = model.with_values(_values(model, row.conditions, model))
    _require_proteins(mixed, row.conditions)
    if row.start is not None:
        mixed = mixed.with_start(row.start)
    name = row.observe if row.quantity in OF_A_RHYTHM else row.quantity
    if name is not None and name not in symbols(model).selections:
        raise InputError(f"it has no {name}")
    night = _values(mixed, row.night, model) if row.quantity == PEAK else {}
    return Recipe(mixed, observed(model, name), tuple(night.items()))


def obstacle(model: Model, row: Observation) -> str:
    """Why the model cannot be asked for this row; empty if it can."""
    try:
        for part in filter(None, (row, row.reference)):
            recipe = recipe_of(model, part)
            if part.quantity == PEAK:
                protocols.switch(recipe.model, dict(recipe.night), "night")
                if dependencies.uses_time(model):
                    raise InputError("it has time in its formulas, and so a drive of its own")
    except InputError as error:
        return one_line(error).removesuffix(".")
    return ""


def our_reading(model: Model, row: Observation) -> str:
    """What stands for ATP in this row, if the model has none."""
    if (stand_in := _atp_stand_in(model)) is None:
        return ""
    for change in (*row.conditions, *row.night):
        if change.name == ATP and change.value != 1:
            return f"our reading: atp = {change.value} multiplies {stand_in} by as much"
    return ""


def _atp_stand_in(model: Model) -> str | None:
    night = symbols(model).roles.night
    return night.id if night and night.id != ATP else None


def _values(model: Model, changes: Iterable[Assignment], shared: Model) -> dict[str, float]:
    """By id, in the model's units. A name in place of a number has its value in `shared`."""
    inside, values, atp = symbols(model), {}, None
    for change in changes:
        name, given = change.name, change.value
        value = shared.value(given) if isinstance(given, str) else given
        total = _TOTALS.get(name)
        if name in inside.settable:
            values[name] = value * unit_factor(name, change.unit, inside.units[name])
        elif total in inside.roles.totals:
            values[name] = value * unit_factor(name, change.unit, "µM")
        elif name == ATP and _atp_stand_in(model):
            atp = value
        elif total is None:
            raise InputError(f"it has no {name} to set")
    if atp is not None and (stand_in := _atp_stand_in(model)):
        values[stand_in] = atp * values.get(stand_in, model.value(stand_in))
    return values


def _require_proteins(model: Model, conditions: Iterable[Assignment]) -> None:
    """A model has no answer for a protein that it has no amount of, with two exceptions.

    The protein may be absent from the tube. And a model without KaiB stands for the usual tube,
    with as much KaiB as KaiC, or for one without KaiA, which is all that its KaiB acts on.
    """
    inside = symbols(model)
    present = {
        total.protein: total.monomers * model.value(total.id) for total in inside.roles.totals
    }
    for change in conditions:
        name = change.name
        if name not in _TOTALS or name in present or name in inside.settable:
            continue
        if isinstance(change.value, str) or "KaiC" not in present:
            raise InputError(f"it has no amount of {name}")
        amount = change.value * unit_factor(name, change.unit, "µM")
        if name == "KaiB" and present.get("KaiA"):
            if not math.isclose(amount, present["KaiC"], rel_tol=_EQUIMOLAR):
                raise InputError("it has no amount of KaiB, so stands only for as much as of KaiC")
        elif amount and not (name == "KaiB" and "KaiA" in present):
            raise InputError(f"it has no amount of {name}")
