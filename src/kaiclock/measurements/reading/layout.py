"""Which columns are times, and which values go with each."""

import itertools
import shlex
from collections.abc import Sequence

import numpy as np

from kaiclock.errors import InputError
from kaiclock.measurements.reading import cells, days, names, time_cells
from kaiclock.measurements.reading.columns import Column, Table, listing
from kaiclock.measurements.reading.settings import Settings

_STEADY = 1.5  # the most that a thermostat's reading moves
_CYCLED = 15  # and the most that a plate's temperature is cycled
_LIKE_A_PLATE = 6
_FEW_LEVELS = 3


def time_columns(table: Table) -> list[Column]:
    """Every column of times or dates. A name such as `T` counts only over rising numbers."""
    named = [
        c for c in table.columns
        if c.role in ("time", "time of day")
        or (not c.role and names.names_time(c.name) and c.holds_times)
    ]  # fmt: skip
    sure = [c for c in named if c.role or names.surely_names_time(c.name)]
    vague = [c for c in named if c not in sure]
    rising = [c for c in vague if c.is_rising or (sure and days.counts_minutes(c))]
    found = [*sure, *(c for c in rising if len(c.name) > 1)]
    if all(map(days.counts_days, found)):
        found += [c for c in rising if days.counts_days(c) and c not in found]
        rising = [c for c in rising if c not in found]
        leading = [c for c in table.columns if c.is_numeric and not c.names_groups][:1]
        likely = [
            c for c in vague
            if c not in found and (len(c.name) > 1 or c.name in "th" or c in leading)
        ]  # fmt: skip
        choice = [c for c in rising if c in likely] or ([] if found else rising or likely)
        first = choice[0] if choice else None
        found += [c for c in vague if first and c.name == first.name and c not in found]
    spelled = [c for c in table.columns if c not in found and not c.role and not c.is_numeric]
    found += [c for c in spelled if c.holds_dates]
    if all(map(days.counts_days, found)):
        found += [c for c in spelled if c.sample and all(map(time_cells.clock, c.sample))][:1]
    return sorted(found, key=lambda column: column.place)


def value_columns(table: Table, others: set[Column]) -> list[Column]:
    """The columns of numbers, less `others` and those that only accompany a measurement."""
    numeric = [c for c in table.columns if c.is_numeric and c not in others]
    numeric = [c for c in numeric if c.is_named] or numeric
    has_long_days = any("ld" in names.words_in(c.full_name) for c in numeric)
    measured = [c for c in numeric if not is_bookkeeping(c, has_long_days)]
    if any("counts" in c.words for c in measured):  # LumiCycle adds the baseline that it fitted
        measured = [c for c in measured if not names.FITTED.fullmatch(c.name)]
    return [c for c in measured if not _is_setting(c, len(measured))] or measured


def is_bookkeeping(column: Column, has_long_days: bool = False) -> bool:
    """Row numbers, replicate numbers and error bars. Beside `LD`, `SD` means short days."""
    if column.is_replicate or names.NUMBERING.fullmatch(column.name):
        return True
    if has_long_days and "sd" in names.words_in(column.full_name):
        return False
    return any(map(names.names_error, (column.name, *column.heads[-1:])))


def _is_setting(column: Column, count: int) -> bool:
    """The instrument's temperature, the state of the lamp, a lane, a sample size."""
    name = column.heads[-1] if column.heads and column.heads[-1] else column.name
    if names.COUNTER.fullmatch(name):
        return True
    if names.LANE.fullmatch(name) or not column.is_named:
        return rises_evenly(column)
    is_ambient = names.AMBIENT.fullmatch(column.name)
    if not (is_ambient or names.LIGHT.fullmatch(name) or names.SAMPLE_SIZE.fullmatch(name)):
        return False
    levels = {cells.rough(cell) for cell in column.sample if cells.readings(cell)}
    is_steady = max(levels) - min(levels) <= (_CYCLED if count > _LIKE_A_PLATE else _STEADY)
    return len(levels) <= min(_FEW_LEVELS, len(column.sample) / 2) or bool(is_ambient and is_steady)


