"""Entrainment over a grid of day lengths and periods of the drive. `locking` has the method."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from kaiclock.common.errors import InputError, require_range
from kaiclock.common.executor import Workers, run_jobs, shown
from kaiclock.model import tubes
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import described, observed
from kaiclock.model.protocols import Changes
from kaiclock.model.sbml import dependencies
from kaiclock.model.tubes import Switch
from kaiclock.oscillations.attractors import Attractor
from kaiclock.oscillations.caveats import require_cycle
from kaiclock.oscillations.locking import Lock, Locking, lock
from kaiclock.simulation.ode.protocol_runs import require_physical
from kaiclock.simulation.solvers import AUTO, name_solvers

if TYPE_CHECKING:
    import pandas as pd

MAX_POINTS = 100_000
MAX_TURNS = 100  # of the free-running clock in one period of the drive


def entrain(
    model: ModelSource,
    night: Changes,
    day_length: float | Iterable[float],
    period: float | Iterable[float] = 24.0,
    *,
    observe: str | None = None,
    solver: str = AUTO,
    jobs: int | None = None,
    scheduler: Any = None,
) -> pd.DataFrame:
    """Drive a clock with days and nights, and find whether it locks and when it peaks.

    Each run starts at dawn. It is locked if it repeats once in each cycle of the drive, and comes
    back after the drive is shifted either way.

    Args:
        model: A model, or anything that `load` takes. It must oscillate by day.
        night: What parameters are from dusk until dawn: {"atp": 0.25}, "atp=25%" or "k_pf*=0.5".
        day_length: The hours from dawn to dusk: one value, or several.
        period: The hours from dawn to dawn: one value, or several.
        observe: The id whose peak is timed. By default `p`.
        solver: `auto`, or `cvode` for libRoadRunner's CVODE alone.
        jobs: The number of local processes. By default, one a core.
        scheduler: A Dask client, or the address of a scheduler, to run on instead.

    Returns:
        A row for each `day_length` and `drive_period`. If it is `locked`, `peak` (hours after dawn)
        and `amplitude` are those of a cosine with the drive's period. Otherwise they are NaN, and
        `reason` says what the clock does. `attrs` has the free-running `period`, and the `solver`
        that ran.

    Example:
        >>> table = kaiclock.entrain("rust2007", {"atp": 0.25}, day_length=[6, 12], jobs=1)
        >>> table["peak"].round(1).tolist()
        [5.9, 8.7]
    """
    import pandas as pd

    model, workers = load(model), Workers(jobs, scheduler)
    days, periods = _hours("--day-length", day_length), _hours("--period", period)
    require_range("The number of points", len(days) * len(periods), 1, MAX_POINTS)
    if max(days) >= max(periods):
        raise InputError(
            f"A day of {max(days):g} h leaves no night in a period of {max(periods):g} h; give "
            "a --day-length less than the --period."
        )
    switch = tubes.switch(model, night, "--night")
    if dependencies.uses_time(model):
        raise InputError(
            f"{model.name} is driven by time, so it has a drive of its own; remove that one, or "
            "study it with `scan`."
        )
    free = require_cycle(switch.model, observed(model, observe), solver)
    if max(periods) > MAX_TURNS * free.period:
        raise InputError(
            f"--period is {max(periods):g} h, past the limit of {MAX_TURNS} of the clock's own "
            f"periods of {free.period:.4g} h; give a shorter one, or use `simulate --every`."
        )
    require_physical(switch.during, solver=solver)

    grid = [(day, length) for day in days for length in periods]
    work = run_jobs(partial(_lock, free, switch), grid, workers, batched=False)
    found = dict(shown(work, len(grid), "points"))
    locks = [found[point] for point in grid]
    rows = [(one.locking is Locking.LOCKED, one.peak, one.amplitude, one.reason) for one in locks]
    table = pd.DataFrame(grid, columns=["day_length", "drive_period"]).join(
        pd.DataFrame(rows, columns=["locked", "peak", "amplitude", "reason"])
    )
    used = name_solvers([free.solver, *(one.solver for one in locks)])
    return described(
        table, "entrainment", model, period=free.period, night=switch.words, solver=used
    )


def _hours(option: str, given: float | Iterable[float]) -> list[float]:
    hours = [float(value) for value in (given if isinstance(given, Iterable) else [given])]
    if not hours or not all(0 < value < math.inf for value in hours):
        raise InputError(f"{option} needs hours above zero; give them like 6,12,18.")
    return hours


def _lock(free: Attractor, night: Switch, point: tuple[float, float]) -> Lock:
    return lock(free, night, *point)
