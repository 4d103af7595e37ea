"""How many turns of a sampled trace make one period: a cycle may have several humps."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from kaiclock.arrays import Array
from kaiclock.rhythms.cycles import Cycles, interpolate

_SAME = 2e-3  # of a swing
_DISTINCT = 30  # turns of one period differ by this many times what two periods do
_ERRATIC = 1e-2  # of a swing
_FEW_TURNS = 6
_JAGGED = 0.25  # the share of samples at which a noisy trace's curvature changes sign


def turns_in_period(
    time: Array, values: Array, others: Array, rows: NDArray[np.intp], found: Cycles
) -> int | None:
    """None if the turns differ, and show no period within the record.

    `found` are the turns of `values`, which start after `rows`. `others` has a column for each
    other trace. In a noisy record no two turns are alike, and each counts as a period.
    """
    if _is_noisy(values):
        return 1
    own = [_turns(*mark) for mark in _marks(time, values, rows, found)]
    states = interpolate(time, others, rows, found.starts)
    noise = np.array([_bend(others[max(row - 2, 0) : row + 4]) for row in rows]).max(axis=0)
    rest = list(map(_turns, states.T, np.ptp(others, axis=0), noise))
    if None in own or (None in rest and len(rows) < _FEW_TURNS):
        return None
    return math.lcm(*filter(None, own + rest))


def _is_noisy(values: Array) -> bool:
    bends = np.diff(values, 2)
    signs = np.sign(bends[abs(bends) > 1e-6 * np.ptp(values)])
    return bool(np.count_nonzero(np.diff(signs)) > _JAGGED * len(values))


def _bend(values: Array) -> Array:
    """The largest second difference, which bounds what the samples leave out."""
    return np.asarray(abs(np.diff(values, 2, axis=0)).max(axis=0))


def _marks(
    time: Array, values: Array, rows: NDArray[np.intp], found: Cycles
) -> list[tuple[Array, float, float]]:
    """The length, mean, top and bottom of each turn, each with its scale and its error."""
    step, period = float(np.diff(time).max()), float(found.periods.mean())
    swing, bend = float(np.ptp(values)), float(_bend(values))
    blur = max(
        min(float(_bend(values[max(row - 1, 0) : row + 3])) / (values[row + 1] - values[row]), 2)
        for row in rows
    )
    means = np.array([values[a:b].mean() for a, b in itertools.pairwise(rows + 1)])
    return [
        (found.periods, period, 2 * blur * step),
        (means, swing, 2 * swing * step / found.periods.min()),
        (found.highs, swing, bend),
        (found.lows, swing, bend),
    ]


def _turns(marks: Array, scale: float, error: float) -> int | None:
    """After how many turns a number that each one has comes back. 1 if it only drifts."""
    marks, same = marks[-max(len(marks) * 2 // 3, _FEW_TURNS) :], _SAME * scale + error
    changes = np.diff(marks)
    if (changes < same).all() or (changes > -same).all():
        return 1
    backward = marks[::-1]
    for turns in range(2, len(marks) // 2 + 1):
        gap = abs(backward - np.resize(backward[:turns], len(marks))).max()
        if gap <= max(same, np.ptp(marks) / _DISTINCT) and np.ptp(backward[:turns]) > 2 * same:
            return turns
    return None if min(changes.max(), -changes.min()) > _ERRATIC * scale + 2 * error else 1
