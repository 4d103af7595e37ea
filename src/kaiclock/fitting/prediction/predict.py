"""A fit's prediction of a time course or of an experiments table, with its 95% band."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, InputError, one_line, require_range, warn
from kaiclock.common.executor import HERE, Workers, run_all
from kaiclock.experiments import scores
from kaiclock.experiments.experiment import Experiment
from kaiclock.experiments.forward import Predicted, Status
from kaiclock.experiments.measurements import Measurement
from kaiclock.fitting.prediction import bands
from kaiclock.fitting.prediction.calibration import Calibration, calibration_of
from kaiclock.fitting.prediction.samples import Sampler, differences, values_of
from kaiclock.fitting.results import Fit
from kaiclock.model import protocols
from kaiclock.model.kai.roles import READOUTS
from kaiclock.model.loading import ModelSource
from kaiclock.model.model import Model, observed, symbols
from kaiclock.model.values import Assignment, parse_value
from kaiclock.oscillations.starts import parse_start
from kaiclock.simulation.ode.protocol_runs import course, require_physical
from kaiclock.simulation.solvers import AUTO, check_solver
from kaiclock.simulation.time_courses import DEFAULT_HOURS, time_grid, with_attrs
from kaiclock.storage.files import PathLike

MAX_POINTS = 100_001

_TIMES_TO_SHOW_PEAKS = 200


def predict(
    fit: Fit | ModelSource,
    hours: float | None = None,
    points: int | None = None,
    *,
    experiments: PathLike | pd.DataFrame | None = None,
    values: Mapping[str, float | str] | None = None,
    mix: Mapping[str, float] | None = None,
    start: float | str | None = None,
    at: str | Iterable[protocols.Timed] = (),
    every: float | None = None,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Predict from a fit, with a 95% band from the uncertainty of its parameters.

    The band holds at each point by itself. It is for the model's own quantity, so it leaves out
    the noise of a new measurement, and any error in the model's structure.

    Args:
        fit: What `fit` returned, the folder that it saved, or the name of a model that we
            calibrated: "calibrated" or "phosphoforms".
        hours: The length of the time course. By default, 120.
        points: Its number of rows. By default, ten an hour.
        experiments: An experiments table to predict in place of a time course, as a file, a
            DataFrame, or "published" for the bundled one. Its rows need no value.
        values: Parameters or initial values to set, by id. An id in place of a number
            stands for its fitted value, with its uncertainty.
        mix: A recipe: `KaiA`, `KaiB` and `KaiC` in µM of monomer.
        start: The tube at time zero, as `simulate` takes it. By default, the fitted model's own.
        at: Steps during the run, such as "30:k_pf=0.2", as `simulate` takes them. Here too
            an id stands for its fitted value, so "36:k_pf=k_pf" ends a pulse.
        every: The hours after which those steps repeat.
        observe: The id to predict. By default, the one that was fitted. For rows of `experiments`
            that name none, it is by default the `observe` that `fit` was given, or else `p`.
        solver: "auto" or "cvode".
        jobs: How many processes share the runs. By default, one a core.
        scheduler: A Dask scheduler's address or a `Client`, in place of local processes.

    Returns:
        `time`, `p`, `p_low` and `p_high`, with the observed id in place of `p`. With
        `experiments`, the table of `score` with `low` and `high`. Where the band is unknown, as
        for a fit that its bounds hold back, it is NaN, and a warning or `reason` gives the cause.

    Example:
        >>> import pandas as pd
        >>> data = pd.DataFrame({"time": range(6), "value": [10.1, 8.1, 6.8, 5.4, 4.6, 3.6]})
        >>> decay = kaiclock.load("S => ; k * S; S = 10; k = 0.1")
        >>> fitted = kaiclock.fit(
        ...     data, decay, free=["k"], observe="S", start="model", scale=1, offset=0, jobs=1
        ... )
        >>> kaiclock.predict(fitted, 10, 2, jobs=1).round(1)
           time     S  S_low  S_high
        0   0.0  10.0   10.0    10.0
        1  10.0   1.3    1.2     1.5
    """
    if isinstance(hours, pd.DataFrame | str | Path):  # where `score` takes its table
        raise InputError("The second argument is the hours; give a table as experiments=.")
    calibration = calibration_of(fit)
    if not calibration.optima:
        raise InputError(calibration.lack)
    if calibration.lack:
        warn(f"The band is left empty. {calibration.lack}")
    sampler = Sampler(calibration.model, check_solver(solver), workers=Workers(jobs, scheduler))
    given = [*(mix or {}).items(), *(values or {}).items()]
    experiment = Experiment(
        recipe=tuple(Assignment(name, *parse_value(str(value), name)) for name, value in given),
        start=None if start is None else parse_start(start),
        protocol=protocols.parse(at, every),
    )
    if experiments is None:
        times = time_grid(DEFAULT_HOURS if hours is None else hours, points)
        require_range("--points", len(times), 2, MAX_POINTS)
        # As in `simulate`, "36:atp=atp" goes back to a value that was set, unless it was fitted.
        fitted = calibration.optima[0]
        numbers = [
            a for a in experiment.recipe if a.name not in fitted and not isinstance(a.value, str)
        ]
        sampler = replace(sampler, common=Experiment(tuple(numbers)))
        return _time_course(calibration, sampler, experiment, times, observe or calibration.observe)
    if experiment.protocol or (hours, points) != (None, None):
        raise InputError(
            "--hours, --points, --at and --every are for a time course; leave them out with "
            "--experiments."
        )
    sampler = replace(sampler, common=experiment, observe=observe or calibration.observe_in_rows)
    rows = scores.rows_for([sampler.prepared({})], experiments, sampler.observe)
    return _table(calibration, sampler, rows)


