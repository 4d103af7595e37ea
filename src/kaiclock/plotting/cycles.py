"""A branch of limit cycles: its envelope, its period and its largest Floquet multiplier."""

import itertools
from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from kaiclock.common.arrays import Array
from kaiclock.continuation.orbits import with_hopf_ends
from kaiclock.continuation.parameter_space import is_wide
from kaiclock.plotting import style

SIZE = 7.5, 7.0
_FINER = 6
_MARKS = {
    "fold": ("D", style.ORANGE, "fold of cycles"),
    "doubling": ("^", style.RED, "period doubling"),
    "torus": ("v", style.PINK, "torus"),
    "crossing": ("X", style.SKY, "branches cross"),
}


def draw(axes: Axes, table: pd.DataFrame) -> None:
    envelope, periods, multipliers = style.split(axes, 3, height_ratios=(2, 1, 1))
    whole = with_hopf_ends(table)
    draw_columns(envelope, whole, list(table.columns[2:4]))
    draw_columns(periods, whole, ["period"])
    draw_columns(multipliers, whole, ["multiplier"])
    if len(ends := whole[whole["point"] == "hopf"]):
        envelope.plot(ends.iloc[:, 0], ends.iloc[:, 2], "o", color=style.BLUE, label="Hopf")
    for panel in (periods, multipliers):
        panel.sharex(envelope)
    for panel in (envelope, periods):
        panel.tick_params(labelbottom=False)
    parameter, quantity = map(style.literal, table.attrs["axes"])
    envelope.set(ylabel=quantity, xscale=scale_of(*table.attrs["range"]))
    periods.set(ylabel="period (h)", yscale=scale_of(table["period"].min(), table["period"].max()))
    if np.ptp(table["period"]) < 0.01 * table["period"].max():
        periods.set_ylim(0.9 * table["period"].min(), 1.1 * table["period"].max())
    multipliers.axhline(1, color="k", linewidth=0.8)
    multipliers.set(xlabel=parameter, ylabel="largest multiplier")
    if table["multiplier"].max() > 5:
        multipliers.set_yscale("symlog", linthresh=1)
    multipliers.set_ylim(bottom=0)
    legend_above(envelope)


def scale_of(low: float, high: float) -> str:
    return "log" if is_wide(low, high) else "linear"


def smooth(across: ArrayLike, up: ArrayLike) -> tuple[Array, Array]:
    """More points on a curve through these, which may turn back. It never overshoots them."""
    points = np.c_[across, up]
    spans = np.maximum(np.ptp(points, axis=0), 1e-4 * abs(points).max(axis=0) + 1e-300)
    lengths = np.linalg.norm(np.diff(points, axis=0) / spans, axis=1) + 1e-9
    along = np.append(0, np.cumsum(lengths))
    if len(points) > 2 and np.isfinite(points).all():
        places = np.interp(np.arange(_FINER * len(lengths) + 1) / _FINER, range(len(along)), along)
        points = PchipInterpolator(along, points)(places)
    return points[:, 0], points[:, 1]


def legend_above(axes: Axes) -> None:
    count = len(style.entries(axes))
    columns = count if count < 6 else 4
    style.legend(axes, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns)


def draw_columns(
    axes: Axes, table: pd.DataFrame, columns: Sequence[str], x: str | None = None
) -> None:
    """Stable cycles solid and unstable ones dashed, against `x` or else the first column."""
    x = x or table.columns[0]
    for _, whole in table.groupby("branch"):
        is_stable = whole["stable"].to_numpy(bool)
        is_stable = is_stable[1:] | is_stable[:-1]
        edges = [0, *(np.flatnonzero(np.diff(is_stable)) + 1), len(is_stable)]
        for (first, last), column in itertools.product(itertools.pairwise(edges), columns):
            piece, stable = whole.iloc[first : last + 1], is_stable[first : first + 1].all()
            axes.plot(
                *smooth(piece[x], piece[column]),
                "-" if stable else "--",
                color=style.GREEN,
                linewidth=2.2 if stable else 1.4,
                label="stable cycle" if stable else "unstable cycle",
            )
    for (kind, (marker, colour, label)), column in itertools.product(_MARKS.items(), columns):
        if len(chosen := table[table["point"] == kind]):
            axes.plot(chosen[x], chosen[column], marker, color=colour, label=label)
