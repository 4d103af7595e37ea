"""By how many percent the period and the amplitude change, for one percent of each parameter."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from kaiclock.arrays import Array
from kaiclock.errors import ComputationError, InputError, warn
from kaiclock.executor import Progress, Workers, quietly, run_jobs
from kaiclock.files import PathLike
from kaiclock.model import dependencies
from kaiclock.model.loading import load
from kaiclock.model.model import Model, described, label, observed, symbols
from kaiclock.rhythms import limit_cycle
from kaiclock.rhythms.limit_cycle import LimitCycle
from kaiclock.rhythms.settling import settle
from kaiclock.simulation import ode
from kaiclock.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

_STEPS = (1e-2, 2e-3, 4e-4, 8e-5)  # in the logarithm, each tried in turn
_ERROR = 1e-3  # of a derivative, from the measurement of the cycles
_BEND = 0.1  # the most by which the slopes on the two sides may differ, for a slope of 1


def sensitivity(
    model: Model | PathLike,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Progress = quietly,
) -> pd.DataFrame:
    """A row for each parameter: `id`, and the log-log derivatives of `period` and `amplitude`.

    The largest effect on the period comes first. A parameter that is zero has derivatives of zero.
    They are NaN, with a warning, where the rhythm does not change smoothly.
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    names = list(symbols(model).constants)
    names += [name for name in symbols(model).computed if name in model.changes]
    if not names:
        raise InputError(f"{model.name} has no parameters; give its numbers names.")
    cycle = limit_cycle.find(model, observed(model, observe), solver=solver)
    used = {cycle.solver}
    centre = _measure(cycle, {}, 1e-6, used)
    work = run_jobs(partial(_derivatives, cycle, centre), names, workers)
    found = dict(progress(work, len(names), "parameters"))
    rows = [(name, *found[name]) for name in names]
    table = pd.DataFrame(rows, columns=["id", "period", "amplitude", "solver"])
    used.update(table.pop("solver"))
    if len(rough := table["id"][table["period"].isna()]):
        warn(f"The rhythm does not change smoothly with {', '.join(rough)}: it has no derivative.")
    table = table.sort_values("period", key=lambda c: -abs(c), kind="stable", ignore_index=True)
    labels = {name: label(model, name) for name in names}
    return described(table, "sensitivity", model, names=labels, solver=name_solvers(used))


def _derivatives(cycle: LimitCycle, centre: Array, name: str) -> tuple[float, float, str]:
    """Central differences, or one-sided ones at a limit, with smaller steps where they bend."""
    value = cycle.model.value(name)
    if value == 0 or math.isinf(value):
        return 0.0, 0.0, ""
    used: set[str] = set()

    def at(shift: float) -> Array | None:
        try:
            return _measure(cycle, {name: value * math.exp(shift)}, _ERROR * abs(shift), used)
        except (InputError, ComputationError):
            return None

    for step in _STEPS:
        points = {-1: at(-step), 0: centre, 1: at(step)}
        for side in (-1, 1):
            if points[-side] is None and points[side] is not None:
                points[2 * side] = at(2 * side * step)
        places = sorted(place for place, found in points.items() if found is not None)
        if len(places) == 3:
            bend, slope, _ = np.polyfit(places, np.array([points[i] for i in places]), 2) / step
            if (abs(2 * bend) < _BEND * np.sqrt(np.maximum(abs(slope), 0.1))).all():
                of_period, of_amplitude = slope.round(4) + 0.0
                return of_period, of_amplitude, name_solvers(used)
    return math.nan, math.nan, name_solvers(used)


def _measure(cycle: LimitCycle, values: dict[str, float], error: float, used: set[str]) -> Array:
    """The logarithms of the period and the amplitude of the cycle next to `cycle`.

    The solvers that run are added to `used`.
    """
    model, period = cycle.model.with_values(values), cycle.period
    with ode.start(model, cycle.columns, limit_cycle.RTOL, solver=cycle.solver_choice) as run:
        if dependencies.is_autonomous(model) and not dependencies.feeds_start(model, values):
            run.put(run.states, cycle.state)
        else:
            outcome = settle(model, cycle.columns[0], solver=cycle.solver_choice)
            used.add(outcome.solver)
            if outcome.regime != "oscillating":
                raise ComputationError("the rhythm ends")
            limit_cycle.skip_to(run, outcome.hours, period := outcome.period)
        period_and_amplitude = limit_cycle.refine(run, period, len(cycle.wave), error)
        used.add(run.solver)
    return np.log(period_and_amplitude)
