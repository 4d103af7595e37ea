"""Curves of Hopf points and of folds in a plane of two parameters."""

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import cycles, style

SIZE = 6.0, 4.8
_LINES = {"hopf": (style.BLUE, "Hopf points"), "fold": (style.ORANGE, "folds")}


def draw(axes: Axes, table: pd.DataFrame) -> None:
    for _, curve in table.groupby("curve"):
        colour, label = _LINES[curve["kind"].iloc[0]]
        axes.plot(*cycles.smooth(curve.iloc[:, 2], curve.iloc[:, 3]), color=colour, label=label)
    across, up = map(style.literal, table.attrs["axes"])
    first, second = table.attrs["ranges"]
    axes.set(xscale=cycles.scale_of(*first), yscale=cycles.scale_of(*second))
    axes.set(xlabel=across, ylabel=up, xlim=first, ylim=second)
    if table.empty:
        axes.set_title("No Hopf point or fold was found")
    else:
        cycles.legend_above(axes)
