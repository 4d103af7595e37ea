"""A limit cycle and its Floquet multipliers, by multiple shooting.

The cycle is cut at a few nodes, and the time from each to the next is an unknown too. A node could
slide along the cycle and change nothing, so every correction is taken at right angles to that.
Nodes on a slow stretch then keep their spacing in time, and none is dragged through a fast jump.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.legs import BY_DIFFERENCES, Leg, Legs
from kaiclock.continuation.parameter_space import Axis, ParameterSpace
from kaiclock.continuation.steady_equations import Complex, solve_scaled

ACCURATE = 1e-4  # the error of the trivial multiplier that we aim for
_CLOSED = 2e-6
_NEUTRAL = 1e-6  # a multiplier this close to the unit circle is on it
_MOST_RUNS = 16
_MOST_JACOBIANS = 3


@dataclass(frozen=True, eq=False)
class Cycle:
    legs: list[Leg]

    @property
    def period(self) -> float:
        return float(sum(leg.times[-1] for leg in self.legs))

    @cached_property
    def course(self) -> tuple[Array, Array]:
        """Times and states, once round."""
        starts = np.cumsum([0, *(leg.times[-1] for leg in self.legs[:-1])])
        parts = [start + leg.times[1:] for start, leg in zip(starts, self.legs, strict=True)]
        times, states = np.concatenate(parts), np.vstack([leg.states[1:] for leg in self.legs])
        is_apart = np.diff(times, prepend=0) > 1e-9 * times[-1]  # steps crowd where a rate jumps
        return times[is_apart], states[is_apart]

    def at(self, phases: Array) -> Array:
        times, states = self.course
        wanted = phases * self.period
        return np.array([np.interp(wanted, times, x, period=self.period) for x in states.T]).T

    @cached_property
    def velocities(self) -> Array:
        """The flow at each node, from the leg that ends there: the rates themselves are noisy."""
        return np.roll([leg.transfer[:, -2] / leg.times[-1] for leg in self.legs], 1, axis=0)

    @cached_property
    def multipliers(self) -> Complex:
        """Largest first. Taken in the planes across the flow, they lack the trivial one."""
        planes = [np.linalg.qr(v[:, None], mode="complete")[0][:, 1:] for v in self.velocities]
        product = np.eye(planes[0].shape[1])
        for leg, start, end in zip(self.legs, planes, [*planes[1:], planes[0]], strict=True):
            product = end.T @ leg.transfer[:, :-2] @ start @ product
        values = np.linalg.eigvals(product).astype(complex)
        return values[np.argsort(-abs(values))]

    @property
    def error(self) -> float:
        """How far the trivial multiplier, which should be 1, is from it."""
        legs = zip(self.legs, self.velocities, np.roll(self.velocities, -1, axis=0), strict=True)
        stretches = [end @ leg.transfer[:, :-2] @ start / (end @ end) for leg, start, end in legs]
        return abs(float(np.prod(stretches)) - 1)

    @property
    def is_doubtful(self) -> bool:
        """Whether the error is enough to have carried a multiplier across the unit circle."""
        reach, largest = 1 + self.error, abs(self.multipliers[0])
        return bool(self.error > 100 * ACCURATE and 1 / reach < largest < reach)

    @property
    def stable(self) -> bool:
        return bool(abs(self.multipliers[0]) < 1 - _NEUTRAL)

    @property
    def unstable(self) -> int:
        return int((abs(self.multipliers) > 1 + _NEUTRAL).sum())


@dataclass(frozen=True, eq=False)
class Orbit(Cycle):
    """A cycle as a point of a branch."""

    value: float
    z: Array
    tangent: Array
    slopes: Array


class Shooting:
    """A point z is the nodes, the logarithms of the legs' times, and the parameter.

    All nodes together weigh one, and so do all times.
    """

    def __init__(self, space: ParameterSpace, axis: Axis, x: Array) -> None:
        """The coordinates suit cycles near the state x."""
        self.space, self.axis, self.legs = space, axis, Legs(space, axis, x)
        self.nodes = count = int(np.clip(60 // len(x), 2, 8))
        self._width = width = len(self.legs.kept)
        self._weights = np.repeat([count * width, count, 1], [count * width, count, 1]) ** -0.5
        self._level = 0

    def pack(self, states: Array, period: float, value: float) -> Array:
        """From states at evenly spaced times round a cycle."""
        times = np.full(self.nodes, np.log(period / self.nodes))
        plain = np.r_[self.legs.coordinates(states).ravel(), times, self.axis.coordinate(value)]
        return np.asarray(plain * self._weights)

    @np.errstate(all="ignore")  # a wild guess may overflow, and is then given up
    def correct(self, guess: Array, normal: Array, near: Orbit | None = None) -> Orbit | None:
        """The cycle in the plane through `guess`; its tangent points along `normal`.

        A run costs far less than its derivatives, so this is Broyden's method, begun with those
        of a cycle `near` by.
        """
        z, slopes, gaps = guess, near.slopes.copy() if near else None, self._gaps(guess)
        last, jacobians = 1.0, 0
        for _ in range(_MOST_RUNS):
            if gaps is None:
                return None
            step = None if slopes is None else _solve(slopes, normal, np.append(-gaps, 0))
            if slopes is None or step is None or np.linalg.norm(step) > 0.7 * last:
                jacobians += 1
                if jacobians > _MOST_JACOBIANS or (cycle := self._cycle(z)) is None:
                    return None
                slopes = self._slopes(cycle)
                step = _solve(slopes, normal, np.append(-gaps, 0))
                if step is None or np.linalg.norm(step) > min(3 * last, 1):
                    return None
            z, last = z + step, float(np.linalg.norm(step))
            if last < _CLOSED:
                return self._orbit(z, normal, gaps)
            if (gaps := self._gaps(z)) is not None:
                slopes += np.outer(gaps, step / last**2)
        return None

    def _orbit(self, z: Array, normal: Array, gaps: Array) -> Orbit | None:
        """With exact derivatives, as fine as the multipliers need; None if z is no cycle."""
        if (cycle := self._cycle(z)) is None:
            return None
        for level in range(self._level + 1, BY_DIFFERENCES + 1):
            # Differences are noisy, and pay only where a jump in the rates spoils the other way.
            gain = 100 if level == BY_DIFFERENCES else 1
            if cycle.error < gain * ACCURATE:
                break
            if (finer := self._cycle(z, level)) and gain * finer.error < cycle.error:
                cycle, self._level = finer, level
        slopes = self._slopes(cycle)
        solved = _solve(slopes, normal, np.c_[np.append(gaps, 0), np.eye(len(z))[-1]])
        if solved is None or np.linalg.norm(solved[:, 0]) > 100 * _CLOSED:
            return None
        tangent = solved[:, 1] / np.linalg.norm(solved[:, 1])
        return Orbit(cycle.legs, self.axis.value(z[-1]), z, tangent, slopes)

    def _unpack(self, z: Array) -> tuple[Array, Array, float]:
        plain = z / self._weights
        nodes = plain[: -1 - self.nodes].reshape(self.nodes, self._width)
        return nodes, np.exp(plain[-1 - self.nodes : -1]), plain[-1]

    def _gaps(self, z: Array) -> Array | None:
        """How far each leg ends from the next node, then a zero for each node's sliding."""
        nodes, durations, u = self._unpack(z)
        gaps = []
        for node, duration, after in zip(nodes, durations, np.roll(nodes, -1, axis=0), strict=True):
            if (end := self.legs.end(node, duration, u)) is None:
                return None
            gaps.append(end - after)
        return np.concatenate([*gaps, np.zeros(self.nodes)])

    def _cycle(self, z: Array, level: int | None = None) -> Cycle | None:
        nodes, durations, u = self._unpack(z)
        legs = []
        for node, duration in zip(nodes, durations, strict=True):
            if (leg := self.legs.leg(node, duration, u, level or self._level, self.nodes)) is None:
                return None
            legs.append(leg)
        return Cycle(legs)

    def _slopes(self, cycle: Cycle) -> Array:
        count, width = self.nodes, self._width
        slopes = np.zeros((len(self._weights) - 1, len(self._weights)))
        for place, leg in enumerate(cycle.legs):
            before, after = (place - 1) % count, (place + 1) % count
            own, time = slice(place * width, (place + 1) * width), count * width + place
            slopes[own, own], slopes[own, [time, -1]] = leg.transfer[:, :-2], leg.transfer[:, -2:]
            slopes[own, after * width : (after + 1) * width] -= np.eye(width)
            sliding = slopes[time]
            sliding[own], sliding[time] = cycle.velocities[place], -1 / leg.times[-1]
            sliding[count * width + before] = 1 / cycle.legs[before].times[-1]
            sliding *= self._weights**2
        return np.asarray(slopes / self._weights)


def _solve(slopes: Array, normal: Array, right: Array) -> Array | None:
    return solve_scaled(np.vstack([slopes, normal]), right)
