"""Which way a sheet lies: times down, times across, or a map of a plate for each read."""

import numpy as np

from kaiclock.errors import InputError
from kaiclock.measurements.reading import across, cells, headers, names, plates, stacks, time_cells
from kaiclock.measurements.reading.across import TimeRow
from kaiclock.measurements.reading.cells import Texts
from kaiclock.measurements.reading.columns import Column, Table
from kaiclock.measurements.reading.settings import Settings
from kaiclock.measurements.reading.sheets import Sheet

_FEWEST_IN_A_SERIES = 6
_FEWEST_HOURS = 24
_PLATE_SIZES = (24, 32, 48, 96, 384, 1536)


def find_tables(sheet: Sheet, settings: Settings) -> list[Table]:
    wanted = cells.tidy_text(settings.time or "").casefold()
    named = None if settings.times == "across" else headers.first_named(sheet, wanted)
    # A kinetic table may have maps of its results after it.
    is_kinetic = named is not None and _is_long(sheet, *named)
    if not settings.times and not is_kinetic:
        table = plates.plate_table(sheet, settings.interval is not None)
        if table:
            return [table]
        if plates.is_one_read(sheet) and not named:
            raise InputError(
                "The sheet has one map of a plate, so one time. Put the maps of all reads under "
                "each other; if the numbers on top are times, add --times across."
            )
    if row := _row_of_times(sheet, named, settings, wanted):
        return across.turned(sheet, row, wanted)
    if named:
        tables = stacks.stacked(sheet, headers.header_at(sheet, *named), wanted)
        top = [cell for cell in sheet.grid[named[0], named[1] + 1 :] if cell]
        is_open = len(top) >= _FEWEST_HOURS and not settings.times and headers.is_numbering(top)
        if is_open and headers.is_numbering(_under(sheet, *named)):
            tables[0].notes.append(
                "The top row numbers wells; if it is the times, add --times across."
            )
        return tables
    return _without_named_time(sheet, settings, wanted)


def _is_long(sheet: Sheet, at: int, key: int) -> bool:
    below = sheet.grid[at + 1 : at + 1 + 2 * _FEWEST_IN_A_SERIES, key]
    timed = "".join("01"[time_cells.may_be_time(cell)] for cell in below)
    return "1" * _FEWEST_IN_A_SERIES in timed and timed.index("1") < stacks.FEWEST_TIMES


def _row_of_times(
    sheet: Sheet, named: tuple[int, int] | None, settings: Settings, wanted: str
) -> TimeRow | None:
    if settings.times == "down":
        return None
    if named and (row := across.time_row(sheet, named[0], wanted)):
        return row if _lies_across(sheet, row, named[1]) else None
    if named and _is_long(sheet, *named):
        return None
    row = across.first_time_row(sheet, wanted)
    if row is None:
        return None
    if named and row.at > named[0]:
        is_rising = Column("", 0, sheet.grid[row.at, row.places]).is_rising
        return row if row.name and is_rising and row.at > named[0] + 1 else None
    if row.name or row.is_spelled:
        return row
    if named or settings.interval is not None:
        return None
    if not row.places[0]:  # nothing but numbers, of which the first row rises
        is_wide = len(row.places) > max(len(sheet), _FEWEST_IN_A_SERIES)
        return (
            row
            if settings.times or (is_wide and not headers.is_numbering(sheet.grid[row.at]))
            else None
        )
    corner = next(filter(None, sheet.grid[row.at, : row.places[0]]), "")
    side = sheet.grid[row.at + 1 :, row.places[0] - 1]
    is_labelled = names.GROUP.fullmatch(corner) or not Column("", 0, side).holds_times
    is_first = not row.at or np.count_nonzero(sheet.grid[row.at - 1, row.places] != "") < len(
        row.places
    )
    is_repeated = bool(corner) and corner in side
    fits = (is_labelled or headers.is_numbering(side)) and is_first and not is_repeated
    return row if fits or settings.times else None


def _lies_across(sheet: Sheet, row: TimeRow, key: int) -> bool:
    """For a name of time that has numbers both beside it and under it: which are the wells?"""
    top, side = sheet.grid[row.at, row.places], _under(sheet, row.at, key)
    if len(top) < _FEWEST_IN_A_SERIES or not Column("", 0, top).is_rising:
        return False
    if len(side) < _FEWEST_IN_A_SERIES or not any(map(time_cells.is_time, side)):
        return len(top) >= _FEWEST_HOURS or not headers.is_numbering(top)
    numbers, times = cells.each(cells.rough, side), cells.each(time_cells.rough, top)
    if not (numbers % 1 == 0).all() or not numbers.min() > 0:
        return False  # wells are not numbered so
    steps = np.diff(times)
    if np.median(steps) != 1:
        if len(top) > len(side) and (headers.is_numbering(side) or len(set(np.diff(numbers))) > 2):
            return True
        is_open = np.ptp(steps) <= 0.1 * steps.max()
    elif headers.is_numbering(top):
        is_open = len(top) >= _FEWEST_HOURS and len(top) not in _PLATE_SIZES
    elif times[0] == 0 and len(top) not in _PLATE_SIZES and len(top) > len(side):
        return headers.is_numbering(side)
    else:
        is_open = len(top) >= _FEWEST_HOURS
    if is_open and headers.is_numbering(side):
        raise InputError(
            f"Both row {sheet.lines[row.at]} and the column under {row.name!r} can be the times; "
            "say which with --times across or --times down."
        )
    return False


