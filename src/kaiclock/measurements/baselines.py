"""Courses without a rhythm: the baselines under one, and the rivals to one."""

from collections.abc import Callable

import numpy as np

from kaiclock.arrays import Array
from kaiclock.measurements.evidence import Regressions
from kaiclock.measurements.sampling import Record

CURVES = 5
"""Each baseline is this many curves, filled up with zeros."""

_FEWEST_FOR_CUBIC = 24


def baselines(x: Array) -> Array:
    """A line, a parabola, a line with a slow or a fast transient, a cubic with a transient."""
    extras = [[], [x**2], [np.exp(-5 * x)], [np.exp(-15 * x)]]
    if len(x) >= _FEWEST_FOR_CUBIC:
        extras.append([x**2, x**3, np.exp(-10 * x)])
    return np.array([_beside_line(x, curves) for curves in extras])


def bends(sets: Array) -> Array:
    """How many curves each baseline has beyond the line."""
    return np.asarray(sets.any(axis=-1).sum(axis=-1) - 2)


def evidence_of_best(record: Record, sets: Array) -> float:
    return float(Regressions.of(sets, record.y).baseline_evidence(CURVES, bends(sets)).max())


def rivals(record: Record) -> Array:
    """A cubic, and the decay, the step and the single pulse that fit best."""
    x = record.x

    def decay(sharpness: Array, _: Array) -> Array:
        return np.exp(-sharpness * x)

    def step(sharpness: Array, middle: Array) -> Array:
        return np.tanh(sharpness * (x - middle))

    def pulse(sharpness: Array, middle: Array) -> Array:
        return np.exp(-((sharpness * (x - middle)) ** 2))

    fitted = [[_best_curve(record, shape)] for shape in (decay, step, pulse)]
    return np.array([_beside_line(x, curves) for curves in ([x**2, x**3], *fitted)])


def _beside_line(x: Array, curves: list[Array]) -> Array:
    basis = np.linalg.qr(np.array([np.ones_like(x), x, *curves]).T)[0].T
    return np.vstack([basis, np.zeros((CURVES - len(basis), len(x)))])


def _best_curve(record: Record, shape: Callable[[Array, Array], Array]) -> Array:
    """Search a grid of sharpness and position, and then finer ones around the best."""
    line = _beside_line(record.x, [])[:2]
    centre, reach, points = np.array([2.5, 0.5]), np.array([2.0, 0.45]), 11
    for _ in range(7):
        axes = np.linspace(centre - reach, centre + reach, points).T
        grid = np.reshape(np.meshgrid(*axes), (2, -1, 1))
        curves = shape(np.exp(grid[0]), grid[1])
        rest = curves - curves @ line.T @ line
        best = ((rest @ record.y) ** 2 / ((rest**2).sum(1) + 1e-12)).argmax()
        centre, reach, points = grid[:, best, 0], 2 * reach / (points - 1), 5
    return np.asarray(curves[best])
