"""Period and amplitude of a simulated time course, and whether its rhythm lasts."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from kaiclock.arrays import Array
from kaiclock.errors import InputError, unknown
from kaiclock.rhythms.cycles import Cycles, cycles, limit_of, rises
from kaiclock.rhythms.humps import turns_in_period

_FLAT = 1e-6
_DRIFT = 2e-4  # change of amplitude per cycle that sampling and the solver can fake
_IRREGULAR = 0.3


@dataclass(frozen=True)
class Measurement:
    """`regime` is `oscillating`, `damped`, `steady` or `undecided` (too short, or not repeating).

    Only a sustained rhythm has a `period`; otherwise it is NaN. `amplitude` is half the distance
    from `minimum` to `maximum`.
    """

    regime: str
    period: float
    minimum: float
    maximum: float

    @property
    def sustained(self) -> bool:
        return self.regime == "oscillating"

    @property
    def amplitude(self) -> float:
        return (self.maximum - self.minimum) / 2


def measure(table: pd.DataFrame, column: str = "p", *, skip: float | None = None) -> Measurement:
    """Measure one run from `simulate`, leaving out the first `skip` hours (default: a third).

    The period is that of the whole table, so it may span several humps of `column`.
    """
    for name in ("time", column):
        if name not in table:
            raise unknown("column", name, map(str, table.columns))
    time, values = table["time"].to_numpy(float), table[column].to_numpy(float)
    if len(time) < 3 or not (np.diff(time) > 0).all() or not np.isfinite(values).all():
        raise InputError("Give one run of 3 or more finite values, in order of time.")
    kept = time >= time[0] + ((time[-1] - time[0]) / 3 if skip is None else skip)
    if kept.sum() < 3:
        raise InputError("skip leaves fewer than 3 points; skip less or simulate longer.")
    others = table.drop(columns="time").select_dtypes("number").to_numpy(float)[kept]
    others = others[:, np.isfinite(others).all(axis=0)]
    return measure_trace(time[kept], values[kept], others, is_stochastic="run" in table)


def measure_trace(
    time: Array, values: Array, others: Array | None = None, *, is_stochastic: bool = False
) -> Measurement:
    """`others` has a column for each other trace of the run."""
    tail = values[-max(len(values) // 3, 2) :]
    low, high, size = float(tail.min()), float(tail.max()), abs(values).max()
    level, band = (low + high) / 2, (high - low) / 5
    found, is_flat = cycles(time, values, level, band), high - low <= _FLAT * size
    if len(found.swings) > 1 and not (is_flat or is_stochastic):
        others = values[:, None] if others is None else others
        humps = turns_in_period(time, values, others, rises(values, level, band), found)
        if humps is None:
            return Measurement("undecided", math.nan, low, high)
        found = found.joined(humps)
    if is_flat:
        regime = "steady"
    elif len(found.swings) < 2:
        turns = np.count_nonzero(np.diff(np.diff(values) > 0))
        is_fading = turns > 1 and high - low < np.ptp(values) / 4
        regime = "damped" if is_fading else "steady" if high - low < 1e-3 * size else "undecided"
    elif not _is_regular(time, found.periods):
        regime = "undecided"
    elif time[-1] - found.starts[-1] > 2 * found.periods.max():
        regime = "damped"
    else:
        regime = _trend(found)
    if regime != "oscillating":
        return Measurement(regime, math.nan, low, high)
    late = slice(len(found.swings) // 2, None)
    low, high = float(found.lows[late].mean()), float(found.highs[late].mean())
    return Measurement(regime, float(found.periods.mean()), low, high)


def cycle_lengths(time: Array, values: Array) -> Array:
    """The length of each cycle of a noisy run but its first; none if they are not regular."""
    low, high = np.percentile(values[len(values) // 5 :], [5, 95])
    found = cycles(time, values, (low + high) / 2, (high - low) / 6)
    if len(found.swings) < 2:
        return np.empty(0)
    # A cycle too shallow to cross the band merges with the next, and would count as one long one.
    usual = abs(found.periods / np.median(found.periods) - 1) < 0.5
    lengths = found.periods[usual]
    is_regular = usual.mean() >= 0.85 and _is_regular(time, lengths)
    return found.periods[1:][usual[1:]] if is_regular else np.empty(0)


def _is_regular(time: Array, periods: Array) -> bool:
    period = periods.mean()
    return bool(periods.std() < _IRREGULAR * period and period > 4 * np.median(np.diff(time)))


def _trend(found: Cycles) -> str:
    """Whether the swings hold, level off, or fade."""
    swings, count = found.swings, len(found.swings)
    logs, numbers = np.log(swings), np.arange(count) - (count - 1) / 2
    slope = logs @ numbers / (numbers @ numbers)
    if abs(slope) < _DRIFT:
        return "oscillating"
    if count < 3:
        return "damped" if slope < -0.1 else "undecided"
    gap = (count - 1) // 2
    limit = limit_of(*swings[[-1 - 2 * gap, -1 - gap, -1]])
    if limit is not None and abs(limit / swings[-1] - 1) < min(0.02, abs(slope) * count):
        return "oscillating"
    scatter = np.sqrt(
        ((logs - logs.mean() - slope * numbers) ** 2).sum() / (count - 2) / (numbers @ numbers)
    )
    if abs(slope) < min(special.stdtrit(count - 2, 0.999), 10) * scatter and abs(slope) * count < 1:
        return "oscillating"
    is_fading = slope < 0 and (limit is None or limit < 0.7 * swings[-1])
    return "damped" if is_fading else "undecided"
