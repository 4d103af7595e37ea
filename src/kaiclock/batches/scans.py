"""What a model settles on at each point of a grid of parameter values."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from kaiclock.common.errors import (
    ComputationError,
    InputError,
    collected_warnings,
    require_range,
    warn,
)
from kaiclock.common.executor import Workers, run_jobs
from kaiclock.continuation.columns import apart
from kaiclock.model.kai.limits import CannotBeAsked, Unphysical
from kaiclock.model.kai.totals import check_varied
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import (
    Model,
    described,
    in_hours,
    label,
    observed,
    parameter_label,
    resolve,
)
from kaiclock.model.values import knowing
from kaiclock.oscillations.settling import MAX_HOURS, UNSTABLE, Outcome, Regime, settle
from kaiclock.oscillations.starts import Start, started
from kaiclock.simulation.ode.protocol_runs import require_physical
from kaiclock.simulation.solvers import AUTO, check_solver, name_solvers
from kaiclock.storage.journal import Journal, JournalKind
from kaiclock.storage.ownership import digest

if TYPE_CHECKING:  # workers import this module, and start sooner without pandas
    import pandas as pd

MAX_POINTS = 100_000
SCAN = JournalKind("scan", parts="points", key="point")
"""It stays once the scan has finished, so that --resume can write the table again."""

_NO_TIME = 1e-9


@dataclass(frozen=True)
class Grid:
    """Points are numbered with the last parameter varying fastest."""

    model: Model
    axes: dict[str, tuple[float, ...]]
    quantity: str
    max_hours: float
    solver: str = AUTO

    @property
    def size(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def point(self, index: int) -> dict[str, float]:
        values = {}
        for name, axis in reversed(self.axes.items()):
            index, place = divmod(index, len(axis))
            values[name] = axis[place]
        return dict(reversed(values.items()))

    def settle(self, index: int) -> Outcome:
        try:
            model = self.model.with_values(self.point(index))
            require_physical(model, solver=self.solver)
        except (CannotBeAsked, ComputationError) as error:
            return Outcome(Regime.FAILED, reason=str(error))
        return settle(model, self.quantity, self.max_hours, solver=self.solver)

    def begin(self, journal: Journal, *, resume: bool) -> dict[int, Outcome]:
        """Start the journal, or go on with it. Gives the points that need not be run again."""
        with journal.reading():
            done = {index: Outcome(**entry) for index, entry in journal.entries()}
        header = {
            "model": digest(self.model.to_sbml().encode()),
            "--solver": self.solver,
            "--observe": self.quantity,
            "--max-hours": self.max_hours,
            "grid": digest(json.dumps([self.axes, self.quantity, self.max_hours]).encode()),
            "points": self.size,
        }
        journal.begin(header, resume=resume)
        return done if resume else {}

    def run(self, workers: Workers, done: Iterable[int] = ()) -> Iterator[tuple[int, Outcome]]:
        skipped = set(done)
        if workers.forks:  # compile once, for all of them
            with collected_warnings():
                settle(self.model, self.quantity, _NO_TIME, solver=self.solver)
        return run_jobs(self.settle, (i for i in range(self.size) if i not in skipped), workers)

    def table(self, outcomes: Mapping[int, Outcome]) -> pd.DataFrame:
        import pandas as pd

        rows = [
            (*self.point(index).values(), str(o.regime), o.period, o.low, o.high, o.hours, o.reason)
            for index, o in sorted(outcomes.items())
        ]
        quantity = self.quantity
        results = ["regime", "period", f"{quantity}_min", f"{quantity}_max", "hours", "reason"]
        # As an axis KaiC counts monomers, and as a quantity hexamers, so they need two names.
        is_ambiguous = quantity in self.axes and resolve(self.model, quantity)[0] != quantity
        taken = [*results, quantity] if is_ambiguous else results
        varied = dict(zip(apart(list(self.axes), taken), self.axes, strict=True))
        table = pd.DataFrame(rows, columns=[*varied, *results])
        if count := int((table["reason"] == UNSTABLE).sum()):
            warn(f"At {count} of {len(table)} points {UNSTABLE}. `reason` says at which.")
        labels = {column: parameter_label(self.model, name) for column, name in varied.items()}
        labels[quantity] = label(self.model, quantity)
        return described(
            table,
            "scan",
            self.model,
            labels=labels,
            quantity=quantity,
            unstable=UNSTABLE,
            solver=name_solvers(outcome.solver for outcome in outcomes.values()),
        )


def plan(
    model: Model,
    vary: Mapping[str, Iterable[float]],
    observe: str | None = None,
    max_hours: float = MAX_HOURS,
    solver: str = AUTO,
) -> Grid:
    axes = {name: tuple(values) for name, values in vary.items()}
    if not axes or not all(axes.values()):
        raise InputError("Nothing to vary; give each parameter at least one value.")
    if (size := math.prod(map(len, axes.values()))) > MAX_POINTS:
        raise InputError(
            f"The grid has {size:,} points, past the limit of {MAX_POINTS:,}; make it coarser."
        )
    require_range("--max-hours", max_hours, _NO_TIME, 1_000_000_000)
    model = knowing(model, axes)
    by_total = {resolve(model, name)[0]: name for name in axes}
    if twice := [name for name in axes if name not in by_total.values()]:
        other = by_total[resolve(model, twice[0])[0]]
        raise InputError(f"{twice[0]} and {other} are the same total; vary one of them.")
    for name, values in axes.items():
        for value in values:
            with suppress(Unphysical):  # such a point gets a row with the reason
                model.with_values({name: value})
    check_varied(model, axes)
    axes = {name: tuple(map(float, values)) for name, values in axes.items()}
    # A journal names the model in hours, so it is never mixed with one that counted otherwise.
    return Grid(
        in_hours(model), axes, observed(model, observe), float(max_hours), check_solver(solver)
    )


def scan(
    model: ModelSource,
    vary: Mapping[str, Iterable[float]],
    *,
    observe: str | None = None,
    max_hours: float = MAX_HOURS,
    jobs: int | None = None,
    scheduler: Any = None,
    solver: str = AUTO,
    start: Start | None = None,
) -> pd.DataFrame:
    """Find the regime, period and range that a model reaches at each point of a grid.

    Each point runs from the model's initial state, so the order of the points does not matter.

    Args:
        model: A model, or anything that `load` takes.
        vary: The values of each varied id. `KaiA`, `KaiB` and `KaiC` are in µM of monomer.
        observe: The id whose range is given. By default `p`.
        max_hours: A point that has not settled by then is `undecided`.
        jobs: The number of local processes. By default one a core.
        scheduler: A Dask scheduler's address, or a client, to run on instead.
        solver: "auto" uses our compiled Rosenbrock solver where it takes the model; "cvode" uses
            libRoadRunner's CVODE alone.
        start: The phosphorylated fraction of KaiC at time zero; or a phase such as "trough+6" on
            the cycle of `model` itself, from which every point then starts.

    Returns:
        A row for each combination of values. After the varied ids come `regime` (`oscillating`,
        `steady`, `undecided` or `failed`), `period`, the least and greatest observed value, the
        `hours` integrated, and a `reason`: why there is no verdict, or what it leaves out.
        `attrs["solver"]` names what ran.

    Example:
        >>> table = kaiclock.scan("full", {"KaiA": [0.2, 1.2]}, solver="cvode", jobs=1)
        >>> list(table["regime"]), table.attrs["solver"]
        (['steady', 'oscillating'], 'cvode')
    """
    model = started(load(model), start, observe, solver)
    grid = plan(model, vary, observe, max_hours, solver)
    return grid.table(dict(grid.run(Workers(jobs, scheduler))))
