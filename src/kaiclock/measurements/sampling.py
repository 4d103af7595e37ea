"""A series made ready for fitting, and the frequencies that its sampling can show."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft, linalg

from kaiclock.arrays import Array

DAY = 24.0

SLOWEST = 0.5
"""The fewest cycles in a record that are tried."""

_SHORTEST_DAY = 18.0  # hours; periods down to this are tried even where the sampling is too coarse
_COARSEST_GAP = 26.0  # hours; a record with longer gaps is not about a daily rhythm
_FEWEST_BINS, _MOST_BINS = 100, 50_000
_BINS_A_CYCLE, _FEWEST_A_CYCLE, _MANY_BINS = 16, 6, 1000
_LINE = 35  # a spectral line stands this many times above the median of its neighbours


@dataclass(frozen=True)
class Record:
    """Means of the measurements at each `time`. `blur` is the variance of the times in one mean.

    Fits use `x`, which runs from 0 to 1, so a frequency is the number of cycles in the record.
    The noise shrinks by `noise_fading` e-foldings from end to end.
    """

    time: Array
    values: Array
    blur: float = 0
    noise_fading: float = 0

    @property
    def span(self) -> float:
        return float(self.time[-1] - self.time[0])

    @cached_property
    def x(self) -> Array:
        return np.asarray((self.time - self.time[0]) / self.span)

    @cached_property
    def size(self) -> float:
        """The standard deviation, by a norm that neither overflows nor underflows."""
        return float(linalg.norm(self.values - self.values.mean()) / math.sqrt(len(self.values)))

    @cached_property
    def y(self) -> Array:
        return np.asarray((self.values - self.values.mean()) / (self.size or 1))

    @cached_property
    def trust(self) -> Array:
        """One over the relative size of the noise. Its product is one, whatever the fading."""
        return np.asarray(np.exp(self.noise_fading * (self.x - self.x.mean())))

    @cached_property
    def gap(self) -> float:
        """The usual hours between samples. Replicates minutes apart are no fine sampling."""
        gaps = np.diff(self.time)
        return float(np.median(gaps[gaps > 0.2 * np.minimum(gaps, _COARSEST_GAP).mean()]))

    @cached_property
    def nyquist(self) -> float:
        return min(self.span / self.gap / 2, 10 * len(self.time))

    @cached_property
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
    fine = _binned(record, _MOST_BINS)
    if len(fine.time) < _FEWEST_BINS:
        return fine
    cycles = _strongest_line(fine)
    wanted = min(_BINS_A_CYCLE * cycles, max(_MANY_BINS, _FEWEST_A_CYCLE * cycles))
    days = min(_FEWEST_A_CYCLE * record.span / DAY, _MANY_BINS)
    return _binned(record, max(wanted, days, _FEWEST_BINS))


def peaks(record: Record, rows: Array, count: int) -> list[list[float]]:
    """For each row of values, the frequencies of its periodogram's peaks, the highest first."""
    cycles, power = _periodograms(record, rows, fineness=6)
    heights = power.copy()
    heights[:, 1:] *= power[:, 1:] >= power[:, :-1]
    heights[:, :-1] *= power[:, :-1] >= power[:, 1:]
    tops = np.argsort(-heights)[:, :count]
    return [
        cycles[top[: max((row > 0).sum(), 1)]].tolist()
        for row, top in zip(heights, tops, strict=True)
    ]


def _periodograms(record: Record, rows: Array, fineness: int) -> tuple[Array, Array]:
    """The samples go to the nearest place on a fine even grid, so any times can use the FFT."""
    places = fft.next_fast_len(math.ceil(8 * record.fastest), real=True)
    nearest = np.rint(record.x * places).astype(int)
    even = np.array([np.bincount(nearest, values) for values in rows])
    wanted = np.arange(math.ceil(SLOWEST * fineness), math.floor(record.fastest * fineness) + 1)
    return wanted / fineness, np.asarray(abs(fft.rfft(even, fineness * places)[:, wanted]) ** 2)


def _strongest_line(record: Record) -> float:
    """Zero if no frequency stands out from those around it."""
    rest = record.y - np.polyval(np.polyfit(record.x, record.y, 3), record.x)
    cycles, (power,) = _periodograms(record, rest[None], fineness=2)
    width = 64
    bands = np.pad(power, (0, -len(power) % width), "reflect").reshape(-1, width)
    lines = power * (power > _LINE * np.median(bands, axis=1).repeat(width)[: len(power)])
    return float(cycles[lines.argmax()]) if lines.any() else 0


def _binned(record: Record, bins: float) -> Record:
    steps = record.span / record.gap
    each = max(int(min(steps, len(record.time)) / bins), 1)
    if each == 1 and len(record.time) < 2 * steps:  # or else the samples come in bursts
        return record
    places = ((record.time - record.time[0]) / record.gap + 0.5) // each
    groups = np.unique(places, return_inverse=True)[1]
    if (groups == groups[-1]).sum() < each / 2:  # a few last samples would make a noisy mean
        groups = np.minimum(groups, groups[-1] - 1)
    counts = np.bincount(groups)
    time = np.bincount(groups, record.time) / counts
    blur = record.blur + float(np.mean((record.time - time[groups]) ** 2))
    return Record(time, np.bincount(groups, record.values) / counts, blur)
