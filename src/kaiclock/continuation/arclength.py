"""Follow a curve F(z) = 0 by pseudo-arclength continuation, round any fold."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.steady_equations import solve_scaled

System = Callable[[Array], tuple[Array, Array]]
"""F(z) and its Jacobian, which has one column more than it has rows."""
Label = TypeVar("Label")

_MAX_POINTS = 5000
_SMALLEST_STEP = 1e-7
_NOISE = 3e-5
_EDGE = 1e-9
_CORNER = 1e-5
_STRAIGHT = 0.98  # cosine of the largest turn in one step


@dataclass(frozen=True, eq=False)
class Point:
    z: Array
    tangent: Array


@dataclass(frozen=True)
class Curve:
    points: list[Point]
    stalled: bool
    """Whether an end is where the method gave up, not an edge of the range or the start again."""


def correct(system: System, guess: Array, normal: Array) -> Point | None:
    """The point of the curve in the plane through `guess`; its tangent points along `normal`."""
    z, last = guess, np.inf
    for _ in range(10):
        with np.errstate(all="ignore"):
            try:
                value, slopes = system(z)
            except np.linalg.LinAlgError:
                return None
        matrix = np.vstack([slopes, normal])
        step = solve_scaled(matrix, np.append(-value, 0))
        if step is None or (size := float(np.linalg.norm(step))) > min(2 * last + _NOISE, 2):
            return None
        # A small step that follows a far larger one leaves an error of its own square. One that
        # follows its like is rounding, where fast rates cancel.
        is_done = size < 1e-7 or (size < _NOISE and last < np.inf and not 2 < last / size < 100)
        z, last = z + step, size
        if is_done:
            tangent = solve_scaled(matrix, np.eye(len(z))[-1])
            return None if tangent is None else Point(z, tangent / np.linalg.norm(tangent))
    return None


def follow(
    system: System, start: Point, inside: Callable[[Array], bool], longest: Callable[[Point], float]
) -> Curve:
    """The curve through `start`, both ways until it leaves `inside` or closes."""
    ahead, closed, stalled = _one_way(system, start, inside, longest)
    if closed:
        return Curve(ahead, stalled=False)
    behind, _, also_stalled = _one_way(system, Point(start.z, -start.tangent), inside, longest)
    turned = [Point(point.z, -point.tangent) for point in reversed(behind[1:])]
    return Curve(turned + ahead, stalled or also_stalled)


def _one_way(
    system: System, start: Point, inside: Callable[[Array], bool], longest: Callable[[Point], float]
) -> tuple[list[Point], bool, bool]:
    points, step, bend = [start], longest(start) / 4, 0 * start.z
    while len(points) < _MAX_POINTS:
        here = points[-1]
        if step < _SMALLEST_STEP:
            if (beyond := _round_a_corner(system, here)) is None or not inside(beyond.z):
                return points, False, beyond is None
            points.append(here := beyond)
            step = 1e3 * _CORNER
        guess = here.z + step * here.tangent
        new = correct(system, guess + step**2 / 2 * bend, here.tangent)
        if (
            new is None
            or new.tangent @ here.tangent < _STRAIGHT
            or np.linalg.norm(new.z - guess) > step / 4
        ):
            step, bend = step / 2, 0 * bend
            continue
        if not inside(new.z):
            edge = _last_inside(system, here, new, inside)
            return points if edge is here else [*points, edge], False, False
        if len(points) > 3 and passes([here, new], start.z, step / 10):
            return [*points, start], True, False
        points.append(new)
        bend = (new.tangent - here.tangent) / step
        step = min(1.5 * step, longest(new))
    return points, False, True


def _last_inside(
    system: System, inner: Point, outer: Point, inside: Callable[[Array], bool]
) -> Point:
    """Where the curve leaves, by false position."""
    for _ in range(12):
        chord = outer.z - inner.z
        length = float(np.linalg.norm(chord))
        guess, reach = inner.z, 0.5
        while reach * length > _EDGE:
            guess, reach = guess + reach * chord * inside(guess + reach * chord), reach / 2
        if (new := correct(system, guess - _EDGE * chord / length, chord / length)) is None:
            break
        if not inside(new.z):
            outer = new
        elif np.linalg.norm((inner := new).z - guess) < 10 * _EDGE:
            break
    return inner


def _round_a_corner(system: System, here: Point) -> Point | None:
    """The curve just beyond a kink in the equations that `here` lies in front of."""
    ahead = here.z + _CORNER / 3 * here.tangent
    with np.errstate(all="ignore"):
        try:
            matrix = np.vstack([system(ahead)[1], here.tangent])
        except np.linalg.LinAlgError:
            return None
    if (tangent := solve_scaled(matrix, np.eye(len(ahead))[-1])) is None:
        return None
    tangent /= np.linalg.norm(tangent)
    if tangent @ here.tangent > 1 - 1e-4:
        return None
    for way in (tangent, -tangent):
        found = correct(system, here.z + _CORNER * way, way)
        if found and found.tangent @ way > 1 - 1e-5:
            return found
    return None


def changes(
    system: System,
    one: Point,
    other: Point,
    label: Callable[[Point], Label],
    tolerance: float = 1e-7,
) -> list[tuple[Point, Point]]:
    """Tight brackets round the places between two neighbours where `label` changes."""

    def split(a: Point, b: Point, at_a: Label, at_b: Label) -> list[tuple[Point, Point]]:
        if at_a == at_b:
            return []
        middle, gap = None, np.linalg.norm(b.z - a.z)
        if gap > tolerance:
            middle = correct(system, (a.z + b.z) / 2, (b.z - a.z) / gap)
        if middle is None or np.linalg.norm(middle.z - a.z) > 0.95 * gap:
            return [(a, b)]
        at_middle = label(middle)
        return split(a, middle, at_a, at_middle) + split(middle, b, at_middle, at_b)

    return split(one, other, label(one), label(other))


def passes(points: list[Point], z: Array, within: float, system: System | None = None) -> bool:
    """Whether the curve comes near z; given its `system`, whether it goes right through it."""
    corners = np.array([point.z for point in points])
    if len(corners) < 2:
        return bool(np.linalg.norm(corners[0] - z) < 1e-4)
    edges = np.diff(corners, axis=0)
    along = ((z - corners[:-1]) * edges).sum(axis=1) / np.maximum((edges**2).sum(axis=1), 1e-300)
    nearest = corners[:-1] + along.clip(0, 1)[:, None] * edges
    best = int(np.linalg.norm(nearest - z, axis=1).argmin())
    if np.linalg.norm(nearest[best] - z) > within:
        return False
    on_curve = system and correct(system, nearest[best], edges[best] / np.linalg.norm(edges[best]))
    return not on_curve or bool(np.linalg.norm(on_curve.z - z) < 1e-4)
