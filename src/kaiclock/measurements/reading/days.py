"""Times that stay under 24 h: the day that goes with them, or the days that they imply."""

import math
import re

import numpy as np
import pandas as pd

from kaiclock.arrays import Array
from kaiclock.errors import InputError
from kaiclock.measurements.reading import cells, dates, names
from kaiclock.measurements.reading.cells import Whole
from kaiclock.measurements.reading.columns import Column, filled
from kaiclock.measurements.reading.settings import Settings

_COUNTED = re.compile(r"(?:(day|cycle|dd|ll|ld)|(d))?[ _]?(-?\d+)(?:[.,]0+)?", re.IGNORECASE)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MIDNIGHT = re.compile(r"[0:.]*")


def counts_days(column: Column) -> bool:
    """Whether the column gives the day of each row: as a count, a weekday or a date."""
    sample = column.sample
    if not sample:
        return False
    if column.holds_dates:
        return all(
            _MIDNIGHT.fullmatch(parts[1]) for parts in filter(None, map(dates.split, sample))
        )
    is_named = names.DAY.fullmatch(column.name) or column.name.casefold() == "weekday"
    if not is_named and not column.role:
        return False
    counts = [found for found in map(_COUNTED.fullmatch, sample) if found]
    if is_named:
        return 2 * len(counts) > len(sample) or all(_weekday(cell) >= 0 for cell in sample)
    is_label = column.role in ("block", "label") and len(counts) == len(sample)
    return is_label and all(found[1] or (found[2] and column.name == "group") for found in counts)


def counts_minutes(column: Column) -> bool:
    """Whether it is the minutes past the hour, as in the columns `Day`, `Hour`, `Minute`."""
    if not names.MINUTE.fullmatch(column.name):
        return False
    values = cells.each(cells.rough, column.cells[:200])
    steps = np.diff(values[np.isfinite(values)]) % 60
    is_regular = len(steps) > 2 and np.mean(steps == np.median(steps)) > 0.8
    return is_regular and bool(np.nanmax(values) < 60 and (np.diff(values) <= 0).any())


def _weekday(cell: str) -> int:
    text = cell.casefold().rstrip(".")
    return next(
        (n for n, day in enumerate(_WEEKDAYS) if len(text) > 1 and day.startswith(text)), -1
    )


def day_numbers(column: Column, order: str | None) -> tuple[Array, str]:
    """The day of each row, and the order of day and month if they are dates."""
    written = filled(column.cells)
    if column.holds_dates:
        return dates.days_since_first(cells.each(_date_in, written, object), order)
    if _weekday(column.sample[0]) >= 0:
        weekdays = cells.each(_weekday, written)
        return np.where(weekdays < 0, math.nan, (weekdays - weekdays[0]) % 7), ""
    return cells.each(lambda c: m[3] if (m := _COUNTED.fullmatch(c)) else math.nan, written), ""


def _date_in(cell: str) -> str:
    return parts[0] if (parts := dates.split(cell)) else ""


def is_within_a_day(hours: Array) -> bool:
    return bool(np.nanmin(hours) >= 0 and np.nanmax(hours) <= 24)


def with_days(hours: Array, day: Array, is_time_of_day: bool) -> Array | None:
    """24 × day + hours, or None if the hours already run on from day to day."""
    known = np.isfinite(hours + day)
    if not known.any():
        return None
    spans = pd.Series(hours[known]).groupby(day[known]).agg(["min", "max"]).to_numpy()
    if len(spans) < 2 or (not is_time_of_day and (spans[1:, 0] > spans[:-1, 1]).all()):
        return None
    total = 24 * day + hours
    # A day of the experiment can begin at the hour of its first sample, not at midnight.
    shifted = total + 24 * (hours < hours[known][0])
    falls = [np.count_nonzero(np.diff(option[known]) < 0) for option in (total, shifted)]
    return shifted if falls[1] < falls[0] else total


def unwrapped(
    hours: Array, series: Whole, name: str, settings: Settings, *, is_daily: bool, is_clock: bool
) -> tuple[Array, str]:
    """Hours that go on where a series' time of day passes 24, and a note on what was done.

    Times that fall back can also be replicates. They count as days only when a record begins or
    ends in the middle of a day and steps over midnight as it does elsewhere.
    """
    order = np.argsort(series, kind="stable")
    time, is_same = hours[order], np.diff(series[order]) == 0
    falls = is_same & (np.diff(time) < 0)
    if not falls.any() or settings.restarts == "replicates":
        return hours, ""
    if not is_within_a_day(hours):
        if settings.restarts:
            raise InputError(f"{name!r} runs past 24 h, so it counts the days; drop --restarts.")
        return hours, ""
    if not settings.restarts:
        steps = np.diff(time)[is_same] % 24
        step = np.median(steps[steps > 0]) if steps.any() else 24
        is_regular = step <= 12 and steps.max() <= 2.1 * step
        ends = pd.Series(time).groupby(series[order]).agg(["first", "min", "last", "max"])
        starts_late = (ends["first"] - ends["min"] > step / 2).mean() > 0.5
        ends_early = (ends["max"] - ends["last"] > step / 2).mean() > 0.5
        is_plain = not is_daily and not is_clock
        if is_plain and not (is_regular and starts_late and falls.sum() > len(ends)):
            return hours, (
                f"{name!r} falls back without passing 24 h; if it is the time of day, add "
                "--restarts days."
            )
        if is_plain or not (is_regular and (starts_late or ends_early)):
            if is_clock and (settings.unit or not (is_daily or is_regular or time.min() > 0)):
                return hours, ""
            raise InputError(
                f"{name!r} falls back before 24 h, as the time of day does. If a new day begins "
                "there, add --restarts days; if the rows are replicates or unsorted, "
                "--restarts replicates."
            )
    passed = pd.Series(np.append(False, falls)).groupby(series[order]).cumsum().to_numpy()
    result = np.empty_like(hours)
    result[order] = time + 24 * passed
    return result, (
        f"Where {name!r} falls back, a new day begins; --restarts replicates changes that."
    )
