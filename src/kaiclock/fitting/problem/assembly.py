"""Put data, conditions, experiments and options together, and refuse what cannot be fitted."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from kaiclock.common.errors import InputError, listed, unknown, warn
from kaiclock.experiments import forward, table
from kaiclock.experiments.measurements import Measurement
from kaiclock.experiments.scores import rows_for
from kaiclock.fitting.fit_options import FitOptions
from kaiclock.fitting.problem.conditions import described_series
from kaiclock.fitting.problem.new_names import with_new_names, with_parameter
from kaiclock.fitting.problem.problem import Problem
from kaiclock.fitting.problem.space import FreeParameter, Space, space_of
from kaiclock.fitting.problem.time_series import Series
from kaiclock.model.kai.added_parameters import starts_in_forms
from kaiclock.model.kai.roles import START
from kaiclock.model.kai.totals import check_varied
from kaiclock.model.model import Model, observed, symbols
from kaiclock.model.sbml import dependencies
from kaiclock.model.values import Assignment, knowing
from kaiclock.oscillations.starts import OWN, RUNNING

FITTED_START = "start_fraction"

_USUAL_FRACTION = 0.3


def assemble(model: Model, data: pd.DataFrame | None, options: FitOptions) -> list[Problem]:
    """The problem under each initial condition that the series may have had."""
    if data is None:
        _check_without_data(options)
    model = knowing(model, options.free or ())
    series = [] if data is None else described_series(model, data, options)
    model, new_axes = with_new_names(model, series, options)
    table_rows: tuple[Measurement, ...] = ()
    if options.experiments is not None:
        table_rows = rows_for([model], options.experiments, options.observe)
    held = _held_out(options.hold_out, series, table_rows)
    held_rows = tuple(row for row in table_rows if held & {row.name, row.group})
    rows = _fitted_rows(model, [row for row in table_rows if row not in held_rows])
    fitted = [one for one in series if one.name not in held]
    if not fitted and not rows:
        raise InputError("Nothing is left to fit; hold out less, or give rows that can be asked.")
    space = _space(model, fitted, rows, options, new_axes)
    quantity = _main_quantity(model, options.observe, series, rows)

    problems = []
    for start in _initial_conditions(model, series):
        started = [_completed(model, one, start, quantity) for one in series]
        problem = Problem(
            model=model,
            series=tuple(one for one in started if one.name not in held),
            rows=rows,
            space=space,
            columns=tuple(dict.fromkeys([quantity, *(one.observe for one in started)])),
            solver=options.solver,
            held_series=tuple(one for one in started if one.name in held),
            held_rows=held_rows,
            table_rows=table_rows,
        )
        problems.append(problem)
    _check_experiments(problems[0])
    if len(problems) > 1:
        unsaid = {one.name for one in series if one.experiment.start is None}
        problems[1:1] = _with_fitted_fraction(problems[0], unsaid)
    if not _has_enough_data(problems[0]):
        raise InputError(
            f"The data have too few times to fit {problems[0].fitted_count} unknowns and the "
            "noise; free fewer parameters, or give errors, or --scale and --offset."
        )
    return list(filter(_has_enough_data, problems))


def _check_without_data(options: FitOptions) -> None:
    if options.experiments is None:
        raise InputError("There is nothing to fit; give DATA, --experiments FILE, or both.")
    if options.conditions is not None:
        raise InputError("--conditions describes the series of DATA; give that too.")
    for option in ("start", "scale", "offset", "drift"):
        if (given := getattr(options, option)) is not None and given is not False:
            warn(f"--{option} describes the series of DATA, so it changes no experiment.")


def _held_out(
    names: Sequence[str], series: Sequence[Series], rows: Sequence[Measurement]
) -> set[str]:
    known = [one.name for one in series]
    known += [name for row in rows for name in (row.group, row.name) if name]
    for name in names:
        if name not in known:
            raise unknown("series, row or experiment to hold out", name, dict.fromkeys(known))
    return set(names)


def _fitted_rows(model: Model, rows: Sequence[Measurement]) -> tuple[Measurement, ...]:
    """Those with a value that the model can be asked for."""
    rows = [row for row in rows if row.has_value]
    obstacles = {row.name: why for row in rows if (why := forward.obstacle(model, row))}
    if obstacles:
        warn(
            f"Not fitted, as {model.name} cannot be asked: {listed(map(repr, obstacles), 30)} "
            f"({next(iter(obstacles.values())).removesuffix('.')})."
        )
    return tuple(row for row in rows if row.name not in obstacles)


def _space(
    model: Model,
    series: Sequence[Series],
    rows: Sequence[Measurement],
    options: FitOptions,
    new_axes: Mapping[str, FreeParameter],
) -> Space:
    experiments = [one.experiment for one in series]
    experiments += [part.experiment for row in rows for part in row.parts]

    def is_overridden(name: str) -> bool:
        return all(one.overrides(model, name) for one in experiments)

    if (free := options.free) is None:
        if not (usual := symbols(model).roles.usual_rates) and not new_axes:
            raise InputError(f"{model.name} has no usual rates to fit; choose some with --free.")
        free = [*(name for name in usual if not is_overridden(name)), *new_axes]
    space = space_of(model, free, options.bounds, new_axes)
    if idle := list(filter(is_overridden, free)):
        setters = ["the conditions set it for every series"] if series else []
        setters += ["the experiments set it in every row"] if rows else []
        raise InputError(
            f"{idle[0]} is free, but {' and '.join(setters)}; empty its column, or leave it out "
            "of --free."
        )
    check_varied(model, space.names)
    return space


def _main_quantity(
    model: Model, observe: str | None, series: Sequence[Series], rows: Sequence[Measurement]
) -> str:
    """The id whose period is reported, and that `predict` follows unless told otherwise."""
    named: list[str | None] = [one.observe for one in series]
    named = named or [row.observe for row in rows if row.time is None]
    if not named:
        return observe or symbols(model).roles.observed or rows[0].quantity
    if len(set(named)) > 1:  # as the bands of a gel, whose tube's phase is that of `p`
        observe = observe or symbols(model).roles.observed
        return observed(model, observe or (named[0] if all(named) else None))
    return observed(model, named[0] or observe)


def _initial_conditions(model: Model, series: Sequence[Series]) -> list[str]:
    """Those to try for the series whose start nothing gives."""
    unsaid = [one for one in series if one.experiment.start is None]
    if any(one.terms["phase"] != f"phase of {one.name}" or one.origin for one in unsaid):
        return [RUNNING]
    return [OWN, RUNNING] if unsaid and dependencies.is_autonomous(model) else [OWN]


def _with_fitted_fraction(problem: Problem, names: set[str]) -> list[Problem]:
    """With these series mixed from one stock of KaiC that was partly phosphorylated already.

    None if the model has no such start, or anything else says in what forms its KaiC begins.
    """
    model, inside = problem.model, symbols(problem.model)
    recipes = (one.experiment.recipe for one in problem.series if one.name in names)
    given = {*model.changes, *problem.space.names, *(a.name for one in recipes for a in one)}
    can_start = START in inside.names or starts_in_forms(model.base_sbml)
    if not can_start or given & {START, *inside.roles.forms} or FITTED_START in inside.names:
        return []

    def started(series: Series) -> Series:
        recipe = (*series.experiment.recipe, Assignment(START, FITTED_START))
        experiment = replace(series.experiment, recipe=recipe, start=0.0)
        return replace(series, experiment=experiment) if series.name in names else series

    title = "phosphorylated fraction at time zero"
    extended = replace(
        problem,
        model=with_parameter(model, FITTED_START, _USUAL_FRACTION, "dimensionless", title),
        series=tuple(map(started, problem.series)),
        held_series=tuple(map(started, problem.held_series)),
        space=Space((*problem.space.axes, FreeParameter(FITTED_START, 0, 1, 0, 1))),
    )
    return [extended]


def _completed(model: Model, series: Series, start: str, quantity: str) -> Series:
    if series.experiment.start is None:
        series = replace(series, experiment=replace(series.experiment, start=start))
    with table.located(f"Series {series.name!r}"):
        if series.is_running and dependencies.is_driven_by_time(model):
            raise InputError(
                f"{model.name} is driven by time, so it cannot have been running before time zero; "
                "give --start model."
            )
        if series.origin and not series.is_running:
            raise InputError(
                f"With --start, time begins at zero, but the data begin at {series.origin:g} h."
            )
        return replace(series, observe=observed(model, series.observe or quantity))


def _check_experiments(problem: Problem) -> None:
    """Refuse now what could not be done to a tube. In the search it would pass for a bad point."""
    model = problem.shared(problem.own_point)
    for series in (*problem.series, *problem.held_series):
        with table.located(f"Series {series.name!r}"):
            replace(series.experiment, start=None).tube(model)
            series.experiment.mixed(model)
        last = series.time[-1]
        if late := [step for step in series.experiment.protocol.steps if step.time > last]:
            warn(f"{series.name!r} ends at {last:g} h, before its step {late[0]}.")


def _has_enough_data(problem: Problem) -> bool:
    """Estimating the noise takes two values more than there are unknowns.

    Given errors need none: what the data then leave open is reported as not identified.
    """
    times = sum(len(np.unique(one.time)) for one in problem.series)
    return all(problem.has_errors) or times + len(problem.rows) >= problem.fitted_count + 2
