"""Courses without a rhythm. Each is a baseline for a wave to ride on, and a rival to all waves."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from kaiclock.arrays import Array
from kaiclock.measurements.evidence import Regressions
from kaiclock.measurements.sampling import Record

CURVES = 5
"""Each baseline is this many orthonormal curves, filled up with zeros. The first two are a line."""

AGAINST_BEND = 3
"""The odds against each curve beyond the line, before the data are seen."""

_FEWEST_FOR_CUBIC, _MOST_FOR_GRID = 24, 500
_MOST_FOR_BENDS = 4000  # such a record has hundreds of cycles, and slow noise covers its bends
_LOG_SHARPNESS, _MIDDLE = np.linspace(0.5, 4.5, 11), np.linspace(0.02, 0.98, 25)
_NUDGE = 1e-5

Shape = Callable[[Array], Array]


def _decay(place: Array) -> Array:
    return np.exp(-place)


def _pulse(place: Array) -> Array:
    return np.exp(-(place**2))


_EVENTS: dict[Shape, Array] = {_decay: np.zeros(1), np.tanh: _MIDDLE, _pulse: _MIDDLE}


def baselines(record: Record) -> Array:
    """The drifts, and the decay, step or single pulse that fits best."""
    drifts = _drifts(record.x.tobytes())
    return np.concatenate([drifts, _best_event(record, drifts[0])[None]])


def bends(sets: Array) -> Array:
    """How many curves each baseline has beyond the line."""
    return np.asarray(sets.any(axis=-1).sum(axis=-1) - 2)


def evidence(record: Record, sets: Array) -> Array:
    """The log evidence for each baseline alone, with a row for each kind of noise."""
    bent = bends(sets)
    fits = Regressions.of(record, sets)
    return np.asarray(fits.baseline_evidence(CURVES, bent) - np.log(AGAINST_BEND) * bent)


@lru_cache(maxsize=2)  # the wells of a plate share their times
def _drifts(times: bytes) -> Array:
    """A line, a parabola, a line with a slow or a fast transient, a cubic with a transient."""
    x = np.frombuffer(times)
    extras = [[], [x**2], [np.exp(-5 * x)], [np.exp(-15 * x)]]
    if len(x) >= _FEWEST_FOR_CUBIC:
        extras.append([x**2, x**3, np.exp(-10 * x)])
    if len(x) > _MOST_FOR_BENDS:
        extras = [[]]
    return np.array([_beside_line(x, curves) for curves in extras])


def _beside_line(x: Array, curves: list[Array]) -> Array:
    basis = np.linalg.qr(np.array([np.ones_like(x), x, *curves]).T)[0].T
    return np.vstack([basis, np.zeros((CURVES - len(basis), len(x)))])


@lru_cache(maxsize=2)
def _event_grid(times: bytes) -> tuple[list[tuple[Shape, float, float]], Array]:
    """Each shape, log sharpness and middle, and what of its curve a line cannot explain."""
    x = np.frombuffer(times)
    events, curves = [], []
    for shape, middles in _EVENTS.items():
        events += [(shape, sharp, middle) for sharp in _LOG_SHARPNESS for middle in middles]
        places = np.exp(_LOG_SHARPNESS)[:, None, None] * (x - middles[:, None])
        curves.append(shape(places).reshape(-1, len(x)))
    line, rest = _beside_line(x, []), np.concatenate(curves)
    rest -= rest @ line.T @ line
    return events, rest / (np.linalg.norm(rest, axis=1, keepdims=True) + 1e-9)


def _best_event(record: Record, line: Array) -> Array:
    """The event comes with its slopes in sharpness and middle, so it pays for those unknowns."""
    x, y = record.x, record.y - (line @ record.y) @ line
    every = len(x) // _MOST_FOR_GRID + 1
    events, grid = _event_grid(x[::every].tobytes())
    shape, sharp, middle = events[abs(grid @ y[::every]).argmax()]

    def curves() -> Array:
        place = np.exp(sharp) * (x - middle)
        curve = shape(place)
        slope = (shape(place + _NUDGE) - curve) / _NUDGE
        return np.array([curve, slope * place, -slope * np.exp(sharp) * (shape is not _decay)])

    for _ in range(4):
        size, *steps = np.linalg.lstsq((curves() - curves() @ line.T @ line).T, y, rcond=1e-6)[0]
        sharp = min(sharp + np.clip(steps[0] / (size or 1), -0.3, 0.3), _LOG_SHARPNESS[-1] + 1)
        middle += np.clip(steps[1] / (size or 1), -0.02, 0.02)
    return _beside_line(x, list(curves()[: 2 if shape is _decay else 3]))
