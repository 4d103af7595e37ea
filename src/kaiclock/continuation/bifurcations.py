"""Branches of steady states along one parameter, with their Hopf points and folds."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
import pandas as pd

from kaiclock.arrays import Array
from kaiclock.continuation import arclength
from kaiclock.continuation.arclength import Curve, Point
from kaiclock.continuation.caveats import check_rates
from kaiclock.continuation.columns import apart
from kaiclock.continuation.parameter_space import ParameterSpace
from kaiclock.continuation.special_points import Special, criticality, special_points
from kaiclock.continuation.steady_states import first_state, run_to_rest, search
from kaiclock.errors import ComputationError, warn
from kaiclock.files import PathLike
from kaiclock.model.loading import load
from kaiclock.model.model import Model, label, observed
from kaiclock.simulation.ode.dynamics import angles_of
from kaiclock.solvers import NEWTON

_Listed = tuple[tuple[str, float, float], Special]  # kind, parameter and observed quantity first

SEED_SHARES = (0.02, 0.26, 0.5, 0.74, 0.98)
SEED_STARTS = 20
_REMARKS = {
    "crossing": "Two branches cross at {}; that is no fold or Hopf point.",
    "jump": "Stability jumps at a kink in the equations, at {}; that is no fold or Hopf point.",
    "corner": "The fold at {} is a corner, at a kink in the equations.",
}


@dataclass(frozen=True)
class Sweep:
    """A model along one parameter, with its Hopf points if they are known."""

    model: Model
    parameter: str
    low: float
    high: float
    quantity: str
    hopfs: list[Special] | None = None


@dataclass(frozen=True)
class Diagram:
    """`points`: each Hopf point and fold. `branches`: the steady states, in order.

    Its plot adds the `cycles`; if they are not given, it first follows those of the `source`.
    """

    kind: ClassVar[str] = "bifurcation"
    points: pd.DataFrame
    branches: pd.DataFrame
    source: Sweep | None = field(default=None, repr=False)
    cycles: pd.DataFrame | None = field(default=None, repr=False)


def bifurcation(
    model: Model | PathLike,
    parameter: str,
    low: float,
    high: float,
    *,
    observe: str | None = None,
    search: bool = True,
) -> Diagram:
    """Follow the steady states as `parameter` goes from `low` to `high`.

    `points` has `kind` (`hopf` or `fold`), the parameter and the observed quantity; for a Hopf
    point also its `criticality`, the `period` of the newborn cycle and the first `lyapunov`
    coefficient. `branches` has `branch`, the parameter, the quantity and `stable`. Without
    `search`, only the branch through the first steady state found is followed, which is quicker.
    """
    model = load(model)
    quantity, space = observed(model, observe), ParameterSpace(model, {parameter: (low, high)})
    equations = space.steady.equations
    space.steady.require_settling(quantity)
    rows, hopfs, remarks = [], [], dict[str, None]()
    listed: list[_Listed] = []
    if not (curves := branches(space, SEED_STARTS if search else 0)):
        middle = model.with_values({parameter: space.axes[0].spread([0.5])[0]})
        moving = run_to_rest(middle, space.steady, [])[2]
        raise ComputationError(
            f"No isolated steady state was found along {parameter}: in the middle of the range "
            f"{moving or 'a run ends on a continuum of them'}. Try `kaiclock scan`."
        )
    for number, curve in enumerate(curves, start=1):
        specials = special_points(space, curve)
        hopfs += [special for special in specials if special.kind == "hopf"]
        for point in _with_brackets(curve, specials):
            x, q = space.unpack(point.z)
            stable = space.linearise(point.z).stable
            rows.append(
                (number, space.values(point.z)[0], equations.observe([quantity], x, q)[0], stable)
            )
        for special in specials:
            if special.kind in _REMARKS:
                remarks[_REMARKS[special.kind].format(f"{parameter} = {special.value:.6g}")] = None
            if (kind := special.kind.replace("corner", "fold")) in ("hopf", "fold"):
                q = space.constants([special.value])
                row = (kind, special.value, equations.observe([quantity], special.x, q)[0])
                listed.append((row, special))
    distinct = _once_a_turn(space, listed, np.ptp([row[2] for row in rows]))
    points = [row + criticality(space, special) for row, special in distinct]
    check_rates(model, equations, (space.unpack(p.z) for curve in curves for p in curve.points))
    for remark in remarks:
        warn(remark)
    results = ["criticality", "period", "lyapunov"]
    names = apart([parameter, quantity], ["kind", "branch", "stable", *results])
    table = pd.DataFrame(rows, columns=["branch", *names, "stable"])
    table.attrs["axes"] = [label(model, parameter), label(model, quantity)]
    located = pd.DataFrame(
        sorted(points, key=lambda row: row[1]), columns=["kind", *names, *results]
    )
    table.attrs["solver"] = located.attrs["solver"] = NEWTON
    return Diagram(located, table, Sweep(model, parameter, low, high, quantity, hopfs))


def _once_a_turn(space: ParameterSpace, listed: list[_Listed], swing: float) -> list[_Listed]:
    """Without the points that differ from an earlier one in nothing but the value of an angle."""
    is_angle = np.isin(space.steady.equations.states, list(angles_of(space.model.base_sbml)))
    if not is_angle.any():
        return listed
    width = space.axes[0].high - space.axes[0].low
    slack = 1e-3 * np.array([1e-3 * width, swing, *space.steady.size[~is_angle]])
    kept: list[tuple[Array, _Listed]] = []
    for row, special in listed:
        place = np.array([*row[1:], *special.x[~is_angle]])
        if not any(was[0][0] == row[0] and (abs(place - at) <= slack).all() for at, was in kept):
            kept.append((place, (row, special)))
    return [entry for _, entry in kept]


def hopf_points(space: ParameterSpace, starts: int) -> list[Special]:
    return [special for special in specials_along(space, starts) if special.kind == "hopf"]


def specials_along(space: ParameterSpace, starts: int, tolerance: float = 1e-7) -> list[Special]:
    """Every fold and Hopf point; none if there is no steady state."""
    curves = branches(space, starts)
    return [special for curve in curves for special in special_points(space, curve, tolerance)]


def branches(space: ParameterSpace, starts: int = SEED_STARTS) -> list[Curve]:
    """Every branch through a steady state found at five values across the range.

    With no `starts` for that search, it is only the branch through the first state found.
    """
    (axis,) = space.axes
    curves: list[Curve] = []
    for value in axis.spread(SEED_SHARES)[:, None]:
        q = space.constants(value)
        if curves and not starts:
            break
        for x in search(space.steady, q, starts) if starts else first_state(space.steady, q):
            z = space.pack(x, value)
            if any(arclength.passes(curve.points, z, 0.05, space.system) for curve in curves):
                continue
            if start := arclength.correct(space.system, z, np.eye(len(z))[-1]):
                curves.append(arclength.follow(space.system, start, space.inside, space.longest))
    if any(curve.stalled for curve in curves):
        warn(
            f"A branch could not be followed to the end of the range of {axis.name}, as happens at "
            "a kink in the equations; a bifurcation there would be missed."
        )
    return curves


def _with_brackets(curve: Curve, specials: list[Special]) -> Iterator[Point]:
    """The branch, with a point on each side of every change of stability."""
    for point in curve.points:
        yield point
        for special in specials:
            if special.after is point:
                yield from special.bracket
