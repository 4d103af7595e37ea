"""Time courses as tables, from any engine."""

import secrets
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError, require_range, unknown
from kaiclock.common.executor import Workers, run_jobs
from kaiclock.model.model import described, symbols
from kaiclock.model.tubes import Tube
from kaiclock.simulation.solvers import CVODE
from kaiclock.simulation.stochastic import gillespie
from kaiclock.simulation.stochastic.counting import StochasticSetup, count

DEFAULT_HOURS = 120.0
MAX_HOURS = 1_000_000
MAX_POINTS = 1_000_000
MOST_DEFAULT_POINTS = 100_001
MAX_RUNS = 1_000_000
MAX_ROWS = 5_000_000
MAX_VALUES = 60_000_000
STOCHASTIC_ENGINES = ("gillespie", "ssa")
ODE_ENGINES = ("ode", CVODE)  # two names for one engine
ENGINES = (*ODE_ENGINES, *STOCHASTIC_ENGINES)


def prepare(
    tube: Tube,
    engine: str,
    times: Array,
    columns: Sequence[str],
    hexamers: int | None,
    seed: int | None,
    *,
    counts: bool = False,
) -> StochasticSetup:
    if engine not in STOCHASTIC_ENGINES:
        raise unknown("stochastic engine", engine, STOCHASTIC_ENGINES)
    if "run" in columns:
        raise InputError("The model has the id 'run', which names a column here; rename it.")
    counted = count(tube, times, columns, hexamers, choose_seed(seed), counts)
    if engine == "gillespie":
        return gillespie.prepare(counted)
    from kaiclock.simulation.stochastic import ssa  # Numba is slow to import

    return ssa.prepare(counted)


def ensemble(setup: StochasticSetup, runs: int, workers: Workers, done: int = 0) -> Iterator[Array]:
    """The rows of each run but the first `done`, in order, whatever the workers."""
    require_range("--runs", runs, 1, MAX_RUNS)
    return (rows for _, rows in run_jobs(setup.run, range(done, runs), workers, ordered=True))


def with_attrs(
    table: pd.DataFrame, tube: Tube, solver: str, *, counts: bool = False
) -> pd.DataFrame:
    """The table, with its solver and what its plot needs in `attrs`."""
    model, spans = tube.model, tube.spans(float(table["time"].iloc[-1]))
    shading = [tuple(span) for span in spans]
    units = {span.name: symbols(model).units.get(span.name.rstrip("+"), "") for span in spans}
    described(table, "time_course", model, spans=shading, span_units=units, solver=solver)
    if counts:
        counted = (name for name in symbols(model).species if name in table)
        table.attrs["labels"] |= {name: f"{name} (molecules)" for name in counted}
    return table


def time_grid(hours: float, points: int | None) -> Array:
    require_range("--hours", hours, 1e-9, MAX_HOURS)
    if points is None:
        points = min(max(round(hours * 10), 100) + 1, MOST_DEFAULT_POINTS)
    require_range("--points", points, 2, MAX_POINTS)
    return np.linspace(0, hours, points)


def check_size(runs: int, times: Array, columns: Sequence[str]) -> None:
    require_range("--runs", runs, 1, MAX_RUNS)
    if runs * len(times) > MAX_ROWS:
        raise InputError(
            f"{runs:,} runs of {len(times):,} points are past the limit of {MAX_ROWS:,} rows; "
            "ask for fewer, or for a --summary."
        )
    if len(times) * len(columns) > MAX_VALUES:
        raise InputError(
            f"{len(times):,} points of {len(columns):,} columns are past the limit of "
            f"{MAX_VALUES:,} values; ask for fewer --points."
        )


def choose_seed(seed: int | None) -> int:
    if seed is not None and seed < 0:
        raise InputError(f"--seed is {seed}; give zero or more.")
    return secrets.randbits(32) if seed is None else seed


def table_of(times: Array, columns: Sequence[str], rows: Array) -> pd.DataFrame:
    return pd.DataFrame(np.column_stack([times, rows]), columns=["time", *columns])
