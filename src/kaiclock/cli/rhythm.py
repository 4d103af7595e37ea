"""`kaiclock rhythm`."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Literal

import kaiclock
from kaiclock.cli import options as shared
from kaiclock.cli.arguments import Commands, command
from kaiclock.cli.options import Options, call
from kaiclock.cli.output import draw, emit, say
from kaiclock.common.numbers import number

if TYPE_CHECKING:
    import pandas as pd

_MOST_CAVEATS = 5


def register(commands: Commands) -> None:
    add = command(commands, "rhythm", run)
    add.data()
    add(
        "--period HOURS|shared",
        "fit every series at this period, or fit one period to all (default: each its own)",
    )
    add(
        "--reference NAME",
        "add each series' shift in hours ahead of this one, and its ratio of amplitudes",
    )
    add(
        "--false-alarm RATE",
        "the share of series of pure noise that may pass, 0.001 to 0.05 (default: 0.01)",
        type=float,
    )
    add("--jobs N", "processes (default: one a core for a large plate)", type=int)
    add.table()


def run(options: Options) -> None:
    """Measure the period, amplitude, phase and decay of each series in a file, or compare them."""
    data = _with_empty_wells(shared.data(options))
    if options.plot:
        from kaiclock.plotting.rhythm import check_count

        check_count(data["series"].nunique())
    table = call(kaiclock.rhythm, options, data=data, period=_period(options.period), window=None)
    remarked = table[table["caveat"] != ""]
    for name, caveat in remarked[["series", "caveat"]].head(_MOST_CAVEATS).to_numpy():
        say(f"'{name}': {caveat}.")
    if len(remarked) > _MOST_CAVEATS:
        say(f"{len(remarked) - _MOST_CAVEATS} more series have an entry under caveat.")
    emit([table], options.out)
    draw(table, options.plot)


def _period(text: str | None) -> float | Literal["shared"] | None:
    if text is None:
        return None
    if text.casefold() == "shared":
        return "shared"
    return number(text.removesuffix("h"), "--period (hours, or shared)")


def _with_empty_wells(data: pd.DataFrame) -> pd.DataFrame:
    """A well with no reading gets a missing value, and so a row, in its place on the plate."""
    import pandas as pd

    def place(name: str) -> list[str]:
        return [part.zfill(9) for part in re.split(r"(\d+)", name)]

    if not (empty := list(data.attrs.get("empty_series", ()))):
        return data
    names = list(data["series"].unique())
    order = sorted(names + empty, key=place) if names == sorted(names, key=place) else names + empty
    return pd.concat([pd.DataFrame({"series": order}), data], ignore_index=True)
