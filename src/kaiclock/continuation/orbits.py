"""The limit cycles of a model along one parameter, as a table."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from kaiclock.arrays import Array
from kaiclock.continuation import cycle_branches
from kaiclock.continuation.bifurcations import SEED_SHARES, SEED_STARTS, Sweep, hopf_points
from kaiclock.continuation.caveats import check_rates
from kaiclock.continuation.columns import apart
from kaiclock.continuation.flow import Flow
from kaiclock.continuation.parameter_space import Axis, ParameterSpace
from kaiclock.continuation.shooting import Orbit
from kaiclock.continuation.special_points import Special
from kaiclock.errors import ComputationError, warn
from kaiclock.executor import Progress, quietly
from kaiclock.files import PathLike
from kaiclock.model.loading import load
from kaiclock.model.model import Model, described, label, observed

_RESULTS = ("stable", "multiplier", "branch", "point", "second_multiplier", "error")
_TICKS = 30


@dataclass
class _Branch:
    rows: list[tuple[Orbit, str]] = field(default_factory=list)
    ends: dict[bool, Special] = field(default_factory=dict)
    """The Hopf points where it ends, by whether that is its first end."""


def cycles(
    model: Model | PathLike,
    parameter: str,
    low: float,
    high: float,
    *,
    observe: str | None = None,
    search: bool = True,
    progress: Progress = quietly,
) -> pd.DataFrame:
    """Follow the limit cycles, stable or not, as `parameter` goes from `low` to `high`.

    Rows are in order along each `branch`: the parameter, `period`, the least and greatest value of
    the observed quantity, `stable`, and `multiplier`, the size of the largest Floquet multiplier
    but the trivial one. `point` marks a `fold`, a period `doubling`, a `torus` or a `crossing`.
    `error` is how far the trivial multiplier is from 1. Without `search`, only the cycles born at
    Hopf points of the first branch of steady states are followed, which is quicker.
    """
    model = load(model)
    sweep = Sweep(model, parameter, low, high, observed(model, observe))
    table = cycles_of(sweep, search=search, progress=progress)
    if table.empty:
        raise ComputationError(
            f"No limit cycle of {model.name} was found for {parameter} from {low:g} to {high:g}: "
            "none starts at a Hopf point there, and no run closes on one. Try another range."
        )
    return table


def cycles_of(sweep: Sweep, *, search: bool = True, progress: Progress = quietly) -> pd.DataFrame:
    """The table of `cycles`, which may be empty. `attrs["hopf"]` has the ends of its branches."""
    space = ParameterSpace(sweep.model, {sweep.parameter: (sweep.low, sweep.high)})
    space.steady.require_settling(sweep.quantity)
    # Towards zero, cycles change too little to be worth following decade by decade.
    axis, found = space.axes[0], list[_Branch]()
    axis = replace(axis, is_logarithmic=axis.is_logarithmic and axis.low > 0)
    hopfs = hopf_points(space, SEED_STARTS if search else 0) if sweep.hopfs is None else sweep.hopfs
    for _ in progress(_ticks(axis, _trace(space, axis, hopfs, found, search)), _TICKS, "cycles"):
        pass

    def seen(value: float, states: Array) -> Array:
        q, observe = space.constants([value]), space.steady.equations.observe
        return np.array([observe([sweep.quantity], x, q)[0] for x in states])

    orbits = [orbit for branch in found for orbit, _ in branch.rows]
    states = ((x, space.constants([o.value])) for o in orbits for x in o.course[1][::10])
    check_rates(sweep.model, space.steady.equations, states)
    rows, ends = [], []
    for number, branch in enumerate(found, start=1):
        for orbit, point in branch.rows:
            times, course = orbit.course[0], seen(orbit.value, orbit.course[1])
            extent = -_peak(times, -course), _peak(times, course)
            first, second = np.append(abs(orbit.multipliers), 0)[:2]
            stability = orbit.stable, first, number, point, second, orbit.error
            rows.append((orbit.value, orbit.period, *extent, *stability))
            if point not in ("", "fold"):
                warn(f"At {axis.name} = {orbit.value:.5g} other solutions branch off ({point}).")
        if doubtful := [orbit.value for orbit, point in branch.rows if orbit.is_doubtful]:
            warn(
                f"Near {axis.name} = {doubtful[0]:.6g} the multipliers are too inexact to be sure "
                f"of stability, for {len(doubtful)} of the cycles; see the column `error`."
            )
        for is_first, hopf in branch.ends.items():
            level, period = float(seen(hopf.value, hopf.x[None])[0]), 2 * np.pi / hopf.frequency
            ends.append((hopf.value, float(period), level, level, number, is_first))
    results = ["period", f"{sweep.quantity}_min", f"{sweep.quantity}_max", *_RESULTS]
    table = pd.DataFrame(rows, columns=[*apart([axis.name], results), *results])
    axes = [label(sweep.model, name) for name in (axis.name, sweep.quantity)]
    solver = Flow(space.steady.equations, space.steady.size, 1e-8).solver
    return described(
        table,
        "cycles",
        sweep.model,
        axes=axes,
        hopf=ends,
        range=(axis.low, axis.high),
        solver=solver,
    )


def with_hopf_ends(table: pd.DataFrame) -> pd.DataFrame:
    """A table of `cycles`, with a row for each Hopf point at which a branch ends."""
    rows = []
    for number, branch in table.groupby("branch"):
        own = branch.to_dict("records")
        for *values, owner, is_first in table.attrs.get("hopf", ()):
            if owner == number:
                end = own[0 if is_first else -1] | {"multiplier": 1.0, "point": "hopf"}
                end |= dict(zip(table.columns, values, strict=False))
                own.insert(0 if is_first else len(own), end)
        rows += own
    return pd.DataFrame(rows, columns=table.columns)


def _trace(
    space: ParameterSpace, axis: Axis, hopfs: list[Special], found: list[_Branch], search: bool
) -> Iterator[float]:
    """Add each branch to `found`, and give the parameter's value at each cycle on the way."""
    waiting = sorted(hopfs, key=lambda hopf: hopf.value)
    while waiting:
        hopf = waiting.pop(0)
        if (born := cycle_branches.from_hopf(space, axis, hopf)) is None:
            warn(f"No cycle could be started at the Hopf point {axis.name} = {hopf.value:.6g}.")
        elif axis.low <= born[1].value <= axis.high:
            found.append(branch := _Branch([(born[1], "")], {True: hopf}))
            for row in cycle_branches.follow(*born):
                branch.rows.append(row)
                yield row[0].value
                if _is_known(row[0], found[:-1]):
                    break
            if end := next((h for h in waiting if _ends_at(space, branch.rows[-1][0], h)), None):
                branch.ends[False] = end
                waiting = [other for other in waiting if other is not end]
    for value, x in _starts(space, axis) if search else ():
        met = cycle_branches.from_run(space, axis, value, x)
        if met is None or _is_known(met[1], found):
            continue
        found.append(branch := _Branch([(met[1], "")]))
        for sense in (-1, 1):
            branch.rows.reverse()
            for row in cycle_branches.follow(*met, sense):
                branch.rows.append(row)
                yield row[0].value
            last_two = [orbit for orbit, _ in branch.rows[-2:]]
            if len(branch.rows) > 9 and cycle_branches.lies_between(met[1], *last_two):
                break  # a closed loop


