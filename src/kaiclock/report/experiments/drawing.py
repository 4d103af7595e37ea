"""What the figures of the experiments share: a colour for each model, and the measured points."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kaiclock.experiments.scores import MET_WITHIN
from kaiclock.model.catalogue import OUR_MODELS
from kaiclock.paper.figure import Tables, cases
from kaiclock.plotting import style
from kaiclock.report.experiments.sections import FITTED, HELD_OUT, MODELS, NOT_FITTED
from kaiclock.report.experiments.verdicts import unit_of

COLOURS = dict(
    zip(MODELS, (style.BLUE, style.ORANGE, style.GREEN, style.PINK, style.RED), strict=True)
)
BARS = f"Bars are ± {MET_WITHIN} errors; a point is open if our own models were fitted to it."

_MARKERS = {FITTED: ("s", "white"), HELD_OUT: ("D", "black"), NOT_FITTED: ("o", "black")}


def label(model: str) -> str:
    return f"{model} (ours)" if model in OUR_MODELS else model


def draw_models(axes: Axes, curves: pd.DataFrame, x: str, dashed: str = "") -> None:
    """A line for each model that has a column."""
    for name in curves.columns.intersection(list(MODELS)):
        line = "--" if name == dashed else "-"
        axes.plot(curves[x], curves[name], line, color=COLOURS[name], label=label(name))


def draw_measured(axes: Axes, table: pd.DataFrame, x: str, y: str = "value") -> None:
    """A point is open if our own models were fitted to it."""
    for use, rows in cases(table, "calibration").items():
        marker, face = _MARKERS[use]
        axes.errorbar(
            rows[x],
            rows[y],
            MET_WITHIN * rows["error"],
            fmt=f"k{marker}",
            markerfacecolor=face,
            markersize=5,
            capsize=3,
            label=f"measured ({use})",
            zorder=3,
        )


def draw_no_rhythm(axes: Axes, curves: pd.DataFrame, x: str) -> None:
    """A bar along the foot of the plot, in each model's colour, where it has no value."""
    lacking = [name for name in MODELS if name in curves and curves[name].isna().any()]
    for place, name in enumerate(lacking):
        axes.plot(
            curves[x],
            np.where(curves[name].isna(), 0.025 + 0.035 * place, np.nan),
            color=COLOURS[name],
            alpha=0.5,
            linewidth=4,
            label=f"{name}: no value",
            transform=axes.get_xaxis_transform(),
        )


def draw_scores(axes: Axes, scores: pd.DataFrame) -> None:
    """One measurement, with its band of agreement, beside each model's value."""
    measured = scores.iloc[:1].assign(place="measured", calibration=scores["calibration"].max())
    value, reach = measured["measured"].item(), MET_WITHIN * measured["error"].item()
    quantity = measured["quantity"].item()
    unit = unit_of(quantity)
    axes.axhspan(value - reach, value + reach, color="0.92", zorder=0)
    draw_measured(axes, measured, "place", "measured")
    for name, predicted, status in scores[["model", "predicted", "status"]].to_numpy():
        axes.plot(name, predicted, "o", color=COLOURS[name])
        if np.isnan(predicted):
            foot = axes.get_xaxis_transform()
            words = textwrap.fill(status, 11)
            axes.text(name, 0.03, words, ha="center", fontsize=9, transform=foot)
    axes.set(xlim=(-0.5, len(scores) + 0.5), ylabel=quantity + (unit and f" ({unit})"))
    axes.margins(y=0.2)
    axes.tick_params("x", labelsize=8.5)


def draw_each_row(figure: Figure, tables: Tables) -> None:
    """The figure of an experiment that has no curves."""
    by_row = cases(tables["scores"], "name")
    for axes, scores in zip(style.panels(figure, 1, len(by_row)), by_row.values(), strict=True):
        draw_scores(axes, scores)
    figure.legend(loc="outside upper center")
