"""Put data, conditions and options together as a problem, and refuse what cannot be fitted."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import InputError, require_range, unknown, warn
from kaiclock.fitting.beginnings import OWN, RUNNING, Start, checked_start
from kaiclock.fitting.joint.conditions import TERMS, Condition, Setting
from kaiclock.fitting.joint.courses import Series, WarmUp, value_of
from kaiclock.fitting.joint.likelihood import Problem
from kaiclock.fitting.joint.new_names import with_new_names
from kaiclock.fitting.joint.readouts import noise_groups, unknowns
from kaiclock.fitting.problem import MAX_POINTS, check_series
from kaiclock.fitting.results import period_of
from kaiclock.fitting.space import Bounds, Space, space_of, usual_rates
from kaiclock.measurements.cosinor import find_cosine
from kaiclock.model import dependencies, protocols
from kaiclock.model.model import Model, observed, symbols

Data = Mapping[str, tuple[Array, Array]]

_WARM_UP_CYCLES, _WINDOW_CYCLES = 8, 4
_SERIES_FOR_PERIOD = 4


@dataclass(frozen=True)
class Defaults:
    """What holds for a series whose row does not say."""

    start: Start | None
    scale: float | None
    offset: float | None
    drift: bool
    observe: str | None


def design(
    model: Model, data: Data, rows: Sequence[Condition], defaults: Defaults,
    free: Sequence[str] | None, bounds: Bounds, new_values: Mapping[str, float],
) -> list[Problem]:  # fmt: skip
    """The problem; or two, if it is open whether the reactions were running at time zero."""
    rows = _paired(rows, data)
    for row in rows:
        check_series(row.series, *data[row.series])
    require_range("The number of values", sum(len(data[r.series][0]) for r in rows), 3, MAX_POINTS)
    free = [free] if isinstance(free, str) else free
    model, new = with_new_names(model, rows, free, bounds, new_values)
    space = _space(model, rows, free, {**new, **bounds})
    is_open = any(row.observe is None for row in rows)
    quantity = observed(model, defaults.observe if is_open else rows[0].observe)
    readings = [
        tuple(_series(model, row, data, replace(defaults, start=start), quantity) for row in rows)
        for start in _starts(model, data, rows, defaults.start)
    ]
    for one in readings[0]:
        _check_protocol(model, space, one)
    cycle = _expected_cycle(model, readings[0])
    warm_up = WarmUp(quantity, _WARM_UP_CYCLES * cycle, _WINDOW_CYCLES * cycle)
    problems = []
    for series in readings:
        times = sum(len(np.unique(one.time)) for one in series)
        if times >= (count := len(space) + len(unknowns(series, TERMS))) + 2:
            problems.append(Problem(model, series, noise_groups(series), space, warm_up, cycle))
        elif not problems:
            raise InputError(
                f"{times} times are too few to fit {count} unknowns; free fewer parameters, or "
                "give --scale and --offset."
            )
    return problems


def _paired(rows: Sequence[Condition], data: Data) -> list[Condition]:
    """The rows, with each series spelt as the data spell it."""

    def listed(names: Iterable[str]) -> str:
        return ", ".join(map(repr, names))

    def spelling(name: str) -> str:
        alike = [other for other in data if other.casefold() == name.casefold()]
        return alike[0] if len(alike) == 1 else name

    rows = [replace(row, series=spelling(row.series)) for row in rows]
    wanted = [row.series for row in rows]
    unused = [name for name in data if name not in wanted]
    if missing := [name for name in wanted if name not in data]:
        spare = f" The data's {listed(unused[:30])} have no row." if unused else ""
        raise InputError(
            f"The conditions name {listed(missing)}, which the data do not hold; mend the name, or "
            f"remove the row.{spare}"
        )
    if twice := {name for name in wanted if wanted.count(name) > 1}:
        raise InputError(f"The conditions have two rows for {listed(sorted(twice))}; keep one.")
    if unused:
        warn(f"Left out, as the conditions have no row for them: {listed(unused)}.")
    return rows


def _space(
    model: Model, rows: Sequence[Condition], free: Sequence[str] | None, bounds: Bounds
) -> Space:
    named = {value for row in rows for _, value in row.settings}

    def is_overridden(name: str) -> bool:
        return name not in named and all(name in row.values for row in rows)

    if free is None:
        new = [name for name in bounds if name in named]
        usual = symbols(model).roles.usual_rates if new else usual_rates(model)
        free = [name for name in usual if not is_overridden(name)] + new
    if idle := list(filter(is_overridden, free)):
        raise InputError(
            f"{idle[0]} is free, but the conditions set it for every series; empty its column, or "
            "leave it out of --free."
        )
    return space_of(model, free, bounds)


def _starts(
    model: Model, data: Data, rows: Sequence[Condition], given: Start | None
) -> list[Start]:
    unsaid = [row for row in rows if row.start is None]
    if given is not None or not unsaid:
        return [OWN if given is None else given]
    if any("phase" in row.terms or data[row.series][0][0] < 0 for row in unsaid):
        return [RUNNING]
    return [OWN, RUNNING] if dependencies.is_autonomous(model) else [OWN]


def _series(model: Model, row: Condition, data: Data, defaults: Defaults, quantity: str) -> Series:
    time, values = data[row.series]
    start = defaults.start if row.start is None else row.start
    assert start is not None
    try:
        start, observe = checked_start(model, start, time), observed(model, row.observe or quantity)
        if start == RUNNING and not dependencies.is_autonomous(model):
            raise InputError(
                f"{model.name} has events or time in its equations, so it cannot have been running "
                "before time zero; give --start model."
            )
    except InputError as error:
        raise InputError(f"Series {row.series!r}: {error}") from None
    fixed = {"scale": defaults.scale, "offset": defaults.offset}
    fixed["drift"] = None if defaults.drift else 0.0
    terms: dict[str, Setting] = {}
    for kind in TERMS if start == RUNNING else TERMS[1:]:
        given = row.terms.get(kind, fixed.get(kind))
        if isinstance(given, str):
            terms[kind] = f"{kind} {given}"
        else:
            terms[kind] = f"{kind} of {row.series}" if given is None else float(given)
    return Series(row, time, values, observe, start, terms)


def _check_protocol(model: Model, space: Space, series: Series) -> None:
    row = series.condition
    try:
        for name, value in row.settings:
            for axis in (axis for axis in space.axes if axis.name == value):
                model.with_values({name: axis.low}).with_values({name: axis.high})
            if name not in symbols(model).names:
                raise unknown("parameter", name, symbols(model).constants)
        at = [(time, name, value_of(model, value)) for time, name, value in row.at]
        protocols.plan(series.recipe(model), at, row.every)
    except InputError as error:
        raise InputError(f"Series {series.name!r}: {error}") from None
    if late := [time for time, _, _ in row.at if time > series.time[-1]]:
        warn(f"{series.name!r} ends at {series.time[-1]:g} h, before its change at {late[0]:g} h.")


def _expected_cycle(model: Model, series: Sequence[Series]) -> float:
    """The period of the data, or else of the model, or else a third of the record."""
    longest = sorted(series, key=lambda one: -len(one.time))[:_SERIES_FOR_PERIOD]
    cosines = [find_cosine(one.time, one.values) for one in longest]
    if periods := [cosine.period for cosine in cosines if not cosine.reason]:
        return float(np.median(periods))
    span = max(float(one.time[-1] - one.origin) for one in series)
    if span == 0:
        raise InputError("All the data are at time zero; give a time course.")
    period = period_of(series[0].recipe(model), series[0].observe)
    return span / 3 if math.isnan(period) else float(period)
