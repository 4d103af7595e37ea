"""Curves of folds and of Hopf points in a plane of two parameters.

By pseudo-arclength continuation of a minimally extended system (Kuznetsov, Elements of Applied
Bifurcation Theory, 3rd ed., 2004, chapter 10).

It departs from that in the added equation, which is no bordered determinant. It is the real part of
the critical eigenvalue for a Hopf point, and the least singular value for a fold, each as a product
of left and right vectors with the Jacobian. Its gradient is taken by differences of the Jacobian.
Points of codimension two are not located: a curve goes through a cusp, and ends at a
Bogdanov-Takens point.
"""

import itertools
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.common.errors import InputError, warn
from kaiclock.common.executor import shown
from kaiclock.continuation import arclength
from kaiclock.continuation.arclength import Curve, Point
from kaiclock.continuation.bifurcations import SEED_STARTS, special_points_along
from kaiclock.continuation.columns import apart
from kaiclock.continuation.parameter_space import ParameterSpace
from kaiclock.continuation.unphysical import physical_parts
from kaiclock.model.loading import ModelSource, load
from kaiclock.model.model import described, parameter_label
from kaiclock.simulation.solvers import NEWTON

CUT_SHARES = (0.005, 0.34, 0.66, 0.995)
_DIFFERENCE = 1e-6
_NEAR_CURVE = 0.02  # a point this close to a known curve may be on it
_UNTRACED = {
    "crossing": "two branches cross",
    "jump": "a branch passes a kink in the equations",
    "corner": "a branch turns back at a kink in the equations",
}


def boundaries(
    model: ModelSource,
    ranges: Mapping[str, tuple[float, float]],
    cuts: Sequence[float] | None = None,
    *,
    kinds: Collection[str] = ("hopf", "fold"),
    search: bool = True,
) -> pd.DataFrame:
    """Trace the curves of Hopf points and of folds in a plane of two parameters.

    Args:
        model: A model, or anything that `load` takes, without time or events.
        ranges: The two ids, each with its lower and upper end. `KaiA`, `KaiB` and `KaiC` are in µM
            of monomer.
        cuts: The values of the second parameter at which to look for curves. By default, they are
            looked for on four lines each way across the plane.
        kinds: The kinds of curve to trace.
        search: Without it, only the first branch of steady states on each line is looked at, which
            is quicker.

    Returns:
        Columns `kind`, `curve` and the two parameters, in order along each curve. Points where a
        curve turns back in the second parameter are located, and are rows.

    Example:
        >>> plane = {"KaiA": (0.4, 2.4), "atp": (0.5, 1)}
        >>> table = kaiclock.boundaries("rust2007", plane, cuts=[0.9], kinds=["hopf"], search=False)
        >>> table.columns.tolist()
        ['kind', 'curve', 'KaiA', 'atp']
    """
    if len(ranges) != 2:
        raise InputError("A plane needs two parameters; give --vary twice, as ID=LO:HI.")
    if not set(kinds) <= {"hopf", "fold"}:
        raise InputError(f"The kinds of curve are 'hopf' and 'fold', not {kinds!r}; give a list.")
    plane = ParameterSpace(load(model), ranges)
    model = plane.model
    lines = [(1, cut) for cut in (() if cuts is None else cuts)] or [
        (held, cut) for held, axis in enumerate(plane.axes) for cut in axis.spread(CUT_SHARES)
    ]
    starts = 3 if plane.steady.equations.is_bounded.any() else SEED_STARTS
    traced: list[tuple[str, Curve]] = []
    met = set()
    for held, cut in shown(lines, len(lines), "lines"):
        free = plane.names[1 - held]
        line = ParameterSpace(model.with_values({plane.names[held]: cut}), {free: ranges[free]})
        for special in special_points_along(line, starts if search else 0, 1e-4):
            met.add(special.kind)
            if special.kind in kinds:
                z = plane.pack(special.x, np.insert([special.value], held, cut))
                known = [curve for kind, curve in traced if kind == special.kind]
                if curve := _new_curve(plane, special.kind, z, held, known):
                    traced.append((special.kind, curve))
    for kind in sorted({kind for kind, curve in traced if curve.stalled}):
        warn(
            f"A {kind} curve ends inside the plane, as where Hopf points meet folds, or at a kink "
            "in the equations."
        )
    for kind in sorted(met & _UNTRACED.keys()):
        warn(f"Stability also changes where {_UNTRACED[kind]}; that line is not traced.")
    whole = [[(kind, point.z) for point in curve.points] for kind, curve in traced]
    parts = physical_parts(model, plane.steady.equations, whole, lambda row: [plane.unpack(row[1])])
    rows = [(kind, n, *plane.values(z)) for n, part in enumerate(parts, 1) for kind, z in part]
    table = pd.DataFrame(rows, columns=["kind", "curve", *apart(plane.names, ["kind", "curve"])])
    axes = [parameter_label(model, name) for name in plane.names]
    return described(
        table, "boundaries", model, axes=axes, ranges=list(ranges.values()), solver=NEWTON
    )


