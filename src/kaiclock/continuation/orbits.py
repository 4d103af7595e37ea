"""The limit cycles of a model along one parameter, as a table.

By multiple shooting and pseudo-arclength continuation, which are in `periodic`.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, warn
from kaiclock.common.executor import shown
from kaiclock.continuation.bifurcations import SEED_SHARES, SEED_STARTS, Sweep, special_points_along
from kaiclock.continuation.columns import apart
from kaiclock.continuation.parameter_space import ParameterAxis, ParameterSpace
from kaiclock.continuation.periodic import branches, first_cycles
from kaiclock.continuation.periodic.flow import Flow
from kaiclock.continuation.periodic.shooting import OrbitPoint
from kaiclock.continuation.special_points import SpecialPoint
from kaiclock.continuation.steady_equations import require_size
from kaiclock.continuation.unphysical import physical_parts
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import described, label, observed, parameter_label
from kaiclock.simulation.interpolation import periodic_extremum

_RESULTS = ("stable", "multiplier", "branch", "point", "second_multiplier", "error")
_MOST_STATES = 500
_AT_HOPF = 0.1  # relative, in the states and the period


class _Cycle(NamedTuple):
    orbit: OrbitPoint
    point: str = ""
    """The kind of bifurcation at this cycle, if any."""
    hopf: SpecialPoint | None = None
    """The Hopf point next to which a branch ends with this cycle."""


_Branch = list[_Cycle]
_Seed = SpecialPoint | tuple[float, Array]
"""A Hopf point, or a value of the parameter and a state to run from."""


def cycles(
    model: ModelSource,
    parameter: str,
    low: float,
    high: float,
    *,
    observe: str | None = None,
    search: bool = True,
) -> pd.DataFrame:
    """Follow the limit cycles, stable or not, along a parameter.

    Args:
        model: A model, or anything that `load` takes, without time or events.
        parameter: The id to vary, or `KaiA`, `KaiB` or `KaiC` in µM of monomer.
        low: The lower end of its range.
        high: The upper end.
        observe: The id to report. By default `p`.
        search: Without it, only the cycles born at Hopf points of the first branch of steady states
            are followed, which is quicker.

    Returns:
        Rows in order along each `branch`: the parameter, `period`, the least and greatest value of
        the observed quantity, `stable`, and `multiplier`, the size of the largest Floquet
        multiplier but the trivial one. `point` marks a `fold`, a period `doubling`, a `torus` or a
        `crossing`. `error` is how far the trivial multiplier is from 1. `attrs["solver"]` names
        what integrated the cycles.

    Example:
        >>> table = kaiclock.cycles("rust2007", "atp", 0.9, 1)
        >>> float(table["period"].min().round(1))
        20.5
    """
    model = load(model)
    sweep = Sweep(model, parameter, low, high, observed(model, observe))
    table = cycles_of(sweep, search=search)
    if table.empty:
        raise ComputationError(
            f"No limit cycle of {model.name} was found for {parameter} from {low:g} to {high:g}: "
            "none starts at a Hopf point there, and no run converges to one. Try another range."
        )
    return table


def cycles_of(sweep: Sweep, *, search: bool = True) -> pd.DataFrame:
    """The table of `cycles`, which may be empty. `attrs["hopf"]` has the ends of its branches."""
    require_size(sweep.model, _MOST_STATES)
    space = ParameterSpace(sweep.model, {sweep.parameter: (sweep.low, sweep.high)})
    space.steady.require_settling(sweep.quantity)
    # Towards zero, cycles change too little to be worth following decade by decade.
    axis = space.axes[0]
    axis = replace(axis, is_logarithmic=axis.is_logarithmic and axis.low > 0)
    if (specials := sweep.specials) is None:
        specials = special_points_along(space, SEED_STARTS if search else 0)
    hopfs = sorted((point for point in specials if point.kind == "hopf"), key=lambda p: p.value)
    seeds: list[_Seed] = [*hopfs, *(_run_starts(space, axis) if search else ())]
    found: list[_Branch] = []
    for seed in shown(seeds, len(seeds), "starts"):
        if not isinstance(seed, SpecialPoint):
            found += _through_run(space, axis, seed[0], seed[1], found)
        elif not any(branch[-1].hopf is seed for branch in found):
            found += _from_hopf(space, axis, seed, hopfs, found)

    def observe(value: float, states: Array) -> Array:
        q = space.constants([value])
        return np.array([space.steady.equations.observe([sweep.quantity], x, q)[0] for x in states])

    def states(row: _Cycle) -> list[tuple[Array, Array]]:
        return [(x, space.constants([row.orbit.value])) for x in row.orbit.course[1][::10]]

    parts = physical_parts(space.model, space.steady.equations, found, states)
    rows, ends, doubtful = [], [], []
    for number, part in enumerate(parts, start=1):
        for place, (orbit, point, hopf) in enumerate(part):
            if hopf:
                level = float(observe(hopf.value, hopf.x[None])[0])
                period = math.tau / hopf.frequency
                ends.append((hopf.value, period, level, level, number, place == 0))
            if orbit.is_doubtful and point != "fold":
                doubtful.append(orbit.value)
                continue
            times, course = orbit.course[0], observe(orbit.value, orbit.course[1])
            extent = [
                periodic_extremum(times, course, orbit.period, sign).value for sign in (-1, 1)
            ]
            first, second = np.append(abs(orbit.multipliers), 0)[:2]
            stability = orbit.stable, first, number, point, second, orbit.error
            rows.append((orbit.value, orbit.period, *extent, *stability))
            if point not in ("", "fold"):
                warn(f"At {axis.name} = {orbit.value:.5g} other solutions branch off ({point}).")
    if doubtful:
        warn(
            f"Near {axis.name} = {doubtful[0]:.6g} the multipliers are too inexact to tell whether "
            f"{len(doubtful)} of the cycles are stable, so those are left out."
        )
    results = ["period", f"{sweep.quantity}_min", f"{sweep.quantity}_max", *_RESULTS]
    table = pd.DataFrame(rows, columns=[*apart([axis.name], results), *results])
    axes = [parameter_label(space.model, axis.name), label(space.model, sweep.quantity)]
    solver = Flow(space, space.steady.size).solver
    more = {"axes": axes, "hopf": ends, "range": (axis.low, axis.high), "solver": solver}
    return described(table, "cycles", space.model, **more)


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


def _from_hopf(
    space: ParameterSpace,
    axis: ParameterAxis,
    hopf: SpecialPoint,
    hopfs: list[SpecialPoint],
    found: list[_Branch],
) -> list[_Branch]:
    """The branch that is born there, if any, up to one that is `found` or another Hopf point."""
    if (born := first_cycles.from_hopf(space, axis, hopf)) is None:
        warn(f"No cycle could be started at the Hopf point {axis.name} = {hopf.value:.6g}.")
    if born is None or not axis.low <= born[1].value <= axis.high:
        return []
    branch = [_Cycle(born[1], hopf=hopf)]
    for orbit, point in branches.follow(*born):
        branch.append(_Cycle(orbit, point))
        if _is_known(orbit, found):
            break
    orbit, point, end = branch[-1]
    ends = (other for other in hopfs if other is not hopf and _ends_at(space, orbit, other))
    return [[*branch[:-1], _Cycle(orbit, point, end or next(ends, None))]]


def _through_run(
    space: ParameterSpace, axis: ParameterAxis, value: float, x: Array, found: list[_Branch]
) -> list[_Branch]:
    """The branch through the cycle that a run converges to, if that is new."""
    if (met := first_cycles.from_run(space, axis, value, x)) is None or _is_known(met[1], found):
        return []
    branch = [_Cycle(met[1])]
    for sense in (-1, 1):
        branch = [*reversed(branch), *itertools.starmap(_Cycle, branches.follow(*met, sense))]
        if len(branch) > 9 and branches.lies_between(met[1], branch[-2].orbit, branch[-1].orbit):
            break  # a closed loop
    return [branch]


def _is_known(orbit: OrbitPoint, found: list[_Branch]) -> bool:
    return any(
        orbit.stable in (one.stable, other.stable) and branches.lies_between(orbit, one, other)
        for branch in found
        for one, other in itertools.pairwise(row.orbit for row in branch)
    )


def _ends_at(space: ParameterSpace, orbit: OrbitPoint, hopf: SpecialPoint) -> bool:
    offsets = abs(orbit.course[1] - hopf.x) / np.hypot(hopf.x, space.steady.size)
    return bool(
        offsets.max() < _AT_HOPF and abs(orbit.period * hopf.frequency / 2 / np.pi - 1) < _AT_HOPF
    )


def _run_starts(space: ParameterSpace, axis: ParameterAxis) -> Iterator[tuple[float, Array]]:
    """The initial state, perturbed off any steady state; in an open system, also one far off."""
    steady, random = space.steady, np.random.default_rng(0)
    if len(steady.size) - len(steady.laws) < 2:  # a flow on a line has no cycles
        return
    for value in axis.spread(SEED_SHARES):
        initial = steady.equations.initial(space.constants([value]))
        dropped, laws = steady.eliminate(initial)
        for distance in (1e-4,) if dropped else (1e-2, 3):
            x = initial + distance * steady.size * random.uniform(0.5, 1, len(initial))
            x[dropped] -= laws @ (x - initial)
            yield value, x if steady.is_physical(x) else initial
