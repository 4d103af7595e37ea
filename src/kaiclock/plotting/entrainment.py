"""The peak time under a drive: a curve along one axis, or the Arnold tongue over both."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import style

SIZE = 7.5, 4.6
_LABELS = {"day_length": "day length (h)", "drive_period": "period of the drive (h)"}
_PEAK = "peak (h after dawn)"
_FREE = "free-running period"


def draw(axes: Axes, table: pd.DataFrame) -> None:
    varied = [name for name in _LABELS if table[name].nunique() > 1] or ["day_length"]
    if len(varied) == 2:
        _tongue(axes, table.drop_duplicates(varied))
    else:
        _curve(axes, table.sort_values(varied[0]), varied[0])
    if "drive_period" in varied:
        limits = axes.get_xlim()
        axes.axvline(table.attrs["period"], color="k", linestyle=":", linewidth=1, label=_FREE)
        axes.set_xlim(limits)
    style.add_title(axes, f"{table.attrs['model']}: {table.attrs['night']} at night")
    style.legend(axes)


def _curve(axes: Axes, table: pd.DataFrame, x: str) -> None:
    at, period = table[x], table["drive_period"]
    axes.fill_between(at, table["day_length"], period, color="0.9", linewidth=0, label="night")
    jumps = np.flatnonzero(abs(table["peak"].diff()) > period / 2)
    line = (np.insert(column.to_numpy(float), jumps, np.nan) for column in (at, table["peak"]))
    axes.plot(*line, "o-", markersize=4, label=style.label_of(table, "locked"))
    if len(free := at[~table["locked"]]):
        axes.plot(free, 0 * free, "x", color=style.RED, label="not locked", clip_on=False)
    axes.set(xlabel=_LABELS[x], ylabel=_PEAK, ylim=(0, period.max()))


def _tongue(axes: Axes, table: pd.DataFrame) -> None:
    grid = table.pivot(index="day_length", columns="drive_period", values="peak")
    locked, free = table[table["locked"]], table[~table["locked"]]
    if len(locked):
        inside = grid.notna().to_numpy(float)
        axes.contourf(grid.columns, grid.index, inside, [0.5, 2], colors=[style.SKY], alpha=0.25)
        size = float(np.clip(12000 / len(table), 8, 70))
        dots = axes.scatter(
            locked["drive_period"],
            locked["day_length"],
            size,
            locked["peak"],
            label="locked",
            zorder=3,
            clip_on=False,
        )
        axes.figure.colorbar(dots, ax=axes, label=_PEAK)
    axes.plot(
        free["drive_period"],
        free["day_length"],
        "x",
        color=style.GREY,
        markersize=4,
        label="not locked",
        clip_on=False,
    )
    axes.set(xlabel=_LABELS["drive_period"], ylabel=_LABELS["day_length"])
    axes.use_sticky_edges = False
    axes.margins(0.04)