def _is_known(orbit: Orbit, found: list[_Branch]) -> bool:
    return any(
        orbit.stable in (one.stable, other.stable)
        and cycle_branches.lies_between(orbit, one, other)
        for branch in found
        for (one, _), (other, _) in itertools.pairwise(branch.rows)
    )


def _ends_at(space: ParameterSpace, orbit: Orbit, hopf: Special) -> bool:
    offsets = abs(orbit.course[1] - hopf.x) / np.hypot(hopf.x, space.steady.size)
    return bool(offsets.max() < 0.1 and abs(orbit.period * hopf.frequency / 2 / np.pi - 1) < 0.1)


def _starts(space: ParameterSpace, axis: Axis) -> Iterator[tuple[float, Array]]:
    """The initial state, nudged off any steady state; in an open system, also one far from it."""
    steady, random = space.steady, np.random.default_rng(0)
    for value in axis.spread(SEED_SHARES) if len(steady.size) > len(steady.laws) + 1 else ():
        initial = steady.equations.initial(space.constants([value]))
        dropped, laws = steady.eliminate(initial)
        for reach in (1e-4,) if dropped else (1e-2, 3):
            x = initial + reach * steady.size * random.uniform(0.5, 1, len(initial))
            x[dropped] -= laws @ (x - initial)
            yield value, x if steady.is_physical(x) else initial


def _ticks(axis: Axis, values: Iterator[float]) -> Iterator[int]:
    """Each part of the range once: when a cycle is first found in it, or else at the end."""
    waiting = set(range(_TICKS))
    for value in values:
        if (part := int((value - axis.low) / (axis.high - axis.low) * _TICKS)) in waiting:
            waiting.remove(part)
            yield part
    yield from waiting


def _peak(times: Array, values: Array) -> float:
    """The greatest value of a periodic course, from the parabola through three samples."""
    top = int(values.argmax()) + np.arange(-1, 2)
    around = times[top % len(times)] + times[-1] * (top // len(times))
    before, at, after = values[top % len(times)]
    back, ahead = np.diff(around)
    rise, fall = (at - before) / back, (after - at) / ahead
    bend = (fall - rise) / (back + ahead)
    return float(at - (rise + bend * back) ** 2 / (4 * bend) if bend < 0 else at)
