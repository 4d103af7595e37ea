"""What a model does under one condition, and how far that is from a record of it.

CVODE's time courses are compared point by point. Gillespie runs are compared by two-sample z-tests
of their mean and variance, after the one-sample tests of Evans, Gillespie and Wilkinson,
Bioinformatics 24:285 (2008). The period is that of the rhythm on which a run settles, however
short the recorded course.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kaiclock.common.arrays import Array
from kaiclock.common.errors import warn
from kaiclock.common.executor import Workers
from kaiclock.model.model import Model, observed, symbols
from kaiclock.model.tubes import Tube
from kaiclock.oscillations.settling import settle
from kaiclock.regression.structure import stored
from kaiclock.simulation import ode
from kaiclock.simulation.solvers import CVODE
from kaiclock.simulation.time_courses import ensemble, prepare, time_grid

ConditionRecord = dict[str, Any]

_POINTS = 121
_RTOL = 1e-10
_RELATIVE = 1e-4
_PERIOD, _PERIOD_1 = 5e-4, 1e-2  # how well `settle` gives a period, and how well format 1 did
_ABSOLUTE_SHARE = 1e-5
_RESCALED = 10
_RECORDED_RUNS = 2000
_CHECKED_RUNS = 100
_SAMPLED_TIMES = 3
_Z_LIMITS = {"mean_z": 4.5, "variance_z": 5.0}


@dataclass(frozen=True)
class ReferenceCondition:
    """`columns` are the ids recorded; the first is measured. `hexamers` makes it stochastic.

    `hours` is in the model's own unit of time.
    """

    hours: float
    columns: tuple[str, ...]
    values: dict[str, float] = field(default_factory=dict)
    hexamers: int | None = None

    @property
    def name(self) -> str:
        parts = [f"{name}={value:g}" for name, value in self.values.items()]
        if self.hexamers:
            parts.insert(0, f"Gillespie with {self.hexamers} hexamers")
        return " ".join(parts) or "default"

    @classmethod
    def of(cls, record: ConditionRecord) -> "ReferenceCondition":
        return cls(record["hours"], tuple(record["columns"]), record["set"], record["hexamers"])


def record(model: Model, condition: ReferenceCondition, workers: Workers) -> ConditionRecord:
    head = {
        "hours": condition.hours,
        "columns": list(condition.columns),
        "set": condition.values,
        "hexamers": condition.hexamers,
    }
    if condition.hexamers:
        runs = _ensemble(model, condition, _RECORDED_RUNS, 1, workers)
        centred = runs - runs.mean(axis=0)
        moments = {
            "mean": runs.mean(axis=0),
            "variance": runs.var(axis=0, ddof=1),
            "fourth_moment": (centred**4).mean(axis=0),
        }
        return {**head, "tolerance": _Z_LIMITS, "runs": len(runs), **_stored(moments)}
    courses = _courses(model, condition)
    return {
        **head,
        "tolerance": {"relative": _RELATIVE, "absolute": _absolute(courses)},
        "rhythm": _rhythm(model, condition),
        "courses": _stored(courses),
    }


def carried_over(old: ConditionRecord, new: ConditionRecord) -> ConditionRecord:
    """The tolerance for a new record: the old one, less what no longer fits the output's size."""
    if new["hexamers"]:
        return dict(old["tolerance"])
    usual, absolute = _absolute(old["courses"]), dict(new["tolerance"]["absolute"])
    for name, fresh in new["tolerance"]["absolute"].items():
        given = old["tolerance"]["absolute"][name]
        if given == usual[name]:
            continue
        is_same_scale = usual[name] / _RESCALED <= fresh <= usual[name] * _RESCALED
        if is_same_scale and given < fresh / _ABSOLUTE_SHARE:
            absolute[name] = given
        else:
            warn(
                f"the absolute tolerance {given:g} does not fit the size of {name} in "
                f"'{ReferenceCondition.of(new).name}', so it is now {fresh:g}."
            )
    return {"relative": old["tolerance"]["relative"], "absolute": absolute}


def compare(model: Model, recorded: ConditionRecord, workers: Workers) -> tuple[bool, str]:
    """Whether the model still meets the record, and how far it moved."""
    if recorded["hexamers"]:
        return _compare_moments(model, recorded, workers)
    courses = _courses(model, ReferenceCondition.of(recorded))
    relative, absolute = recorded["tolerance"]["relative"], recorded["tolerance"]["absolute"]
    gaps, beyond = {}, []
    for name, values in courses.items():
        expected = np.array(recorded["courses"][name], float)
        gaps[name] = abs(values - expected)
        if not (gaps[name] <= absolute[name] + relative * abs(expected)).all():
            beyond.append(name)
    shown = (beyond or list(courses))[0]
    return not beyond, f"{shown} moved by up to {gaps[shown].max():.2g}"