def rises_evenly(column: Column) -> bool:
    values = cells.each(cells.rough, column.cells[:200])
    steps = np.diff(values[np.isfinite(values)])
    return len(steps) > 2 and bool((steps > 0).all() and np.ptp(steps) <= 0.1 * steps.max())


def asked_columns(table: Table, values: Sequence[str]) -> list[Column]:
    """The name of a group asks for its values, not for their error bars."""
    asked: list[Column] = []
    for found in map(table.matching, values):
        asked += [c for c in found if c.is_numeric and not is_bookkeeping(c)] or found
    for column in asked:
        if not column.is_numeric:
            raise InputError(f"{column.name!r} holds no values; choose another --value.")
    return list(dict.fromkeys(asked))


def chosen_clocks(table: Table, clocks: list[Column], settings: Settings) -> list[Column]:
    """The columns to take the hours from. A column of days only adds to them."""
    hourly = [c for c in clocks if not days.counts_days(c) and not days.counts_minutes(c)]
    hourly = [c for c in hourly if len(set(c.cells[:5000]) - {""}) > 1] or hourly
    if settings.time is not None:
        chosen = table.named(settings.time)
        is_day = days.counts_days(chosen[0]) and len(hourly) == 1
        return hourly if is_day else chosen
    if not clocks:
        raise _no_time(table)
    return hourly or clocks


def _no_time(table: Table) -> InputError:
    possible = [c for c in table.columns if c.holds_times and not c.role]
    rising = [c for c in possible if c.is_rising]
    has_header = any(c.is_named and not c.role for c in table.columns)
    cause = "No column is named as time" if has_header else "The table has no header"
    interval = "give the time between rows with --interval, such as --interval 30min"
    candidates = rising or possible
    if len(possible) < 2:
        return InputError(f"{cause}; {interval}.")
    first = candidates[0]
    name = shlex.quote(first.name) if first.is_named else f"{first.place + 1:g}"
    if rising:
        return InputError(
            f"{cause}. If {first.name!r} holds the times, add --time {name}; or {interval}."
        )
    return InputError(f"{cause}; {interval}, or choose with --time: {listing(candidates)}.")


def pair_up(
    clocks: list[Column], chosen: list[Column], numeric: list[Column], asked: list[Column]
) -> dict[Column, list[Column]] | None:
    """Each chosen time column with its values, or None if they do not pair."""
    edges = [*(column.place for column in clocks), np.inf]
    blocks = {
        clock: [column for column in numeric if low < column.place < high]
        for clock, (low, high) in zip(clocks, itertools.pairwise(edges), strict=True)
    }
    is_paired = all(blocks.values()) and numeric[0].place > edges[0]
    if len(clocks) > 1:
        stems = {clock: _stem(clock) for clock in clocks}
        named = {k: [c for c in numeric if stem <= set(c.words)] for k, stem in stems.items()}
        claimed = sorted(c.place for group in named.values() for c in group)
        if all(named.values()) and claimed == [c.place for c in numeric]:
            blocks, is_paired = named, True
    if len(chosen) == 1 and (asked or not is_paired):
        return {chosen[0]: asked or numeric}
    if not is_paired:
        return None
    wanted = {clock: [c for c in blocks[clock] if c in asked or not asked] for clock in chosen}
    return {clock: columns for clock, columns in wanted.items() if columns}


def _stem(clock: Column) -> set[str]:
    """What the name of a time column says besides time: `rxnA` in `rxnA_time_hrs`."""
    words = names.words_in(names.without_brackets(clock.name))
    return {
        w for w in words
        if w not in names.TIME_WORDS and w != "h" and (len(w) < 2 or w not in time_cells.HOURS_IN)
    }  # fmt: skip
