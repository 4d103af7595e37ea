"""One stretch of a cycle: where it ends, and how that depends on its start, time and parameter."""

from dataclasses import dataclass

import numpy as np

from kaiclock.arrays import Array
from kaiclock.continuation.flow import Flow
from kaiclock.continuation.parameter_space import Axis, ParameterSpace

_RTOL = 1e-8
_STRIDES = (48, 24, 8, 3, 1)  # the solver's steps in one step of the variational equation
BY_DIFFERENCES = len(_STRIDES)
"""The last level of accuracy in the derivatives; those before it take ever shorter strides."""
_FEWEST_STEPS = 32  # round the whole cycle
_NUDGE = 1e-4
_BATCH = 500_000  # entries of the matrices that are held at once
# Radau IIA, of order 5. It damps fast modes, where Gauss's rule gives them multipliers near 1.
_STAGES = np.array([(4 - 6**0.5) / 10, (4 + 6**0.5) / 10, 1])
_POWERS = _STAGES[:, None] ** np.arange(4)
_RADAU = _POWERS[:, 1:] / np.arange(1, 4) @ np.linalg.inv(_POWERS[:, :3])


@dataclass(frozen=True, eq=False)
class Leg:
    times: Array
    states: Array
    transfer: Array
    """The derivatives of its end by its start, the logarithm of its time, and the parameter."""


class Legs:
    """A node is asinh(x / size) of the independent states, and u the parameter's coordinate."""

    def __init__(self, space: ParameterSpace, axis: Axis, x: Array) -> None:
        self._space, self._axis, self._equations = space, axis, space.steady.equations
        self._dropped, self._laws = space.steady.eliminate(x)
        self.kept = np.setdiff1d(np.arange(len(x)), self._dropped)
        self._lift = np.eye(len(x))[:, self.kept]
        self._lift[self._dropped] = -self._laws[:, self.kept]
        usual = space.steady.size
        self.size = np.where(space.steady.is_positive, abs(x) + 1e-2 * usual, usual)
        self._flow = Flow(self._equations, self.size, _RTOL)

    def coordinates(self, states: Array) -> Array:
        return np.asarray(np.arcsinh(states / self.size)[..., self.kept])

    def end(self, node: Array, duration: float, u: float) -> Array | None:
        run = self._flow.run(*self._start(node, u), duration)
        return None if run is None else self.coordinates(run[1])

    def leg(self, node: Array, duration: float, u: float, level: int, count: int) -> Leg | None:
        """One of `count` legs round a cycle."""
        x, q = self._start(node, u)
        if (run := self._flow.run(x, q, duration)) is None:
            return None
        mesh = _mesh(run[0], _STRIDES[min(level, len(_STRIDES) - 1)], _FEWEST_STEPS / count)
        times = np.append(0, mesh[:-1, None] + np.diff(mesh)[:, None] * _STAGES)
        if (states := self._flow.sample(x, q, times)) is None:
            return None
        if level == BY_DIFFERENCES:
            transfer = self._by_differences(node, duration, u)
        elif (transfer := self._by_variation(q, np.diff(mesh), states[1:])) is not None:
            transfer *= np.append(np.hypot(x, self.size)[self.kept], [1, self._axis.slope(u)])
            transfer /= np.hypot(states[-1], self.size)[self.kept, None]
        if transfer is None or not np.isfinite(transfer).all():
            return None
        return Leg(times, states, transfer)

    def _start(self, node: Array, u: float) -> tuple[Array, Array]:
        q = self._space.constants(np.array([self._axis.value(u)]))
        x = np.zeros(len(self.size))
        x[self.kept] = self.size[self.kept] * np.sinh(node)
        x = np.where(self._space.steady.is_positive, np.maximum(x, 0), x)
        x[self._dropped] -= self._laws @ (x - self._equations.initial(q))
        return x, q

    def _by_differences(self, node: Array, duration: float, u: float) -> Array | None:
        if not self._equations.has_kinks:
            return None
        centre, columns = np.append(node, [np.log(duration), u]), []
        for nudge in _NUDGE * np.eye(len(centre)):
            above, below = (
                self.end(point[:-2], np.exp(point[-2]), point[-1])
                for point in (centre + nudge, centre - nudge)
            )
            if above is None or below is None:
                return None
            columns.append((above - below) / (2 * _NUDGE))
        return np.array(columns).T

    def _by_variation(self, q: Array, steps: Array, states: Array) -> Array | None:
        """Integrate the variational equation along states given at the stages of each step."""
        width = len(self.kept)
        transfer, batch = np.eye(width, width + 2), max(_BATCH // (3 * width) ** 2, 1)
        for first in range(0, len(steps), batch):
            own = states[3 * first : 3 * (first + batch)]
            try:
                maps = self._maps(q, steps[first : first + batch], own)
            except np.linalg.LinAlgError:
                return None
            for one in maps:
                transfer = one[:, :width] @ transfer
                transfer[:, width:] += one[:, width:]
        return transfer

    def _maps(self, q: Array, steps: Array, states: Array) -> Array:
        """The transfer of each step by itself."""
        kept, width, name = self.kept, len(self.kept), self._axis.name
        by_totals = np.zeros(len(self.size))
        by_totals[self._dropped] = self._laws @ self._equations.sensitivity(name, states[0], q)[1]
        rates, jacobians, pushes = (
            part[:, kept] for part in self._equations.linearise_many(name, states, q)
        )
        forcing = np.stack([rates, pushes + jacobians @ by_totals], axis=-1)
        slopes = (jacobians @ self._lift).reshape(-1, 1, 3, width, width).swapaxes(2, 3)
        weights = steps[:, None, None] * _RADAU
        matrices = (-weights[:, :, None, :, None] * slopes).reshape(-1, 3 * width, 3 * width)
        matrices += np.eye(3 * width)
        right = np.empty((len(steps), 3 * width, width + 2))
        right[..., :width] = np.tile(np.eye(width), (3, 1))
        right[..., width:] = (weights @ forcing.reshape(-1, 3, 2 * width)).reshape(-1, 3 * width, 2)
        return np.asarray(np.linalg.solve(matrices, right)[:, -width:], float)


def _mesh(steps: Array, stride: int, fewest: float) -> Array:
    """Times that are dense where the solver's `steps` are, and leave no long gap."""
    effort = np.arange(len(steps)) / stride + fewest * steps / steps[-1]
    return np.asarray(np.interp(np.linspace(0, effort[-1], int(effort[-1]) + 2), effort, steps))
