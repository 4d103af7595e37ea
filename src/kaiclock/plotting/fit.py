"""Measurements with the model fitted to them, and the profiles of a joint fit."""

import math
import textwrap
from typing import Any, Protocol

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from scipy import interpolate

from kaiclock.arrays import Array
from kaiclock.plotting import style

_MOST_PANELS = 48
_LABEL_WIDTH = 32
_PANEL = (2.9, 1.9)


class Fitted(Protocol):
    @property
    def summary(self) -> dict[str, Any]: ...
    @property
    def table(self) -> pd.DataFrame: ...
    @property
    def curves(self) -> list[pd.DataFrame]: ...


def size(result: Fitted) -> tuple[float, float]:
    if "series" not in result.summary:
        return 8, 5.5
    columns, *rows = _grid(result)
    return max(_PANEL[0] * columns, 7), max(_PANEL[1] * sum(rows) + 0.6, 3.5)


def draw(axes: Axes, result: Fitted) -> None:
    (_many if "series" in result.summary else _one)(axes, result)


def _one(axes: Axes, result: Fitted) -> None:
    """The first curve is the best fit, and the others are the optima about as good."""
    top, bottom = style.split(axes, 2, height_ratios=(3, 1))
    bottom.sharex(top)
    table, name = result.table, result.summary["data"]["series"]
    dots = _points(top, table)
    for rank, curve in enumerate(result.curves[: len(style.COLOURS)]):
        label = ("also: " if rank else "best: ") + curve.attrs["label"]
        top.plot(curve["time"], curve["value"], "--" if rank else "-", label=label)
    top.set(ylabel=style.literal(f"{name[:40]} (units of the data)"))
    top.tick_params(labelbottom=False)
    top.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    bottom.axhline(0, color=style.GREY, linewidth=1)
    bottom.plot(table["time"], table["residual"], "o", markersize=dots)
    bottom.set(xlabel=style.TIME, ylabel="data − best fit")


def _points(axes: Axes, table: pd.DataFrame) -> float:
    dots = 3.5 if len(table) < 100 else 1.5
    axes.plot(table["time"], table["value"], "ko", markersize=dots, label="data", zorder=3)
    return dots


def _grid(result: Fitted) -> tuple[int, int, int]:
    """The columns, and the rows of series and of profiles."""
    series, profiles = min(len(result.curves), _MOST_PANELS), len(result.summary["profiles"])
    columns = min(max(series, profiles), 3 if 4 < series < 10 and profiles < 4 else 4)
    return columns, math.ceil(series / columns), math.ceil(profiles / columns)


def _many(axes: Axes, result: Fitted) -> None:
    columns, upper, lower = _grid(result)
    panels = style.split(axes, upper + lower, columns)
    curves, table = result.curves[:_MOST_PANELS], result.table
    for place, (panel, curve) in enumerate(zip(panels, curves, strict=False)):
        name = curve.attrs["series"]
        _points(panel, table[table["series"] == name])
        panel.plot(curve["time"], curve["value"], color=style.BLUE, label="fit")
        for start, end in curve.attrs["spans"]:
            if end > start:
                panel.axvspan(start, end, color=style.GREY, alpha=0.18, linewidth=0)
            else:
                panel.axvline(start, color=style.GREY, linestyle=":")
        rmse = result.summary["series"][name]["rmse"]
        panel.set_title(style.literal(f"{name[:22]}, RMSE {rmse:.3g}"))
        if place % columns == 0:
            panel.set_ylabel("readout\n(units of the data)")
        if place + columns >= len(curves):
            panel.set_xlabel(style.TIME)
    profiles = result.summary["profiles"]
    for panel, (name, profile) in zip(panels[upper * columns :], profiles.items(), strict=False):
        _profile(panel, profile, name in result.summary["unidentifiable"])
    if profiles:
        panels[upper * columns].set_ylabel("rise in χ²\n(dotted: 95%)")
    for unused in (
        *panels[len(curves) : upper * columns],
        *panels[upper * columns + len(profiles) :],
    ):
        unused.set_axis_off()


def _smooth(values: Array, rises: Array) -> tuple[Array, Array]:
    """Through the points of a profile. Its signed root is nearly straight, so that is joined up."""
    values, places = np.unique(values, return_index=True)
    if len(values) < 2:
        return values, rises[places]
    roots = np.sqrt(rises[places].clip(0))
    roots[: roots.argmin()] *= -1
    fine = np.linspace(values[:-1], values[1:], 20).T.ravel()
    return fine, interpolate.PchipInterpolator(values, roots)(fine) ** 2


def _profile(axes: Axes, profile: dict[str, Any], is_open: bool) -> None:
    values, limit = profile["values"], profile["limit"]
    axes.plot(*_smooth(np.array(values), np.array(profile["rise"])), color=style.ORANGE)
    axes.plot(values, profile["rise"], "o", color=style.ORANGE, markersize=3)
    axes.axhline(limit, color=style.GREY, linestyle=":")
    axes.set_ylim(-0.1 * limit, 2 * limit)
    axes.set_xlabel(style.literal(textwrap.fill(profile["label"], _LABEL_WIDTH)), fontsize=9)
    axes.set_title("not identified" if is_open else "profile")
    if 0 < 10 * values[0] < values[-1]:
        axes.set_xscale("log")
    else:
        axes.xaxis.set_major_locator(MaxNLocator(4))