def _under(sheet: Sheet, at: int, key: int) -> Texts:
    return cells.texts(filter(time_cells.may_be_time, sheet.grid[at + 1 : at + 2000, key]))


def _without_named_time(sheet: Sheet, settings: Settings, wanted: str) -> list[Table]:
    start = _first_data(sheet)
    row = sheet.grid[start]
    said = row[row != ""]
    numbered = said[1:] if len(said) > 2 and not cells.readings(said[0]) else said
    is_numbered = headers.is_numbering(numbered) and start + 1 < len(sheet)
    start += is_numbered
    is_wide = 2 * sheet.counts[start - 1] > len(said)
    has_header = bool(start and is_wide)
    if settings.times == "across" or (not settings.times and _has_series_in_rows(sheet, start)):
        if settings.interval is not None:
            return [across.turned_without_times(sheet, start)]
        raise InputError(
            "Each row seems to be a series, but no row holds times; give the time between "
            "samples with --interval, such as --interval 30min."
        )
    key = next(
        (i for i, column in enumerate(sheet.grid[start:].T) if Column("", i, column).holds_times), 0
    )
    has_times = settings.interval is None
    if has_header:
        return stacks.stacked(sheet, _plain_header(sheet, start, key), wanted, has_times)
    _refuse_split_decimals(sheet, start, settings)
    return stacks.stacked(sheet, headers.no_header(sheet, start, key), wanted, has_times)


def _plain_header(sheet: Sheet, start: int, key: int) -> headers.Header:
    """The names are in the row before the data, unless that one holds their units."""
    if start > 1 and (header := headers.header_at(sheet, start - 2, key)).end == start:
        is_full = sheet.counts[start - 2] >= sheet.counts[start]
        if is_full and any(header.units):
            return header
    return headers.header_at(sheet, start - 1, key)


def _first_data(sheet: Sheet) -> int:
    """The first row that is as full of numbers as the rows of the table are."""
    rows = sheet.grid[: headers.SEARCHED_ROWS, :200]
    counts = np.array([sum(map(time_cells.is_time, filter(None, row))) for row in rows])
    if not counts.any():
        others = ", ".join(map(repr, sheet.siblings[:8]))
        elsewhere = f" Choose another sheet with --sheet: {others}." if others else ""
        raise InputError(
            "No row holds both a time and a number. Give a table with a column of each; "
            f"if they are formulas, open and save the workbook.{elsewhere}"
        )
    usual = np.median(counts[counts > 0])
    patterns = [tuple(map(time_cells.is_time, row)) for row in rows] if usual == 1 else []
    commonest = max(set(patterns) - {(False,) * rows.shape[1]}, key=patterns.count, default=None)
    start = patterns.index(commonest) if commonest else int((2 * counts > usual).argmax())
    while start and all(cells.is_missing(c) or time_cells.is_time(c) for c in rows[start - 1]):
        if sheet.lines[start] - sheet.lines[start - 1] > 1:
            break
        start -= 1  # the first samples may lack values
    return start


def _has_series_in_rows(sheet: Sheet, start: int) -> bool:
    body = sheet.grid[start:]
    if np.count_nonzero(body[0] != "") <= _FEWEST_IN_A_SERIES:
        return False
    if len(body) < _FEWEST_IN_A_SERIES:
        return True
    labels = body[:, (body[0] != "").argmax()]
    if len(set(labels)) < len(labels) or any(map(time_cells.is_time, labels[:20])):
        return False
    top = list(sheet.grid[start - 1]) if start else []
    return not any(map(names.WELL.fullmatch, top)) and (
        not start or bool(names.GROUP.fullmatch(top[0])) or all(map(names.WELL.fullmatch, labels))
    )


def _refuse_split_decimals(sheet: Sheet, start: int, settings: Settings) -> None:
    body = sheet.grid[start:]
    if sheet.delimiter != "," or body.shape[1] != 2 or settings.decimal or settings.time:
        return
    are_whole = all(cell.lstrip("-").isdecimal() for cell in body[:1000].ravel() if cell)
    if are_whole and settings.interval and not Column("", 0, body[:, 0]).is_rising:
        raise InputError(
            f"{','.join(body[0])!r} in row {sheet.lines[start]} can be one number or two; "
            "say which with --decimal comma or --decimal point."
        )
