"""Measured series as they were read, or one with the course that was fitted to it."""

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import style

_DOTTED = 200  # values in a series, beyond which dots would merge


def draw(axes: Axes, table: pd.DataFrame) -> None:
    series = list(table.groupby("series", sort=False)) if "series" in table else [("data", table)]
    lines = []
    for _, rows in series:
        ordered = rows.sort_values("time")
        marks = "o" if "fitted" in table else "o-" if len(rows) < _DOTTED else "-"
        lines += axes.plot(ordered["time"], ordered["value"], marks, markersize=3, linewidth=0.8)
        if "fitted" in table:
            axes.plot(ordered["time"], ordered["fitted"], color=lines[-1].get_color())
    title = style.literal(table.attrs.get("file", ""))
    axes.set(xlabel=style.TIME, ylabel="measured value", title=title)
    if 1 < len(series) <= len(style.COLOURS):
        names = [style.literal(str(name)) for name, _ in series]
        axes.legend(lines, names, loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=3)
