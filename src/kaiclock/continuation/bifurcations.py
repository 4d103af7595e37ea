"""Branches of steady states along one parameter, with their Hopf points and folds."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np
import pandas as pd

from kaiclock.arrays import Array
from kaiclock.continuation import arclength
from kaiclock.continuation.arclength import Curve, Point
from kaiclock.continuation.columns import apart
from kaiclock.continuation.parameter_space import ParameterSpace
from kaiclock.continuation.steady_equations import Complex, Linearisation, SteadyEquations
from kaiclock.continuation.steady_states import first_state, run_to_rest, search
from kaiclock.errors import ComputationError, warn
from kaiclock.files import PathLike
from kaiclock.model.loading import load
from kaiclock.model.model import Model, label, observed

SEED_SHARES = (0.02, 0.26, 0.5, 0.74, 0.98)
SEED_STARTS = 20


@dataclass(frozen=True)
class Special:
    kind: str
    x: Array
    value: float
    frequency: float
    after: Point
    """The point of the branch that it follows."""
    bracket: tuple[Point, Point]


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

    Its plot follows the cycles of the `source` too.
    """

    kind: ClassVar[str] = "bifurcation"
    points: pd.DataFrame
    branches: pd.DataFrame
    source: Sweep | None = field(default=None, repr=False)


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
    rows, points, hopfs = [], [], []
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
            q = space.constants([special.value])
            row = (special.kind, special.value, equations.observe([quantity], special.x, q)[0])
            points.append(row + _describe(space.steady, special, q))
    results = ["criticality", "period", "lyapunov"]
    names = apart([parameter, quantity], ["kind", "branch", "stable", *results])
    table = pd.DataFrame(rows, columns=["branch", *names, "stable"])
    table.attrs["axes"] = [label(model, parameter), label(model, quantity)]
    return Diagram(
        pd.DataFrame(sorted(points, key=lambda row: row[1]), columns=["kind", *names, *results]),
        table,
        Sweep(model, parameter, low, high, quantity, hopfs),
    )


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


def special_points(space: ParameterSpace, curve: Curve, tolerance: float = 1e-7) -> list[Special]:
    def unstable(point: Point) -> int:
        return space.linearise(point.z).unstable

    found = []
    counted = [(point, unstable(point)) for point in curve.points]
    for (one, before), (other, after) in itertools.pairwise(counted):
        if before == after:
            continue
        turns = one.tangent[-1] * other.tangent[-1] < 0
        for bracket in arclength.changes(space.system, one, other, unstable, tolerance):
            x, value = space.unpack(bracket[0].z)[0], float(space.values(bracket[0].z)[0])
            where = f"{space.names[0]} = {value:.6g}"
            sides = [space.linearise(point.z) for point in bracket]
            if space.steady.equations.has_kinks and _jumps(*sides):
                what = "the branch turns back in a corner" if turns else "that is no Hopf point"
                warn(f"Stability jumps at a kink in the equations, at {where}; {what}.")
                found += [Special("fold", x, value, 0, one, bracket)] if turns else []
            elif frequency := _crossing_frequency(*sides):
                found.append(Special("hopf", x, value, frequency, one, bracket))
            elif turns and not _meets_extinction(space, bracket[0]):
                found.append(Special("fold", x, value, 0, one, bracket))
            else:
                warn(f"Two branches cross at {where}; that is no fold or Hopf point.")
    return found


def _meets_extinction(space: ParameterSpace, point: Point) -> bool:
    """Whether the branch runs into the one on which some species is absent."""
    x, q = space.unpack(point.z)
    return bool((abs(point.tangent[: len(x)][space.steady.dies_out(x, q)]) > 1e-3).any())


def _jumps(one: Linearisation, other: Linearisation) -> bool:
    """Whether the eigenvalues on the two sides of a tight bracket are far apart."""
    sizes = abs(one.eigenvalues) + abs(other.eigenvalues)
    rates = abs(one.matrix).max(axis=1) + abs(other.matrix).max(axis=1)
    return bool((abs(one.eigenvalues - other.eigenvalues) > 0.01 * (sizes + rates.min())).any())


def _crossing_frequency(one: Linearisation, other: Linearisation) -> float:
    """That of the pair of eigenvalues that crosses the axis; zero if a real one does."""
    pairs = [side.eigenvalues[side.eigenvalues.imag > 0] for side in (one, other)]
    growing = [(pair.real > 1e-10 * abs(pair)).sum() for pair in pairs]
    if growing[0] == growing[1] or not len(pairs[0]):
        return 0.0
    return float(pairs[0][(abs(pairs[0].real) / abs(pairs[0])).argmin()].imag)


def _with_brackets(curve: Curve, specials: list[Special]) -> Iterator[Point]:
    """The branch, with a point on each side of every change of stability."""
    for point in curve.points:
        yield point
        for special in specials:
            if special.after is point:
                yield from special.bracket


def _describe(steady: SteadyEquations, special: Special, q: Array) -> tuple[str, float, float]:
    if special.kind == "fold":
        return "", np.nan, np.nan
    coefficient, size = lyapunov(steady, special.x, q, 1j * special.frequency)
    # Where its terms cancel, the sign of the sum means nothing.
    decided = "supercritical" if coefficient < 0 else "subcritical"
    kind = decided if abs(coefficient) > 1e-6 * size else "degenerate"
    return kind, 2 * np.pi / special.frequency, coefficient


def lyapunov(
    steady: SteadyEquations, x: Array, q: Array, eigenvalue: complex
) -> tuple[float, float]:
    """The first Lyapunov coefficient, for a unit eigenvector, and the size of its terms."""
    linear, omega = steady.linearise(x, q), eigenvalue.imag
    right, left = linear.modes(eigenvalue)
    length = np.linalg.norm(linear.lift @ right)
    right, left = right / length, left * length

    def form(*vectors: Complex) -> Complex:
        lifted = [linear.lift @ vector for vector in vectors]
        total = np.zeros(len(x), complex)
        for imaginary in itertools.product((False, True), repeat=len(vectors)):
            parts = [v.imag if i else v.real for v, i in zip(lifted, imaginary, strict=True)]
            total += 1j ** sum(imaginary) * steady.equations.along(x, q, *parts)
        return np.asarray(linear.project @ total, complex)

    mean = np.linalg.solve(-linear.matrix, form(right, right.conj()))
    double = np.linalg.solve(2j * omega * np.eye(len(right)) - linear.matrix, form(right, right))
    terms = (
        np.array(
            [
                form(right, right, right.conj()),
                2 * form(right, mean.astype(complex)),
                form(right.conj(), double.astype(complex)),
            ]
        )
        @ left
    )
    return float(terms.sum().real / (2 * omega)), float(abs(terms).sum() / (2 * omega))
