"""Whether a trajectory has come to repeat itself: all of its state, not one hump of one trace."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kaiclock.arrays import Array
from kaiclock.rhythms.cycles import extreme, interpolate, rises

Mask = NDArray[np.bool_]

_MOST_TURNS = 256  # in one period
_SAME = 1e-3  # of a variable's swing: two states this close are one
_JITTER = 2e-5  # of its swing: what interpolation adds to the solver's noise
_STATE_ERROR = 2e-3
_PERIOD_ERROR = 3e-4
_BRISK = 0.8  # a difference that shrinks by this factor can be extrapolated


@dataclass(frozen=True)
class Repeat:
    """A period of `turns` turns, seen to hold over the last `span` hours."""

    turns: int
    period: float
    span: float


class Section:
    """The moments at which the trace `marker` rises through `level`, and the state at each.

    `values` has a column for each trace, and `noise` the error of each. A turn lasts from one such
    moment to the next.
    """

    def __init__(
        self, time: Array, values: Array, noise: Array, marker: int, level: float, band: float
    ) -> None:
        self._time, self._values, self._noise, self.marker = time, values, noise, marker
        self._level = level
        self._rows = rises(values[:, marker], level, band)
        self.turns = max(len(self._rows) - 1, 0)

    @cached_property
    def times(self) -> Array:
        time, rows, trace = self._time, self._rows, self._values[:, self.marker]
        early, late = time[rows], time[rows + 1]
        per_rise = (late - early) / (trace[rows + 1] - trace[rows])
        times = early + (self._level - trace[rows]) * per_rise
        for _ in range(2):
            excess = interpolate(time, trace[:, None], rows, times)[:, 0] - self._level
            times = np.clip(times - excess * per_rise, early, late)
        return np.asarray(times)

    @cached_property
    def states(self) -> Array:
        return interpolate(self._time, self._values, self._rows, self.times)

    def extremes(self, column: int, turns: int, back: int = 0) -> tuple[float, float]:
        """Of one trace over `turns` turns, which end `back` turns before the last."""
        first, last = self._rows[[-1 - back - turns, -1 - back]] + 1
        time, trace = self._time, self._values[:, column]
        return extreme(time, trace, first, last, -1), extreme(time, trace, first, last, 1)

    def _swings(self, turns: int) -> Array:
        recent = self._values[self._rows[-1 - turns] : self._rows[-1] + 2]
        return np.asarray(np.ptp(recent, axis=0))

    def resolution(self, repeat: Repeat) -> float:
        """The least change in the size of the orbit, over half the span, that would have shown."""
        early = int(np.searchsorted(self.times, self.times[-1] - repeat.span / 2))
        back = (self.turns - early) // repeat.turns * repeat.turns or repeat.turns
        last, before = (np.ptp(self.extremes(self.marker, repeat.turns, b)) for b in (0, back))
        return float(max(self._noise[self.marker], abs(last - before)) / last)

    def keeps_its_range(self, repeat: Repeat) -> bool:
        """Whether the first trace has the extremes that it had half the turns ago."""
        back = self.turns // 2 // repeat.turns * repeat.turns
        now, then = (np.array(self.extremes(0, repeat.turns, ago)) for ago in (0, back))
        return bool(abs(now - then).max() <= 2 * _STATE_ERROR * np.ptp(now) + self._noise[0])

    def open(self, repeat: Repeat) -> Mask:
        """The traces that do not repeat with it."""
        gaps = abs(self.states[-1] - self.states[-1 - repeat.turns])
        return np.asarray(gaps > _SAME * self._swings(repeat.turns) + self._noise)

    def drifting(self, turns: int) -> Mask:
        """The traces that have moved one way only from period to period, of late."""
        states = self.states[::-turns]
        changes = np.diff(states[: max(4, len(states) // 2)], axis=0)
        is_one_way = (changes > -self._noise).all(axis=0) | (changes < self._noise).all(axis=0)
        return np.asarray(is_one_way & (abs(changes[0]) > self._noise))

    def repeat(self, chosen: Mask, span: float = 0, multiple_of: int = 1) -> Repeat | None:
        """The shortest period of the chosen traces, if it has converged and held for `span`."""
        counts = np.arange(multiple_of, min(self.turns // 3, _MOST_TURNS) + 1, multiple_of)
        if not len(counts):
            return None
        gaps = abs(self.states[-1 - counts] - self.states[-1]) - self._noise
        is_near = (gaps <= _SAME * self._swings(counts[-1]))[:, chosen].all(axis=1)
        for turns in counts[is_near].tolist():
            if self._closes(turns, chosen, span):
                return self._if_converged(turns, chosen)
        return None

    def _closes(self, turns: int, chosen: Mask, span: float) -> bool:
        """Whether each turn of the last period, and of `span`, is like the one a period before."""
        count = max(turns, int((self.times > self.times[-1] - span).sum()))
        if count + turns > self.turns:
            return False
        now, before = slice(-count, None), slice(-count - turns, -turns)
        gaps = abs(self.states[now] - self.states[before]) - self._noise
        lengths = np.diff(self.times)
        # An angle that runs on has no state to compare, so the observed trace must match too.
        ranges = np.array([self.extremes(0, turns, back) for back in (0, turns)])
        return bool(
            (gaps <= _SAME * self._swings(turns))[:, chosen].all()
            and abs(lengths[now] - lengths[before]).max() <= _SAME * lengths[-turns:].sum()
            and abs(ranges[0] - ranges[1]).max() <= 10 * _SAME * np.ptp(ranges) + self._noise[0]
        )

    def _if_converged(self, turns: int, chosen: Mask) -> Repeat | None:
        gap = turns * max(1, self.turns // turns // 6)
        picks = -1 - gap * np.array([2, 1, 0])
        states, swings = self.states[picks], self._swings(turns)
        periods = self.times[picks] - self.times[picks - turns]
        noise = self._noise + _JITTER * swings
        if not (
            _has_converged(periods, _PERIOD_ERROR * periods[-1] / 3, _PERIOD_ERROR * periods[-1])
            and _has_converged(states, noise, _STATE_ERROR * swings)[chosen].all()
        ):
            return None
        # Turns that alternate while they die away look like a longer period for a time.
        for part in (part for part in range(1, turns) if turns % part == 0):
            apart = abs(states - self.states[picks - part]) / (swings + noise + 1e-300)
            # Under a drive, turns may differ though they start from the same state.
            unlike = abs(self._shapes(picks) - self._shapes(picks - part)).max(axis=1)
            split = np.maximum(apart[:, chosen].max(axis=1), unlike)
            if not _has_converged(split, 1e-3 * split[-1], 0.03 * split[-1]):
                return None
        return Repeat(turns, float(periods[-1]), float(self.times[-1] - self.times[picks[0]]))

    def _shapes(self, ends: NDArray[np.intp]) -> Array:
        """The length, bottom and top of the turns that end there, relative to the largest."""
        lengths = np.diff(self.times)
        ranges = [self.extremes(self.marker, 1, -1 - end) for end in ends.tolist()]
        swing = self._swings(self.turns // 2)[self.marker]
        return np.column_stack([lengths[ends] / lengths.max(), np.array(ranges) / swing])


def _has_converged(terms: Array, noise: Array | float, error: Array | float) -> Mask:
    """For three evenly spaced terms: whether the last is within `error` of where they lead."""
    one, two = abs(np.diff(terms, axis=0))
    is_brisk = two < _BRISK * one
    left = two**2 / np.where(is_brisk, one - two, 1)
    is_still = np.maximum(one, two) <= noise
    return np.asarray(is_still | (is_brisk & (np.maximum(left, two / 3) < error)))
