"""Run one experiment on a model: its time course, or a summary of many stochastic runs."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from kaiclock.common.errors import InputError, unknown, warn
from kaiclock.common.executor import Workers
from kaiclock.model import protocols
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import columns_of, observed
from kaiclock.model.protocols import Timed
from kaiclock.model.tubes import Tube, bind
from kaiclock.oscillations.starts import Start, started
from kaiclock.simulation.ode import protocol_runs
from kaiclock.simulation.solvers import CVODE
from kaiclock.simulation.time_courses import (
    DEFAULT_HOURS,
    ENGINES,
    MAX_VALUES,
    MOST_DEFAULT_POINTS,
    ODE_ENGINES,
    check_size,
    ensemble,
    prepare,
    sample_faithfully,
    table_of,
    time_grid,
    with_attrs,
)

if TYPE_CHECKING:
    from kaiclock.batches.ensembles import Summary


def simulate(
    model: ModelSource,
    hours: float = DEFAULT_HOURS,
    points: int | None = None,
    *,
    engine: str = "ode",
    hexamers: int | None = None,
    seed: int | None = None,
    runs: int = 1,
    counts: bool = False,
    observe: str | None = None,
    jobs: int | None = None,
    scheduler: Any = None,
    at: str | Iterable[Timed] = (),
    every: float | None = None,
    start: Start | None = None,
) -> pd.DataFrame:
    """Run a model, and return its time course.

    Args:
        model: A model, or anything that `load` takes.
        hours: The length of the run.
        points: The rows of a run. By default ten an hour, or more if the run changes faster.
        engine: "ode" or "cvode" for libRoadRunner's CVODE; "gillespie" for its direct method; or
            "ssa" for our own, which is as exact and far faster.
        hexamers: The size of a stochastic run, in KaiC hexamers. By default 1,000.
        seed: The seed of the stochastic runs. By default a fresh one.
        runs: The number of independent stochastic runs.
        counts: Give the species of a stochastic run in molecules, not µM.
        observe: The id in the first column after `time`. By default `p`.
        jobs: The number of local processes. By default one a core.
        scheduler: A Dask scheduler's address, or a client, to run on instead.
        at: Steps during the run, such as "30:atp=0.25", "30:k_pf*=1.3", "30:KaiA+=1.2" and
            "30:dilute=2", or (T, ID, VALUE). T is in hours.
        every: Repeat each step after this many hours.
        start: The phosphorylated fraction of KaiC at time zero; "trough+6" for the limit cycle,
            6 h after a trough; or "trough+0,trough+12" for a mixture of such tubes.

    Returns:
        The columns `time` and the observed quantity, then the other quantities and the species.
        `attrs["solver"]` names what ran. A stochastic engine adds the column `run`, and
        `attrs["seed"]`.

    Example:
        >>> table = kaiclock.simulate("full", 48, 5, start=0.2)
        >>> print(table["p"][0].round(6), len(table), table.attrs["solver"])
        0.2 5 cvode
    """
    times = time_grid(hours, points)
    tube = tube_for(model, hours, start, at, every, observe)
    columns = columns_of(tube.model, observe)
    check_size(runs, times, columns)
    if engine not in ENGINES:
        raise unknown("engine", engine, ENGINES)
    if engine in ODE_ENGINES:
        if hexamers is not None or seed is not None or runs != 1 or counts:
            raise InputError(
                "--hexamers, --seed, --runs and --counts need --engine gillespie or ssa."
            )
        most = 0 if points else min(MOST_DEFAULT_POINTS, MAX_VALUES // len(columns))
        times, rows, is_aliased = sample_faithfully(
            lambda grid: protocol_runs.course(tube, grid, columns)[0], times, most
        )
        table = table_of(times, columns, rows)
        table.attrs["aliased"] = list(itertools.compress(columns, is_aliased))
        return with_attrs(table, tube, CVODE)
    setup = prepare(tube, engine, times, columns, hexamers, seed, counts=counts)
    rows = np.concatenate(list(ensemble(setup, runs, Workers(jobs, scheduler))))
    table = table_of(np.tile(times, runs), columns, rows)
    table["run"] = np.repeat(np.arange(1, runs + 1), len(times))
    table.attrs["seed"] = setup.seed
    return with_attrs(table, tube, engine, counts=counts)


def summarise(
    model: ModelSource,
    hours: float = DEFAULT_HOURS,
    points: int | None = None,
    *,
    runs: int,
    hexamers: int | None = None,
    seed: int | None = None,
    observe: str | None = None,
    jobs: int | None = None,
    scheduler: Any = None,
    engine: str = "gillespie",
    at: str | Iterable[Timed] = (),
    every: float | None = None,
    start: Start | None = None,
) -> Summary:
    """Summarise the stochastic runs that `simulate` gives for the same engine and seed.

    The runs are not kept, so memory does not grow with their number.

    Args:
        model: A model, or anything that `load` takes.
        hours: The length of each run.
        points: The rows of the table. By default ten an hour.
        runs: The number of independent runs.
        hexamers: The size of each run, in KaiC hexamers. By default 1,000.
        seed: By default a fresh one.
        observe: The id to summarise. By default `p`.
        jobs: The number of local processes. By default one a core.
        scheduler: A Dask scheduler's address, or a client, to run on instead.
        engine: "gillespie" for libRoadRunner's direct method, or "ssa" for our faster one.
        at: Steps during the run, as for `simulate`.
        every: Repeat each step after this many hours.
        start: The tube at time zero, as for `simulate`.

    Returns:
        The mean and spread of the observed quantity over time, and of the period.

    Example:
        >>> summary = kaiclock.summarise("generic", 2, runs=5, seed=1, jobs=1)
        >>> list(summary.table.columns)
        ['time', 'p', 'p_sd', 'p_low', 'p_high']
    """
    from kaiclock.batches.ensembles import Tally  # SciPy is slow to import

    times = time_grid(hours, points)
    tube = tube_for(model, hours, start, at, every, observe)
    setup = prepare(tube, engine, times, [observed(tube.model, observe)], hexamers, seed)
    tally = Tally.empty(len(times))
    for rows in ensemble(setup, runs, Workers(jobs, scheduler)):
        tally = tally.plus(times, rows)
    summary = tally.summary(setup)
    with_attrs(summary.table, tube, engine)
    return summary


def tube_for(
    model: ModelSource,
    hours: float,
    start: Start | None,
    at: str | Iterable[Timed],
    every: float | None,
    observe: str | None,
) -> Tube:
    """What a run of `hours` starts from and undergoes, if the model can be asked for it."""
    protocol = protocols.parse(at, every)
    tube = bind(started(load(model), start, observe), protocol)
    if late := [str(step) for step in protocol.steps if step.time > hours]:
        warn(f"The run ends at {hours:g} h, before {', '.join(late)}; give more --hours.")
    protocol_runs.require_physical(tube, hours)
    return tube
