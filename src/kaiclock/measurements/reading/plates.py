"""A plate reader's export with one map of the plate for each read."""

import re
import string
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from kaiclock.errors import InputError
from kaiclock.measurements.reading import cells, dates, headers, names, time_cells
from kaiclock.measurements.reading.cells import Texts, Whole
from kaiclock.measurements.reading.columns import Column, Table
from kaiclock.measurements.reading.sheets import Sheet

_LETTERS = [*string.ascii_uppercase, *(f"A{letter}" for letter in "ABCDEF")]
_COUNT = re.compile(r"\b(?:cycle|read|reading|scan|repeat|measurement)\W*(?:n[or]\.?)? ?\d+", re.I)
_MOST_CAPTION_ROWS = 60


@dataclass(frozen=True)
class _Map:
    """Row `at` numbers the plate's columns in `places`; `rows` have letters in column `side`."""

    at: int
    side: int
    places: Whole
    rows: range


def plate_table(sheet: Sheet, has_interval: bool) -> Table | None:
    """A column for each well and a record for each map, or None if the sheet has no such maps."""
    maps = list(_maps(sheet))
    if len(maps) < 2:
        return None
    wells: dict[str, Texts] = {}
    for n, plate in enumerate(maps):
        numbers = [int(cell) for cell in sheet.grid[plate.at, plate.places]]
        for row in plate.rows:
            letter = sheet.grid[row, plate.side]
            for number, cell in zip(numbers, sheet.grid[row, plate.places], strict=True):
                if (well := f"{letter}{number}") not in wells:
                    wells[well] = np.full(len(maps), "", object)
                wells[well][n] = cell
    captions = _captions(sheet, maps)
    clock = _clock([dict(_times_in(caption)) for caption in captions])
    if not clock and not has_interval:
        raise InputError(
            f"The file has {len(maps)} maps of a plate, but no time that changes from one to the "
            "next; give the time between reads with --interval, such as --interval 30min."
        )
    columns = [Column(well, place, values) for place, (well, values) in enumerate(wells.items())]
    return Table(
        [*clock, *_channels(captions), *(column for column in columns if column.sample)],
        sheet.lines[[plate.at for plate in maps]],
        f"{len(maps)} maps of a plate, one for each read",
        along="the map at row",
    )


def _maps(sheet: Sheet) -> Iterator[_Map]:
    grid = sheet.grid
    for side in range(min(3, grid.shape[1] - 2)):
        initials = grid[:, side].astype("U3")
        is_lettered = np.isin(initials, _LETTERS)
        starts = np.flatnonzero(~is_lettered[:-1] & is_lettered[1:])
        for at in starts.tolist():
            places = side + 1 + np.flatnonzero(grid[at, side + 1 :] != "")
            places = (
                places[[cell.isdecimal() for cell in grid[at, places]]] if len(places) else places
            )
            numbers = [int(cell) for cell in grid[at, places]]
            if len(numbers) < 2 or set(np.diff(numbers)) != {1} or not 0 < numbers[0] < 48:
                continue
            stop = at + 2
            while stop < len(grid) and is_lettered[stop]:
                stop += 1
            rows = range(at + 1, stop)
            are_distinct = len(set(grid[rows, side])) == len(rows)
            is_headed = names.names_time(grid[at, side]) and not _time_within(grid[at, side])
            if are_distinct and not is_headed and headers.has_number(grid[rows][:, places].ravel()):
                yield _Map(at, side, places, rows)


def _captions(sheet: Sheet, maps: list[_Map]) -> list[list[list[str]]]:
    """For each map, the filled cells of the rows since the one before, and of its own corner."""
    captions = []
    for n, plate in enumerate(maps):
        floor = max(maps[n - 1].rows.stop if n else 0, plate.at - _MOST_CAPTION_ROWS)
        rows = [*sheet.grid[floor : plate.at], np.delete(sheet.grid[plate.at], plate.places)]
        captions.append([[cell for cell in row if cell] for row in rows])
    return captions


def _times_in(caption: list[list[str]]) -> Iterator[tuple[str, str]]:
    """Each time in a caption, with the name that it stands after or under."""
    for above, row in zip([[], *caption], caption, strict=False):
        is_under_names = len(above) == len(row) > 1 and not any(map(time_cells.is_time, above))
        for n, cell in enumerate(row):
            name = row[n - 1] if n else ""
            if is_under_names and not names.names_time(name):
                name = above[n]
            if names.names_time(name) and time_cells.may_be_time(cell):
                unit = row[n + 1] if n + 1 < len(row) and row[n + 1] in time_cells.HOURS_IN else ""
                yield name.rstrip(": "), f"{cell} {unit}".strip()
            elif found := _time_within(cell):
                yield found


def _time_within(cell: str) -> tuple[str, str] | None:
    """As in `Cycle 3 (1 h 30 min)`, `Time [s]: 600`, `Read 2: 0:30:00` or `ZT4`."""
    text = _COUNT.sub("", cell)
    starts = [0, *(match.end() for match in re.finditer(r"[ (=]+|(?<=\D):", text))]
    for start in starts:
        name, time = text[:start].strip(" :=(-,"), text[start:].partition(")")[0].strip()
        is_named = names.names_time(name)
        if time_cells.is_time(time) and (is_named or not cells.readings(time)):
            if dates.split(time) and ":" not in time:
                return "date", time
            return (name if is_named else "time"), time
    return None


def _clock(found: list[dict[str, str]]) -> list[Column]:
    """The times that every map has, less those that stay the same, as settings do."""
    columns = [
        Column(name, -1, cells.texts(times[name] for times in found))
        for name in found[0]
        if all(name in times for times in found) and "end" not in names.words_in(name)
    ]
    return [column for column in columns if len(set(column.cells)) > 1]


def _channels(captions: list[list[list[str]]]) -> Iterator[Column]:
    """Lines that name what was read, such as `OD600` and `Lum`, counted back from the map."""
    for back in range(1, min(map(len, captions)) + 1):
        rows = [caption[-back] for caption in captions]
        labels = cells.texts(_COUNT.sub("", " ".join(_words(row))).strip(" :,-") for row in rows)
        if len(set(labels)) > 1:
            yield Column("caption", -2 - back, labels, role="label")


def _words(row: list[str]) -> Iterator[str]:
    if any(word.startswith("temp") for word in names.words_in(" ".join(row))):
        return
    for cell in row:
        found = _time_within(cell)
        rest = cell.replace(found[1], "").replace("()", "").strip() if found else cell
        if rest and not cells.readings(rest) and not names.names_time(rest):
            yield rest
