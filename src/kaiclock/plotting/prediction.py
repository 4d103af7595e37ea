"""A fit's predicted time course, in its 95% band."""

import pandas as pd
from matplotlib.axes import Axes

from kaiclock.plotting import style, time_course


def draw(axes: Axes, table: pd.DataFrame) -> None:
    quantity = str(table.columns[1])
    low, high = table[f"{quantity}_low"], table[f"{quantity}_high"]
    time_course.draw(axes, table[["time", quantity]])
    if low.notna().any():
        colour = axes.get_lines()[-1].get_color()
        axes.fill_between(
            table["time"], low, high, color=colour, alpha=0.25, linewidth=0, label="95% band"
        )
        style.legend(axes)
