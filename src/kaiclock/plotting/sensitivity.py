"""Sensitivities as bars, the largest effect on the period at the top."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import style

_MOST_BARS = 25


def _shown(table: pd.DataFrame) -> pd.DataFrame:
    largest = table[["period", "amplitude"]].abs().max(axis=1).fillna(0).nlargest(_MOST_BARS)
    return table.loc[largest.index].sort_values("period", key=lambda c: -abs(c), kind="stable")


def size(table: pd.DataFrame) -> tuple[float, float]:
    return 9, 1.5 + 0.22 * len(_shown(table))


def draw(axes: Axes, table: pd.DataFrame) -> None:
    rows = _shown(table)
    places = np.arange(len(rows))
    names = [style.literal(table.attrs["names"][name]) for name in rows["id"]]
    for panel, column in zip(style.split(axes, 1, 2), ("period", "amplitude"), strict=True):
        colours = [style.BLUE if value > 0 else style.ORANGE for value in rows[column]]
        panel.barh(places, rows[column], color=colours)
        panel.axvline(0, color="k", linewidth=0.8)
        panel.set_yticks(places, names if panel is axes else [""] * len(rows))
        panel.set(xlabel=f"d ln({column}) / d ln(parameter)", ylim=(len(rows) - 0.4, -0.6))
        panel.grid(axis="y", color="0.92")
        panel.set_axisbelow(True)
    some = f": the {len(rows)} largest of {len(table)}" if len(rows) < len(table) else ""
    axes.set_title(style.literal(table.attrs["model"]) + some)
