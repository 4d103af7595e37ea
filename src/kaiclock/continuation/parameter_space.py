"""Steady states as one or two constants vary: the space that continuation walks in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.arclength import Point
from kaiclock.continuation.steady_equations import Linearisation, SteadyEquations
from kaiclock.errors import InputError
from kaiclock.model.model import Model
from kaiclock.model.vector_field import equations_of

_NEAR_ZERO = 1e-6  # of the upper end or the model's own value, for a range from zero
_NARROW, _WIDE = 1.1, 300  # ratios of a range's ends
_STEPS_ACROSS = 60
_LONGEST_STEP = 0.2


def is_wide(low: float, high: float) -> bool:
    """Whether a range is best seen in its logarithm."""
    return 0 < low < high / _WIDE


@dataclass(frozen=True)
class Axis:
    """A constant and its range. It is followed in its logarithm, or in widths of the range."""

    name: str
    low: float
    high: float
    lowest: float
    """Where following stops: `low`, or just above it if that is zero."""
    is_logarithmic: bool

    def spread(self, shares: Sequence[float]) -> Array:
        """Values across the range: evenly, or by equal factors if it spans several decades."""
        if is_wide(self.low, self.high):
            return np.asarray(self.low * (self.high / self.low) ** np.array(shares))
        return np.interp(shares, (0, 1), (self.low, self.high))

    def value(self, u: float) -> float:
        return float(np.exp(u)) if self.is_logarithmic else u * (self.high - self.low)

    def coordinate(self, value: float) -> float:
        return float(np.log(value)) if self.is_logarithmic else value / (self.high - self.low)

    def slope(self, u: float) -> float:
        return self.value(u) if self.is_logarithmic else self.high - self.low


def _own_value(model: Model, name: str) -> float:
    """Zero if a formula gives it."""
    equations, q = equations_of(model)
    return float(q[equations.constants.index(name)]) if name in equations.constants else 0.0


def _axis(model: Model, name: str, low: float, high: float) -> Axis:
    for end in (low or _NEAR_ZERO * high, high):
        model.with_values({name: end})
    if not low < high:
        raise InputError(f"The range of {name} is {low:g} to {high:g}; give the lower end first.")
    own = _own_value(model, name)
    lowest = low or _NEAR_ZERO * (own if 0 < own < high else high)
    return Axis(name, low, high, lowest, is_logarithmic=0 < lowest < high / _NARROW)


class ParameterSpace:
    """A point z is the states, as in `SteadyEquations` but weighing one in all, then the axes."""

    def __init__(self, model: Model, ranges: Mapping[str, tuple[float, float]]) -> None:
        self.model = model
        self.axes = [_axis(model, name, *ends) for name, ends in ranges.items()]
        self.steady = SteadyEquations(
            model.with_values({axis.name: axis.high for axis in self.axes}), list(ranges)
        )
        if len(self.steady.floor) == len(self.steady.laws):
            sinks = ", ".join(self.steady.sinks)
            cause = f"only accumulates {sinks}" if sinks else "has nothing that moves"
            raise InputError(f"{model.name} {cause}, so it has no branch to follow; simulate it.")
        self.names = [axis.name for axis in self.axes]
        self._places = [self.steady.equations.constants.index(name) for name in self.names]
        # An end at zero says nothing about how large the states are.
        lows = [low or high for low, high in ranges.values()]
        own = np.clip(
            [_own_value(model, n) for n in ranges], lows, [axis.high for axis in self.axes]
        )
        self.steady.resize(self.steady.constants, self.constants(lows), self.constants(own))
        self._count = len(self.steady.floor)
        self._weight = np.sqrt(self._count)

    def constants(self, values: Array | Sequence[float]) -> Array:
        q = self.steady.constants.copy()
        q[self._places] = values
        return q

    def values(self, z: Array) -> Array:
        return np.array(
            [axis.value(u) for axis, u in zip(self.axes, z[self._count :], strict=True)]
        )

    def unpack(self, z: Array) -> tuple[Array, Array]:
        """The state and all the constants."""
        return self.steady.to_state(z[: self._count] * self._weight), self.constants(self.values(z))

    def pack(self, x: Array, values: Array) -> Array:
        coordinates = [axis.coordinate(v) for axis, v in zip(self.axes, values, strict=True)]
        return np.append(self.steady.from_state(x) / self._weight, coordinates)

    def stretch(self, x: Array) -> Array:
        """How fast each state moves with its coordinate."""
        return np.asarray(np.hypot(x, self.steady.floor) * self._weight)

    def system(self, z: Array) -> tuple[Array, Array]:
        y, u = z[: self._count] * self._weight, z[self._count :]
        value, slopes = self.steady.residual(y, self.constants(self.values(z)), self.names)
        slopes[:, : self._count] *= self._weight
        slopes[:, self._count :] *= [axis.slope(v) for axis, v in zip(self.axes, u, strict=True)]
        return value, slopes

    def linearise(self, z: Array) -> Linearisation:
        return self.steady.linearise(*self.unpack(z))

    def inside(self, z: Array) -> bool:
        x, values = self.unpack(z)[0], self.values(z)
        within = all(a.lowest <= v <= a.high for a, v in zip(self.axes, values, strict=True))
        return (
            within and self.steady.is_physical(x) and bool((abs(x) < 1e12 * self.steady.size).all())
        )

    def longest(self, point: Point) -> float:
        """A step that crosses only a small part of each range."""
        step = _LONGEST_STEP
        for axis, u, rate in zip(
            self.axes, point.z[self._count :], point.tangent[self._count :], strict=True
        ):
            speed = abs(rate) * axis.slope(u) / (axis.high - axis.low)
            step = min(step, 1 / max(speed * _STEPS_ACROSS, 1e-9))
        return step
