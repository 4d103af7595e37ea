"""Summarise many stochastic runs without keeping them.

Means and variances are updated run by run with Welford's method: B. P. Welford, Technometrics
4:419 (1962).
"""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kaiclock.common.arrays import Array
from kaiclock.oscillations.measure import cycle_lengths
from kaiclock.simulation.stochastic.counting import StochasticSetup


@dataclass(frozen=True)
class Summary:
    """The statistics of an ensemble, from `summarise`.

    Attributes:
        table: `time`, the mean of the observed quantity, and its `_sd`, `_low` and `_high` (the
            mean less and plus one standard deviation). `attrs["solver"]` names the engine.
        period: The mean length of the cycles in the runs that keep a regular rhythm, or NaN
            unless most runs do.
        period_sd: The standard deviation of those lengths.
        cycles: The number of those cycles.
        seed: The seed that repeats the ensemble.
    """

    table: pd.DataFrame
    period: float
    period_sd: float
    cycles: int
    seed: int


@dataclass(frozen=True)
class Moments:
    """Welford's running mean, and sum of squared deviations from it."""

    count: int
    mean: Array
    squares: Array

    @classmethod
    def empty(cls, size: int) -> "Moments":
        return cls(0, np.zeros(size), np.zeros(size))

    def plus(self, value: Array) -> "Moments":
        change = value - self.mean
        mean = self.mean + change / (self.count + 1)
        return Moments(self.count + 1, mean, self.squares + change * (value - mean))

    @property
    def sd(self) -> Array:
        return np.sqrt(self.squares / (self.count - 1 if self.count > 1 else math.nan))


@dataclass(frozen=True)
class Tally:
    """All that is kept of the runs so far. `regular` counts those with a regular rhythm."""

    values: Moments
    periods: Moments
    regular: int

    @classmethod
    def empty(cls, points: int) -> "Tally":
        return cls(Moments.empty(points), Moments.empty(1), 0)

    def plus(self, times: Array, rows: Array) -> "Tally":
        trace = rows[:, 0]
        lengths = cycle_lengths(times, trace, is_alone=not self.values.count)
        periods = self.periods
        for length in lengths:
            periods = periods.plus(length)
        return Tally(self.values.plus(trace), periods, self.regular + (len(lengths) > 0))

    def summary(self, setup: StochasticSetup) -> Summary:
        # Now and then, a short run of noise looks regular.
        periods = self.periods if 2 * self.regular > self.values.count else Moments.empty(1)
        name, mean, sd = setup.columns[0], self.values.mean, self.values.sd
        band = {f"{name}_sd": sd, f"{name}_low": mean - sd, f"{name}_high": mean + sd}
        table = pd.DataFrame({"time": setup.times, name: mean, **band})
        period = float(periods.mean[0]) if periods.count else math.nan
        return Summary(table, period, float(periods.sd[0]), periods.count, setup.seed)