def _time_course(
    calibration: Calibration,
    sampler: Sampler,
    experiment: Experiment,
    times: Array,
    observe: str | None,
) -> pd.DataFrame:
    name = observed(sampler.model, observe)
    tube = experiment.tube(sampler.prepared({}), name, sampler.solver)
    require_physical(tube, times[-1], sampler.solver)
    rows, solver = course(tube, times, [name], solver=sampler.solver)
    best, reach = rows[:, 0], np.full((2, len(times)), np.nan)
    if not calibration.lack:
        reach, cause = _reach_in_time(calibration, sampler, (experiment, name, times))
        if cause:
            warn(f"The band is left empty: {cause}.")
    low, high = _edges(best, reach, *_range_of(tube.model, name))
    table = pd.DataFrame({"time": times, name: best, f"{name}_low": low, f"{name}_high": high})
    table.attrs["band"] = "95% band"
    return with_attrs(table, tube, solver)


def _reach_in_time(
    calibration: Calibration, sampler: Sampler, readings: tuple[Experiment, str, Array]
) -> tuple[Array, str]:
    """The reach of the band of an id in one experiment at some times, or NaN and the cause."""
    experiment, name, times = readings
    grid = np.union1d(times, np.linspace(0, times.max(), _TIMES_TO_SHOW_PEAKS))
    try:
        reach = bands.reach_of_course(calibration, partial(sampler.courses, experiment, name, grid))
    except ComputationError as error:
        cause = f"the run fails in a part of the fit's 95% region ({one_line(error).rstrip('.')})"
        return np.full((2, len(times)), np.nan), cause
    return reach[:, np.searchsorted(grid, times)], ""


def _table(calibration: Calibration, sampler: Sampler, rows: Sequence[Measurement]) -> pd.DataFrame:
    model = sampler.prepared({})
    best, answers = sampler.rows(rows, [*calibration.ends, *calibration.sets])
    reach, causes = np.full((2, len(rows)), np.nan), [""] * len(rows)
    if not calibration.lack:
        reach, causes = _reach_of_rows(calibration, best, answers)
        for places, (part, cause) in _reaches_in_time(calibration, sampler, rows, best):
            reach[:, places] = part
            for place in places:
                causes[place] = cause and f"no band: {cause}"
    explained = [
        replace(answer, reason="; ".join(filter(None, (answer.reason, cause))))
        for answer, cause in zip(best, causes, strict=True)
    ]
    table = scores.score_table(model, rows, explained)
    least, most = np.transpose([_range_of_row(model, row) for row in rows])
    low, high = _edges(values_of(best), reach, least, most)
    table.insert(list(table).index("predicted") + 1, "low", low)
    table.insert(list(table).index("low") + 1, "high", high)
    return table


def _reaches_in_time(
    calibration: Calibration,
    sampler: Sampler,
    rows: Sequence[Measurement],
    best: Sequence[Predicted],
) -> Iterable[tuple[list[int], tuple[Array, str]]]:
    """A row that reads an id at a time has the band of its time course. Each is with its places."""
    in_time: dict[tuple[Experiment, str], list[int]] = defaultdict(list)
    for place, (row, answer) in enumerate(zip(rows, best, strict=True)):
        if row.time is not None and row.reference is None and answer.status is Status.OK:
            in_time[row.experiment, row.quantity].append(place)
    readings = [
        (experiment, name, np.array([rows[place].time for place in places]))
        for (experiment, name), places in in_time.items()
    ]
    job = partial(_reach_in_time, calibration, replace(sampler, workers=HERE))
    reaches = run_all(job, readings, sampler.workers, "time courses")
    return zip(in_time.values(), reaches, strict=True)


def _reach_of_rows(
    calibration: Calibration, best: Sequence[Predicted], answers: Sequence[Sequence[Predicted]]
) -> tuple[Array, list[str]]:
    """The reach of each row's band, and the cause if it has none."""
    values = np.array([values_of(own) for own in answers])
    reach = bands.reach_in_quadrature(differences(values, best), len(calibration.axes))
    causes = []
    for place, own in enumerate(best):
        sampled = [of_set[place] for of_set in answers]
        candidates = [answer for answer in sampled if answer.status is not Status.UNPHYSICAL]
        odd = [a for a in candidates if math.isnan(a.value) != math.isnan(own.value)]
        if not odd:
            causes.append("")
        elif math.isnan(own.value):
            causes.append("a part of the fit's 95% region has a value")
        else:
            reach[:, place] = np.nan
            causes.append(f"no band: in a part of the fit's 95% region, {odd[0].reason}")
    return reach, causes


def _edges(best: Array, reach: Array, least: Array | float, most: Array | float) -> Array:
    """A sum in quadrature could pass the range of the quantity; the best value may do so itself."""
    low = np.where(best < least - 1e-9, best - reach[0], np.maximum(best - reach[0], least))
    high = np.where(best > most + 1e-9, best + reach[1], np.minimum(best + reach[1], most))
    return np.array([np.minimum(low, best), np.maximum(high, best)])


def _range_of(model: Model, name: str) -> tuple[float, float]:
    inside = symbols(model)
    if name in READOUTS and inside.roles.size is not None:
        return 0, 1
    return 0 if name in inside.species else -math.inf, math.inf


def _range_of_row(model: Model, row: Measurement) -> tuple[float, float]:
    if row.reference:
        return -math.inf, math.inf
    return _range_of(model, row.quantity) if row.time is not None else (row.kind.low, row.kind.high)
