"""A series made ready for fitting, and the frequencies that its sampling can show."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from kaiclock.arrays import Array

SLOWEST = 0.5
"""The fewest cycles in a record that are tried."""

_SHORTEST_DAY = 18.0  # hours; periods down to this are tried even where the sampling is too coarse
_COARSEST_GAP = 26.0  # hours; a record with longer gaps is not about a daily rhythm
_FEWEST_BINS, _MOST_BINS = 100, 50_000
_BINS_A_CYCLE, _FEWEST_A_CYCLE, _MANY_BINS = 16, 6, 1000
_LINE = 20  # a spectral line stands this many times above the median of its neighbours


@dataclass(frozen=True)
class Record:
    """Means of the measurements at each `time`. `blur` is the variance of the times in one mean.

    Fits use `x`, which runs from 0 to 1, so a frequency is the number of cycles in the record.
    """

    time: Array
    values: Array
    blur: float = 0

    @property
    def span(self) -> float:
        return float(self.time[-1] - self.time[0])

    @cached_property
    def x(self) -> Array:
        return np.asarray((self.time - self.time[0]) / self.span)

    @cached_property
    def y(self) -> Array:
        centred = self.values - self.values.mean()
        return np.asarray(centred / (centred.std() or 1))

    @cached_property
    def gap(self) -> float:
        """The usual hours between samples. Replicates minutes apart are no fine sampling."""
        gaps = np.diff(self.time)
        return float(np.median(gaps[gaps > 0.2 * np.minimum(gaps, _COARSEST_GAP).mean()]))

    @property
    def nyquist(self) -> float:
        return min(self.span / self.gap / 2, 10 * len(self.time))

    @property
    def fastest(self) -> float:
        daily = self.span / _SHORTEST_DAY if self.gap <= _COARSEST_GAP else 0
        return min(max(self.nyquist, daily, 2 * SLOWEST), 10 * len(self.time))


def averaged(time: Array, values: Array) -> Record:
    """The mean of the replicates at each time."""
    distinct, groups = np.unique(time, return_inverse=True)
    return Record(distinct.astype(float), np.bincount(groups, values) / np.bincount(groups))


def thinned(record: Record) -> Record:
    """A dense record as means of neighbouring times, still fine enough for its strongest line."""
    if len(record.time) < 2 * _FEWEST_BINS:
        return record
    cycles = _strongest_line(_binned(record, _MOST_BINS))
    wanted = min(_BINS_A_CYCLE * cycles, max(_MANY_BINS, _FEWEST_A_CYCLE * cycles))
    days = min(_FEWEST_A_CYCLE * record.span / 24, _MANY_BINS)
    return _binned(record, max(wanted, days, _FEWEST_BINS))


def peaks(record: Record, values: Array, count: int) -> list[float]:
    """The frequencies of the highest peaks of the periodogram, the highest first."""
    cycles, power = _periodogram(record, values, fineness=8)
    padded = np.pad(power, 1)
    tops = np.flatnonzero((power >= padded[:-2]) & (power >= padded[2:]))
    return list(cycles[tops[np.argsort(-power[tops])[:count]]])


def _periodogram(record: Record, values: Array, fineness: int) -> tuple[Array, Array]:
    """The samples go to the nearest place on a fine even grid, so any times can use the FFT."""
    places = fft.next_fast_len(math.ceil(12 * record.fastest), real=True)
    even = np.bincount(np.rint(record.x * places).astype(int), values)
    power = abs(fft.rfft(even, fineness * places)) ** 2
    wanted = np.arange(math.ceil(SLOWEST * fineness), math.floor(record.fastest * fineness) + 1)
    return wanted / fineness, np.asarray(power[wanted])


def _strongest_line(record: Record) -> float:
    """Zero if no frequency stands out from those around it."""
    rest = record.y - np.polyval(np.polyfit(record.x, record.y, 3), record.x)
    cycles, power = _periodogram(record, rest, fineness=2)
    width = 64
    bands = np.pad(power, (0, -len(power) % width), "reflect").reshape(-1, width)
    lines = power * (power > _LINE * np.median(bands, axis=1).repeat(width)[: len(power)])
    return float(cycles[lines.argmax()]) if lines.any() else 0


def _binned(record: Record, bins: float) -> Record:
    each = int(min(record.span / record.gap, len(record.time)) / bins)
    if each < 2:
        return record
    places = ((record.time - record.time[0]) / record.gap + 0.5) // each
    groups = np.unique(places, return_inverse=True)[1]
    if (groups == groups[-1]).sum() < each / 2:  # a few last samples would make a noisy mean
        groups = np.minimum(groups, groups[-1] - 1)
    counts = np.bincount(groups)
    time = np.bincount(groups, record.time) / counts
    blur = record.blur + float(np.mean((record.time - time[groups]) ** 2))
    return Record(time, np.bincount(groups, record.values) / counts, blur)
