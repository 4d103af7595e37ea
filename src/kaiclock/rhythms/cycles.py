"""Cut a trace into its cycles."""

import itertools
import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kaiclock.arrays import Array

_STENCIL = 6
_UNEVEN = 100  # a solver's steps differ by this factor only next to a jump
_ROUND = 1.5  # at a corner, the curvature at the samples beside it is short by twice its own


@dataclass(frozen=True)
class Cycles:
    """`starts` has one entry more than the others: the end of the last cycle."""

    starts: Array
    lows: Array
    highs: Array

    @property
    def periods(self) -> Array:
        return np.diff(self.starts)

    @property
    def swings(self) -> Array:
        return self.highs - self.lows

    def joined(self, count: int) -> "Cycles":
        """Every `count` cycles as one, counted from the end."""
        first = len(self.lows) % count
        lows, highs = (ends[first:].reshape(-1, count) for ends in (self.lows, self.highs))
        return Cycles(self.starts[first::count], lows.min(axis=1), highs.max(axis=1))


def rises(values: Array, level: float, band: float) -> NDArray[np.intp]:
    """The rows after which the trace rises through `level`, on its way from `band` below it to
    `band` above it. So noise and shoulders smaller than the band give none.
    """
    side = (values > level + band).astype(int) - (values < level - band)
    outside = np.flatnonzero(side)
    arrivals = outside[1:][np.diff(side[outside]) > 0]
    crossings = np.flatnonzero((values[:-1] <= level) & (values[1:] > level))
    return np.asarray(crossings[np.searchsorted(crossings, arrivals) - 1])


def cycles(time: Array, values: Array, level: float, band: float) -> Cycles:
    """A cycle starts at each of the `rises`."""
    before = rises(values, level, band)
    share = (level - values[before]) / (values[before + 1] - values[before])
    spans = list(zip(before[:-1] + 1, before[1:] + 1, strict=True))
    return Cycles(
        starts=time[before] + share * (time[before + 1] - time[before]),
        lows=np.array([extreme(time, values, a, b, -1) for a, b in spans]),
        highs=np.array([extreme(time, values, a, b, 1) for a, b in spans]),
    )


def extreme(time: Array, values: Array, first: int, last: int, sign: int) -> float:
    """The top (`sign` 1) or bottom (-1) of the rows from `first` until `last`.

    A smooth one is found between the samples; at a jump or a corner, the sample itself counts.
    """
    at = first + int((sign * values[first:last]).argmax())
    if not 2 <= at < len(values) - 2:
        return float(values[at])
    t, y = time[at - 2 : at + 3].tolist(), (sign * values[at - 2 : at + 3]).tolist()
    steps = [late - early for early, late in itertools.pairwise(t)]
    if min(steps) * _UNEVEN <= max(steps) or y[2] < max(y):
        return float(values[at])
    slopes = [(y[i + 1] - y[i]) / steps[i] for i in range(4)]
    bends = [(slopes[i + 1] - slopes[i]) / (t[i + 2] - t[i]) for i in range(3)]
    if bends[1] >= 0 or abs(bends[0] + bends[2] - 2 * bends[1]) > _ROUND * -bends[1]:
        return float(values[at])
    top = (t[1] + t[2] - slopes[1] / bends[1]) / 2
    height = sum(
        y[i] * math.prod((top - t[j]) / (t[i] - t[j]) for j in range(5) if j != i) for i in range(5)
    )
    return float(sign * max(height, y[2]))


def interpolate(
    time: Array, values: Array, rows: NDArray[np.intp], wanted: Array, count: int = _STENCIL
) -> Array:
    """The columns at each wanted time, which lies between its row and the next.

    By the polynomial through the `count` nearest samples, or through fewer beside a jump.
    """
    count = min(count, len(time))
    near = np.clip(rows + 1 - count // 2, 0, len(time) - count)[:, None] + np.arange(count)
    nodes = time[near]
    apart = nodes[:, :, None] - nodes[:, None, :]
    ratios = (wanted[:, None] - nodes)[:, None, :] / np.where(apart == 0, 1, apart)
    weights = np.where(apart == 0, 1, ratios).prod(axis=2)
    weights /= weights.sum(axis=1, keepdims=True) if count == 2 else 1  # two rows at one time
    found = np.einsum("rn,rnc->rc", weights, values[near])
    steps = np.diff(nodes)
    if count > 2 and (is_uneven := steps.min(axis=1) * _UNEVEN <= steps.max(axis=1)).any():
        fewer = max(count - 2, 2)
        found[is_uneven] = interpolate(time, values, rows[is_uneven], wanted[is_uneven], fewer)
    return np.asarray(found)


def limit_of(first: float, second: float, third: float) -> float | None:
    """Where three evenly spaced terms of a geometric approach are heading; None if nowhere."""
    one, two = second - first, third - second
    if abs(two) >= abs(one):
        return None
    return third + two**2 / (one - two)
