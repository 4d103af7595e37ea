"""Fit a model to one measured series, or to many at once."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.batches import time_courses
from kaiclock.errors import InputError, require_range, warn
from kaiclock.executor import Progress, Workers, quietly
from kaiclock.files import PathLike
from kaiclock.fitting.beginnings import RUNNING, checked_start
from kaiclock.fitting.joint.conditions import Condition, read_conditions
from kaiclock.fitting.joint.design import Defaults, design
from kaiclock.fitting.joint.results import fit_jointly
from kaiclock.fitting.problem import Problem, check_series
from kaiclock.fitting.results import Fit, conclude
from kaiclock.fitting.search import search
from kaiclock.fitting.space import space_of, usual_rates
from kaiclock.measurements.cosinor import find_cosine, plain_cosine
from kaiclock.measurements.series import tidy
from kaiclock.model.loading import load
from kaiclock.model.model import Model, observed
from kaiclock.rhythms.settling import MAX_HOURS, settle

MAX_STARTS = 1000

_PATIENCE = 100  # cycles of the data that a clock gets to settle in


def fit(
    data: pd.DataFrame,
    model: Model | PathLike = "full",
    *,
    free: Sequence[str] | None = None,
    bounds: Mapping[str, tuple[float, float]] | None = None,
    start: float | str | None = None,
    scale: float | None = None,
    offset: float | None = None,
    observe: str | None = None,
    starts: int = 8,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: Any = None,
    progress: Progress = quietly,
    conditions: PathLike | pd.DataFrame | None = None,
    drift: bool = False,
    new_values: Mapping[str, float] | None = None,
) -> Fit:
    """Fit the `free` parameters (default: two rates of a Kai model) to `data`.

    Each stays within its `bounds` (default: a tenth to ten times its value). The clock is taken to
    be running, at a phase that is fitted, unless `start` gives the phosphorylated fraction at time
    zero, or is "model" for the model's own initial state. The data are `scale` times the observed
    quantity plus `offset`, and with `drift` a line; these are fitted unless given.

    With `conditions`, a file or a table with a row for each series, the parameters are shared by
    all those series, and `start` is chosen by the data unless given. `new_values` are for the names
    that the conditions bring in. `progress(items, total, what)` may wrap each stage's jobs.
    """
    model, workers, bounds = load(model), Workers(jobs, scheduler), bounds or {}
    require_range("--starts", starts, 1, MAX_STARTS)
    for option, number in (("--scale", scale), ("--offset", offset)):
        if number is not None and not math.isfinite(number):
            raise InputError(f"{option} is {number}; give a finite number.")
    series, seed = tidy(data), time_courses.choose_seed(seed)
    origin = {"file": data.attrs.get("file"), "notes": data.attrs.get("notes", [])}
    settings = {"starts": starts, "seed": seed}
    if conditions is not None or drift:
        if conditions is None:
            rows, start = [Condition(_only_name(series))], RUNNING if start is None else start
        else:
            rows = read_conditions(conditions, model)
        defaults = Defaults(start, scale, offset, drift, observe)
        readings = design(model, series, rows, defaults, free, bounds, new_values or {})
        return fit_jointly(readings, workers, progress, origin, settings)
    model, name = model.with_values(new_values), _only_name(series)
    time, values = series[name]
    check_series(name, time, values)
    free = usual_rates(model) if free is None else free
    space, quantity = space_of(model, free, bounds), observed(model, observe)
    start = None if start is None or start == RUNNING else checked_start(model, start, time)
    unknowns = len(space) + [start, scale, offset].count(None)
    if len(np.unique(time)) < unknowns + 2:
        raise InputError(
            f"{len(np.unique(time))} times are too few to fit {unknowns} unknowns; free fewer "
            "parameters, or give --scale and --offset."
        )
    period, max_hours = math.nan, MAX_HOURS
    if start is None:
        cosine = find_cosine(time, values)
        if cosine.reason:
            warn(
                f"The data show no rhythm ({cosine.reason}), but are fitted as a running clock. "
                "For a reaction that begins at time zero, give --start."
            )
        period = plain_cosine(time, values)[0] if cosine.reason else cosine.period
        if space:
            own = np.nan_to_num(settle(model, quantity).hours)
            max_hours = min(max(_PATIENCE * period, 2 * own), MAX_HOURS)
    problem = Problem(model, quantity, time, values, space, start, scale, offset, max_hours)
    optima = search(problem, period, starts, seed, workers, progress)
    return conclude(problem, optima, {**origin, "series": name}, settings)


def _only_name(series: Mapping[str, object]) -> str:
    if len(series) > 1:
        names = ", ".join(map(repr, list(series)[:6])) + (", ..." if len(series) > 6 else "")
        raise InputError(
            f"The data hold {len(series)} series ({names}); choose one with --value or --where, "
            "join replicates with --pool, or fit them all with --conditions."
        )
    return next(iter(series))