def compare_rhythms(model: Model, recorded: ConditionRecord) -> tuple[bool, str]:
    """Whether the model has its recorded rhythm, or lack of one, and what there is to say of it."""
    was = recorded.get("rhythm")
    if was is None and recorded.get("period"):  # format 1 has one only if its short run showed it
        was = recorded["period"] / symbols(model).per_hour
    if was is None or (now := _rhythm(model, ReferenceCondition.of(recorded))) is None:
        return True, ""
    if not (was and now):
        news = f"a rhythm of {now:.3g} h is gained" if now else f"the rhythm of {was:.3g} h is lost"
        return was == now, news if was != now else ""
    tolerance = max(
        recorded["tolerance"]["relative"], _PERIOD if "rhythm" in recorded else _PERIOD_1
    )
    if math.isclose(was, now, rel_tol=tolerance):
        return True, f"the period stays {was:.3g} h"
    digits = max(3, 1 - math.floor(math.log10(abs(now - was) / was)))
    old, new = (f"{period:#.{digits}g}".rstrip(".") for period in (was, now))
    return False, f"the period went from {old} to {new} h"


def _rhythm(model: Model, condition: ReferenceCondition) -> float | None:
    """The period in hours; 0 for a steady state; None if the run settles on neither."""
    outcome = settle(_varied(model, condition), condition.columns[0], solver=CVODE)
    if outcome.regime == "oscillating":
        return float(stored(outcome.period, 6))
    return 0.0 if outcome.regime == "steady" else None


def _absolute(courses: Mapping[str, ArrayLike]) -> dict[str, float]:
    sizes = {name: float(np.abs(np.array(values, float)).max()) for name, values in courses.items()}
    # A column that stays near zero holds the solver's noise, which the largest column sets.
    floor = 1e-3 * max(sizes.values())
    return {name: float(stored(_ABSOLUTE_SHARE * max(s, floor), 1)) for name, s in sizes.items()}


def _stored(arrays: dict[str, Array]) -> dict[str, list[float | str]]:
    return {name: [stored(v, 8) for v in values] for name, values in arrays.items()}


def _varied(model: Model, condition: ReferenceCondition) -> Model:
    for name in condition.columns:
        observed(model, name)
    return model.with_values(condition.values)


def _courses(model: Model, condition: ReferenceCondition) -> dict[str, Array]:
    hours = time_grid(condition.hours, _POINTS) / symbols(model).per_hour
    rows = ode.integrate(_varied(model, condition), hours, condition.columns, _RTOL)
    return dict(zip(condition.columns, rows.T, strict=True))


def _ensemble(
    model: Model, condition: ReferenceCondition, runs: int, seed: int, workers: Workers
) -> Array:
    times = time_grid(condition.hours, _SAMPLED_TIMES + 1) / symbols(model).per_hour
    tube = Tube(_varied(model, condition))
    setup = prepare(tube, "gillespie", times, condition.columns[:1], condition.hexamers, seed)
    return np.array([rows[1:, 0] for rows in ensemble(setup, runs, workers)])


def _compare_moments(model: Model, recorded: ConditionRecord, workers: Workers) -> tuple[bool, str]:
    """Fresh runs, on another seed, against the recorded mean and variance."""
    runs = _ensemble(model, ReferenceCondition.of(recorded), _CHECKED_RUNS, 2, workers)
    mean, variance, fourth = (np.array(recorded[k]) for k in ("mean", "variance", "fourth_moment"))
    weight = 1 / len(runs) + 1 / recorded["runs"]
    rounding = 1e-7 * abs(mean) + 1e-150
    variance_of_squares = np.maximum(fourth - variance**2, 2 * variance**2 / len(runs))
    error_of_mean = np.sqrt(variance * weight) + rounding
    error_of_variance = np.sqrt(variance_of_squares * weight) + rounding**2
    mean_z = float(np.max(abs(runs.mean(axis=0) - mean) / error_of_mean))
    variance_z = float(np.max(abs(runs.var(axis=0, ddof=1) - variance) / error_of_variance))
    limits = recorded["tolerance"]
    holds = mean_z <= limits["mean_z"] and variance_z <= limits["variance_z"]
    return holds, f"the mean is {mean_z:.2g} standard errors off, and the variance {variance_z:.2g}"
