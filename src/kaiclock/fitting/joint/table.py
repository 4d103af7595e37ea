"""A conditions file or table as named columns of text."""

import csv
import io
import re
from contextlib import suppress
from pathlib import Path

import pandas as pd

from kaiclock import files
from kaiclock.errors import InputError
from kaiclock.files import PathLike
from kaiclock.measurements.reading import cells
from kaiclock.measurements.reading.cells import tidy_text
from kaiclock.measurements.reading.sheets import Row, read_sheet

_BESIDE_SERIES = re.compile(
    r"(?:^|([,;\t|]))[ \"]*series[ \"]*(?:([,;\t|])|$)", re.IGNORECASE | re.MULTILINE
)


def header_and_rows(source: PathLike | pd.DataFrame) -> tuple[list[str], list[Row]]:
    """The header is the first row with the cell `series`. Rows that begin with # are comments."""
    rows = _frame(source) if isinstance(source, pd.DataFrame) else _file(Path(source))
    rows = [(line, row) for line, row in rows if not row[0].startswith("#")]
    for place, (_, header) in enumerate(rows):
        if "series" in map(str.casefold, header):
            if not (body := rows[place + 1 :]):
                raise InputError("there is no row below the header; give one for each series.")
            return header, [(line, _as_wide(line, row, header)) for line, row in body]
    raise InputError("no column is headed 'series'; add one that names the series of the data.")


def _frame(table: pd.DataFrame) -> list[Row]:
    def text(cell: object) -> str:
        if isinstance(cell, list | tuple):
            return "; ".join(map(str, cell))
        if isinstance(cell, float):
            return "" if pd.isna(cell) else cells.Exact(f"{cell:.15g}")
        return "" if cell is None or cell is pd.NA else tidy_text(str(cell))

    flat = table.reset_index() if table.index.name == "series" else table
    rows = [list(flat.columns), *flat.to_numpy(object).tolist()]
    return [(line, list(map(text, row))) for line, row in enumerate(rows, 1) if row]


def _file(path: Path) -> list[Row]:
    with suppress(InputError):
        return read_sheet(path, "conditions", None).rows
    sheet = read_sheet(path, None, None)
    if not sheet.delimiter:
        return sheet.rows
    # The reader guesses the delimiter from numbers. Here may be none, so the header decides.
    text = files.read_text(path)
    found = _BESIDE_SERIES.search(text)
    if not found or (delimiter := found[1] or found[2] or "\t") == sheet.delimiter:
        return sheet.rows
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    return [
        (n, list(map(tidy_text, row))) for n, row in enumerate(reader, 1) if "".join(row).strip()
    ]


def _as_wide(line: int, row: list[str], header: list[str]) -> list[str]:
    """Changes in a last column `at` may have been parted by an unquoted delimiter."""
    width = max(place for place, name in enumerate(header) if name) + 1
    extra = [cell for cell in row[width:] if cell]
    if extra and (header[width - 1].casefold() != "at" or not all(":" in cell for cell in extra)):
        raise InputError(
            f"row {line} has more cells than the header; put quotes round a cell that holds the "
            "delimiter."
        )
    row = [*row, *[""] * len(header)][: len(header)]
    if extra:
        row[width - 1 :] = ["; ".join([row[width - 1], *extra]), *[""] * (len(header) - width)]
    return row
