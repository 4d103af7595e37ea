"""Each steady state, by its observed value and the rate at which a perturbation of it grows."""

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import cycles, style


def draw(axes: Axes, table: pd.DataFrame) -> None:
    for stable, face, label in ((True, "k", "stable"), (False, "w", "unstable")):
        if len(rows := table[table["stable"] == stable]):
            axes.plot(rows.iloc[:, 0], rows["growth_rate"], "ko", mfc=face, ms=8, label=label)
    axes.axhline(0, color=style.GREY, linewidth=0.8, zorder=0)
    axes.set(
        xlabel=style.literal(table.attrs["axes"][0]), ylabel="growth rate of a perturbation (/h)"
    )
    cycles.legend_above(axes)