def _new_curve(
    plane: ParameterSpace, kind: str, z: Array, held: int, known: list[Curve]
) -> Curve | None:
    """The curve that passes near z, unless it is known."""
    system = _extended_system(plane, kind)
    start = arclength.correct(system, z, np.eye(len(z))[held - 2])
    if start is None:
        is_known = any(arclength.passes_through(curve.points, z, _NEAR_CURVE) for curve in known)
        return None if is_known else Curve([Point(z, 0 * z)], stalled=True)
    if any(arclength.passes_through(curve.points, start.z, _NEAR_CURVE, system) for curve in known):
        return None
    curve = arclength.follow(system, start, plane.inside, plane.longest_step)
    return Curve(_with_turns(system, curve.points), curve.stalled)


def _extended_system(plane: ParameterSpace, kind: str) -> arclength.ResidualFunction:
    """The steady-state equations, and one more: the critical eigenvalue has no real part."""
    equations = plane.steady.equations

    def system(z: Array) -> tuple[Array, Array]:
        residual, steady_jacobian = plane.system(z)
        linear = plane.linearise(z)
        if kind == "fold":
            right, left = _null_vectors(linear.matrix)
        elif len(pairs := linear.eigenvalues[linear.eigenvalues.imag > 0]):
            right, left = linear.modes(pairs[abs(pairs.real).argmin()])
        else:
            raise np.linalg.LinAlgError
        critical = left @ linear.matrix @ right  # less noisy than the eigenvalue routine's
        right, left = linear.lift @ right, left @ linear.project
        x, q = plane.unpack(z)
        jacobian = equations.linearise(x, q)[1]
        # Second derivatives commute, so one difference along the mode gives the whole gradient.
        real, imaginary = (
            equations.linearise(x + _DIFFERENCE * part, q)[1] - jacobian
            for part in (right.real, right.imag)
        )
        by_states = left @ (real + 1j * imaginary) * plane.state_derivative(x)
        by_axes = [
            left @ (equations.linearise(*plane.unpack(z + offset))[1] - jacobian) @ right
            for offset in _DIFFERENCE * np.eye(len(z))[len(x) :]
        ]
        gradient = np.append(by_states, by_axes).real / _DIFFERENCE
        return np.append(residual, critical.real), np.vstack([steady_jacobian, gradient])

    return system


def _null_vectors(matrix: Array) -> tuple[Any, Any]:
    """The right and left singular vectors of the least singular value.

    Unlike eigenvectors, they stay distinct where a second eigenvalue reaches zero. Inverse
    iteration keeps them accurate where rates are many decades apart.
    """
    try:
        inverse = np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        lefts, _, rights = np.linalg.svd(matrix)
        return rights[-1], lefts[:, -1]
    left = np.linspace(1, 2, len(matrix))
    for _ in range(4):
        right = inverse @ left
        left = (right := right / np.linalg.norm(right)) @ inverse
        left /= np.linalg.norm(left)
    return right, left


def _with_turns(system: arclength.ResidualFunction, points: list[Point]) -> list[Point]:
    refined = points[:1]
    for one, other in itertools.pairwise(points):
        turns = arclength.bracket_changes(
            system, one, other, lambda point: point.tangent[-1] > 0, 1e-3
        )
        refined += [point for point, _ in turns if point is not one] + [other]
    return refined
