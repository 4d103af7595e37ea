"""Time courses as tables, from any engine.

A rhythm sampled less than twice a period looks like a slower one (Shannon, Proc. IRE 37:10, 1949),
and nothing in the samples gives it away. A few more samples, between the others, do.
"""

import secrets
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array, Mask
from kaiclock.common.errors import InputError, require_range, unknown
from kaiclock.common.executor import Workers, run_jobs, shown
from kaiclock.model.model import described, symbols
from kaiclock.model.tubes import Tube
from kaiclock.simulation.interpolation import interpolate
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

_PROBES = 15
_GOLDEN = (5**0.5 - 1) / 2  # its multiples are in step with no period
_MISSED = 0.02  # of a column's range: the most that interpolation misses half of the probes by
_NOISE = 1e-6  # of its size
_FINER = 10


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
    work = run_jobs(setup.run, range(done, runs), workers, ordered=True)
    return (rows for _, rows in shown(work, runs - done, "runs"))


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


def sample_faithfully(
    course: Callable[[Array], Array], times: Array, most_points: int
) -> tuple[Array, Array, Mask]:
    """The times, the rows of `course` at them, and the columns that they fail to follow.

    The even grid `times` is made finer while it fails the first column, up to `most_points`.
    """
    while True:
        places = np.linspace(len(times) // 3, len(times) - 2, _PROBES).astype(np.intp)
        probes = times[places] + (np.arange(1, _PROBES + 1) * _GOLDEN % 1) * (times[1] - times[0])
        rows, between = np.split(course(np.append(times, probes)), [len(times)])
        late = np.vstack([rows[places[0] :], between])
        misses = np.median(abs(interpolate(times, rows, places, probes) - between), axis=0)
        is_missed = misses > _MISSED * np.ptp(late, axis=0) + _NOISE * abs(rows[1:]).max(axis=0)
        points = min(_FINER * (len(times) - 1) + 1, most_points)
        if not is_missed[0] or points <= len(times):
            return times, rows, is_missed
        times = np.linspace(times[0], times[-1], points)
