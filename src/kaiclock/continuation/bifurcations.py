"""Branches of steady states along one parameter, with their Hopf points and folds.

By pseudo-arclength continuation, with bisection wherever the number of unstable eigenvalues changes
(Kuznetsov, Elements of Applied Bifurcation Theory, 3rd ed., 2004, chapter 10).
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import ClassVar

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import ComputationError, warn
from kaiclock.continuation import arclength
from kaiclock.continuation.arclength import Curve, Point
from kaiclock.continuation.columns import apart
from kaiclock.continuation.parameter_space import ParameterSpace
from kaiclock.continuation.special_points import SpecialPoint, criticality, special_points
from kaiclock.continuation.steady_states import find_states, run_to_steady_state
from kaiclock.continuation.unphysical import physical_parts
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import Model, label, observed, parameter_label
from kaiclock.simulation.ode.dynamics import angles_of
from kaiclock.simulation.solvers import NEWTON

SEED_SHARES = (0.02, 0.26, 0.5, 0.74, 0.98)
SEED_STARTS = 20
_SAME_POINT = 1e-3  # relative
_NEAR_BRANCH = 0.05  # a state this close to a known branch may be on it
_REMARKS = {
    "crossing": "Two branches cross at {}; that is no fold or Hopf point.",
    "jump": "Stability jumps at a kink in the equations, at {}; that is no fold or Hopf point.",
    "corner": "The fold at {} is a corner, at a kink in the equations.",
}


@dataclass(frozen=True)
class Sweep:
    """A model along one parameter, with its special points if they are known."""

    model: Model
    parameter: str
    low: float
    high: float
    quantity: str
    specials: list[SpecialPoint] | None = None


@dataclass(frozen=True)
class Diagram:
    """`points`: each Hopf point and fold. `branches`: the steady states, in order.

    Its plot adds the limit cycles of the `source`.
    """

    kind: ClassVar[str] = "bifurcation"
    points: pd.DataFrame
    branches: pd.DataFrame
    source: Sweep | None = field(default=None, repr=False)


def bifurcation(
    model: ModelSource,
    parameter: str,
    low: float,
    high: float,
    *,
    observe: str | None = None,
    search: bool = True,
) -> Diagram:
    """Follow the steady states along a parameter, and locate Hopf points and folds.

    Args:
        model: A model, or anything that `load` takes, without time or events.
        parameter: The id to vary, or `KaiA`, `KaiB` or `KaiC` in µM of monomer.
        low: The lower end of its range.
        high: The upper end.
        observe: The id to report. By default `p`.
        search: Without it, only the branch through the first steady state found is followed, which
            is quicker.

    Returns:
        A diagram of two tables. `points` has `kind` (`hopf` or `fold`), the parameter and the
        observed quantity; for a Hopf point also its `criticality`, the `period` of the newborn
        cycle and the first `lyapunov` coefficient. `branches` has `branch`, the parameter, the
        quantity and `stable`.

    Example:
        >>> diagram = kaiclock.bifurcation("full", "KaiA", 0.3, 1, search=False)
        >>> diagram.points["kind"].tolist(), diagram.points["KaiA"].round(2).tolist()
        (['hopf'], [0.5])
    """
    space = ParameterSpace(load(model), {parameter: (low, high)})
    model, quantity = space.model, observed(space.model, observe)
    space.steady.require_settling(quantity)
    if not (curves := branches(space, SEED_STARTS if search else 0)):
        middle = model.with_values({parameter: space.axes[0].spread([0.5])[0]})
        moving = run_to_steady_state(middle, space.steady, [])[2]
        raise ComputationError(
            f"No isolated steady state was found along {parameter}: in the middle of the range "
            f"{moving or 'a run ends on a continuum of them'}. Try `kaiclock scan`."
        )
    equations = space.steady.equations
    specials = [special for curve in curves for special in special_points(space, curve)]
    whole = [list(_with_brackets(curve, specials)) for curve in curves]
    parts = physical_parts(model, equations, whole, lambda point: [space.unpack(point.z)])
    rows = []
    for number, part in enumerate(parts, start=1):
        for point in part:
            level = equations.observe([quantity], *space.unpack(point.z))[0]
            rows.append((number, space.values(point.z)[0], level, space.linearise(point.z).stable))
    kept = [special for special in specials if any(special.bracket[0] in part for part in parts)]
    located = _point_rows(space, kept, quantity, np.ptp([row[2] for row in rows]))
    remarks = (
        _REMARKS[special.kind].format(f"{parameter} = {special.value:.6g}")
        for special in kept
        if special.kind in _REMARKS
    )
    for remark in dict.fromkeys(remarks):
        warn(remark)

    results = ["criticality", "period", "lyapunov"]
    names = apart([parameter, quantity], ["kind", "branch", "stable", *results])
    points = pd.DataFrame(located, columns=["kind", *names, *results])
    table = pd.DataFrame(rows, columns=["branch", *names, "stable"])
    table.attrs["axes"] = [parameter_label(model, parameter), label(model, quantity)]
    table.attrs["solver"] = points.attrs["solver"] = NEWTON
    return Diagram(points, table, Sweep(model, parameter, low, high, quantity, specials))


def _point_rows(
    space: ParameterSpace, specials: list[SpecialPoint], quantity: str, observed_range: float
) -> list[tuple[str, float, float, str, float, float]]:
    """The rows of `Diagram.points`. Points that differ in nothing but an angle count once."""
    steady = space.steady
    is_angle = np.isin(steady.equations.states, list(angles_of(space.model.base_sbml)))
    slack = _SAME_POINT * np.r_[1e-3 * space.axes[0].width, observed_range, steady.size[~is_angle]]
    rows, seen = [], list[tuple[str, Array]]()
    for special in specials:
        kind = "fold" if special.kind == "corner" else special.kind
        if kind not in ("hopf", "fold"):
            continue
        level = steady.equations.observe([quantity], special.x, space.constants([special.value]))[0]
        place = np.r_[special.value, level, special.x[~is_angle]]
        is_seen = any(other == kind and (abs(place - at) <= slack).all() for other, at in seen)
        if not (is_seen and is_angle.any()):
            seen.append((kind, place))
            rows.append((kind, special.value, level, *criticality(space, special)))
    return sorted(rows, key=lambda row: row[1])


def special_points_along(
    space: ParameterSpace, starts: int, tolerance: float = 1e-7
) -> list[SpecialPoint]:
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
        found = find_states(space.steady, q, starts or SEED_STARTS)
        for x in found if starts else islice(found, 1):
            z = space.pack(x, value)
            if any(
                arclength.passes_through(curve.points, z, _NEAR_BRANCH, space.system)
                for curve in curves
            ):
                continue
            start = arclength.correct(space.system, z, np.eye(len(z))[-1])
            if start and space.inside(start.z):
                curves.append(
                    arclength.follow(space.system, start, space.inside, space.longest_step)
                )
    if any(curve.stalled for curve in curves):
        warn(
            f"A branch could not be followed to the end of the range of {axis.name}, as happens at "
            "a kink in the equations; a bifurcation there would be missed."
        )
    return curves


def _with_brackets(curve: Curve, specials: list[SpecialPoint]) -> Iterator[Point]:
    """The branch, with a point on each side of every change of stability."""
    for point in curve.points:
        yield point
        for special in specials:
            if special.after is point:
                yield from special.bracket
